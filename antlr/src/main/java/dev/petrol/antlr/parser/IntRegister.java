package dev.petrol.antlr.parser;

import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * An {@code int} of parser state, initially 0. It is an effect, so each branch has its own value,
 * and a constraint on it removes parses without changing the order of the others.
 */
final class IntRegister {
  /** The operation that applies {@code function} to the value, and returns the result. */
  private record RegisterUpdate(IntUnaryOperator function)
      implements Operation<IntRegister, Integer> {}

  private final EffectKey effect;
  private boolean hasOperations;

  IntRegister(String name) {
    effect = new EffectKey(name, EffectKind.ANSWERED);
  }

  /** Returns an empty element that applies {@code function} to the value. */
  TranslatedElement createUpdate(IntUnaryOperator function) {
    hasOperations = true;
    Node operation = new Node.Succeed(new RegisterUpdate(function));
    return new TranslatedElement(
        new Node.Perform(operation, effect, Nodes::uncheckedCast, (update, value) -> value), false);
  }

  /** Returns an empty element that fails, with {@code expected}, unless {@code test} holds. */
  TranslatedElement createGuard(IntPredicate test, String expected) {
    Node read = createUpdate(IntUnaryOperator.identity()).node();
    return new TranslatedElement(
        new Node.Filter(read, value -> value instanceof Integer it && test.test(it), expected),
        false);
  }

  /** Returns {@code root} wrapped in the handler of all elements created so far. */
  Node wrapInHandler(Node root) {
    Handler<IntRegister, Nil, Integer, Object, Object> handler =
        Handler.of((operation, value) -> applyUpdate((RegisterUpdate) operation, value));
    return hasOperations
        ? new Node.Handle(root, effect, Nodes.uncheckedCast(handler), null, none -> 0)
        : root;
  }

  private static Reply<IntRegister, Nil, Integer, Object> applyUpdate(
      RegisterUpdate update, int value) {
    int next = update.function.applyAsInt(value);
    return Reply.answer(update, next, next);
  }
}
