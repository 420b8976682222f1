package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatcherTest {
  @ParameterizedTest
  @CsvSource({"a(?=(bc)), bc", "(?<=(x))a, x", "(?<=(x))(?=(abc)), x", "(?=(abc))a, abc"})
  void aResultKeepsGroupsThatLieOutsideTheMatch(String pattern, String group) {
    Regex regex = Regex.compile(pattern);
    assertEquals(List.of(group), regex.matcher("-xabc-").results().map(it -> it.group(1)).toList());

    StringBuilder text = new StringBuilder("-xabc-");
    Matcher matcher = regex.matcher(text);
    assertTrue(matcher.find());
    String whole = matcher.group();
    MatchResult result = matcher.toMatchResult();
    text.setLength(0);
    assertEquals(group, result.group(1));
    assertEquals(whole, result.group());
    assertEquals(whole, result.group(0));
  }

  /** Tests regression cases from other engines, then JDK-specific behaviour. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p.*?r|p.*?q;              pqr;     (0,3)
          (?i:Q)w|Q;                q;       none
          (?i:Q)w|Q;                qw;      (0,2)
          [\\x{1F600}-\\x{1F64F}];  a😐;     (1,3)
          (?:t|t)u;                 tuu;     (0,2)
          (?:.|xy){1,3}$;           xxxx;    (1,4)
          (?:x{2,})*;               x;       (0,0)
          (|e)*;                    ee;      (0,0)(0,0)
          (e|)*;                    ee;      (0,2)(2,2)
          ([a-z]+)(?:,([a-z]+))*;   ab,c,de; (0,7)(0,2)(5,7)
          (a|ab)(c|bcd)(d*);        abcd;    (0,4)(0,1)(1,4)(4,4)
          (?:(a)|b)*;               ab;      (0,2)(0,1)
          ()*;                      a;       (0,0)(-1,-1)
          (?:(\\w)+,)*;             ab,cd,;  (0,6)(1,2)
          (?:^|a){2}b;              ab;      none
          \\B;                      a😀b;    (2,2)
          """)
  void findsExpectedFirstMatch(String pattern, String text, String expectedSpans) {
    Matcher matcher = Regex.compile(pattern).matcher(text);
    assertEquals(
        expectedSpans,
        matcher.find() ? DifferentialChecker.formatSpans(matcher, new BitSet()) : "none");
    DifferentialChecker checker = new DifferentialChecker(pattern, 0);
    checker.checkAgainstJdk(text, DifferentialChecker.Region.ofWholeText(text));
    checker.checkFastPaths(text, DifferentialChecker.Region.ofWholeText(text));
  }

  @ParameterizedTest
  @CsvSource({
    "ab,    xaby, false, false",
    "ab,    xab,  false, false",
    "ab+,   xab,  true,  false",
    "ab$,   xab,  true,  true",
    "ab\\b, xab,  true,  true",
    "abc,   xab,  true,  false",
    "^b,    ab,   false, false"
  })
  void reportsHitEndAndRequireEnd(String pattern, String text, boolean hitEnd, boolean requireEnd) {
    Matcher matcher = Regex.compile(pattern).matcher(text);
    assertFalse(matcher.hitEnd());
    assertEquals(!pattern.equals("abc") && !pattern.equals("^b"), matcher.find());
    assertEquals(List.of(hitEnd, requireEnd), List.of(matcher.hitEnd(), matcher.requireEnd()));
  }

  @ParameterizedTest
  @CsvSource({
    "ab,    xaby,  false, false",
    "a\\d+, xa12yz, false, false",
    "a\\d+, xa12,  true,  false",
    "ab$,   xab,   true,  true",
    "a(?=b), xaby, false, false",
    "a(?!b), xa,   true,  true",
    "a.*z|b, ab..., true, false"
  })
  void reportsHitEndAndRequireEndAfterTextMutation(
      String pattern, String tail, boolean hitEnd, boolean requireEnd) {
    for (int padding : List.of(0, 5_000)) {
      StringBuilder text =
          new StringBuilder("-".repeat(padding)).append(tail).append(hitEnd ? "" : "--");
      Matcher matcher = Regex.compile(pattern).matcher(text);
      assertTrue(matcher.find());
      text.delete(matcher.start(), matcher.end());
      assertEquals(List.of(hitEnd, requireEnd), List.of(matcher.hitEnd(), matcher.requireEnd()));
    }
  }

  @Test
  void eachSearchReadsCurrentBuilderContents() {
    for (int padding : List.of(0, 5_000)) {
      StringBuilder text = new StringBuilder("a b c").append(" ".repeat(padding));
      Matcher matcher = Regex.compile("\\w+").matcher(text);
      assertTrue(matcher.find());
      text.setCharAt(3, 'x');
      assertTrue(matcher.find());
      assertEquals("bxc", matcher.group());
    }
  }

  @Test
  void aMalformedReplacementAppendsNothing() {
    Matcher matcher = Regex.compile("b").matcher("abc");
    StringBuilder out = new StringBuilder(">");
    assertTrue(matcher.find());
    assertThrows(IndexOutOfBoundsException.class, () -> matcher.appendReplacement(out, "x$1"));
    assertEquals(">a[b]", matcher.appendReplacement(out, "[$0]").appendTail(out).substring(0, 5));
  }

  @Test
  void matchResultIsIndependentOfMatcherAndText() {
    StringBuilder text = new StringBuilder("x ab").append(" ".repeat(5_000));
    Matcher matcher = Regex.compile("(a|c)(x)?(?<last>b)").matcher(text);
    assertTrue(matcher.find());
    MatchResult result = matcher.toMatchResult();
    assertTrue(matcher.reset().find());
    text.setLength(0);
    assertEquals(3, matcher.start("last"));
    assertEquals(Map.of("last", 3), matcher.namedGroups());
    assertEquals(
        List.of("ab", "a", "b"), List.of(result.group(), result.group(1), result.group(3)));
    assertNull(result.group(2));
    assertThrows(IndexOutOfBoundsException.class, () -> result.group(4));
    assertThrows(IllegalStateException.class, matcher.reset().toMatchResult()::group);
  }

  @Test
  void replacesThroughAFunctionOrABuffer() {
    Matcher matcher = Regex.compile("(\\d)\\d*").matcher("a12b345c");
    assertEquals("a1:2b3:3c", matcher.replaceAll(match -> "$1:" + match.group().length()));
    assertEquals("a1b345c", matcher.replaceFirst(match -> match.group(1)));
    @SuppressWarnings("JdkObsolete") // The overload under test takes one.
    StringBuffer out = new StringBuffer();
    assertTrue(matcher.reset().find());
    assertEquals("a<1>b345c", matcher.appendReplacement(out, "<$1>").appendTail(out).toString());
  }

  @Test
  void detectsConcurrentModification() {
    Matcher matcher = Regex.compile("a").matcher("aaa");
    assertThrows(
        ConcurrentModificationException.class,
        () -> matcher.replaceAll(match -> String.valueOf(matcher.find())));
    assertThrows(
        ConcurrentModificationException.class,
        () -> matcher.reset().results().forEach(match -> matcher.reset()));
  }

  @Test
  void splitWithDelimitersIncludesDelimiters() {
    assertArrayEquals(
        new String[] {"a", "::", "b", ":", "c:d"},
        Regex.compile(":+").splitWithDelimiters("a::b:c:d", 3));
  }
}
