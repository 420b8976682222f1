package dev.petrol.parsing.skeleton;

import dev.petrol.parsing.facts.MatchCondition;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.GuardedContinuation;
import dev.petrol.parsing.ir.Node;
import java.util.List;
import java.util.Optional;

/** A node in the normal form of the analyses. Vertices are compared by identity. */
public final class Vertex {
  private final int id;
  private final Node node;
  private final String ruleName;
  private final VertexKind kind;
  private final MatchCondition condition;
  List<Vertex> parts = List.of();

  Vertex(int id, Node node, String ruleName, VertexKind kind) {
    this.id = id;
    this.node = node;
    this.ruleName = ruleName;
    this.kind = kind;
    this.condition = MatchCondition.of(node);
  }

  /** Returns this vertex's index in {@link Skeleton#getVertices}. */
  public int getId() {
    return id;
  }

  /** Returns the node that this vertex represents; for the parser that a bind selects, the bind. */
  public Node getNode() {
    return node;
  }

  /**
   * Returns the name of the rule that this vertex is, or is first used in; empty outside any rule.
   */
  public String getRuleName() {
    return ruleName;
  }

  public VertexKind getKind() {
    return kind;
  }

  public List<Vertex> getParts() {
    return parts;
  }

  public Vertex getPart(int index) {
    return parts.get(index);
  }

  /** Returns the node of a {@link VertexKind#SYMBOL}. */
  public Node.Terminal asTerminal() {
    return (Node.Terminal) node;
  }

  /** Returns whether this vertex is a sequence of two parts. */
  public boolean isPair() {
    return kind == VertexKind.ALL && parts.size() == 2;
  }

  public boolean isRule() {
    return node instanceof Node.Nonterminal;
  }

  /** Returns whether this vertex is opaque, but terminates because it is a guarded parser. */
  public boolean isGuardedOpaque() {
    return kind == VertexKind.OPAQUE && GuardedContinuation.isGuarded(node);
  }

  /** Returns whether this vertex is a bind, whose parts are its operand and its continuation. */
  public boolean isBind() {
    return kind == VertexKind.ALL && node instanceof Node.Bind;
  }

  /** Returns whether this vertex is a handler that may abort its body. */
  public boolean mayAbort() {
    return condition == MatchCondition.ABORT;
  }

  /** Returns whether this vertex matches the input that is consumed before an abort. */
  public boolean isAborted() {
    return node.equals(AbortedMatches.PLACEHOLDER_NODE);
  }

  /** Returns whether this vertex may try its first part and then continue without a match of it. */
  public boolean mayAbandonFirstPart() {
    return condition == MatchCondition.FAILURE || mayAbort();
  }

  /** Returns the effect that this vertex performs or handles. */
  public Optional<EffectKey> getEffect() {
    return getPerformedEffect().or(this::getHandledEffect);
  }

  public Optional<EffectKey> getPerformedEffect() {
    return node instanceof Node.Perform perform
        ? Optional.of(perform.getEffect())
        : Optional.empty();
  }

  public Optional<EffectKey> getHandledEffect() {
    return node instanceof Node.Handle handle ? Optional.of(handle.getEffect()) : Optional.empty();
  }

  /** Returns whether this vertex's matches depend on values, which the analyses do not model. */
  public boolean readsValues() {
    return kind == VertexKind.OPAQUE || condition == MatchCondition.VALUE || mayAbort();
  }

  /** Returns whether the node matches exactly what the kind and parts specify, and not a subset. */
  public boolean isExact() {
    return kind != VertexKind.OPAQUE && condition == MatchCondition.NONE;
  }
}
