package dev.petrol.effects;

import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Reader;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import io.vavr.collection.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A random program from an integer to an integer below 3, built both as Free and as ReferenceFree.
 */
public record RandomProgram(
    String text,
    Function<Integer, Free<Effects, Integer>> free,
    Function<Integer, ReferenceFree> reference) {
  public interface Effects
      extends Row<
          Rec<Integer, Integer>, Row<State<Integer>, Row<Nondet, Row<Abort<Integer>, Nil>>>> {}

  public static final Member<Effects, Rec<Integer, Integer>> REC = Member.first();
  public static final Member<Effects, State<Integer>> STATE = Member.second();
  public static final Member<Effects, Nondet> NONDET = Member.third();
  public static final Member<Effects, Abort<Integer>> ABORT = Member.fourth();

  /** The kind of scope that handles {@link Rec}. */
  private static final int UNFOLD = 3;

  private static final List<RandomProgram> LEAVES =
      List.of(
          new RandomProgram("x", Free::pure, ReferenceFree.Value::new),
          new RandomProgram(
              "x+1", x -> Free.pure((x + 1) % 3), x -> new ReferenceFree.Value((x + 1) % 3)),
          new RandomProgram("2", x -> Free.pure(2), x -> new ReferenceFree.Value(2)),
          new RandomProgram(
              "get", x -> State.get(STATE), x -> ReferenceFree.perform(new State.Get<>())),
          new RandomProgram(
              "put",
              x -> State.put(STATE, x % 2).map(done -> 0),
              x -> ReferenceFree.perform(new State.Put<>(x % 2))),
          new RandomProgram(
              "oneOf",
              x -> Nondet.oneOf(NONDET, List.of(x, 0, 1)),
              x ->
                  choice(
                      new ReferenceFree.Value(x),
                      choice(new ReferenceFree.Value(0), new ReferenceFree.Value(1)))),
          new RandomProgram(
              "fail", x -> Nondet.fail(NONDET), x -> ReferenceFree.perform(new Nondet.Fail())),
          new RandomProgram(
              "raise",
              x -> Abort.raise(ABORT, x),
              x -> ReferenceFree.perform(new Abort.Raise<>(x))),
          new RandomProgram(
              "call", x -> Rec.call(REC, x), x -> ReferenceFree.perform(new Rec.Call<>(x))));

  /** A terminating recursive function that also performs the other effects. */
  public static final RandomProgram COUNTDOWN =
      new RandomProgram(
          "countdown",
          n ->
              n == 0
                  ? State.get(STATE)
                  : Nondet.choice(NONDET, Rec.call(REC, n - 1), Abort.raise(ABORT, n)),
          n ->
              n == 0
                  ? ReferenceFree.perform(new State.Get<>())
                  : choice(
                      ReferenceFree.perform(new Rec.Call<>(n - 1)),
                      ReferenceFree.perform(new Abort.Raise<>(n))));

  public static RandomProgram of(long seed, int size) {
    return generateProgram(new Random(seed), size, false);
  }

  public Free<Effects, Integer> apply(int x) {
    return free.apply(x);
  }

  /**
   * If {@code isUnfolded}, an enclosing scope unfolds the calls. The reference then replaces each
   * call where it stands, so that the scopes around it apply to the callee.
   */
  private static RandomProgram generateProgram(Random random, int size, boolean isUnfolded) {
    if (size <= 1) {
      RandomProgram leaf = LEAVES.get(random.nextInt(LEAVES.size()));
      return isUnfolded
          ? new RandomProgram(
              leaf.text, leaf.free, x -> leaf.reference.apply(x).unfoldCalls(COUNTDOWN.reference))
          : leaf;
    }
    if (random.nextInt(5) < 2) {
      int kind = random.nextInt(8);
      return generateProgram(random, size - 1, isUnfolded || kind == UNFOLD).wrapInScope(kind);
    }
    int left = 1 + random.nextInt(size - 1);
    return generateProgram(random, left, isUnfolded)
        .combineWith(random.nextInt(6), generateProgram(random, size - left, isUnfolded));
  }

  private RandomProgram combineWith(int kind, RandomProgram other) {
    return switch (kind) {
      case 0, 1, 2 ->
          new RandomProgram(
              "(" + this + " >>= " + other + ")",
              x -> apply(x).flatMap(other::apply),
              x -> reference.apply(x).bind(other.reference));
      case 3, 4 ->
          new RandomProgram(
              "(" + this + " | " + other + ")",
              x -> Nondet.choice(NONDET, apply(x), other.apply(x)),
              x -> choice(reference.apply(x), other.reference.apply(x)));
      default ->
          new RandomProgram(
              "recover(" + this + ", " + other + ")",
              x -> Abort.recover(ABORT, apply(x), other::apply),
              x -> reference.apply(x).handleAbort(other.reference));
    };
  }

  private RandomProgram wrapInScope(int kind) {
    return switch (kind) {
      case 0 ->
          wrapWith(
              "state",
              p -> State.run(1, STATE.intercept(p)).map(end -> end._1() + end._2()),
              p -> p.handleState(1));
      case 1 ->
          wrapWith(
              "sum",
              p -> Nondet.fold(0, Integer::sum, NONDET.intercept(p)),
              ReferenceFree::sumAnswers);
      case 2 ->
          wrapWith(
              "first",
              p -> Nondet.first(NONDET.intercept(p)).map(found -> found.getOrElse(2)),
              p -> p.findFirstAnswer(() -> new ReferenceFree.Value(2)));
      case UNFOLD ->
          wrapWith(
              "unfold",
              p -> Rec.unfold(n -> REC.intercept(COUNTDOWN.apply(n)), REC.intercept(p)),
              p -> p);
      case 4 ->
          wrapWith("widen", p -> Reader.run(0, p.<Row<Reader<Integer>, Effects>>widen()), p -> p);
      case 5 -> wrapWith("defer", p -> Free.defer(() -> p), p -> p);
      case 6 -> wrapWith("pause", RandomProgram::runFewTransitions, p -> p);
      default -> wrapWith("step", RandomProgram::stepAndReperformChoice, p -> p);
    };
  }

  private RandomProgram wrapWith(
      String name,
      UnaryOperator<Free<Effects, Integer>> onFree,
      UnaryOperator<ReferenceFree> onReference) {
    return new RandomProgram(
        name + "(" + this + ")",
        x -> onFree.apply(apply(x)).map(n -> n % 3),
        x -> onReference.apply(reference.apply(x)).bind(n -> new ReferenceFree.Value(n % 3)));
  }

  /** Returns an equivalent program: the remainder of {@code program} after a few transitions. */
  private static Free<Effects, Integer> runFewTransitions(Free<Effects, Integer> program) {
    return program.stepWithin(3).fold(rest -> rest, step -> program);
  }

  /**
   * Returns an equivalent program that steps {@code program} to its first operation and, if that is
   * a choice, performs it again.
   */
  private static Free<Effects, Integer> stepAndReperformChoice(Free<Effects, Integer> program) {
    return program.step() instanceof Step.Suspended<Effects, Integer> suspended
            && suspended.operation(NONDET).getOrNull() instanceof Nondet.Choice choice
        ? Nondet.flip(NONDET).flatMap(answer -> suspended.resume(choice, answer))
        : program;
  }

  private static ReferenceFree choice(ReferenceFree left, ReferenceFree right) {
    return new ReferenceFree.Suspension(
        new Nondet.Choice(), answer -> answer.equals(true) ? left : right);
  }

  @Override
  public String toString() {
    return text;
  }
}
