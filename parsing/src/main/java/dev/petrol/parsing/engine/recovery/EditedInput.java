package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An input with a persistent list of changes. Applying a change copies nothing, and finding the
 * change before an offset takes logarithmic time. Its spans refer to the original input.
 */
final class EditedInput implements Input<Object>, CharSequence {
  final InputView original;

  /** This input, as a run reads it. */
  final InputView view;

  /** The last change. The unedited input has an empty one at offset 0. */
  private final Change change;

  private final EditedInput previous;

  /** An earlier version, chosen as in a skew-binary random-access list. */
  private final EditedInput skipTarget;

  private final int changeCount;

  /** The distance by which the changes have moved the input after the last one. */
  private final int shift;

  private final int length;

  EditedInput(InputView original) {
    this.original = original;
    this.view = original;
    this.change = Change.createDeletion(0, 0);
    this.previous = this;
    this.skipTarget = this;
    this.changeCount = 0;
    this.shift = 0;
    this.length = original.length();
  }

  private EditedInput(EditedInput previous, Change change, int limit) {
    EditedInput skipped = previous.skipTarget;
    boolean mergesSkips =
        previous.changeCount - skipped.changeCount
            == skipped.changeCount - skipped.skipTarget.changeCount;
    this.original = previous.original;
    this.change = change;
    this.previous = previous;
    this.skipTarget = mergesSkips ? skipped.skipTarget : previous;
    this.changeCount = previous.changeCount + 1;
    this.shift = previous.shift + change.getShift();
    this.length = limit + change.getShift();
    this.view = original.withContent(this, this);
  }

  /** Returns this input after {@code next}, which must not start before {@link #getEditEnd}. */
  EditedInput apply(Change next) {
    return new EditedInput(this, next, length);
  }

  /**
   * Returns this input up to {@code limit}, after {@code next}. If {@code next} ends at {@code
   * limit}, it may start anywhere.
   */
  EditedInput applyAndTruncate(Change next, int limit) {
    return new EditedInput(this, next, limit);
  }

  /** Returns the offset from which the input is unchanged. */
  int getEditEnd() {
    return change.start() + change.getLength();
  }

  /** Returns the offset in the original input that corresponds to {@code offset}. */
  int toOriginalOffset(int offset) {
    EditedInput version = findVersion(offset);
    return offset < version.getEditEnd()
        ? version.change.start() - version.previous.shift
        : offset - version.shift;
  }

  /** Returns whether a change inserted the symbol at {@code offset}. */
  boolean isInserted(int offset) {
    return offset < findVersion(offset).getEditEnd();
  }

  /** Returns a copy of the whole input, whose spans refer to the edited text. */
  Input<?> copyInput() {
    return original.isTokens()
        ? Input.tokens(sliceTokens(0, length))
        : original.isText() ? Input.text(toString()) : Input.bytes(sliceBytes(0, length));
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public char charAt(int offset) {
    EditedInput version = findVersion(offset);
    return offset < version.getEditEnd()
        ? version.change.text().charAt(offset - version.change.start())
        : original.getChars().charAt(offset - version.shift);
  }

  @Override
  public Object symbolAt(int offset) {
    if (!original.isTokens()) {
      return Character.codePointAt(this, offset);
    }
    EditedInput version = findVersion(offset);
    return offset < version.getEditEnd()
        ? version.change.tokens().get(offset - version.change.start())
        : original.getInput().symbolAt(offset - version.shift);
  }

  @Override
  public int after(int offset) {
    return view.getNextOffset(offset);
  }

  @Override
  public Object slice(int start, int end) {
    return original.isTokens()
        ? sliceTokens(start, end)
        : original.isText() ? subSequence(start, end) : sliceBytes(start, end);
  }

  @Override
  public Span span(int start, int end) {
    return original.getInput().span(toOriginalOffset(start), toOriginalOffset(end));
  }

  @Override
  public String subSequence(int start, int end) {
    if (start >= getEditEnd()) {
      return original.getChars().subSequence(start - shift, end - shift).toString();
    }
    Deque<CharSequence> parts = new ArrayDeque<>();
    for (int to = end, from; to > start; to = from) {
      EditedInput version = findVersion(to - 1);
      Change edit = version.change;
      if (to > version.getEditEnd()) {
        from = Math.max(start, version.getEditEnd());
        parts.push(original.getChars().subSequence(from - version.shift, to - version.shift));
      } else {
        from = Math.max(start, edit.start());
        parts.push(edit.text().substring(from - edit.start(), to - edit.start()));
      }
    }
    return String.join("", parts);
  }

  @Override
  public String toString() {
    return subSequence(0, length);
  }

  /** Returns the offset of the first line feed in a range, or -1. */
  int findLineFeed(int start, int end) {
    int offset = start;
    while (offset < end && charAt(offset) != '\n') {
      offset++;
    }
    return offset < end ? offset : -1;
  }

  /** Returns the offset of the last {@code symbol} in a range, or -1. */
  int findLast(char symbol, int start, int end) {
    int offset = end - 1;
    while (offset >= start && charAt(offset) != symbol) {
      offset--;
    }
    return offset < start ? -1 : offset;
  }

  private List<Object> sliceTokens(int start, int end) {
    return IntStream.range(start, end).mapToObj(this::symbolAt).toList();
  }

  private ByteBuffer sliceBytes(int start, int end) {
    return StandardCharsets.ISO_8859_1.encode(subSequence(start, end)).asReadOnlyBuffer();
  }

  /** Returns the last version whose change starts at or before {@code offset}. */
  private EditedInput findVersion(int offset) {
    EditedInput version = this;
    while (version.change.start() > offset) {
      version = version.skipTarget.change.start() > offset ? version.skipTarget : version.previous;
    }
    return version;
  }
}
