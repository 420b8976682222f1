package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The predicate transformer of the effect {@code F}: the condition under which an operation
 * establishes a postcondition. {@link Transformers} has those of the standard effects.
 *
 * @param <S> the state that a row's transformers share; {@link Unit} if they need none
 */
@FunctionalInterface
public interface Transformer<F, S extends @Nullable Object> {
  /** Returns the goal of {@code command} when it is performed in {@code state}. */
  Goal<S> goal(Command<F> command, S state);

  /** Returns the transformer with angelic and demonic choice exchanged. */
  default Transformer<F, S> dual() {
    return ClassifiedTransformer.derive(this, (command, state) -> goal(command, state).toDual());
  }
}
