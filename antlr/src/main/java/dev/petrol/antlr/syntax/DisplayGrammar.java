package dev.petrol.antlr.syntax;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.parsing.input.CharSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Converts a grammar's rules to a {@link Grammar} for display only; it cannot be run. Each terminal
 * is a literal that holds its source notation, such as {@code [a-z]}, and embedded code is an
 * insertion.
 */
public final class DisplayGrammar {
  private final Set<String> definedNames;

  private DisplayGrammar(List<AntlrRule> rules) {
    definedNames = rules.stream().map(AntlrRule::name).collect(Collectors.toSet());
  }

  /**
   * Returns the parser rules and then the lexer rules of {@code grammar}, excluding those of
   * implicit literals.
   */
  public static Grammar of(AntlrDefinition grammar) {
    List<AntlrRule> rules =
        Stream.concat(
                grammar.parserRules().stream(),
                grammar.lexerRules().stream().filter(AntlrRule::isLexical))
            .toList();
    return Grammar.of(
        Notation.IXML, rules.stream().map(new DisplayGrammar(rules)::convertRule).toList());
  }

  private dev.petrol.cfg.grammar.Rule convertRule(AntlrRule rule) {
    return dev.petrol.cfg.grammar.Rule.of(rule.name(), rule.body().<Expr>fold(this::convertElement))
        .at(rule.span());
  }

  private Expr convertElement(Element element, List<Expr> children) {
    if (element instanceof Element.Block) {
      return Expr.choice(children);
    } else if (element instanceof Element.Alternative || element instanceof Element.Labelled) {
      return Expr.sequence(children);
    } else if (element instanceof Element.Repeat repeat) {
      int max = repeat.isUnbounded() ? Expr.Repeat.UNBOUNDED : 1;
      return Expr.repeat(children.get(0), repeat.isOptional() ? 0 : 1, max);
    } else if (element instanceof Element.Code code) {
      return Expr.insertion(code.describe()).at(code.span());
    } else if (element instanceof Element.Reference reference
        && definedNames.contains(reference.name())) {
      return Expr.reference(reference.name()).at(reference.span());
    }
    return Expr.literal(formatElement(element)).at(element.span());
  }

  private static String formatElement(Element element) {
    return element.fold(
        (part, children) -> {
          if (part instanceof Element.Negation) {
            return "~" + children.get(0);
          } else if (part instanceof Element.Block) {
            return "(" + String.join(" | ", children) + ")";
          } else if (part instanceof Element.Chars range && !part.span().text().startsWith("[")) {
            return String.join(" ", CharSet.union(range.ranges()).describeRanges());
          }
          return children.isEmpty() ? part.span().text() : String.join(" ", children);
        });
  }
}
