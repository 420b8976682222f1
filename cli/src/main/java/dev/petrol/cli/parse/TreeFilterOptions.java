package dev.petrol.cli.parse;

import dev.petrol.cfg.Tree;
import dev.petrol.cfg.grammar.Grammar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Option;

/** A mixin for the options that omit nodes from a tree. */
final class TreeFilterOptions {
  @Option(
      names = "--keep",
      paramLabel = "RULE",
      split = ",",
      description =
          "Print only the nodes of these rules; the text of others goes to their parents.")
  private List<String> keepNames = new ArrayList<>();

  @Option(
      names = "--collapse",
      paramLabel = "RULE",
      split = ",",
      description = "Print the nodes of these rules as their text, with no nodes inside.")
  private List<String> collapseNames = new ArrayList<>();

  /**
   * Returns the function that applies {@code --keep} and {@code --collapse} to a tree.
   *
   * @throws dev.petrol.parsing.result.GrammarException if either names a rule that {@code grammar}
   *     does not define
   */
  UnaryOperator<Tree> createFilter(Grammar grammar) {
    Set<String> collapsedRules = resolveRuleNames(collapseNames, grammar);
    Set<String> retainedRules = resolveRuleNames(keepNames, grammar);
    retainedRules.addAll(collapsedRules);
    return tree -> {
      Tree filtered = keepNames.isEmpty() ? tree : tree.keeping(retainedRules);
      return collapsedRules.isEmpty() ? filtered : filtered.collapsing(collapsedRules);
    };
  }

  private static Set<String> resolveRuleNames(List<String> names, Grammar grammar) {
    Set<String> defined = new HashSet<>();
    for (String name : names) {
      defined.add(grammar.rule(name.strip()).name());
    }
    return defined;
  }
}
