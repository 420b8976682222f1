package dev.petrol.parsing.text;

import java.util.Collection;
import java.util.Locale;

/** Suggests the known name that is nearest to a misspelt one, by edit distance. */
public final class SpellingSuggester {
  private static final int MAX_NAME_LENGTH = 64;

  private SpellingSuggester() {}

  /**
   * Returns a "did you mean" suffix for a message, or an empty string if none of {@code candidates}
   * is close to {@code name}.
   */
  public static String formatSuggestion(String name, Collection<String> candidates) {
    if (name.length() > MAX_NAME_LENGTH) {
      return "";
    }
    String lowerCaseName = name.toLowerCase(Locale.ROOT);
    int minDistance = Math.min(3, (name.length() + 1) / 3) + 1;
    String suggestion = "";
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < minDistance) {
        int distance = computeEditDistance(lowerCaseName, candidate.toLowerCase(Locale.ROOT));
        if (distance < minDistance) {
          minDistance = distance;
          suggestion = "; did you mean \"" + candidate + "\"?";
        }
      }
    }
    return suggestion;
  }

  /** Counts insertions, deletions, substitutions and adjacent transpositions. */
  private static int computeEditDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
