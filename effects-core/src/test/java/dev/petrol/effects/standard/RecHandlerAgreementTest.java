package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Row;
import dev.petrol.effects.Step;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/**
 * Compares the handlers of {@link Rec} with direct recursion, on random programs with scoped
 * operations, under every order of the handlers of Rec, Nondet, State, Writer and Abort.
 */
class RecHandlerAgreementTest {

  private interface AllEffects
      extends Row<
          Rec<Integer, Integer>,
          Row<State<Integer>, Row<Writer<Integer>, Row<Abort<Integer>, TailRow>>>> {}

  private interface TailRow extends Row<Nondet, Row<Reader<Integer>, Rows.Search>> {}

  private static final Member<AllEffects, Rec<Integer, Integer>> REC = Member.first();
  private static final Member<AllEffects, State<Integer>> STATE = Member.second();
  private static final Member<AllEffects, Writer<Integer>> LOG = Member.third();
  private static final Member<AllEffects, Abort<Integer>> ABORT = Member.fourth();
  private static final Member<AllEffects, Nondet> NONDET = Member.fifth();
  private static final Member<AllEffects, Reader<Integer>> READER =
      Member.<TailRow, Reader<Integer>>second()
          .<Row<Abort<Integer>, TailRow>>later()
          .<Row<Writer<Integer>, Row<Abort<Integer>, TailRow>>>later()
          .<Row<State<Integer>, Row<Writer<Integer>, Row<Abort<Integer>, TailRow>>>>later()
          .later();

  private enum Effect {
    REC,
    NONDET,
    STATE,
    WRITER,
    ABORT
  }

  /** The 120 orders, each with its innermost handler first. */
  private static final List<List<Effect>> ORDERS = List.of(Effect.values()).permutations();

  private static final int FUNCTION_COUNT = 3;

  /** A program whose reference run takes more transitions is discarded. */
  private static final long REFERENCE_LIMIT = 2_000;

  /** The limit of the run under test, so that non-termination is an assertion failure. */
  private static final long TEST_LIMIT = 1_000_000;

  private static final String TOO_LONG = "too long";

  /**
   * Generates programs in which function n calls only functions below n. If {@code isDirect}, a
   * call is its body.
   */
  private record ProgramGenerator(long seed, boolean isDirect) {
    Free<AllEffects, Integer> generateBody(int argument) {
      return generateProgram(seed + argument, 3, argument);
    }

    Free<AllEffects, Integer> performCall(int argument) {
      return isDirect ? generateBody(argument) : Rec.call(REC, argument);
    }

    Free<AllEffects, Integer> generateProgram(long programSeed, int depth, int limit) {
      Random random = new Random(new SplittableRandom(programSeed).nextLong());
      long nextSeed = random.nextLong();
      int n = random.nextInt(3);
      Function<Integer, Free<AllEffects, Integer>> rest =
          value -> Free.defer(() -> generateProgram(nextSeed + value, depth - 1, limit));
      Free<AllEffects, Integer> inner = rest.apply(3);
      Free<AllEffects, Integer> first =
          switch (depth == 0 ? 0 : random.nextInt(26)) {
            case 0 -> Free.pure(n);
            case 1 -> n == 0 ? Nondet.fail(NONDET) : Abort.raise(ABORT, n);
            case 2 -> Free.<AllEffects, Integer>pure(n).map(divisor -> 2 / divisor);
            case 3 -> State.get(STATE);
            case 4 -> State.put(STATE, n).map(done -> 0);
            case 5 -> Writer.tell(LOG, n).map(done -> 0);
            case 6 -> Reader.ask(READER);
            case 7, 8, 9, 10 -> Nondet.oneOf(NONDET, List.of(0, 1));
            case 11, 12 -> Abort.recover(ABORT, inner, Free::pure);
            case 13 -> Reader.local(READER, value -> (value + 1) % 3, inner);
            case 14 -> inner.attempt(ArithmeticException.class).map(it -> it.getOrElse(2));
            case 15 -> Nondet.once(NONDET, inner);
            case 16 -> State.run(n, STATE.intercept(inner)).map(Tuple2::_2);
            case 17 -> Writer.run(LOG.intercept(inner)).map(end -> end._2().size() % 3);
            case 18 -> Nondet.count(NONDET.intercept(inner)).map(count -> (int) (count % 3));
            default -> limit == 0 ? Free.pure(n) : performCall(random.nextInt(limit));
          };
      return depth == 0 ? first : first.flatMap(rest);
    }

    Free<AllEffects, Integer> generateMain() {
      return generateProgram(~seed, 3, FUNCTION_COUNT)
          .attempt(ArithmeticException.class)
          .map(it -> it.getOrElse(-1));
    }
  }

  private record Answers(List<?> values) {}

  private record Logged(Object value, List<Integer> log) {}

  /** Applies the handlers in {@code order}, with {@code handleRec} as the handler of Rec. */
  private static Object runInOrder(
      List<Effect> order,
      UnaryOperator<Free<AllEffects, ?>> handleRec,
      Free<AllEffects, ?> program,
      long maxTransitions) {
    Free<AllEffects, ?> handled = program;
    for (Effect effect : order) {
      handled =
          switch (effect) {
            case REC -> handleRec.apply(handled);
            case NONDET -> Nondet.toList(NONDET.intercept(handled)).map(Answers::new);
            case STATE -> State.run(0, STATE.intercept(handled));
            case WRITER ->
                Writer.run(LOG.intercept(handled)).map(end -> new Logged(end._1(), end._2()));
            case ABORT -> Abort.run(ABORT.intercept(handled));
          };
    }
    var run = Reader.run(0, READER.intercept(handled)).stepWithin(maxTransitions);
    return run.isLeft() ? TOO_LONG : ((Step.Done<AllEffects, ?>) run.get()).value();
  }

  @Property(seed = "73", tries = 600, shrinking = ShrinkingMode.OFF)
  void unfoldAndFuelAgreeWithDirectRecursion(@ForAll long seed) {
    List<Effect> order = ORDERS.get(new Random(seed).nextInt(ORDERS.size()));
    ProgramGenerator generator = new ProgramGenerator(seed, false);
    Free<AllEffects, Integer> main = generator.generateMain();
    Object expected =
        runInOrder(order, p -> p, new ProgramGenerator(seed, true).generateMain(), REFERENCE_LIMIT);
    Assume.that(!expected.equals(TOO_LONG));

    assertEquals(
        expected,
        runInOrder(order, p -> Rec.inline(REC, generator::generateBody, p), main, TEST_LIMIT));
    assertEquals(
        expected,
        runInOrder(
            order,
            p ->
                Rec.fuel(
                        Long.MAX_VALUE,
                        (Integer n) -> REC.intercept(generator.generateBody(n)),
                        REC.intercept(p))
                    .map(Either::get),
            main,
            TEST_LIMIT));
  }

  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  @Property(seed = "74", tries = 1200, shrinking = ShrinkingMode.OFF)
  void tablingGivesTheAnswersOfUnfold(@ForAll long seed) {
    Random random = new Random(seed);
    List<Effect> order = ORDERS.get(random.nextInt(ORDERS.size()));
    boolean isStateShared = order.indexOf(Effect.STATE) > order.indexOf(Effect.NONDET);
    ProgramGenerator generator = new ProgramGenerator(seed, false);
    var untracked = Tabling.of(NONDET, generator::generateBody);
    boolean canTrackState =
        !isStateShared && order.indexOf(Effect.REC) < order.indexOf(Effect.STATE);
    var tabling = canTrackState && random.nextBoolean() ? untracked.withState(STATE) : untracked;
    Free<AllEffects, Integer> main = generator.generateMain();
    Object expected =
        runInOrder(order, p -> Rec.inline(REC, generator::generateBody, p), main, REFERENCE_LIMIT);
    Assume.that(!expected.equals(TOO_LONG));
    try {
      Object actual = runInOrder(order, p -> tabling.all(p).widen(), main, TEST_LIMIT);
      assertEquals(normalise(expected), normalise(actual), order.toString());
      Statistics.collect("compared");
    } catch (UnsupportedOperationException refused) {
      String message = refused.getMessage();
      assertTrue(
          message.contains("inside Nondet.once")
              || (isStateShared && message.contains("State that is handled after Nondet")),
          message);
      Statistics.collect("refused");
    }
    Statistics.coverage(checker -> checker.check("compared").percentage(share -> share > 85));
  }

  /**
   * Removes what depends on the order and the number of branches: duplicate answers, the shared
   * log, and which branch was the first to abort the search.
   */
  private static Object normalise(Object result) {
    if (result instanceof Answers answers) {
      return HashSet.ofAll(answers.values());
    }
    if (result instanceof Logged logged) {
      return normalise(logged.value());
    }
    return result instanceof Tuple2<?, ?> withState
        ? normalise(withState._1())
        : ((Either<?, ?>) result).fold(error -> "aborted", RecHandlerAgreementTest::normalise);
  }
}
