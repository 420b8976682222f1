package dev.petrol.parsing.engine.compile;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Reply;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.run.HandlerStack;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the optional iterations of a repetition with a large maximum. The remaining count is the
 * state of a handler, so it is saved, restored and compared wherever the handlers are.
 */
public final class IterationCounter {
  private static final EffectKey EFFECT = new EffectKey("iteration counter", EffectKind.ANSWERED);

  /** The state of a counter that the rest of the input cannot exhaust. */
  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** The maximum lookahead distance for a symbol that ends the repetition, such as a line break. */
  private static final int MAX_SCAN_LENGTH = 4096;

  /** No operation is ever performed on a counter. */
  private static final Handler<Object, Nil, Object, Object, Object> HANDLER =
      new Handler<>() {
        @Override
        public Reply<Object, Nil, Object, Object> reply(Command<Object> operation, Object state) {
          throw new UnsupportedOperationException(
              "an iteration counter has no operation " + operation);
        }

        @Override
        public Free<Nil, Object> finish(Object value, Object state) {
          return Free.pure(value);
        }
      };

  private IterationCounter() {}

  /**
   * Returns the scope of a counter that allows {@code repeat} another {@code maxCount} iterations.
   * Its body is the repetition's alphabet, and its state is negated until the first iteration.
   */
  static Node.Handle createScope(Node.Repeat repeat, int maxCount, NodeLinker linker) {
    return new Node.Handle(
        findAlphabet(repeat, linker),
        EFFECT,
        Nodes.uncheckedCast(HANDLER),
        null,
        unused -> -maxCount);
  }

  /**
   * Returns {@code handlers} after the {@code COUNT} instruction {@code state}, or null if no
   * iteration is left. Each iteration consumes input, so all counts that the input cannot exhaust
   * are equivalent. They become one state, which lets branches with different counts merge.
   */
  public static @Nullable HandlerStack countIteration(
      ProgramState state, HandlerStack handlers, InputView input, int offset) {
    int count = Nodes.<Integer>uncheckedCast(handlers.getInnermostState());
    if (count == 0 || count == UNLIMITED) {
      return count == 0 ? null : handlers;
    }
    boolean isUnlimited =
        Math.abs(count) >= input.length() - offset
            || (count < 0
                && endsWithin(
                    -count,
                    (Node.Terminal) ((Node.Handle) state.getNode()).getBody(),
                    input,
                    offset));
    return handlers.withInnermostState(isUnlimited ? UNLIMITED : Math.abs(count) - 1);
  }

  /**
   * Returns whether a symbol outside {@code alphabet} occurs at most {@code length} after {@code
   * start}.
   */
  private static boolean endsWithin(
      int length, Node.Terminal alphabet, InputView input, int start) {
    int end = start + Math.min(length, MAX_SCAN_LENGTH);
    for (int offset = start;
        offset <= end && !alphabet.equals(Node.ANY);
        offset = input.getNextOffset(offset)) {
      if (!input.matchesAt(alphabet, offset)) {
        return true;
      }
    }
    return false;
  }

  /** Returns a terminal that matches every symbol that {@code repeat} may consume. */
  private static Node findAlphabet(Node.Repeat repeat, NodeLinker linker) {
    List<CharSet> sets = new ArrayList<>();
    Set<Node> visited = new HashSet<>(List.of(repeat));
    Deque<Node> pending = new ArrayDeque<>(List.of(repeat));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Node.Satisfy
          || node instanceof Node.Bind
          || node instanceof Node.Recover
          || (node instanceof Node.Transparent wrapper && !linker.canUnwrap(wrapper))) {
        return Node.ANY;
      }
      if (node instanceof Node.Chars chars) {
        sets.add(chars.getCharSet());
      }
      node.getChildren().stream().filter(visited::add).forEach(pending::push);
    }
    return new Node.Chars(CharSet.union(sets));
  }
}
