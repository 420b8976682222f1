package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.verify.ClassifiedTransformer.Role;
import io.vavr.collection.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Transformer} for each effect of the row {@code E}, and the step budget of a check on
 * one input. The order of the row is the order of the handlers, as in a run.
 *
 * @param <S> the state that the transformers share; {@link Unit} if they need none. {@link
 *     Transformers#onFirst} and related methods give each transformer its own component
 */
public final class Semantics<E, S extends @Nullable Object> {
  /** The default step budget. An operation costs about three steps per answer. */
  public static final long DEFAULT_STEPS = 2_000_000;

  private final List<Transformer<?, S>> transformers;
  private final long budget;

  private Semantics(List<Transformer<?, S>> transformers, long budget) {
    this.transformers = transformers;
    this.budget = budget;
  }

  /** The semantics of the empty row. */
  public static <S extends @Nullable Object> Semantics<Nil, S> empty() {
    return new Semantics<>(List.empty(), DEFAULT_STEPS);
  }

  /** The semantics of a row of one effect. */
  public static <R extends Row<F, Nil>, F, S extends @Nullable Object> Semantics<R, S> of(
      Transformer<F, S> transformer) {
    return Semantics.<S>empty().prepend(transformer);
  }

  /** The semantics of a row of two effects. */
  public static <R extends Row<F, ? extends Row<G, Nil>>, F, G, S extends @Nullable Object>
      Semantics<R, S> of(Transformer<F, S> first, Transformer<G, S> second) {
    return new Semantics<>(List.of(first, second), DEFAULT_STEPS);
  }

  /** The semantics of a row of three effects. */
  public static <
          R extends Row<F, ? extends Row<G, ? extends Row<H, Nil>>>,
          F,
          G,
          H,
          S extends @Nullable Object>
      Semantics<R, S> of(
          Transformer<F, S> first, Transformer<G, S> second, Transformer<H, S> third) {
    return new Semantics<>(List.of(first, second, third), DEFAULT_STEPS);
  }

  /** The semantics of a row of four effects. */
  public static <
          R extends Row<F, ? extends Row<G, ? extends Row<H, ? extends Row<J, Nil>>>>,
          F,
          G,
          H,
          J,
          S extends @Nullable Object>
      Semantics<R, S> of(
          Transformer<F, S> first,
          Transformer<G, S> second,
          Transformer<H, S> third,
          Transformer<J, S> fourth) {
    return new Semantics<>(List.of(first, second, third, fourth), DEFAULT_STEPS);
  }

  /** Returns the semantics of this row with the effect of {@code first} prepended. */
  public <R extends Row<F, E>, F> Semantics<R, S> prepend(Transformer<F, S> first) {
    return new Semantics<>(transformers.prepend(first), budget);
  }

  /** Returns a copy under which a check is unknown after {@code steps} steps on one input. */
  public Semantics<E, S> withSteps(long steps) {
    if (steps <= 0) {
      throw new IllegalArgumentException("steps must be positive: " + steps);
    }
    return new Semantics<>(transformers, steps);
  }

  long getBudget() {
    return budget;
  }

  /** Returns the goal of {@code command}, which belongs to the effect at {@code index}. */
  // The row's type fixes the effect at each index, so the command matches that transformer.
  @SuppressWarnings("unchecked")
  <F> Goal<S> computeGoal(int index, Command<F> command, S state) {
    return ((Transformer<F, S>) transformers.get(index)).goal(command, state);
  }

  /** Returns a copy in which {@code first} is the transformer of the first effect. */
  Semantics<E, S> withFirst(Transformer<?, S> first) {
    return new Semantics<>(transformers.update(0, first), budget);
  }

  /** Returns a copy without the first effect. */
  <T> Semantics<T, S> withoutFirst() {
    return new Semantics<>(transformers.tail(), budget);
  }

  /** Returns a copy that requires every answer of every operation, and refutes nothing. */
  Semantics<E, S> toExhaustive() {
    return mapTransformers(
        (index, transformer) ->
            ClassifiedTransformer.derive(
                transformer,
                (command, state) -> computeGoal(index, command, state).toExhaustive()));
  }

  /** Returns a copy with {@code change} applied to each index and its transformer. */
  Semantics<E, S> mapTransformers(
      BiFunction<Integer, Transformer<?, S>, Transformer<?, S>> change) {
    return new Semantics<>(
        transformers.<Transformer<?, S>>zipWithIndex(
            (transformer, index) -> change.apply(index, transformer)),
        budget);
  }

  int getEffectCount() {
    return transformers.size();
  }

  Role getRole(int index) {
    return ClassifiedTransformer.getRole(transformers.get(index));
  }

  /** Returns the index of the first standard transformer of choice, or -1 if there is none. */
  int findChoiceIndex() {
    return transformers.indexWhere(each -> ClassifiedTransformer.getRole(each) == Role.CHOICE);
  }

  /** Returns whether an effect after {@code index} lets one branch affect another. */
  boolean hasSharedEffectAfter(int index) {
    return transformers
        .drop(index + 1)
        .exists(each -> ClassifiedTransformer.getRole(each) != Role.STATELESS);
  }

  /** Returns whether an effect after {@code index} may have a state. */
  boolean hasStateAfter(int index) {
    return transformers
        .drop(index + 1)
        .exists(each -> ClassifiedTransformer.getRole(each) == Role.GENERAL);
  }
}
