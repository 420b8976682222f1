package dev.petrol.antlr;

import dev.petrol.antlr.lexer.LexerCode;
import dev.petrol.antlr.lexer.LexerRun;
import dev.petrol.antlr.parser.ParserCode;
import dev.petrol.antlr.syntax.Element.Code;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import io.vavr.collection.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Binds a grammar's actions and predicates to the callbacks of a {@link CodeHandler}. In the parser
 * each is an effect operation and the user's state is the effect handler's state, so the engine
 * rolls back the changes of a failed branch.
 */
final class EmbeddedCode<S> implements LexerCode, ParserCode {
  /**
   * The operation that invokes the callback for {@code key} at {@code offset}. Its result is
   * whether parsing continues.
   */
  private record Invocation(String key, boolean isPredicate, Input<?> tokens, int offset)
      implements Operation<Code, Boolean> {}

  private final CodeHandler<S> handler;
  private final EffectKey effect = new EffectKey("embedded code", EffectKind.ANSWERED);
  private boolean hasOperations;

  EmbeddedCode(CodeHandler<S> handler) {
    this.handler = handler;
  }

  CodeHandler<S> getHandler() {
    return handler;
  }

  @Override
  public Object getInitialState() {
    return handler.initial;
  }

  @Override
  public @Nullable Predicate<LexerRun> findPredicate(Code code) {
    Predicate<LexerSite<S>> test = findCallback(handler.lexerPredicates, code);
    if (test == null) {
      return isAssumedFalse(code) ? scan -> false : null;
    }
    return scan -> test.test(new LexerSite<>(scan));
  }

  @Override
  public @Nullable Consumer<LexerRun> findAction(Code code) {
    Consumer<LexerSite<S>> action = findCallback(handler.lexerActions, code);
    return action == null ? null : scan -> action.accept(new LexerSite<>(scan));
  }

  @Override
  public @Nullable Node createOperationNode(Code code) {
    if (findCallback(code.isPredicate() ? handler.predicates : handler.actions, code) == null) {
      return isAssumedFalse(code) ? new Node.Label(Node.FAIL, formatExpectation(code)) : null;
    }
    hasOperations = true;
    String key = CodeHandler.normalizeCode(code.text());
    Node invocation =
        new Node.Spanned(
            new Node.Succeed(null),
            (none, tokens, start, end) -> new Invocation(key, code.isPredicate(), tokens, start));
    Node performNode =
        new Node.Perform(
            invocation, effect, Nodes::uncheckedCast, (operation, continues) -> continues);
    return code.isPredicate()
        ? new Node.Filter(performNode, Boolean.TRUE::equals, formatExpectation(code))
        : performNode;
  }

  @Override
  public Node wrapInHandler(Node root) {
    Handler<Code, Nil, S, Object, Object> effectHandler =
        Handler.of((operation, state) -> invokeCallback((Invocation) operation, state));
    return hasOperations
        ? new Node.Handle(
            root, effect, Nodes.uncheckedCast(effectHandler), null, none -> handler.initial)
        : root;
  }

  private Reply<Code, Nil, S, Object> invokeCallback(Invocation invocation, S state) {
    ParserSite<S> site = new ParserSite<>(invocation.tokens, invocation.offset, state);
    if (invocation.isPredicate) {
      return Reply.answer(
          invocation, handler.predicates.get(invocation.key).get().test(site), state);
    }
    Function<ParserSite<S>, S> action = handler.actions.get(invocation.key).get();
    return Reply.answer(invocation, true, Objects.requireNonNull(action.apply(site)));
  }

  private boolean isAssumedFalse(Code code) {
    return code.isPredicate() && Boolean.FALSE.equals(findCallback(handler.constants, code));
  }

  private static String formatExpectation(Code predicate) {
    return predicate.describe() + " to hold";
  }

  private static <A> @Nullable A findCallback(Map<String, ? extends A> callbacks, Code code) {
    return callbacks.get(CodeHandler.normalizeCode(code.text())).getOrNull();
  }
}
