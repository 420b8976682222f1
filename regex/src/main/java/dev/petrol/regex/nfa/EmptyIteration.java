package dev.petrol.regex.nfa;

/** The rule that prevents a repetition from looping infinitely without consuming input. */
public enum EmptyIteration {
  /** An empty iteration is the last, whatever the count: the rule of {@code java.util.regex}. */
  ENDS_THE_LOOP,
  /** Required iterations may be empty and no others: the rule by which Petrol counts trees. */
  ONLY_IF_REQUIRED
}
