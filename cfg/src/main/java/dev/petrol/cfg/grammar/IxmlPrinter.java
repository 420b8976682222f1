package dev.petrol.cfg.grammar;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.text.UnicodeCategories;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes Invisible XML. */
final class IxmlPrinter extends NotationPrinter {
  /** A set with more ranges than this is searched for Unicode categories. */
  private static final int MAX_LISTED_RANGES = 6;

  static String print(Grammar grammar) {
    IxmlPrinter printer = new IxmlPrinter();
    StringBuilder text = new StringBuilder();
    grammar
        .version()
        .ifPresent(v -> text.append("ixml version ").append(quoteString(v)).append(".\n"));
    for (Rule rule : listRulesStartFirst(grammar)) {
      String mark = rule.mark() == Mark.ELEMENT ? "" : formatMark(rule.mark());
      String head = mark + formatName(rule.name(), rule.alias()) + ": ";
      String separator = ";\n" + " ".repeat(Math.min(head.length(), 40));
      text.append(printer.print(head, rule.body(), separator)).append(".\n");
    }
    return text.toString();
  }

  @Override
  Layout formatExpr(Expr expr) {
    if (expr instanceof Expr.Reference reference) {
      String mark = reference.mark().map(IxmlPrinter::formatMark).orElse("");
      return Layout.of(Precedence.ATOM, mark + formatName(reference.rule(), reference.alias()));
    }
    if (expr instanceof Expr.Literal literal) {
      String mark = literal.isHidden() ? "-" : "";
      return literal.ignoresCase()
          ? formatTerminals(
              mark, literal.sets().stream().map(IxmlPrinter::formatCaseVariants).toList())
          : formatTerminals(mark, splitIntoLiterals(literal.text()));
    }
    if (expr instanceof Expr.Insertion insertion) {
      return formatTerminals("+", splitIntoLiterals(insertion.text()));
    }
    if (expr instanceof Expr.Chars chars) {
      return Layout.of(Precedence.ATOM, (chars.isHidden() ? "-" : "") + formatCharSet(chars.set()));
    }
    if (expr instanceof Expr.Repeat repeat) {
      return formatRepeat(repeat);
    }
    if (expr.children().isEmpty()) {
      return Layout.of(Precedence.ATOM, expr instanceof Expr.Choice ? "[]" : "()");
    }
    return expr instanceof Expr.Choice
        ? Layout.joinOperands(Precedence.CHOICE, expr.children(), "; ")
        : Layout.joinOperands(Precedence.SEQUENCE, expr.children(), ", ");
  }

  private Layout formatRepeat(Expr.Repeat repeat) {
    Operand body = new Operand(repeat.body(), Precedence.ATOM);
    Optional<Expr> separator = repeat.separator().filter(unused -> repeat.max() > 1);
    if (repeat.min() == 0 && repeat.max() == 1) {
      return Layout.of(Precedence.REPEAT, body, "?");
    }
    if (repeat.min() > 1 || repeat.max() != Expr.Repeat.UNBOUNDED) {
      return formatExpr(
          separator.isPresent()
              ? RepetitionExpander.expandSeparator(repeat)
              : RepetitionExpander.unrollCounts(repeat));
    }
    String operator = repeat.min() == 0 ? "*" : "+";
    return separator.isPresent()
        ? Layout.of(
            Precedence.REPEAT,
            body,
            operator + operator,
            new Operand(separator.get(), Precedence.ATOM))
        : Layout.of(Precedence.REPEAT, body, operator);
  }

  private static Layout formatTerminals(String mark, List<String> terminals) {
    return Layout.of(
        terminals.size() == 1 ? Precedence.ATOM : Precedence.SEQUENCE,
        mark + String.join(", " + mark, terminals));
  }

  private static String formatMark(Mark mark) {
    return switch (mark) {
      case ELEMENT -> "^";
      case ATTRIBUTE -> "@";
      case HIDDEN -> "-";
    };
  }

  private static String formatName(String name, Optional<String> alias) {
    return name + alias.map(aliasName -> ">" + aliasName).orElse("");
  }

  /**
   * Returns the literals for {@code text}: one, unless it has control characters, which strings
   * cannot contain.
   */
  private static List<String> splitIntoLiterals(String text) {
    if (text.codePointCount(0, text.length()) == 1) {
      return List.of(formatCodePoint(text.codePointAt(0)));
    }
    return text.chars().anyMatch(Character::isISOControl)
        ? text.codePoints().mapToObj(IxmlPrinter::formatCodePoint).toList()
        : List.of(quoteString(text));
  }

  private static String formatCaseVariants(CharSet set) {
    return set.rangeCount() == 1 ? formatCodePoint(set.first(0)) : formatCharSet(set);
  }

  private static String formatCharSet(CharSet set) {
    return set.contains(Character.MAX_CODE_POINT)
        ? "~" + formatSetMembers(set.complement())
        : formatSetMembers(set);
  }

  private static String formatSetMembers(CharSet set) {
    List<String> members = new ArrayList<>();
    CharSet remaining = set;
    boolean endsInSurrogate =
        set.contains(0xD800) && !(set.contains(0xD7FF) && set.contains(0xE000));
    if (set.rangeCount() > MAX_LISTED_RANGES || endsInSurrogate) {
      for (String code : UnicodeCategories.CODES) {
        CharSet category = UnicodeCategories.findByCode(code).orElseThrow();
        if (category.minus(set).isEmpty() && !category.intersect(remaining).isEmpty()) {
          members.add(code);
          remaining = remaining.minus(category);
        }
      }
    }
    for (int i = 0; i < remaining.rangeCount(); i++) {
      String first = formatCodePoint(remaining.first(i));
      members.add(
          remaining.first(i) == remaining.last(i)
              ? first
              : first + "-" + formatCodePoint(remaining.last(i)));
    }
    return "[" + String.join("; ", members) + "]";
  }

  /** A surrogate or noncharacter cannot be written in hex, so it is quoted verbatim. */
  private static String formatCodePoint(int codePoint) {
    boolean isPrintable = !CharSet.describe(codePoint).startsWith("U+");
    return isPrintable || !UnicodeCategories.isCharacter(codePoint)
        ? quoteString(Character.toString(codePoint))
        : "#" + Integer.toHexString(codePoint);
  }

  private static String quoteString(String text) {
    return text.contains("\"") && !text.contains("'")
        ? "'" + text + "'"
        : '"' + text.replace("\"", "\"\"") + '"';
  }
}
