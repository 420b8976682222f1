package dev.petrol.parsing.facts;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.AsciiBits;

/**
 * An over-approximation of a set of symbols, in 128 bits. Each ASCII character has its own bit,
 * except that the last bit also represents every other symbol.
 */
public record AsciiSet(long low, long high) {
  public static final AsciiSet NONE = new AsciiSet(0, 0);
  public static final AsciiSet ALL = new AsciiSet(-1, -1);

  private static final int OTHER = 127;

  public static AsciiSet of(CharSet set) {
    boolean hasOther = !set.isEmpty() && set.last(set.rangeCount() - 1) >= OTHER;
    return new AsciiSet(
        AsciiBits.computeLowMask(set),
        AsciiBits.computeHighMask(set) | (hasOther ? 1L << (OTHER - Long.SIZE) : 0));
  }

  public boolean mayContain(Object symbol) {
    int c = symbol instanceof Integer code && code >= 0 && code < OTHER ? code : OTHER;
    return AsciiBits.contains(low, high, c);
  }

  public boolean containsAll(AsciiSet other) {
    return (other.low & ~low) == 0 && (other.high & ~high) == 0;
  }

  public AsciiSet union(AsciiSet other) {
    if (containsAll(other)) {
      return this;
    }
    return other.containsAll(this) ? other : new AsciiSet(low | other.low, high | other.high);
  }
}
