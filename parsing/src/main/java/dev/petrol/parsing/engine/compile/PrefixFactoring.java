package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Factors the common first symbols out of alternatives, so that a set of keywords becomes a trie,
 * which the parse table decides one symbol at a time. An alternative moves only past others that
 * cannot match where it does, so the order of trees stays the same.
 */
final class PrefixFactoring {
  /** The maximum number of choices that factoring nests, which bounds the depth of the code. */
  private static final int MAX_DEPTH = 8;

  private PrefixFactoring() {}

  static void factorRoutines(List<Routine> routines) {
    for (Routine routine : routines) {
      routine.body = factorCode(routine.body);
    }
  }

  private static Code factorCode(Code code) {
    if (!code.hasChoice()) {
      return code;
    }
    List<Code> parts = new ArrayList<>(code.parts());
    parts.replaceAll(PrefixFactoring::factorCode);
    return code instanceof Code.Alt choice && !choice.isOrdered()
        ? factorAlternatives(parts, 0)
        : code.withParts(parts);
  }

  private static Code factorAlternatives(List<Code> alternatives, int depth) {
    List<List<Code>> groups = new ArrayList<>();
    for (Code alternative : alternatives) {
      int index = depth < MAX_DEPTH ? findGroup(groups, getSymbol(alternative, 0)) : -1;
      if (index < 0) {
        groups.add(new ArrayList<>(List.of(alternative)));
      } else {
        groups.get(index).add(alternative);
      }
    }
    List<Code> factored = new ArrayList<>();
    for (List<Code> group : groups) {
      factored.add(group.size() == 1 ? group.get(0) : factorGroup(group, depth));
    }
    return Code.alt(factored);
  }

  /**
   * Returns the index of the group that an alternative starting with {@code symbol} may join, or
   * -1.
   */
  private static int findGroup(List<List<Code>> groups, Node.@Nullable Terminal symbol) {
    for (int index = groups.size() - 1; symbol != null && index >= 0; index--) {
      Node.Terminal other = getSymbol(groups.get(index).get(0), 0);
      if (isSameTest(symbol, other)) {
        return index;
      }
      if (!(symbol instanceof Node.Chars one && other instanceof Node.Chars another)
          || !one.getCharSet().intersect(another.getCharSet()).isEmpty()) {
        break;
      }
    }
    return -1;
  }

  private static Code factorGroup(List<Code> group, int depth) {
    int length = 1;
    while (haveSameSymbol(group, length)) {
      length++;
    }
    List<Code> suffixes = new ArrayList<>();
    for (Code alternative : group) {
      List<Code> steps = getSteps(alternative);
      suffixes.add(Code.seq(steps.subList(length, steps.size())));
    }
    return Code.seq(
        Code.seq(getSteps(group.get(0)).subList(0, length)),
        factorAlternatives(suffixes, depth + 1));
  }

  private static boolean haveSameSymbol(List<Code> group, int index) {
    Node.Terminal symbol = getSymbol(group.get(0), index);
    for (Code alternative : group) {
      if (symbol == null || !isSameTest(symbol, getSymbol(alternative, index))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSameTest(Node.Terminal symbol, Node.@Nullable Terminal other) {
    return symbol.equals(other)
        || (symbol instanceof Node.Chars one
            && other instanceof Node.Chars another
            && one.getCharSet().equals(another.getCharSet()));
  }

  /**
   * Returns the terminal that step {@code index} of {@code code} reads, or null if it is no read.
   */
  private static Node.@Nullable Terminal getSymbol(Code code, int index) {
    List<Code> steps = getSteps(code);
    return index < steps.size() && steps.get(index) instanceof Code.Read read
        ? read.terminal()
        : null;
  }

  private static List<Code> getSteps(Code code) {
    return code instanceof Code.Seq ? code.parts() : List.of(code);
  }
}
