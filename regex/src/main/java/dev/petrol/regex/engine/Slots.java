package dev.petrol.regex.engine;

import dev.petrol.regex.nfa.RegexNfaState;
import dev.petrol.regex.nfa.RegexNfaState.Kind;

/**
 * The values in a slot, which holds one end of a group: group {@code g} has slots {@code 2g} and
 * {@code 2g + 1}. A position that a {@link Kind#SEAL} has fixed is stored below {@link #UNSET}, and
 * later saves do not change it.
 */
final class Slots {
  static final int UNSET = -1;

  private Slots() {}

  /**
   * Returns the new value of a slot that holds {@code value}, after {@code state} saves or seals
   * it.
   */
  static int computeValue(RegexNfaState state, int value, int position) {
    if (value < UNSET) {
      return value;
    }
    return state.getKind() == Kind.SEAL ? -2 - value : position;
  }

  static int decodePosition(int value) {
    return value < UNSET ? -2 - value : value;
  }
}
