package dev.petrol.parsing.ir;

/**
 * An input of tokens whose kinds are numbered, so that an engine can index its tables by the number
 * without testing the token.
 *
 * <p>A parser that is given one must treat all tokens of one number identically, and all its inputs
 * must use the same numbering.
 */
public interface NumberedKinds {
  /** Returns the zero-based kind number of the token at {@code offset}. */
  int getKindAt(int offset);
}
