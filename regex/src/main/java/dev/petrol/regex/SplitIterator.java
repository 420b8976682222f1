package dev.petrol.regex;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A lazy iterator over the segments of a text between the matches of a pattern. */
final class SplitIterator implements Iterator<String> {
  private final Matcher matcher;
  private final CharSequence text;
  private final int limit;
  private final boolean withDelimiters;

  private int splitCount;
  private int segmentStart;
  private boolean delimiterIsNext;
  private boolean finished;

  // Empty segments are deferred until a later segment shows that they are not trailing.
  private int pendingEmptyCount;
  private @Nullable String nextSegment;

  SplitIterator(Matcher matcher, CharSequence text, int limit, boolean withDelimiters) {
    this.matcher = matcher;
    this.text = text;
    this.limit = limit;
    this.withDelimiters = withDelimiters;
  }

  String[] toArray() {
    String[] segments = new String[12];
    int count = 0;
    while (!finished) {
      if (count == segments.length) {
        segments = Arrays.copyOf(segments, 2 * count);
      }
      segments[count++] = findNextSegment();
    }
    while (count > 0 && isDroppable(segments[count - 1])) {
      count--;
    }
    return Arrays.copyOf(segments, count);
  }

  /** Returns whether {@code segment} is omitted if only empty segments follow it. */
  private boolean isDroppable(String segment) {
    return limit == 0 && segment.isEmpty() && splitCount > 0;
  }

  @Override
  public boolean hasNext() {
    while (nextSegment == null && !finished) {
      String segment = findNextSegment();
      if (isDroppable(segment)) {
        pendingEmptyCount++;
      } else {
        nextSegment = segment;
      }
    }
    return nextSegment != null;
  }

  @Override
  public String next() {
    String segment = hasNext() ? nextSegment : null;
    if (segment == null) {
      throw new NoSuchElementException();
    } else if (pendingEmptyCount > 0) {
      pendingEmptyCount--;
      return "";
    }
    nextSegment = null;
    return segment;
  }

  private String findNextSegment() {
    if (delimiterIsNext) {
      delimiterIsNext = false;
      return matcher.group();
    }
    int start = segmentStart;
    while ((limit <= 0 || splitCount < limit - 1) && matcher.find()) {
      if (matcher.end() > 0) {
        splitCount++;
        segmentStart = matcher.end();
        delimiterIsNext = withDelimiters;
        return text.subSequence(start, matcher.start()).toString();
      }
    }
    finished = true;
    return text.subSequence(start, text.length()).toString();
  }
}
