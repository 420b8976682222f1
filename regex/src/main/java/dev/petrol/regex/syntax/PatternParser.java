package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses a pattern by recursive descent, as deep as {@link ParsedPattern#MAX_NESTING} allows. */
final class PatternParser {
  private final PatternCursor cursor;

  /** Whether to accept the constructs that a finite automaton cannot run. */
  private final boolean extended;

  private final Map<String, Integer> groupNames = new HashMap<>();
  private int groupCount;
  private boolean hasLineBreak;

  /** The number of elements parsed so far, with counted repetitions unrolled. */
  private long elementCount;

  /** How many of {@link #elementCount} are copies made by unrolling. */
  private long copiedElementCount;

  PatternParser(PatternCursor cursor, boolean extended) {
    this.cursor = cursor;
    this.extended = extended;
  }

  ParsedPattern parsePattern() {
    if (cursor.hasFlag(Flags.CANON_EQ) && !cursor.hasFlag(Flags.LITERAL)) {
      throw cursor.createUnsupportedError("canonical equivalence", 0);
    }
    RegexExpr root = parseChoice();
    if (cursor.peek() != PatternCursor.END) {
      throw cursor.createError("Unmatched closing ')'", cursor.getOffset());
    }
    Map<String, Integer> names = groupNames.isEmpty() ? Map.of() : Map.copyOf(groupNames);
    return new ParsedPattern(
        cursor.pattern, cursor.flags, root, groupCount, names, cursor.stepsByCodePoint);
  }

  private RegexExpr parseChoice() {
    int start = cursor.getOffset();
    RegexExpr first = parseSequence();
    if (cursor.peek() != '|') {
      return first;
    }
    List<RegexExpr> alternatives = new ArrayList<>();
    alternatives.add(first);
    while (cursor.consumeIf('|')) {
      alternatives.add(parseSequence());
    }
    return new RegexExpr.Choice(alternatives, cursor.getSpanFrom(start));
  }

  private RegexExpr parseSequence() {
    int start = cursor.getOffset();
    List<RegexExpr> items = new ArrayList<>();
    boolean afterLiteral = false;
    while (cursor.peek() != PatternCursor.END && cursor.peek() != '|' && cursor.peek() != ')') {
      int itemStart = cursor.getOffset();
      long sizeBefore = elementCount;
      boolean parenthesised = cursor.peek() == '(';
      boolean literal = isAtLiteral();
      RegexExpr item = literal ? parseLiteral(afterLiteral) : parseAtom();
      afterLiteral = literal && !isAtQuantifier();
      if (item != null) {
        elementCount++;
        items.add(
            isAtQuantifier() ? parseRepeat(item, parenthesised, itemStart, sizeBefore) : item);
      }
    }
    if (items.isEmpty()) {
      elementCount++;
      return new RegexExpr.EmptyString(new PatternSpan(start, start));
    }
    return items.size() == 1
        ? items.get(0)
        : new RegexExpr.Sequence(items, cursor.getSpanFrom(start));
  }

  private void countCopiedElements(long elements, int offset) {
    elementCount += elements;
    copiedElementCount += elements;
    if (copiedElementCount > ParsedPattern.MAX_SIZE) {
      throw new PatternLimitException(
          "With its repetitions written out, the pattern grows by more than the limit of "
              + ParsedPattern.MAX_SIZE
              + " elements",
          cursor.pattern,
          offset);
    }
  }

  private boolean isAtLiteral() {
    return switch (cursor.peek()) {
      case PatternCursor.END, '(', ')', '[', '|', '.', '^', '$', '?', '*', '+', '{' -> false;
      case '\\' -> RegexEscapeParser.isAtCodePointEscape(cursor);
      default -> true;
    };
  }

  private boolean isAtQuantifier() {
    int symbol = cursor.peek();
    return symbol == '?' || symbol == '*' || symbol == '+' || symbol == '{';
  }

  private RegexExpr parseLiteral(boolean afterLiteral) {
    int start = cursor.getOffset();
    int codePoint = parseCodePoint();
    PatternSpan span = cursor.getSpanFrom(start);
    boolean runMatters = cursor.hasFlag(Flags.UNICODE_CASE) || codePoint > Character.MAX_VALUE;
    boolean inRun = runMatters && !isAtQuantifier() && (afterLiteral || isAtUnrepeatedLiteral());
    CharSet set = CaseFolding.foldLiteral(codePoint, cursor.flags, inRun);
    cursor.stepsByCodePoint |=
        !inRun
            && (PredefinedClasses.needsSurrogates(set)
                || CaseFolding.hasUnicodeCase(codePoint, cursor.flags));
    return new RegexExpr.Chars(set, span);
  }

  private int parseCodePoint() {
    return cursor.peek() == '\\'
        ? RegexEscapeParser.parseCodePointEscape(cursor)
        : PatternCursor.toCodePoint(cursor.next());
  }

  private boolean isAtUnrepeatedLiteral() {
    if (!isAtLiteral()) {
      return false;
    }
    int mark = cursor.mark();
    parseCodePoint();
    boolean repeated = isAtQuantifier();
    cursor.reset(mark);
    return !repeated;
  }

  /** Parses anything but a literal. Returns null for a group that only sets flags. */
  private @Nullable RegexExpr parseAtom() {
    int start = cursor.getOffset();
    int symbol = cursor.peek();
    return switch (symbol) {
      case '(' -> parseGroup(start);
      case '[' ->
          new RegexExpr.Chars(CharClassParser.parseClass(cursor), cursor.getSpanFrom(start));
      case '\\' -> parseEscape(start);
      case '{' ->
          new RegexExpr.EmptyString(
              new PatternSpan(start, start)); // The JDK parses a{2}{3} as a{2}(?:){3}.
      case '.' -> {
        cursor.next();
        yield new RegexExpr.Chars(
            PredefinedClasses.getDotSet(cursor.flags), cursor.getSpanFrom(start));
      }
      case '^', '$' ->
          new RegexExpr.Look(getAnchorAssertion(cursor.next()), cursor.getSpanFrom(start));
      default ->
          throw cursor.createError("Nothing to repeat before '" + (char) symbol + "'", start);
    };
  }

  private Assertion getAnchorAssertion(int symbol) {
    boolean unix = cursor.hasFlag(Flags.UNIX_LINES);
    if (!cursor.hasFlag(Flags.MULTILINE)) {
      return symbol == '^' ? Assertion.TEXT_START : getLastLineEndAssertion();
    } else if (symbol == '^') {
      return unix ? Assertion.UNIX_LINE_START : Assertion.LINE_START;
    }
    return unix ? Assertion.UNIX_LINE_END : Assertion.LINE_END;
  }

  private Assertion getLastLineEndAssertion() {
    return cursor.hasFlag(Flags.UNIX_LINES)
        ? Assertion.UNIX_LAST_LINE_END
        : Assertion.LAST_LINE_END;
  }

  private RegexExpr parseEscape(int start) {
    CharSet set = RegexEscapeParser.parseClassEscape(cursor);
    if (set != null) {
      return new RegexExpr.Chars(set, cursor.getSpanFrom(start));
    }
    cursor.nextRaw();
    int letter = cursor.nextRaw();
    PatternSpan span = cursor.getSpanFrom(start);
    if (letter == 'R') {
      hasLineBreak = true;
      elementCount += 2;
      return LineBreaks.createLineBreak(span);
    }
    if (letter == 'k' || RegexEscapeParser.getDigitValue(letter, 10) > 0) {
      return parseBackReference(letter, start);
    }
    if (letter == 'b' && cursor.peek() == '{' && cursor.peekRaw(1) == 'g') {
      throw cursor.createUnsupportedError("grapheme cluster boundary \\b{g}", start);
    }
    boolean unicode = cursor.hasFlag(Flags.UNICODE_CHARACTER_CLASS);
    Assertion assertion =
        switch (letter) {
          case 'A' -> Assertion.TEXT_START;
          case 'z' -> Assertion.TEXT_END;
          case 'Z' -> getLastLineEndAssertion();
          case 'G' -> Assertion.PREVIOUS_MATCH_END;
          case 'b' -> unicode ? Assertion.UNICODE_WORD_BOUNDARY : Assertion.WORD_BOUNDARY;
          case 'B' -> unicode ? Assertion.NOT_UNICODE_WORD_BOUNDARY : Assertion.NOT_WORD_BOUNDARY;
          default -> throw cursor.createUnsupportedError("grapheme cluster \\X", start);
        };
    return new RegexExpr.Look(assertion, span);
  }

  private RegexExpr parseBackReference(int letter, int start) {
    String construct = "back-reference \\" + (char) letter;
    requireExtended(construct, start);
    if (!cursor.hasFlag(Flags.BACK_REFERENCES)) {
      throw cursor.createUnsupportedError(construct + ", without Regex.BACK_REFERENCES", start);
    }
    int group = letter == 'k' ? parseReferenceByName(start) : parseReferenceByNumber(letter - '0');
    return new RegexExpr.BackReference(group, cursor.flags, cursor.getSpanFrom(start));
  }

  private int parseReferenceByName(int start) {
    if (!cursor.consumeIf('<')) {
      throw cursor.createError("Expected <name> after \\k", start);
    }
    String name = parseGroupName();
    Integer group = groupNames.get(name);
    if (group == null) {
      throw cursor.createError("No group before this is named <" + name + ">", start);
    }
    return group;
  }

  /** A further digit belongs to the number only if the result is at most {@link #groupCount}. */
  private int parseReferenceByNumber(int firstDigit) {
    int group = firstDigit;
    while (RegexEscapeParser.getDigitValue(cursor.peek(), 10) >= 0
        && 10 * group + cursor.peek() - '0' <= groupCount) {
      group = 10 * group + cursor.next() - '0';
    }
    return group;
  }

  private @Nullable RegexExpr parseGroup(int start) {
    int outerFlags = cursor.flags;
    cursor.next();
    if (!cursor.consumeIf('?')) {
      return parseCapturingGroup(start);
    }
    int kind = cursor.peekRaw(0);
    if (kind == '>') {
      requireExtended("atomic group (?>", start);
      cursor.next();
      return new RegexExpr.Atomic(parseGroupBody(start, outerFlags), cursor.getSpanFrom(start));
    } else if (kind == '=' || kind == '!') {
      requireExtended(kind == '=' ? "lookahead (?=" : "negative lookahead (?!", start);
      cursor.next();
      return new RegexExpr.Lookahead(
          parseGroupBody(start, outerFlags), kind == '!', cursor.getSpanFrom(start));
    } else if (kind != '<') {
      return parseFlags() ? parseGroupBody(start, outerFlags) : null;
    }
    cursor.next();
    if (cursor.peek() == '=' || cursor.peek() == '!') {
      boolean negated = cursor.next() == '!';
      requireExtended(negated ? "negative lookbehind (?<!" : "lookbehind (?<=", start);
      return Lookbehinds.of(
          parseGroupBody(start, outerFlags), negated, cursor.getSpanFrom(start), cursor);
    }
    int nameStart = cursor.getOffset();
    String name = parseGroupName();
    if (groupNames.put(name, groupCount + 1) != null) {
      throw cursor.createError("Two groups are named <" + name + ">", nameStart);
    }
    return parseCapturingGroup(start);
  }

  private RegexExpr parseCapturingGroup(int start) {
    int index = ++groupCount;
    return new RegexExpr.Group(
        index, parseGroupBody(start, cursor.flags), cursor.getSpanFrom(start));
  }

  /** Parses through the closing parenthesis, then restores {@code outerFlags}. */
  private RegexExpr parseGroupBody(int start, int outerFlags) {
    cursor.enterNesting(start);
    RegexExpr body = parseChoice();
    cursor.exitNesting();
    if (!cursor.consumeIf(')')) {
      throw cursor.createError("Unclosed group", start);
    }
    cursor.flags = outerFlags;
    return body;
  }

  private void requireExtended(String construct, int offset) {
    if (!extended) {
      throw cursor.createUnsupportedError(construct, offset);
    }
  }

  private String parseGroupName() {
    StringBuilder name = new StringBuilder();
    while (RegexEscapeParser.getDigitValue(cursor.peek(), 36) >= (name.isEmpty() ? 10 : 0)) {
      name.append((char) cursor.next());
    }
    if (name.isEmpty() || !cursor.consumeIf('>')) {
      throw cursor.createError(
          "A group's name is an ASCII letter, then letters and digits, then >", cursor.getOffset());
    }
    return name.toString();
  }

  /** Parses the flags after {@code (?}, and returns whether a body follows. */
  private boolean parseFlags() {
    while (Flags.ofLetter(cursor.peek()) != 0) {
      if (cursor.peek() == 'c') {
        throw cursor.createUnsupportedError("canonical equivalence", cursor.getOffset());
      }
      int flag = Flags.ofLetter(cursor.next());
      cursor.flags |= flag;
    }
    if (cursor.consumeIf('-')) {
      while (Flags.ofLetter(cursor.peek()) != 0) {
        int flag = Flags.ofLetter(cursor.next());
        cursor.flags &= ~flag;
      }
    }
    if (cursor.peek() != ':' && cursor.peek() != ')') {
      throw cursor.createError("Expected a flag of idmsuxU, ':' or ')'", cursor.getOffset());
    }
    return cursor.next() == ':';
  }

  private RegexExpr parseRepeat(RegexExpr body, boolean parenthesised, int start, long sizeBefore) {
    int offset = cursor.getOffset();
    int symbol = cursor.next();
    int min = symbol == '+' ? 1 : 0;
    int max = symbol == '?' ? 1 : RegexExpr.Repeat.UNBOUNDED;
    if (symbol == '{') {
      if (RegexEscapeParser.getDigitValue(cursor.peekRaw(0), 10) < 0) {
        throw cursor.createError("Expected a count after '{'; write \\{ for a brace", offset);
      }
      min = parseCount(offset);
      if (!cursor.consumeIf(',')) {
        max = min;
      } else if (cursor.peek() != '}') {
        max = parseCount(offset);
      }
      if (!cursor.consumeIf('}')) {
        throw cursor.createError("The count has no closing }", offset);
      }
      if (max < min) {
        throw cursor.createError("The greatest count is below the least", offset);
      }
    }
    boolean possessive = cursor.consumeIf('+');
    boolean greedy = possessive || !cursor.consumeIf('?');
    int copies = Math.max(1, max == RegexExpr.Repeat.UNBOUNDED ? min : max);
    countCopiedElements((elementCount - sizeBefore) * (copies - 1), offset);
    if (possessive) {
      requireExtended("possessive quantifier", offset);
      // The JDK backtracks into no iteration, even to reach the minimum count.
      PatternSpan span = cursor.getSpanFrom(start);
      RegexExpr atomicBody =
          body instanceof RegexExpr.Chars ? body : new RegexExpr.Atomic(body, span);
      return new RegexExpr.Atomic(new RegexExpr.Repeat(atomicBody, min, max, true, span), span);
    }
    boolean optionalGroup = parenthesised && min == 0 && max == 1;
    RegexExpr iteration = hasLineBreak && !optionalGroup ? LineBreaks.asIteration(body) : body;
    return new RegexExpr.Repeat(iteration, min, max, greedy, cursor.getSpanFrom(start));
  }

  private int parseCount(int offset) {
    long count = 0;
    while (RegexEscapeParser.getDigitValue(cursor.peek(), 10) >= 0) {
      count = count * 10 + RegexEscapeParser.getDigitValue(cursor.next(), 10);
      if (count > Integer.MAX_VALUE) {
        throw cursor.createError("The count is too large", offset);
      }
    }
    return (int) count;
  }
}
