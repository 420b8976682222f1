package dev.petrol.cfg.testing;

import dev.petrol.cfg.Tree;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.result.Count;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Counts and lists the parse trees of a short text by trying every split point. It depends only on
 * the grammar model, and shares no code with any parser.
 */
public final class BruteForceParser {
  /**
   * Matching {@code expr} on {@code [from, to)}, after its first {@code matchedCount} items or
   * iterations.
   */
  private record Subproblem(Expr expr, int matchedCount, int from, int to) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Subproblem subproblem
          && isSameInstance(expr, subproblem.expr)
          && matchedCount == subproblem.matchedCount
          && from == subproblem.from
          && to == subproblem.to;
    }

    @Override
    public int hashCode() {
      return ((System.identityHashCode(expr) * 31 + matchedCount) * 31 + from) * 31 + to;
    }

    private static boolean isSameInstance(Object first, Object other) {
      return first == other;
    }
  }

  private final Grammar grammar;
  private final String text;
  private final Subproblem root;

  /**
   * The expansions of each subproblem. An expansion is a list of subproblems that are all
   * derivable.
   */
  private final Map<Subproblem, List<List<Subproblem>>> expansions = new HashMap<>();

  private final Map<Subproblem, Count> counts = new HashMap<>();

  private BruteForceParser(Grammar grammar, String text) {
    this.grammar = grammar;
    this.text = text;
    root = new Subproblem(Expr.reference(grammar.start().name()), 0, 0, text.length());
    List<Subproblem> subproblems = new ArrayList<>();
    expandRecursively(root, subproblems);
    Set<Subproblem> derivable = new HashSet<>();
    for (int previousSize = -1; previousSize < derivable.size(); ) {
      previousSize = derivable.size();
      for (Subproblem subproblem : subproblems) {
        if (!derivable.contains(subproblem)
            && expansions.get(subproblem).stream().anyMatch(derivable::containsAll)) {
          derivable.add(subproblem);
        }
      }
    }
    expansions
        .values()
        .forEach(results -> results.removeIf(expansion -> !derivable.containsAll(expansion)));
  }

  /** Returns the number of trees of {@code text}, whose characters must all be in the BMP. */
  public static Count countTrees(Grammar grammar, String text) {
    BruteForceParser parser = new BruteForceParser(grammar, text);
    return parser.countTrees(parser.root);
  }

  /**
   * Returns the trees of {@code text}, formatted as by {@link #formatTree} and sorted. Their count
   * must be finite.
   */
  public static List<String> listTrees(Grammar grammar, String text) {
    BruteForceParser parser = new BruteForceParser(grammar, text);
    return parser.listTrees(parser.root).stream().sorted().toList();
  }

  /** Formats the visible nodes of {@code tree} with their marks and spans, and its output text. */
  public static String formatTree(Tree tree) {
    StringBuilder formatted = new StringBuilder();
    tree.walk(
        new Tree.Visitor() {
          @Override
          public boolean enter(Tree node) {
            formatted.append(
                formatNodeStart(node.mark(), node.name(), node.span().start(), node.span().end()));
            return true;
          }

          @Override
          public void text(String source, int start, int end) {
            formatted.append(source, start, end);
          }

          @Override
          public void exit(Tree node) {
            formatted.append(node.mark() == Mark.HIDDEN ? "" : ")");
          }
        });
    return formatted.toString();
  }

  private static String formatNodeStart(Mark mark, String name, int from, int to) {
    return mark == Mark.HIDDEN
        ? ""
        : (mark == Mark.ATTRIBUTE ? "(@" : "(") + name + from + to + ":";
  }

  private void expandRecursively(Subproblem subproblem, List<Subproblem> postorder) {
    if (!expansions.containsKey(subproblem)) {
      expansions.put(subproblem, listExpansions(subproblem));
      expansions
          .get(subproblem)
          .forEach(expansion -> expansion.forEach(part -> expandRecursively(part, postorder)));
      postorder.add(subproblem);
    }
  }

  private List<List<Subproblem>> listExpansions(Subproblem subproblem) {
    List<List<Subproblem>> results = new ArrayList<>();
    Expr expr = subproblem.expr;
    if (expr instanceof Expr.Reference reference) {
      results.add(
          List.of(
              new Subproblem(
                  grammar.rule(reference.rule()).body(), 0, subproblem.from, subproblem.to)));
    } else if (expr instanceof Expr.Choice) {
      expr.children()
          .forEach(
              alternative ->
                  results.add(
                      List.of(new Subproblem(alternative, 0, subproblem.from, subproblem.to))));
    } else if (expr instanceof Expr.Repeat repeat) {
      expandRepetition(repeat, subproblem, results);
    } else if (subproblem.matchedCount < expr.children().size()) {
      for (int splitOffset = subproblem.from; splitOffset <= subproblem.to; splitOffset++) {
        Subproblem first =
            new Subproblem(
                expr.children().get(subproblem.matchedCount), 0, subproblem.from, splitOffset);
        results.add(
            List.of(
                first,
                new Subproblem(expr, subproblem.matchedCount + 1, splitOffset, subproblem.to)));
      }
    } else if (matchesLeaf(expr, text.substring(subproblem.from, subproblem.to))) {
      results.add(List.of());
    }
    return results;
  }

  private static void expandRepetition(
      Expr.Repeat repeat, Subproblem subproblem, List<List<Subproblem>> results) {
    if (subproblem.matchedCount >= repeat.min() && subproblem.from == subproblem.to) {
      results.add(List.of());
      return;
    }
    boolean separated = repeat.separator().isPresent();
    boolean mayBeEmpty =
        subproblem.matchedCount < repeat.min() || (separated && subproblem.matchedCount == 0);
    for (int splitOffset = subproblem.from + (mayBeEmpty ? 0 : 1);
        splitOffset <= subproblem.to;
        splitOffset++) {
      Subproblem rest =
          new Subproblem(repeat, subproblem.matchedCount + 1, splitOffset, subproblem.to);
      if (subproblem.matchedCount == repeat.max()) {
        return;
      } else if (!separated || subproblem.matchedCount == 0) {
        results.add(List.of(new Subproblem(repeat.body(), 0, subproblem.from, splitOffset), rest));
      } else {
        for (int separatorEnd = subproblem.from; separatorEnd <= splitOffset; separatorEnd++) {
          Subproblem separator =
              new Subproblem(repeat.separator().get(), 0, subproblem.from, separatorEnd);
          results.add(
              List.of(
                  separator, new Subproblem(repeat.body(), 0, separatorEnd, splitOffset), rest));
        }
      }
    }
  }

  private static boolean matchesLeaf(Expr leaf, String part) {
    if (leaf instanceof Expr.Literal literal) {
      return literal.ignoresCase()
          ? literal.text().equalsIgnoreCase(part)
          : literal.text().equals(part);
    }
    return leaf instanceof Expr.Chars chars
        ? part.length() == 1 && chars.set().contains(part.charAt(0))
        : part.isEmpty();
  }

  /**
   * A subproblem that is revisited while it is being counted derives itself, so its count is
   * infinite.
   */
  private Count countTrees(Subproblem subproblem) {
    Count cached = counts.putIfAbsent(subproblem, Count.INFINITE);
    if (cached != null) {
      return cached;
    }
    BigInteger sum = BigInteger.ZERO;
    for (List<Subproblem> expansion : expansions.get(subproblem)) {
      BigInteger product = BigInteger.ONE;
      for (Subproblem part : expansion) {
        if (countTrees(part).finite().isEmpty()) {
          return Count.INFINITE;
        }
        product = product.multiply(countTrees(part).finite().get());
      }
      sum = sum.add(product);
    }
    counts.put(subproblem, Count.of(sum));
    return Count.of(sum);
  }

  private List<String> listTrees(Subproblem subproblem) {
    List<String> results = new ArrayList<>();
    for (List<Subproblem> expansion : expansions.get(subproblem)) {
      List<String> joined = List.of("");
      for (Subproblem part : expansion) {
        List<String> tails = listTrees(part);
        joined = joined.stream().flatMap(head -> tails.stream().map(head::concat)).toList();
      }
      joined.forEach(content -> results.add(formatOutput(subproblem, content)));
    }
    return results;
  }

  private String formatOutput(Subproblem subproblem, String content) {
    if (subproblem.expr instanceof Expr.Reference reference) {
      Rule rule = grammar.rule(reference.rule());
      Mark mark = reference.mark().orElse(rule.mark());
      String name = reference.alias().or(rule::alias).orElse(rule.name());
      return mark == Mark.HIDDEN
          ? content
          : formatNodeStart(mark, name, subproblem.from, subproblem.to) + content + ")";
    }
    if (subproblem.expr instanceof Expr.Terminal terminal) {
      return terminal.isHidden() ? "" : text.substring(subproblem.from, subproblem.to);
    }
    return subproblem.expr instanceof Expr.Insertion insertion ? insertion.text() : content;
  }
}
