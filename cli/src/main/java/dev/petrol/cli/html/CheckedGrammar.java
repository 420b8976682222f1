package dev.petrol.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.parsing.report.LeftCall;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.ReportOverview;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A grammar with its report, indexed for the page's sections and the links between them. */
final class CheckedGrammar {
  /** The maximum number of rules that get a section, and therefore a link. */
  private static final int MAX_RULES = 2000;

  private static final int MAX_NAMES = 40;

  private final GrammarLanguage language;
  private final Grammar grammar;
  private final ReportOverview overview;
  private final Set<String> displayedRuleNames = new LinkedHashSet<>();
  private final Set<String> nullable;
  private final Map<String, Set<String>> callersByRule = new HashMap<>();
  private final Map<String, Set<String>> cycleCallees = new HashMap<>();

  CheckedGrammar(GrammarLanguage language, ReportOverview overview) {
    Report report = overview.report();
    this.language = language;
    this.grammar = language.getGrammar();
    this.overview = overview;
    this.nullable = Set.copyOf(report.nullable());
    grammar.rules().stream().limit(MAX_RULES).forEach(rule -> displayedRuleNames.add(rule.name()));
    for (Rule rule : grammar.rules()) {
      for (Expr expr : rule.body().descendants()) {
        if (expr instanceof Expr.Reference reference) {
          callersByRule
              .computeIfAbsent(reference.rule(), unused -> new LinkedHashSet<>())
              .add(rule.name());
        }
      }
    }
    for (LeftCall call : report.leftCalls()) {
      if (call.onCycle()) {
        cycleCallees.computeIfAbsent(call.caller(), unused -> new HashSet<>()).add(call.callee());
      }
    }
  }

  /** Returns an expression in the grammar's notation. */
  String printExpression(Expr expr) {
    return language.printExpression(expr);
  }

  /**
   * {@code rule} may be any name in the report, including a helper rule that the grammar does not
   * define.
   */
  boolean isBuiltIn(String rule) {
    return grammar.defines(rule) && grammar.rule(rule).isBuiltIn();
  }

  Grammar getGrammar() {
    return grammar;
  }

  Report getReport() {
    return overview.report();
  }

  ReportOverview getOverview() {
    return overview;
  }

  List<Rule> getDisplayedRules() {
    return displayedRuleNames.stream().map(grammar::rule).toList();
  }

  List<String> getCallers(String rule) {
    return List.copyOf(callersByRule.getOrDefault(rule, Set.of()));
  }

  boolean isOnCycle(String rule) {
    return cycleCallees.containsKey(rule);
  }

  static String toAnchor(String rule) {
    return "rule-" + URLEncoder.encode(rule, UTF_8);
  }

  Optional<String> findLink(String rule) {
    return displayedRuleNames.contains(rule) ? Optional.of("#" + toAnchor(rule)) : Optional.empty();
  }

  /** Writes a rule's name, as a link if the rule has a section. */
  void writeRuleName(Markup html, String rule) {
    findLink(rule)
        .ifPresentOrElse(
            target -> html.writeElement("a", rule, "class", "name", "href", target),
            () -> html.writeElement("span", rule, "class", "name"));
  }

  void writeRuleNames(Markup html, List<String> rules, String separator) {
    for (int i = 0; i < Math.min(rules.size(), MAX_NAMES); i++) {
      writeRuleName(html.writeText(i == 0 ? "" : separator), rules.get(i));
    }
    if (rules.size() > MAX_NAMES) {
      html.writeText(" and " + PageFormatting.formatCount(rules.size() - MAX_NAMES, "other"));
    }
  }

  /** Returns the references in a rule that are left calls on a cycle, as an identity set. */
  Set<Expr> findCycleReferences(Rule rule) {
    Set<Expr> references = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<String> callees = cycleCallees.get(rule.name());
    if (callees != null) {
      rule.body().<LeftReferences>fold(this::computeLeftReferences).references().stream()
          .filter(reference -> callees.contains(reference.rule()))
          .forEach(references::add);
    }
    return references;
  }

  /** The references that an expression may call before it consumes input, and its nullability. */
  private record LeftReferences(List<Expr.Reference> references, boolean nullable) {}

  private LeftReferences computeLeftReferences(Expr expr, List<LeftReferences> children) {
    if (expr instanceof Expr.Reference reference) {
      return new LeftReferences(List.of(reference), nullable.contains(reference.rule()));
    }
    if (expr instanceof Expr.Choice) {
      return new LeftReferences(
          children.stream().flatMap(child -> child.references().stream()).toList(),
          children.stream().anyMatch(LeftReferences::nullable));
    }
    if (expr instanceof Expr.Repeat repeat) {
      // The prefix of children is empty, the body alone, or the body followed by its separator.
      LeftReferences reachable =
          combineSequence(children.subList(0, Math.min(repeat.max(), children.size())));
      LeftReferences required =
          combineSequence(children.subList(0, Math.min(repeat.min(), children.size())));
      return new LeftReferences(reachable.references(), required.nullable());
    }
    return expr instanceof Expr.Terminal
        ? new LeftReferences(List.of(), false)
        : combineSequence(children);
  }

  private static LeftReferences combineSequence(List<LeftReferences> items) {
    List<Expr.Reference> references = new ArrayList<>();
    for (LeftReferences item : items) {
      references.addAll(item.references());
      if (!item.nullable()) {
        return new LeftReferences(references, false);
      }
    }
    return new LeftReferences(references, true);
  }
}
