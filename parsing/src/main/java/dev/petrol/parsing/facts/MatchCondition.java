package dev.petrol.parsing.facts;

import dev.petrol.parsing.ir.Node;

/** What a node's matches depend on besides its {@link NodeForm}. It is evaluated at run time. */
public enum MatchCondition {
  /** No condition: the form alone determines the matches. */
  NONE,
  /** Whether its first operand fails: a negation or an ordered choice. */
  FAILURE,
  /** The value of its first operand: a filter or a bind. */
  VALUE,
  /** Whether its handler aborts, which ends its operand early. */
  ABORT;

  public static MatchCondition of(Node node) {
    return NodeClassification.of(node).condition;
  }
}
