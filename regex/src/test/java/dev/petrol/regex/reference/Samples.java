package dev.petrol.regex.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Generates random patterns over {@code atoms}, and every short text over {@code characters}. */
public record Samples(List<String> atoms, List<String> characters) {
  public static final Samples LETTERS = of("a a a b b [ab] (?s:.) [^a] (?:)", "a,b,c");

  public static final Samples LINES =
      of(
          "a . \\n \\r \\R (?s:.) ^ $ \\z \\G (?m:^) (?m:$) (?md:^) (?md:$) (?d:$)",
          "a,\n,\r,\u2028");

  public static final Samples WORDS =
      of("a \\w \\W . . \\b \\b \\B (?U:\\b) \\p{Mn} 𝒜", "a,_, ,\u0301,𝒜");

  private static final List<String> QUANTIFIERS =
      List.of("*", "*", "*", "+", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{2,}", "{1,2}?");

  private static Samples of(String atoms, String characters) {
    return new Samples(List.of(atoms.split(" ", -1)), List.of(characters.split(",", -1)));
  }

  /** A pattern, and the samples that it was drawn from. */
  public record Case(String pattern, Samples samples) {
    @Override
    public String toString() {
      return pattern;
    }
  }

  public static <T> T pickRandom(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns patterns drawn from {@link #LETTERS}, {@link #LINES} and {@link #WORDS}. */
  public static Arbitrary<Case> generateCases() {
    return Arbitraries.randomValue(
        random -> {
          Samples samples = pickRandom(random, List.of(LETTERS, LETTERS, LINES, WORDS));
          return new Case(samples.generatePattern(random, 2 + random.nextInt(3)), samples);
        });
  }

  /**
   * Generates a pattern. No quantifier applies directly to a capturing group, since the JDK's
   * captures are inconsistent there.
   */
  public String generatePattern(Random random, int depth) {
    if (depth == 0) {
      return pickRandom(random, atoms);
    }
    return switch (random.nextInt(6)) {
      case 0, 1 -> generateItem(random, depth) + generateItem(random, depth);
      case 2, 3 -> "(?:" + generateItem(random, depth) + ")" + pickRandom(random, QUANTIFIERS);
      case 4 -> "(?:" + generateItem(random, depth) + "|" + generateItem(random, depth) + ")";
      default -> generateItem(random, depth);
    };
  }

  private String generateItem(Random random, int depth) {
    String inner = generatePattern(random, depth - 1);
    return random.nextBoolean() ? inner : "(" + inner + ")";
  }

  /** Returns every text of at most {@code maxLength} code points, shortest first. */
  public List<String> enumerateTexts(int maxLength) {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).codePoints().count() < maxLength; i++) {
      for (String character : characters) {
        texts.add(texts.get(i) + character);
      }
    }
    return texts;
  }
}
