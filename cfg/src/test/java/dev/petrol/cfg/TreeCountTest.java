package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.petrol.cfg.testing.BruteForceParser;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Tests parse tree counts. The cases in {@code grammars.json} are modelled on bugs in other
 * parsers.
 */
class TreeCountTest {
  @TestFactory
  List<DynamicTest> checksRegressionCases() throws IOException {
    try (InputStream cases = TreeCountTest.class.getResourceAsStream("grammars.json")) {
      return new ObjectMapper()
          .readTree(cases)
          .valueStream()
          .map(
              testCase ->
                  dynamicTest(testCase.get("fault").asText(), () -> assertTreeCounts(testCase)))
          .toList();
    }
  }

  private static void assertTreeCounts(JsonNode testCase) {
    CompiledGrammar grammar = Abnf.compile(testCase.get("abnf").asText());
    for (Map.Entry<String, JsonNode> entry : testCase.get("trees").properties()) {
      String input = entry.getKey();
      String expected = entry.getValue().asText();
      assertEquals(expected, countTrees(grammar, input), input);
      assertEquals(!expected.equals("0"), grammar.accepts(input), input);
      if (input.chars().allMatch(c -> c < 0x80)) {
        assertEquals(
            expected, BruteForceParser.countTrees(grammar.grammar(), input).toString(), input);
      }
    }
  }

  private static String countTrees(CompiledGrammar grammar, String input) {
    var count = grammar.parser().forest(input).map(Forest::count);
    return count.errors().isEmpty() ? count.orThrow().toString() : "0";
  }

  @Test
  void countsCatalanNumberOfTreesForThreeHundredCharacters() {
    BigInteger catalan = BigInteger.ONE;
    for (int n = 1; n < 300; n++) {
      catalan = catalan.multiply(BigInteger.valueOf(4L * n - 2)).divide(BigInteger.valueOf(n + 1));
    }

    Forest<Tree> forest =
        Abnf.compile("s = s s / \"a\"").parser().forest("a".repeat(300)).orThrow();

    assertEquals(Count.of(catalan), forest.count());
  }

  @Test
  void hidingRulePreservesTreeCount() {
    assertEquals("2", countTrees(Ixml.compile("s: a; b. -a: -'x'. -b: -'x'."), "x"));
  }

  @Test
  void parenthesizedChoiceIsOneAlternative() {
    Forest<Tree> forest =
        Abnf.compile("s = (\"a\" / \"b\") / \"b\"").parser().forest("b").orThrow();

    assertEquals(
        List.of(0, 1),
        forest.ambiguity().orElseThrow().readings().stream()
            .map(reading -> reading.alternative())
            .toList());
  }
}
