package dev.petrol.effects.standard;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Row;
import dev.petrol.effects.RowHandlers;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.TablingDriver.Solution;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Handles {@link Rec} together with {@link Nondet}: the body runs once per argument, and every call
 * with that argument receives its answers. So left recursion and cycles terminate, provided that
 * there are finitely many arguments and answers, as compared by {@code equals}.
 *
 * <p>It is used like {@link Rec#unfold}, leaves the same row, and gives the same set of answers.
 * The other effects are treated as follows.
 *
 * <ul>
 *   <li>State that is declared with {@link #withInput}, {@link #withState} or {@link #tracking} is
 *       part of each call and each answer, and so is the environment of a {@link Reader}.
 *   <li>Each caller repeats any other operation or exception of its callee, in its own scope.
 *       Branches are merged only if they perform equal operations, so a cycle that performs one in
 *       each iteration does not terminate.
 *   <li>A {@link Writer} that is handled after {@link Nondet} receives its entries as the search
 *       reaches them, once for all callers. An undeclared {@link State} that is handled after
 *       {@link Nondet} is an {@link UnsupportedOperationException}.
 *   <li>A call is unfolded inside {@link Nondet#once}, and inside a local handler of {@link
 *       Nondet}, of the weights or of a declared state.
 * </ul>
 *
 * @param <I> the argument type of a call
 * @param <O> the answer type of a call
 * @param <E> the row after {@code Rec}, which contains {@code Nondet} at any index
 * @param <R> the whole row
 */
public final class Tabling<I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>> {
  private static final Weights<Unit> NO_WEIGHTS =
      new Weights<>(Unit.UNIT, (first, second) -> first, Comparator.naturalOrder());

  private final Member<R, Nondet> nondet;
  private final Function<I, Free<R, O>> body;
  private final StateTracker<R> tracker;
  private final Function<? super O, ? extends @Nullable Object> key;

  private Tabling(
      Member<R, Nondet> nondet,
      Function<I, Free<R, O>> body,
      StateTracker<R> tracker,
      Function<? super O, ? extends @Nullable Object> key) {
    this.nondet = nondet;
    this.body = body;
    this.tracker = tracker;
    this.key = key;
  }

  /** An answer and its number of derivations, which is none if there are infinitely many. */
  public record Counted<A extends @Nullable Object>(A value, Option<BigInteger> derivationCount) {}

  /**
   * How the weights along a branch are combined, and which of two totals is better. {@code combine}
   * must be associative and monotone with respect to {@code order}.
   *
   * @param unit the weight of a branch that emits no weight
   * @param combine returns the weight of one part followed by another
   * @param order sorts the better weight first
   */
  public record Weights<W>(W unit, BinaryOperator<W> combine, Comparator<? super W> order) {
    /** Returns additive costs, of which the minimum is best. A sum that overflows is an error. */
    public static Weights<Long> costs() {
      return new Weights<>(0L, Math::addExact, Comparator.naturalOrder());
    }

    /** Returns multiplicative probabilities, of which the maximum is best. */
    public static Weights<Double> probabilities() {
      return new Weights<>(1.0, (p, q) -> p * q, Comparator.reverseOrder());
    }
  }

  /** Returns the tabling handler for the function defined by {@code body}. */
  public static <I, O extends @Nullable Object, E, R extends Row<Rec<I, O>, E>>
      Tabling<I, O, E, R> of(Member<R, Nondet> nondet, Function<I, Free<R, O>> body) {
    return new Tabling<I, O, E, R>(
        nondet, body, new StateTracker<>(List.empty(), HashSet.empty()), answer -> answer);
  }

  /** Includes the input position in each call and each answer, as a parser requires. */
  public <T> Tabling<I, O, E, R> withInput(Member<R, Symbol<T>> symbol) {
    return tracking(Symbol.position(symbol), position -> Symbol.seek(symbol, position));
  }

  /** Includes the value of the variable {@code state} in each call and each answer. */
  public <S extends @Nullable Object> Tabling<I, O, E, R> withState(Member<R, State<S>> state) {
    return tracking(State.get(state), value -> State.put(state, value));
  }

  /**
   * Includes the state of any effect in each call and answer. {@code observe} reads it with an
   * operation of that effect, and {@code restore} sets it.
   */
  public <S extends @Nullable Object> Tabling<I, O, E, R> tracking(
      Free<R, S> observe, Function<S, Free<R, Unit>> restore) {
    return new Tabling<>(nondet, body, tracker.withObserver(observe, restore), key);
  }

  /**
   * Merges the answers of a call that have an equal {@code key} and the same final tracked state.
   * The first found, or the best, represents them all, so a caller's choices should depend only on
   * the key. With a constant key a parser keeps one tree per input span.
   */
  public Tabling<I, O, E, R> mergingBy(Function<? super O, ? extends @Nullable Object> key) {
    return new Tabling<>(nondet, body, tracker, key);
  }

  /** Returns each distinct answer of {@code program} once. */
  public <A extends @Nullable Object> Free<E, A> all(Free<R, A> program) {
    return removeRecEffect(findSolutions(program, -1, NO_WEIGHTS, false).map(Solution::value));
  }

  /**
   * Returns each distinct answer of {@code program} once, with the number of branches on which
   * unfolding would produce it.
   */
  public <A extends @Nullable Object> Free<E, Counted<A>> count(Free<R, A> program) {
    return removeRecEffect(
        findSolutions(program, -1, NO_WEIGHTS, true)
            .map(solution -> new Counted<>(solution.value(), solution.derivationCount().get())));
  }

  /**
   * Returns each distinct answer of {@code program} once, best first. The entries that a branch
   * emits to {@code weight} are its weights, and each answer is returned with one entry: its best
   * total.
   *
   * <p>The run throws an {@link ArithmeticException} if each iteration of a call cycle improves a
   * weight, since no best answer exists then.
   */
  public <W, A extends @Nullable Object> Free<E, A> best(
      Member<R, Writer<W>> weight, Weights<W> weights, Free<R, A> program) {
    return removeRecEffect(
        findSolutions(program, weight.index(), weights, false)
            .flatMap(best -> Writer.tell(weight, best.weight()).map(ignored -> best.value())));
  }

  private <W, A extends @Nullable Object> Free<R, Solution<W, A>> findSolutions(
      Free<R, A> program, int weightIndex, Weights<W> weights, boolean countsDerivations) {
    return RowHandlers.<R>read()
        .flatMap(
            handlers -> {
              BranchRunner<I, O, R, W> runner =
                  new BranchRunner<>(nondet, body, tracker, weightIndex, weights, handlers);
              return new TablingDriver<>(new TablingSolver<>(runner, key, countsDerivations))
                  .findSolutions(program);
            });
  }

  /**
   * Removes {@code Rec} from the row of {@code solved}. The solver has already handled every call.
   */
  private <A extends @Nullable Object> Free<E, A> removeRecEffect(Free<R, A> solved) {
    return Rec.unfold(body, solved);
  }
}
