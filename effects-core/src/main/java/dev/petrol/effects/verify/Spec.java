package dev.petrol.effects.verify;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A specification for one input: if {@code pre} is true, every result satisfies {@code post}.
 *
 * @see Wp#refines(Spec)
 */
public record Spec<A extends @Nullable Object>(boolean pre, Predicate<? super A> post) {
  /** Returns the specification with the postcondition {@code post} and no precondition. */
  public static <A extends @Nullable Object> Spec<A> of(Predicate<? super A> post) {
    return new Spec<>(true, post);
  }
}
