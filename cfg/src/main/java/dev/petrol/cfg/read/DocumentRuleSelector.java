package dev.petrol.cfg.read;

import dev.petrol.cfg.abnf.GrammarAccess;
import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.document.CodeBlock;
import dev.petrol.cfg.document.DocumentLine;
import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.document.RuleCandidate;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.GrammarErrorLimit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Selects the rules of a document. Blocks declared as ABNF are always selected. Any other text that
 * parses as a rule is a candidate. A candidate is selected if a selected rule references it or,
 * when no block is declared as ABNF, if heuristics classify it as a rule rather than an example or
 * a sentence.
 */
final class DocumentRuleSelector {
  /**
   * Requires whitespace on at least one side of "=", to exclude examples such as {@code
   * charset="utf-8"}.
   */
  private static final Pattern SPACED_ASSIGNMENT =
      Pattern.compile("\\s*+[\\w-]++(?:(?:\\s++|;.*+)++=(?![=>])|=/?\\s)");

  private static final Pattern OPERATOR =
      Pattern.compile("%[xdb]\\p{XDigit}|\\*[(A-Za-z]|\" +[/\"A-Za-z]");

  private static final String BAR_SYNTAX_WARNING =
      "\"|\" is read as \"/\" from here on; the white space that RFC 2616 implies is not added";

  private final ReaderLimits limits;
  private final List<GrammarException> errors;
  private final List<Note> notes;
  private final List<AbnfDefinition> selected = new ArrayList<>();
  private final Set<AbnfDefinition> barSyntaxRules = new HashSet<>();
  private final List<AbnfDefinition> formattedAsRules = new ArrayList<>();
  private final Map<String, AbnfDefinition> candidates = new HashMap<>();
  private final List<RuleCandidate> unparseable = new ArrayList<>();
  private final Set<String> defined = new HashSet<>();
  private final Set<String> referenced = new HashSet<>();

  DocumentRuleSelector(ReaderLimits limits, List<GrammarException> errors, List<Note> notes) {
    this.limits = limits;
    this.errors = errors;
    this.notes = notes;
  }

  /** Returns the selected rules of {@code blocks} in document order, without duplicates. */
  List<AbnfDefinition> selectRules(List<CodeBlock> blocks) {
    for (CodeBlock block : blocks) {
      if (!block.isDeclaredAbnf()) {
        RuleCandidate.findCandidates(block.content()).forEach(this::addCandidate);
      } else if (hasRule(block.content())) {
        NestingChecker.checkDepth(limits, block.content(), Notation.ABNF);
        selected.addAll(AbnfDefinitionParser.parseWithRecovery(block.content(), errors));
      }
    }
    boolean usesHeuristics = selected.isEmpty();
    if (usesHeuristics) {
      formattedAsRules.stream().filter(this::isLikelyRule).forEach(selected::add);
    }
    selectReferencedRules();
    reportUnparseable(usesHeuristics);
    selected.sort(Comparator.comparingInt(definition -> definition.getSpan().start()));
    selected.stream()
        .filter(barSyntaxRules::contains)
        .findFirst()
        .ifPresent(
            first -> notes.add(new Note(Severity.WARNING, BAR_SYNTAX_WARNING, first.getSpan())));
    return DuplicateRuleFilter.removeDuplicates(selected, notes);
  }

  /** A block may contain only comments or a fragment, such as {@code *( "=" token )}. */
  private static boolean hasRule(MappedText block) {
    return DocumentLine.splitLines(block.getText()).stream()
        .anyMatch(line -> line.content().matches("(?s)[^\";<]*?=(?!>).*"));
  }

  private void addCandidate(RuleCandidate ruleCandidate) {
    NestingChecker.checkDepth(limits, ruleCandidate.content(), Notation.ABNF);
    if (!AbnfSyntax.DEFINITIONS.accepts(ruleCandidate.content().getText())) {
      unparseable.add(ruleCandidate);
      return;
    }
    try {
      for (AbnfDefinition definition :
          AbnfDefinitionParser.parseOrThrow(ruleCandidate.content(), false)) {
        if (ruleCandidate.usesBarSyntax()) {
          barSyntaxRules.add(definition);
        }
        if (isFormattedAsRule(ruleCandidate)) {
          formattedAsRules.add(definition);
        }
        if (!definition.isIncremental()) {
          candidates.putIfAbsent(definition.toLookupKey(), definition);
        }
      }
    } catch (GrammarException invalidNumber) {
      unparseable.add(ruleCandidate);
    }
  }

  private static boolean isFormattedAsRule(RuleCandidate ruleCandidate) {
    return ruleCandidate.isStandalone()
        && SPACED_ASSIGNMENT.matcher(ruleCandidate.content().getText()).lookingAt();
  }

  /**
   * In a body of only words, such as {@code n = the number of bytes}, at least half must be rule
   * names.
   */
  private boolean isLikelyRule(AbnfDefinition definition) {
    int wordCount = 0;
    int ruleNameCount = 0;
    int otherExprCount = 0;
    for (Expr expr : definition.rule().body().descendants()) {
      if (expr instanceof Expr.Reference reference && !Prose.isProse(reference)) {
        wordCount++;
        ruleNameCount += isRuleName(reference.rule(), definition) ? 1 : 0;
      } else if (!(expr instanceof Expr.Sequence || expr instanceof Expr.Choice)) {
        otherExprCount++;
      }
    }
    return definition.isIncremental()
        || (otherExprCount > 0 && wordCount - ruleNameCount <= 2 * (otherExprCount + ruleNameCount))
        || (ruleNameCount > 0 && 2 * ruleNameCount >= wordCount);
  }

  private boolean isRuleName(String word, AbnfDefinition referrer) {
    String key = AbnfDefinition.toLookupKey(word);
    return (candidates.containsKey(key) && !key.equals(referrer.toLookupKey()))
        || word.contains("-")
        || (GrammarAccess.findCoreRule(word) != null && !word.equals(key));
  }

  private void selectReferencedRules() {
    Map<String, AbnfDefinition> replacements = findPlaceholderReplacements();
    selected.stream()
        .filter(definition -> !definition.isIncremental())
        .forEach(base -> defined.add(base.toLookupKey()));
    for (Deque<AbnfDefinition> pending = new ArrayDeque<>(selected); !pending.isEmpty(); ) {
      AbnfDefinition definition = pending.pop();
      AbnfDefinition replacement =
          definition.isPlaceholder() ? replacements.remove(definition.toLookupKey()) : null;
      if (replacement != null) {
        selected.add(replacement);
        pending.push(replacement);
      }
      for (Expr expr : definition.rule().body().descendants()) {
        if (expr instanceof Expr.Reference reference
            && GrammarAccess.findCoreRule(reference.rule()) == null) {
          String key = AbnfDefinition.toLookupKey(reference.rule());
          referenced.add(key);
          AbnfDefinition candidate = candidates.get(key);
          if (candidate != null && defined.add(key)) {
            selected.add(candidate);
            pending.push(candidate);
          }
        }
      }
    }
  }

  /**
   * Returns, by lookup key, the first unmarked definition of each rule that has no selected
   * definition other than a placeholder.
   */
  private Map<String, AbnfDefinition> findPlaceholderReplacements() {
    Map<String, AbnfDefinition> replacements = new HashMap<>();
    for (AbnfDefinition definition : formattedAsRules) {
      if (!definition.isIncremental() && !definition.isPlaceholder() && isLikelyRule(definition)) {
        replacements.putIfAbsent(definition.toLookupKey(), definition);
      }
    }
    selected.stream()
        .filter(definition -> !definition.isIncremental() && !definition.isPlaceholder())
        .forEach(definition -> replacements.remove(definition.toLookupKey()));
    return replacements;
  }

  private void reportUnparseable(boolean usesHeuristics) {
    int reportedCount = 0;
    for (RuleCandidate ruleCandidate : unparseable) {
      String name = AbnfDefinitionParser.getLeadingName(ruleCandidate.content());
      boolean isIntendedRule =
          referenced.contains(AbnfDefinition.toLookupKey(name))
              || (usesHeuristics && OPERATOR.matcher(ruleCandidate.content().getText()).find());
      if (isIntendedRule
          && isFormattedAsRule(ruleCandidate)
          && !defined.contains(AbnfDefinition.toLookupKey(name))) {
        try {
          AbnfDefinitionParser.parseOrThrow(ruleCandidate.content(), false);
        } catch (GrammarException error) {
          String message = "the rule \"" + name + "\" is left out: " + error.problem();
          notes.add(new Note(Severity.WARNING, message, error.place().orElseThrow()));
        }
        if (++reportedCount == GrammarErrorLimit.MAX_ERRORS) {
          return;
        }
      }
    }
  }
}
