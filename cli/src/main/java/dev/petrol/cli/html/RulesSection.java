package dev.petrol.cli.html;

import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.report.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Renders an index of the rules, then each rule with its properties, diagram, source and callers.
 */
final class RulesSection {
  /** With fewer rules than this, all are visible without an index. */
  private static final int MIN_RULES_FOR_INDEX = 12;

  private RulesSection() {}

  /**
   * Returns the rule lists of {@code report}, keyed by the property names that the page displays.
   */
  static Map<String, List<String>> getRulesByProperty(Report report) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    lists.put("left-recursive", report.leftRecursive());
    lists.put("cyclic", report.cyclic());
    lists.put("unproductive", report.unproductive());
    lists.put("unreachable", report.unreachable());
    lists.put("nullable", report.nullable());
    return lists;
  }

  static void writeSection(Markup html, CheckedGrammar checked) {
    List<Rule> rules = checked.getDisplayedRules();
    html.openElement("section", "id", "rules").writeElement("h2", "Rules");
    if (rules.size() < checked.getGrammar().rules().size()) {
      String text =
          "Only the first " + PageFormatting.formatCount(rules.size(), "rule") + " are shown.";
      html.writeElement("p", text, "class", "aside");
    }
    if (rules.size() >= MIN_RULES_FOR_INDEX) {
      html.openElement("nav", "class", "card index", "aria-label", "Rules");
      rules.stream()
          .sorted(Comparator.comparing(Rule::name, String.CASE_INSENSITIVE_ORDER))
          .forEach(rule -> checked.writeRuleName(html, rule.name()));
      html.closeElement();
    }
    Map<String, List<String>> badges = new HashMap<>();
    badges.put(checked.getGrammar().start().name(), new ArrayList<>(List.of("start")));
    getRulesByProperty(checked.getReport())
        .forEach(
            (property, names) ->
                names.forEach(
                    name ->
                        badges.computeIfAbsent(name, unused -> new ArrayList<>()).add(property)));
    rules.forEach(
        rule -> writeRule(html, checked, rule, badges.getOrDefault(rule.name(), List.of())));
    html.closeElement();
  }

  private static void writeRule(
      Markup html, CheckedGrammar checked, Rule rule, List<String> badges) {
    html.openElement("article", "class", "card rule", "id", CheckedGrammar.toAnchor(rule.name()));
    html.openElement("header").writeElement("h3", rule.name(), "class", "name");
    badges.forEach(badge -> html.writeElement("span", badge, "class", "badge " + badge));
    if (rule.isBuiltIn()) {
      html.writeElement("span", "built in", "class", "badge");
    }
    List<String> callers = checked.getCallers(rule.name());
    if (!callers.isEmpty()) {
      checked.writeRuleNames(
          html.openElement("span", "class", "aside users").writeText("used by "), callers, ", ");
      html.closeElement();
    }
    html.closeElement().openElement("div", "class", "beside");
    RailroadDiagram.drawRule(html, checked, rule);
    RuleSource.writeSource(html, checked, rule);
    html.closeElement().closeElement();
  }
}
