package dev.petrol.regex.syntax;

/** A range of a pattern's source, in {@code char} indexes; {@code end} is exclusive. */
public record PatternSpan(int start, int end) {}
