package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptAny;
import static dev.petrol.effects.verify.Transformers.ptParse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Cursor;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Rows.Recursion;
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.verify.TerminationReport.Kind;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import io.vavr.control.Either;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TerminationReportTest {
  private interface Unary extends Function<Integer, Free<Recursion<Integer, Integer>, Integer>> {}

  private static final Semantics<Nil, Unit> PURE = Semantics.empty();
  private static final Semantics<Row<Nondet, Nil>, Unit> DEMONIC = Semantics.of(ptAll());
  private static final Measure<Integer> IDENTITY = Measure.of("n", n -> n);
  private static final Measure<Tuple2<Integer, Integer>> M = Measure.of("m", Tuple2::_1);
  private static final Measure<Tuple2<Integer, Integer>> N = Measure.of("n", Tuple2::_2);

  private static Free<Recursion<Integer, Integer>, Integer> performCall(int n) {
    return Rec.call(Recursion.rec(), n);
  }

  private static Free<Recursion<Tuple2<Integer, Integer>, Integer>, Integer> performCall(
      int m, int n) {
    return Rec.call(Recursion.rec(), Tuple.of(m, n));
  }

  private static Free<Recursion<Tuple2<Integer, Integer>, Integer>, Integer> ackermann(
      Tuple2<Integer, Integer> arguments) {
    int m = arguments._1();
    int n = arguments._2();
    return m == 0
        ? Free.pure(n + 1)
        : n == 0
            ? performCall(m - 1, 1)
            : performCall(m, n - 1).flatMap(inner -> performCall(m - 1, inner));
  }

  private static List<Tuple2<Integer, Integer>> createPairs(int limit) {
    return List.range(0, limit).crossProduct().toList();
  }

  @Test
  void findsAckermannVariantThatHoldsBeyondDomain() {
    var report = Variant.find(PURE, TerminationReportTest::ackermann, createPairs(4), N, M);

    report.assertTerminates();
    assertEquals("Every call is below its caller by (m, n).", report.reason());
    assertEquals(16, report.bound().inputs());
    assertEquals(
        125,
        Free.run(
                Variant.monitor(
                    report.variant().get(), TerminationReportTest::ackermann, performCall(3, 4)))
            .get());
  }

  @Test
  void euclidNeedsOneMeasure() {
    Function<Tuple2<Integer, Integer>, Free<Recursion<Tuple2<Integer, Integer>, Integer>, Integer>>
        gcd =
            arguments ->
                arguments._2() == 0
                    ? Free.pure(arguments._1())
                    : performCall(arguments._2(), arguments._1() % arguments._2());
    assertEquals(
        "Every call is below its caller by (n).",
        Variant.find(PURE, gcd, createPairs(20), M, N).reason());
  }

  private interface Binary
      extends Function<
          Tuple2<Integer, Integer>, Free<Recursion<Tuple2<Integer, Integer>, Integer>, Integer>> {}

  /**
   * Asserts that {@code body} has the variant {@code expected}, which also holds far beyond the
   * domain.
   */
  private static void assertFindsVariant(String expected, Binary body, int largeM, int largeN) {
    var report = Variant.find(PURE, body, createPairs(12), M, N);
    assertEquals("Every call is below its caller by " + expected + ".", report.reason());
    assertTrue(
        Free.run(Variant.monitor(report.variant().get(), body, performCall(largeM, largeN)))
            .isRight());
  }

  @Test
  void findsLinearVariants() {
    Binary countUp = at -> at._1() >= at._2() ? Free.pure(0) : performCall(at._1() + 1, at._2());
    Binary countUpByTwo =
        at -> at._1() >= at._2() ? Free.pure(0) : performCall(at._1() + 2, at._2());
    Binary countDownByTwo = at -> at._1() <= 0 ? Free.pure(0) : performCall(at._1() - 2, at._2());
    Binary swap = at -> at._1() == 0 ? Free.pure(0) : performCall(at._2(), at._1() - 1);
    Binary bisect =
        at -> {
          int middle = (at._1() + at._2()) / 2;
          return at._1() > at._2()
              ? Free.pure(0)
              : performCall(at._1(), middle - 1).then(performCall(middle + 1, at._2()));
        };

    assertFindsVariant("(n - m)", countUp, 3, 500);
    assertFindsVariant("(n - m + 1)", countUpByTwo, 3, 500);
    assertFindsVariant("(m + 1)", countDownByTwo, 501, 0);
    assertFindsVariant("(m + n)", swap, 300, 500);
    assertFindsVariant("(n - m + 1)", bisect, 3, 500);
  }

  @Test
  void findsVariantOfMcCarthy91() {
    Unary mcCarthy =
        n ->
            n > 100
                ? Free.pure(n - 10)
                : performCall(n + 11).flatMap(TerminationReportTest::performCall);
    var report = Variant.find(PURE, mcCarthy, List.range(0, 120), IDENTITY);
    assertEquals("Every call is below its caller by (111 - n).", report.reason());
    assertEquals(
        91, Free.run(Variant.monitor(report.variant().get(), mcCarthy, performCall(-500))).get());
  }

  @Test
  void findsSizeChangeArgumentWhereNoLinearVariantExists() {
    Binary duplicate =
        at ->
            at._1() == 0 || at._2() == 0
                ? Free.pure(0)
                : performCall(at._1() - 1, at._1() - 1).then(performCall(at._2() - 1, at._2() - 1));
    var report = Variant.find(PURE, duplicate, createPairs(10), M, N);

    assertEquals(
        "terminates on the 100 inputs checked. Every chain of calls descends by the size-change principle on (m, n).",
        report.toString().lines().findFirst().orElseThrow());
    assertTrue(report.variant().isEmpty());
    assertEquals(Kind.UNKNOWN, Variant.find(PURE, duplicate, createPairs(10), M).kind());
  }

  @Test
  void witnessIsAbbreviatedOrPrintedByFormatter() {
    Function<String, Free<Recursion<String, Unit>, Unit>> loop =
        text -> Rec.call(Recursion.rec(), text);
    var report = Variant.find(PURE, loop, List.of("a" + "b".repeat(10_000) + "c"));

    assertEquals(
        "On %1$s, the call %1$s leads to itself."
            .formatted("a" + "b".repeat(49) + " ... " + "b".repeat(49) + "c"),
        report.reason());
    assertEquals(
        "diverges. On 10002, the call 10002 leads to itself.\n%s\nwitness:\n  10002\n  10002"
            .formatted(report.bound()),
        report.format(text -> String.valueOf(text.length())));
  }

  @Test
  void prefersMeasureThatOrdersMoreCalls() {
    Unary down = n -> n == 0 ? Free.pure(0) : performCall(n - 1);
    var report = Variant.find(PURE, down, List.of(4), Measure.of("half", n -> n / 2), IDENTITY);
    assertEquals(
        """
        terminates on the 1 input checked. Every call is below its caller by (n).
        checked 1 input in %d steps, to a depth of 5"""
            .formatted(report.bound().steps()),
        report.toString());
  }

  @Test
  void reportsCounterexampleForEachUnusableMeasure() {
    Unary collatz = n -> n == 1 ? Free.pure(0) : performCall(n % 2 == 0 ? n / 2 : 3 * n + 1);
    var report =
        Variant.find(
            PURE,
            collatz,
            List.of(3),
            Measure.of("above 4", n -> n == 3 || n > 4 ? 1 : 0),
            Measure.of("zero", n -> 0),
            IDENTITY,
            Measure.of("-1 at the end", n -> n == 1 ? -1 : 0));
    assertEquals(
        """
        unknown. Every run ended, but no order of the measures is a variant.
        %s
        no measure can come after (above 4):
          zero stays at 0 when 3 calls 10
          n rises from 3 to 10 when 3 calls 10
          -1 at the end falls from 0 to -1 when 2 calls 1"""
            .formatted(report.bound()),
        report.toString());
    assertTrue(report.variant().isEmpty());
    assertThrows(AssertionError.class, report::assertTerminates);
  }

  @Test
  void findsResultDependentCycleWithWitness() {
    Unary body =
        n ->
            n == 0
                ? Free.pure(1000)
                : performCall(n - 1).flatMap(r -> performCall(r == 1000 ? n : 0));
    var report = Variant.find(PURE, body, List.of(0, 3), IDENTITY);
    assertEquals(List.of(3, 2, 1, 1), report.witness());
    assertEquals(
        """
        diverges. On 3, the call 1 leads to itself.
        %s
        witness:
          3
          2
          1
          1"""
            .formatted(report.bound()),
        report.toString());
  }

  @Test
  void reportsCycleWithInfinitelyManyResultsEarly() {
    Function<Integer, Free<RecursiveSearch<Integer, Integer>, Integer>> naturals =
        n ->
            Nondet.choice(
                RecursiveSearch.nondet(),
                Free.pure(0),
                Rec.call(RecursiveSearch.<Integer, Integer>rec(), n).map(m -> m + 1));
    var report = Variant.find(DEMONIC, naturals, List.of(0), IDENTITY);
    assertEquals(List.of(0, 0), report.witness());
    assertTrue(report.bound().steps() < 100, report::toString);
  }

  @Test
  void infiniteDescentIsUnknownAndDoesNotMaskCycle() {
    Unary body = n -> performCall(n == 7 ? 7 : n - 1);
    var descent = Variant.find(PURE.withSteps(1_000), body, List.of(0), IDENTITY);
    assertEquals(
        """
        unknown. Not every call was followed: the budget of 1000 steps ran out.
        checked 1 input in 1000 steps
        no measure can come first:
          n falls from 0 to -1 when 0 calls -1""",
        descent.toString());
    assertEquals(Kind.DIVERGES, Variant.find(PURE.withSteps(1_000), body, List.of(0, 7)).kind());
  }

  @Test
  void emptyOrInfiniteDomainIsUnknown() {
    Unary constant = Free::pure;
    assertEquals("The domain is empty.", Variant.find(PURE, constant, List.empty()).reason());
    var infinite = Variant.find(PURE.withSteps(1_000), constant, Stream.from(0));
    assertEquals(Kind.UNKNOWN, infinite.kind());
    assertEquals(50, infinite.bound().inputs());
    var one = Variant.find(PURE, constant, List.of(1));
    assertEquals("No input leads to a call.", one.reason());
    assertEquals(List.of(0L), one.variant().get().measure(1));
  }

  @Test
  void interruptOrUndecidedGoalIsUnknown() {
    Unary interrupting =
        n -> {
          Thread.currentThread().interrupt();
          return Free.pure(n);
        };
    var report = Variant.find(PURE, interrupting, List.of(1));
    assertTrue(Thread.interrupted());
    assertEquals("Not every call was followed: the check was interrupted.", report.reason());

    Transformer<Nondet, Unit> undecided = (command, state) -> Goal.unknown("no idea");
    Semantics<Row<Nondet, Nil>, Unit> undecidedSemantics = Semantics.of(undecided);
    Function<Integer, Free<RecursiveSearch<Integer, Boolean>, Boolean>> flip =
        n -> Nondet.flip(RecursiveSearch.nondet());
    assertEquals(
        "Not every call was followed: no idea.",
        Variant.find(undecidedSemantics, flip, List.of(1)).reason());
  }

  @Test
  void stateDistinguishesLeftFromRightRecursionUnderAngelicChoice() {
    Member<Parsing<String, Unit, Integer>, Nondet> nondet = Parsing.nondet();
    var letter = Symbol.next(Parsing.<String, Unit, Integer>symbol(), nondet).then(Free.unit());
    Function<String, Free<Parsing<String, Unit, Integer>, Unit>> rule =
        name -> {
          Free<Parsing<String, Unit, Integer>, Unit> self = Rec.call(Parsing.rec(), name);
          return Nondet.choice(
              nondet, Free.unit(), name.equals("left") ? self.then(letter) : letter.then(self));
        };
    Semantics<Row<Symbol<Integer>, Row<Nondet, Nil>>, Cursor<Integer>> reading =
        Semantics.of(ptParse(), ptAny());
    Function<String, Kind> kind =
        name ->
            Variant.findStateful(
                    reading,
                    rule,
                    List.of(Tuple.of(name, Cursor.overText("ab"))),
                    Measure.of("input left", arguments -> arguments._2().remaining()))
                .kind();
    assertEquals(List.of(Kind.TERMINATES, Kind.DIVERGES), List.of("right", "left").map(kind));
  }

  @Property(seed = "73", tries = 300)
  void agreesWithFuelAndExhaustiveOrderSearch(@ForAll long seed) {
    Random random = new Random(seed);
    List<Integer> nodes = List.range(0, 5);
    List<List<Integer>> edges =
        nodes.map(from -> nodes.filter(to -> random.nextInt(to < from ? 4 : 30) == 0));
    List<Measure<Integer>> measures =
        List.fill(3, () -> nodes.map(node -> random.nextInt(3) + node / 2))
            .map(sizes -> Measure.of(sizes.toString(), sizes::get));
    Function<Integer, Free<RecursiveSearch<Integer, Unit>, Unit>> body =
        node ->
            Nondet.oneOf(RecursiveSearch.<Integer, Unit>nondet(), edges.get(node))
                .flatMap(to -> Rec.call(RecursiveSearch.rec(), to));
    Function<Order<Integer>, Boolean> isVariant =
        order -> nodes.forAll(from -> edges.get(from).forAll(to -> order.isBelow(to, from)));

    var report =
        Variant.find(DEMONIC, body, nodes, measures.get(0), measures.get(1), measures.get(2));

    assertEquals(
        nodes.exists(node -> Fuel.terminatesIn(DEMONIC, body, body.apply(node), 5).fails()),
        report.kind() == Kind.DIVERGES);
    assertTrue(
        !measures
                .permutations()
                .map(
                    some ->
                        some.map(measure -> Order.<Integer>by(measure.size()))
                            .reduceLeft(Order::then))
                .exists(isVariant::apply)
            || report.variant().isDefined());
    assertTrue(report.variant().forAll(isVariant::apply));
    assertTrue(
        report.kind() != Kind.TERMINATES
            || report.variant().isDefined()
            || nodes.forAll(
                node ->
                    Nondet.all(
                            SizeChange.monitor(
                                body,
                                Rec.call(RecursiveSearch.rec(), node),
                                measures.get(0),
                                measures.get(1),
                                measures.get(2)))
                        .forAll(Either::isRight)));
  }
}
