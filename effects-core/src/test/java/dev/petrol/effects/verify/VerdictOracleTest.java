package dev.petrol.effects.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.verify.OrderedRow.Effect;
import dev.petrol.effects.verify.OrderedRow.Erased;
import dev.petrol.effects.verify.OrderedRow.RunOutcome;
import dev.petrol.effects.verify.OrderedRow.Store;
import dev.petrol.effects.verify.OrderedRow.Term;
import dev.petrol.effects.verify.TerminationReport.Kind;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;

/**
 * Compares verdicts with runs under the standard handlers. Each property tries random programs,
 * with scoped operations, in all 120 orders of Rec, Nondet, State, Writer and Abort.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
@StatisticsReport(StatisticsReportMode.OFF)
class VerdictOracleTest {
  private static final List<List<Effect>> ORDERS =
      List.of(Effect.values()).remove(Effect.READER).permutations();
  private static final Order<Tuple2<Integer, Store>> BY_ARGUMENT = Order.by(Tuple2::_1);

  private static final long SHORT_RUN = 3_000;
  private static final long LONG_RUN = 50_000_000;

  /** A random function and a random main program in one row. */
  private static final class Sample {
    final OrderedRow row;
    final Function<Integer, Free<Erased, Integer>> body;
    final Free<Erased, Integer> main;
    final boolean isDemonic;
    final int mask;

    /** Whether a body has made a call whose argument is not below its own. */
    boolean hasNonDecreasingCall;

    Sample(List<Effect> effects, Random random) {
      row = new OrderedRow(effects.insert(random.nextInt(effects.size() + 1), Effect.READER));
      Term bodyTerm =
          row.dropBeforeRec()
              .generateTerm(
                  random,
                  2 + random.nextInt(7),
                  (caller, callee) -> hasNonDecreasingCall |= callee >= caller);
      body = n -> bodyTerm.instantiate(n, n);
      main =
          row.generateTerm(random, 2 + random.nextInt(8), (caller, callee) -> {}).instantiate(2, 0);
      isDemonic = random.nextBoolean();
      mask = random.nextInt() | (isDemonic ? random.nextInt() : 0);
    }

    /** The semantics of the effects after Rec. */
    Semantics<Erased, Store> createInnerSemantics() {
      return row.dropThroughRec().createSemantics(isDemonic, n -> List.empty());
    }

    Free<Erased, List<RunOutcome>> callFunction(int argument) {
      return OrderedRow.toOutcomes(Rec.call(row.dropBeforeRec().getMember(Effect.REC), argument));
    }

    /** Runs a program whose calls are handled, and returns none after {@code maxTransitions}. */
    Option<List<RunOutcome>> runWithin(
        long maxTransitions, Free<Erased, List<RunOutcome>> program) {
      try {
        return Free.runWithin(
            maxTransitions,
            OrderedRow.<Free<Nil, List<RunOutcome>>>cast(
                row.dropThroughRec().handleUpToRec(program)));
      } catch (ArithmeticException uncaught) {
        throw new SkippedSample();
      }
    }

    List<RunOutcome> runProgram(Free<Erased, List<RunOutcome>> program) {
      return runWithin(SHORT_RUN, program).getOrElseThrow(SkippedSample::new);
    }

    boolean finishesWithin(long maxTransitions, Free<Erased, List<RunOutcome>> program) {
      return runWithin(maxTransitions, Rec.unfold(body, program)).isDefined();
    }

    boolean isAcceptable(int value, Store store) {
      return (mask >> (9 * value + 3 * store.variable() + store.log()) & 1) == 1;
    }

    boolean quantifyOutcomes(List<RunOutcome> outcomes, Predicate<RunOutcome> post) {
      Predicate<RunOutcome> holds =
          outcome -> outcome.isError() ? outcome.value() != 0 : post.test(outcome);
      return isDemonic ? outcomes.forAll(holds) : outcomes.exists(holds);
    }

    @Override
    public String toString() {
      return row + (isDemonic ? " under ptAll" : " under ptAny");
    }
  }

  /** Signals a sample whose run throws or is too long, and so has no result to compare. */
  private static final class SkippedSample extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Applies {@code check} to a sample in each order, and requires that it returns each of {@code
   * expectedLabels} often.
   */
  private static void checkEachOrder(
      long seed, Function<Sample, String> check, String... expectedLabels) {
    Random random = new Random(seed);
    for (List<Effect> effects : ORDERS) {
      try {
        Statistics.collect(check.apply(new Sample(effects, random)));
      } catch (SkippedSample skipped) {
        Statistics.collect("skipped");
      }
    }
    Statistics.coverage(
        coverage -> {
          List.of(expectedLabels)
              .forEach(label -> coverage.check(label).percentage(share -> share > 10));
          coverage.check("unknown").percentage(share -> share < 10);
          coverage.check("skipped").percentage(share -> share < 15);
        });
  }

  private static String getLabel(Verdict verdict) {
    return verdict.holds() ? "holds" : verdict.fails() ? "fails" : "unknown";
  }

  @Property(seed = "81", tries = 20)
  void wpAgreesWithRun(@ForAll long seed) {
    checkEachOrder(
        seed,
        sample -> {
          Function<Integer, Integer> function = n -> (n + 1) % 3;
          List<RunOutcome> outcomes =
              sample.runProgram(
                  Rec.<Integer, Integer, Erased, Erased, List<RunOutcome>>unfold(
                      n -> Free.pure(function.apply(n)),
                      sample.row.handleUpToRec(OrderedRow.toOutcomes(sample.main))));
          Verdict verdict =
              Wp.of(
                      sample.row.createSemantics(sample.isDemonic, function.andThen(List::of)),
                      sample.main,
                      Store.INITIAL)
                  .check(end -> sample.isAcceptable(end._1(), end._2()));
          boolean expected =
              sample.quantifyOutcomes(
                  outcomes, end -> sample.isAcceptable(end.value(), end.store()));
          assertFalse(
              expected ? verdict.fails() : verdict.holds(),
              () -> sample + ": " + outcomes + " " + verdict);
          return getLabel(verdict);
        },
        "holds",
        "fails");
  }

  @Property(seed = "82", tries = 10)
  void fuelAgreesWithRun(@ForAll long seed, @ForAll @IntRange(max = 4) int fuel) {
    checkEachOrder(
        seed,
        sample -> {
          Free<Erased, List<RunOutcome>> program =
              sample.row.handleUpToRec(
                  OrderedRow.toOutcomes(
                      sample.main.flatMap(n -> Rec.call(sample.row.getMember(Effect.REC), n))));
          boolean[] hasRunOut = {false};
          // Errors that are handled before Rec are results, and a branch without fuel is a
          // forbidden error.
          List<RunOutcome> outcomes =
              sample.runProgram(
                  Rec.<Integer, Integer, Erased, Erased, List<RunOutcome>>fuel(
                          fuel, sample.body, program)
                      .map(
                          end -> {
                            hasRunOut[0] |= end.isLeft();
                            return List.of(new RunOutcome(end.isLeft(), 0, Store.INITIAL));
                          }));
          Verdict verdict =
              Fuel.terminatesIn(
                  sample.createInnerSemantics(), sample.body, program, Store.INITIAL, fuel);
          boolean isEveryBranchRequired =
              sample.isDemonic || !sample.row.dropThroughRec().effects().contains(Effect.NONDET);
          boolean expected =
              sample.quantifyOutcomes(outcomes, end -> true)
                  && !(isEveryBranchRequired && hasRunOut[0]);
          assertFalse(
              expected ? verdict.fails() : verdict.holds(),
              () -> sample + ": " + outcomes + " " + verdict);
          if (verdict.holds() && isEveryBranchRequired) {
            assertTrue(sample.finishesWithin(LONG_RUN, program), sample::toString);
          }
          return getLabel(verdict);
        },
        "holds",
        "fails");
  }

  @Property(seed = "87", tries = 300)
  void leastFuelIsTheFirstThatSuffices(@ForAll long seed) {
    Sample sample = createSampleWithRecFirst(seed);
    Free<Erased, List<RunOutcome>> program = sample.callFunction(2);
    Semantics<Erased, Store> semantics = sample.createInnerSemantics();
    try {
      List<Verdict> verdicts =
          List.rangeClosed(0L, 5L)
              .map(fuel -> Fuel.terminatesIn(semantics, sample.body, program, Store.INITIAL, fuel));
      Assume.that(!verdicts.exists(Verdict.Unknown.class::isInstance));
      Either<Verdict, Long> least = Fuel.least(semantics, sample.body, program, Store.INITIAL, 5);
      Assume.that(least.isRight() || least.getLeft().fails());
      assertEquals(verdicts.indexWhere(Verdict::holds), least.getOrElse(-1L), sample::toString);
    } catch (ArithmeticException uncaught) {
      Assume.that(false);
    }
  }

  private static Sample createSampleWithRecFirst(long seed) {
    Random random = new Random(seed);
    return new Sample(
        ORDERS.get(random.nextInt(ORDERS.size())).remove(Effect.REC).prepend(Effect.REC), random);
  }

  @Property(seed = "83", tries = 8)
  void findAgreesWithRun(@ForAll long seed) {
    checkEachOrder(
        seed,
        sample -> {
          boolean isFinished = sample.finishesWithin(SHORT_RUN, sample.callFunction(2));
          TerminationReport<Tuple2<Integer, Store>> report;
          try {
            report =
                Variant.findStateful(
                    sample.createInnerSemantics(),
                    sample.body,
                    List.of(Tuple.of(2, Store.INITIAL)),
                    Measure.of("n", Tuple2::_1));
          } catch (ArithmeticException uncaught) {
            assertFalse(isFinished, sample::toString);
            return "skipped";
          }
          if (report.kind() == Kind.DIVERGES) {
            assertFalse(isFinished, () -> sample + ": " + report);
          } else if (report.kind() == Kind.TERMINATES && !isFinished) {
            assertTrue(
                sample.finishesWithin(LONG_RUN, sample.callFunction(2)),
                () -> sample + ": " + report);
          }
          return report.kind().toString();
        },
        "terminates",
        "diverges");
  }

  @Property(seed = "84", tries = 8)
  void checkAgreesWithRun(@ForAll long seed) {
    checkEachOrder(
        seed,
        sample -> {
          boolean isFinished = sample.finishesWithin(SHORT_RUN, sample.callFunction(2));
          boolean expected = !sample.hasNonDecreasingCall;
          if (expected && !isFinished) {
            return "skipped"; // Every call so far decreases, so the run is only long.
          }
          Verdict verdict;
          try {
            verdict =
                Variant.checkStateful(
                    sample
                        .row
                        .dropBeforeRec()
                        .createSemantics(sample.isDemonic, n -> List.of(0, 1)),
                    sample.body,
                    BY_ARGUMENT,
                    List.of(Tuple.of(2, Store.INITIAL)));
          } catch (ArithmeticException afterAssumedResult) {
            return "skipped";
          }
          assertFalse(expected ? verdict.fails() : verdict.holds(), () -> sample + ": " + verdict);
          return getLabel(verdict);
        },
        "holds",
        "fails");
  }

  /** Runs a monitored program, and asserts that it stops exactly if a call does not decrease. */
  private static <V> boolean assertStopsAtNonDecreasingCall(
      Sample sample, Free<Erased, Either<V, List<RunOutcome>>> monitored) {
    boolean[] hasStopped = {false};
    sample.hasNonDecreasingCall = false;
    List<RunOutcome> outcomes =
        sample.runProgram(
            monitored.map(
                end -> {
                  hasStopped[0] |= end.isLeft();
                  return end.getOrElse(List.empty());
                }));
    assertEquals(sample.hasNonDecreasingCall, hasStopped[0], sample::toString);
    if (!hasStopped[0]) {
      assertEquals(
          outcomes,
          sample.runProgram(Rec.unfold(sample.body, sample.callFunction(2))),
          sample::toString);
    }
    return hasStopped[0];
  }

  @Property(seed = "85", tries = 8)
  void monitorsAgreeWithRun(@ForAll long seed) {
    checkEachOrder(
        seed,
        sample -> {
          assertStopsAtNonDecreasingCall(
              sample, Variant.monitor(Order.naturals(), sample.body, sample.callFunction(2)));
          // With one measure, the size-change principle demands that every call decreases it.
          return assertStopsAtNonDecreasingCall(
                  sample,
                  SizeChange.monitor(sample.body, sample.callFunction(2), Measure.of("n", n -> n)))
              ? "stopped"
              : "finished";
        },
        "stopped",
        "finished");
  }

  @Property(seed = "86", tries = 300)
  void tabledExplorationFindsTheCallsOfDirectExploration(@ForAll long seed) {
    Sample sample = createSampleWithRecFirst(seed);
    var explorer =
        new CallExplorer<Integer, Integer, Erased, Erased, Store>(
            sample.createInnerSemantics(), sample.body, call -> true, false);
    var inputs = List.of(Tuple.of(2, Store.INITIAL), Tuple.of(1, Store.INITIAL));
    CallExploration<Tuple2<Integer, Store>> direct;
    try {
      direct = explorer.exploreDirectly(inputs);
    } catch (ArithmeticException uncaught) {
      Assume.that(false);
      return;
    }
    Assume.that(!direct.hasStopped());
    var tabled = explorer.exploreDomain(inputs);
    assertFalse(tabled.hasStopped(), sample::toString);
    assertEquals(
        HashSet.ofAll(direct.graph.getEdges()),
        HashSet.ofAll(tabled.graph.getEdges()),
        sample::toString);
  }
}
