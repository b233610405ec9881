package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** Three-way merges. */
public final class Merge {
    private Merge() {}

    /** Empty on a conflict. */
    public static Optional<byte[]> threeWay(byte[] base, byte[] ours, byte[] theirs) {
        if (Arrays.equals(base, ours) || Arrays.equals(ours, theirs)) {
            return Optional.of(theirs.clone());
        }
        if (Arrays.equals(base, theirs)) {
            return Optional.of(ours.clone());
        }
        return Encoding.of(base)
                .flatMap(encoding -> byLines(encoding, base, ours, theirs))
                .filter(merged -> !mixesEncodings(merged, ours) && !mixesEncodings(merged, theirs));
    }

    private static Optional<byte[]> byLines(Encoding encoding, byte[] base, byte[] ours, byte[] theirs) {
        MergeResult<Lines> result = new MergeAlgorithm()
                .merge(
                        Lines.EXACTLY,
                        new Lines(encoding.rawLines(base, 0)),
                        new Lines(encoding.rawLines(ours, 0)),
                        new Lines(encoding.rawLines(theirs, 0)));
        if (result.containsConflicts()) {
            return Optional.empty();
        }
        StringBuilder merged = new StringBuilder();
        for (MergeChunk chunk : result) {
            for (int line = chunk.getBegin(); line < chunk.getEnd(); line++) {
                merged.append(
                        result.getSequences().get(chunk.getSequenceIndex()).get(line));
            }
        }
        return Optional.of(merged.toString().getBytes(ISO_8859_1));
    }

    /** One side was saved as UTF-8, and the other brings lines in a legacy encoding. */
    private static boolean mixesEncodings(byte[] merged, byte[] side) {
        boolean beyondAscii = new String(side, UTF_8).length() < side.length;
        return beyondAscii && CharsetGuess.decodes(side, UTF_8) && !CharsetGuess.decodes(merged, UTF_8);
    }
}
