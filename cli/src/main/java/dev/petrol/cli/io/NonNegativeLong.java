package dev.petrol.cli.io;

import picocli.CommandLine.TypeConversionException;

/** The non-negative value of a numeric option. */
public record NonNegativeLong(long value) {
  public static NonNegativeLong parse(String text) {
    try {
      long value = Long.parseLong(text);
      if (value >= 0) {
        return new NonNegativeLong(value);
      }
    } catch (NumberFormatException e) {
      // Reported below, like a negative number.
    }
    throw new TypeConversionException(
        "'" + text + "' is not a whole number from 0 to " + Long.MAX_VALUE);
  }

  /** Returns the value, or the largest {@code int} if it is larger. */
  public int toInt() {
    return (int) Math.min(value, Integer.MAX_VALUE);
  }

  @Override
  public String toString() {
    return Long.toString(value);
  }
}
