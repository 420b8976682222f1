package dev.petrol.cfg.document;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Recognizes what xml2rfc adds around code: pagination, code markers and captions. */
public final class RfcLayout {
  private static final Pattern CODE_MARKER =
      Pattern.compile("<CODE BEGINS>(?: ++file ++\"[^\"]*+\")?|<CODE ENDS>");

  /** A long file name is on a line of its own after the marker. */
  private static final Pattern FILE_NAME = Pattern.compile("file \"[^\"]*+\"");

  private static final Pattern CAPTION =
      Pattern.compile("(?:Figure|Table) (?:[A-Z][.-]?)?\\d++(?![*#\\w])");
  private static final Pattern TITLE = Pattern.compile("[A-Z][\\w-]*+(?: [\\w-]++)++");

  /**
   * Twice the column around which a title is centred, on a page of 72 columns with a margin of 3.
   */
  private static final int DOUBLE_CENTER_COLUMN = 75;

  private RfcLayout() {}

  /** Like {@link #blankDecorations}, and also replaces no-break spaces. */
  static MappedText normalize(MappedText text) {
    return blankDecorations(text.withText(text.getText().replace('\u00A0', ' ')));
  }

  /** Replaces form feeds, page footers and headers, and code markers with spaces. */
  public static MappedText blankDecorations(MappedText text) {
    char[] chars = text.getText().replace('\f', ' ').toCharArray();
    boolean afterMarker = false;
    for (int start = 0, end; start < chars.length; start = end + 1) {
      end = start;
      while (end < chars.length && chars[end] != '\n' && chars[end] != '\r') {
        end++;
      }
      String line = new String(chars, start, end - start).strip();
      if (line.isEmpty()) {
        continue;
      }
      boolean isMarker = line.startsWith("<CODE ") && CODE_MARKER.matcher(line).matches();
      if (isMarker
          || (afterMarker && FILE_NAME.matcher(line).matches())
          || isFooter(line)
          || isHeader(line)) {
        Arrays.fill(chars, start, end, ' ');
      }
      afterMarker = isMarker;
    }
    return text.withText(new String(chars));
  }

  /** Returns whether {@code line} starts the caption of a numbered figure or table. */
  static boolean isCaption(DocumentLine line) {
    return CAPTION.matcher(line.content()).lookingAt();
  }

  /** Returns whether {@code line} is centred words, as the title of an unnumbered figure is. */
  static boolean isCenteredTitle(DocumentLine line) {
    return Math.abs(2 * line.indent() + line.content().length() - DOUBLE_CENTER_COLUMN) <= 1
        && TITLE.matcher(line.content()).matches();
  }

  private static boolean isFooter(String line) {
    int page = line.lastIndexOf("[Page ");
    return page >= 0
        && line.indexOf(';') < 0
        && Pattern.matches("\\[Page [0-9]+]", line.substring(page));
  }

  private static boolean isHeader(String line) {
    return (line.startsWith("RFC ") || line.startsWith("Internet-Draft "))
        && Pattern.matches("(?:RFC [0-9]+|Internet-Draft) (?! *+=).* [0-9]{4}", line);
  }
}
