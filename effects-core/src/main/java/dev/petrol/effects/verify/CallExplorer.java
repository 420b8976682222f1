package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.Tuple2;
import io.vavr.collection.Stream;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds every call that is reachable from a domain. Every answer that a transformer allows is
 * explored, whether the choice is demonic or angelic.
 *
 * @param semantics the semantics of the effects after {@link Rec}
 * @param isAllowed whether the exploration may continue past a call
 * @param hasBudgetPerInput whether the step budget applies to each input, or to the whole domain
 */
record CallExplorer<
    I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object>(
    Semantics<E, S> semantics,
    Function<I, Free<R, O>> body,
    Predicate<Edge<Tuple2<I, S>>> isAllowed,
    boolean hasBudgetPerInput) {

  /** Explores {@code domain} by tabling where that is valid, and otherwise directly. */
  CallExploration<Tuple2<I, S>> exploreDomain(Iterable<Tuple2<I, S>> domain) {
    Stream<Tuple2<I, S>> inputs = Stream.ofAll(domain);
    CallExploration<Tuple2<I, S>> tabled = createExploration();
    return new TabledCallExplorer<I, O, E, R, S>(semantics, body, isAllowed, tabled)
            .tryExploreInputs(inputs)
        ? tabled
        : exploreDirectly(inputs);
  }

  CallExploration<Tuple2<I, S>> exploreDirectly(Iterable<Tuple2<I, S>> inputs) {
    CallExploration<Tuple2<I, S>> direct = createExploration();
    new DirectCallExplorer<I, O, E, R, S>(semantics, body, isAllowed, direct).exploreInputs(inputs);
    return direct;
  }

  private CallExploration<Tuple2<I, S>> createExploration() {
    return new CallExploration<>(semantics.getBudget(), hasBudgetPerInput);
  }
}
