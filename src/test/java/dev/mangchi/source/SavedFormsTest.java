package dev.mangchi.source;

import static dev.mangchi.source.Samples.edited;
import static dev.mangchi.source.Samples.file;
import static dev.mangchi.source.Samples.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, 망치 😀",
        "UTF-8, true, 망치 😀",
        "UTF-16LE, true, 망치 😀 上\u010A\u0A00",
        "UTF-16BE, true, 망치 😀 上\u010A\u0A00",
        "UTF-16LE, false, café",
        "UTF-16BE, false, café",
        "UTF-32LE, true, 망치 😀",
        "UTF-32BE, true, 망치 😀",
        "windows-1252, false, café – 5 €",
        "windows-1252, false, Größe ändern für Straße",
        "windows-1252, false, don’t “quote” me",
        "windows-1252, false, “É” à côté",
        "Shift_JIS, false, 表を表示するソフト",
        "Shift_JIS, false, 設定値取得処理",
        "EUC-JP, false, これは日本語のコメントです",
        "EUC-KR, false, 사용자의 이름을 확인하고 결과를 반환합니다",
        "EUC-KR, false, 망치",
        "EUC-KR, false, 합계 계산",
        "GB18030, false, 计算总价",
        "windows-1251, false, Сумма заказа",
        "GB18030, false, 这个函数用来检查用户的名字是否正确",
        "windows-1251, false, Проверяет имя пользователя и возвращает результат"
    })
    void showsTheSameTextAndWritesInTheSameEncoding(String name, boolean marked, String comment) throws Exception {
        Charset charset = Charset.forName(name);
        String saved = (marked ? "\uFEFF" : "") + "first = 1\r\n# " + comment + "\r\nlast = 2\r\n";
        SourceFile file = SourceFile.read("a.py", saved.getBytes(charset));

        assertThat(file.shownLines()).containsExactly("first = 1", "# " + comment, "last = 2");
        assertThat(edited(file, "first = 1", "# " + comment + "\nfirst = 3").bytes())
                .isEqualTo(saved.replace("first = 1", "# " + comment + "\r\nfirst = 3")
                        .getBytes(charset));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
    void newLinesTakeTheFilesLineEnd(String end) throws Exception {
        SourceFile file = file("a.c", "a" + end + "b" + end + "c");

        assertThat(file.shownLines()).containsExactly("a", "b", "c");
        assertThat(text(edited(file, "b\nc", "x\r\ny\nc\nd"))).isEqualTo(String.join(end, "a", "x", "y", "c", "d"));
    }

    @Test
    void mixedLineEndsStayWithTheirLines() throws Exception {
        SourceFile file = file("a.c", "a\r\nb\nc\r\nd\ne\r\n");

        assertThat(text(edited(file, "a\nb\nc\nd\ne\n", "A\nb\nc\nD\ne\n"))).isEqualTo("A\r\nb\nc\r\nD\ne\r\n");
        assertThat(text(edited(file, "a\nb\nc\nd", "A\nB\nC\nD"))).isEqualTo("A\r\nB\nC\r\nD\ne\r\n");
        assertThat(text(edited(file, "b", "b\nnew"))).isEqualTo("a\r\nb\nnew\nc\r\nd\ne\r\n");
        assertThat(text(edited(file, "c", "new\nc"))).isEqualTo("a\r\nb\nnew\r\nc\r\nd\ne\r\n");
    }

    @Test
    void onlyALineFeedEndsALineAsInGit() {
        SourceFile file = file("a.c", "a\fb\u000Bc\n\td\re\u0085f\u2028g\n\n");

        assertThat(file.shownLines()).containsExactly("a\fb\u000Bc", "\td\re\u0085f\u2028g", "");
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, café, 망, U+B9DD", "Shift_JIS, これは, ¥, U+00A5", "UTF-8, é, \uD83D, U+D83D"})
    void aCharacterThatTheEncodingLacksIsRefused(String charset, String comment, String added, String named) {
        SourceFile file = SourceFile.read("a.py", ("x = 1 # " + comment).getBytes(Charset.forName(charset)));

        assertThatThrownBy(() -> edited(file, "1", "'" + added + "'"))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContainingAll(named, "escape sequence");
    }

    @Test
    void aDeclaredEncodingHoldsEvenWhileTheFileIsAscii() throws Exception {
        SourceFile file = file("a.py", "# -*- coding: latin-1 -*-\nx = 1\n");

        assertThat(new String(edited(file, "1\n", "'é'\n").bytes(), ISO_8859_1)).endsWith("x = 'é'\n");
        assertThat(file("a.py", "def f(encoding=latin1): pass\n").charset()).isEqualTo(UTF_8);
        assertThat(file("a.py", "# coding: utf-16\n").charset()).isEqualTo(UTF_8);
        assertThat(file("a.py", "# coding: nonsense\n").charset()).isEqualTo(UTF_8);
    }

    @Test
    void undecodableBytesSurviveAnEditRoundThem() throws Exception {
        String korean = new String("망치로 친다".getBytes(UTF_8), ISO_8859_1);
        SourceFile file = SourceFile.read("a.c", (korean + "\nf(\"\u00E9\", \"\u00FF\");\n").getBytes(ISO_8859_1));

        assertThat(file.shownLines()).containsExactly("망치로 친다", "f(\"\uFFFD\", \"\uFFFD\");");
        assertThat(file.isPlainUtf8()).isFalse();
        assertThat(edited(file, "f(\"\uFFFD\", \"\uFFFD\");", "g(\"\uFFFD\", \"\uFFFD\", 0)")
                        .bytes())
                .isEqualTo((korean + "\ng(\"\u00E9\", \"\u00FF\", 0)\n").getBytes(ISO_8859_1));
        assertThatThrownBy(() -> edited(file, "f(", "f(\"\uFFFD\", ")).hasMessageContaining("U+FFFD");
    }

    @Test
    void aReplacementCharacterThatTheFileReallyHoldsIsOrdinaryText() throws Exception {
        assertThat(text(edited(file("a.go", "f(\"\uFFFD\")"), "f(", "f(\"\uFFFD\", ")))
                .isEqualTo("f(\"\uFFFD\", \"\uFFFD\")");
    }

    @Test
    void theEncodingOutlivesTheCharactersThatGaveItAway() throws Exception {
        byte[] original = "x = 'café'\n".getBytes(ISO_8859_1);
        Patch toAscii = SourceFile.read("a.py", original).locate(Samples.edit("é", "e"));

        SourceFile reloaded = SourceFile.read("a.py", original).patched(List.of(toAscii));

        assertThat(edited(reloaded, "cafe", "thé").bytes()).isEqualTo("x = 'thé'\n".getBytes(ISO_8859_1));
    }
}
