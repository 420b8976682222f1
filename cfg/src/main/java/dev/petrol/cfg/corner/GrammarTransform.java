package dev.petrol.cfg.corner;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.corner.CornerTransform;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.skeleton.Skeleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The left-corner transform of a {@link Grammar}. It translates the rules to parser nodes, applies
 * the parser transform, and converts the result back with a {@link GrammarRebuilder}. The nodes are
 * never executed.
 */
public final class GrammarTransform {
  /**
   * Tags a node with its source expression. The transform preserves actions, so an unmodified
   * subexpression is converted back unchanged.
   */
  record SourceExpr(Expr expr) implements Function<@Nullable Object, @Nullable Object> {
    @Override
    public @Nullable Object apply(@Nullable Object value) {
      return value;
    }
  }

  private final Map<String, Node> rules = new LinkedHashMap<>();

  /** The rules that must stay defined although no node calls them. */
  private final Set<String> retainedRules = new LinkedHashSet<>();

  private GrammarTransform(Grammar grammar) {
    Map<String, Node> bodies = new HashMap<>();
    for (Rule rule : grammar.rules()) {
      rules.put(
          rule.name(), new Node.Nonterminal(rule.name(), false, () -> bodies.get(rule.name())));
    }
    for (Rule rule : grammar.rules()) {
      // References to a prose value must be preserved, regardless of its meaning.
      Node body =
          (Prose.isProse(rule.name()) ? Expr.chars(CharSet.ALL) : rule.body())
              .fold(
                  (expr, childNodes) ->
                      new Node.Mapped(translateExpr(expr, childNodes), new SourceExpr(expr)));
      bodies.put(rule.name(), body);
    }
  }

  /** Returns a grammar of the same language without left recursion. */
  public static Grammar apply(Grammar grammar) {
    return new GrammarTransform(grammar).transformGrammar(grammar);
  }

  private Grammar transformGrammar(Grammar grammar) {
    Node start = getRuleNode(grammar.start().name());
    Skeleton skeleton = new Skeleton(start, List.copyOf(rules.values()));
    CornerTransform transform = new CornerTransform(skeleton);
    List<Node> extraRoots = new ArrayList<>();
    rules.forEach(
        (name, rule) -> {
          if (retainedRules.contains(name) || !skeleton.isReachable(skeleton.getVertex(rule))) {
            extraRoots.add(transform.apply(rule));
          }
        });
    return new GrammarRebuilder(grammar, new Skeleton(transform.apply(start), extraRoots))
        .buildGrammar();
  }

  private Node getRuleNode(String name) {
    return Objects.requireNonNull(rules.get(name));
  }

  private Node translateExpr(Expr expr, List<Node> childNodes) {
    if (expr instanceof Expr.Reference reference) {
      return getRuleNode(reference.rule());
    }
    if (expr instanceof Expr.Chars chars) {
      return new Node.Chars(chars.set());
    }
    if (expr instanceof Expr.Literal) {
      return Node.ANY; // Any consuming node will do: SourceExpr restores the literal.
    }
    if (expr instanceof Expr.Repeat repeat) {
      return createRepeatNode(repeat, childNodes);
    }
    return expr instanceof Expr.Choice
        ? new Node.Choice(childNodes)
        : createSequenceNode(childNodes);
  }

  private Node createRepeatNode(Expr.Repeat repeat, List<Node> childNodes) {
    Node body = childNodes.get(0);
    if (repeat.max() <= 1) {
      for (Expr unusedChild : repeat.children().subList(repeat.max(), childNodes.size())) {
        retainReferencedRules(unusedChild);
      }
    }
    if (childNodes.size() == 1 || repeat.max() <= 1) {
      return createRepeatNode(body, repeat.min(), repeat.max());
    }
    int tailMax = repeat.max() == Expr.Repeat.UNBOUNDED ? repeat.max() : repeat.max() - 1;
    Node tail =
        createRepeatNode(
            createSequenceNode(List.of(childNodes.get(1), body)),
            Math.max(0, repeat.min() - 1),
            tailMax);
    Node oneOrMore = createSequenceNode(List.of(body, tail));
    return repeat.min() == 0 ? createRepeatNode(oneOrMore, 0, 1) : oneOrMore;
  }

  private static Node createRepeatNode(Node body, int min, int max) {
    return new Node.Repeat(body, body, min, max, Nodes.uncheckedCast(Collectors.toList()));
  }

  private static Node createSequenceNode(List<Node> items) {
    return new Node.Sequence(items, values -> values);
  }

  private void retainReferencedRules(Expr expr) {
    for (Expr part : expr.descendants()) {
      if (part instanceof Expr.Reference reference) {
        retainedRules.add(reference.rule());
      }
    }
  }
}
