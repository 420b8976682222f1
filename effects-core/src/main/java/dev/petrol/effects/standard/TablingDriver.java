package dev.petrol.effects.standard;

import static java.util.Objects.requireNonNull;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.BranchOutcome.Performed;
import dev.petrol.effects.standard.BranchOutcome.Returned;
import dev.petrol.effects.standard.BranchOutcome.Thrown;
import dev.petrol.effects.standard.BranchRunner.Branch;
import dev.petrol.effects.standard.BranchRunner.Leaf;
import dev.petrol.effects.standard.TableStore.TableKey;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the main program of {@link Tabling} under the row's real handlers. It collects the program's
 * distinct outcomes, and chooses among them with {@link Nondet}. If the chosen outcome is an
 * operation, it performs it and continues with the branches that were suspended at it.
 */
record TablingDriver<I, O extends @Nullable Object, R extends Row<Rec<I, O>, ?>, W>(
    TablingSolver<I, O, R, W> solver) {

  /**
   * A distinct result of the main program, with its best weight. {@code derivationCount} is
   * available only if the solver counts derivations.
   */
  record Solution<W, A extends @Nullable Object>(
      A value, W weight, Supplier<Option<BigInteger>> derivationCount) {}

  /**
   * Returns the distinct results of {@code program}, best first, with ties in order of discovery.
   */
  <A extends @Nullable Object> Free<R, Solution<W, A>> findSolutions(Free<R, A> program) {
    BranchRunner<I, O, R, W> runner = solver.runner();
    return runner
        .tracker()
        .takeSnapshot()
        .map(state -> List.of(solver.createBranch(program, state, HashMap.empty())))
        .flatMap(
            branches ->
                runBranches(
                    TableStore.createEmpty(runner.weights().order()),
                    branches,
                    List.empty(),
                    List.empty()));
  }

  /** Runs {@code branches}, and then the {@code pending} leaves, depth first to their outcomes. */
  private <A extends @Nullable Object> Free<R, Solution<W, A>> runBranches(
      TableStore<R, W> store,
      List<Branch<R, W>> branches,
      List<Leaf<R, W>> pending,
      List<Leaf<R, W>> finished) {
    return Free.traverse(branches, solver.runner()::collectLeaves)
        .flatMap(
            leaves ->
                solveLeaves(store, pending.prependAll(leaves.flatMap(some -> some)), finished));
  }

  private <A extends @Nullable Object> Free<R, Solution<W, A>> solveLeaves(
      TableStore<R, W> store, List<Leaf<R, W>> pending, List<Leaf<R, W>> finished) {
    if (pending.isEmpty()) {
      return chooseOutcome(store, finished.reverse());
    }
    Leaf<R, W> leaf = pending.head();
    return leaf.outcome() != null
        ? Free.defer(() -> solveLeaves(store, pending.tail(), finished.prepend(leaf)))
        : solver
            .solveRequest(store, leaf)
            .flatMap(solved -> runBranches(solved._1(), solved._2(), pending.tail(), finished));
  }

  private <A extends @Nullable Object> Free<R, Solution<W, A>> chooseOutcome(
      TableStore<R, W> store, List<Leaf<R, W>> leaves) {
    Lazy<DerivationCounter> counter =
        Lazy.of(() -> new DerivationCounter(store.answerCount(), store.inferences()));
    List<List<Leaf<R, W>>> groups =
        leaves
            .groupBy(leaf -> new TableKey(leaf.outcome(), leaf.state().values()))
            .values()
            .toList()
            .sortBy(solver.runner().weights().order(), this::getBestWeight);
    return Nondet.<R, List<Leaf<R, W>>>oneOf(solver.runner().nondet(), groups)
        .flatMap(
            group ->
                group
                    .head()
                    .state()
                    .restore()
                    .flatMap(done -> replayOutcome(store, group, counter)));
  }

  private <A extends @Nullable Object> Free<R, Solution<W, A>> replayOutcome(
      TableStore<R, W> store, List<Leaf<R, W>> group, Lazy<DerivationCounter> counter) {
    BranchOutcome outcome = requireNonNull(group.head().outcome());
    if (outcome instanceof Returned returned) {
      return Free.pure(
          new Solution<>(
              returned.<A>getValue(),
              getBestWeight(group),
              () -> countDerivations(counter.get(), group)));
    }
    if (outcome instanceof Thrown thrown) {
      return thrown.rethrow();
    }
    Performed performed = (Performed) outcome;
    requireBranchLocalState(performed);
    return performed
        .<R>perform()
        .zip(
            solver.runner().tracker().takeSnapshot(),
            (response, state) -> group.map(leaf -> leaf.resume(response, state)))
        .flatMap(branches -> runBranches(store, branches, List.empty(), List.empty()));
  }

  /** Shared state depends on the order and the number of branches, which tabling changes. */
  private void requireBranchLocalState(Performed performed) {
    boolean isState =
        performed.operation() instanceof State.Get || performed.operation() instanceof State.Put;
    if (isState && solver.runner().isShared(performed.member().index())) {
      throw new UnsupportedOperationException(
          "Tabling cannot perform "
              + performed.operation()
              + " on a State that is handled after Nondet, since it merges branches;"
              + " handle State first, or use withState");
    }
  }

  private W getBestWeight(List<Leaf<R, W>> group) {
    return group
        .map(leaf -> leaf.context().derivation().weight())
        .minBy(solver.runner().weights().order())
        .get();
  }

  private Option<BigInteger> countDerivations(DerivationCounter counter, List<Leaf<R, W>> group) {
    return Option.traverse(
            group, leaf -> counter.countDerivations(leaf.context().derivation().premises()))
        .map(counts -> counts.reduce(BigInteger::add));
  }
}
