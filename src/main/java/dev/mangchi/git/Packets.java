package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.github.TryLaterException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** A Git server's answer, taken apart: lines of text, and the data and messages of its side bands. */
@SuppressWarnings("ArrayRecordComponent")
record Packets(List<String> lines, byte[] data, String messages, String error) {
    private static final int HEADER = 4;
    private static final byte DATA = 1;
    private static final byte MESSAGE = 2;
    private static final byte ERROR = 3;

    static Packets parse(byte[] answer) {
        List<String> lines = new ArrayList<>();
        var data = new ByteArrayOutputStream();
        var messages = new StringBuilder();
        var error = new StringBuilder();
        boolean ended = false;
        for (int at = 0; at < answer.length; ) {
            int length = length(answer, at);
            int start = at + HEADER;
            at += Math.max(HEADER, length);
            ended = length == 0;
            if (length <= HEADER) {
                continue;
            }
            switch (answer[start]) {
                case DATA -> data.write(answer, start + 1, at - start - 1);
                case MESSAGE -> messages.append(text(answer, start + 1, at));
                case ERROR -> error.append(text(answer, start + 1, at));
                default -> lines.add(text(answer, start, at).stripTrailing());
            }
        }
        lines.stream().filter(line -> line.startsWith("ERR ")).forEach(line -> error.append(line.substring(4)));
        if (!ended && error.isEmpty()) {
            throw broken();
        }
        return new Packets(lines, data.toByteArray(), messages.toString(), error.toString());
    }

    private static int length(byte[] answer, int at) {
        String digits = new String(Arrays.copyOfRange(answer, at, at + HEADER), US_ASCII);
        if (!digits.chars().allMatch(HexFormat::isHexDigit) || at + HexFormat.fromHexDigits(digits) > answer.length) {
            throw broken();
        }
        return HexFormat.fromHexDigits(digits);
    }

    private static String text(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, UTF_8);
    }

    private static TryLaterException broken() {
        return new TryLaterException("GitHub's answer to Git was cut short or garbled.");
    }
}
