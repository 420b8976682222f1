package dev.petrol.regex.syntax;

import static dev.petrol.parsing.text.UnicodeCategories.isInCategory;

import dev.petrol.parsing.input.CharSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;

/** The binary properties of code points, in the running JDK's version of Unicode. */
enum UnicodeProperty implements IntPredicate {
  ALPHABETIC,
  ALNUM,
  ASSIGNED,
  BLANK,
  CASED,
  CONTROL,
  DIGIT,
  GRAPH,
  HEX_DIGIT,
  IDENTIFIER_IGNORABLE,
  IDEOGRAPHIC,
  JAVA_IDENTIFIER_PART,
  JAVA_IDENTIFIER_START,
  JAVA_WHITESPACE,
  JOIN_CONTROL,
  LETTER,
  LETTER_OR_DIGIT,
  LOWERCASE,
  MIRRORED,
  NONCHARACTER,
  NON_SPACING_MARK,
  PRINT,
  PUNCTUATION,
  SEPARATOR,
  TITLECASE,
  UNICODE_IDENTIFIER_PART,
  UNICODE_IDENTIFIER_START,
  UPPERCASE,
  WHITE_SPACE,
  WORD;

  private static final Map<UnicodeProperty, CharSet> SETS = new ConcurrentHashMap<>();

  /** Returns the code points that have the property. The first call takes milliseconds. */
  CharSet getCharSet() {
    CharSet set = SETS.get(this);
    return set != null ? set : SETS.computeIfAbsent(this, CharSet::matching);
  }

  @Override
  public boolean test(int c) {
    return switch (this) {
      case ALPHABETIC -> Character.isAlphabetic(c);
      case ALNUM -> Character.isAlphabetic(c) || Character.isDigit(c);
      case ASSIGNED -> Character.isDefined(c);
      case BLANK -> c == '\t' || Character.getType(c) == Character.SPACE_SEPARATOR;
      case CASED ->
          Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c);
      case CONTROL -> Character.isISOControl(c);
      case DIGIT -> Character.isDigit(c);
      case GRAPH ->
          !Character.isSpaceChar(c)
              && !isInCategory(c, "Cc")
              && !isInCategory(c, "Cs")
              && !isInCategory(c, "Cn");
      case HEX_DIGIT -> Character.digit(c, 16) >= 0;
      case IDENTIFIER_IGNORABLE -> Character.isIdentifierIgnorable(c);
      case IDEOGRAPHIC -> Character.isIdeographic(c);
      case JAVA_IDENTIFIER_PART -> Character.isJavaIdentifierPart(c);
      case JAVA_IDENTIFIER_START -> Character.isJavaIdentifierStart(c);
      case JAVA_WHITESPACE -> Character.isWhitespace(c);
      case JOIN_CONTROL -> c == 0x200C || c == 0x200D;
      case LETTER -> Character.isLetter(c);
      case LETTER_OR_DIGIT -> Character.isLetterOrDigit(c);
      case LOWERCASE -> Character.isLowerCase(c);
      case MIRRORED -> Character.isMirrored(c);
      case NONCHARACTER -> (c & 0xFFFF) >= 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF);
      case NON_SPACING_MARK -> Character.getType(c) == Character.NON_SPACING_MARK;
      case PRINT -> GRAPH.test(c) || isInCategory(c, "Zs");
      case PUNCTUATION -> isInCategory(c, "P");
      case SEPARATOR -> Character.isSpaceChar(c);
      case TITLECASE -> Character.isTitleCase(c);
      case UNICODE_IDENTIFIER_PART -> Character.isUnicodeIdentifierPart(c);
      case UNICODE_IDENTIFIER_START -> Character.isUnicodeIdentifierStart(c);
      case UPPERCASE -> Character.isUpperCase(c);
      case WHITE_SPACE -> Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || c == 0x85;
      case WORD ->
          ALNUM.test(c) || isInCategory(c, "M") || isInCategory(c, "Pc") || JOIN_CONTROL.test(c);
    };
  }
}
