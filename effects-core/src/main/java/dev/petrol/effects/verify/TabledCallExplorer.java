package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.RowHandlers;
import dev.petrol.effects.Step;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.CallExploration.RejectedCall;
import dev.petrol.effects.verify.ClassifiedTransformer.Role;
import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of {@link DirectCallExplorer}: it runs the body once for each argument and state,
 * and passes each result to every caller.
 *
 * <p>That is valid only if a call's results depend on nothing else. It gives up at an interception
 * around a call, a cut, an exception, and an operation through which branches affect each other.
 */
final class TabledCallExplorer<
    I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object> {
  private final Semantics<E, S> semantics;
  private final Function<I, Free<R, O>> body;
  private final Predicate<Edge<Tuple2<I, S>>> isAllowed;
  private final CallExploration<Tuple2<I, S>> exploration;
  private final Member<R, ObservedCall<I, O>> observer;
  private final BranchBuilder builder;
  private final Map<Tuple2<I, S>, Table> tables = new HashMap<>();
  private final Deque<Runnable> worklist = new ArrayDeque<>();
  private long stepsAtLastCycleCheck;
  private boolean hasContextDependentCall;

  /** The lowest index at which a choice was made. */
  private int minChoiceIndex = Integer.MAX_VALUE;

  /** The highest index of an operation that could affect a search before it. */
  private int maxSharingIndex = -1;

  private record ObservedCall<I, O extends @Nullable Object>(I argument)
      implements Operation<ObservedCall<I, O>, O> {}

  /** A body suspended at the call {@code callee}, and its continuation. */
  private record SuspendedCall<I, O extends @Nullable Object, E, S extends @Nullable Object>(
      Tuple2<I, S> callee, Function<O, Free<E, O>> resume) {}

  /** The results of one call so far, and the actions that resume its callers with a result. */
  private final class Table {
    final Set<Tuple2<O, S>> results = new LinkedHashSet<>(2);
    final java.util.List<Consumer<Tuple2<O, S>>> consumers = new ArrayList<>(1);
  }

  /** Builds the formula whose outcomes are the points at which a body calls or returns. */
  private final class BranchBuilder
      extends FormulaBuilder<E, S, O, Either<SuspendedCall<I, O, E, S>, Tuple2<O, S>>> {
    BranchBuilder(Semantics<E, S> independent) {
      super(independent);
    }

    @Override
    WpFormula<Either<SuspendedCall<I, O, E, S>, Tuple2<O, S>>> buildOutcome(O result, S state) {
      return new WpFormula.Outcome<>(Either.right(Tuple.of(result, state)));
    }

    @Override
    WpFormula<Either<SuspendedCall<I, O, E, S>, Tuple2<O, S>>> observeStep(
        Step.Suspended<E, O> step,
        S state,
        Function<Free<E, O>, WpFormula<Either<SuspendedCall<I, O, E, S>, Tuple2<O, S>>>> resume) {
      @SuppressWarnings("unchecked") // It is the only operation of the observer.
      var call = (ObservedCall<I, O>) step.operation();
      return new WpFormula.Outcome<>(
          Either.left(
              new SuspendedCall<I, O, E, S>(
                  Tuple.of(call.argument(), state), result -> step.resume(call, result))));
    }
  }

  TabledCallExplorer(
      Semantics<E, S> semantics,
      Function<I, Free<R, O>> body,
      Predicate<Edge<Tuple2<I, S>>> isAllowed,
      CallExploration<Tuple2<I, S>> exploration) {
    this.semantics = semantics;
    this.body = body;
    this.isAllowed = isAllowed;
    this.exploration = exploration;
    this.observer = FormulaBuilder.createObserverMember(semantics.getEffectCount() + 1);
    // Classified as stateless, the effects leave the branches independent. isValid checks that.
    this.builder =
        new BranchBuilder(
            semantics.mapTransformers(
                (index, transformer) ->
                    new ClassifiedTransformer<Object, S>(
                        Role.STATELESS,
                        (command, state) -> trackOperation(index, command, state))));
  }

  private Goal<S> trackOperation(int index, Command<?> command, S state) {
    if (command instanceof Nondet.Choice) {
      minChoiceIndex = Math.min(minChoiceIndex, index);
    }
    if (semantics.getRole(index) != Role.STATELESS) {
      maxSharingIndex = Math.max(maxSharingIndex, index);
    }
    return semantics.computeGoal(index, command, state);
  }

  /** Explores {@code inputs}, and returns whether the exploration is that of their runs. */
  boolean tryExploreInputs(Iterable<Tuple2<I, S>> inputs) {
    try {
      for (Tuple2<I, S> input : inputs) {
        if (!isValid() || !exploration.tryAddInput(input)) {
          break;
        }
        getOrCreateTable(input);
        // Inputs that share a budget run together, so that an infinite one hides no other's cycle.
        if (exploration.hasBudgetPerInput) {
          drainWorklist();
        }
      }
      drainWorklist();
    } catch (RuntimeException thrown) {
      return false; // A caller may catch it. If none does, the direct exploration throws it.
    }
    boolean isComplete =
        exploration.rejectedCall.isEmpty() && exploration.checker.getIncompleteReason().isEmpty();
    exploration.cycle = exploration.graph.findCycle();
    return isValid() && (isComplete || !mayShareEffect());
  }

  private void drainWorklist() {
    while (!worklist.isEmpty() && isValid() && !exploration.hasStopped()) {
      worklist.remove().run();
      detectCyclePeriodically();
    }
  }

  private boolean isValid() {
    return !hasContextDependentCall && !builder.hasSearched() && maxSharingIndex <= minChoiceIndex;
  }

  /** Returns whether an unexplored branch could still change the branches explored so far. */
  private boolean mayShareEffect() {
    return minChoiceIndex != Integer.MAX_VALUE && semantics.hasSharedEffectAfter(minChoiceIndex);
  }

  /**
   * Stops the exploration at a cycle, whose calls may have infinitely many results. The graph is
   * traversed each time the step count doubles, which keeps the total cost linear.
   */
  private void detectCyclePeriodically() {
    long steps = exploration.checker.getBound().steps();
    if (steps / 2 >= stepsAtLastCycleCheck && !mayShareEffect()) {
      stepsAtLastCycleCheck = steps;
      exploration.cycle = exploration.graph.findCycle();
    }
  }

  private Table getOrCreateTable(Tuple2<I, S> call) {
    return tables.computeIfAbsent(
        call,
        first -> {
          Free<R, O> program = Free.defer(() -> body.apply(call._1()));
          worklist.add(
              () ->
                  exploreBody(
                      call, Rec.unfold(this::observeCall, program), call._2(), List.empty()));
          return new Table();
        });
  }

  private Free<R, O> observeCall(I argument) {
    return RowHandlers.<R>read()
        .flatMap(
            handlers -> {
              hasContextDependentCall |= !handlers.getInterceptions().isEmpty();
              return observer.perform(new ObservedCall<>(argument));
            });
  }

  /** Runs the rest of the body of {@code caller} until each branch calls or returns. */
  private void exploreBody(
      Tuple2<I, S> caller, Free<E, O> program, S state, List<Event> reversedPath) {
    exploration.checker.forEachOutcome(
        builder.buildFormula(program, state),
        reversedPath,
        (branchEnd, path) -> {
          if (branchEnd.isLeft()) {
            addCall(caller, branchEnd.getLeft(), path);
          } else {
            addResult(getOrCreateTable(caller), branchEnd.get());
          }
        });
  }

  private void addResult(Table table, Tuple2<O, S> result) {
    if (table.results.add(result)) {
      table.consumers.forEach(consumer -> consumer.accept(result));
    }
  }

  private void addCall(
      Tuple2<I, S> caller, SuspendedCall<I, O, E, S> call, List<Event> reversedPath) {
    Edge<Tuple2<I, S>> edge = new Edge<>(caller, call.callee());
    Rec.Call<I, O> operation = new Rec.Call<>(call.callee()._1());
    exploration.graph.addCall(edge);
    exploration.checker.tryConsumeSteps(CallExploration.STEPS_PER_CALL);
    if (exploration.rejectedCall.isEmpty() && !isAllowed.test(edge)) {
      List<Event> path = reversedPath.prepend(new Event(operation, Option.none())).reverse();
      exploration.rejectedCall = Option.some(new RejectedCall<>(edge, caller, path));
    }
    Consumer<Tuple2<O, S>> consumer =
        result -> {
          // A task is charged when it is stored, since a table can have many consumers and results.
          if (exploration.checker.tryConsumeSteps(1)) {
            List<Event> path = reversedPath.prepend(new Event(operation, Option.some(result._1())));
            worklist.add(
                () -> exploreBody(caller, call.resume().apply(result._1()), result._2(), path));
          }
        };
    Table table = getOrCreateTable(call.callee());
    table.consumers.add(consumer);
    table.results.forEach(consumer);
  }
}
