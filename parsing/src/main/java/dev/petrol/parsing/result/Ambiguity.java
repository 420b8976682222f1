package dev.petrol.parsing.result;

import java.util.List;

/**
 * The first position at which the trees of an input differ, in the innermost rule that contains it.
 * The span is that rule's match or, if that is over 256 symbols long, the part in which they
 * differ.
 *
 * @param rule the rule that has several derivations of the span; empty if the ambiguity is outside
 *     every rule
 * @param start the start offset of the span
 * @param end the end offset of the span
 * @param offset the offset at which the first two derivations first differ
 * @param readings two to ten of the derivations, the preferred one first
 */
public record Ambiguity(String rule, int start, int end, int offset, List<Reading> readings) {
  /** Copies the readings. */
  public Ambiguity {
    readings = List.copyOf(readings);
  }

  /**
   * One derivation of the rule. Two are equal if they differ only inside a group or a repetition
   * that calls no rule.
   *
   * @param alternative the index in the rule's outermost choice, from 0
   * @param parts the rules that it calls directly, in order; it consumes the input between them
   *     itself
   */
  public record Reading(int alternative, List<Branch> parts) {
    /** Copies the parts. */
    public Reading {
      parts = List.copyOf(parts);
    }
  }
}
