package dev.petrol.cfg.grammar;

import dev.petrol.cfg.support.ProseNames;
import dev.petrol.parsing.corner.FreshNames;
import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes ABNF. */
final class AbnfPrinter extends NotationPrinter {
  private final Map<String, String> printedNames = new HashMap<>();
  private final FreshNames freshNames = new FreshNames();

  /**
   * ABNF has no syntax for the empty language, so it prints as a reference to this unproductive
   * rule.
   */
  private String failRuleName = "nothing";

  private boolean isFailRuleUsed;

  static String print(Grammar grammar) {
    AbnfPrinter printer = new AbnfPrinter();
    for (Rule rule : grammar.rules()) {
      if (!ProseNames.isProseName(rule.name())) {
        printer.printedNames.put(rule.name(), printer.allocateName(rule.name()));
      }
    }
    printer.failRuleName = printer.allocateName(printer.failRuleName);
    StringBuilder text = new StringBuilder();
    for (Rule rule : listRulesStartFirst(grammar)) {
      if (text.isEmpty() || !rule.isBuiltIn()) {
        String head = printer.getPrintedName(rule.name()) + " = ";
        String separator = "\n" + " ".repeat(Math.min(head.length() - 2, 40)) + "/ ";
        text.append(printer.print(head, rule.body(), separator)).append('\n');
      }
    }
    if (printer.isFailRuleUsed) {
      text.append(
          printer.failRuleName + " = %x00 " + printer.failRuleName + " ; matches no text\n");
    }
    return text.toString();
  }

  private String allocateName(String name) {
    return freshNames.generateName(
        name.replaceAll("[^A-Za-z0-9_-]", "-").replaceFirst("^(?![A-Za-z])", "r"));
  }

  private String getPrintedName(String name) {
    return printedNames.getOrDefault(name, name);
  }

  @Override
  Layout formatExpr(Expr expr) {
    if (expr instanceof Expr.Reference reference) {
      return Layout.of(Precedence.ATOM, getPrintedName(reference.rule()));
    }
    if (expr instanceof Expr.Literal literal) {
      return formatLiteral(literal);
    }
    if (expr instanceof Expr.Chars chars) {
      return chars.set().isEmpty() ? formatExpr(Expr.FAIL) : formatCharSet(chars.set());
    }
    if (expr instanceof Expr.Repeat repeat) {
      return formatRepeat(repeat);
    }
    Optional<Expr.Repeat> list = HttpLists.matchExpandedList(expr);
    if (list.isPresent()) {
      return formatCountedRepeat(list.get(), "#");
    }
    if (expr instanceof Expr.Choice) {
      isFailRuleUsed |= expr.children().isEmpty();
      return expr.children().isEmpty()
          ? Layout.of(Precedence.ATOM, failRuleName)
          : Layout.joinOperands(Precedence.CHOICE, expr.children(), " / ");
    }
    return expr.children().isEmpty()
        ? Layout.of(Precedence.ATOM, "\"\"")
        : Layout.joinOperands(Precedence.SEQUENCE, expr.children(), " ");
  }

  private Layout formatLiteral(Expr.Literal literal) {
    String text = literal.text();
    if (text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '"')) {
      boolean isCaseSensitive =
          !literal.ignoresCase() && text.chars().anyMatch(Character::isLetter);
      return Layout.of(Precedence.ATOM, (isCaseSensitive ? "%s\"" : "\"") + text + '"');
    }
    if (literal.ignoresCase()) {
      return formatExpr(Expr.sequence(literal.sets().stream().map(Expr::chars).toList()));
    }
    return Layout.of(
        Precedence.ATOM,
        text.codePoints().mapToObj(AbnfPrinter::toHex).collect(Collectors.joining(".", "%x", "")));
  }

  private static Layout formatCharSet(CharSet set) {
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < set.rangeCount(); i++) {
      boolean single = set.first(i) == set.last(i) && set.rangeCount() > 1;
      ranges.add("%x" + toHex(set.first(i)) + (single ? "" : "-" + toHex(set.last(i))));
    }
    return Layout.of(
        ranges.size() == 1 ? Precedence.ATOM : Precedence.CHOICE, String.join(" / ", ranges));
  }

  private Layout formatRepeat(Expr.Repeat repeat) {
    if (repeat.separator().isPresent() && repeat.max() > 1) {
      return formatExpr(RepetitionExpander.expandSeparator(repeat));
    }
    if (repeat.min() == 0 && repeat.max() == 1) {
      return Layout.of(Precedence.ATOM, "[", new Operand(repeat.body(), Precedence.CHOICE), "]");
    }
    return formatCountedRepeat(repeat, "*");
  }

  private static Layout formatCountedRepeat(Expr.Repeat repeat, String operator) {
    String count =
        repeat.min() == repeat.max() && operator.equals("*")
            ? String.valueOf(repeat.min())
            : (repeat.min() == 0 ? "" : String.valueOf(repeat.min()))
                + operator
                + (repeat.max() == Expr.Repeat.UNBOUNDED ? "" : String.valueOf(repeat.max()));
    return Layout.of(Precedence.REPEAT, count, new Operand(repeat.body(), Precedence.ATOM));
  }

  private static String toHex(int codePoint) {
    return String.format(Locale.ROOT, "%02X", codePoint);
  }
}
