package dev.petrol.effects.standard;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.RowHandlers;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.BranchOutcome.Performed;
import dev.petrol.effects.standard.BranchOutcome.Returned;
import dev.petrol.effects.standard.BranchOutcome.Thrown;
import dev.petrol.effects.standard.StateTracker.Snapshot;
import dev.petrol.effects.standard.Tabling.Weights;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs every branch of a program, depth first, up to its {@link BranchOutcome} or its next tabled
 * call, for {@link TablingSolver}. It steps the program, so that it sees the operations of every
 * effect.
 *
 * @param weightIndex the row index of the {@link Writer} of weights, or -1
 * @param outerHandlers the handlers of the row outside the search
 */
record BranchRunner<I, O extends @Nullable Object, R extends Row<Rec<I, O>, ?>, W>(
    Member<R, Nondet> nondet,
    Function<I, Free<R, O>> body,
    StateTracker<R> tracker,
    int weightIndex,
    Weights<W> weights,
    RowHandlers outerHandlers) {

  /** The maximum number of transitions of a branch between two limit checks of the outer run. */
  private static final long TRANSITIONS_PER_SLICE = 1 << 10;

  /** An operation that asks for the outcomes of a table. It is answered in the callee's row. */
  sealed interface TableRequest<I, O extends @Nullable Object> extends Operation<Rec<I, O>, O> {
    @Override
    default boolean runsAtCallSite() {
      return true;
    }
  }

  /** Requests a call, around which local handlers make the {@code interceptions}. */
  record OpenCall<I, O extends @Nullable Object>(
      I argument, Map<Integer, Option<@Nullable Object>> interceptions)
      implements TableRequest<I, O> {}

  /**
   * Requests the rest of a call, once the operation of the answer {@code answerId} is performed.
   */
  record ResumeCall<I, O extends @Nullable Object>(
      int answerId, Either<Exception, @Nullable Object> response) implements TableRequest<I, O> {}

  /**
   * The data that a branch carries.
   *
   * @param interceptions the environments of the handlers that callers have installed, by row index
   * @param onceDepth the number of enclosing {@link Nondet#once} scopes
   * @param lastOperation the last operation at which the branch was suspended
   */
  record BranchContext<W>(
      Map<Integer, Option<@Nullable Object>> interceptions,
      Derivation<W> derivation,
      int onceDepth,
      @Nullable Command<?> lastOperation) {
    BranchContext<W> withDerivation(Derivation<W> next) {
      return new BranchContext<>(interceptions, next, onceDepth, lastOperation);
    }

    BranchContext<W> withOnceDepth(int depth) {
      return new BranchContext<>(interceptions, derivation, depth, lastOperation);
    }
  }

  /** A runnable branch, and the tracked state in which it starts. */
  record Branch<R, W>(Free<R, ?> program, Snapshot<R> state, BranchContext<W> context) {}

  /**
   * A branch that has stopped.
   *
   * @param outcome its outcome, or null if {@code step} is a {@link TableRequest}
   * @param step the operation at which it is suspended, or null if it has returned or thrown
   */
  record Leaf<R, W>(
      @Nullable BranchOutcome outcome,
      Step.@Nullable Suspended<R, ?> step,
      Snapshot<R> state,
      BranchContext<W> context) {
    /**
     * Returns the branch in which the operation has {@code response} and leaves {@code nextState}.
     */
    Branch<R, W> resume(Either<Exception, @Nullable Object> response, Snapshot<R> nextState) {
      return new Branch<>(
          BranchOutcome.resumeStep(Objects.requireNonNull(step), response), nextState, context);
    }
  }

  /** The untried alternatives and the leaves of one search, which {@code identity} identifies. */
  private record Search<R, W>(
      Object identity, List<Branch<R, W>> alternatives, List<Leaf<R, W>> reversedLeaves) {
    Search<R, W> withAlternatives(List<Branch<R, W>> next) {
      return new Search<>(identity, next, reversedLeaves);
    }
  }

  /** Returns the leaves of {@code branch}, in depth-first order. */
  Free<R, List<Leaf<R, W>>> collectLeaves(Branch<R, W> branch) {
    return backtrack(new Search<>(new Object(), List.of(branch), List.empty()));
  }

  private Free<R, List<Leaf<R, W>>> backtrack(Search<R, W> search) {
    if (search.alternatives.isEmpty()) {
      return Free.pure(search.reversedLeaves.reverse());
    }
    Branch<R, W> next = search.alternatives.head();
    Search<R, W> rest = search.withAlternatives(search.alternatives.tail());
    return next.state.restore().flatMap(restored -> runSlice(rest, next.program, next.context));
  }

  private Free<R, List<Leaf<R, W>>> runLater(
      Search<R, W> search, Free<R, ?> program, BranchContext<W> context) {
    return Free.defer(() -> runSlice(search, program, context));
  }

  private <A extends @Nullable Object> Free<R, List<Leaf<R, W>>> runSlice(
      Search<R, W> search, Free<R, A> program, BranchContext<W> context) {
    Either<Free<R, A>, Step<R, A>> slice;
    try {
      slice = program.stepWithin(TRANSITIONS_PER_SLICE);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (Exception exception) {
      return addLeaf(search, new Thrown(exception), null, context);
    }
    if (slice.isLeft()) {
      return runLater(search, slice.getLeft(), context);
    }
    if (!(slice.get() instanceof Step.Suspended<R, A> step)) {
      return addLeaf(search, new Returned(((Step.Done<R, A>) slice.get()).value()), null, context);
    }
    if (step.index() == nondet.index()) {
      return handleNondet(search, step, context);
    }
    return step.index() == 0
        ? handleRec(search, step, context)
        : handleOtherEffect(search, step, context);
  }

  private Free<R, List<Leaf<R, W>>> addLeaf(
      Search<R, W> search,
      @Nullable BranchOutcome outcome,
      Step.@Nullable Suspended<R, ?> step,
      BranchContext<W> context) {
    return tracker
        .takeSnapshot()
        .map(state -> search.reversedLeaves.prepend(new Leaf<>(outcome, step, state, context)))
        .flatMap(leaves -> backtrack(new Search<>(search.identity, search.alternatives, leaves)));
  }

  private Free<R, List<Leaf<R, W>>> handleNondet(
      Search<R, W> search, Step.Suspended<R, ?> step, BranchContext<W> context) {
    if (step.operation() instanceof Nondet.Choice choice) {
      return tracker
          .takeSnapshot()
          .map(state -> new Branch<>(step.resume(choice, false), state, context))
          .map(second -> search.withAlternatives(search.alternatives.prepend(second)))
          .flatMap(next -> runSlice(next, step.resume(choice, true), context));
    }
    if (step.operation() instanceof Nondet.Once once) {
      return runLater(
          search,
          step.resume(once, new Nondet.Mark(search.identity, search.alternatives)),
          context.withOnceDepth(context.onceDepth + 1));
    }
    if (step.operation() instanceof Nondet.Cut cut) {
      if (cut.mark().search() != search.identity) {
        throw new UnsupportedOperationException(
            "Tabling cannot undo the operation "
                + context.lastOperation
                + " inside Nondet.once; track its state, or move it out of the scope of once");
      }
      @SuppressWarnings("unchecked") // The mark is this search's own answer to Once.
      var marked = (List<Branch<R, W>>) cut.mark().choicePoints();
      return runLater(
          search.withAlternatives(marked),
          step.resume(cut, Unit.UNIT),
          context.withOnceDepth(context.onceDepth - 1));
    }
    return backtrack(search);
  }

  private Free<R, List<Leaf<R, W>>> handleRec(
      Search<R, W> search, Step.Suspended<R, ?> step, BranchContext<W> context) {
    Member<R, Rec<I, O>> rec = Member.first();
    Command<Rec<I, O>> operation = step.operation(rec).get();
    if (operation instanceof TableRequest<I, O>) {
      return addLeaf(search, null, step, context);
    }
    Rec.Call<I, O> call = Rec.asCall(operation);
    Free<R, O> callee =
        RowHandlers.<R>read()
            .map(RowHandlers::getInterceptions)
            .flatMap(
                local ->
                    context.onceDepth > 0 || local.keySet().exists(this::isHandledBySearch)
                        ? body.apply(call.argument())
                        : rec.perform(
                            new OpenCall<I, O>(
                                call.argument(), local.merge(context.interceptions))));
    return runLater(search, step.substitute(call, callee), context);
  }

  /**
   * Returns whether a table hides the operations at {@code index} from its callers. A call is
   * unfolded where a local handler needs them.
   */
  private boolean isHandledBySearch(int index) {
    return index == nondet.index() || index == weightIndex || tracker.indexes().contains(index);
  }

  private Free<R, List<Leaf<R, W>>> handleOtherEffect(
      Search<R, W> search, Step.Suspended<R, ?> step, BranchContext<W> context) {
    int index = step.index();
    if (index == weightIndex) {
      @SuppressWarnings("unchecked") // The effect at weightIndex is a Writer<W>.
      var tell = (Writer.Tell<W>) step.operation();
      Derivation<W> weighted =
          context.derivation.append(Derivation.Item.ofWeight(tell.entry()), weights);
      return runLater(search, step.resume(tell, Unit.UNIT), context.withDerivation(weighted));
    }
    Option<@Nullable Object> environment =
        context.interceptions.getOrElse(index, outerHandlers.getEnvironment(index));
    if (environment.isDefined()) {
      return runLater(
          search, BranchOutcome.resumeStep(step, Either.right(environment.get())), context);
    }
    Performed performed = new Performed(step.member(), step.operation());
    if (tracker.indexes().contains(index) || isSharedLog(step, context)) {
      return performed
          .<R>perform()
          .flatMap(response -> runSlice(search, BranchOutcome.resumeStep(step, response), context));
    }
    return addLeaf(
        search,
        performed,
        step,
        new BranchContext<>(
            context.interceptions, context.derivation, context.onceDepth, step.operation()));
  }

  /** Returns whether {@code step} writes to a log that all branches of the search share. */
  private boolean isSharedLog(Step.Suspended<R, ?> step, BranchContext<W> context) {
    return step.operation() instanceof Writer.Tell
        && !context.interceptions.containsKey(step.index())
        && isShared(step.index());
  }

  /** Returns whether the effect at {@code index} is handled after {@link Nondet}. */
  boolean isShared(int index) {
    return outerHandlers.isHandledBefore(nondet.index(), index);
  }
}
