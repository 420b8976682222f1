package dev.petrol.regex.engine;

import dev.petrol.regex.syntax.Assertion;
import dev.petrol.regex.syntax.AssertionContext;
import org.jspecify.annotations.Nullable;

/** The text that is searched, with its region and bounds. It belongs to one matcher. */
public final class SearchInput {
  /** A builder up to this length is copied for each search, since a string is faster to read. */
  private static final int MAX_COPIED_BUILDER_LENGTH = 512;

  // The default fuel of a search is BASE_FUEL steps, plus FUEL_PER_CHAR for each character.
  private static final long DEFAULT_FUEL = -1;
  private static final long BASE_FUEL = 10_000_000;
  private static final long FUEL_PER_CHAR = 100;

  /** What matchers read: a string, or else a {@link TrackedText}. */
  CharSequence text;

  int start;
  int end;

  private CharSequence source;
  private long fuel = DEFAULT_FUEL;
  private boolean anchoring = true;
  private boolean transparent;
  private int previousMatchEnd;
  private @Nullable AssertionContext assertionContext;

  /** Creates an input whose region is all of {@code text}. */
  public SearchInput(CharSequence text) {
    this.source = text;
    this.text = text;
    this.end = text.length();
  }

  /** The test for a string lets the JIT inline this however many other types a program searches. */
  static char charAt(CharSequence text, int index) {
    return text instanceof String string ? string.charAt(index) : text.charAt(index);
  }

  /**
   * Returns the code point at {@code index}. A pair that {@code limit} splits is a lone surrogate.
   */
  static int codePointAt(CharSequence text, int index, int limit) {
    char c = charAt(text, index);
    if (Character.isHighSurrogate(c) && index + 1 < limit) {
      char low = charAt(text, index + 1);
      return Character.isLowSurrogate(low) ? Character.toCodePoint(c, low) : c;
    }
    return c;
  }

  /**
   * Returns whether {@code index} splits a surrogate pair between {@code from} and {@code limit}.
   */
  boolean isInsideSurrogatePair(int index, int from, int limit) {
    return index > from
        && index < limit
        && Character.isLowSurrogate(charAt(text, index))
        && Character.isHighSurrogate(charAt(text, index - 1));
  }

  /** Returns the index of the next code point, or one past the region's end. */
  int getNextIndex(int index) {
    return isInsideSurrogatePair(index + 1, index, end) ? index + 2 : index + 1;
  }

  boolean evaluateAssertion(Assertion assertion, int position) {
    AssertionContext cached = assertionContext;
    if (cached == null) {
      cached = assertionContext = createAssertionContext(start, end);
    }
    cached.setPreviousMatchEnd(previousMatchEnd);
    return cached.evaluateAssertion(assertion, position);
  }

  /** Returns the assertion context of the region from {@code from} to {@code to}. */
  AssertionContext createAssertionContext(int from, int to) {
    return new AssertionContext(text, from, to, anchoring, transparent);
  }

  int getPreviousMatchEnd() {
    return previousMatchEnd;
  }

  /** Returns the step limit of a search with back-references that starts at {@code from}. */
  long getFuel(int from) {
    return fuel == DEFAULT_FUEL ? BASE_FUEL + FUEL_PER_CHAR * (end - from) : fuel;
  }

  public void setFuel(long steps) {
    fuel = steps;
  }

  /** Updates {@link #text} from its source at the start of a search. Returns whether it is new. */
  boolean refreshText() {
    return !(source instanceof String) && refreshMutableText();
  }

  private boolean refreshMutableText() {
    boolean isBuilder = source instanceof StringBuilder || source instanceof StringBuffer;
    if (isBuilder && source.length() <= MAX_COPIED_BUILDER_LENGTH) {
      String copy = source.toString();
      if (text instanceof String last && last.equals(copy)) {
        return false;
      }
      text = copy;
    } else if (text instanceof TrackedText tracked) {
      tracked.beginSearch();
      return false;
    } else {
      TrackedText tracked = new TrackedText(source, end);
      tracked.beginSearch();
      text = tracked;
    }
    assertionContext = null;
    return true;
  }

  void setRegion(CharSequence newText, int newStart, int newEnd) {
    source = newText;
    text = newText;
    start = newStart;
    end = newEnd;
    assertionContext = null;
  }

  /** Sets how anchors and word boundaries treat the bounds of the region. */
  public void setBounds(boolean anchoring, boolean transparent) {
    this.anchoring = anchoring;
    this.transparent = transparent;
    assertionContext = null;
  }

  /** Sets the index at which {@code \G} holds. */
  public void setPreviousMatchEnd(int index) {
    previousMatchEnd = index;
  }

  /** Returns the caller's original text, not a copy or a wrapper. */
  public CharSequence getSource() {
    return source;
  }

  public int getStart() {
    return start;
  }

  public int getEnd() {
    return end;
  }

  public boolean isAnchoring() {
    return anchoring;
  }

  public boolean isTransparent() {
    return transparent;
  }
}
