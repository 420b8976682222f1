package dev.petrol.effects.verify;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.CallExploration.RejectedCall;
import dev.petrol.effects.verify.ObservedCallGraph.Edge;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks a variant on a domain, in two passes. In the first, a call returns what the semantics
 * assume, as in the paper. The assumption may omit an actual result or list an impossible one, and
 * a call may leave the domain. So the second pass follows the calls that the runs really make.
 *
 * @param <T> an input: the argument, or the argument and the state
 */
final class VariantChecker<I, O extends @Nullable Object, R, S extends @Nullable Object, T> {
  private final Semantics<R, S> semantics;
  private final Function<I, Free<R, O>> body;
  private final Order<Tuple2<I, S>> order;
  private final Function<T, Tuple2<I, S>> toCall;
  private final Function<Tuple2<I, S>, T> toInput;
  private final Map<Tuple2<I, S>, Boolean> mayReturnCache = new HashMap<>();

  VariantChecker(
      Semantics<R, S> semantics,
      Function<I, Free<R, O>> body,
      Order<Tuple2<I, S>> order,
      Function<T, Tuple2<I, S>> toCall,
      Function<Tuple2<I, S>, T> toInput) {
    this.semantics = semantics;
    this.body = body;
    this.order = order;
    this.toCall = toCall;
    this.toInput = toInput;
  }

  Verdict checkDomain(Iterable<T> domain) {
    // An assumed result does not describe what a callee does to the other branches of a search.
    int choiceIndex = semantics.findChoiceIndex();
    boolean canAssumeResults = choiceIndex < 0 || !semantics.hasSharedEffectAfter(choiceIndex);
    Semantics<R, S> exhaustive = semantics.toExhaustive();
    java.util.List<Tuple2<I, S>> inputs = new ArrayList<>();
    Verdict assumed =
        Verdict.forAll(
            domain,
            input -> {
              Tuple2<I, S> call = toCall.apply(input);
              inputs.add(call);
              return canAssumeResults
                  ? checkWithAssumedResults(exhaustive, call)
                  : new Verdict.Holds(new Verdict.Bound(1, 0));
            });
    if (assumed instanceof Verdict.Fails fails) {
      Tuple2<I, S> input = inputs.get(inputs.size() - 1);
      return checkWithActualResults(java.util.List.of(input), fails.bound()).holds()
          ? new Verdict.Unknown(
              "on input "
                  + formatCall(input)
                  + ", "
                  + fails.reason()
                  + ", but only after an assumed result that no run gives",
              fails.bound())
          : fails;
    }
    return assumed.holds() ? checkWithActualResults(inputs, assumed.bound()) : assumed;
  }

  private Verdict checkWithAssumedResults(Semantics<R, S> exhaustive, Tuple2<I, S> caller) {
    Transformer<Rec<I, O>, S> guarded =
        (command, state) -> {
          Edge<Tuple2<I, S>> edge =
              new Edge<>(caller, Tuple.of(Rec.asCall(command).argument(), state));
          return isDecreasing(edge)
              ? computeAssumedGoal(command, edge.callee())
              : Goal.fails(describeViolation(edge));
        };
    return Wp.of(exhaustive.withFirst(guarded), body.apply(caller._1()), caller._2())
        .check(result -> true);
  }

  private Goal<S> computeAssumedGoal(Command<Rec<I, O>> command, Tuple2<I, S> callee) {
    Goal<S> assumedGoal = semantics.computeGoal(0, command, callee._2()).toExhaustive();
    return assumedGoal.isVacuous() && mayReturnCache.computeIfAbsent(callee, this::mayReturn)
        ? Goal.unknown(
            "no result is listed for the call at "
                + WitnessFormatter.formatBriefly(callee._1())
                + ", but it may return")
        : assumedGoal;
  }

  private boolean mayReturn(Tuple2<I, S> call) {
    return Wp.of(semantics, body.apply(call._1()), call._2()).mayHaveOutcome();
  }

  private Verdict checkWithActualResults(
      java.util.List<Tuple2<I, S>> inputs, Verdict.Bound assumedBound) {
    CallExploration<Tuple2<I, S>> exploration = exploreCalls(inputs);
    Verdict.Bound bound = assumedBound.plus(new Verdict.Bound(0, exploration.getBound().steps()));
    if (exploration.rejectedCall.isEmpty()) {
      return exploration
          .checker
          .getIncompleteReason()
          .fold(
              () -> new Verdict.Holds(bound),
              reason -> new Verdict.Unknown("not every call was followed: " + reason, bound));
    }
    RejectedCall<Tuple2<I, S>> rejected = exploration.rejectedCall.get();
    Set<Tuple2<I, S>> domain = Set.copyOf(inputs);
    String violation = describeViolation(rejected.edge());
    if (domain.contains(rejected.edge().caller())) {
      return new Verdict.Fails(
          violation,
          Option.some(toInput.apply(rejected.input())),
          rejected.path(),
          Option.none(),
          bound);
    }
    List<Tuple2<I, S>> chain =
        exploration.graph.findChainTo(rejected.edge().caller(), domain::contains);
    return new Verdict.Unknown(
        "on input %s, the call at %s leaves the domain, and when %s calls %s, %s"
            .formatted(
                formatCall(chain.head()),
                formatCall(chain.get(1)),
                formatCall(rejected.edge().caller()),
                formatCall(rejected.edge().callee()),
                violation),
        bound);
  }

  @SuppressWarnings("unchecked") // Variant's signatures make R a row of Rec and some unnamed rest.
  private <E, Q extends Row<Rec<I, O>, E>> CallExploration<Tuple2<I, S>> exploreCalls(
      Iterable<Tuple2<I, S>> inputs) {
    return new CallExplorer<I, O, E, Q, S>(
            semantics.withoutFirst(),
            argument -> (Free<Q, O>) body.apply(argument),
            this::isDecreasing,
            true)
        .exploreDomain(inputs);
  }

  private boolean isDecreasing(Edge<Tuple2<I, S>> edge) {
    return order.isBelow(edge.callee(), edge.caller());
  }

  private String describeViolation(Edge<Tuple2<I, S>> edge) {
    return "a call's measure "
        + order.measure(edge.callee()).mkString("(", ", ", ")")
        + " is not below its caller's "
        + order.measure(edge.caller()).mkString("(", ", ", ")");
  }

  private String formatCall(Tuple2<I, S> call) {
    return WitnessFormatter.formatBriefly(toInput.apply(call));
  }
}
