package dev.mangchi.git;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;

/** A request to a Git server, in which each line follows its length. */
final class PacketWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    PacketWriter lines(List<String> lines) {
        for (String line : lines) {
            byte[] bytes = (line + "\n").getBytes(UTF_8);
            header(bytes.length + 4).raw(bytes);
        }
        return this;
    }

    PacketWriter end() {
        return header(0);
    }

    PacketWriter delimiter() {
        return header(1);
    }

    PacketWriter raw(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    byte[] bytes() {
        return out.toByteArray();
    }

    private PacketWriter header(int length) {
        return raw(HexFormat.of().toHexDigits((short) length).getBytes(US_ASCII));
    }
}
