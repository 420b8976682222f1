package dev.petrol.antlr.syntax;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;

/** Parses the contents of a literal or a character set, decoding escapes. */
final class G4LiteralParser {
  private final G4Token token;
  private final String text;
  private final int end;
  private int position = 1;

  private G4LiteralParser(G4Token token) {
    this.token = token;
    this.text = token.text();
    this.end = text.length() - 1;
    if (position == end) {
      throw token.createError("a literal or a set cannot be empty");
    }
  }

  static Element.Literal parseLiteral(G4Token token) {
    StringBuilder decoded = new StringBuilder();
    for (G4LiteralParser parser = new G4LiteralParser(token); parser.position < parser.end; ) {
      decoded.appendCodePoint(parser.parseCodePoint("'"));
    }
    return new Element.Literal(decoded.toString(), token.span());
  }

  static Element.Chars parseSet(G4Token token) {
    List<CharSet> ranges = new ArrayList<>();
    List<CharSet> properties = new ArrayList<>();
    for (G4LiteralParser parser = new G4LiteralParser(token); parser.position < parser.end; ) {
      if (parser.isAtProperty()) {
        properties.add(parser.parseProperty());
      } else {
        ranges.add(parser.parseRange());
      }
    }
    return new Element.Chars(ranges, CharSet.union(properties), token.span());
  }

  /** Parses {@code 'a'..'z'}. */
  static Element.Chars parseRange(G4Token from, G4Token to) {
    int first = requireSingleCodePoint(parseLiteral(from));
    int last = requireSingleCodePoint(parseLiteral(to));
    if (first > last) {
      throw from.createError("this range ends before it starts");
    }
    return new Element.Chars(List.of(CharSet.range(first, last)), CharSet.NONE, from.span());
  }

  private static int requireSingleCodePoint(Element.Literal literal) {
    String text = literal.text();
    if (text.codePointCount(0, text.length()) != 1) {
      throw new GrammarException("a literal in a range has one character", literal.span());
    }
    return text.codePointAt(0);
  }

  private CharSet parseRange() {
    int start = position;
    int first = parseCodePoint("]-");
    if (text.charAt(position) != '-' || position + 1 == end) {
      return CharSet.of(first);
    }
    position++;
    if (isAtProperty()) {
      throw createError(position, "a range cannot end at a Unicode property");
    }
    int last = parseCodePoint("]-");
    if (first > last) {
      throw createError(start, "this range ends before it starts");
    }
    return CharSet.range(first, last);
  }

  private boolean isAtProperty() {
    return text.regionMatches(true, position, "\\p", 0, 2);
  }

  private CharSet parseProperty() {
    int start = position;
    int closingBrace = text.indexOf('}', position);
    if (text.charAt(position + 2) != '{' || closingBrace < 0) {
      throw createError(start, "a Unicode property is written \\p{Name}");
    }
    String name = text.substring(position + 3, closingBrace);
    position = closingBrace + 1;
    CharSet set =
        UnicodeSets.findByName(name)
            .orElseThrow(
                () -> createError(start, "the Unicode property \"" + name + "\" is unknown"));
    return text.charAt(start + 1) == 'P' ? set.complement() : set;
  }

  /** Parses one code point. Each of {@code escapableChars} may also be escaped with a backslash. */
  private int parseCodePoint(String escapableChars) {
    int start = position;
    int first = text.codePointAt(position);
    position += Character.charCount(first);
    if (first != '\\') {
      return first;
    }
    char escaped = text.charAt(position++);
    int escapeIndex = "nrtbf\\".indexOf(escaped);
    if (escapeIndex >= 0) {
      return "\n\r\t\b\f\\".charAt(escapeIndex);
    } else if (escapableChars.indexOf(escaped) >= 0) {
      return escaped;
    } else if (escaped != 'u') {
      throw createError(start, "\\" + escaped + " is no escape; for a backslash, write two");
    }
    boolean isBraced = text.charAt(position) == '{';
    int from = isBraced ? position + 1 : position;
    int to = isBraced ? text.indexOf('}', from) : position + 4;
    int value = to > from && to <= end ? parseHex(from, to) : -1;
    if (value < 0) {
      throw createError(start, "a code point is written \\uXXXX, or \\u{X...} up to 10FFFF");
    }
    position = isBraced ? to + 1 : to;
    return value;
  }

  private int parseHex(int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      int digit = Character.digit(text.charAt(i), 16);
      value = 16 * value + digit;
      if (digit < 0 || value > Character.MAX_CODE_POINT) {
        return -1;
      }
    }
    return value;
  }

  private GrammarException createError(int index, String problem) {
    int offset = token.span().start() + index;
    return new GrammarException(problem, token.span().source().span(offset, offset + 1));
  }
}
