package dev.petrol.antlr;

import dev.petrol.antlr.syntax.Element;
import dev.petrol.effects.Unit;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Callbacks that implement a grammar's actions and predicates, whose own code is never executed. A
 * callback is keyed by the text between the braces, ignoring whitespace. A grammar is rejected if
 * it has code without an answer, or if an answer matches none of its code. Immutable.
 *
 * <p>The lexer and the parser each start every input with the initial state. The lexer runs first.
 *
 * @param <S> the type of the state, an immutable value
 */
public final class CodeHandler<S> {
  /** The stateless handler with no callbacks, to which callbacks can be added. */
  public static final CodeHandler<Unit> NONE = withState(Unit.UNIT);

  final S initial;
  final Map<String, Predicate<ParserSite<S>>> predicates;
  final Map<String, Function<ParserSite<S>, S>> actions;
  final Map<String, Predicate<LexerSite<S>>> lexerPredicates;
  final Map<String, Consumer<LexerSite<S>>> lexerActions;
  final Map<String, Boolean> constants;
  final boolean allowsUnhandledCode;

  private CodeHandler(
      S initial,
      Map<String, Predicate<ParserSite<S>>> predicates,
      Map<String, Function<ParserSite<S>, S>> actions,
      Map<String, Predicate<LexerSite<S>>> lexerPredicates,
      Map<String, Consumer<LexerSite<S>>> lexerActions,
      Map<String, Boolean> constants,
      boolean allowsUnhandledCode) {
    this.initial = Objects.requireNonNull(initial);
    this.predicates = predicates;
    this.actions = actions;
    this.lexerPredicates = lexerPredicates;
    this.lexerActions = lexerActions;
    this.constants = constants;
    this.allowsUnhandledCode = allowsUnhandledCode;
  }

  /** Returns a handler with the state {@code initial} and no callbacks. */
  public static <S> CodeHandler<S> withState(S initial) {
    return new CodeHandler<>(
        initial,
        HashMap.empty(),
        HashMap.empty(),
        HashMap.empty(),
        HashMap.empty(),
        HashMap.empty(),
        false);
  }

  /**
   * Implements the parser predicate {@code text}. {@code test} must be pure, since any branch may
   * call it.
   */
  public CodeHandler<S> predicate(String text, Predicate<ParserSite<S>> test) {
    return new CodeHandler<>(
        initial,
        withCallback(predicates, text, test),
        actions,
        lexerPredicates,
        lexerActions,
        constants,
        allowsUnhandledCode);
  }

  /**
   * Implements the parser action {@code text}. {@code next} returns the next state and must be
   * pure; the state changes of a failed branch are discarded.
   */
  public CodeHandler<S> action(String text, Function<ParserSite<S>, S> next) {
    return new CodeHandler<>(
        initial,
        predicates,
        withCallback(actions, text, next),
        lexerPredicates,
        lexerActions,
        constants,
        allowsUnhandledCode);
  }

  /** Implements the lexer predicate {@code text}. {@code test} must have no side effects. */
  public CodeHandler<S> lexerPredicate(String text, Predicate<LexerSite<S>> test) {
    return new CodeHandler<>(
        initial,
        predicates,
        actions,
        withCallback(lexerPredicates, text, test),
        lexerActions,
        constants,
        allowsUnhandledCode);
  }

  /**
   * Implements the lexer action {@code text}. {@code action} runs once, at the end of the selected
   * match.
   */
  public CodeHandler<S> lexerAction(String text, Consumer<LexerSite<S>> action) {
    return new CodeHandler<>(
        initial,
        predicates,
        actions,
        lexerPredicates,
        withCallback(lexerActions, text, action),
        constants,
        allowsUnhandledCode);
  }

  /**
   * Gives the predicate {@code text} the constant {@code value}, in the lexer and in the parser,
   * wherever it has no callback.
   */
  public CodeHandler<S> assuming(String text, boolean value) {
    return new CodeHandler<>(
        initial,
        predicates,
        actions,
        lexerPredicates,
        lexerActions,
        constants.put(normalizeCode(text), value),
        allowsUnhandledCode);
  }

  /** Treats each predicate without an answer as true, and each action without one as a no-op. */
  public CodeHandler<S> assumingTheRest() {
    return new CodeHandler<>(
        initial, predicates, actions, lexerPredicates, lexerActions, constants, true);
  }

  /** Returns whether {@code code} has a callback or a constant value. */
  boolean hasAnswer(Element.Code code, boolean isInLexer) {
    String key = normalizeCode(code.text());
    return code.isPredicate()
        ? constants.containsKey(key) || (isInLexer ? lexerPredicates : predicates).containsKey(key)
        : (isInLexer ? lexerActions : actions).containsKey(key);
  }

  static String normalizeCode(String text) {
    return text.replaceAll("\\s+", "");
  }

  private static <A> Map<String, A> withCallback(
      Map<String, A> callbacks, String text, A callback) {
    return callbacks.put(normalizeCode(text), Objects.requireNonNull(callback));
  }
}
