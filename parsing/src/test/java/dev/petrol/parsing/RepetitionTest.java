package dev.petrol.parsing;

import static dev.petrol.parsing.ParseAssertions.assertParses;
import static dev.petrol.parsing.ParseAssertions.assertRejects;
import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.literal;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RepetitionTest {
  private static final Parser<String, String> A = string("a");
  private static final Parser<String, String> LETTER = range('a', 'z').source();
  private static final Parser<String, String> COMMA = string(",");

  @Test
  void manySomeAndTimesEnforceBounds() {
    assertParses(A.many(), "", List.of());
    assertRejects(A.some(), "");
    assertParses(A.some(), "aa", List.of("a", "a"));
    assertParses(A.times(0), "", List.of());
    assertRejects(A.times(2), "a");
    assertRejects(A.times(1, 2), "aaa");
    assertParses(A.times(1, 2, counting()), "aa", 2L);
    assertEquals(
        "cannot repeat from 2 to 1 times. Give 0 <= min <= max.",
        assertThrows(GrammarException.class, () -> A.times(2, 1)).getMessage());
    assertThrows(GrammarException.class, () -> A.times(-1));
  }

  @Test
  void onlyRequiredIterationsMayBeEmpty() {
    assertParses(A.optional("-").many(joining()), "aa", "aa");
    assertParses(A.optional("-").some(joining()), "a", "a", "-a");
  }

  @Test
  void collectsIntoAnyCollector() {
    assertParses(LETTER.many(toSet()), "aba", Set.of("a", "b"));
    assertParses(LETTER.someSeparatedBy(COMMA, joining("+", "<", ">")), "a,b", "<a+b>");
    assertParses(LETTER.manySeparatedBy(COMMA, joining("+", "<", ">")), "", "<>");
  }

  @Test
  void everyRunHasItsOwnCollection() {
    Parser<String, List<String>> list = LETTER.manySeparatedBy(COMMA);
    assertNotSame(list.parse("").orThrow(), list.parse("").orThrow());
  }

  @Test
  void parsesSeparatedLists() {
    assertParses(LETTER.manySeparatedBy(COMMA), "a,b", List.of("a", "b"));
    assertRejects(LETTER.manySeparatedBy(COMMA), "a,");
    assertRejects(LETTER.someSeparatedBy(COMMA), "");
    assertParses(LETTER.longestRunOrEmpty().manySeparatedBy(COMMA), ",a,", List.of("", "a", ""));
  }

  @Test
  void aLongestRunNeverStopsEarly() {
    assertParses(LETTER.some().source().many(), "ab", List.of("ab"), List.of("a", "b"));
    assertParses(LETTER.longestRun().many(), "ab", List.of("ab"));
    assertRejects(LETTER.longestRun().then(A), "ba");
    assertRejects(LETTER.longestRun(), "");
    assertParses(LETTER.longestRunOrEmpty(), "", "");
    assertParses(string("ab").longestRun().followedBy(A), "ababa", "abab");
    assertParses(A.optional().longestRunOrEmpty(), "aa", "aa");
    assertParses(literal(0).longestRun().followedBy(literal(1)), List.of(0, 0, 1), List.of(0, 0));
  }

  @Property(seed = "3", tries = 300)
  void negatingAClassAsOneTestAgreesWithPlainNegation(@ForAll Random random) {
    Parser<String, ?> negated = generateClassLikeParser(random, 3);
    Parser<String, ?> fast = not(negated).then(anyChar().many());
    Parser<String, ?> plain =
        ParserAccess.<String, Object>createParser(new Node.Not(negated.getNode()))
            .then(anyChar().many());
    for (String text : List.of("", "a", "b", "c", "ab", "ac", "ba")) {
      assertEquals(plain.accepts(text), fast.accepts(text), text);
    }
  }

  private static Parser<String, Object> generateClassLikeParser(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 11)) {
      case 0 -> Parsers.choice(A);
      case 1 -> Parsers.choice(oneOf("bc"));
      case 2 -> Parsers.choice(string("ab"));
      case 3 -> Parsers.fail();
      case 4 -> Parsers.choice(string(""), Parsers.fail("nothing"));
      case 5 -> generateClassLikeParser(random, depth - 1).label("label");
      case 6 -> generateClassLikeParser(random, depth - 1).source().map(text -> text);
      case 7 -> generateClassLikeParser(random, depth - 1).as(1);
      case 8 ->
          generateClassLikeParser(random, depth - 1)
              .orElse(generateClassLikeParser(random, depth - 1));
      default ->
          generateClassLikeParser(random, depth - 1).or(generateClassLikeParser(random, depth - 1));
    };
  }
}
