package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the character set of a file that has no byte-order mark. A wrong guess garbles only what is shown. */
final class CharsetGuess {
    private static final int HEAD_BYTES = 400;
    private static final int SAMPLE_BYTES = 32 * 1024;
    private static final int LAST_HANGUL_ROW = 0xC8;
    private static final int LAST_COMMON_HANZI_ROW = 0xD7;
    private static final String ASCII_PROBE = "\t\n\r azAZ09+-\\~#";
    private static final Pattern DECLARATION = Pattern.compile(
            "(?:(?:#|//|/\\*|--|;|%)[^\\n]*?coding[:=][ \\t]*|<\\?xml[^\\n]*?encoding=[\"']|@charset \")([\\w.-]+)");
    private static final Pattern KANA_WORD = Pattern.compile("[\\x{3041}-\\x{30FC}]{2}");
    private static final Pattern NON_ASCII_RUN = Pattern.compile("[^\\x00-\\x7F]{3}");

    /** Other spellings, and what Windows really writes where the detector names a close relative. */
    private static final Map<String, String> JAVA_NAMES = Map.of(
            "latin-1", "ISO-8859-1",
            "shift-jis", "windows-31j",
            "cp932", "windows-31j",
            "euc-kr", "x-windows-949",
            "cp949", "x-windows-949",
            "maccyrillic", "windows-1251");

    private CharsetGuess() {}

    static Charset of(byte[] bytes) {
        String utf8 = new String(bytes, UTF_8);
        long broken = utf8.chars().filter(c -> c == ShownText.UNREADABLE).count();
        long sound = utf8.chars().filter(c -> c > 0x7F).count() - broken;
        if (sound > 2 * broken || (broken > 0 && decodes(bytes, UTF_8))) {
            return UTF_8;
        }
        return declared(bytes).orElseGet(() -> broken == 0 ? UTF_8 : legacy(bytes));
    }

    /** Code is mostly ASCII, so in UTF-16 most characters have a zero on the same side. */
    static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        return Stream.of(UTF_16LE, UTF_16BE)
                .filter(charset -> decodes(bytes, charset))
                .filter(charset -> {
                    String text = new String(bytes, charset);
                    return text.chars().noneMatch(c -> c < '\t')
                            && text.chars().filter(c -> c < 0x7F).count() * 3 > text.length() * 2L;
                })
                .findFirst();
    }

    static boolean decodes(byte[] bytes, Charset charset) {
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static Optional<Charset> declared(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1)
                .lines()
                .limit(2)
                .map(DECLARATION::matcher)
                .filter(Matcher::find)
                .findFirst()
                .flatMap(declaration -> usable(declaration.group(1), bytes));
    }

    private static Charset legacy(byte[] bytes) {
        String foreignLines = new String(bytes, ISO_8859_1)
                .lines()
                .filter(line -> line.chars().anyMatch(c -> c > 0x7F))
                .collect(Collectors.joining("\n"));
        Charset western = Charset.forName("windows-1252");
        // Other scripts come in whole words; Western accents come one or two at a time and mislead the detector.
        Optional<Charset> japanese = usable("shift-jis", bytes)
                .filter(charset -> KANA_WORD.matcher(new String(bytes, charset)).find());
        if (!NON_ASCII_RUN.matcher(foreignLines).find()) {
            return japanese.orElse(western);
        }
        byte[] sample = foreignLines.getBytes(ISO_8859_1);
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample, 0, Math.min(sample.length, SAMPLE_BYTES));
        detector.dataEnd();
        Optional<Charset> detected =
                Optional.ofNullable(detector.getDetectedCharset()).flatMap(name -> usable(name, bytes));
        // Given only a comment or two, the detector takes Korean and Chinese for Cyrillic.
        return japanese.or(() -> detected.filter(charset -> charset.newEncoder().maxBytesPerChar() > 1))
                .or(() -> usable("euc-kr", bytes).filter(charset -> onlyPairs(foreignLines, LAST_HANGUL_ROW)))
                .or(() -> usable("GB18030", bytes).filter(charset -> onlyPairs(foreignLines, LAST_COMMON_HANZI_ROW)))
                .or(() -> detected)
                .orElse(western);
    }

    /** Whether all beyond ASCII is EUC byte pairs, from the row of punctuation or the rows of everyday letters. */
    private static boolean onlyPairs(String raw, int lastRow) {
        int at = 0;
        while (at < raw.length()) {
            char row = raw.charAt(at++);
            boolean everyday = row == 0xA1 || row == 0xA3 || (row >= 0xB0 && row <= lastRow);
            if (row > 0x7F && (!everyday || at == raw.length() || raw.charAt(at++) < 0xA1)) {
                return false;
            }
        }
        return true;
    }

    /** Only a character set without shift states, in which ASCII is itself, can be edited in place. */
    private static Optional<Charset> usable(String name, byte[] bytes) {
        Charset charset;
        try {
            charset = Charset.forName(
                    JAVA_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT).replace('_', '-'), name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
        boolean editable = charset.canEncode()
                && !charset.name().matches(".*(2022|5022|ISCII).*")
                && new String(ASCII_PROBE.getBytes(US_ASCII), charset).equals(ASCII_PROBE);
        return editable && decodes(bytes, charset) ? Optional.of(charset) : Optional.empty();
    }
}
