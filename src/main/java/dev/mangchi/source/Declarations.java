package dev.mangchi.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lists what a syntax tree declares, without entering the bodies of functions. The node types are of all grammars. */
final class Declarations {
    private static final int DEEPEST = 40;

    /** Declarations that have members. */
    private static final Set<String> OWNERS = words("""
            class_declaration abstract_class_declaration class_definition class singleton_class class_specifier
            interface_declaration annotation_type_declaration trait_declaration trait_item impl_item
            enum_declaration enum_item enum_specifier record_declaration object_declaration companion_object
            struct_declaration struct_item struct_specifier union_item union_specifier type_spec
            module internal_module mod_item namespace_definition namespace_declaration""");

    private static final Set<String> MEMBERS = words("""
            function_definition function_declaration generator_function_declaration function_item function_signature
            function_signature_item method method_declaration method_definition method_signature method_elem
            abstract_method_signature singleton_method constructor_declaration secondary_constructor
            annotation_type_element_declaration operator_declaration indexer_declaration delegate_declaration
            field_declaration field_definition public_field_definition event_field_declaration property_declaration
            property_signature constant_declaration const_declaration const_item const_spec static_item var_spec
            lexical_declaration variable_declaration declaration assignment assignment_expression export_specifier
            enum_constant enum_variant enum_case enum_entry enum_member_declaration enum_assignment enumerator
            type_alias type_alias_declaration type_alias_statement type_item type_definition alias_declaration
            associated_type macro_definition preproc_def preproc_function_def""");

    /** What stands between an owner and its members. */
    private static final Set<String> WRAPPERS = words("""
            class_body interface_body enum_body enum_body_declarations enum_class_body annotation_type_body
            declaration_list field_declaration_list enum_declaration_list enum_member_declaration_list
            enum_variant_list enumerator_list struct_type interface_type type_declaration var_declaration
            var_spec_list body_statement block statement_block compound_statement expression_statement
            decorated_definition export_statement export_clause ambient_declaration template_declaration
            linkage_specification foreign_mod_item preproc_if preproc_ifdef preproc_elif preproc_else ERROR""");

    private final String language;
    private final Visibility visibility;
    private final List<Declaration> found = new ArrayList<>();

    private Declarations(Node root, String language) {
        this.language = language;
        visibility = new Visibility(language, root);
    }

    static List<Declaration> in(Node root, String language) {
        Declarations declarations = new Declarations(root, language);
        declarations.visit(root, Scope.FILE, 0);
        return List.copyOf(declarations.found);
    }

    private void visit(Node parent, Scope outer, int depth) {
        Scope scope = outer;
        for (Node node : depth < DEEPEST ? parent.children() : List.<Node>of()) {
            scope = scope.after(node);
            if (isWrapper(node)) {
                visit(node, scope.inside(node), depth + 1);
            } else if (OWNERS.contains(node.type()) || isMember(node)) {
                Signature signature = new Signature(node);
                boolean isPublic = scope.isPublic() && visibility.exposes(node, signature, scope);
                found.add(new Declaration(
                        scope.owner(), signature.name(), signature.text(), signature.lines(), isPublic));
                if (OWNERS.contains(node.type()) || node.type().equals("type_definition")) {
                    visit(node, scope.of(node, signature, isPublic), depth + 1);
                }
            }
        }
    }

    private boolean isWrapper(Node node) {
        return switch (node.type()) {
            case "const_declaration" -> language.equals("go");
            case "if_statement", "elif_clause", "else_clause", "try_statement", "except_clause" ->
                language.equals("python") && !node.text().startsWith("if __name__");
            default -> WRAPPERS.contains(node.type());
        };
    }

    /** Of JavaScript's assignments, only those that export or add a method declare anything. */
    private static boolean isMember(Node node) {
        if (node.type().equals("assignment_expression")) {
            String target = node.children().get(0).text();
            return Visibility.isExport(target) || target.contains(".prototype.");
        }
        return MEMBERS.contains(node.type());
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }
}
