package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a user's handler that a translation into the row {@code E} applies.
 *
 * @param operandHandler handles all effects but {@code Nondet} in the program of a nested search
 * @param choiceScope wraps the program of each choice; null leaves choices unchanged
 */
public record UserInterpreter<E>(
    Function<Free<E, @Nullable Object>, Free<Row<Nondet, Nil>, @Nullable Object>> operandHandler,
    @Nullable UnaryOperator<Free<E, @Nullable Object>> choiceScope) {}
