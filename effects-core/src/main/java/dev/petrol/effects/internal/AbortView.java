package dev.petrol.effects.internal;

/** The contents of a {@code Reply.abort}. No other reply is an instance. */
public interface AbortView {
  /** Returns the program that computes the handler's result. */
  Object getResult();
}
