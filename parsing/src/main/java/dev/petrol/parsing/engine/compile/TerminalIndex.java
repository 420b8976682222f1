package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.ir.HasKey;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Assigns an index to each distinct symbol test of a program, and finds the tests that a symbol
 * passes.
 */
public final class TerminalIndex {
  /** The indices of the tests on one {@code key} of a token, by the value that each expects. */
  private record KeyedTests(Function<Object, @Nullable Object> key, Map<Object, Integer> indices) {}

  private record PredicateTest(Node.Terminal terminal, int index) {}

  private final List<KeyedTests> keyedTests = new ArrayList<>();
  private final List<PredicateTest> predicateTests = new ArrayList<>();
  private final int testCount;

  /** Indexes the tests of {@code states}, and stores each index as the operand of its state. */
  public TerminalIndex(ProgramState[] states) {
    Map<Object, Integer> indices = new HashMap<>();
    for (ProgramState state : states) {
      if (state.op == ProgramState.Op.READ || state.op == ProgramState.Op.PEEK) {
        Object test =
            state.node instanceof Node.Chars chars
                ? chars.getCharSet()
                : ((Node.Satisfy) state.node).getPredicate();
        Integer existingIndex = indices.putIfAbsent(test, indices.size());
        state.operand = existingIndex == null ? indices.size() - 1 : existingIndex;
        if (existingIndex == null && test instanceof HasKey keyed) {
          getIndicesByValue(keyed.key()).put(keyed.value(), state.operand);
        } else if (existingIndex == null) {
          predicateTests.add(new PredicateTest((Node.Terminal) state.node, state.operand));
        }
      }
    }
    testCount = indices.size();
    for (ProgramState state : states) {
      if (state.op == ProgramState.Op.FALLBACK) {
        state.operand = getFallbackIndex();
      }
    }
  }

  /**
   * Returns the index of a pseudo-test, which holds at the offsets where a run allows fallbacks.
   */
  public int getFallbackIndex() {
    return testCount;
  }

  /**
   * Returns a cache key that is equal only for symbols that pass the same tests, and is faster to
   * compute than {@link #findMatchingTests}. It is negative if the tests do not fit in a {@code
   * long}.
   */
  public long computeSignature(Object symbol) {
    int keyBits = Integer.SIZE - Integer.numberOfLeadingZeros(testCount);
    if (keyBits * keyedTests.size() + predicateTests.size() >= Long.SIZE) {
      return -1;
    }
    long signature = 0;
    for (int i = 0; i < keyedTests.size(); i++) {
      KeyedTests keyed = keyedTests.get(i);
      Integer index = keyed.indices().get(keyed.key().apply(symbol));
      signature = signature << keyBits | (index == null ? 0 : index + 1);
    }
    for (int i = 0; i < predicateTests.size(); i++) {
      signature = signature << 1 | (predicateTests.get(i).terminal().test(symbol) ? 1 : 0);
    }
    return signature;
  }

  /** Returns the indices of the tests that {@code symbol} passes. */
  public BitSet findMatchingTests(Object symbol) {
    BitSet matchingTests = new BitSet();
    for (KeyedTests keyed : keyedTests) {
      Integer index = keyed.indices().get(keyed.key().apply(symbol));
      if (index != null) {
        matchingTests.set(index);
      }
    }
    for (PredicateTest test : predicateTests) {
      if (test.terminal().test(symbol)) {
        matchingTests.set(test.index());
      }
    }
    return matchingTests;
  }

  private Map<Object, Integer> getIndicesByValue(Function<Object, @Nullable Object> key) {
    for (KeyedTests keyed : keyedTests) {
      if (keyed.key().equals(key)) {
        return keyed.indices();
      }
    }
    KeyedTests keyed = new KeyedTests(key, new HashMap<>());
    keyedTests.add(keyed);
    return keyed.indices();
  }
}
