package dev.petrol.parsing;

import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.rule;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.gll.FallbackRun;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import io.vavr.collection.HashSet;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
@StatisticsReport(onFailureOnly = true)
class RepairsTest {
  private static final Options LIMITS = Options.DEFAULT.withSteps(100_000).withFuel(2_000);
  private static final Options REPAIRS = Options.DEFAULT.withRepairs(true);
  private static final Spacing SPACING = Spacing.WHITESPACE;
  private static final Parser<String, String> WORD = SPACING.nibble(range('a', 'z').longestRun());
  private static final Parser<String, Object> LIST = buildListParser(false);

  private static Parser<String, Object> buildListParser(boolean recovers) {
    Rule<String, Object> value = rule("value");
    var item = recovers ? value.recover(noneOf(",[]").longestRun().as("?")) : value;
    value.define(
        WORD,
        item.manySeparatedBy(SPACING.symbol(","))
            .between(SPACING.symbol("["), SPACING.symbol("]")));
    return value;
  }

  private static String formatRepairs(Result<?> result) {
    return result.errors().stream()
        .map(error -> error.repair().toString())
        .collect(Collectors.joining());
  }

  private static Object getRecoveredValue(Result<?> result) {
    return assertInstanceOf(Result.Recovered.class, result).value();
  }

  @Test
  void eachErrorReportsRepairAndValueIsComplete() {
    for (Handlers handler : Handlers.values()) {
      Result<?> result = LIST.parse("[a b, c, d, [e, f, ? g], h, i, [j", handler, REPAIRS);
      assertEquals("[insert \",\"][delete \"?\"][insert \"]]\"]", formatRepairs(result));
      assertEquals("[a, b, c, d, [e, f, g], h, i, [j]]", getRecoveredValue(result).toString());
    }
  }

  @Test
  void repairMayPrecedeItsError() {
    assertEquals(
        "unexpected \"]\"; expected \"a\"-\"z\" or \"[\" (in value); to go on, delete \",\" at 1:3",
        LIST.parse("[a,]", REPAIRS).errors().get(0).message());
  }

  @Test
  void skipsInputThatNeedsTooManyEdits() {
    Result<?> result = LIST.parse("[a, 1 + 2 * 3 - 4, b, c]", REPAIRS);
    assertEquals(1, result.errors().size());
    assertEquals("[a, b, c]", getRecoveredValue(result).toString());
  }

  @Test
  void trailingInputIsOneError() {
    Result<?> result = LIST.parse("[a] " + "b ? ] ".repeat(10_000), REPAIRS);
    assertEquals(1, result.errors().size());
    assertEquals("[a]", getRecoveredValue(result).toString());
  }

  @Test
  void completesInputThroughIdenticalIterations() {
    var year = string("y").then(range('0', '9').times(4)).then(string(";"));
    assertEquals("[insert \"1111;\"]", formatRepairs(year.parse("y", REPAIRS)));
  }

  @Test
  void deletesOnlyTheUnexpectedCharacter() {
    Result<?> result =
        Parsers.oneOf("ab").many().parse(("ab".repeat(2_000) + "x").repeat(5), REPAIRS);
    assertEquals("[delete \"x\"]".repeat(5), formatRepairs(result));
  }

  @Test
  void noRepairOpensAHereDocumentThatHidesLaterErrors() {
    Spacing line = Spacing.of(CharSet.anyOf(" "));
    var name = range('a', 'z').longestRun();
    var term =
        line.nibble(range('0', '9').longestRun())
            .or(Parsers.enclosed(string("<<").then(name), marker -> "\n" + marker));
    var file =
        line.nibble(name)
            .then(line.symbol("="))
            .then(term.someSeparatedBy(line.symbol("+")))
            .manySeparatedOrEndedBy(string("\n"));
    String invalidLines = "a = 1 +\nb = 2\nc = 3 +\nd = 4\ne = 5 5\n";
    for (String rest : List.of("", "f = 6\n".repeat(1_000))) {
      assertEquals(
          "[delete \"+\"][delete \"+\"][insert \"+\"]",
          formatRepairs(file.parse(invalidLines + rest, REPAIRS)));
    }
  }

  @Test
  void eachRejectedValueIsRepairedAtItsPosition() {
    Variable<HashSet<String>> seen = Variable.named("seen");
    var name = range('a', 'z').longestRun();
    var fresh =
        seen.map(name, (all, one) -> Option.when(!all.contains(one), one).toEither("twice"))
            .mapOrReject(checked -> checked);
    var nested = name.then(string("=1\n")).many().between(string("{\n"), string("}")).source();
    var entry = seen.update(fresh, HashSet::add).then(string("=")).then(string("1").or(nested));
    var file = seen.startingWith(HashSet.empty(), entry.manySeparatedOrEndedBy(string("\n")));
    List<ParseError> errors = file.parse("a=1\na=1\na=1\na=1\n", REPAIRS).errors();
    assertEquals("[2:1, 3:1, 4:1]", errors.stream().map(ParseError::place).toList().toString());
    errors.forEach(error -> assertTrue(error.message().startsWith("twice"), error.message()));
  }

  @Test
  void noNoteRefersToInsertedBracket() {
    Result<?> result = LIST.parse("a, b, c, d, e, f", REPAIRS);
    assertEquals("[insert \"[\"][insert \"]\"]", formatRepairs(result));
    result.errors().forEach(error -> assertEquals(List.of(), error.notes()));
  }

  @Test
  void actionExceptionOnRepairedTextPreservesRejection() {
    var checked = LIST.map(list -> 1 / (list.toString().length() - "[a, b]".length()));
    assertInstanceOf(Result.Rejected.class, checked.parse("[a b]", REPAIRS));
  }

  @Test
  void validInputIsAcceptedAndUnrepairableInputIsRejected() {
    assertTrue(LIST.parse("[a]", REPAIRS).isAccepted());
    assertInstanceOf(Result.Rejected.class, LIST.then(Parsers.fail()).parse("[a]", REPAIRS));
  }

  @Test
  void bytesAreRepaired() {
    var line = ByteParsers.ascii("GET").then(ByteParsers.ascii("\r\n")).many();
    Result<?> result =
        line.parseInput(
            Input.bytes("GET\r\nGETGET\r\n".getBytes(StandardCharsets.US_ASCII)),
            Handlers.TABLED,
            REPAIRS);
    assertEquals("[insert end of line]", formatRepairs(result));
  }

  @Test
  void aLexerRepairsCharactersAndTokens() {
    Lexer<String> lexer =
        Lexer.<String>skipping(SPACING)
            .keywords("word", "do", "end")
            .token("name", range('a', 'z').longestRun())
            .symbols("mark", ";");
    var names = lexer.kind("name").map(Token::text).followedBy(lexer.literal(";")).many();
    var block = names.between(lexer.literal("do"), lexer.literal("end"));
    String text = "do a; b c; d; $$ e; f; g;";
    Result<?> result = lexer.parse(text, block, REPAIRS);
    assertEquals("[insert \";\"][delete \"$$\"][insert \"end\"]", formatRepairs(result));
    assertEquals(
        lexer.parse(Edit.apply(text, result.errors()), block).orThrow(), getRecoveredValue(result));
  }

  @Test
  void costPerErrorIsIndependentOfInputLength() {
    AtomicInteger predicateCalls = new AtomicInteger();
    var item =
        WORD.filter(word -> predicateCalls.incrementAndGet() > 0, "a word")
            .followedBy(SPACING.symbol(";"));
    String text = ("ab; ".repeat(5_000) + "? ").repeat(20) + "ab;";
    assertEquals(20, item.many().parse(text, REPAIRS).errors().size());
    assertTrue(predicateCalls.get() < 4 * 100_000, predicateCalls + " tests of 100,000 words");
  }

  @Test
  void filterOfALongListSeesEveryItem() {
    var counted =
        WORD.followedBy(SPACING.symbol(";")).many().filter(all -> all.size() == 900, "900 words");
    var parser = counted.followedBy(SPACING.symbol(".")).followedBy(SPACING.symbol("!"));
    String text = "ab; ".repeat(900) + ". ?";
    assertEquals(List.of("\"!\""), parser.parse(text).errors().get(0).expected());
    assertEquals("[replace \"?\" with \"!\"]", formatRepairs(parser.parse(text, REPAIRS)));
  }

  @Property(seed = "1", tries = 200)
  void aReportedRepairMakesTheTextParse(@ForAll Random random) {
    RandomParser grammar =
        RandomParser.of(
            random,
            random.nextBoolean() ? RandomParser.CONTEXT_FREE : RandomParser.PURE_COMBINATORS);
    Parser<String, String> parser = grammar.toParser();
    Set<String> inputs = grammar.generateInputs(random);
    boolean hasSentence =
        inputs.stream()
            .anyMatch(text -> parseIfGrammarValid(parser, text, LIMITS) instanceof Result.Accepted);
    for (String text : hasSentence ? inputs : Set.<String>of()) {
      Result<String> result = parseIfGrammarValid(parser, text, LIMITS.withRepairs(true));
      if (result instanceof Result.Recovered<String> recovered) {
        String repaired = Edit.apply(text, result.errors());
        assertEquals(recovered.value(), parser.parse(repaired).orThrow(), grammar + " on " + text);
      }
      if (result != null && !result.errors().isEmpty()) {
        Statistics.collect(result instanceof Result.Recovered);
      }
    }
    Statistics.coverage(coverage -> coverage.check(true).percentage(percentage -> percentage > 75));
  }

  @Property(seed = "2", tries = 40)
  void repairsAllErrorsInLongText(@ForAll Random random) {
    String text = generateCorruptedText(random, "[],a ?");
    Result<?> result = LIST.parse(text, REPAIRS);
    assertEquals(
        LIST.parse(Edit.apply(text, result.errors())).orThrow(), getRecoveredValue(result));
  }

  @Property(seed = "4", tries = 40)
  void localFallbacksAgreeWithGlobalFallbacks(@ForAll Random random) {
    Parser<String, Object> parser = buildListParser(true);
    String text = generateCorruptedText(random, "a ?");
    BitSet allOffsets = new BitSet();
    allOffsets.set(0, text.length() + 1);
    FallbackRun reference =
        new FallbackRun(
            new RunContext(
                    new InputView(Input.text(text)),
                    Options.DEFAULT,
                    CompilationProfile.LITERAL,
                    false)
                .allowFallbacks(allOffsets),
            Program.compile(
                new NodeGraph(parser.getNode()), CompilationProfile.LITERAL, Mode.VALUE, true));
    Result<?> result = parser.parse(text);
    Statistics.collect(reference.accepts());
    if (reference.isAccepted()) {
      assertEquals(reference.getValue(), getRecoveredValue(result));
      assertEquals(reference.getFallbacks().size(), result.errors().size());
    } else {
      assertInstanceOf(Result.Rejected.class, result);
    }
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count > 10));
  }

  /**
   * Returns nested lists of about 6,000 characters, with one syntax error and up to five random
   * {@code insertions}.
   */
  private static String generateCorruptedText(Random random, String insertions) {
    StringBuilder text = new StringBuilder("[ab");
    int depth = 1;
    while (text.length() < 6_000) {
      int step = random.nextInt(8);
      text.append(step == 0 && depth < 5 ? ", [cd" : step < 3 && depth > 1 ? "]" : ", efg");
      depth += step == 0 && depth < 5 ? 1 : step < 3 && depth > 1 ? -1 : 0;
    }
    text.append("]".repeat(depth)).insert(text.indexOf("efg", random.nextInt(5_000)), '?');
    for (int i = random.nextInt(6); i > 0; i--) {
      text.insert(
          1 + random.nextInt(text.length() - 1),
          insertions.charAt(random.nextInt(insertions.length())));
    }
    return text.toString();
  }

  private static Result<String> parseIfGrammarValid(
      Parser<String, String> parser, String text, Options options) {
    try {
      return parser.parse(text, options);
    } catch (GrammarException grammarError) {
      return null;
    }
  }
}
