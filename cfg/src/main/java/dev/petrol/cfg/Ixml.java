package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;

/**
 * Invisible XML 1.0 with its errata, and the renaming feature of 1.1. A grammar may be in the ixml
 * notation or in its XML form. For includes and limits, see {@link GrammarReader}.
 */
public final class Ixml {
  private Ixml() {}

  /**
   * Reads a grammar.
   *
   * @throws GrammarException with the position, the cause and the standard's error code, if any
   */
  public static Grammar read(String grammar) {
    return GrammarReader.of(Notation.IXML).read(Source.of(grammar));
  }

  /**
   * Reads and compiles a grammar.
   *
   * @throws GrammarException with the position, the cause and the standard's error code, if any
   */
  public static CompiledGrammar compile(String grammar) {
    return CompiledGrammar.of(read(grammar));
  }
}
