package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FaithfulEditsTest {
    private record Form(String charset, String mark, String letters) {}

    /** Read as ISO-8859-1, the last two are arbitrary bytes: the guess is then wrong, or nothing decodes them. */
    private static final List<Form> FORMS = List.of(
            new Form("UTF-8", "", "é망😀"),
            new Form("UTF-8", "\uFEFF", "é망😀"),
            new Form("UTF-16LE", "\uFEFF", "é망😀上\u010A\u0A00"),
            new Form("UTF-16BE", "\uFEFF", "é망😀上\u010A\u0A00"),
            new Form("UTF-32LE", "\uFEFF", "é망😀"),
            new Form("windows-1252", "", "é€ß’"),
            new Form("Shift_JIS", "", "表ソのです"),
            new Form("EUC-KR", "", "망치한글"),
            new Form("KOI8-R", "", "молот"),
            new Form("ISO-8859-1", "", "\u0081\u008D\u00C3\u00E2\u0080\u00F0\u009F\u00FD"),
            new Form("ISO-8859-1", "\u00EF\u00BB\u00BF", "\u0081\u00C3\u00E2\u0080\u00F0\u009F\u00FF"));

    private static final List<List<String>> LINE_ENDS =
            List.of(List.of("\n"), List.of("\r\n"), List.of("\r"), List.of("\n", "\r\n"));

    /** The expected bytes are built line by line beside the edits, without the code under test. */
    @Property(tries = 1500, seed = "1")
    void linesThatAnEditOnlyQuotesKeepTheirBytes(@ForAll long seed) throws InvalidEditException {
        Random random = new Random(seed);
        Form form = pick(FORMS, random);
        Charset charset = Charset.forName(form.charset());
        List<String> saved = lines(form, random);
        SourceFile file = SourceFile.read("a.c", (form.mark() + String.join("", saved)).getBytes(charset));
        assertThat(file.lineCount()).isEqualTo(saved.size());

        StringBuilder expected = new StringBuilder(form.mark());
        List<Patch> patches = new ArrayList<>();
        for (int from = 0, to; from < saved.size(); from = to) {
            to = Math.min(saved.size(), from + 1 + random.nextInt(4));
            int changed = random.nextBoolean() ? from + random.nextInt(to - from) : -1;
            String tag = " <" + changed + ">";
            String end = changed < 0 ? "" : saved.get(changed).replaceAll("[^\r\n]", "");
            String replacement = end.isEmpty() ? "new" : pick(List.of("", "new", "one\ntwo"), random);
            String old = String.join("\n", file.shownLines().subList(from, to));
            patches.add(file.locate(new Edit(old, old.replace(tag, " " + replacement), from + 1)));
            expected.append(
                    String.join("", saved.subList(from, to)).replace(tag, " " + replacement.replace("\n", end)));
        }

        assertThat(file.patched(patches).bytes()).isEqualTo(expected.toString().getBytes(charset));
    }

    @Property(tries = 1500, seed = "2")
    void anyEditKeepsTheBytesBeforeAndAfterItsLines(@ForAll long seed) throws InvalidEditException {
        Random random = new Random(seed);
        Form form = pick(FORMS, random);
        Charset charset = Charset.forName(form.charset());
        List<String> saved = lines(form, random);
        SourceFile file = SourceFile.read("a.c", (form.mark() + String.join("", saved)).getBytes(charset));
        int first = random.nextInt(saved.size());
        int last = first + random.nextInt(saved.size() - first);
        String shown = file.shownText();
        String old = shown.substring(shown.indexOf("<" + first + ">"), shown.indexOf("<" + last + ">") + 3);
        String replacement = letters("ab \t\n\n<>", random);

        SourceFile after = Samples.edited(file, old, replacement);

        assertThat(after.shownText()).isEqualTo(shown.replace(old, replacement));
        assertThat(new String(after.bytes(), ISO_8859_1))
                .startsWith(raw(form.mark() + String.join("", saved.subList(0, first)), charset))
                .endsWith(raw(String.join("", saved.subList(last + 1, saved.size())), charset));
        assertThat(Diff.between(file, after)
                        .follow(new LineRange(first + 1, last + 1))
                        .last())
                .isBetween(1, Math.max(1, after.lineCount()));
    }

    /** At most ten, each with a tag of its own, such as {@code <3>}, and the last perhaps without a line end. */
    private static List<String> lines(Form form, Random random) {
        List<String> ends = pick(LINE_ENDS, random);
        List<String> lines = new ArrayList<>();
        for (int i = 0, count = 1 + random.nextInt(10); i < count; i++) {
            String alphabet = form.letters() + "ab \t\f\\";
            String end = i == count - 1 && random.nextBoolean() ? "" : pick(ends, random);
            lines.add(letters(alphabet, random) + " <" + i + ">" + letters(alphabet, random) + end);
        }
        return lines;
    }

    private static String letters(String alphabet, Random random) {
        int[] letters = alphabet.codePoints().toArray();
        return random.ints(random.nextInt(9), 0, letters.length)
                .mapToObj(i -> Character.toString(letters[i]))
                .collect(Collectors.joining());
    }

    private static String raw(String text, Charset charset) {
        return new String(text.getBytes(charset), ISO_8859_1);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
