package dev.petrol.parsing.certificate;

import dev.petrol.parsing.certificate.NodeStructure.Shape;
import dev.petrol.parsing.ir.DeclaredContinuation;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.GuardedContinuation;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Certificate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Checks a certificate one rule at a time, assuming its claims about the called rules. It computes
 * no fixed point over rules and does not search for cycles.
 *
 * <p>If every rule satisfies its claims, then the nullable rules include all that can be empty, and
 * the unproductive ones never match, both by induction on a match. So a call that is made before
 * any input is consumed goes to a lower rank, and every other call has less input left.
 *
 * <p>A bind's outline, which only the library creates, over-approximates the parser that the bind
 * selects. A handler that may abort is assumed to match, and to be nullable if an operation is
 * reachable at its start. The outline of a {@code flatMapUsing} rests on a declaration, which the
 * certificate must list as an assumption. A guarded parser terminates by construction, so its binds
 * need no outline, and its rules need no rank.
 *
 * <p>It checks that:
 *
 * <ol>
 *   <li>each rule is listed as nullable if and only if its body may be empty;
 *   <li>no rule listed as unproductive has a body that can match;
 *   <li>each rank equals the rank computed from the rule's left calls, and a rule without a rank
 *       left-calls another without one;
 *   <li>every rule that a run can reach has a rank, and every bind has an outline, unless it is
 *       guarded;
 *   <li>the declaration of every bind that a run can reach is among the assumptions.
 * </ol>
 */
public final class CertificateChecker {
  private static final long INFINITE_HEIGHT = Long.MAX_VALUE;

  /**
   * The properties of a node, assuming the certificate's claims. Its {@code height} exceeds the
   * rank of each rule that it left-calls.
   */
  private record NodeFacts(boolean nullable, boolean productive, long height) {}

  private final Certificate certificate;
  private final Set<String> nullable;
  private final Set<String> unproductive;
  private final IdentityHashMap<Node, String> ruleNames = new IdentityHashMap<>();
  private final IdentityHashMap<Node, NodeFacts> factsByNode = new IdentityHashMap<>();
  private final Set<Node> emptyByAbort = new HashSet<>();
  private final List<String> violations = new ArrayList<>();

  private CertificateChecker(Certificate certificate) {
    this.certificate = certificate;
    nullable = new HashSet<>(certificate.nullable());
    unproductive = new HashSet<>(certificate.unproductive());
  }

  /**
   * Returns the violations of {@code certificate} for {@code start} and its {@code rules}; empty if
   * it is valid.
   */
  public static List<String> findViolations(
      Node start, Map<String, Node.Nonterminal> rules, Certificate certificate) {
    CertificateChecker checker = new CertificateChecker(certificate);
    rules.forEach((name, rule) -> checker.ruleNames.put(rule, name));
    Stream.of(certificate.nullable(), certificate.unproductive(), certificate.rank().keySet())
        .flatMap(claimed -> claimed.stream().filter(name -> !rules.containsKey(name)))
        .distinct()
        .forEach(name -> checker.violations.add("the grammar has no rule " + name));
    checker.findEmptyAborts(start, rules.values());
    rules.forEach(checker::checkRule);
    checker.checkCalls(start);
    return List.copyOf(checker.violations);
  }

  private void checkRule(String name, Node.Nonterminal rule) {
    if (isGuardedWithoutRank(rule)) {
      return;
    }
    NodeFacts body = computeFacts(rule.getBody());
    if (body.nullable() != nullable.contains(name)) {
      violations.add(name + (body.nullable() ? " must" : " must not") + " be listed as nullable");
    }
    if (body.productive() && unproductive.contains(name)) {
      violations.add(name + " must not be listed as unproductive");
    }
    Integer rank = certificate.rank().get(name);
    if (body.height() != (rank == null ? INFINITE_HEIGHT : rank.longValue())) {
      violations.add(
          (name + " has " + (rank == null ? "no rank" : "rank " + rank))
              + ", but the calls that it makes before it reads give it "
              + (body.height() == INFINITE_HEIGHT ? "none" : "rank " + body.height()));
    }
  }

  /**
   * Checks that each rule that a run can reach has a rank, and that no opaque bind can be reached.
   */
  private void checkCalls(Node start) {
    Set<Node> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!visited.add(node) || isGuardedWithoutRank(node)) {
        continue;
      }
      if (node instanceof Node.Nonterminal && computeFacts(node).height() == INFINITE_HEIGHT) {
        violations.add(node + " can be called, but has no rank");
        continue;
      }
      NodeStructure matching = NodeStructure.of(node);
      DeclaredContinuation.findAssumption(node)
          .filter(assumption -> !certificate.assumptions().contains(assumption))
          .ifPresent(assumption -> violations.add("the assumption is not listed: " + assumption));
      if (matching.shape() == Shape.OPAQUE_BIND
          && !GuardedContinuation.isGuarded(node)
          && computeFacts(matching.parts().get(0)).productive()) {
        violations.add("a bind can be reached, and no certificate covers what it selects");
      }
      for (Node child : matching.parts()) {
        pending.push(child);
        if (matching.shape() != Shape.CHOICE && !computeFacts(child).productive()) {
          break;
        }
      }
    }
  }

  /**
   * Finds the handlers that may abort before they consume input. The certificate has no claim about
   * that, so this follows left calls, using its claims of nullability.
   */
  private void findEmptyAborts(Node start, Collection<Node.Nonterminal> rules) {
    List<Node> roots = new ArrayList<>(List.of(start));
    rules.forEach(rule -> roots.add(rule.getBody()));
    List<Node.Handle> handles = new ArrayList<>();
    for (Node node :
        findReachable(
            roots,
            reachedNode ->
                reachedNode instanceof Node.Nonterminal
                    ? List.of()
                    : NodeStructure.of(reachedNode).parts())) {
      if (NodeStructure.of(node).shape() == Shape.ABORTABLE) {
        handles.add((Node.Handle) node);
      }
    }
    // A handler that is found nullable may make an operation reachable at the start of another.
    while (emptyByAbort.addAll(handles.stream().filter(this::abortsAtStart).toList())) {
      factsByNode.clear();
    }
  }

  private boolean abortsAtStart(Node.Handle handle) {
    EffectKey effect = handle.getEffect();
    for (Node node :
        findReachable(
            List.of(handle.getBody()), reachedNode -> getLeftParts(reachedNode, effect))) {
      boolean mayPerform =
          NodeStructure.of(node).shape() == Shape.OPAQUE_BIND
              || (node instanceof Node.Perform perform && perform.getEffect().equals(effect));
      if (mayPerform && computeFacts(node.getChildren().get(0)).nullable()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the parts that may start at the offset of {@code node}, and from which an abort of
   * {@code effect} would propagate out of it.
   */
  private List<Node> getLeftParts(Node node, EffectKey effect) {
    if (node instanceof Node.Nonterminal && !ruleNames.containsKey(node)) {
      return List.of(); // It has no rank, and may be a member of an infinite family.
    }
    NodeStructure matching = NodeStructure.of(node);
    List<Node> parts = matching.parts();
    if (matching.shape() == Shape.NEGATION
        || (node instanceof Node.Handle inner && inner.getEffect().equals(effect))) {
      return List.of();
    }
    for (int i = 0; i < parts.size() && matching.shape() != Shape.CHOICE; i++) {
      if (i >= matching.requiredCount() || !computeFacts(parts.get(i)).nullable()) {
        return parts.subList(0, i + 1);
      }
    }
    return parts;
  }

  private static Set<Node> findReachable(List<Node> roots, Function<Node, List<Node>> successors) {
    Set<Node> visited = new LinkedHashSet<>(roots);
    Deque<Node> pending = new ArrayDeque<>(visited);
    while (!pending.isEmpty()) {
      successors.apply(pending.pop()).stream().filter(visited::add).forEach(pending::push);
    }
    return visited;
  }

  private NodeFacts computeFacts(Node root) {
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!factsByNode.containsKey(root)) {
      Node node = pending.element();
      List<Node> children =
          node instanceof Node.Nonterminal ? List.of() : NodeStructure.of(node).parts();
      List<NodeFacts> childFacts = new ArrayList<>();
      for (Node child : children) {
        NodeFacts facts = factsByNode.get(child);
        if (facts == null) {
          pending.push(child);
        } else {
          childFacts.add(facts);
        }
      }
      if (childFacts.size() == children.size()) {
        factsByNode.put(
            pending.pop(),
            node instanceof Node.Nonterminal
                ? getClaimedFacts(node)
                : deriveFacts(node, childFacts));
      }
    }
    return Objects.requireNonNull(factsByNode.get(root));
  }

  private boolean isGuardedWithoutRank(Node node) {
    return node instanceof Node.Nonterminal rule
        && rule.isGuarded()
        && !certificate.rank().containsKey(ruleNames.get(rule));
  }

  private NodeFacts getClaimedFacts(Node rule) {
    if (isGuardedWithoutRank(rule)) {
      return new NodeFacts(true, true, 0); // It is never called before input is consumed.
    }
    String name = ruleNames.get(rule);
    Integer rank = name == null ? null : certificate.rank().get(name);
    return new NodeFacts(
        nullable.contains(name),
        !unproductive.contains(name),
        rank == null ? INFINITE_HEIGHT : rank + 1L);
  }

  private NodeFacts deriveFacts(Node node, List<NodeFacts> childFacts) {
    NodeStructure matching = NodeStructure.of(node);
    boolean isChoice = matching.shape() == Shape.CHOICE;
    int required = matching.requiredCount();
    boolean nullable = !isChoice;
    boolean productive = !isChoice;
    boolean atStart = true;
    long height = 0;
    for (int i = 0; i < childFacts.size(); i++) {
      NodeFacts child = childFacts.get(i);
      height = atStart ? Math.max(height, child.height()) : height;
      if (isChoice) {
        nullable |= child.nullable();
        productive |= child.productive();
      } else if (i < required) {
        nullable &= child.nullable();
        productive &= child.productive();
      }
      // An iteration that is not required must consume.
      atStart = isChoice || (nullable && i < required);
    }
    return switch (matching.shape()) {
      case TERMINAL ->
          new NodeFacts(
              false, !(node instanceof Node.Chars chars && chars.getCharSet().isEmpty()), 0);
      case SEQUENCE, CHOICE, OPAQUE_BIND -> new NodeFacts(nullable, productive, height);
      case NON_EMPTY -> new NodeFacts(false, productive, height);
      case NEGATION -> new NodeFacts(true, true, height);
      case ABORTABLE -> new NodeFacts(nullable || emptyByAbort.contains(node), true, height);
    };
  }
}
