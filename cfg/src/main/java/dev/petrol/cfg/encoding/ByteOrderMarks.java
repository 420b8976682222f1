package dev.petrol.cfg.encoding;

import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Finds the byte-order mark of a file, or of a text that a caller decoded without removing it. */
public final class ByteOrderMarks {
  /** The length in bytes of the longest mark. */
  public static final int MAX_LENGTH = 4;

  // The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
  private static final List<ByteOrderMark> ALL =
      List.of(
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  private ByteOrderMarks() {}

  /** Returns the mark that {@code bytes} start with, or null if there is none. */
  static @Nullable ByteOrderMark findMark(byte[] bytes) {
    int[] prefix = new int[Math.min(MAX_LENGTH, bytes.length)];
    for (int i = 0; i < prefix.length; i++) {
      prefix[i] = Byte.toUnsignedInt(bytes[i]);
    }
    for (ByteOrderMark mark : ALL) {
      if (mark.matches(prefix)) {
        return mark;
      }
    }
    return null;
  }

  /** Returns the index in {@code text} after its mark, which is 0 if it has none. */
  public static int findContentStart(String text) {
    return !text.isEmpty() && text.charAt(0) == ByteOrderMark.UTF_BOM ? 1 : 0;
  }
}
