package dev.petrol.parsing.engine;

import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.succeed;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.summingInt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Rule;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the cost of a run, as measured by the engine's step and byte counters. */
class CostTest {
  private static final int LENGTH = 50_000;
  private static final Options LINEAR_STEP_LIMIT = Options.DEFAULT.withSteps(60L * LENGTH);
  private static final Options LOW_MEMORY_LIMIT = Options.DEFAULT.withMemory(16_384);
  private static final Parser<String, Integer> ONE = string("a").as(1);

  @Test
  void deterministicRecursionOnEitherSideIsRecognisedInConstantMemory() {
    Parser<String, Integer> left = rule("l", l -> sequence(l, ONE, Integer::sum).or(ONE));
    Parser<String, Integer> right = rule("r", r -> sequence(ONE, r, Integer::sum).or(ONE));
    for (Parser<String, Integer> parser : List.of(left, right)) {
      Input<String> input = Input.text("a".repeat(LENGTH));
      assertTrue(Handlers.TABLED.recognize(parser, input, LOW_MEMORY_LIMIT).isAccepted());
      assertEquals(LENGTH, parser.parse("a".repeat(LENGTH), LINEAR_STEP_LIMIT).orThrow());
    }
  }

  @Test
  void rightRecursiveListWithEndBeyondLookaheadIsLinear() {
    Parser<String, ?> space = string(" ").many();
    Parser<String, Integer> item = space.then(ONE).followedBy(string(","));
    Parser<String, Integer> list = rule("list", l -> sequence(item, l, Integer::sum).or(item));
    Parser<String, Integer> closed = list.followedBy(space).followedBy(string("]"));
    assertEquals(LENGTH, closed.parse(" a,".repeat(LENGTH) + " ]", LINEAR_STEP_LIMIT).orThrow());
  }

  @Test
  void whiteSpaceOnBothSidesOfEachTokenNeedsMemoryForOneRunOnly() {
    Parser<String, ?> space = string(" ").many();
    Rule<String, Object> value = rule("value");
    value.define(
        ONE,
        value
            .manySeparatedBy(string(",").between(space, space))
            .between(string("[").between(space, space), string("]").between(space, space)));
    String text = "[" + "    [    [ a ]    ]    ,".repeat(LENGTH / 24) + "a]";
    Options limits = LINEAR_STEP_LIMIT.withMemory(LOW_MEMORY_LIMIT.memory());
    assertTrue(Handlers.TABLED.recognize(value, Input.text(text), limits).isAccepted());
  }

  @Test
  void loopsThatOverlapAreLinear() {
    Parser<String, ?> letters = oneOf("ab").many();
    Parser<String, ?> parser = letters.then(string("a")).then(oneOf("abc").many());
    Parser<String, ?> twice = parser.named("runs").then(string(";")).then(parser);
    assertTrue(twice.parse("a".repeat(LENGTH) + ";a", LINEAR_STEP_LIMIT).isAccepted());
  }

  @Test
  void repetitionOfNullableParserIsLinear() {
    Parser<String, List<List<Integer>>> words = ONE.many().named("word").many();
    assertEquals(1, words.parse("a".repeat(LENGTH), LINEAR_STEP_LIMIT).orThrow().size());
  }

  @Test
  void filterIsNotCalledWhereParseCannotContinue() {
    AtomicInteger predicateCalls = new AtomicInteger();
    Parser<String, List<Integer>> list =
        ONE.many().filter(l -> predicateCalls.incrementAndGet() > 0, "any");
    assertTrue(list.followedBy(string(";")).accepts("a".repeat(1000) + ";"));
    assertEquals(1, predicateCalls.get());
  }

  @Test
  void rightRecursionThroughBindIsLinearIfLookaheadDecidesEnd() {
    Parser<String, Integer> length =
        rule("length", rest -> ONE.flatMap(one -> rest.map(n -> n + one)).or(succeed(0)));
    assertEquals(LENGTH, length.parse("a".repeat(LENGTH), LINEAR_STEP_LIMIT).orThrow());
  }

  @Test
  void lengthPrefixedStringNeedsNoAuxiliaryMemory() {
    Parser<String, String> counted =
        range('0', '9')
            .longestRun()
            .followedBy(string(":"))
            .flatMap(digits -> anyChar().times(Integer.parseInt(digits)).source());
    String data = "x".repeat(10_000_000);
    assertEquals(data, counted.parse(data.length() + ":" + data, LOW_MEMORY_LIMIT).orThrow());
  }

  @Test
  void bindAfterRepetitionRunsInLinearTime() {
    Parser<String, ?> end = string(" ").many().then(string(";"));
    for (Parser<String, ?> rest : List.of(string(";"), end)) {
      Parser<String, Integer> length = ONE.many().flatMap(ones -> rest.as(ones.size()));
      Options limits = LINEAR_STEP_LIMIT.withMemory(1000L * LENGTH);
      assertEquals(LENGTH, length.parse("a".repeat(LENGTH) + ";", limits).orThrow());
    }
  }

  @Test
  void deterministicRunRetainsOnlyValues() {
    Parser<String, String> fragment = noneOf("\"").source().or(string("\"\"").as("\""));
    Parser<String, String> quoted = fragment.many(joining()).between(string("\""), string("\""));
    Parser<String, Integer> tagged =
        range('a', 'z')
            .longestRun()
            .followedBy(string("="))
            .flatMap(tag -> quoted.followedBy(string(tag + ";")).map(String::length));
    String text = "key=\"a \"\"b\"\"\"key;".repeat(LENGTH / 10);
    Options limits = LINEAR_STEP_LIMIT.withMemory(LOW_MEMORY_LIMIT.memory()).withFuel(LENGTH);
    assertEquals(LENGTH / 2, tagged.many(summingInt(n -> n)).parse(text, limits).orThrow());
  }

  @Test
  void oneTreeOfCubicallyManyLinksNeedsQuadraticMemory() {
    Parser<String, Integer> depth =
        rule("s", s -> sequence(s, s, (left, right) -> left + 1).or(ONE));
    int letters = 300;
    Options quadratic = Options.DEFAULT.withMemory(600L * letters * letters);
    assertEquals(new Result.Accepted<>(letters, true), depth.parse("a".repeat(letters), quadratic));
  }

  @Test
  void stopsRunWhoseValuesExhaustHeap(@TempDir Path outputDirectory) throws Exception {
    Path output = outputDirectory.resolve("output");
    Process process =
        new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                HeapExhaustionMain.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    process.waitFor();
    assertEquals(List.of("MEMORY_LIMIT", "MEMORY_LIMIT"), Files.readAllLines(output));
  }

  /** Exhausts the heap with small allocations, and then with large ones. */
  static final class HeapExhaustionMain {
    public static void main(String[] arguments) {
      for (int size : new int[] {10, 1_000_000}) {
        Result<?> result = ONE.map(one -> new long[size]).many().parse("a".repeat(5_000_000));
        System.out.println(((Result.Stopped<?>) result).reason());
      }
    }
  }

  @Test
  void exponentiallyManyEmptyCallsStayWithinStepLimit() {
    for (Parser<String, String> base : List.of(string(""), string("a").optional(""))) {
      Parser<String, String> parser = base;
      for (int i = 0; i < 60; i++) {
        parser = parser.then(parser).named("r" + i);
      }
      assertTrue(Handlers.TABLED.recognize(parser, Input.text(""), LINEAR_STEP_LIMIT).isAccepted());
      assertEquals(1, parser.source().parse("b", LINEAR_STEP_LIMIT).errors().size());
    }
  }

  @Test
  void largeCountsAreNotUnrolled() {
    Parser<String, ?> billion = string("a").times(1_000_000_000);
    assertEquals(3, billion.parse("aaa", LINEAR_STEP_LIMIT).errors().get(0).offset());
    Parser<String, String> upTo = string("a").times(2, 1_000_000_000).source();
    assertEquals(Count.of(1), upTo.forest("a".repeat(5000), LINEAR_STEP_LIMIT).orThrow().count());
    assertTrue(string("").times(1_000_000_000).accepts(""));
    Parser<String, ?> doubling = string("").or(string("")).times(1_000_000_000);
    assertStops(
        Reason.STEP_LIMIT, Handlers.TABLED.count(doubling, Input.text(""), Options.DEFAULT));
  }

  @Test
  void nondeterministicChoiceRunsOnlyActionsOfSuccessfulBranch() {
    AtomicInteger actionCalls = new AtomicInteger();
    Parser<String, ?> nested = rule("n", n -> n.between(string("("), string(")")).or(ONE));
    Parser<String, Integer> counted = string("a").map(a -> actionCalls.incrementAndGet());
    Parser<String, Integer> parser =
        choice(
            counted.followedBy(nested).followedBy(string("c")),
            counted.followedBy(nested).followedBy(string("d")));
    String start = "a" + "(".repeat(20) + "a" + ")".repeat(20);
    assertFalse(parser.parse(start + "e").isAccepted());
    actionCalls.set(0);
    assertEquals(1, parser.parse(start + "d").orThrow());
  }

  @Test
  void actionExceptionDoesNotMaskRejection() {
    Parser<String, Integer> quotient = oneOf("01").source().map(n -> 1 / Integer.parseInt(n));
    Parser<String, Integer> statement = quotient.followedBy(string(" ;"));
    for (Parser<String, Integer> parser : List.of(statement, statement.flatMap(n -> succeed(n)))) {
      assertEquals(1, parser.parse("0 !").errors().get(0).offset());
      assertThrows(ArithmeticException.class, () -> parser.parse("0 ;"));
    }
  }

  @Test
  void eachLimitStopsRunWithItsOwnReason() {
    Parser<String, String> pairs = rule("s", s -> s.then(s).or(string("a")));
    String text = "a".repeat(200);
    assertStops(Reason.STEP_LIMIT, pairs.parse(text, Options.DEFAULT.withSteps(1000)));
    assertStops(Reason.STEP_LIMIT, ONE.many().parse(text, Options.DEFAULT.withSteps(100)));
    assertStops(Reason.MEMORY_LIMIT, pairs.parse(text, LOW_MEMORY_LIMIT));
    assertStops(Reason.OUT_OF_FUEL, pairs.parse(text, Options.DEFAULT.withFuel(100)));
    Thread.currentThread().interrupt();
    assertStops(Reason.INTERRUPTED, pairs.parse(text));
    assertTrue(Thread.interrupted());
  }

  @Test
  void infiniteResultsUnderBindRunOutOfFuelByDefault() {
    Parser<String, Integer> naturals = rule("n", n -> n.map(k -> k + 1).or(succeed(0)));
    assertStops(Reason.OUT_OF_FUEL, naturals.flatMap(k -> string("x")).parse("x"));
  }

  @Test
  void parserIsThreadSafeWhileTablesAreComputed() {
    Parser<String, Integer> parser =
        choice(IntStream.range(0, 400).mapToObj(c -> oneOf(Character.toString(c))).toList())
            .many()
            .map(List::size);
    assertTrue(
        IntStream.range(0, 400)
            .parallel()
            .allMatch(c -> parser.parse(Character.toString(c).repeat(c)).orThrow() == c));
  }

  private static void assertStops(Reason reason, Result<?> result) {
    assertEquals(reason, assertInstanceOf(Result.Stopped.class, result).reason());
  }
}
