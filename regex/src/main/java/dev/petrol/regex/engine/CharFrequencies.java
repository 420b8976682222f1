package dev.petrol.regex.engine;

import dev.petrol.parsing.input.CharSet;

/**
 * Estimates character frequencies in prose, logs and source code. A wrong estimate costs only a
 * little time: a {@link PrefilterScan} disables a plan with too many false positives.
 */
final class CharFrequencies {
  private static final String LETTERS_BY_FREQUENCY = "etaoinsrhldcumfpgwybvkxjqz";

  /** The fraction of a text's characters that are letters of its script. */
  private static final double LETTER_FREQUENCY = 0.75;

  /** For each ASCII character, the total frequency of all smaller characters. */
  private static final double[] CUMULATIVE_FREQUENCY = new double[CharMatcher.ASCII_SIZE + 1];

  static {
    for (int c = 0; c < CharMatcher.ASCII_SIZE; c++) {
      CUMULATIVE_FREQUENCY[c + 1] = CUMULATIVE_FREQUENCY[c] + estimateAsciiFrequency(c);
    }
  }

  private CharFrequencies() {}

  /** Returns the expected fraction of a text's characters that are in {@code set}. */
  static double estimateFrequency(CharSet set) {
    double ascii = 0;
    double nonAscii = 0;
    for (int i = 0; i < set.rangeCount(); i++) {
      int first = set.first(i);
      int last = set.last(i);
      if (first < CharMatcher.ASCII_SIZE) {
        ascii +=
            CUMULATIVE_FREQUENCY[Math.min(last + 1, CharMatcher.ASCII_SIZE)]
                - CUMULATIVE_FREQUENCY[first];
      }
      if (last >= CharMatcher.ASCII_SIZE) {
        int firstNonAscii = Math.max(first, CharMatcher.ASCII_SIZE);
        nonAscii += (last - firstNonAscii + 1) * estimateNonAsciiFrequency(firstNonAscii);
      }
    }
    // A text is mostly in one script, so the two frequencies are not additive.
    return Math.min(1, Math.max(ascii, Math.min(nonAscii, LETTER_FREQUENCY)));
  }

  private static double estimateAsciiFrequency(int c) {
    int rank = LETTERS_BY_FREQUENCY.indexOf(Character.toLowerCase(c));
    if (rank >= 0) {
      double frequency = 0.095 * Math.pow(0.87, rank);
      return Character.isLowerCase(c) ? frequency : 0.0005 + frequency / 40;
    } else if (Character.isDigit(c)) {
      return 0.004;
    }
    return switch (c) {
      case ' ' -> 0.15;
      case '\n', '.', ',' -> 0.012;
      case '\r', '\t', '"', '\'', '-', '/', ':', '_', '(', ')', '=', ';' -> 0.004;
      default -> c < ' ' ? 0.00001 : 0.0005;
    };
  }

  private static double estimateNonAsciiFrequency(int c) {
    return c > 0xFF && Character.isLowerCase(c) ? 0.025 : 0.001;
  }
}
