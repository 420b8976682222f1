package dev.petrol.antlr.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A linked grammar, with its imports merged and every name resolved.
 *
 * @param lexerRules the lexer rules in priority order, so the rules of implicit literals are first
 * @param ignoresCase whether a lexer rule without its own {@code caseInsensitive} option ignores
 *     case
 */
public record AntlrDefinition(
    List<AntlrRule> lexerRules,
    List<AntlrRule> parserRules,
    Vocabulary vocabulary,
    boolean ignoresCase) {
  /**
   * Returns whether the parser rule {@code start}, or a rule that it reaches, has an {@code EOF}.
   */
  public boolean canReachEnd(String start) {
    Map<String, AntlrRule> unvisited = new HashMap<>();
    parserRules.forEach(rule -> unvisited.put(rule.name(), rule));
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      AntlrRule rule = unvisited.remove(pending.pop());
      for (Element element : rule == null ? List.<Element>of() : rule.body().descendants()) {
        if (element instanceof Element.End) {
          return true;
        } else if (element instanceof Element.Reference reference) {
          pending.push(reference.name());
        }
      }
    }
    return false;
  }

  /** Returns the actions and predicates of {@code rules}, in order. */
  public static List<Element.Code> collectCode(List<AntlrRule> rules) {
    List<Element.Code> collected = new ArrayList<>();
    for (AntlrRule rule : rules) {
      collected.addAll(rule.initActions());
      collected.addAll(rule.afterActions());
      for (Element element : rule.body().descendants()) {
        if (element instanceof Element.Code code) {
          collected.add(code);
        }
      }
    }
    return collected;
  }
}
