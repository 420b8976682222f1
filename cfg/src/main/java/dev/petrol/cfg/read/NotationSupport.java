package dev.petrol.cfg.read;

import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.support.GrammarExceptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Helpers shared by the ABNF and ixml parsers. Each parses a normalized copy of a source. */
final class NotationSupport {
  static final String CLOSING_QUOTE = "a closing quote";

  private NotationSupport() {}

  /** Maps the span of {@code error} from {@code copy} to the source. */
  static GrammarException mapToSource(MappedText copy, GrammarException error) {
    return error.place().isEmpty()
        ? error
        : new GrammarException(error.problem(), mapSpan(copy, error.place().get()));
  }

  /** Maps the spans of {@code rule} from {@code copy} to the source. */
  static Rule mapToSource(MappedText copy, Rule rule) {
    Expr body =
        rule.body()
            .<Expr>fold(
                (expr, children) -> {
                  Expr rebuilt = children.isEmpty() ? expr : expr.withChildren(children);
                  return expr.place().isEmpty()
                      ? rebuilt
                      : rebuilt.at(mapSpan(copy, expr.place().get()));
                });
    return rule.withBody(body).at(mapSpan(copy, rule.place().orElseThrow()));
  }

  /**
   * Returns the grammar of {@code rules}, or throws {@code syntaxErrors} together with any
   * validation errors.
   */
  static Grammar buildGrammar(
      Notation notation,
      List<Rule> rules,
      List<GrammarException> syntaxErrors,
      List<Source> sources) {
    List<GrammarException> errors = new ArrayList<>(syntaxErrors);
    try {
      if (!rules.isEmpty()) {
        Grammar grammar = Grammar.of(notation, rules);
        if (errors.isEmpty()) {
          return grammar;
        }
      }
    } catch (GrammarException validationError) {
      errors.addAll(validationError.mistakes());
    }
    // Invisible XML keeps detection order (syntax, S03, S02), since the first code is the one
    // reported.
    if (notation == Notation.ABNF) {
      errors.sort(
          Comparator.comparing(
              error -> error.place().orElseThrow(), createSpanComparator(sources)));
    }
    throw GrammarExceptions.combineErrors(errors);
  }

  /** Orders spans by the index of their source in {@code sources}, then by start offset. */
  static Comparator<Span> createSpanComparator(List<Source> sources) {
    return Comparator.comparingInt((Span span) -> sources.indexOf(span.source()))
        .thenComparingInt(Span::start);
  }

  /**
   * Returns the message of {@code error} without its rule stack, which refers to the notation's own
   * grammar.
   */
  static String stripRuleContext(ParseError error) {
    String message = error.message();
    return error.rules().isEmpty() ? message : message.substring(0, message.lastIndexOf(" (in "));
  }

  private static Span mapSpan(MappedText copy, Span span) {
    return copy.getSourceSpan(span.start(), span.end());
  }

  /**
   * Sets the span of a sequence or choice. With a single item, {@code expr} is that item and keeps
   * its span.
   */
  static Expr attachSpan(Expr expr, List<Expr> items, Span span) {
    return items.size() == 1 ? expr : expr.at(span);
  }
}
