package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSInputEncoding;
import org.treesitter.TSLanguage;
import org.treesitter.TSParser;
import org.treesitter.TSReader;
import org.treesitter.TSTree;

/** All that is wanted from one run of the parser, taken while its native tree lives. */
record Parse(Optional<Flaw> flaw, List<Declaration> declarations) {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);
    private static final int CHUNK_BYTES = 8192;

    /** A version is asked about several times in a round, and the original in every round. */
    private static final Map<SourceFile, Parse> RECENT = Collections.synchronizedMap(new WeakHashMap<>());

    /** Empty without a grammar. */
    static Optional<Parse> of(SourceFile file) {
        Optional<Parse> parse = Optional.ofNullable(RECENT.get(file)).or(() -> within(TIME_LIMIT, file));
        parse.ifPresent(done -> RECENT.put(file, done));
        return parse;
    }

    static Optional<Parse> within(Duration limit, SourceFile file) {
        Optional<Parse> parse = Optional.empty();
        for (Supplier<Optional<TSLanguage>> grammar : Grammars.of(file)) {
            parse = grammar.get().map(loaded -> run(file, loaded, limit));
            if (parse.isPresent() && parse.get().flaw().isEmpty()) {
                break;
            }
        }
        return parse;
    }

    private static Parse run(SourceFile file, TSLanguage grammar, Duration limit) {
        Parse parse = run(file, file.shownText(), grammar, limit);
        if (!Language.of(file).name().equals("python")) {
            return parse;
        }
        if (parse.flaw().isPresent()) {
            parse = run(file, PythonBlocks.tidied(file.shownText()), grammar, limit);
        }
        return new Parse(parse.flaw().or(() -> PythonBlocks.firstFlaw(file.shownText())), parse.declarations());
    }

    private static Parse run(SourceFile file, String source, TSLanguage grammar, Duration limit) {
        // Some grammars need the final line end that a file may lack.
        byte[] text = (source + "\n").getBytes(UTF_8);
        long deadline = System.nanoTime() + limit.toNanos();
        TSTree tree;
        try (TSTree earlier = LastTree.takeFor(file.path(), grammar, text)) {
            tree = tree(text, grammar, earlier, deadline);
            // How the parser recovers from an error depends on what it reuses, and a flaw must not.
            if (earlier != null && tree != null && tree.getRootNode().hasError()) {
                tree.close();
                tree = tree(text, grammar, null, deadline);
            }
        }
        if (tree == null) {
            return new Parse(Optional.of(new Flaw(1, "the parser ran out of time")), List.of());
        }
        try {
            Node root = new Node(tree.getRootNode(), "", text);
            return new Parse(
                    root.firstFlaw(), Declarations.in(root, Language.of(file).name()));
        } finally {
            LastTree.keep(file.path(), grammar, text, tree);
        }
    }

    /** Null when time runs out. */
    private static @Nullable TSTree tree(byte[] text, TSLanguage grammar, @Nullable TSTree earlier, long deadline) {
        TSReader reader = (chunk, offset, position) -> {
            int length = Math.max(0, Math.min(chunk.length, text.length - offset));
            System.arraycopy(text, Math.min(offset, text.length), chunk, 0, length);
            return length;
        };
        try (TSParser parser = new TSParser()) {
            parser.setLanguage(grammar);
            return parser.parseWithOptions(
                    new byte[CHUNK_BYTES],
                    earlier,
                    reader,
                    TSInputEncoding.TSInputEncodingUTF8,
                    state -> System.nanoTime() - deadline > 0);
        }
    }
}
