package dev.mangchi.source;

/**
 * Where a declaration stands.
 *
 * @param owner the names of the enclosing declarations, each followed by a dot
 * @param kind the node type of the nearest of them; empty at the top of the file
 * @param inPrivateSection after C++'s {@code private:} or Ruby's {@code private}
 * @param exported directly inside an {@code export} or {@code declare}
 */
record Scope(String owner, String kind, boolean isPublic, boolean inPrivateSection, boolean exported) {
    static final Scope FILE = new Scope("", "", true, false, false);

    /** The scope of a declaration's members. */
    Scope of(Node declaration, Signature signature, boolean declaredPublic) {
        String type = declaration.type();
        return new Scope(owner + signature.name() + ".", type, declaredPublic, type.equals("class_specifier"), false);
    }

    Scope inside(Node wrapper) {
        boolean exports =
                wrapper.type().equals("export_statement") || wrapper.type().equals("ambient_declaration");
        return new Scope(owner, kind, isPublic, inPrivateSection, exported || exports);
    }

    /** The scope of what follows this sibling. */
    Scope after(Node sibling) {
        boolean isLabel =
                sibling.type().equals("access_specifier") || sibling.type().equals("identifier");
        String label = isLabel ? sibling.text() : "";
        return label.equals("private") || label.equals("protected") || label.equals("public")
                ? new Scope(owner, kind, isPublic, label.equals("private"), exported)
                : this;
    }

    /** Whether this is a type's body, as opposed to a file or a namespace. */
    boolean isType() {
        return !kind.isEmpty() && !kind.contains("namespace") && !kind.contains("mod");
    }
}
