package dev.petrol.regex.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.regex.Regex;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TreeRegexTest {
  private static MatchTree matchWhole(String pattern, String text, Policy policy) {
    return TreeRegex.compile(pattern).matchWhole(text, policy).findFirst().orElseThrow();
  }

  @Test
  void aRepeatedGroupKeepsEveryIteration() {
    MatchTree tree = matchWhole("(?:(?<pair>(\\w+)=(\\d*));)*", "ab=1;c=;", Policy.JAVA);
    assertEquals("[1:[2:ab]=[3:1]];[1:[2:c]=[3:]];", tree.toString());
    assertEquals(List.of("ab", "c"), tree.captures(2).stream().map(Capture::text).toList());
    assertEquals(tree.captures("pair"), tree.root().children());
    Capture second = tree.captures("pair").get(1);
    assertEquals(List.of(1, 5, 7), List.of(second.group(), second.start(), second.end()));
    assertEquals(Optional.of("pair"), second.name());
    assertEquals("[2:c]=[3:]", second.toString());
    assertEquals("c=", tree.group("pair"));
    assertThrows(IllegalArgumentException.class, () -> tree.captures("other"));
    assertThrows(IndexOutOfBoundsException.class, () -> tree.captures(4));
  }

  @Test
  void posixResetsGroupsOfEarlierIterationsAndJavaDoesNot() {
    assertEquals("a", matchWhole("((a)|b)*", "ab", Policy.JAVA).group(2));
    MatchTree posix = matchWhole("((a)|b)*", "ab", Policy.POSIX);
    assertNull(posix.group(2));
    assertEquals(1, posix.captures(2).size());
    assertNotEquals(posix, matchWhole("((a)|b)*", "ab", Policy.JAVA));
  }

  @Test
  void aTreeReportsTheLastCaptureWhereTheJdkDoesNot() {
    assertEquals("d", matchWhole("(?:(\\w)+,)*", "ab,cd,", Policy.JAVA).group(1));
    assertEquals("", matchWhole("()*", "", Policy.JAVA).group(1));
  }

  @Test
  void treesInheritCompileFlags() {
    TreeRegex trees = Regex.compile("a.(?i)b", Pattern.DOTALL).trees();
    assertEquals(1, trees.matchWhole("a\nB", Policy.POSIX).count());
    assertEquals(0, trees.matchWhole("A\nB", Policy.POSIX).count());
  }

  @Test
  void allTreesAreLazy() {
    var trees = TreeRegex.compile("(a|aa)*").findAll("a".repeat(10_000), Policy.ALL).iterator();
    assertEquals(10_000, trees.next().captures(1).size());
    assertEquals(9_999, trees.next().captures(1).size());
    assertEquals(89, TreeRegex.compile("(a|aa)*").matchWhole("a".repeat(10), Policy.ALL).count());
  }

  @ParameterizedTest
  @EnumSource
  void aMillionIterationsNeedNoStack(Policy policy) {
    String text = "'" + "x~'😀".repeat(200_000) + "'";
    MatchTree tree = matchWhole("'([^'~]|~.)*'", text, policy);
    assertEquals(600_000, tree.root().children().size());
    assertEquals(text.length() + 4 * 600_000, tree.toString().length());
  }

  @ParameterizedTest
  @EnumSource
  void catastrophicBacktrackingPatternsStayLinear(Policy policy) {
    String xs = "x".repeat(30_000);
    assertEquals(0, TreeRegex.compile("(.*x){15}").matchWhole(xs + "!", policy).count());
    assertEquals(15, matchWhole("(.*x){15}", xs, policy).captures(1).size());
    // Each search or iteration could scan to the end of the text for a y.
    assertEquals(xs.length(), TreeRegex.compile("x*y|x").findAll(xs, policy).count());
    assertEquals(xs.length(), matchWhole("(x*y|x)*", xs, policy).captures(1).size());
  }

  @ParameterizedTest
  @EnumSource
  void matchesCrossTheBlocksOfALongText(Policy policy) {
    String text = "ab😀,".repeat(40_000);
    TreeRegex regex = TreeRegex.compile("\\G([^,]+),");
    assertEquals(40_000, regex.findAll(text, policy).filter(m -> m.group(1).length() == 4).count());
  }

  @ParameterizedTest
  @EnumSource
  void matchesDeepNestingAndRejectsOversizedPattern(Policy policy) {
    String stars = "(".repeat(200) + "a" + ")*".repeat(200);
    assertEquals("aaa", matchWhole(stars, "aaa", policy).group());
    var exception =
        assertThrows(PatternSyntaxException.class, () -> TreeRegex.compile("(a{1000}){1000}"));
    assertTrue(exception.getDescription().contains("limit"));
  }
}
