package dev.petrol.parsing.engine.vm;

/** The complete parser to which a machine hands a choice that it does not decide or search. */
public interface GeneralParser {
  /** Starts at the machine's current configuration, whose table entry is {@code entry}. */
  void start(int entry);

  /**
   * Runs until the input is decided, a lookahead predicate must be evaluated, or one thread is
   * left. In the last case it moves the machine to that thread and returns {@code RUNNING}.
   */
  ParserMachine.Status resume();

  /** Returns the offset that the threads have reached. */
  int getOffset();
}
