package dev.petrol.cfg.read;

/** Parses integer literals of any length. */
final class IntegerLiterals {
  private IntegerLiterals() {}

  /** Parses {@code digits} in base {@code radix}, saturating at {@link Integer#MAX_VALUE}. */
  static int parseSaturating(String digits, int radix) {
    long value = 0;
    for (int i = 0; i < digits.length(); i++) {
      value = Math.min(value * radix + Character.digit(digits.charAt(i), radix), Integer.MAX_VALUE);
    }
    return (int) value;
  }
}
