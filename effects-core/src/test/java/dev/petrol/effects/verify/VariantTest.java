package dev.petrol.effects.verify;

import static dev.petrol.effects.verify.Transformers.ptAll;
import static dev.petrol.effects.verify.Transformers.ptParse;
import static dev.petrol.effects.verify.Transformers.ptRec;
import static dev.petrol.effects.verify.Transformers.ptRecStateful;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VariantTest {
  private static final List<Integer> NODES = List.range(0, 5);
  private static final Semantics<Row<Nondet, Nil>, Unit> DEMONIC = Semantics.of(ptAll());
  private static final Semantics<RecursiveSearch<Integer, Unit>, Unit> CALLS_RETURN =
      DEMONIC.prepend(ptRec((Integer node) -> List.of(Unit.UNIT)));

  /** A function that may call along any edge of a random graph, or return. */
  private static Function<Integer, Free<RecursiveSearch<Integer, Unit>, Unit>>
      generateGraphTraversal(long seed) {
    Random random = new Random(seed);
    List<List<Integer>> edges =
        NODES.map(from -> NODES.filter(to -> random.nextInt(to < from ? 2 : 12) == 0));
    Member<RecursiveSearch<Integer, Unit>, Nondet> nondet = RecursiveSearch.nondet();
    return node ->
        Nondet.choice(
            nondet,
            Free.unit(),
            Nondet.oneOf(nondet, edges.get(node))
                .flatMap(to -> Rec.call(RecursiveSearch.rec(), to)));
  }

  @Property(seed = "61", tries = 300)
  void theCheckerAgreesWithTheMonitorAndAVariantBoundsTheFuel(@ForAll long seed) {
    var body = generateGraphTraversal(seed);
    boolean checked = Variant.check(CALLS_RETURN, body, Order.naturals(), NODES).holds();
    boolean monitored =
        NODES.forAll(
            node ->
                Nondet.all(Variant.monitor(Order.naturals(), body, performCall(node)))
                    .forAll(Either::isRight));
    assertEquals(checked, monitored);
    assertTrue(
        !checked || NODES.forAll(n -> Fuel.terminatesIn(DEMONIC, body, body.apply(n), n).holds()));
  }

  private static Free<RecursiveSearch<Integer, Unit>, Unit> performCall(int node) {
    return Rec.call(RecursiveSearch.rec(), node);
  }

  @Property(seed = "62", tries = 300)
  void minimumFuelIsVariantExactlyWhenFuelSuffices(@ForAll long seed) {
    var body = generateGraphTraversal(seed);
    List<Either<Verdict, Long>> fuel = NODES.map(n -> Fuel.least(DEMONIC, body, body.apply(n), 5));
    Order<Integer> byFuel = Order.by(node -> fuel.get(node).getOrElse(6L));
    assertEquals(
        fuel.forAll(Either::isRight), Variant.check(CALLS_RETURN, body, byFuel, NODES).holds());
  }

  private static final Member<Parsing<String, Unit, Integer>, Nondet> CHOICE = Parsing.nondet();
  private static final Free<Parsing<String, Unit, Integer>, Unit> LETTER =
      Symbol.next(Parsing.symbol(), CHOICE).then(Free.unit());

  /** right = letter right | empty; left = left letter | empty. */
  private static Free<Parsing<String, Unit, Integer>, Unit> getRuleBody(String name) {
    Free<Parsing<String, Unit, Integer>, Unit> self = Rec.call(Parsing.rec(), name);
    return Nondet.choice(
        CHOICE, name.equals("left") ? self.then(LETTER) : LETTER.then(self), Free.unit());
  }

  @Test
  void stateDistinguishesLeftFromRightRecursion() {
    Semantics<Parsing<String, Unit, Integer>, Cursor<Integer>> semantics =
        Semantics.of(
            ptRecStateful(
                (name, cursor) ->
                    List.rangeClosed(0, cursor.remaining())
                        .map(n -> Tuple.of(Unit.UNIT, cursor.at(cursor.position() + n)))),
            ptParse(),
            ptAll());
    Order<Tuple2<String, Cursor<Integer>>> order = Order.by(call -> call._2().remaining());
    Function<String, Verdict> check =
        name ->
            Variant.checkStateful(
                semantics,
                VariantTest::getRuleBody,
                order,
                List.of(Tuple.of(name, Cursor.overText("ab"))));
    check.apply("right").assertHolds();
    assertEquals(
        "a call's measure (2) is not below its caller's (2)",
        ((Verdict.Fails) check.apply("left")).reason());
  }

  private static Either<Variant.Violation<Tuple2<String, Integer>>, Unit> runMonitored(
      String name, String text) {
    Order<Tuple2<String, Integer>> order = Order.by(call -> text.length() - call._2());
    Member<Row<Symbol<Integer>, Row<Nondet, Nil>>, Symbol<Integer>> symbol = Member.first();
    Free<Parsing<String, Unit, Integer>, Unit> start = Rec.call(Parsing.rec(), name);
    var run =
        Variant.monitorStateful(order, Symbol.position(symbol), VariantTest::getRuleBody, start);
    return Nondet.all(Symbol.overText(text, run)).head();
  }

  @Test
  void monitorStopsAtFirstViolationAndReportsCallChain() {
    assertEquals(
        "the last call is not below its caller:\n  (left, 0)\n  (left, 0)",
        runMonitored("left", "ab").getLeft().toString());
    assertTrue(runMonitored("right", "a".repeat(300_000)).isRight());
  }

  @Test
  void monitorPopsReturnedCalls() {
    Function<Integer, Free<RecursiveSearch<Integer, Unit>, Unit>> body =
        n -> n == 5 ? performCall(1).then(performCall(4)) : n == 4 ? performCall(4) : Free.unit();
    assertEquals(
        List.of(5, 4, 4),
        Nondet.all(Variant.monitor(Order.naturals(), body, performCall(5)))
            .head()
            .getLeft()
            .chain());
  }

  /** Each node calls up to two others, and the first result chooses the second callee. */
  @Property(seed = "63", tries = 300)
  void checkAgreesWithMonitorOnClosedDomainDespiteWrongAssumption(@ForAll long seed) {
    Random random = new Random(seed);
    Function<Integer, Integer> callee =
        from -> from == 0 || random.nextInt(5) == 0 ? from : random.nextInt(from);
    List<List<Integer>> edges = NODES.map(from -> List.fill(4, () -> callee.apply(from)));
    Member<Recursion<Integer, Integer>, Rec<Integer, Integer>> rec = Recursion.rec();
    Function<Integer, Free<Recursion<Integer, Integer>, Integer>> body =
        node ->
            node == 0
                ? Free.pure(1)
                : Rec.call(rec, edges.get(node).last())
                    .flatMap(r -> r == 0 ? Free.pure(0) : Rec.call(rec, edges.get(node).get(r)))
                    .map(r -> (r + node) % 3);
    Semantics<Recursion<Integer, Integer>, Unit> wrong =
        Semantics.of(ptRec((Integer node) -> List.of(0)));

    assertEquals(
        NODES.forAll(
            node ->
                Free.run(Variant.monitor(Order.naturals(), body, Rec.call(rec, node))).isRight()),
        Variant.check(wrong, body, Order.naturals(), NODES.reverse()).holds());
  }
}
