package dev.petrol.parsing.result;

import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One change that a repair makes to a text.
 *
 * @param place the deleted span, which is empty for a pure insertion
 * @param inserted the replacement text, including any space needed to separate two words
 */
public record Edit(Span place, String inserted) {
  /** Returns {@code text} with the repairs of all {@code errors} applied. */
  public static String apply(CharSequence text, List<ParseError> errors) {
    List<Edit> edits = new ArrayList<>();
    errors.forEach(error -> edits.addAll(error.repair()));
    edits.sort(Comparator.comparingInt(edit -> edit.place.start()));
    StringBuilder repaired = new StringBuilder(text.length());
    int copiedEnd = 0;
    for (Edit edit : edits) {
      // A deletion of tokens may overlap that of an invalid character between them.
      if (edit.place.start() >= copiedEnd) {
        repaired.append(text, copiedEnd, edit.place.start()).append(edit.inserted);
        copiedEnd = edit.place.end();
      }
    }
    return repaired.append(text, copiedEnd, text.length()).toString();
  }

  /** Returns a description of the edit, such as {@code insert ";"}. */
  @Override
  public String toString() {
    if (place.start() == place.end()) {
      return "insert " + describeInsertion(inserted);
    }
    return inserted.isEmpty() || inserted.equals(" ")
        ? "delete " + TextWords.describeTruncated(place.text())
        : "replace "
            + TextWords.describeTruncated(place.text())
            + " with "
            + describeInsertion(inserted);
  }

  private static String describeInsertion(String text) {
    return TextWords.describeTruncated(text.isBlank() ? text : text.strip());
  }
}
