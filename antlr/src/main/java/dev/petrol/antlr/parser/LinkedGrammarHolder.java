package dev.petrol.antlr.parser;

/**
 * Gives the CLI access to the internals of an exported grammar, through {@link LinkedGrammar#of}.
 */
public abstract class LinkedGrammarHolder {
  final LinkedGrammar linkedGrammar;

  protected LinkedGrammarHolder(LinkedGrammar linkedGrammar) {
    this.linkedGrammar = linkedGrammar;
  }
}
