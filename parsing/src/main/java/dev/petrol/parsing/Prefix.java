package dev.petrol.parsing;

import org.jspecify.annotations.Nullable;

/**
 * A parse of a prefix of the input.
 *
 * @param <A> the type of the value
 * @param value the value of the prefix
 * @param end the offset at which the rest of the input starts
 */
public record Prefix<A extends @Nullable Object>(A value, int end) {}
