package dev.petrol.parsing.input;

/**
 * A token with a kind. If its text is empty, an error message names the kind instead.
 *
 * @param <K> the type of the kinds of token, usually an enum
 */
public interface TypedToken<K> extends Located {
  /** Returns the kind of this token. */
  K kind();
}
