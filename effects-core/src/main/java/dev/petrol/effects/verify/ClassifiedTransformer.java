package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import org.jspecify.annotations.Nullable;

/** A transformer whose {@link Role} is known before any operation is performed. */
record ClassifiedTransformer<F, S extends @Nullable Object>(Role role, Transformer<F, S> delegate)
    implements Transformer<F, S> {
  /** What the operations of an effect can do to the other branches of a search before it. */
  enum Role {
    /** They neither change the state nor end the search. */
    STATELESS,
    /** They never resume, so they end the search. */
    ABORT,
    /** They fork or end the search, as an enclosing search does. */
    CHOICE,
    /** They may do anything. This is the role of every unclassified transformer. */
    GENERAL
  }

  static Role getRole(Transformer<?, ?> transformer) {
    return transformer instanceof ClassifiedTransformer<?, ?> classified
        ? classified.role
        : Role.GENERAL;
  }

  /** Returns {@code derived} with the role of {@code source}. */
  static <F, S extends @Nullable Object> Transformer<F, S> derive(
      Transformer<?, ?> source, Transformer<F, S> derived) {
    return new ClassifiedTransformer<>(getRole(source), derived);
  }

  @Override
  public Goal<S> goal(Command<F> command, S state) {
    return delegate.goal(command, state);
  }
}
