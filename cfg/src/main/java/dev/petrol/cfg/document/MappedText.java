package dev.petrol.cfg.document;

import dev.petrol.cfg.encoding.ByteOrderMarks;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.support.IntList;
import java.util.function.IntUnaryOperator;

/** A text derived from a source, with the source range of each of its characters. */
public final class MappedText {
  private final Source source;
  private final String text;
  private final IntUnaryOperator startOffsets;
  private final IntUnaryOperator endOffsets;

  private MappedText(
      Source source, String text, IntUnaryOperator startOffsets, IntUnaryOperator endOffsets) {
    this.source = source;
    this.text = text;
    this.startOffsets = startOffsets;
    this.endOffsets = endOffsets;
  }

  /** Returns the text of {@code source}, without a byte-order mark. */
  public static MappedText of(Source source) {
    int start = ByteOrderMarks.findContentStart(source.text());
    return new MappedText(
        source, source.text().substring(start), index -> start + index, index -> start + index + 1);
  }

  public String getText() {
    return text;
  }

  /** Returns {@code replacement}, which must have the same length, with this offset mapping. */
  public MappedText withText(String replacement) {
    return new MappedText(source, replacement, startOffsets, endOffsets);
  }

  public MappedText slice(int from, int to) {
    return new MappedText(
        source,
        text.substring(from, to),
        index -> startOffsets.applyAsInt(from + index),
        index -> endOffsets.applyAsInt(from + index));
  }

  /** Maps the range {@code [from, to)} of this text to its span in the source. */
  public Span getSourceSpan(int from, int to) {
    int start = startOffsets.applyAsInt(from);
    return source.span(start, to > from ? Math.max(start, endOffsets.applyAsInt(to - 1)) : start);
  }

  /** Builds a {@link MappedText} from characters that stand for ranges of another one. */
  static final class Builder {
    private final MappedText original;
    private final StringBuilder text = new StringBuilder();
    private final IntList startOffsets = new IntList();
    private final IntList endOffsets = new IntList();

    Builder(MappedText original) {
      this.original = original;
    }

    int getLength() {
      return text.length();
    }

    /** Appends {@code c}, which stands for the range {@code [from, to)} of the original. */
    void appendChar(char c, int from, int to) {
      text.append(c);
      startOffsets.add(original.startOffsets.applyAsInt(from));
      endOffsets.add(original.endOffsets.applyAsInt(to - 1));
    }

    /** Returns the text, whose end maps to the index {@code end} of the original. */
    MappedText build(int end) {
      startOffsets.add(original.startOffsets.applyAsInt(end));
      return new MappedText(original.source, text.toString(), startOffsets::get, endOffsets::get);
    }
  }
}
