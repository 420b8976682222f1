package dev.petrol.examples.amb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.effects.verify.TerminationReport.Kind;
import dev.petrol.parsing.result.Result;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmbInterpreterTest {
  private static final String FACTORIAL =
      "letrec fact n = if n == 0 then 1 else n * fact (n - 1) in ";
  private static final String COUNTER = "let r = ref 0 in amb(1, 2, 3); r := !r + 1";

  private static AmbInterpreter parseProgram(String source) {
    return AmbInterpreter.parse(source).uniqueOrThrow();
  }

  private static String formatSorted(Iterable<?> results) {
    return List.ofAll(results).map(String::valueOf).sorted().mkString(" ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 - 2 - 3 * 2 / 4 # a comment | Right(7)",
        FACTORIAL + "fact 21 | Right(51090942171709440000)",
        "let x = 1 in let f = fun y -> x + y in let x = 10 in f x | Right(11)",
        "let twice = fun f -> fun x -> f (f x) in twice (fun n -> n * n) 3 | Right(81)",
        "let r = ref 1 in let s = ref 2 in r := !r + !s; !r * !s | Right(6)",
        "letrec f n = if n then f (n - 1) else raise 7 in try f 3 catch e -> e + 1 | Right(8)",
        "let r = ref 0 in try r := 5; raise 0 catch e -> !r | Right(5)",
        "try (try raise 1 catch e -> raise (e + 1)) catch e -> raise (e * 10) | Left(20)",
        "let x = amb(1, 2, 3) in if 1 < x then x else amb() | Right(2) Right(3)",
        "try 6 / amb(0, 2) catch e -> 0 | Right(0) Right(3)",
        "amb(x, 1 2, !1, 1 + ref 0) | Left(not a function) Left(not a reference)"
            + " Left(not an integer) Left(unbound variable x)",
      })
  void allSemanticsAgree(String source, String expected) {
    AmbInterpreter program = parseProgram(source);
    var results = program.runAll();
    assertEquals(expected, formatSorted(results));
    assertEquals(results.headOption(), program.run());
    assertEquals(results.map(Option::some), program.runWithFuel(100));
    var abstractResults = program.analyse();
    for (var result : results) {
      var widened = result.bimap(AmbInterpreterTest::widenValue, AmbInterpreterTest::widenValue);
      assertTrue(
          abstractResults.contains(result) || abstractResults.contains(widened),
          abstractResults + " must cover " + result);
    }
  }

  private static AmbValue widenValue(AmbValue value) {
    return value instanceof AmbValue.IntegerValue ? new AmbValue.AnyInteger() : value;
  }

  @Test
  void backtrackingUndoesAssignmentsUnlessStoreIsShared() {
    assertEquals("Right(1) Right(1) Right(1)", formatSorted(parseProgram(COUNTER).runAll()));
    assertEquals(
        "Right(1) Right(2) Right(3)", formatSorted(parseProgram(COUNTER).runAllWithSharedStore()));
  }

  @Test
  void fuelStopsLoopInsideTry() {
    var program = parseProgram("letrec loop n = loop n in amb(try loop 0 catch e -> 1, 2)");
    assertEquals("List(None, Some(Right(2)))", program.runWithFuel(1000).toString());
    assertEquals("List(None)", parseProgram(FACTORIAL + "fact 3").runWithFuel(3).toString());
    assertEquals(
        "List(Some(Right(6)))", parseProgram(FACTORIAL + "fact 3").runWithFuel(4).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(fun x -> x x) (fun x -> x x) | ''",
        "letrec up n = amb(n, up (n + 1)) in up 0 | Right(0) Right(integer)",
        "letrec up n = amb(raise n, up (n + 1)) in try up 0 catch e -> 5 | Right(5)",
        "letrec f n = try amb(raise 1, f n) catch e -> raise 2 in f 0 | Left(2)",
        "letrec f k = amb(k 1, f (fun x -> k x)) in f (fun y -> y) | Right(1)",
        "letrec up n = amb(1 / n, up (n + 1)) in up 1 | Left(division by zero) Right(integer)",
      })
  void analysisTerminatesOnInfiniteSearch(String source, String expected) {
    assertEquals(expected, formatSorted(parseProgram(source).analyse()));
  }

  @Test
  void reportsTerminationAndDivergence() {
    var factorial = parseProgram(FACTORIAL + "fact 5").checkTermination();
    assertEquals(Kind.TERMINATES, factorial.kind(), factorial.toString());
    var loop = parseProgram("letrec f n = amb(n, f (1 - n)) in f 0").checkTermination();
    assertEquals(Kind.DIVERGES, loop.kind());
    assertEquals(
        "<Main> 0, <f> 0, <f> 1, <f> 0", loop.witness().map(call -> call._1()).mkString(", "));
  }

  @Test
  void deepProgramsDoNotOverflowTheStack() {
    String sum = "letrec sum n = if n then n + sum (n - 1) else 0 in sum 20000";
    assertEquals("Some(Right(200010000))", parseProgram(sum).run().toString());
    assertEquals("Some(Right(20000))", parseProgram("0" + "+1".repeat(20_000)).run().toString());
  }

  @Test
  void rejectsKeywordAsName() {
    assertTrue(AmbInterpreter.parse("let in = 1 in 2") instanceof Result.Rejected);
  }
}
