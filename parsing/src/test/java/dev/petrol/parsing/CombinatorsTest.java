package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.anyToken;
import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.end;
import static dev.petrol.parsing.Parsers.fail;
import static dev.petrol.parsing.Parsers.firstOf;
import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.lookahead;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.satisfy;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.stringIgnoringCase;
import static dev.petrol.parsing.Parsers.succeed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CombinatorsTest {
  private static final Parser<String, String> A = string("a");
  private static final Parser<String, String> ANY = anyChar().source();

  @Test
  void succeedFailAndEndMatchAsSpecified() {
    assertParses(succeed(1), "", 1);
    assertRejects(succeed(1), "a");
    assertRejects(fail(), "");
    assertRejects(fail("nothing"), "a");
    assertParses(A.followedBy(end()), "a", "a");
    assertRejects(A.followedBy(end()).then(A), "aa");
    assertNull(A.as(null).parse("a").orThrow());
  }

  @Test
  void textIsReadInCodePoints() {
    assertParses(anyChar(), "😀", 0x1F600);
    assertParses(string("a😀b"), "a😀b", "a😀b");
    assertParses(string(""), "", "");
    assertParses(oneOf("x😀").or(range('0', '9')).many(), "😀7", List.of(0x1F600, (int) '7'));
    assertParses(noneOf("ab"), "c", (int) 'c');
    assertRejects(noneOf("ab"), "b");
  }

  @Test
  void ignoringCaseAgreesWithEqualsIgnoreCase() {
    List<String> words =
        List.of("k", "K", "K", "ß", "ẞ", "σ", "ς", "Σ", "i", "İ", "ı", "𐐀", "𐐨", "1");
    for (String word : words) {
      for (String text : words) {
        assertEquals(
            word.equalsIgnoreCase(text), stringIgnoringCase(word).accepts(text), word + text);
      }
    }
    assertParses(stringIgnoringCase("select"), "SeLect", "select");
    assertParses(stringIgnoringCase("select").source(), "SeLect", "SeLect");
  }

  @Test
  void parsesTokensOfAnyType() {
    Parser<List<Integer>, Integer> even = satisfy(n -> n % 2 == 0, "an even number");
    assertParses(literal(1).then(even).followedBy(anyToken()), List.of(1, 4, 9), 4);
    assertParses(literal(1).then(even.many().source()), List.of(1, 4, 6), List.of(4, 6));
    assertRejects(even, List.of(3));
  }

  @Test
  void rejectsUnsupportedInputType() {
    Parser<Integer, String> overNumbers = succeed("x");
    assertEquals(
        "a parser reads a String, a ByteBuffer or a List of tokens, not a java.lang.Integer",
        assertThrows(IllegalArgumentException.class, () -> overNumbers.parse(1)).getMessage());
  }

  @Test
  void sequencesPassTheirValuesInOrder() {
    assertParses(sequence(ANY, ANY, (a, b) -> b + a), "12", "21");
    assertParses(sequence(ANY, ANY, ANY, (a, b, c) -> c + b + a), "123", "321");
    assertParses(sequence(ANY, ANY, ANY, ANY, (a, b, c, d) -> d + c + b + a), "1234", "4321");
    assertParses(
        sequence(ANY, ANY, ANY, ANY, ANY, (a, b, c, d, e) -> e + d + c + b + a), "12345", "54321");
    assertParses(
        sequence(ANY, ANY, ANY, ANY, ANY, ANY, (a, b, c, d, e, f) -> f + e + d + c + b + a),
        "123456",
        "654321");
    assertParses(sequence(List.of(A, ANY)), "ab", List.of("a", "b"));
    assertParses(ANY.then(ANY), "12", "2");
    assertParses(ANY.followedBy(ANY), "12", "1");
    assertParses(ANY.between(ANY, ANY), "123", "2");
  }

  @Test
  void symmetricChoiceReturnsBagOfResults() {
    assertParses(choice(A.as(1), string("b").as(2), A.as(3)), "a", 1, 3);
    assertParses(A.or(A), "a", "a", "a");
    assertParses(A.or(string("ab")), "ab", "ab");
  }

  @Test
  void orderedChoiceNeverBacktracksToLaterAlternative() {
    assertRejects(A.orElse(string("ab")), "ab");
    assertParses(firstOf(string("b"), A.as(1), A.as(2)), "a", 1);
    assertParses(firstOf(A.many(), A).followedBy(A), "aa", List.of("a"));
    assertRejects(firstOf(), "");
  }

  @Test
  void optionalMatchesZeroOrOneOccurrence() {
    assertParses(A.optional(), "a", Optional.of("a"));
    assertParses(A.optional(), "", Optional.empty());
    assertParses(sequence(A.optional("-"), A.optional("-"), String::concat), "a", "a-", "-a");
  }

  @Test
  void filterNonEmptyAndBindRestrictMatches() {
    assertParses(ANY.filter("b"::equals, "b"), "b", "b");
    assertRejects(ANY.filter("b"::equals, "b"), "a");
    assertRejects(A.optional("-").nonEmpty(), "");
    assertParses(A.optional("-").nonEmpty(), "a", "a");
    Parser<String, String> square = ANY.some().source().flatMap(Parsers::string);
    assertParses(square, "abab", "ab");
    assertRejects(square, "abba");
  }

  @Test
  void lookaheadConsumesNoInput() {
    assertParses(lookahead(string("ab")).then(ANY).followedBy(ANY), "ab", "a");
    assertRejects(lookahead(string("ab")).then(ANY).followedBy(ANY), "ac");
    assertParses(lookahead(A.or(A)).then(ANY), "a", "a");
    assertParses(not(A).then(ANY), "b", "b");
    assertRejects(ANY.notFollowedBy(A).then(ANY), "ba");
  }

  @Test
  void spansReportLineAndColumn() {
    Parser<String, String> withSpan =
        string("bc").mapWithSpan((v, span) -> span + " " + span.text());
    assertParses(string("a\n😀").then(withSpan), "a\n😀bc", "2:2 bc");
  }

  @Test
  void prefixesAreTheListOfSuccesses() {
    assertParses(
        A.many().source().prefix(),
        "aab",
        new Prefix<>("aa", 2),
        new Prefix<>("a", 1),
        new Prefix<>("", 0));
  }

  @Test
  void resultsAreComputedLazily() {
    AtomicInteger actionCount = new AtomicInteger();
    Parser<String, Integer> twoToTheTwelfth =
        A.or(A).many().map(list -> actionCount.incrementAndGet());
    assertEquals(List.of(1, 2), twoToTheTwelfth.parses("a".repeat(12)).limit(2).toList());
    assertEquals(2, actionCount.get());
  }

  @Test
  void deeplyFoldedCombinatorsAreStackSafe() {
    int size = 100_000;
    Parser<String, Integer> foldedChoice = fail();
    Parser<String, Integer> foldedSequence = succeed(0);
    for (int i = 0; i < size; i++) {
      foldedChoice = foldedChoice.or(range(0x10000 + i, 0x10000 + i));
      foldedSequence = foldedSequence.then(anyChar());
    }
    assertEquals(0x10007, foldedChoice.parse(Character.toString(0x10007)).orThrow());
    assertEquals('z', foldedSequence.parse("a".repeat(size - 1) + "z").orThrow());
  }

  @Test
  void parserIsThreadSafeFromFirstRun() {
    Parser<String, Integer> count = A.many().map(List::size);
    assertTrue(
        IntStream.range(0, 200)
            .parallel()
            .allMatch(n -> count.parse("a".repeat(n)).orThrow() == n));
  }
}
