package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.GrammarFile.Kind;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A grammar with its imports merged: the unit that ANTLR's tool processes. */
final class MergedGrammar {
  final GrammarFile root;
  final List<G4Token> tokens = new ArrayList<>();
  final List<G4Token> channels = new ArrayList<>();
  final List<AntlrRule> parserRules = new ArrayList<>();

  /** The lexer rules in priority order. It is empty if the grammar has no lexer of its own. */
  final List<AntlrRule> lexerRules = new ArrayList<>();

  /**
   * Merges {@code parts}, the first of which is the root. A rule of an earlier part overrides one
   * of a later part.
   */
  MergedGrammar(List<GrammarFile> parts) {
    root = parts.get(0);
    Map<String, AntlrRule> rules = new LinkedHashMap<>();
    for (GrammarFile part : parts) {
      rejectDuplicateRules(part);
      part.rules.forEach(rule -> rules.putIfAbsent(rule.name(), rule));
      tokens.addAll(part.tokens);
      channels.addAll(part.channels);
    }
    rules.values().forEach(this::addRule);
    lexerRules.sort(Comparator.comparing(rule -> !rule.mode().equals(AntlrRule.DEFAULT_MODE)));
    if (root.kind == Kind.COMBINED && hasLexer()) {
      lexerRules.addAll(0, createImplicitRules());
    }
  }

  /**
   * Returns whether this grammar defines its lexer. A combined grammar without lexer rules takes
   * the lexer of its {@code tokenVocab}, if it has that option.
   */
  boolean hasLexer() {
    return switch (root.kind) {
      case LEXER -> true;
      case PARSER -> false;
      case COMBINED -> !lexerRules.isEmpty() || !root.options.containsKey("tokenVocab");
    };
  }

  /** Returns the elements of the parser rules, in source order. */
  List<Element> listParserElements() {
    return parserRules.stream().flatMap(rule -> rule.body().descendants().stream()).toList();
  }

  /** Only the root's kind restricts the rules, so an imported grammar may have both kinds. */
  private void addRule(AntlrRule rule) {
    if (root.kind == (rule.isLexical() ? Kind.PARSER : Kind.LEXER)) {
      throw new GrammarException(
          rule.isLexical()
              ? "a parser grammar has no lexer rules; a parser rule's name starts in lower case"
              : "a lexer rule's name starts in upper case",
          rule.span());
    }
    (rule.isLexical() ? lexerRules : parserRules).add(rule);
  }

  private static void rejectDuplicateRules(GrammarFile file) {
    Map<String, AntlrRule> rules = new HashMap<>();
    for (AntlrRule rule : file.rules) {
      AntlrRule first = rules.put(rule.name(), rule);
      if (first != null) {
        throw new GrammarException(
            "the rule \"" + rule.name() + "\" is already defined on line " + first.span().line(),
            rule.span());
      }
    }
  }

  /** Returns ANTLR's implicit tokens: a lexer rule for each parser literal that is no alias. */
  private List<AntlrRule> createImplicitRules() {
    Set<String> spellings = new HashSet<>();
    lexerRules.forEach(rule -> rule.findAlias().ifPresent(spellings::add));
    List<AntlrRule> rules = new ArrayList<>();
    for (Element element : listParserElements()) {
      if (element instanceof Element.Literal literal && spellings.add(literal.getSpelling())) {
        rules.add(AntlrRule.ofLiteral(literal));
      }
    }
    return rules;
  }
}
