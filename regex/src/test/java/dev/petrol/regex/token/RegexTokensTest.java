package dev.petrol.regex.token;

import static dev.petrol.parsing.Parsers.anyChar;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.regex.token.RegexTokens.regex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Guarded;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.regex.Matcher;
import dev.petrol.regex.Regex;
import dev.petrol.regex.reference.Samples;
import dev.petrol.regex.reference.Samples.Case;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RegexTokensTest {
  @Provide
  Arbitrary<Case> provideCases() {
    return Samples.generateCases()
        .filter(sample -> !sample.pattern().matches(".*(?<!m:|md:)\\$.*"));
  }

  @Property(seed = "331", tries = 150)
  void aTokenHasTheOneResultOfLookingAt(@ForAll("provideCases") Case sample) {
    Parser<String, String> token = regex(sample.pattern()).followedBy(anyChar().many());
    Regex engine = Regex.compile(sample.pattern());
    for (String text : sample.samples().enumerateTexts(3)) {
      Matcher matcher = engine.matcher(text);
      List<String> expected = matcher.lookingAt() ? List.of(matcher.group()) : List.of();
      assertEquals(expected, token.parses(text).toList(), text);
    }
  }

  @Example
  void convertsToGuardedUnlessThePatternMatchesEmptyInput() {
    Guarded<String, String> number = Guarded.of(regex("(?:\\d+,)*\\d+"));
    assertEquals("1,20", number.parser().parse("1,20").orThrow());
    assertThrows(GrammarException.class, () -> Guarded.of(regex("\\d*")));
  }

  @Example
  void everyHandlerReadsTokens() {
    Parser<String, List<String>> tokens =
        regex("\\d+(\\.\\d+)?|/\\*.*?\\*/|if\\b|\"([^\"\\\\]|\\\\.)*\"|[. ]").many();
    for (Handlers handler : Handlers.values()) {
      assertEquals(
          List.of("1.5", ".", "22", ".", "/*a*/", "if", "/*b*/", "\"\\\"x\""),
          tokens.parse("1.5.22./*a*/if/*b*/\"\\\"x\"", handler).uniqueOrThrow(),
          handler.toString());
      assertFalse(tokens.parse("if1", handler).isAccepted());
    }
  }

  @Example
  void tokenDoesNotBacktrack() {
    assertFalse(regex("a+").then(string("a")).accepts("aaa"));
    assertTrue(regex("A+?", Pattern.CASE_INSENSITIVE).then(string("a")).accepts("aa"));
  }

  @Example
  void aLongTokenNeedsNoStack() {
    String text = "'" + "x~'".repeat(300_000) + "'";
    assertEquals(text, regex("'(?:[^'~]|~.)*'").parse(text).orThrow());
    assertTrue(regex("a{5000}").accepts("a".repeat(5000)));
  }

  @Example
  void sharesConvergingPaths() {
    for (Handlers handler : Handlers.values()) {
      assertTrue(regex("(?:ab|cd){60}").accepts("abcd".repeat(30), handler), handler.toString());
    }
  }

  @Example
  void terminationAnalysisProvesTokenTerminates() {
    var report = Analysis.of(regex("/\\*.*?\\*/|(ab)+").many()).termination();
    for (Handlers handler : Handlers.values()) {
      assertEquals(HandlerVerdict.Kind.TERMINATES, report.verdict(handler).kind());
    }
  }

  @Example
  void anErrorNamesThePattern() {
    String error = string("x=").then(regex("[0-9]+")).parse("x=y").errors().get(0).toString();
    assertTrue(error.contains("/[0-9]+/"), error);
  }

  @Example
  void rejectsUnsupportedTokenPatterns() {
    var lastLine = assertThrows(PatternSyntaxException.class, () -> regex("ab$"));
    assertEquals(2, lastLine.getIndex());
    var large = assertThrows(PatternSyntaxException.class, () -> regex("[ab]*a[ab]{24}"));
    assertTrue(large.getDescription().contains("10000 states"));
  }
}
