package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;

/** Parses a character class in square brackets. */
final class CharClassParser {
  private final PatternCursor cursor;
  private final int start;

  private CharClassParser(PatternCursor cursor) {
    this.cursor = cursor;
    this.start = cursor.getOffset();
  }

  /** Parses from the opening bracket, which is next, to the closing one. */
  static CharSet parseClass(PatternCursor cursor) {
    CharClassParser parser = new CharClassParser(cursor);
    cursor.nextRaw();
    boolean negated = cursor.peekRaw(0) == '^' && cursor.consumeIf('^');
    CharSet set = parser.parseMembers();
    cursor.next();
    return cursor.recordClass(negated ? set.complement() : set, parser.start);
  }

  /** Parses up to the closing bracket. One that comes first is a member. */
  private CharSet parseMembers() {
    cursor.enterNesting(start);
    List<CharSet> members = new ArrayList<>();
    while (cursor.peek() != ']' || members.isEmpty()) {
      int offset = cursor.getOffset();
      if (cursor.peek() == PatternCursor.END) {
        throw cursor.createError("Unclosed character class", start);
      } else if (consumeIntersection()) {
        CharSet intersection = parseIntersection(members, offset);
        members.clear();
        members.add(intersection);
      } else {
        members.add(cursor.peek() == '[' ? parseClass(cursor) : parseMember());
      }
    }
    cursor.exitNesting();
    return UnionCache.computeUnion(members);
  }

  private boolean consumeIntersection() {
    int mark = cursor.mark();
    int offset = cursor.getOffset();
    if (cursor.consumeIf('&')) {
      int adjacent = cursor.mark();
      if (cursor.consumeIf('&')) {
        return true;
      } else if (cursor.mark() != adjacent) {
        // The JDK drops such an ampersand, and takes what follows as a member even if it is a
        // bracket.
        throw cursor.createError(
            "White space or a comment after &; write \\& for an ampersand", offset);
      }
    }
    cursor.reset(mark);
    return false;
  }

  /** Parses what follows {@code &&}, and rejects the forms whose meaning in the JDK is erratic. */
  private CharSet parseIntersection(List<CharSet> left, int offset) {
    List<CharSet> right = new ArrayList<>();
    while (cursor.peek() != ']' && cursor.peek() != '&') {
      right.add(cursor.peek() == '[' ? parseClass(cursor) : parseMembers());
    }
    int mark = cursor.mark();
    if (right.isEmpty() || (cursor.peek() == '&' && !consumeIntersection())) {
      throw cursor.createError("Expected a class after &&; write \\& for an ampersand", offset);
    }
    cursor.reset(mark);
    CharSet set = CharSet.union(right);
    return cursor.recordClass(left.isEmpty() ? set : set.intersect(CharSet.union(left)), offset);
  }

  private CharSet parseMember() {
    int offset = cursor.getOffset();
    boolean verticalTab = cursor.peekRaw(1) == 'v' && cursor.peekRaw(2) == '-';
    CharSet named =
        cursor.peek() == '\\' && !verticalTab ? RegexEscapeParser.parseClassEscape(cursor) : null;
    if (named != null) {
      return named;
    }
    int first = parseCodePoint();
    if (cursor.peek() != '-' || cursor.peekRaw(1) == '[' || cursor.peekRaw(1) == ']') {
      CharSet set = CaseFolding.foldLiteral(first, cursor.flags, false);
      cursor.stepsByCodePoint |=
          CaseFolding.hasUnicodeCase(first, cursor.flags) && CodePoints.getMaxCodePoint(set) > 0xFF;
      return set;
    }
    cursor.next();
    int last = parseCodePoint();
    if (last < first) {
      throw cursor.createError("The range ends before it starts", offset);
    }
    cursor.stepsByCodePoint |= cursor.hasFlag(Flags.CASE_INSENSITIVE);
    return cursor.recordClass(CaseFolding.foldRange(first, last, cursor.flags), offset);
  }

  private int parseCodePoint() {
    return switch (cursor.peek()) {
      case PatternCursor.END -> throw cursor.createError("Unclosed character class", start);
      case '\\' -> RegexEscapeParser.parseCodePointEscape(cursor);
      default -> PatternCursor.toCodePoint(cursor.next());
    };
  }
}
