package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.State;
import dev.petrol.parsing.ir.EffectKind;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@link State} inside a parser, such as a symbol table. Each branch has its own value, so neither
 * a failed branch nor a lookahead changes it.
 *
 * <pre>{@code
 * Variable<Set<String>> declared = Variable.named("declared");
 * var declaration = declared.update(string("let ").then(name), Set::add);
 * var use = declared.filter(name, Set::contains, "a declared name");
 * var program = declared.startingWith(HashSet.empty(), declaration.or(use).many());
 * }</pre>
 *
 * <p>The values must be immutable, as Vavr's collections are. Work is shared between branches whose
 * values are {@code equal}. This object holds no value itself, so threads may share it.
 *
 * @param <S> the type of the variable
 */
public final class Variable<S extends @Nullable Object> {
  private static final Object REJECTED = new Object();

  private final Effect<State<S>> effect;
  private final State.Get<S> get = new State.Get<>();
  private final UpdateHandler<S> handler = new UpdateHandler<>();

  private Variable(String name) {
    this.effect = new Effect<>(name, EffectKind.ANSWERED);
  }

  /** Creates a variable. {@code name} is used in error messages. */
  public static <S extends @Nullable Object> Variable<S> named(String name) {
    return new Variable<>(name);
  }

  /**
   * Runs {@code parser} with the variable set to {@code initial}. Every other use of the variable
   * must be nested in such a parser.
   */
  public <I, A extends @Nullable Object> Parser<I, A> startingWith(S initial, Parser<I, A> parser) {
    return uncheckedCast(effect.handle(handler, initial, uncheckedCast(parser)));
  }

  /**
   * Runs {@code parser}, and then restores the variable's previous value, as a block scope does.
   */
  public <I, A extends @Nullable Object> Parser<I, A> scoped(Parser<I, A> parser) {
    return effect.handleNested(handler, get, outer -> outer, parser);
  }

  /** Returns a parser that consumes no input and yields the variable's value. */
  public <I> Parser<I, S> get() {
    return effect.perform(get);
  }

  /**
   * Runs {@code parser}, updates the variable with {@code change}, and keeps the parser's value.
   */
  public <I, A extends @Nullable Object> Parser<I, A> update(
      Parser<I, A> parser, BiFunction<? super S, ? super A, ? extends S> change) {
    return effect.<I, A, Unit, A>perform(
        parser,
        value -> new Update<S>(state -> change.apply(state, value)),
        (value, unit) -> value);
  }

  /** Runs {@code parser}, and applies {@code function} to the variable and the parser's value. */
  public <I, A extends @Nullable Object, B extends @Nullable Object> Parser<I, B> map(
      Parser<I, A> parser, BiFunction<? super S, ? super A, ? extends B> function) {
    return effect.<I, A, S, B>perform(
        parser, value -> get, (value, state) -> function.apply(state, value));
  }

  /**
   * Keeps the results of {@code parser} for which the variable and the value satisfy {@code test}.
   * An error reports {@code expected}, at the end of the rejected match.
   */
  public <I, A extends @Nullable Object> Parser<I, A> filter(
      Parser<I, A> parser, BiPredicate<? super S, ? super A> test, String expected) {
    Parser<I, @Nullable Object> tested =
        this.<I, A, @Nullable Object>map(
            parser, (state, value) -> test.test(state, value) ? value : REJECTED);
    return uncheckedCast(tested.filter(value -> value != REJECTED, expected));
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return effect.toString();
  }

  /** A combined get and put, which saves one parser step. */
  private record Update<S extends @Nullable Object>(UnaryOperator<S> change)
      implements Operation<State<S>, Unit> {}

  /**
   * The standard handler of {@code State}, extended with {@link Update}. It drops the last state.
   */
  private static final class UpdateHandler<S extends @Nullable Object>
      implements Handler<State<S>, Nil, S, @Nullable Object, @Nullable Object> {
    private final Handler<State<S>, Nil, S, ?, ?> standard = State.<Nil, S, Object>createHandler();

    @Override
    public Reply<State<S>, Nil, S, @Nullable Object> reply(Command<State<S>> operation, S state) {
      if (operation instanceof Update<S> update) {
        return Reply.answer(update, Unit.UNIT, update.change().apply(state));
      }
      // The standard handler never aborts, so its result type is irrelevant.
      return uncheckedCast(standard.reply(operation, state));
    }

    @Override
    public Free<Nil, @Nullable Object> finish(@Nullable Object result, S state) {
      return Free.pure(uncheckedCast(result));
    }
  }
}
