package dev.petrol.parsing.input;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text that maps an offset to a line and a column. A line ends at LF, CRLF or CR. Offsets are
 * {@code char} indexes; lines and columns count from 1, and columns count code points.
 */
public final class Source {
  private final String text;
  private volatile int @Nullable [] lineStarts;
  private volatile int @Nullable [] pairEnds;

  private Source(String text) {
    this.text = text;
  }

  /** Returns the source that holds a text. */
  public static Source of(CharSequence text) {
    return new Source(text.toString());
  }

  /** Returns the whole text. */
  public String text() {
    return text;
  }

  /** Returns the span from {@code start}, inclusive, to {@code end}, exclusive. */
  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** Returns the line number of {@code offset}. */
  public int line(int offset) {
    Objects.checkIndex(offset, text.length() + 1);
    int index = Arrays.binarySearch(getLineStarts(), offset);
    return index >= 0 ? index + 1 : ~index;
  }

  /** Returns the column number of {@code offset}. */
  public int column(int offset) {
    int start = findLineStart(offset);
    return offset
        - start
        - (countSurrogatePairsBefore(offset) - countSurrogatePairsBefore(start))
        + 1;
  }

  /**
   * Counts the surrogate pairs before an offset. It searches an index, since scanning would make
   * the columns of one long line quadratic.
   */
  private int countSurrogatePairsBefore(int offset) {
    int[] ends = pairEnds;
    if (ends == null) {
      ends = IntStream.range(1, text.length()).filter(this::isSurrogatePairEnd).toArray();
      pairEnds = ends;
    }
    int index = Arrays.binarySearch(ends, offset);
    return index >= 0 ? index : ~index;
  }

  private boolean isSurrogatePairEnd(int offset) {
    return Character.isSurrogatePair(text.charAt(offset - 1), text.charAt(offset));
  }

  int findLineStart(int offset) {
    return getLineStarts()[line(offset) - 1];
  }

  private int[] getLineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = IntStream.rangeClosed(0, text.length()).filter(this::isLineStart).toArray();
      lineStarts = starts;
    }
    return starts;
  }

  private boolean isLineStart(int offset) {
    char previous = offset == 0 ? '\n' : text.charAt(offset - 1);
    return previous == '\n' || (previous == '\r' && !text.startsWith("\n", offset));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source && text.equals(source.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
