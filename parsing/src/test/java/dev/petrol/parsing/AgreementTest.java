package dev.petrol.parsing;

import static dev.petrol.parsing.Handlers.BACKTRACKING;
import static dev.petrol.parsing.Handlers.COMMITTED;
import static dev.petrol.parsing.Handlers.DERIVATIVE;
import static dev.petrol.parsing.Handlers.TABLED;
import static dev.petrol.parsing.random.RandomParser.CONTEXT_FREE;
import static dev.petrol.parsing.random.RandomParser.EFFECTFUL;
import static dev.petrol.parsing.random.RandomParser.FRESH_BINDS;
import static dev.petrol.parsing.random.RandomParser.PURE_COMBINATORS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.FreeSemantics;
import dev.petrol.parsing.random.ParserTerm.TermKind;
import dev.petrol.parsing.random.PegRecognizer;
import dev.petrol.parsing.random.RandomEffects;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** On random parsers, each handler agrees with the reference wherever that terminates. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
@StatisticsReport(onFailureOnly = true)
class AgreementTest {
  private static final Options REFERENCE_LIMITS = Options.DEFAULT.withSteps(4_000).withFuel(300);
  private static final Options HIGH_LIMITS = Options.DEFAULT.withSteps(20_000_000);
  private static final int MAX_TREES = 100;
  private static final List<String> EFFECT_MARKERS =
      List.of(RandomEffects.ABORT_MARKER, RandomEffects.LOG_ENTRY_MARKER);

  @Property(seed = "1", tries = 500)
  void tabledAgreesWithBacktrackingOnContextFreeParsers(@ForAll Random random) {
    checkAgreement(random, CONTEXT_FREE, BACKTRACKING, TABLED);
  }

  @Property(seed = "2", tries = 700)
  void tabledAgreesWithBacktrackingOnEveryCombinator(@ForAll Random random) {
    checkAgreement(random, PURE_COMBINATORS, BACKTRACKING, TABLED);
  }

  @Property(seed = "3", tries = 700)
  void derivativeAgreesWithBacktracking(@ForAll Random random) {
    checkAgreement(random, PURE_COMBINATORS, BACKTRACKING, DERIVATIVE);
  }

  /** Backtracking diverges on left recursion, so the two general handlers check each other. */
  @Property(seed = "4", tries = 500)
  void tabledAgreesWithDerivative(@ForAll Random random) {
    checkAgreement(
        random, random.nextBoolean() ? CONTEXT_FREE : PURE_COMBINATORS, DERIVATIVE, TABLED);
  }

  @Property(seed = "9", tries = 300)
  void tabledAgreesWithBacktrackingOnBindsThatBuildParsers(@ForAll Random random) {
    checkAgreement(random, FRESH_BINDS, BACKTRACKING, TABLED);
  }

  @Property(seed = "10", tries = 1500)
  void derivativeAgreesWithBacktrackingOnEffects(@ForAll Random random) {
    checkAgreement(random, EFFECTFUL, BACKTRACKING, DERIVATIVE);
  }

  @Property(seed = "14", tries = 700)
  void tabledAgreesWithBacktrackingOnEffects(@ForAll Random random) {
    checkAgreement(random, EFFECTFUL, BACKTRACKING, TABLED);
  }

  @Property(seed = "11", tries = 300)
  void tabledAgreesWithDerivativeUnderLeftRecursion(@ForAll Random random) {
    RandomParser grammar =
        RandomParser.of(random, FRESH_BINDS).withLeftRecursion(random, FRESH_BINDS);
    checkAgreement(random, grammar, DERIVATIVE, TABLED);
  }

  @Property(seed = "15", tries = 400)
  void tabledAgreesWithDerivativeOnEffectsUnderLeftRecursion(@ForAll Random random) {
    RandomParser grammar = RandomParser.of(random, EFFECTFUL).withLeftRecursion(random, EFFECTFUL);
    checkInputs(
        random,
        grammar,
        DERIVATIVE,
        TABLED,
        (subject, parser) ->
            (text, expected) -> {
              if (expected.isAccepted()
                  && expected.orThrow().toString().contains(RandomEffects.ABORT_MARKER)) {
                // An abort may unwind any number of left-recursive calls, so counts are not
                // compared.
                Stream<String> all =
                    TABLED.parseAll(parser, Input.text(text), HIGH_LIMITS).orThrow();
                assertEquals(Set.copyOf(expected.orThrow()), all.collect(Collectors.toSet()));
              } else {
                assertAgrees(DERIVATIVE, expected, TABLED, parser, text);
              }
            });
    requireEffectCoverage();
  }

  /**
   * Under a filter the derivative handler computes each value eagerly; without one it packs them.
   */
  @Property(seed = "13", tries = 200)
  void derivativeAgreesWithItselfUnpackedOnEffectsUnderLeftRecursion(@ForAll Random random) {
    checkInputs(
        random,
        RandomParser.of(random, EFFECTFUL).withLeftRecursion(random, EFFECTFUL),
        DERIVATIVE,
        DERIVATIVE,
        (grammar, parser) -> {
          Parser<String, String> unpacked = parser.filter(value -> true, "anything");
          return (text, expected) -> assertAgrees(DERIVATIVE, expected, DERIVATIVE, unpacked, text);
        });
    requireEffectCoverage();
  }

  @Property(seed = "12", tries = 600)
  void backtrackingMatchesFreeSemanticsOfEffects(@ForAll Random random) {
    checkInputs(
        random,
        RandomParser.of(random, FreeSemantics.KINDS),
        BACKTRACKING,
        BACKTRACKING,
        (grammar, parser) ->
            (text, actual) ->
                assertEquals(
                    new FreeSemantics(grammar).parseAllValues(text),
                    actual.isAccepted() ? actual.orThrow() : List.of()));
    requireEffectCoverage();
  }

  /** Under a negation, losing a parse would gain one; the next property covers that. */
  @Property(seed = "5", tries = 300)
  void committedFindsOneOfTheParsesOfBacktracking(@ForAll Random random) {
    Set<TermKind> kinds =
        excludeKinds(EFFECTFUL, TermKind.NOT, TermKind.OR_ELSE, TermKind.LONGEST_RUN);
    checkInputs(
        random,
        RandomParser.of(random, kinds),
        BACKTRACKING,
        COMMITTED,
        (grammar, parser) ->
            (text, expected) -> {
              Result<String> actual = COMMITTED.parse(parser, Input.text(text), HIGH_LIMITS);
              assertTrue(
                  actual instanceof Result.Rejected<String>
                      || (expected.isAccepted() && expected.orThrow().contains(actual.orThrow())),
                  () -> actual + " is not among " + expected);
            });
  }

  @Property(seed = "6", tries = 300)
  void committedAgreesWithReferencePegRecognizer(@ForAll Random random) {
    checkInputs(
        random,
        RandomParser.of(
            random,
            excludeKinds(PURE_COMBINATORS, TermKind.NO_FAIL, TermKind.FILTER, TermKind.BIND)),
        COMMITTED,
        COMMITTED,
        (grammar, parser) ->
            (text, actual) ->
                assertEquals(
                    new PegRecognizer(grammar.rules(), text).accepts(), actual.isAccepted()));
  }

  @Property(seed = "2301", tries = 200)
  void choiceScopeOfOnceAgreesWithCommitted(@ForAll Random random) {
    checkInputs(
        random,
        RandomParser.of(random, excludeKinds(EFFECTFUL, TermKind.NO_FAIL)),
        COMMITTED,
        COMMITTED,
        (grammar, parser) ->
            (text, expected) ->
                assertEquals(
                    expected.isAccepted() ? expected.orThrow() : List.of(),
                    parser.parses(text, ProgramHandlerTest.PEG, HIGH_LIMITS).toList()));
  }

  @Property(seed = "2302", tries = 200)
  void tablingOfRuleCallsFindsTheValuesOfBacktracking(@ForAll Random random) {
    checkInputs(
        random,
        RandomParser.of(random, EFFECTFUL),
        BACKTRACKING,
        BACKTRACKING,
        (grammar, parser) ->
            (text, expected) ->
                assertEquals(
                    expected.isAccepted() ? Set.copyOf(expected.orThrow()) : Set.of(),
                    Set.copyOf(
                        parser.parses(text, ProgramHandlerTest.TABLING, HIGH_LIMITS).toList())));
  }

  @Property(seed = "7", tries = 300)
  void feedAgreesWithBacktrackingWhenQueriedAfterEverySymbol(@ForAll Random random) {
    checkInputs(
        random,
        RandomParser.of(random, random.nextBoolean() ? PURE_COMBINATORS : EFFECTFUL),
        BACKTRACKING,
        DERIVATIVE,
        (grammar, parser) ->
            (text, expected) -> {
              // While a lookahead is unresolved, an action that inspects values gets exponentially
              // many.
              try {
                Feed.Text<String> feed = Feed.text(parser, HIGH_LIMITS.withSteps(200_000));
                assertFeedAgrees(expected, feed, text);
                if (!RawErrors.mayHaveLiteral(parser)) {
                  assertEquals(summarizeErrors(expected), summarizeErrors(feed.result()));
                }
                Statistics.label("feeds").collect("answered");
              } catch (StoppedException stopped) {
                Statistics.label("feeds").collect("stopped");
              }
            });
    Statistics.label("feeds")
        .coverage(coverage -> coverage.check("answered").percentage(percentage -> percentage > 99));
  }

  private static void assertFeedAgrees(
      Result<List<String>> expected, Feed.Text<String> feed, String text) {
    for (int i = 0; i < text.length(); i++) {
      assertTrue(feed.isViable() || !expected.isAccepted(), "a prefix is not viable");
      feed.isComplete();
      feed.feed(text.substring(i, i + 1));
    }
    assertEquals(expected.isAccepted(), feed.isComplete(), "isComplete");
    assertEquals(
        summarizeOutcome(expected.map(all -> all.get(0))), summarizeOutcome(feed.result()));
  }

  @Property(seed = "8", tries = 200)
  void genericHandlersAgreeWithBacktracking(@ForAll Random random) {
    checkAgreement(
        random,
        RandomParser.of(random, random.nextBoolean() ? PURE_COMBINATORS : EFFECTFUL),
        BACKTRACKING,
        new ComposedHandler());
  }

  private static void checkAgreement(
      Random random, Set<TermKind> kinds, Handlers reference, ParserHandler handler) {
    checkAgreement(random, RandomParser.of(random, kinds), reference, handler);
    if (kinds.contains(TermKind.PERFORM)) {
      requireEffectCoverage();
    }
  }

  private static void checkAgreement(
      Random random, RandomParser subject, Handlers reference, ParserHandler handler) {
    checkInputs(
        random,
        subject,
        reference,
        handler,
        (grammar, parser) ->
            (text, expected) -> assertAgrees(reference, expected, handler, parser, text));
  }

  private static void assertAgrees(
      Handlers reference,
      Result<List<String>> expected,
      ParserHandler handler,
      Parser<String, String> parser,
      String text) {
    Input<String> input = Input.text(text);
    boolean differOnLiterals =
        (reference == DERIVATIVE) != (handler == DERIVATIVE) && RawErrors.mayHaveLiteral(parser);
    if (!expected.isAccepted() && !differOnLiterals) {
      assertEquals(
          summarizeErrors(expected),
          List.of(summarizeOutcome(RawErrors.computeError(handler, parser, text))),
          "error");
    }
    assertEquals(
        summarizeOutcome(expected.map(all -> all.get(0))),
        summarizeOutcome(handler.parse(parser, input, HIGH_LIMITS)),
        "parse");
    Result<Void> recognized = handler.recognize(parser, input, HIGH_LIMITS);
    assertEquals(expected.isAccepted(), recognized.isAccepted(), "recognize");
    assertEquals(
        summarizeErrors(handler.parse(parser, input, HIGH_LIMITS)),
        summarizeErrors(recognized),
        "the error of recognize");
    if (handler == TABLED) {
      assertEquals(
          expected.isAccepted(), parser.accepts(input.slice(0, input.length())), "accepts");
    }
    assertEquals(
        summarizeOutcome(expected.map(all -> Count.of(all.size()))),
        summarizeOutcome(handler.count(parser, input, HIGH_LIMITS)),
        "count");
    assertEquals(
        summarizeOutcome(expected.map(AgreementTest::sortAllButFirst)),
        summarizeOutcome(
            handler.parseAll(parser, input, HIGH_LIMITS).map(all -> sortAllButFirst(all.toList()))),
        "parseAll");
  }

  private interface InputCheck {
    void checkInput(String text, Result<List<String>> expected);
  }

  /**
   * Runs a check on each input for which {@code reference} terminates with at most {@link
   * #MAX_TREES} trees, unless either handler rejects the grammar. Over 60% of grammars must be
   * supported.
   */
  private static void checkInputs(
      Random random,
      RandomParser subject,
      Handlers reference,
      ParserHandler handler,
      BiFunction<RandomParser, Parser<String, String>, InputCheck> checks) {
    subject.checkProperty(
        random,
        grammar -> {
          Parser<String, String> parser = grammar.toParser();
          boolean isSupported =
              supportsParser(reference, parser) && supportsParser(handler, parser);
          Statistics.label("grammars").collect(isSupported ? "supported" : "unsupported");
          InputCheck check = checks.apply(grammar, parser);
          Consumer<String> onInput =
              text -> {
                Optional<Result<List<String>>> expected = runReference(reference, parser, text);
                Statistics.collect(
                    expected.map(result -> classifyResult(text, result)).orElse("no verdict"));
                expected
                    .filter(Result::isAccepted)
                    .ifPresent(all -> recordEffectStatistics(all.orThrow()));
                expected.ifPresent(result -> check.checkInput(text, result));
              };
          return isSupported ? onInput : text -> {};
        });
    Statistics.label("grammars")
        .coverage(
            coverage -> coverage.check("supported").percentage(percentage -> percentage > 60));
    Statistics.coverage(
        coverage -> {
          coverage.check("accepted").percentage(percentage -> percentage > 4);
          coverage
              .check("accepted, of six letters or more")
              .percentage(percentage -> percentage > 0.5);
          coverage.check("rejected").percentage(percentage -> percentage > 10);
        });
  }

  private static void recordEffectStatistics(List<String> values) {
    for (String marker : EFFECT_MARKERS) {
      Statistics.label(marker).collect(values.stream().anyMatch(value -> value.contains(marker)));
    }
  }

  /** Fails unless over 1% of the accepted inputs have an abort, and over 1% a log entry. */
  private static void requireEffectCoverage() {
    for (String marker : EFFECT_MARKERS) {
      Statistics.label(marker)
          .coverage(coverage -> coverage.check(true).percentage(percentage -> percentage > 1));
    }
  }

  private static Optional<Result<List<String>>> runReference(
      Handlers reference, Parser<String, String> parser, String text) {
    try {
      Result<List<String>> all =
          reference
              .parseAll(parser, Input.text(text), REFERENCE_LIMITS)
              .map(values -> values.limit(MAX_TREES + 1).toList());
      if (all instanceof Result.Rejected) {
        all = new Result.Rejected<>(RawErrors.computeError(reference, parser, text));
      }
      // A left recursion without a base case ends a branch with no failure, so it has no valid
      // error.
      boolean isUsable =
          all instanceof Result.Rejected<List<String>> rejected
              ? reference != DERIVATIVE || !rejected.error().expected().isEmpty()
              : all.orThrow().size() <= MAX_TREES;
      return isUsable ? Optional.of(all) : Optional.empty();
    } catch (StoppedException stopped) {
      return Optional.empty();
    }
  }

  private static String classifyResult(String text, Result<List<String>> result) {
    if (!result.isAccepted()) {
      return "rejected";
    }
    return text.length() < 6 ? "accepted" : "accepted, of six letters or more";
  }

  private static boolean supportsParser(ParserHandler handler, Parser<String, String> parser) {
    try {
      handler.recognize(parser, Input.text(""), Options.DEFAULT.withSteps(0));
      return true;
    } catch (GrammarException grammarError) {
      return false;
    }
  }

  private static List<String> sortAllButFirst(List<String> values) {
    return Stream.concat(values.stream().limit(1), values.stream().skip(1).sorted()).toList();
  }

  private static Object summarizeOutcome(Result<?> result) {
    return result.errors().isEmpty() ? result : "rejected";
  }

  private static List<String> summarizeErrors(Result<?> result) {
    return result.errors().stream().map(AgreementTest::summarizeOutcome).toList();
  }

  private static String summarizeOutcome(ParseError error) {
    return "rejected at " + error.offset() + ", expecting " + error.expected();
  }

  private static Set<TermKind> excludeKinds(Set<TermKind> all, TermKind... excludedKinds) {
    Set<TermKind> kinds = EnumSet.copyOf(all);
    List.of(excludedKinds).forEach(kinds::remove);
    return kinds;
  }
}
