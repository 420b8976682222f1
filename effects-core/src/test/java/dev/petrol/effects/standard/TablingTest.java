package dev.petrol.effects.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import dev.petrol.effects.standard.Tabling.Counted;
import dev.petrol.effects.standard.Tabling.Weights;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TablingTest {
  private interface Rest extends Row<State<Integer>, Row<Writer<Long>, Row<Nondet, Nil>>> {}

  private interface Tabled extends Row<Rec<Integer, Integer>, Rest> {}

  private interface Body extends Function<Integer, Free<Tabled, Integer>> {}

  private static final Member<Tabled, Rec<Integer, Integer>> REC = Member.first();
  private static final Member<Tabled, State<Integer>> STATE = Member.second();
  private static final Member<Tabled, Writer<Long>> COST = Member.third();
  private static final Member<Tabled, Nondet> NONDET = Member.fourth();

  /**
   * Generates a program with results and states below 3, whose calls have arguments below {@code
   * limit}.
   */
  private static Free<Tabled, Integer> generateProgram(long seed, int depth, int limit) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    long next = random.nextLong();
    int n = random.nextInt(3);
    Function<Integer, Free<Tabled, Integer>> rest =
        v -> generateProgram(next + v, depth - 1, limit);
    return switch (depth == 0 ? 0 : random.nextInt(12)) {
      case 0 -> Free.pure(n);
      case 1 -> n == 0 ? Nondet.fail(NONDET) : Free.pure(n);
      case 2 -> State.get(STATE).flatMap(rest);
      case 3 -> State.put(STATE, n).then(rest.apply(0));
      case 4, 5 -> Writer.tell(COST, n - 1L).then(rest.apply(0));
      case 6, 7, 8 -> Nondet.oneOf(NONDET, List.of(0, 1)).flatMap(rest);
      default -> limit == 0 ? Free.pure(n) : Rec.call(REC, random.nextInt(limit)).flatMap(rest);
    };
  }

  /** Returns each answer of {@code program} with its final state and its cost. */
  private static <A> List<Tuple2<Tuple2<A, Integer>, Long>> collectAnswers(Free<Rest, A> program) {
    return Free.run(Nondet.toList(Writer.fold(0L, Long::sum, State.run(0, program))));
  }

  private static Free<Tabled, Integer> discardCosts(Free<Tabled, Integer> program) {
    return Writer.run(COST.intercept(program)).map(Tuple2::_1);
  }

  @Property(seed = "71", tries = 400)
  void withoutCyclesItAgreesWithUnfolding(@ForAll long seed) {
    Body body = n -> generateProgram(seed + n, 4, n);
    Free<Tabled, Integer> program = generateProgram(~seed, 4, 3);
    Map<Tuple2<Integer, Integer>, List<Long>> costs =
        collectAnswers(Rec.unfold(body, program))
            .groupBy(Tuple2::_1)
            .mapValues(all -> all.map(Tuple2::_2));
    var tabling = Tabling.of(NONDET, body).withState(STATE);

    assertEquals(
        collectAnswers(Rec.unfold(body, program)).toSet(),
        collectAnswers(tabling.all(program)).toSet());
    assertEquals(
        costs.keySet().toList().sorted(),
        collectAnswers(tabling.all(discardCosts(program))).map(Tuple2::_1).sorted());
    assertEquals(
        costs.mapValues(all -> BigInteger.valueOf(all.size())),
        collectAnswers(tabling.count(discardCosts(program)))
            .toMap(
                end -> Tuple.of(end._1()._1().value(), end._1()._2()),
                end -> end._1()._1().derivationCount().get()));
    var best = collectAnswers(tabling.best(COST, Weights.costs(), program));
    assertEquals(costs.mapValues(all -> all.min().get()).toList().sorted(), best.sorted());
    assertEquals(best.map(Tuple2::_2).sorted(), best.map(Tuple2::_2));
    var untracked = Tabling.of(NONDET, body).best(COST, Weights.costs(), program);
    assertEquals(
        costs.mapValues(all -> all.min().get()),
        collectAnswers(untracked)
            .groupBy(Tuple2::_1)
            .mapValues(all -> all.map(Tuple2::_2).min().get()));
  }

  /** The reference starts with no answers, and reruns every body until it reaches a fixed point. */
  @Property(seed = "72", tries = 200)
  void withCyclesItFindsTheLeastFixedPoint(@ForAll long seed) {
    Body body = n -> discardCosts(generateProgram(seed + n, 4, 3));
    List<Tuple2<Integer, Integer>> calls = List.range(0, 3).crossProduct().toList();
    Map<Tuple2<Integer, Integer>, List<Tuple2<Integer, Integer>>> approximation =
        calls.toMap(call -> call, call -> List.empty());
    for (Object before = null; !approximation.equals(before); ) {
      var assumed = approximation;
      Body lookUp =
          n ->
              State.get(STATE)
                  .flatMap(s -> Nondet.oneOf(NONDET, assumed.get(Tuple.of(n, s)).get()))
                  .flatMap(out -> State.put(STATE, out._2()).map(done -> out._1()));
      before = approximation;
      approximation =
          calls.toMap(
              call -> call,
              call ->
                  collectAnswers(
                          Rec.unfold(
                              lookUp, State.put(STATE, call._2()).then(body.apply(call._1()))))
                      .map(Tuple2::_1)
                      .distinct()
                      .sorted());
    }
    assertEquals(
        approximation.get(Tuple.of(0, 0)).get(),
        collectAnswers(Tabling.of(NONDET, body).withState(STATE).all(Rec.call(REC, 0)))
            .map(Tuple2::_1)
            .sorted());
  }

  /** sum = sum sum / letter, whose value is its bracketing. */
  private static Free<Parsing<Unit, String, Integer>, String> parseSum(Unit rule) {
    Free<Parsing<Unit, String, Integer>, String> self = Rec.call(Parsing.rec(), rule);
    Member<Parsing<Unit, String, Integer>, Nondet> nondet = Parsing.nondet();
    return Nondet.choice(
        nondet,
        self.zip(self, (left, right) -> "(" + left + right + ")"),
        Symbol.next(Parsing.symbol(), nondet).map(Character::toString));
  }

  @Test
  void leftRecursiveParserTerminatesAndCountsMergedAnswers() {
    Member<Parsing<Unit, String, Integer>, Nondet> nondet = Parsing.nondet();
    Member<Parsing<Unit, String, Integer>, Symbol<Integer>> input = Parsing.symbol();
    var whole = parseSum(Unit.UNIT).zip(Symbol.end(input, nondet), (tree, end) -> tree);
    var tabling = Tabling.of(nondet, TablingTest::parseSum).withInput(input);

    assertEquals(
        List.of("((ab)c)", "(a(bc))"),
        Nondet.all(Symbol.overText("abc", tabling.all(whole))).toList().sorted());
    var counted = tabling.mergingBy(tree -> 0).count(whole.map(tree -> 0));
    assertEquals(
        List.of(new Counted<>(0, Option.some(new BigInteger("680425371729975800390")))),
        Nondet.all(Symbol.overText("a".repeat(40), counted)).toList());
  }

  @Test
  void countsOnlyCycleDependentAnswersAsInfinite() {
    Body body =
        n ->
            n == 0
                ? Nondet.choice(NONDET, Free.pure(0), Rec.call(REC, 0))
                : Nondet.choice(NONDET, Rec.call(REC, 0), Nondet.oneOf(NONDET, List.of(0, 1, 1)));
    assertEquals(
        List.of(new Counted<>(0, Option.none()), new Counted<>(1, Option.some(BigInteger.TWO))),
        collectAnswers(Tabling.of(NONDET, body).count(Rec.call(REC, 1))).map(end -> end._1()._1()));
  }

  private static Free<Tabled, Integer> withCost(long cost, Free<Tabled, Integer> program) {
    return Writer.tell(COST, cost).then(program);
  }

  @Test
  void doesNotReturnSupersededAnswer() {
    Body body =
        n ->
            n == 0
                ? Nondet.choice(NONDET, withCost(1, Free.pure(10)), withCost(-9, Rec.call(REC, 1)))
                : n == 1 ? withCost(5, Free.pure(20)) : Rec.call(REC, 0);
    var best =
        Tabling.of(NONDET, body).mergingBy(n -> 0).best(COST, Weights.costs(), Rec.call(REC, 2));
    assertEquals(List.of(Tuple.of(Tuple.of(20, 0), -4L)), collectAnswers(best));
  }

  @Test
  void rejectsNegativeCycleAndAcceptsZeroCostCycle() {
    Function<Long, Free<Rest, Integer>> runWithCycleCost =
        cost -> {
          Body body = n -> Nondet.choice(NONDET, Free.pure(7), withCost(cost, Rec.call(REC, n)));
          return Tabling.of(NONDET, body).best(COST, Weights.costs(), Rec.call(REC, 3));
        };
    assertEquals(List.of(Tuple.of(Tuple.of(7, 0), 0L)), collectAnswers(runWithCycleCost.apply(0L)));
    assertEquals(
        "the call with argument 3 has no best answer: each iteration of a cycle improves its weight",
        assertThrows(ArithmeticException.class, () -> collectAnswers(runWithCycleCost.apply(-1L)))
            .getMessage());
  }

  @Test
  void theGreatestProductIsTheBestProbability() {
    Weights<Double> weights = Weights.probabilities();
    assertEquals(0.125, List.of(0.5, 0.25).fold(weights.unit(), weights.combine()));
    assertEquals(List.of(0.5, 0.25), List.of(0.25, 0.5).sorted(weights.order()));
  }

  @Test
  void severalStatesAreTrackedTogether() {
    interface TwoVariables
        extends Row<
            Rec<Integer, Integer>, Row<State<Integer>, Row<State<String>, Row<Nondet, Nil>>>> {}
    Member<TwoVariables, Rec<Integer, Integer>> rec = Member.first();
    Member<TwoVariables, State<Integer>> number = Member.second();
    Member<TwoVariables, State<String>> word = Member.third();
    Member<TwoVariables, Nondet> nondet = Member.fourth();
    Function<Integer, Free<TwoVariables, Integer>> body =
        n -> Nondet.choice(nondet, State.put(number, 1), State.put(word, "b")).map(done -> n);
    var all =
        Tabling.of(nondet, body)
            .withState(number)
            .tracking(State.get(word), it -> State.put(word, it))
            .all(Rec.call(rec, 5));
    assertEquals(
        "List(((5, 1), a), ((5, 0), b))",
        Nondet.all(State.run("a", State.run(0, all))).toList().toString());
  }

  private interface LoggedCalls
      extends Row<Rec<Integer, Integer>, Row<Nondet, Row<Writer<Integer>, Nil>>> {}

  @Test
  void bodyWritesToSharedLogOnceForAllCallers() {
    Member<LoggedCalls, Rec<Integer, Integer>> rec = Member.first();
    Member<LoggedCalls, Nondet> nondet = Member.second();
    Member<LoggedCalls, Writer<Integer>> log = Member.third();
    Function<Integer, Free<LoggedCalls, Integer>> body =
        n ->
            Writer.tell(log, n)
                .then(Nondet.choice(nondet, Free.pure(n), Rec.call(rec, (n + 1) % 3)));
    var program = Nondet.choice(nondet, Rec.call(rec, 0), Rec.call(rec, 1));
    assertEquals(
        Tuple.of(List.of(0, 1, 2), List.of(0, 1, 2)),
        Free.run(Writer.run(Nondet.toList(Tabling.of(nondet, body).all(program)))));
  }

  private interface Forking extends Row<Rec<Integer, Boolean>, Row<Nondet, Row<Nondet, Nil>>> {}

  @Test
  void eachCallerRepeatsAnOperationOfItsCallee() {
    Member<Forking, Rec<Integer, Boolean>> rec = Member.first();
    Member<Forking, Nondet> inner = Member.second();
    Member<Forking, Nondet> outer = Member.third();
    var twice = Rec.call(rec, 0).zip(Rec.call(rec, 0), (a, b) -> a + " " + b);
    var all = Tabling.of(inner, (Integer n) -> Nondet.flip(outer)).all(twice);
    assertEquals(
        List.of("true true", "true false", "false true", "false false").map(List::of),
        Nondet.all(Nondet.toList(all)).toList());
  }

  private interface Flipping extends Row<Rec<Integer, Boolean>, Row<Toss, Row<Nondet, Nil>>> {}

  private record Toss() implements Operation<Toss, Boolean> {}

  @Test
  void operationThatBecomesChoiceGivesAllAnswersOfUnfold() {
    Member<Flipping, Rec<Integer, Boolean>> rec = Member.first();
    Member<Flipping, Toss> coin = Member.second();
    Member<Flipping, Nondet> nondet = Member.third();
    Member<Row<Toss, Row<Nondet, Nil>>, Nondet> outer = Member.second();
    Handler<Toss, Row<Nondet, Nil>, Unit, String, String> flipping =
        Handler.of((toss, none) -> Reply.substitute((Toss) toss, Nondet.flip(outer), none));
    var twice = Rec.call(rec, 0).zip(Rec.call(rec, 0), (a, b) -> a + " " + b);
    var all = Tabling.of(nondet, (Integer n) -> coin.perform(new Toss())).all(twice);
    assertEquals(
        List.of("true true", "true false", "false true", "false false"),
        Nondet.all(flipping.handle(Unit.UNIT, all)).toList());
  }

  @Test
  void refusesUntrackedSharedState() {
    var all = Tabling.of(NONDET, (Integer n) -> State.get(STATE)).all(Rec.call(REC, 0));
    var shared = Writer.run(State.run(0, Nondet.toList(Row.promoteThird(all))));
    var thrown = assertThrows(UnsupportedOperationException.class, () -> Free.run(shared));
    assertTrue(thrown.getMessage().startsWith("Tabling cannot perform Get[] on a State"));
  }

  @Test
  void longCallChainIsStackSafe() {
    Function<Integer, Free<RecursiveSearch<Integer, Integer>, Integer>> depth =
        n ->
            n == 0
                ? Free.pure(0)
                : Rec.call(RecursiveSearch.<Integer, Integer>rec(), n - 1).map(d -> d + 1);
    var counted = Tabling.of(RecursiveSearch.nondet(), depth).count(depth.apply(20_000));
    assertEquals(
        List.of(new Counted<>(20_000, Option.some(BigInteger.ONE))), Nondet.all(counted).toList());
  }

  @Test
  void interruptCancelsSearchWithInfinitelyManyAnswers() {
    Body naturals =
        n ->
            Nondet.choice(NONDET, Free.pure(0), Rec.call(REC, n))
                .map(
                    m -> {
                      if (m == 100) {
                        Thread.currentThread().interrupt();
                      }
                      return m + 1;
                    });
    var all = Tabling.of(NONDET, naturals).all(Rec.call(REC, 0));
    assertThrows(CancellationException.class, () -> collectAnswers(all));
    assertTrue(Thread.interrupted());
  }
}
