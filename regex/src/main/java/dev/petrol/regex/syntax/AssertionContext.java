package dev.petrol.regex.syntax;

/** Evaluates assertions on a text. It has mutable state, so it is not thread-safe. */
public final class AssertionContext {
  private final CharSequence text;
  private final int anchorStart;
  private final int anchorEnd;
  private final int visibleStart;
  private final int visibleEnd;
  private final int regionEnd;
  private int previousMatchEnd;

  // Caches the last run of combining marks, so that a long run is not rescanned for each mark.
  private int marksStart;
  private int marksEnd;

  /** Creates a context for all of {@code text}. */
  public AssertionContext(CharSequence text) {
    this(text, 0, text.length(), true, false);
  }

  /**
   * Creates a context for a region, with bounds as {@link java.util.regex.Matcher} defines them.
   */
  public AssertionContext(
      CharSequence text, int start, int end, boolean anchoring, boolean transparent) {
    this.text = text;
    this.anchorStart = anchoring ? start : 0;
    this.anchorEnd = anchoring ? end : text.length();
    this.visibleStart = transparent ? 0 : start;
    this.visibleEnd = transparent ? text.length() : end;
    this.regionEnd = end;
    this.previousMatchEnd = start;
  }

  /** Sets the index at which {@code \G} holds. */
  public void setPreviousMatchEnd(int index) {
    previousMatchEnd = index;
  }

  /** Returns whether {@code assertion} holds just before the {@code char} at {@code position}. */
  public boolean evaluateAssertion(Assertion assertion, int position) {
    return switch (assertion) {
      case TEXT_START -> position == anchorStart;
      case TEXT_END -> position == anchorEnd;
      case LAST_LINE_END ->
          (position >= anchorEnd - 1 || (position == anchorEnd - 2 && isInsideCrlf(position + 1)))
              && isLineEnd(position);
      case UNIX_LAST_LINE_END ->
          position == anchorEnd || (position == anchorEnd - 1 && isLineFeed(position));
      case LINE_START ->
          position != anchorEnd
              && (position == anchorStart
                  || (PredefinedClasses.isLineTerminator(text.charAt(position - 1))
                      && !isInsideCrlf(position)));
      case UNIX_LINE_START ->
          position != anchorEnd && (position == anchorStart || isLineFeed(position - 1));
      case LINE_END -> isLineEnd(position);
      case UNIX_LINE_END -> position == anchorEnd || isLineFeed(position);
      case WORD_BOUNDARY -> isBoundary(position, false);
      case NOT_WORD_BOUNDARY -> !isBoundary(position, false);
      case UNICODE_WORD_BOUNDARY -> isBoundary(position, true);
      case NOT_UNICODE_WORD_BOUNDARY -> !isBoundary(position, true);
      case PREVIOUS_MATCH_END -> position == previousMatchEnd;
      case NOT_INSIDE_CRLF -> position == regionEnd || !isInsideCrlf(position);
    };
  }

  private boolean isLineFeed(int position) {
    return text.charAt(position) == '\n';
  }

  private boolean isInsideCrlf(int position) {
    return position > 0 && isLineFeed(position) && text.charAt(position - 1) == '\r';
  }

  private boolean isLineEnd(int position) {
    return position == anchorEnd
        || (PredefinedClasses.isLineTerminator(text.charAt(position)) && !isInsideCrlf(position));
  }

  private boolean isBoundary(int position, boolean unicode) {
    char previous = position > visibleStart ? text.charAt(position - 1) : ' ';
    char next = position < visibleEnd ? text.charAt(position) : ' ';
    return (previous | next) < 128
        ? WordCharacters.isWordCharacter(previous, false)
            != WordCharacters.isWordCharacter(next, false)
        : isNonAsciiBoundary(position, unicode);
  }

  private boolean isNonAsciiBoundary(int position, boolean unicode) {
    boolean before =
        position > visibleStart
            && isInWord(Character.codePointBefore(text, position), position - 1, unicode);
    boolean after =
        position < visibleEnd && isInWord(Character.codePointAt(text, position), position, unicode);
    return before != after;
  }

  private boolean isInWord(int codePoint, int position, boolean unicode) {
    return WordCharacters.isWordCharacter(codePoint, unicode)
        || (WordCharacters.isMark(codePoint) && followsLetter(position));
  }

  /** Like the JDK, this steps back by {@code char}, and so stops at a low surrogate. */
  private boolean followsLetter(int position) {
    if (position < marksStart || position >= marksEnd) {
      marksStart = position + 1;
      while (marksStart > visibleStart && isMarkAt(marksStart - 1)) {
        marksStart--;
      }
      marksEnd = position + 1;
      while (marksEnd < visibleEnd && isMarkAt(marksEnd)) {
        marksEnd++;
      }
    }
    return marksStart > visibleStart
        && Character.isLetterOrDigit(Character.codePointAt(text, marksStart - 1));
  }

  private boolean isMarkAt(int position) {
    return WordCharacters.isMark(Character.codePointAt(text, position));
  }
}
