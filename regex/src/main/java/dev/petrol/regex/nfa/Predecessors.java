package dev.petrol.regex.nfa;

/** The edges of an NFA, indexed by target state. */
final class Predecessors {
  // The predecessors of state s are states[offsets[s]] up to, excluding, states[offsets[s + 1]].
  final int[] offsets;
  final RegexNfaState[] states;

  Predecessors(RegexNfaState[] allStates) {
    offsets = new int[allStates.length + 1];
    for (RegexNfaState state : allStates) {
      offsets[state.next.id] += state.hasNext() ? 1 : 0;
      offsets[state.other.id] += state.hasOther() ? 1 : 0;
    }
    for (int id = 1; id <= allStates.length; id++) {
      offsets[id] += offsets[id - 1];
    }
    states = new RegexNfaState[offsets[allStates.length]];
    for (RegexNfaState state : allStates) {
      if (state.hasNext()) {
        states[--offsets[state.next.id]] = state;
      }
      if (state.hasOther()) {
        states[--offsets[state.other.id]] = state;
      }
    }
  }
}
