package dev.petrol.regex.engine;

import dev.petrol.regex.syntax.Assertion;

/** The effect of an assertion on {@code hitEnd} and {@code requireEnd}, as in the JDK. */
enum EndDependence {
  IGNORED,
  HIT,
  REQUIRED;

  /** Classifies {@code assertion}, tested at {@code position} in a region up to {@code limit}. */
  static EndDependence of(
      Assertion assertion, boolean satisfied, int position, SearchInput input, int limit) {
    boolean atAnchor = position == (input.isAnchoring() ? limit : input.text.length());
    return switch (assertion) {
      case LAST_LINE_END, UNIX_LAST_LINE_END -> satisfied ? REQUIRED : IGNORED;
      case LINE_END, UNIX_LINE_END -> atAnchor ? REQUIRED : IGNORED;
      case WORD_BOUNDARY, NOT_WORD_BOUNDARY, UNICODE_WORD_BOUNDARY, NOT_UNICODE_WORD_BOUNDARY ->
          position == (input.isTransparent() ? input.text.length() : limit) ? REQUIRED : IGNORED;
      case TEXT_END, LINE_START, UNIX_LINE_START -> atAnchor ? HIT : IGNORED;
      case TEXT_START, PREVIOUS_MATCH_END, NOT_INSIDE_CRLF -> IGNORED;
    };
  }
}
