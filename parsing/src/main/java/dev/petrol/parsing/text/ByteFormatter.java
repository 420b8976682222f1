package dev.petrol.parsing.text;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Formats bytes for a message: printable ASCII as text, and other bytes in hexadecimal. */
public final class ByteFormatter {
  /** Every byte. */
  public static final CharSet ALL = CharSet.range(0, 0xFF);

  private static final int DUMP_RADIUS = 8;

  private ByteFormatter() {}

  /** Returns whether the symbols of an input are bytes. */
  public static boolean isByteInput(Input<?> input) {
    return input.slice(0, 0) instanceof ByteBuffer;
  }

  /** Returns one byte, as {@code "a"} or {@code 0xFF}. */
  public static String describeBytes(int value) {
    return isPrintable(value) ? CharSet.describe(value) : toHex(value);
  }

  /** Returns {@code set} as ranges of bytes. A nearly full set is described by its complement. */
  public static List<String> describeBytes(CharSet set) {
    CharSet complement = ALL.minus(set);
    if (complement.isEmpty()) {
      return List.of("any byte");
    }
    return set.contains(0) && set.contains(0xFF) && complement.rangeCount() <= 3
        ? List.of("any byte but " + String.join(" and ", describeRanges(complement)))
        : describeRanges(set);
  }

  /** Returns one byte as {@code 0x61}. */
  public static String toHex(int value) {
    return String.format(Locale.ROOT, "0x%02X", value);
  }

  /**
   * Returns a hex dump of the bytes around {@code span}, with a caret under its start. The span's
   * source holds the bytes as Latin-1 text.
   */
  public static String formatHexDump(Span span) {
    String text = span.source().text();
    int from = Math.max(0, span.start() - DUMP_RADIUS);
    StringBuilder hexColumn = new StringBuilder();
    StringBuilder asciiColumn = new StringBuilder();
    for (int index = from; index < Math.min(text.length(), span.start() + DUMP_RADIUS); index++) {
      char value = text.charAt(index);
      hexColumn.append(String.format(Locale.ROOT, "%02X ", (int) value));
      asciiColumn.append(isPrintable(value) ? value : '.');
    }
    return hexColumn + "  |" + asciiColumn + "|\n" + "   ".repeat(span.start() - from) + "^";
  }

  private static List<String> describeRanges(CharSet set) {
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < set.rangeCount(); i++) {
      int first = set.first(i);
      int last = set.last(i);
      if (last <= first + 1) {
        for (int value = first; value <= last; value++) {
          ranges.add(describeBytes(value));
        }
      } else if (isPrintable(first) && isPrintable(last)) {
        ranges.add(describeBytes(first) + "-" + describeBytes(last));
      } else {
        ranges.add(toHex(first) + "-" + toHex(last));
      }
    }
    return ranges;
  }

  private static boolean isPrintable(int value) {
    return value >= ' ' && value <= '~';
  }
}
