package dev.petrol.examples;

import java.util.stream.DoubleStream;

/** Converts JSON string and number literals that the grammar has accepted to their values. */
public final class JsonScalars {
  /** Every number of this many digits fits a {@code long}. */
  private static final int LONG_DIGITS = 18;

  /** The powers of ten that a {@code double} holds exactly. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(LONG_DIGITS + 1).toArray();

  /** A generous upper bound on the relative error of the correction in {@link #parseNumber}. */
  private static final double ERROR_MARGIN = 0x1p-40;

  private JsonScalars() {}

  /** Decodes the escape sequences in {@code text}, a string literal without its quotes. */
  public static String unescapeString(String text) {
    int escapeIndex = text.indexOf('\\');
    if (escapeIndex < 0) {
      return text;
    }
    StringBuilder value = new StringBuilder(text.length());
    int copiedEnd = 0;
    for (; escapeIndex >= 0; escapeIndex = text.indexOf('\\', copiedEnd)) {
      char letter = text.charAt(escapeIndex + 1);
      value.append(text, copiedEnd, escapeIndex);
      copiedEnd = escapeIndex + (letter == 'u' ? 6 : 2);
      value.append(
          switch (letter) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'u' -> (char) Integer.parseInt(text, escapeIndex + 2, copiedEnd, 16);
            default -> letter;
          });
    }
    return value.append(text, copiedEnd, text.length()).toString();
  }

  /**
   * Returns the same value as {@link Double#parseDouble}. That method would dominate the parse time
   * of a numeric document, so a decimal without an exponent is computed here, as its digits divided
   * by a power of ten.
   */
  public static double parseNumber(String text) {
    boolean negative = text.charAt(0) == '-';
    long digits = 0;
    int pointIndex = -1;
    for (int index = negative ? 1 : 0; index < text.length(); index++) {
      char c = text.charAt(index);
      if (c == '.') {
        pointIndex = index;
      } else if (c <= '9') {
        digits = digits * 10 + (c - '0');
      } else {
        return Double.parseDouble(text);
      }
    }
    if (text.length() - (negative ? 1 : 0) - (pointIndex < 0 ? 0 : 1) > LONG_DIGITS) {
      return Double.parseDouble(text);
    }
    double rounded = (double) digits;
    if (pointIndex < 0) {
      return negative ? -rounded : rounded;
    }
    // The exact remainder corrects the two roundings. If the correction is so close to a tie that
    // its own error matters, fall back to Double.parseDouble.
    double scale = POWERS_OF_TEN[text.length() - pointIndex - 1];
    double quotient = rounded / scale;
    double remainder = Math.fma(-quotient, scale, rounded) + (double) (digits - (long) rounded);
    double correction = remainder / scale;
    double value = quotient + correction * (1 - ERROR_MARGIN);
    if (value != quotient + correction * (1 + ERROR_MARGIN)) {
      return Double.parseDouble(text);
    }
    return negative ? -value : value;
  }
}
