package dev.petrol.cfg.grammar;

import dev.petrol.parsing.input.Span;
import java.util.Locale;

/**
 * A concrete syntax for grammars. A grammar that was read in a notation round-trips through it. Any
 * other grammar prints as one with the same language: ABNF cannot express marks, aliases or
 * insertions, and Invisible XML unrolls counted repetitions.
 */
public enum Notation {
  /** RFC 5234 with RFC 7405. */
  ABNF,
  /** Invisible XML. */
  IXML;

  /** Returns a grammar's text, with the start rule first. */
  public String print(Grammar grammar) {
    return this == ABNF ? AbnfPrinter.print(grammar) : IxmlPrinter.print(grammar);
  }

  /** Returns an expression's text, on one line. */
  public String print(Expr expr) {
    return this == ABNF ? new AbnfPrinter().print(expr) : new IxmlPrinter().print(expr);
  }

  String toLookupKey(String name) {
    return this == ABNF ? name.toLowerCase(Locale.ROOT) : name;
  }

  String formatUndefinedMessage(String name) {
    return (this == ABNF ? "" : "[S02] ") + "the rule \"" + name + "\" is not defined";
  }

  String formatDuplicateMessage(Rule earlier, Rule later) {
    String problem = "the rule \"" + earlier.name() + "\" is already defined";
    if (earlier.place().isPresent() && later.place().isPresent()) {
      Span first = earlier.place().get();
      problem += " on line " + first.line();
      problem += first.source().equals(later.place().get().source()) ? "" : " of another file";
    }
    return this == ABNF ? problem + "; to add alternatives to it, write =/" : "[S03] " + problem;
  }
}
