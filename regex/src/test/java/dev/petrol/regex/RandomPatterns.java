package dev.petrol.regex;

import java.util.List;
import java.util.Random;

/** Generates well-formed patterns, and texts over the few characters that they distinguish. */
record RandomPatterns(List<String> atoms, List<String> characters) {
  static final RandomPatterns LETTERS = of("a a b b c ab abc [ab] [^a] . (?:)", "a|a|b|b|c");

  static final RandomPatterns LINES =
      of(
          "a b . \\n \\r \\R \\s \\S ^ $ \\A \\z \\Z \\G (?m:^) (?m:$) (?md:^) (?md:$) (?d:$)",
          "a|b|\n|\n|\r|\r\n|\u0085|\u2028");

  static final RandomPatterns WORDS =
      of(
          "a é \\w \\W \\d . \\b \\b \\B (?U:\\b) (?U:\\B) (?U:\\w) \\p{L} \\p{Mn} \\x20",
          "a|a|é|_|1| | |\u0301|я|\u203F|中");

  static final RandomPatterns SURROGATES =
      of(
          "a a . . \\b \\B \\B $ [^a] 😀 [😀-😎] \\p{L} \\S \\uD83D\\uDE00 [\\uD83D] [\\uDE00]",
          "a|a| |😀|😀|😎|𝒜|\uD83D|\uDE00");

  static final RandomPatterns CASES =
      of(
          "k K s ß ſ é É я [a-k] [^k] [é-я] \\p{Lu} \\p{Lower} \\Qk.\\E (?i:k) (?-i:k) (?u:é)",
          "k|K|\u212A|s|S|ſ|ß|ẞ|é|É|я|Я|.|\n");

  /** Long and rare literals, which enable a prefilter. */
  static final RandomPatterns LITERALS =
      of(
          "Qa aZb abQ Q Z Ж Жa 😀 [QZ] [ab]+ \\w+ \\s+ .* [^Q] a b (?i:qa) \\b (?m:^) (?m:$)",
          "a|b|a|b|ab|ab| | |\n|Qa|aZb|abQ|Ж|😀|\u0151|aaaaaaaaaaaaaaaaaaaaaaaa|                ");

  static final List<RandomPatterns> ALL =
      List.of(LETTERS, LINES, WORDS, SURROGATES, CASES, LITERALS);

  private static final List<String> QUANTIFIERS =
      List.of("*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}", "{1}");

  private static final List<String> GROUP_PREFIXES =
      List.of("(", "(", "(", "(?:", "(?>", "(?=", "(?!", "(?<=", "(?<!");

  private static RandomPatterns of(String atoms, String characters) {
    return new RandomPatterns(List.of(atoms.split(" ", -1)), List.of(characters.split("\\|", -1)));
  }

  static <T> T pickRandom(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a pattern with about {@code size} atoms. */
  String generatePattern(Random random, int size) {
    if (size > 1 && random.nextInt(4) > 0) {
      int leftSize = 1 + random.nextInt(size - 1);
      String separator = random.nextInt(4) == 0 ? "|" : "";
      return generatePattern(random, leftSize)
          + separator
          + generatePattern(random, size - leftSize);
    }
    String item = pickRandom(random, atoms);
    if (size > 1 || random.nextInt(4) == 0 || "*+".contains(item.substring(item.length() - 1))) {
      String body =
          random.nextInt(12) == 0 ? "" : size > 1 ? generatePattern(random, size - 1) : item;
      item = (random.nextBoolean() ? "(" : "(?:") + body + (random.nextInt(10) == 0 ? "|)" : ")");
    }
    return random.nextInt(size > 1 ? 4 : 2) == 0
        ? item
        : item + pickRandom(random, QUANTIFIERS) + (random.nextInt(4) == 0 ? "?" : "");
  }

  /** As {@link #generatePattern}, with lookaround, atomic groups and possessive quantifiers. */
  String generateExtendedPattern(Random random, int size) {
    if (size > 1 && random.nextInt(3) > 0) {
      int leftSize = 1 + random.nextInt(size - 1);
      String separator = random.nextInt(4) == 0 ? "|" : "";
      return generateExtendedPattern(random, leftSize)
          + separator
          + generateExtendedPattern(random, size - leftSize);
    }
    String item = pickRandom(random, atoms);
    if (size > 1 || random.nextInt(3) == 0 || "*+".contains(item.substring(item.length() - 1))) {
      String body = size > 1 ? generateExtendedPattern(random, size - 1) : item;
      item = pickRandom(random, GROUP_PREFIXES) + body + (random.nextInt(12) == 0 ? "|)" : ")");
    }
    return random.nextBoolean()
        ? item
        : item + pickRandom(random, QUANTIFIERS) + pickRandom(random, List.of("", "", "?", "+"));
  }

  String generateText(Random random, int maxFragments) {
    StringBuilder text = new StringBuilder();
    for (int remainingFragments = random.nextInt(maxFragments + 1);
        remainingFragments > 0;
        remainingFragments--) {
      text.append(pickRandom(random, characters));
    }
    return text.toString();
  }
}
