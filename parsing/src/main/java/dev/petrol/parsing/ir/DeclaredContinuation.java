package dev.petrol.parsing.ir;

import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The continuation of a bind whose user has declared the parsers that it may use. It checks each
 * node that it returns: outside the declared nodes, there must be no rule, effect or opaque bind.
 *
 * <p>Such a node is a finite composition of symbols and declared nodes, so any sequence of those is
 * a valid outline of the bind.
 */
public final class DeclaredContinuation implements Function<@Nullable Object, Node> {
  private final Set<Node> declaredNodes;
  private final Function<@Nullable Object, Node> function;

  private DeclaredContinuation(
      List<Node> declaredNodes, Function<@Nullable Object, Node> function) {
    this.declaredNodes = new LinkedHashSet<>(declaredNodes);
    this.function = function;
  }

  /** Returns the bind of {@code body} to {@code function}, which uses {@code declaredNodes}. */
  public static Node buildBind(
      Node body, List<Node> declaredNodes, Function<@Nullable Object, Node> function) {
    List<Node> alternatives = new ArrayList<>(declaredNodes);
    alternatives.add(Node.ANY);
    Node item = new Node.Choice(List.copyOf(alternatives));
    return new Node.Bind(
        body,
        new DeclaredContinuation(declaredNodes, function),
        new Node.Repeat(item, item, 0, Node.Repeat.UNBOUNDED, Nodes.TO_LIST));
  }

  /** Returns the declaration of {@code node} as a certificate states it, if it has one. */
  public static Optional<String> findAssumption(Node node) {
    return node instanceof Node.Bind bind
            && bind.getContinuation() instanceof DeclaredContinuation declared
        ? Optional.of("flatMapUsing uses only " + declared.formatDeclaredNodes())
        : Optional.empty();
  }

  @Override
  public Node apply(@Nullable Object value) {
    Node result = function.apply(value);
    Set<Node> visited = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(result));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!(node instanceof Node.Literal) && !declaredNodes.contains(node) && visited.add(node)) {
        requireInspectable(node);
        NodeCopier.listParts(node).forEach(pending::push);
      }
    }
    return result;
  }

  private void requireInspectable(Node node) {
    if (node instanceof Node.Nonterminal rule) {
      throw createUndeclaredException("rule " + rule.getName());
    } else if (node instanceof Node.Perform perform) {
      throw createUndeclaredException("the effect " + perform.getEffect());
    } else if (node instanceof Node.Handle handle) {
      throw createUndeclaredException("a handler of " + handle.getEffect());
    } else if (node instanceof Node.Bind bind && bind.getOutline() == null) {
      throw createUndeclaredException("a flatMap");
    }
  }

  private GrammarException createUndeclaredException(String description) {
    return new GrammarException(
        "flatMapUsing declares "
            + formatDeclaredNodes()
            + ", but its function returned a parser that uses "
            + description
            + ". Declare the parser that contains it.");
  }

  private String formatDeclaredNodes() {
    return declaredNodes.stream()
        .map(node -> node instanceof Node.Nonterminal rule ? rule.getName() : "<unnamed>")
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
