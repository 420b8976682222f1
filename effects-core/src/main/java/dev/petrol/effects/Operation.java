package dev.petrol.effects;

import org.jspecify.annotations.Nullable;

/**
 * An operation of the effect {@code F} whose answer has the type {@code R}. An effect consists of a
 * marker type and one record for each of its operations.
 */
public non-sealed interface Operation<F, R extends @Nullable Object> extends Command<F> {}
