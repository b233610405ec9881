package dev.mangchi.source;

/** Why a text does not parse, and near which line. */
record Flaw(int line, String what) {}
