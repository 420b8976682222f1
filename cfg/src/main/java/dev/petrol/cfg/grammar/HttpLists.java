package dev.petrol.cfg.grammar;

import static dev.petrol.cfg.grammar.Expr.Repeat.UNBOUNDED;
import static dev.petrol.cfg.grammar.Expr.choice;
import static dev.petrol.cfg.grammar.Expr.literal;
import static dev.petrol.cfg.grammar.Expr.repeat;
import static dev.petrol.cfg.grammar.Expr.sequence;

import java.util.List;
import java.util.Optional;

/**
 * HTTP's {@code n#m element}, with the recipient semantics of RFC 9110 section 5.6.1.2: empty
 * elements are allowed and not counted. The RFC's expansion is ambiguous on whitespace, so this one
 * matches everything between two elements as one separator. It contains the element expression only
 * once.
 */
final class HttpLists {
  private static final Expr COMMAS =
      sequence(
          repeat(choice(literal(" "), literal("\t")), 0, UNBOUNDED),
          literal(","),
          repeat(choice(literal(" "), literal("\t"), literal(",")), 0, UNBOUNDED));
  private static final Expr OPTIONAL_COMMAS = repeat(COMMAS, 0, 1);

  private HttpLists() {}

  /** Returns the expansion of {@code list}, whose bounds apply to the element count. */
  static Expr expandList(Expr.Repeat list) {
    if (list.max() == 0) {
      return OPTIONAL_COMMAS;
    }
    Expr elements = repeat(list.body(), Math.max(1, list.min()), list.max()).separatedBy(COMMAS);
    return list.min() > 0
        ? sequence(OPTIONAL_COMMAS, elements, OPTIONAL_COMMAS)
        : sequence(OPTIONAL_COMMAS, repeat(sequence(elements, OPTIONAL_COMMAS), 0, 1));
  }

  /** Returns the repetition that {@link #expandList} expands to {@code expr}, if any. */
  static Optional<Expr.Repeat> matchExpandedList(Expr expr) {
    List<Expr> items = expr instanceof Expr.Sequence ? expr.children() : List.of();
    if (items.size() < 2 || !(items.get(1) instanceof Expr.Repeat second)) {
      return Optional.empty();
    }
    if (items.size() == 3
        && isElementList(second)
        && isOptionalCommas(items.get(0))
        && isOptionalCommas(items.get(2))) {
      return Optional.of(repeat(second.body(), second.min(), second.max()));
    }
    if (items.size() == 2
        && second.min() == 0
        && second.max() == 1
        && second.body() instanceof Expr.Sequence rest
        && rest.children().size() == 2
        && rest.children().get(0) instanceof Expr.Repeat elements
        && elements.min() == 1
        && isElementList(elements)
        && isOptionalCommas(items.get(0))
        && isOptionalCommas(rest.children().get(1))) {
      return Optional.of(repeat(elements.body(), 0, elements.max()));
    }
    return Optional.empty();
  }

  private static boolean isElementList(Expr.Repeat repeat) {
    return repeat.min() > 0 && repeat.separator().equals(Optional.of(COMMAS));
  }

  private static boolean isOptionalCommas(Expr expr) {
    return expr.equals(OPTIONAL_COMMAS);
  }
}
