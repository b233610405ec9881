package dev.mangchi.loop;

/** One run of the gate, on the text with that hash. */
public record GateRun(int round, String textSha256, GateResult result) {}
