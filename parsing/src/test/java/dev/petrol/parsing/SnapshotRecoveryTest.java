package dev.petrol.parsing;

import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.engine.TabledParser;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.recovery.RecoveryDriver;
import dev.petrol.parsing.engine.recovery.RepairRecovery;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

/**
 * Diagnosis and recovery resume from snapshots: the results are the same, and the cost is local.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
@StatisticsReport(onFailureOnly = true)
class SnapshotRecoveryTest {
  private static final Options REPAIRS = Options.DEFAULT.withRepairs(true);
  private static final Spacing SPACING = Spacing.WHITESPACE;

  private final AtomicInteger wordCount = new AtomicInteger();
  private final Parser<String, String> word =
      SPACING.nibble(
          range('a', 'z').longestRun().filter(any -> wordCount.incrementAndGet() > 0, "a word"));

  @Property(seed = "3", tries = 60)
  void resumingAgreesWithParsingFromTheStartOnRandomGrammars(@ForAll Random random) {
    RandomParser grammar = RandomParser.of(random, RandomParser.CONTEXT_FREE);
    Parser<String, ?> item = grammar.toParser().followedBy(string(";"));
    Set<String> inputs = grammar.generateInputs(random);
    String valid =
        String.join("", inputs.stream().map(text -> text + ";").filter(item::accepts).toList());
    Parser<String, ?> parser = item.many();
    for (String text : valid.isEmpty() ? Set.<String>of() : inputs) {
      String whole = valid.repeat(1 + random.nextInt(600) / valid.length()) + text + ";" + valid;
      if (!parser.accepts(whole)) {
        assertEquals(
            createDriver(parser, whole, false).explainRejection().toString(),
            createDriver(parser, whole, true).explainRejection().toString(),
            grammar + " on " + text);
        Statistics.collect(whole.length() > 300);
      }
    }
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 30));
  }

  @Property(seed = "4", tries = 25)
  void resumingAgreesWithParsingFromTheStartInLeftRecursion(@ForAll Random random) {
    Parser<String, ?> parser = buildExpressionParser();
    StringBuilder text = new StringBuilder();
    appendExpression(random, 4, text);
    for (int count = 0; count < 3; count++) {
      text.insert(
          random.nextInt(text.length()), "?+,)]([".charAt(count == 0 ? 0 : random.nextInt(7)));
    }
    assertEquals(
        repairText(parser, text.toString(), false), repairText(parser, text.toString(), true));
  }

  @Test
  void errorsInsideALeftRecursionCostLinearTime() {
    String text = "f(" + ("a + b, ".repeat(200) + "? ").repeat(30) + "c) + d";
    assertEquals(30, buildExpressionParser().parse(text, REPAIRS).errors().size());
    assertTrue(wordCount.get() < 8 * 12_000, wordCount + " tests of 12,000 words");
  }

  @Test
  void errorsUnderAVariableCostLinearTime() {
    Variable<Integer> lineCount = Variable.named("lines");
    var line =
        lineCount.update(word, (count, name) -> count + 1).then(string("=")).then(string("1\n"));
    var file = lineCount.startingWith(0, line.many().then(lineCount.get()));
    Result<Integer> result = file.parse(("a=1\n".repeat(99) + "a1\n").repeat(100), REPAIRS);
    assertEquals(10_000, assertInstanceOf(Result.Recovered.class, result).value());
    assertEquals(100, result.errors().size());
    assertTrue(wordCount.get() < 15 * 10_000, wordCount + " tests of 10,000 words");
  }

  @Test
  void findsAnUnclosedBracketBeforeManyBalancedOnes() {
    String text = "a + f(" + "g(b), ".repeat(20_000) + "c";
    ParseError error = buildExpressionParser().parse(text).errors().get(0);
    assertEquals("1:6", error.notes().get(0).place().toString());
  }

  @Test
  void repairsALookaheadThatSpansManySnapshots() {
    var words = word.followedBy(string(";")).many();
    var parser =
        Parsers.not(words.then(string("!")))
            .then(words)
            .then(string("!").or(string("#")))
            .then(string("."));
    Result<?> result = parser.parse("a;".repeat(2_000) + ".", REPAIRS);
    assertInstanceOf(Result.Recovered.class, result);
    assertEquals("[insert \"#\"]", result.errors().get(0).repair().toString());
  }

  @Test
  void anOuterFallbackFarBeforeTwoErrorsIsPreferredToTwoInnerOnes() {
    var statement = word.followedBy(string(";")).recover(Parsers.upTo(";").as("?"));
    var block =
        statement.many().as("block").recover(Parsers.noneOf("}").longestRun().as("skipped"));
    var file = block.between(string("{"), string("}")).many();
    String valid = "a;".repeat(2_000);
    Result<?> result =
        file.parse("{" + valid + "1;}{" + valid + "1;" + valid + "2;}{" + valid + "1}");
    assertEquals(
        List.of("block", "skipped", "skipped"),
        assertInstanceOf(Result.Recovered.class, result).value());
  }

  @Test
  void anInterruptDuringRecoveryStopsTheParse() {
    Parser<String, String> interrupting =
        string("!").filter(any -> interruptThread(), "an interrupt");
    var item = word.or(interrupting).followedBy(string(";"));
    String text = "a;?;" + "a;".repeat(500) + "!;" + "a;".repeat(50_000);
    for (Options options : List.of(REPAIRS, Options.DEFAULT)) {
      Result<?> result = item.recover(Parsers.upTo(";")).many().parse(text, options);
      assertTrue(Thread.interrupted());
      assertEquals(
          Result.Stopped.Reason.INTERRUPTED,
          assertInstanceOf(Result.Stopped.class, result).reason());
    }
  }

  @Test
  void aRejectionIsDiagnosedOnceWhenItIsRead() {
    ParseError error = word.many().parse("a b c ?").errors().get(0);
    assertEquals(3, wordCount.get());
    assertEquals(6, error.offset());
    int countAfterDiagnosis = wordCount.get();
    assertTrue(countAfterDiagnosis > 3);
    assertEquals("\"?\"", error.found());
    assertEquals(countAfterDiagnosis, wordCount.get());
  }

  @Test
  void anErrorDoesNotDependOnABufferThatIsReused() {
    var request = ByteParsers.ascii("GET").then(ByteParsers.ascii("\n"));
    byte[] bytes = "GET?".getBytes(StandardCharsets.US_ASCII);
    String expected = request.parse(ByteBuffer.wrap(bytes)).errors().get(0).toString();
    ParseError error = request.parse(ByteBuffer.wrap(bytes)).errors().get(0);
    Arrays.fill(bytes, (byte) 0);
    assertEquals(expected, error.toString());
  }

  @Test
  void aParserHasAtMostThreePrograms() throws ReflectiveOperationException {
    Parser<String, String> item = word.recover(string("?"));
    Parser<String, String> sum =
        rule("sum", self -> self.followedBy(string("+")).then(self).or(item));
    for (String text : List.of("a", "a+b+c", "a+?", "a++b")) {
      for (Options options : List.of(Options.DEFAULT, REPAIRS, Options.DEFAULT.withFuel(1))) {
        sum.parse(text, options).errors().forEach(error -> assertTrue(error.offset() > 0));
      }
      assertEquals(sum.accepts(text), sum.parses(text).findAny().isPresent());
    }
    Field programs = TabledParser.class.getDeclaredField("programs");
    programs.setAccessible(true);
    assertEquals(3, ((Map<?, ?>) programs.get(sum.getTabledEngine())).size());
  }

  private static boolean interruptThread() {
    Thread.currentThread().interrupt();
    return true;
  }

  /** Returns a grammar with direct and indirect left recursion, and a long common prefix. */
  private Parser<String, String> buildExpressionParser() {
    Rule<String, String> sum = rule("sum");
    Rule<String, String> operand = rule("operand");
    var arguments = sum.someSeparatedBy(SPACING.symbol(","));
    var call =
        operand
            .followedBy(arguments.between(SPACING.symbol("("), SPACING.symbol(")")))
            .named("call");
    var array = arguments.between(SPACING.symbol("["), SPACING.symbol("]")).as("array");
    operand.define(
        call, word, array.named("array"), array.followedBy(SPACING.symbol("!")).named("set"));
    sum.define(sum.followedBy(SPACING.symbol("+")).followedBy(operand), operand);
    return sum;
  }

  private static void appendExpression(Random random, int depth, StringBuilder text) {
    if (depth == 0) {
      text.append("name");
      return;
    }
    boolean isCall = random.nextBoolean();
    text.append(isCall ? "f(" : "[");
    for (int count = 2 + random.nextInt(3); count > 0; count--) {
      appendExpression(random, depth - 1, text);
      text.append(count == 1 ? "" : random.nextBoolean() ? ", " : " + ");
    }
    text.append(isCall ? ")" : random.nextBoolean() ? "]" : "]!");
  }

  private static String repairText(Parser<String, ?> parser, String text, boolean resumes) {
    TabledParser engine = parser.getTabledEngine();
    return RepairRecovery.recover(
            createDriver(parser, text, resumes),
            parser.parse(text).errors().get(0),
            repaired -> engine.parse(repaired, Options.DEFAULT))
        .toString();
  }

  private static RecoveryDriver createDriver(
      Parser<String, ?> parser, String text, boolean resumes) {
    NodeGraph graph = new NodeGraph(parser.getNode());
    RecoveryDriver driver =
        new RecoveryDriver(
            new InputView(Input.text(text)),
            profile -> Program.compile(graph, profile, Mode.VALUE, true),
            Options.DEFAULT,
            false);
    if (!resumes) {
      driver.disableSnapshots();
    }
    return driver;
  }
}
