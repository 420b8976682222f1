package dev.petrol.benchmarks.g4;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Applies one random mutation to a text, independently of its grammar. */
public final class TextMutator {
  private static final Pattern WORD = Pattern.compile("\\w+|\\S|\\R");

  private TextMutator() {}

  /**
   * Deletes a word or character of {@code text}, inserts one of its words, swaps two, or truncates.
   */
  public static String mutateText(String text, Random random) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.size() < 2) {
      return text + text;
    }
    int index = random.nextInt(words.size() - 1);
    MatchResult word = words.get(index);
    MatchResult next = words.get(index + 1);
    String prefix = text.substring(0, word.start());
    String suffix = text.substring(word.start());
    return switch (random.nextInt(5)) {
      case 0 -> prefix + text.substring(word.end());
      case 1 -> prefix + suffix.substring(suffix.offsetByCodePoints(0, 1));
      case 2 -> prefix + words.get(random.nextInt(words.size())).group() + " " + suffix;
      case 3 ->
          prefix
              + next.group()
              + text.substring(word.end(), next.start())
              + word.group()
              + text.substring(next.end());
      default -> prefix;
    };
  }
}
