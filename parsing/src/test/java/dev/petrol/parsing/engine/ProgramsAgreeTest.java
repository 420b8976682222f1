package dev.petrol.parsing.engine;

import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.string;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.random.ParserTerm;
import dev.petrol.parsing.random.ParserTerm.TermKind;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Tracer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/**
 * Compares the optimised programs with the one that keeps every rule and the whole chart, on
 * grammars that trigger each rewrite and on texts too long for backtracking.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
@StatisticsReport(onFailureOnly = true)
class ProgramsAgreeTest {
  /** A tracer selects the program without rewrites, and looks only one symbol ahead. */
  private static final Options UNOPTIMIZED = Options.DEFAULT.withTracer(new Tracer() {});

  private static final int TARGET_LENGTH = 40;

  @Property(seed = "11", tries = 150)
  void rewritesChangeNoValueCountOrError(@ForAll Random random) {
    RandomParser rewritableGrammar = generateRewritableGrammar(random);
    RandomParser.ParserProperty property =
        grammar -> {
          Parser<String, String> parser = grammar.toParser();
          return text -> assertAgree(parser, text);
        };
    rewritableGrammar.checkProperty(random, property);
    Parser<String, String> parser = rewritableGrammar.toParser();
    String text = extendSentence(parser, rewritableGrammar, random);
    Statistics.collect(text.length() >= TARGET_LENGTH);
    try {
      assertAgree(parser, text);
      assertAgree(parser, text + "abc".charAt(random.nextInt(3)));
    } catch (AssertionError failure) {
      throw new AssertionError(rewritableGrammar + " on " + text, failure);
    }
    Statistics.coverage(coverage -> coverage.check(true).percentage(percentage -> percentage > 20));
  }

  @Property(seed = "12", tries = 60)
  void halvedCountsEnforceExactBounds(
      @ForAll @IntRange(max = 1500) int min,
      @ForAll @IntRange(max = 3000) int optionalCount,
      @ForAll Random random) {
    Parser<String, Integer> parser = oneOf("a").times(min, min + optionalCount).map(List::size);
    int lengthInRange = min + random.nextInt(optionalCount + 1);
    for (int length :
        new int[] {
          Math.max(0, min - 1), min, lengthInRange, min + optionalCount, min + optionalCount + 1
        }) {
      Result<Integer> result = parser.parse("a".repeat(length));
      assertEquals(length >= min && length <= min + optionalCount, result.isAccepted());
      if (result.isAccepted()) {
        assertEquals(new Result.Accepted<>(length, false), result);
      }
    }
  }

  @Property(seed = "13", tries = 100)
  void surrogatePairIsOneSymbolAtAnyOffset(@ForAll Random random) {
    String text =
        random
            .ints(random.nextInt(100), 0, 4)
            .mapToObj(List.of("a", "\uD83D\uDE00", "\u4E2D", "\uD83D")::get)
            .collect(joining());
    Parser<String, String> symbol = oneOf("a\uD83D\uDE00\u4E2D\uD83D").source();
    Parser<String, String> all = symbol.many(joining("|"));
    Parser<String, String> undecided = all.followedBy(string("x")).or(all);
    assertEquals(
        text.codePoints().mapToObj(Character::toString).collect(joining("|")),
        undecided.parse(text).uniqueOrThrow());
  }

  @Property(seed = "14", tries = 200)
  void joiningOptimizationPreservesResults(@ForAll Random random) {
    List<Parser<String, String>> fragments =
        new ArrayList<>(
            List.of(
                oneOf("ab").source(),
                string("ab").as("X"),
                string("c").many().source(),
                string("b").flatMap(b -> string(b).as("Y"))));
    Collections.shuffle(fragments, random);
    Parser<String, String> fragment = Parsers.choice(fragments.subList(0, 1 + random.nextInt(4)));
    String text =
        random.ints(random.nextInt(8), 'a', 'd').mapToObj(Character::toString).collect(joining());
    Parser<String, String> joined = fragment.many(joining());
    Parser<String, String> listed = fragment.many().map(all -> String.join("", all));
    assertEquals(summarizeResult(listed.parse(text)), summarizeResult(joined.parse(text)));
    assertEquals(listed.parses(text).sorted().toList(), joined.parses(text).sorted().toList());
  }

  private static void assertAgree(Parser<String, String> parser, String text) {
    Result<String> expected = parser.parse(text, UNOPTIMIZED);
    assertEquals(summarizeResult(expected), summarizeResult(parser.parse(text)), "parse");
    assertEquals(expected.isAccepted(), parser.accepts(text), "accepts");
    if (expected.isAccepted()) {
      ParserHandler tabled = Handlers.TABLED;
      Count count = tabled.count(parser, Input.text(text), UNOPTIMIZED).orThrow();
      Forest<String> forest = parser.forest(text).orThrow();
      assertEquals(count, forest.count(), "count");
      assertEquals(new Result.Accepted<>(expected.orThrow(), !count.equals(Count.of(1))), expected);
      assertEquals(expected.orThrow(), forest.stream().findFirst().orElseThrow(), "first tree");
    }
  }

  private static Object summarizeResult(Result<String> result) {
    return result.errors().isEmpty() ? result : result.errors().toString();
  }

  /** Lengthens a sentence by repeating substrings of it, as long as {@code parser} accepts it. */
  private static String extendSentence(
      Parser<String, String> parser, RandomParser grammar, Random random) {
    String text =
        grammar.generateInputs(random).stream()
            .filter(parser::accepts)
            .reduce("", (earlier, later) -> later);
    for (int attemptCount = 0;
        attemptCount < 60 && text.length() < TARGET_LENGTH && !text.isEmpty();
        attemptCount++) {
      int from = random.nextInt(text.length());
      int to = from + 1 + random.nextInt(Math.min(8, text.length() - from));
      String longer = text.substring(0, to) + text.substring(from, to) + text.substring(from);
      text = parser.accepts(longer) ? longer : text;
    }
    return text;
  }

  /**
   * Generates random rules, each with a left-recursive call, a tail call, or white space at both
   * ends.
   */
  private static RandomParser generateRewritableGrammar(Random random) {
    List<ParserTerm> plain = RandomParser.of(random, RandomParser.CONTEXT_FREE).rules();
    List<ParserTerm> rules = new ArrayList<>();
    for (ParserTerm rule : plain) {
      ParserTerm self = createTerm(TermKind.CALL, rules.size());
      ParserTerm other = createTerm(TermKind.CALL, random.nextInt(plain.size()));
      ParserTerm word = createTerm(TermKind.TEXT, random.nextInt(9));
      ParserTerm spaces = createTerm(TermKind.REPEAT, 0, createTerm(TermKind.TEXT, 2));
      ParserTerm recursion =
          switch (random.nextInt(5)) {
            case 0 -> createTerm(TermKind.PAIR, 0, self, word);
            case 1 ->
                createTerm(TermKind.SPAN, 0, createTerm(TermKind.TRIPLE, 0, self, word, other));
            case 2 -> createTerm(TermKind.SPAN, 0, createTerm(TermKind.PAIR, 0, word, self));
            case 3 -> createTerm(TermKind.PAIR, 0, word, createTerm(TermKind.REPEAT, 6, self));
            default ->
                createTerm(
                    TermKind.TRIPLE,
                    0,
                    spaces,
                    word,
                    createTerm(TermKind.TRIPLE, 0, other, word, spaces));
          };
      ParserTerm choice =
          random.nextBoolean()
              ? createTerm(TermKind.OR, 0, recursion, rule)
              : createTerm(TermKind.OR, 0, rule, recursion);
      rules.add(random.nextBoolean() ? createTerm(TermKind.SPAN, 0, choice) : choice);
    }
    return new RandomParser(rules);
  }

  private static ParserTerm createTerm(TermKind kind, int variant, ParserTerm... parts) {
    return new ParserTerm(kind, variant, List.of(parts));
  }
}
