package dev.petrol.parsing;

import static dev.petrol.parsing.Box.unboxParser;
import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.GuardedContinuation;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Allais's total parsers. Each consumes input, and the recursive reference that {@link #fix}
 * provides is a {@link Box}, which is accepted only after input has been consumed. Left recursion
 * therefore does not compile, and a guarded parser terminates under every handler.
 *
 * @param <I> the type of the input
 * @param <A> the type of the value
 */
public final class Guarded<I, A extends @Nullable Object> {
  private final Parser<I, A> parser;

  private Guarded(Parser<I, A> parser) {
    this.parser = parser;
  }

  /**
   * Converts {@code parser}, which may use spacing, state or a pattern, and may contain guarded
   * parsers whose {@link #fix} has not returned yet. Its other rules must be defined.
   *
   * @throws GrammarException if {@code parser} may match the empty input, or has left recursion, a
   *     {@link Parser#flatMap} or a rule family that is too large to expand
   */
  public static <I, A extends @Nullable Object> Guarded<I, A> of(Parser<I, A> parser) {
    GuardednessCheck.requireGuarded(parser.getNode());
    return new Guarded<>(parser);
  }

  /** Always fails. */
  public static <I, A extends @Nullable Object> Guarded<I, A> fail() {
    return new Guarded<>(Parsers.fail());
  }

  /** Matches one code point in {@code set}. */
  public static Guarded<String, Integer> oneOf(CharSet set) {
    return new Guarded<>(Parsers.oneOf(set));
  }

  /** Matches {@code text}, which must not be empty. */
  public static Guarded<String, String> string(String text) {
    if (text.isEmpty()) {
      throw new GrammarException(
          "a guarded parser must consume, so it cannot read \"\". Use andMaybe for a part that may be absent.");
    }
    return new Guarded<>(Parsers.string(text));
  }

  /** Matches one token that satisfies {@code test}; an error reports {@code expected}. */
  public static <T> Guarded<List<T>, T> satisfy(Predicate<? super T> test, String expected) {
    return new Guarded<>(Parsers.satisfy(test, expected));
  }

  /** Boxes an already defined {@code parser}, for a parameter of type {@link Box}. */
  public static <I, A extends @Nullable Object> Box<Guarded<I, A>> box(Guarded<I, A> parser) {
    return Box.of(parser);
  }

  /**
   * Returns the fixed point of {@code definition}, which receives a box of its own result. For
   * mutual recursion, return a record of parsers and select from the box with {@link Box#map}. For
   * a parser with a parameter, return a function.
   */
  public static <T> T fix(String name, Function<Box<T>, T> definition) {
    return Box.computeFixedPoint(name, definition);
  }

  /** Returns the underlying {@link Parser}, to run it or to combine it further. */
  public Parser<I, A> parser() {
    return parser;
  }

  /** Applies {@code function} to the value. */
  public <B extends @Nullable Object> Guarded<I, B> map(Function<? super A, ? extends B> function) {
    return new Guarded<>(parser.map(function));
  }

  /** Replaces the value with a constant. */
  public <B extends @Nullable Object> Guarded<I, B> as(B value) {
    return new Guarded<>(parser.as(value));
  }

  /**
   * Keeps the results for which {@code check} returns a value; an error reports {@code expected}.
   */
  public <B> Guarded<I, B> guardM(Function<? super A, Optional<B>> check, String expected) {
    return new Guarded<>(
        parser.map(check).filter(Optional::isPresent, expected).map(Optional::orElseThrow));
  }

  /** Reports {@code expected} in errors instead of the symbols expected at this parser's start. */
  public Guarded<I, A> label(String expected) {
    return new Guarded<>(parser.label(expected));
  }

  /** Repeats this parser possessively, one or more times; the value is the consumed input. */
  public Guarded<I, I> longestRun() {
    return new Guarded<>(parser.longestRun());
  }

  /** Repeats this parser one or more times. */
  public Guarded<I, List<A>> some() {
    return new Guarded<>(parser.some());
  }

  /** Symmetric choice. Neither side is guarded, so neither can be a box. */
  public Guarded<I, A> or(Guarded<I, ? extends A> other) {
    return new Guarded<>(parser.or(other.parser));
  }

  /** Parses this and then {@code next}, and applies {@code combine} to their values. */
  public <B extends @Nullable Object, R extends @Nullable Object> Guarded<I, R> and(
      Box<Guarded<I, B>> next, BiFunction<? super A, ? super B, ? extends R> combine) {
    return new Guarded<>(sequence(parser, unboxParser(next), combine));
  }

  /** Like {@link #and}, but {@code next} is optional. */
  public <B, R extends @Nullable Object> Guarded<I, R> andMaybe(
      Box<Guarded<I, B>> next, BiFunction<? super A, Optional<B>, ? extends R> combine) {
    return new Guarded<>(sequence(parser, unboxParser(next).optional(), combine));
  }

  /** Like {@link #and}, but this parser is optional, so {@code next} is unguarded and not a box. */
  public <B extends @Nullable Object, R extends @Nullable Object> Guarded<I, R> maybeAnd(
      Guarded<I, B> next, BiFunction<Optional<A>, ? super B, ? extends R> combine) {
    return new Guarded<>(sequence(parser.optional(), next.parser, combine));
  }

  /** Parses this and then {@code next}, and keeps the value of {@code next}. */
  public <B extends @Nullable Object> Guarded<I, B> then(Box<Guarded<I, B>> next) {
    return new Guarded<>(parser.then(unboxParser(next)));
  }

  /** Parses this and then {@code next}, and keeps the value of this. */
  public <B extends @Nullable Object> Guarded<I, A> followedBy(Box<Guarded<I, B>> next) {
    return new Guarded<>(parser.followedBy(unboxParser(next)));
  }

  /** Monadic bind: continues with the parser that {@code next} returns for the value. */
  public <B extends @Nullable Object> Guarded<I, B> flatMap(
      Function<? super A, Box<Guarded<I, B>>> next) {
    return bindGuarded(value -> unboxParser(next.apply(value)));
  }

  /** Like {@link #flatMap}, but the selected parser is optional, and both values are combined. */
  public <B, R extends @Nullable Object> Guarded<I, R> flatMapMaybe(
      Function<? super A, Box<Guarded<I, B>>> next,
      BiFunction<? super A, Optional<B>, ? extends R> combine) {
    return bindGuarded(a -> unboxParser(next.apply(a)).optional().map(b -> combine.apply(a, b)));
  }

  private <B extends @Nullable Object> Guarded<I, B> bindGuarded(Function<A, Parser<I, B>> next) {
    var continuation = new GuardedContinuation(value -> next.apply(uncheckedCast(value)).getNode());
    return new Guarded<>(new Parser<>(new Node.Bind(parser.getNode(), continuation)));
  }

  /**
   * Parses this and then {@code step} zero or more times, applying each to the accumulated value.
   */
  public Guarded<I, A> iterate(Box<Guarded<I, UnaryOperator<A>>> step) {
    return new Guarded<>(Operators.over(parser).postfix(0, unboxParser(step)).build());
  }

  /**
   * A left-associative chain that starts with this parser; {@code argument} may have another type.
   */
  public <B extends @Nullable Object> Guarded<I, A> hchainl(
      Box<Guarded<I, BiFunction<A, B, A>>> operator, Box<Guarded<I, B>> argument) {
    return iterate(operator.map(op -> op.and(argument, (f, b) -> a -> f.apply(a, b))));
  }

  /** A left-associative chain of this parser, separated by {@code operator}. */
  public Guarded<I, A> chainl1(Box<Guarded<I, BinaryOperator<A>>> operator) {
    return new Guarded<>(Operators.over(parser).left(0, unboxParser(operator)).build());
  }
}
