package dev.petrol.regex.engine;

/**
 * Wraps a mutable text, and records whether a search read its last character. That determines
 * {@code hitEnd} if the text has changed and the search cannot be repeated.
 */
final class TrackedText implements CharSequence {
  private final CharSequence text;
  private final int lastIndex;
  private int lengthAtSearch;
  private boolean lastWasRead;

  /** Tracks reads of the index {@code end - 1}. */
  TrackedText(CharSequence text, int end) {
    this.text = text;
    this.lastIndex = end - 1;
  }

  void beginSearch() {
    lengthAtSearch = text.length();
    lastWasRead = false;
  }

  boolean wasLastCharRead() {
    return lastWasRead;
  }

  boolean hasLengthChanged() {
    return text.length() != lengthAtSearch;
  }

  @Override
  public char charAt(int index) {
    if (index >= lastIndex) {
      lastWasRead = true;
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
