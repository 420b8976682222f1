package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Expectations;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Primitive parsers, sequences, choices and rules. Intended for static import. */
public final class Parsers {
  private static final Parser<String, Integer> ANY_CHAR =
      oneOf(CharSet.ALL).label(Expectations.ANY_CHARACTER);

  private Parsers() {}

  /** Consumes no input and yields {@code value}. */
  public static <I, A extends @Nullable Object> Parser<I, A> succeed(A value) {
    return new Parser<>(new Node.Succeed(value));
  }

  /** Always fails. */
  public static <I, A extends @Nullable Object> Parser<I, A> fail() {
    return new Parser<>(Node.FAIL);
  }

  /** Always fails; an error at this offset reports {@code expected}. */
  public static <I, A extends @Nullable Object> Parser<I, A> fail(String expected) {
    return new Parser<>(CompositeNodes.buildFailure(expected));
  }

  /** Matches the end of the input. */
  public static <I> Parser<I, @Nullable Void> end() {
    return new Parser<>(Node.END);
  }

  /** Matches {@code text}, which is also the value. */
  public static Parser<String, String> string(String text) {
    return new Parser<>(new Node.Literal(text));
  }

  /**
   * Matches {@code text} as {@link String#equalsIgnoreCase} does. The value is {@code text}; {@link
   * Parser#source} returns the matched input.
   */
  public static Parser<String, String> stringIgnoringCase(String text) {
    return new Parser<>(Node.Literal.buildCharSequence(text, SimpleCaseFolding::getCaseVariants));
  }

  /**
   * Matches one code point in {@code set}, which is the value. {@link CharSet#matching} creates a
   * set from a predicate.
   */
  public static Parser<String, Integer> oneOf(CharSet set) {
    return new Parser<>(new Node.Chars(set));
  }

  /** Matches one code point that occurs in {@code codePoints}. */
  public static Parser<String, Integer> oneOf(String codePoints) {
    return oneOf(CharSet.anyOf(codePoints));
  }

  /** Matches one code point that does not occur in {@code codePoints}. */
  public static Parser<String, Integer> noneOf(String codePoints) {
    return oneOf(CharSet.anyOf(codePoints).complement());
  }

  /** Matches one code point from {@code first} to {@code last}, inclusive. */
  public static Parser<String, Integer> range(int first, int last) {
    return oneOf(CharSet.range(first, last));
  }

  /** Matches any one code point. */
  public static Parser<String, Integer> anyChar() {
    return ANY_CHAR;
  }

  /** Matches one token that satisfies {@code test}; an error reports {@code expected}. */
  public static <T> Parser<List<T>, T> satisfy(Predicate<? super T> test, String expected) {
    return new Parser<>(new Node.Satisfy(uncheckedCast(test), expected));
  }

  /** Matches one token that equals {@code token}. The value is the input token. */
  public static <T> Parser<List<T>, T> literal(T token) {
    String expected = Quoting.quoteLiteral(token.toString());
    return new Parser<>(
        TokenKey.isOwnKey(token)
            ? TokenKey.SELF.buildKeyTest(token, expected, () -> token)
            : new Node.Satisfy(token::equals, expected, () -> token));
  }

  /** Matches any one token. */
  public static <T> Parser<List<T>, T> anyToken() {
    return new Parser<>(Node.ANY);
  }

  /**
   * Positive lookahead: succeeds without consuming if {@code parser} matches. An error lists it
   * only if it has a {@link Parser#label}.
   */
  public static <I> Parser<I, @Nullable Void> lookahead(Parser<I, ?> parser) {
    return not(not(parser));
  }

  /** Negative lookahead: succeeds without consuming if {@code parser} does not match. */
  public static <I> Parser<I, @Nullable Void> not(Parser<I, ?> parser) {
    return new Parser<>(CompositeNodes.buildNegation(parser.getNode()));
  }

  /** Symmetric choice: yields every result of every alternative. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <I, A extends @Nullable Object> Parser<I, A> choice(
      Parser<I, ? extends A>... alternatives) {
    return choice(List.of(alternatives));
  }

  /** Symmetric choice among the alternatives of a list. */
  public static <I, A extends @Nullable Object> Parser<I, A> choice(
      List<? extends Parser<I, ? extends A>> alternatives) {
    List<Node> nodes = toNodes(alternatives);
    return new Parser<>(nodes.size() == 1 ? nodes.get(0) : new Node.Choice(nodes));
  }

  /** Ordered choice: yields the results of the first alternative that matches. */
  @SafeVarargs
  public static <I, A extends @Nullable Object> Parser<I, A> firstOf(
      Parser<I, ? extends A>... alternatives) {
    Node rest = Node.FAIL;
    for (int i = alternatives.length - 1; i >= 0; i--) {
      Node first = alternatives[i].getNode();
      rest = i == alternatives.length - 1 ? first : new Node.Ordered(first, rest);
    }
    return new Parser<>(rest);
  }

  /** Runs {@code parts} in sequence, and returns the list of their values. */
  public static <I, A extends @Nullable Object> Parser<I, List<A>> sequence(
      List<? extends Parser<I, ? extends A>> parts) {
    return buildSequence(toNodes(parts), Arrays::asList);
  }

  /** Runs two parsers in sequence and applies {@code combine} to their values. */
  public static <
          I, A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
      Parser<I, R> sequence(
          Parser<I, A> a, Parser<I, B> b, BiFunction<? super A, ? super B, ? extends R> combine) {
    return buildSequence(
        List.of(a.getNode(), b.getNode()),
        v -> combine.apply(uncheckedCast(v[0]), uncheckedCast(v[1])));
  }

  /** Runs three parsers in sequence and applies {@code combine} to their values. */
  public static <
          I,
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          R extends @Nullable Object>
      Parser<I, R> sequence(
          Parser<I, A> a,
          Parser<I, B> b,
          Parser<I, C> c,
          Combiner.Of3<? super A, ? super B, ? super C, ? extends R> combine) {
    return buildSequence(
        List.of(a.getNode(), b.getNode(), c.getNode()),
        v -> combine.apply(uncheckedCast(v[0]), uncheckedCast(v[1]), uncheckedCast(v[2])));
  }

  /** Runs four parsers in sequence and applies {@code combine} to their values. */
  public static <
          I,
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          R extends @Nullable Object>
      Parser<I, R> sequence(
          Parser<I, A> a,
          Parser<I, B> b,
          Parser<I, C> c,
          Parser<I, D> d,
          Combiner.Of4<? super A, ? super B, ? super C, ? super D, ? extends R> combine) {
    return buildSequence(
        List.of(a.getNode(), b.getNode(), c.getNode(), d.getNode()),
        v ->
            combine.apply(
                uncheckedCast(v[0]),
                uncheckedCast(v[1]),
                uncheckedCast(v[2]),
                uncheckedCast(v[3])));
  }

  /** Runs five parsers in sequence and applies {@code combine} to their values. */
  public static <
          I,
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          E extends @Nullable Object,
          R extends @Nullable Object>
      Parser<I, R> sequence(
          Parser<I, A> a,
          Parser<I, B> b,
          Parser<I, C> c,
          Parser<I, D> d,
          Parser<I, E> e,
          Combiner.Of5<? super A, ? super B, ? super C, ? super D, ? super E, ? extends R>
              combine) {
    return buildSequence(
        List.of(a.getNode(), b.getNode(), c.getNode(), d.getNode(), e.getNode()),
        v ->
            combine.apply(
                uncheckedCast(v[0]),
                uncheckedCast(v[1]),
                uncheckedCast(v[2]),
                uncheckedCast(v[3]),
                uncheckedCast(v[4])));
  }

  /** Runs six parsers in sequence and applies {@code combine} to their values. */
  public static <
          I,
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          E extends @Nullable Object,
          F extends @Nullable Object,
          R extends @Nullable Object>
      Parser<I, R> sequence(
          Parser<I, A> a,
          Parser<I, B> b,
          Parser<I, C> c,
          Parser<I, D> d,
          Parser<I, E> e,
          Parser<I, F> f,
          Combiner.Of6<
                  ? super A, ? super B, ? super C, ? super D, ? super E, ? super F, ? extends R>
              combine) {
    return buildSequence(
        List.of(a.getNode(), b.getNode(), c.getNode(), d.getNode(), e.getNode(), f.getNode()),
        v ->
            combine.apply(
                uncheckedCast(v[0]),
                uncheckedCast(v[1]),
                uncheckedCast(v[2]),
                uncheckedCast(v[3]),
                uncheckedCast(v[4]),
                uncheckedCast(v[5])));
  }

  /** Consumes the next {@code count} symbols: code points, bytes or tokens. They are the value. */
  public static <I> Parser<I, I> take(int count) {
    return new Parser<>(CompositeNodes.buildTake(count));
  }

  /**
   * Parses {@code count} and then consumes that many symbols, which are the value. A count that is
   * negative, or exceeds the remaining input, rejects the input.
   */
  public static <I> Parser<I, I> take(Parser<I, ? extends Number> count) {
    return new Parser<>(DependentNodes.buildTake(count.getNode()));
  }

  /**
   * Parses {@code count} and then {@code item} that many times. A negative count rejects the input.
   */
  public static <I, A extends @Nullable Object> Parser<I, List<A>> repeat(
      Parser<I, ? extends Number> count, Parser<I, A> item) {
    return new Parser<>(DependentNodes.buildRepeat(count.getNode(), item.getNode()));
  }

  /**
   * Parses {@code text}, then {@code inside}, then the value of {@code text} again, and combines
   * the two values. For an XML element, {@code text} is the name, and {@code inside} extends from
   * there to the slash of the end tag. If the content is plain text, use {@link #enclosed}.
   */
  public static <A extends @Nullable Object, R extends @Nullable Object>
      Parser<String, R> sameTextAround(
          Parser<String, String> text,
          Parser<String, A> inside,
          BiFunction<? super String, ? super A, ? extends R> combine) {
    return new Parser<>(
        DependentNodes.buildSameTextAround(
            text.getNode(), inside.getNode(), uncheckedCast(combine)));
  }

  /**
   * Consumes input up to and including the first occurrence of {@code closeDelimiter}. The value is
   * the text before the delimiter.
   *
   * @throws GrammarException if {@code closeDelimiter} is empty
   */
  public static Parser<String, String> upTo(String closeDelimiter) {
    if (closeDelimiter.isEmpty()) {
      throw new GrammarException("closeDelimiter must not be empty");
    }
    return new Parser<>(CompositeNodes.buildUpTo(closeDelimiter));
  }

  /**
   * Parses {@code openDelimiter}, and then {@link #upTo} the text that {@code closeDelimiter}
   * computes from its value, as in a here-document or a Lua long bracket. The value is the text
   * between the delimiters.
   */
  public static <A extends @Nullable Object> Parser<String, String> enclosed(
      Parser<String, A> openDelimiter, Function<? super A, String> closeDelimiter) {
    return new Parser<>(
        DependentNodes.buildEnclosed(openDelimiter.getNode(), uncheckedCast(closeDelimiter)));
  }

  /**
   * Parses {@code key}, and continues with its entry in {@code cases}. Any other key is rejected.
   */
  public static <I, K, A extends @Nullable Object> Parser<I, A> select(
      Parser<I, K> key, Map<K, ? extends Parser<I, ? extends A>> cases) {
    return new Parser<>(DependentNodes.buildSelect(key.getNode(), cases, null));
  }

  /** Like {@link #select(Parser, Map)}, but runs {@code otherwise} for a key that has no case. */
  public static <I, K, A extends @Nullable Object> Parser<I, A> select(
      Parser<I, K> key,
      Map<K, ? extends Parser<I, ? extends A>> cases,
      Parser<I, ? extends A> otherwise) {
    return new Parser<>(DependentNodes.buildSelect(key.getNode(), cases, otherwise.getNode()));
  }

  /**
   * Declares a rule, which may be referenced immediately and {@linkplain Rule#define defined}
   * later.
   */
  public static <I, A extends @Nullable Object> Rule<I, A> rule(String name) {
    return new Rule<>(name, new AtomicReference<>());
  }

  /**
   * Returns a recursive rule: {@code definition} receives the rule itself. It may be
   * left-recursive.
   */
  public static <I, A extends @Nullable Object> Parser<I, A> rule(
      String name, Function<Parser<I, A>, Parser<I, A>> definition) {
    Rule<I, A> rule = rule(name);
    rule.define(definition.apply(rule));
    return rule;
  }

  /**
   * Returns a family of rules, one for each key; it may be infinite. {@code definition} receives
   * the family and a key when that member is first needed. The family caches its members; one that
   * is evicted and unreachable is defined again on its next use.
   */
  public static <K, I, A extends @Nullable Object> Function<K, Parser<I, A>> family(
      String name, BiFunction<Function<K, Parser<I, A>>, K, Parser<I, A>> definition) {
    return new RuleFamily<>(name, definition);
  }

  private static <I, R extends @Nullable Object> Parser<I, R> buildSequence(
      List<Node> parts, Function<@Nullable Object[], @Nullable Object> combine) {
    return new Parser<>(new Node.Sequence(parts, combine));
  }

  private static List<Node> toNodes(List<? extends Parser<?, ?>> parsers) {
    Node[] nodes = new Node[parsers.size()];
    int count = 0;
    for (Parser<?, ?> parser : parsers) {
      nodes[count++] = parser.getNode();
    }
    return List.of(nodes);
  }
}
