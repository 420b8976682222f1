package dev.petrol.effects.verify;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Row;
import dev.petrol.effects.RowHandlers;
import dev.petrol.effects.Step;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.CallExploration.RejectedCall;
import dev.petrol.effects.verify.ClassifiedTransformer.Role;
import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.Tuple3;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls that each input leads to by running it, with every call unfolded.
 *
 * <p>A call that repeats an active one, with the same state and environments, proves divergence if
 * nothing outside the first call has influenced the run between them. That is so if the branches
 * are independent, or if control has never left the first call.
 */
final class DirectCallExplorer<
        I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>, S extends @Nullable Object>
    extends FormulaBuilder<E, S, Either<Unit, O>, Unit> {
  private final Semantics<E, S> semantics;
  private final Function<I, Free<R, O>> body;
  private final Predicate<Edge<Tuple2<I, S>>> isAllowed;
  private final CallExploration<Tuple2<I, S>> exploration;
  private final Member<R, EnterCall> observer;
  private @Nullable Edge<Tuple2<I, S>> rejectedEdge;

  /** An active call, or the root that calls an input. */
  private final class ActiveCall {
    /** The active calls, innermost first. */
    final List<Tuple2<I, S>> chain;

    final CallScopes scopes;

    /** The innermost active call for each argument, state and environments, except this one. */
    final Map<Tuple3<I, S, Object>, ActiveCall> ancestors;

    final long backtrackCount = getBacktrackCount();
    boolean hasReturned;

    ActiveCall(
        List<Tuple2<I, S>> chain,
        CallScopes scopes,
        Map<Tuple3<I, S, Object>, ActiveCall> ancestors) {
      this.chain = chain;
      this.scopes = scopes;
      this.ancestors = ancestors;
    }

    Tuple3<I, S, Object> getKey() {
      return chain.head().append(scopes.environments());
    }

    /** Returns whether the run since this call started would have been the same for any caller. */
    boolean isIndependentOfCaller() {
      // An error or an exception can leave a call inside a scope unobserved, but only backtracking
      // can enter it again.
      return !hasSearched()
          || (!hasReturned && (!scopes.isPresent() || backtrackCount == getBacktrackCount()));
    }
  }

  /**
   * The scopes around all active calls.
   *
   * @param environments the local environments, by row index
   * @param mayHaveState whether a handler that intercepts an effect may have a state of its own
   */
  private record CallScopes(
      boolean isPresent,
      Map<Integer, Option<@Nullable Object>> environments,
      boolean mayHaveState) {}

  /** The operation that starts a call. Its answer is the callee. */
  private final class EnterCall implements Operation<EnterCall, ActiveCall> {
    final ActiveCall caller;
    final I argument;
    final CallScopes scopes;

    EnterCall(ActiveCall caller, I argument, CallScopes scopes) {
      this.caller = caller;
      this.argument = argument;
      this.scopes = scopes;
    }
  }

  DirectCallExplorer(
      Semantics<E, S> semantics,
      Function<I, Free<R, O>> body,
      Predicate<Edge<Tuple2<I, S>>> isAllowed,
      CallExploration<Tuple2<I, S>> exploration) {
    super(semantics.toExhaustive());
    this.semantics = semantics;
    this.body = body;
    this.isAllowed = isAllowed;
    this.exploration = exploration;
    this.observer = createObserverMember(semantics.getEffectCount() + 1);
  }

  void exploreInputs(Iterable<Tuple2<I, S>> inputs) {
    for (Tuple2<I, S> input : inputs) {
      if (!exploration.tryAddInput(input)) {
        return;
      }
      Free<E, Either<Unit, O>> run =
          CallMonitor.<I, O, E, R, ActiveCall, Unit, O>monitorCalls(
              new ActiveCall(
                  List.empty(), new CallScopes(false, HashMap.empty(), false), HashMap.empty()),
              this::enterCall,
              this::runBody,
              Rec.call(Member.<R, Rec<I, O>>first(), input._1()));
      Verdict verdict =
          exploration.checker.checkPostcondition(buildFormula(run, input._2()), ended -> true);
      if (verdict instanceof Verdict.Unknown unknown) {
        exploration.checker.recordUndecided(unknown.reason());
      } else if (verdict instanceof Verdict.Fails fails && rejectedEdge != null) {
        exploration.rejectedCall =
            Option.some(new RejectedCall<>(rejectedEdge, input, fails.path()));
      }
    }
  }

  private Free<R, Either<Unit, ActiveCall>> enterCall(ActiveCall caller, I argument) {
    return RowHandlers.<R>read()
        .zip(
            RowHandlers.<R>isInsideScope(),
            (handlers, isScoped) -> extendScopes(caller.scopes, handlers, isScoped))
        .flatMap(scopes -> observer.perform(new EnterCall(caller, argument, scopes)))
        .map(Either::right);
  }

  private Free<R, O> runBody(ActiveCall call, I argument) {
    return body.apply(argument)
        .map(
            result -> {
              call.hasReturned = true;
              return result;
            });
  }

  @Override
  WpFormula<Unit> buildOutcome(Either<Unit, O> result, S finalState) {
    return new WpFormula.Outcome<>(Unit.UNIT);
  }

  @Override
  WpFormula<Unit> observeStep(
      Step.Suspended<E, Either<Unit, O>> step,
      S state,
      Function<Free<E, Either<Unit, O>>, WpFormula<Unit>> resume) {
    @SuppressWarnings("unchecked") // It is the only operation of the observer.
    EnterCall enter = (EnterCall) step.operation();
    ActiveCall caller = enter.caller;
    boolean isInput = caller.chain.isEmpty();
    ActiveCall callee =
        new ActiveCall(
            caller.chain.prepend(Tuple.of(enter.argument, state)),
            enter.scopes,
            isInput ? caller.ancestors : caller.ancestors.put(caller.getKey(), caller));
    WpFormula<Unit> rest = resume.apply(step.resume(enter, callee));
    if (isInput) {
      return rest;
    }
    Rec.Call<I, O> operation = new Rec.Call<>(enter.argument);
    Edge<Tuple2<I, S>> edge = new Edge<>(caller.chain.head(), callee.chain.head());
    exploration.graph.addCall(edge);
    if (!isAllowed.test(edge)) {
      rejectedEdge = edge;
      return WpFormula.refuteOperation(operation, "the call is rejected");
    }
    if (!callee.scopes.mayHaveState()
        && callee.ancestors.get(callee.getKey()).exists(ActiveCall::isIndependentOfCaller)) {
      exploration.cycle = callee.chain.reverse();
      return WpFormula.refuteOperation(operation, "the call repeats forever");
    }
    return new WpFormula.WithEvent<>(
        new Event(operation, Option.none()),
        new WpFormula.Charged<>(CallExploration.STEPS_PER_CALL, rest));
  }

  /** Returns {@code outer} with the scopes between the caller's body and a call added. */
  private CallScopes extendScopes(CallScopes outer, RowHandlers handlers, boolean isScoped) {
    Map<Integer, Option<@Nullable Object>> interceptions = handlers.getInterceptions();
    return new CallScopes(
        outer.isPresent() || isScoped,
        interceptions.filterValues(Option::isDefined).merge(outer.environments()),
        outer.mayHaveState()
            || interceptions.exists(
                entry -> entry._2().isEmpty() && semantics.getRole(entry._1() - 1) != Role.ABORT));
  }
}
