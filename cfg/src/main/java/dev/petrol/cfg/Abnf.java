package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;

/**
 * ABNF as defined by RFC 5234 and RFC 7405, with HTTP's list extension. A grammar may also be a
 * whole specification: an RFC as plain text or xml2rfc XML, or a Markdown document. For includes
 * and limits, see {@link GrammarReader}.
 */
public final class Abnf {
  private Abnf() {}

  /**
   * Reads a grammar. Its first rule is the start rule.
   *
   * @throws GrammarException with the position and the cause, if {@code grammar} is invalid
   */
  public static Grammar read(String grammar) {
    return GrammarReader.of(Notation.ABNF).read(Source.of(grammar));
  }

  /**
   * Reads and compiles a grammar. Its first rule is the start rule.
   *
   * @throws GrammarException with the position and the cause, if {@code grammar} is invalid
   */
  public static CompiledGrammar compile(String grammar) {
    return CompiledGrammar.of(read(grammar));
  }

  /**
   * Reads and compiles a grammar with the start rule {@code startRule}, which is case-insensitive.
   *
   * @throws GrammarException if {@code grammar} is invalid or does not define {@code startRule}
   */
  public static CompiledGrammar compile(String grammar, String startRule) {
    return CompiledGrammar.of(read(grammar).withStart(startRule));
  }
}
