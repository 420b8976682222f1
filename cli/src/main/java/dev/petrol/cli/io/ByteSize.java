package dev.petrol.cli.io;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** An amount of memory, written as for {@code -Xmx}: {@code 4096}, {@code 64k}, {@code 2g}. */
public record ByteSize(long count) {
  public static ByteSize ofMaxHeap() {
    return new ByteSize(Runtime.getRuntime().maxMemory());
  }

  public static ByteSize parse(String text) {
    Matcher size =
        Pattern.compile("(\\d{1,18}) ?([kmg]?)i?b?").matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new TypeConversionException("'" + text + "' is not a size such as 4096, 64k, 8m or 2g");
    }
    int shift = size.group(2).isEmpty() ? 0 : 10 * (1 + "kmg".indexOf(size.group(2)));
    return new ByteSize(Math.min(Long.parseLong(size.group(1)), Long.MAX_VALUE >> shift) << shift);
  }

  @Override
  public String toString() {
    if (count >= 1 << 20) {
      return (count >> 20) + " MB";
    }
    return count >= 1 << 10 ? (count >> 10) + " kB" : count + " bytes";
  }
}
