package dev.petrol.effects.internal;

import org.jspecify.annotations.Nullable;

/** The contents of a {@code Reply.answer}. No other reply is an instance. */
public interface AnswerView {
  /**
   * Returns the answer.
   *
   * @throws IllegalArgumentException if the reply refers to an operation other than {@code
   *     performed}
   */
  @Nullable Object getAnswerFor(Object performed);

  /** Returns the handler's next state. */
  @Nullable Object getNextState();
}
