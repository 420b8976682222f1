package dev.petrol.cfg.grammar;

import dev.petrol.cfg.support.ProseNames;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.GrammarErrorLimit;
import dev.petrol.parsing.support.GrammarExceptions;
import dev.petrol.parsing.text.SpellingSuggester;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable context-free grammar: a list of rules and a start rule. Every referenced rule is
 * defined. Grammars are equal if they have the same notation, version, start rule and rules.
 */
public final class Grammar {
  static {
    AccessorRegistry.registerAccessor(Grammar.class, new GrammarModelAccessor());
  }

  private final Notation notation;
  private final Map<String, Rule> rulesByKey;
  private final List<Rule> rules;
  private final Rule start;
  private final @Nullable String version;
  private final List<Note> notes;

  private Grammar(
      Notation notation,
      Map<String, Rule> rulesByKey,
      Rule start,
      @Nullable String version,
      List<Note> notes) {
    this.notation = notation;
    this.rulesByKey = rulesByKey;
    this.rules = List.copyOf(rulesByKey.values());
    this.start = start;
    this.version = version;
    this.notes = notes;
  }

  /**
   * Returns the grammar whose start rule is the first of {@code rules}. In ABNF, names are
   * case-insensitive, and core rules that are referenced but not defined are added.
   *
   * @throws GrammarException if {@code rules} is empty, or with an error for each duplicate or
   *     undefined rule
   */
  public static Grammar of(Notation notation, List<Rule> rules) {
    if (rules.isEmpty()) {
      throw new GrammarException("a grammar needs at least one rule");
    }
    Map<String, Rule> rulesByKey = new LinkedHashMap<>();
    List<GrammarException> errors = new ArrayList<>();
    for (Rule rule : rules) {
      Rule earlier = rulesByKey.putIfAbsent(notation.toLookupKey(rule.name()), rule);
      if (earlier != null && errors.size() < GrammarErrorLimit.MAX_ERRORS) {
        errors.add(createError(notation.formatDuplicateMessage(earlier, rule), rule.place()));
      }
    }
    Set<String> undefined = new HashSet<>();
    Set<String> keysToNormalize = new HashSet<>();
    for (Rule rule : rules) {
      for (Expr expr : rule.body().descendants()) {
        if (expr instanceof Expr.Reference reference) {
          String key = notation.toLookupKey(reference.rule());
          Rule target =
              rulesByKey.computeIfAbsent(
                  key, unused -> findBuiltInRule(reference.rule(), notation));
          if (target != null && !target.name().equals(reference.rule())) {
            keysToNormalize.add(notation.toLookupKey(rule.name()));
          } else if (target == null
              && undefined.add(key)
              && errors.size() < GrammarErrorLimit.MAX_ERRORS) {
            errors.add(createUndefinedError(reference, notation, rulesByKey));
          }
        }
      }
    }
    if (!errors.isEmpty()) {
      throw GrammarExceptions.combineErrors(errors);
    }
    for (String key : keysToNormalize) {
      rulesByKey.computeIfPresent(
          key, (unused, rule) -> normalizeReferences(rule, notation, rulesByKey));
    }
    return new Grammar(
        notation, rulesByKey, rulesByKey.values().iterator().next(), null, List.of());
  }

  private static @Nullable Rule findBuiltInRule(String name, Notation notation) {
    if (notation != Notation.ABNF) {
      return null;
    }
    return ProseNames.isProseName(name)
        ? Rule.of(name, Expr.FAIL).withMark(Mark.HIDDEN)
        : CoreRules.findRule(name);
  }

  /** Returns {@code rule} with each reference in the letter case of its definition. */
  private static Rule normalizeReferences(
      Rule rule, Notation notation, Map<String, Rule> rulesByKey) {
    return rule.withBody(
        rule.body()
            .replaceReferences(
                reference ->
                    reference.withRule(
                        Objects.requireNonNull(
                                rulesByKey.get(notation.toLookupKey(reference.rule())))
                            .name())));
  }

  private static GrammarException createUndefinedError(
      Expr.Reference reference, Notation notation, Map<String, Rule> rulesByKey) {
    List<String> definedNames = listRuleNames(rulesByKey);
    if (notation == Notation.ABNF) {
      definedNames.addAll(CoreRules.getNames());
    }
    return createError(
        notation.formatUndefinedMessage(reference.rule())
            + SpellingSuggester.formatSuggestion(reference.rule(), definedNames),
        reference.place());
  }

  private static List<String> listRuleNames(Map<String, Rule> rulesByKey) {
    return new ArrayList<>(rulesByKey.values().stream().map(Rule::name).toList());
  }

  private static GrammarException createError(String problem, Optional<Span> span) {
    return span.isPresent()
        ? new GrammarException(problem, span.get())
        : new GrammarException(problem);
  }

  /** Returns the notation in which the grammar prints, and whose naming rules it follows. */
  public Notation notation() {
    return notation;
  }

  /** Returns the rules in the order of their definitions, built-in ones last. */
  public List<Rule> rules() {
    return rules;
  }

  /** Returns the rule that a whole input must match. */
  public Rule start() {
    return start;
  }

  /** Returns the version of Invisible XML that the grammar declares, if any. */
  public Optional<String> version() {
    return Optional.ofNullable(version);
  }

  /** Returns whether a rule named {@code name} exists. */
  public boolean defines(String name) {
    return rulesByKey.containsKey(notation.toLookupKey(name));
  }

  /**
   * Returns the rule named {@code name}.
   *
   * @throws GrammarException if there is none; the message suggests a similar name
   */
  public Rule rule(String name) {
    Rule rule = rulesByKey.get(notation.toLookupKey(name));
    if (rule == null) {
      throw new GrammarException(
          "the grammar has no rule \""
              + name
              + '"'
              + SpellingSuggester.formatSuggestion(name, listRuleNames(rulesByKey)));
    }
    return rule;
  }

  /** Returns a copy whose start rule is the rule named {@code name}. */
  public Grammar withStart(String name) {
    return new Grammar(notation, rulesByKey, rule(name), version, notes);
  }

  /** Returns a copy that declares the Invisible XML version {@code version}. */
  public Grammar withVersion(String version) {
    return new Grammar(notation, rulesByKey, start, version, notes);
  }

  /**
   * Returns the reader's diagnostics: unresolved prose values and, for a document, rules that are
   * undefined, unparseable or have conflicting definitions.
   */
  public List<Note> notes() {
    return notes;
  }

  /** Returns a copy with {@code notes}, which equality ignores. */
  Grammar withNotes(List<Note> notes) {
    return new Grammar(notation, rulesByKey, start, version, List.copyOf(notes));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grammar grammar
        && notation == grammar.notation
        && start.name().equals(grammar.start.name())
        && Objects.equals(version, grammar.version)
        && rulesByKey.equals(grammar.rulesByKey);
  }

  @Override
  public int hashCode() {
    return Objects.hash(start.name(), rulesByKey);
  }

  /** Returns the grammar in its own notation, with the start rule first. */
  @Override
  public String toString() {
    return notation.print(this);
  }
}
