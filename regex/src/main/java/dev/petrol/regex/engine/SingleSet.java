package dev.petrol.regex.engine;

import dev.petrol.regex.syntax.RegexExpr;
import org.jspecify.annotations.Nullable;

/** A pattern that is one set, alone or under {@code +}, such as {@code \s+}. */
public final class SingleSet {
  /** The text with its matches replaced, and the end index of the last match, or 0. */
  public record ReplaceResult(String text, int lastEnd) {}

  /** A set with at least this frequency has a member every few characters. */
  private static final double MIN_COMMON_FREQUENCY = 0.1;

  /**
   * A set with more ranges than this is slow to estimate, and usually consists of letters, so it
   * counts as common.
   */
  private static final int MAX_ESTIMATED_RANGES = 32;

  final CharMatcher chars;

  /** Whether a match consumes a whole run of members. */
  final boolean repeated;

  private SingleSet(RegexExpr.Chars chars, boolean repeated) {
    this.chars = CharMatcher.of(chars.set());
    this.repeated = repeated;
  }

  static @Nullable SingleSet of(RegexExpr pattern) {
    if (pattern instanceof RegexExpr.Repeat repeat
        && repeat.greedy()
        && repeat.min() == 1
        && repeat.max() == RegexExpr.Repeat.UNBOUNDED
        && repeat.body() instanceof RegexExpr.Chars chars) {
      return new SingleSet(chars, true);
    }
    return pattern instanceof RegexExpr.Chars chars ? new SingleSet(chars, false) : null;
  }

  boolean isCommon() {
    return chars.set.rangeCount() > MAX_ESTIMATED_RANGES
        || CharFrequencies.estimateFrequency(chars.set) >= MIN_COMMON_FREQUENCY;
  }

  /**
   * Replaces every match in a short text by one character or none. Returns null for any other
   * replacement, and for a text that is long or has a surrogate.
   *
   * <p>It copies each character and then decides by arithmetic whether to keep it, since the ends
   * of matches would be mispredicted branches.
   */
  public @Nullable ReplaceResult replaceAll(String text, String replacement) {
    int width = replacement.length();
    if (width > 1 || text.length() >= MatchFinder.LONG_TEXT_LENGTH) {
      return null;
    }
    int substitute = width == 0 ? 0 : replacement.charAt(0);
    int mergeMask = repeated ? 1 : 0;
    byte[] ascii = chars.getAsciiTable();
    char[] out = text.toCharArray();
    int length = 0;
    int previous = 0;
    for (int position = 0; position < out.length; position++) {
      char c = out[position];
      int member;
      if (c < ascii.length) {
        member = ascii[c];
      } else if (Character.isSurrogate(c)) {
        return null;
      } else {
        member = chars.contains(c) ? 1 : 0;
      }
      out[length] = (char) (c ^ ((c ^ substitute) & -member));
      length += (member ^ 1) | (width & ~previous);
      previous = member & mergeMask;
    }
    int lastEnd = out.length;
    while (lastEnd > 0 && !chars.contains(text.charAt(lastEnd - 1))) {
      lastEnd--;
    }
    return new ReplaceResult(lastEnd == 0 ? text : new String(out, 0, length), lastEnd);
  }
}
