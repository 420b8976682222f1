package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.regex.DifferentialChecker.Region;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Checks that the Pike VM agrees with the running JDK, and every fast path with the Pike VM. */
class DifferentialTest {
  private static final List<Integer> FLAGS =
      List.of(
          Regex.CASE_INSENSITIVE,
          Regex.UNICODE_CASE,
          Regex.MULTILINE,
          Regex.DOTALL,
          Regex.UNIX_LINES,
          Regex.COMMENTS,
          Regex.UNICODE_CHARACTER_CLASS);

  @Test
  void agreesOnAllSmallPatternsAndTexts() {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).length() < 3; i++) {
      texts.add(texts.get(i) + "a");
      texts.add(texts.get(i) + "b");
    }
    int count = 0;
    for (int size = 1; size <= 4; size++) {
      for (String pattern : enumeratePatterns(size)) {
        DifferentialChecker checker = new DifferentialChecker(pattern, 0);
        for (String text : texts) {
          checker.checkAgainstJdk(text, Region.ofWholeText(text));
          checker.checkFastPaths(text, Region.ofWholeText(text));
        }
        count++;
      }
    }
    assertEquals(2_304, count);
  }

  /** Returns every pattern with {@code size} leaves and operators. Each repetition is a group. */
  static List<String> enumeratePatterns(int size) {
    if (size == 1) {
      return List.of("a", "b", "", "$");
    }
    List<String> patterns = new ArrayList<>();
    for (String body : enumeratePatterns(size - 1)) {
      for (String quantifier : List.of("*", "+", "?", "*?", "+?", "??", "{2}")) {
        patterns.add("(" + body + ")" + quantifier);
      }
    }
    for (int firstSize = 1; firstSize < size - 1; firstSize++) {
      for (String first : enumeratePatterns(firstSize)) {
        for (String second : enumeratePatterns(size - 1 - firstSize)) {
          patterns.add(first + second);
          patterns.add("(?:" + first + "|" + second + ")");
        }
      }
    }
    return patterns;
  }

  @Property(seed = "5001", tries = 2_500, shrinking = ShrinkingMode.OFF)
  void agreesOnRandomPatternsFlagsAndRegions(@ForAll Random random) {
    RandomPatterns generator = RandomPatterns.pickRandom(random, RandomPatterns.ALL);
    int flags = 0;
    for (int flag : FLAGS) {
      flags |= random.nextInt(6) == 0 ? flag : 0;
    }
    DifferentialChecker checker =
        new DifferentialChecker(generator.generatePattern(random, 1 + random.nextInt(7)), flags);
    for (int i = 0; i < 8; i++) {
      String text = generator.generateText(random, 8);
      text = text.substring(0, Math.min(text.length(), 12)); // The JDK can take exponential time.
      Region region = i % 2 == 0 ? Region.ofWholeText(text) : Region.generateRegion(random, text);
      checker.checkAgainstJdk(text, region);
      checker.checkFastPaths(text, region);
    }
  }

  @Property(seed = "5011", tries = 2_000, shrinking = ShrinkingMode.OFF)
  void agreesOnLookaroundAtomicGroupsAndPossessiveQuantifiers(@ForAll Random random) {
    RandomPatterns generator =
        random.nextBoolean()
            ? RandomPatterns.LETTERS
            : RandomPatterns.pickRandom(random, RandomPatterns.ALL);
    checkExtendedPattern(
        random, generator, generator.generateExtendedPattern(random, 2 + random.nextInt(7)), 0);
  }

  @Property(seed = "5012", tries = 1_000, shrinking = ShrinkingMode.OFF)
  void agreesOnBackReferences(@ForAll Random random) {
    RandomPatterns generator =
        new RandomPatterns(
            List.of("a", "b", ".", "[ab]", "\\1", "\\1", "\\2", "(?i:\\1)", "(?iu:\\1)"),
            List.of("a", "a", "b", "ab", "A", "é", "É"));
    String group = "(" + generator.generateExtendedPattern(random, 1 + random.nextInt(3)) + ")";
    String pattern = group + generator.generateExtendedPattern(random, 1 + random.nextInt(4));
    checkExtendedPattern(
        random,
        generator,
        random.nextInt(4) == 0 ? "(?:" + pattern + "|b)+" : pattern,
        Regex.BACK_REFERENCES);
  }

  private static void checkExtendedPattern(
      Random random, RandomPatterns generator, String pattern, int flags) {
    if (!DifferentialChecker.isParsedIdentically(pattern, flags)) {
      return;
    }
    DifferentialChecker checker = new DifferentialChecker(pattern, flags);
    for (int i = 0; i < 6; i++) {
      String text = generator.generateText(random, 8);
      text = text.substring(0, Math.min(text.length(), 10));
      Region region = i % 2 == 0 ? Region.ofWholeText(text) : Region.generateRegion(random, text);
      checker.checkAgainstJdk(text, region);
      checker.checkFastPaths(i == 0 ? CharBuffer.wrap(text) : text, region);
    }
  }

  /**
   * The memo table, its pages and the prefilter need longer texts than the JDK can match in time.
   */
  @Property(seed = "5013", tries = 60, shrinking = ShrinkingMode.OFF)
  void extendedPatternsAgreeOnLongTexts(@ForAll Random random) {
    RandomPatterns generator =
        random.nextBoolean() ? RandomPatterns.LITERALS : RandomPatterns.LETTERS;
    String pattern = generator.generateExtendedPattern(random, 2 + random.nextInt(3));
    if (DifferentialChecker.isParsedIdentically(pattern, 0)) {
      String text = generator.generateText(random, 400);
      text = text.substring(0, Math.min(text.length(), 400));
      new DifferentialChecker(pattern, 0).checkFastPaths(text, Region.ofWholeText(text));
    }
  }

  /** An alternation of this size is compiled to a trie. */
  @Property(seed = "5014", tries = 100, shrinking = ShrinkingMode.OFF)
  void agreesOnLargeAlternations(@ForAll Random random) {
    RandomPatterns words =
        new RandomPatterns(List.of(), List.of("a a a b b c A (?i:a) [bc] . (c) b? $".split(" ")));
    List<String> alternatives = new ArrayList<>();
    for (int count = 16 + random.nextInt(16); count > 0; count--) {
      alternatives.add(
          RandomPatterns.pickRandom(random, words.characters()) + words.generateText(random, 4));
    }
    String suffix = RandomPatterns.pickRandom(random, List.of("", "c", "+", "$", "(?!a)"));
    DifferentialChecker checker =
        new DifferentialChecker("(" + String.join("|", alternatives) + ")" + suffix, 0);
    for (int i = 0; i < 4; i++) {
      String text =
          new RandomPatterns(List.of(), List.of("a", "b", "c", "A")).generateText(random, 8);
      checker.checkAgainstJdk(text, Region.ofWholeText(text));
      checker.checkFastPaths(text, Region.ofWholeText(text));
    }
  }

  /**
   * Few of the patterns above are plain sequences of character classes, which have specialised
   * matchers.
   */
  @Property(seed = "5009", tries = 1_500, shrinking = ShrinkingMode.OFF)
  void agreesOnCharacterClassSequences(@ForAll Random random) {
    List<String> sets = List.of("a", "b", "[ab]", "[^a]", "\\s", "\\w", "\\p{L}", "я", ".");
    List<String> quantifiers = List.of("", "", "+", "+", "*", "?", "{2}", "{0}", "{1,3}", "{2,}");
    List<String> assertions = List.of("\\b", "\\B", "$", "^", "(?m:$)", "(?m:^)", "()");
    List<String> options = List.of("(?:%s)?", "(%s)?", "(%s|)");
    String pattern = "";
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      String item =
          random.nextInt(5) == 0
              ? RandomPatterns.pickRandom(random, assertions)
              : RandomPatterns.pickRandom(random, sets)
                  + RandomPatterns.pickRandom(random, quantifiers);
      item = random.nextInt(4) == 0 ? "(" + item + ")" : item;
      if (random.nextInt(4) == 0) {
        item =
            RandomPatterns.pickRandom(random, options)
                .formatted(RandomPatterns.pickRandom(random, sets) + item);
      }
      pattern += item;
      pattern = random.nextInt(12) == 0 ? "(?:" + pattern + ")?" : pattern;
      pattern = random.nextInt(8) == 0 ? "(" + pattern + ")" : pattern;
    }
    DifferentialChecker checker = new DifferentialChecker(pattern, 0);
    RandomPatterns texts =
        new RandomPatterns(sets, List.of("a", "b", "ab", "aa", " ", " ", "\n", "я", "𝒜"));
    for (int maxFragments : List.of(3, 6, 100)) {
      String text = texts.generateText(random, maxFragments);
      Region region =
          random.nextBoolean() ? Region.ofWholeText(text) : Region.generateRegion(random, text);
      checker.checkFastPaths(text, region);
    }
  }

  @Property(seed = "5002", tries = 400, shrinking = ShrinkingMode.OFF)
  void fastPathsAgreeOnLongTexts(@ForAll Random random) {
    RandomPatterns generator =
        random.nextBoolean()
            ? RandomPatterns.LITERALS
            : RandomPatterns.pickRandom(random, RandomPatterns.ALL);
    String pattern = generator.generatePattern(random, 1 + random.nextInt(8));
    if (random.nextInt(4) > 0) {
      String literal = RandomPatterns.pickRandom(random, generator.atoms());
      pattern = "(?:" + pattern + ")" + literal + generator.generatePattern(random, 1);
    }
    DifferentialChecker checker = new DifferentialChecker(pattern, 0);
    String text = generator.generateText(random, 250);
    int end = random.nextInt(text.length() + 1);
    checker.checkFastPaths(text, Region.ofWholeText(text));
    checker.checkFastPaths(
        random.nextBoolean() ? text : CharBuffer.wrap(text),
        new Region(random.nextInt(end + 1), end, random.nextBoolean(), random.nextBoolean()));
  }
}
