package dev.petrol.antlr.syntax;

import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.SpellingSuggester;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks that every name referenced in a grammar is defined. */
public final class AntlrNameChecker {
  private AntlrNameChecker() {}

  /**
   * Returns the message for the undefined rule {@code name}, with a spelling suggestion from {@code
   * definedNames}.
   */
  public static String formatUndefinedRule(String name, Collection<String> definedNames) {
    return "the rule \""
        + name
        + "\" is not defined"
        + SpellingSuggester.formatSuggestion(name, definedNames);
  }

  /** Checks the references in {@code grammar}. */
  static void checkNames(AntlrDefinition grammar) {
    Vocabulary vocabulary = grammar.vocabulary();
    Set<String> parserRules = collectNames(grammar.parserRules());
    for (AntlrRule rule : grammar.parserRules()) {
      for (Element element : rule.body().descendants()) {
        if (element instanceof Element.Reference reference
            && !reference.isToken()
            && !parserRules.contains(reference.name())) {
          throw new GrammarException(
              formatUndefinedRule(reference.name(), parserRules), reference.span());
        } else if (element instanceof Element.Literal literal
            && vocabulary.findByAlias(literal) == null) {
          throw new GrammarException(formatMissingAlias(literal, grammar), literal.span());
        }
      }
    }
    Set<String> lexerRules = collectNames(grammar.lexerRules());
    for (AntlrRule rule : grammar.lexerRules()) {
      for (Element element : rule.body().descendants()) {
        if (element instanceof Element.Reference reference
            && !lexerRules.contains(reference.name())) {
          throw new GrammarException(
              reference.isToken()
                  ? formatUndefinedRule(reference.name(), lexerRules)
                  : "a lexer rule cannot use the parser rule \"" + reference.name() + "\"",
              reference.span());
        } else if (element instanceof Element.Alternative alternative) {
          alternative.commands().forEach(command -> checkNames(command, vocabulary));
        }
      }
    }
  }

  private static String formatMissingAlias(Element.Literal literal, AntlrDefinition grammar) {
    List<String> ruleNames =
        grammar.lexerRules().stream()
            .filter(
                rule ->
                    rule.findLiteral().filter(it -> it.text().equals(literal.text())).isPresent())
            .map(AntlrRule::name)
            .toList();
    return ruleNames.isEmpty()
        ? "no rule of the lexer grammar is just this literal; add one"
        : "this literal is the alias of no single lexer rule; write "
            + String.join(" or ", ruleNames);
  }

  private static void checkNames(LexerCommand command, Vocabulary vocabulary) {
    if (vocabulary.resolveOperand(command.kind(), command.argument()) < 0) {
      throw new GrammarException(
          formatUndefinedArgument(command.kind(), command.argument()), command.span());
    }
  }

  /** Returns the message for a command's undefined argument. */
  public static String formatUndefinedArgument(LexerCommand.Kind commandKind, String argument) {
    String kind = commandKind == LexerCommand.Kind.PUSH_MODE ? "mode" : commandKind.keyword;
    return "the " + kind + " \"" + argument + "\" is not defined";
  }

  private static Set<String> collectNames(List<AntlrRule> rules) {
    Set<String> names = new LinkedHashSet<>();
    rules.forEach(rule -> names.add(rule.name()));
    return names;
  }
}
