package dev.petrol.parsing.ir;

/**
 * The value of a {@code mapOrReject} whose conversion failed: the message, and the length of the
 * rejected input.
 */
public record ConversionFailure(String message, int length) {}
