package dev.petrol.effects.verify;

import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Formats the values and lists of a witness, omitting the middle of a long one. */
final class WitnessFormatter {
  private static final int ITEMS_PER_END = 10;
  private static final int CODE_POINTS_PER_END = 50;
  private static final String ELLIPSIS = " ... ";

  private WitnessFormatter() {}

  /** The default formatter: the text of {@code value}, or its elements if it is an array. */
  static String formatBriefly(@Nullable Object value) {
    String bracketed = Arrays.deepToString(new @Nullable Object[] {value});
    String text = bracketed.substring(1, bracketed.length() - 1);
    return text.codePointCount(0, text.length()) <= 2 * CODE_POINTS_PER_END + ELLIPSIS.length()
        ? text
        : text.substring(0, text.offsetByCodePoints(0, CODE_POINTS_PER_END))
            + ELLIPSIS
            + text.substring(text.offsetByCodePoints(text.length(), -CODE_POINTS_PER_END));
  }

  /** Formats {@code items} one per line, and applies {@code formatter} only to those it shows. */
  static <T> String formatItems(List<T> items, Function<? super T, String> formatter) {
    int omittedCount = items.size() - 2 * ITEMS_PER_END;
    return omittedCount <= 1
        ? formatLines(items, formatter)
        : formatLines(items.take(ITEMS_PER_END), formatter)
            + "\n  ... "
            + omittedCount
            + " more"
            + formatLines(items.drop(ITEMS_PER_END + omittedCount), formatter);
  }

  private static <T> String formatLines(List<T> items, Function<? super T, String> formatter) {
    return items.map(item -> "\n  " + formatter.apply(item)).mkString();
  }
}
