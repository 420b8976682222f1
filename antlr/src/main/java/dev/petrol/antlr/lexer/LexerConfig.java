package dev.petrol.antlr.lexer;

import org.jspecify.annotations.Nullable;

/**
 * One thread of the NFA simulation, as ANTLR's lexer defines it.
 *
 * @param rule the rule whose token this thread would produce
 * @param callStack the stack of return states
 * @param actions the actions traversed in {@code rule} itself, outside any call
 * @param isLazy whether this thread has traversed a non-greedy fork
 */
record LexerConfig(int state, int rule, IntStack callStack, IntStack actions, boolean isLazy) {
  LexerConfig withState(int next) {
    return new LexerConfig(next, rule, callStack, actions, isLazy);
  }

  // Implemented explicitly, since a record's generated methods are slow in a cold JVM and these are
  // hot.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LexerConfig config
        && state == config.state
        && rule == config.rule
        && isLazy == config.isLazy
        && callStack.equals(config.callStack)
        && actions.equals(config.actions);
  }

  @Override
  public int hashCode() {
    return (state * 8191 + rule) * 31
        + callStack.hashCode()
        + actions.hashCode()
        + (isLazy ? 1 : 0);
  }
}
