package dev.petrol.cfg;

import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.ParseError;

/**
 * An edit and its position in the repaired text.
 *
 * @param error the error that the edit repairs
 * @param errorIndex the index of {@code error} in the result's error list
 * @param start the offset of the inserted text, or of the deletion
 */
public record AppliedEdit(Edit edit, ParseError error, int errorIndex, int start) {
  int getEnd() {
    return start + edit.inserted().length();
  }

  /**
   * Returns the offset of the repair marker: after any inserted space that only separates two
   * tokens.
   */
  public int getMarkerOffset() {
    String inserted = edit.inserted();
    return inserted.isBlank() ? start : getEnd() - inserted.stripLeading().length();
  }
}
