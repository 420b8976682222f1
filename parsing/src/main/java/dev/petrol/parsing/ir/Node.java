package dev.petrol.parsing.ir;

import dev.petrol.effects.Handler;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Operation;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The structure of a parser, with its types erased. Every handler and analysis reads this.
 *
 * <p>Nodes form a graph of any depth, whose cycles all pass through a {@link Nonterminal}. A node
 * is equal only to itself.
 */
// A subclass is only ever initialised through Node.
@SuppressWarnings("ClassInitializationDeadlock")
public abstract sealed class Node extends CodeCache {
  /** Always fails. */
  public static final Node FAIL = new Choice(List.of());

  /** Any one symbol, of text or of tokens. */
  public static final Node ANY = new Satisfy(symbol -> true, "any symbol");

  /** The end of the input. */
  public static final Node END = new Not(ANY);

  private Node() {}

  /** Returns the direct children, in order. For a bind that is only its left operand. */
  public abstract List<Node> getChildren();

  /** Calls the visitor's method for this kind of node. */
  public abstract <R extends @Nullable Object> R accept(NodeVisitor<R> visitor);

  /** A node that matches one symbol, which is its value. */
  public abstract static sealed class Terminal extends Node {
    /** Returns whether this node matches {@code symbol}. */
    public abstract boolean test(Object symbol);

    /** Applies the function for this kind of terminal. */
    public abstract <R> R fold(Function<Chars, R> chars, Function<Satisfy, R> satisfy);

    @Override
    public final List<Node> getChildren() {
      return List.of();
    }
  }

  /** A node with one child. */
  public abstract static sealed class Unary extends Node {
    private final Node body;

    private Unary(Node body) {
      this.body = body;
    }

    public Node getBody() {
      return body;
    }

    @Override
    public final List<Node> getChildren() {
      return List.of(getBody());
    }
  }

  /** A node that has exactly the matches of its child, with the same multiplicity. */
  public abstract static sealed class Transparent extends Unary {
    private Transparent(Node body) {
      super(body);
    }
  }

  /** A node whose child is created lazily, on first use. */
  public abstract static sealed class Deferred extends Transparent {
    private volatile @Nullable Node cachedBody;

    private Deferred() {
      super(FAIL);
    }

    abstract Node createBody();

    @Override
    public final Node getBody() {
      Node cached = cachedBody;
      return cached != null ? cached : publishBody(createBody());
    }

    // Racing threads may each create a body; all must use the same instance.
    private synchronized Node publishBody(Node body) {
      Node cached = cachedBody;
      if (cached == null) {
        cached = body;
        cachedBody = body;
      }
      return cached;
    }
  }

  /** Succeeds without consuming input. */
  public static final class Succeed extends Node {
    private final @Nullable Object value;

    public Succeed(@Nullable Object value) {
      this.value = value;
    }

    public @Nullable Object getValue() {
      return value;
    }

    @Override
    public List<Node> getChildren() {
      return List.of();
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitSucceed(this);
    }
  }

  /** One code point of a set, or one byte. */
  public static final class Chars extends Terminal {
    private final CharSet set;

    public Chars(CharSet set) {
      this.set = set;
    }

    public CharSet getCharSet() {
      return set;
    }

    @Override
    public boolean test(Object symbol) {
      return symbol instanceof Integer codePoint && set.contains(codePoint);
    }

    @Override
    public <R> R fold(Function<Chars, R> chars, Function<Satisfy, R> satisfy) {
      return chars.apply(this);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitChars(this);
    }
  }

  /**
   * One symbol that satisfies a predicate, which a handler may call on any symbol. A {@link HasKey}
   * predicate is decided by table look-up instead.
   */
  public static final class Satisfy extends Terminal {
    private final Predicate<Object> predicate;
    private final String expected;
    private final Supplier<@Nullable Object> example;

    public Satisfy(Predicate<Object> predicate, String expected) {
      this(predicate, expected, () -> null);
    }

    /**
     * Creates a terminal whose {@code example} supplies a matching token, for a repair to insert.
     */
    public Satisfy(
        Predicate<Object> predicate, String expected, Supplier<@Nullable Object> example) {
      this.predicate = predicate;
      this.expected = expected;
      this.example = example;
    }

    public @Nullable Object getExample() {
      return example.get();
    }

    public Predicate<Object> getPredicate() {
      return predicate;
    }

    public String getExpected() {
      return expected;
    }

    @Override
    public boolean test(Object symbol) {
      return predicate.test(symbol);
    }

    @Override
    public <R> R fold(Function<Chars, R> chars, Function<Satisfy, R> satisfy) {
      return satisfy.apply(this);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitSatisfy(this);
    }
  }

  /**
   * The children in sequence; {@code combine} computes the value from a new array of their values.
   */
  public static final class Sequence extends Node {
    private final List<Node> children;
    private final Function<@Nullable Object[], @Nullable Object> combine;

    public Sequence(List<Node> children, Function<@Nullable Object[], @Nullable Object> combine) {
      this.children = children;
      this.combine = combine;
    }

    @Override
    public List<Node> getChildren() {
      return children;
    }

    public Function<@Nullable Object[], @Nullable Object> getCombiner() {
      return combine;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitSequence(this);
    }
  }

  /**
   * The children in sequence. The value is that of the child at {@code valueIndex}, so the other
   * values need not be computed.
   */
  public static final class Pick extends Node {
    private final List<Node> children;
    private final int valueIndex;

    public Pick(List<Node> children, int valueIndex) {
      this.children = children;
      this.valueIndex = valueIndex;
    }

    @Override
    public List<Node> getChildren() {
      return children;
    }

    public int getValueIndex() {
      return valueIndex;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitPick(this);
    }
  }

  /** Every result of every child. */
  public static final class Choice extends Node {
    private final List<Node> children;

    public Choice(List<Node> children) {
      this.children = children;
    }

    @Override
    public List<Node> getChildren() {
      return children;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitChoice(this);
    }
  }

  /** The results of {@code first}; or, where it has none at all, those of {@code second}. */
  public static final class Ordered extends Node {
    private final Node first;
    private final Node second;

    public Ordered(Node first, Node second) {
      this.first = first;
      this.second = second;
    }

    public Node getFirst() {
      return first;
    }

    public Node getSecond() {
      return second;
    }

    @Override
    public List<Node> getChildren() {
      return List.of(first, second);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitOrdered(this);
    }
  }

  /**
   * From {@code min} to {@code max} iterations, longest first. Those after the first {@code min}
   * must consume. The first iteration is {@code first} and each later one is {@code next}, which is
   * the same node unless it starts with a separator.
   */
  public static final class Repeat extends Node {
    /** The {@code max} of a repetition without an upper bound. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    private final Node first;
    private final Node next;
    private final int min;
    private final int max;
    private final Collector<Object, Object, Object> collector;

    public Repeat(
        Node first, Node next, int min, int max, Collector<Object, Object, Object> collector) {
      this.first = first;
      this.next = next;
      this.min = min;
      this.max = max;
      this.collector = collector;
    }

    public Node getFirst() {
      return first;
    }

    public Node getNext() {
      return next;
    }

    public int getMin() {
      return min;
    }

    public int getMax() {
      return max;
    }

    public Collector<Object, Object, Object> getCollector() {
      return collector;
    }

    /** Returns the node of an iteration, counted from 0. */
    public Node getIteration(int index) {
      return index == 0 ? first : next;
    }

    @Override
    public List<Node> getChildren() {
      return max == 0 ? List.of() : max == 1 ? List.of(first) : List.of(first, next);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitRepeat(this);
    }
  }

  /** The child, with a function applied to its value. */
  public static final class Mapped extends Transparent {
    private final Function<@Nullable Object, @Nullable Object> function;

    public Mapped(Node body, Function<@Nullable Object, @Nullable Object> function) {
      super(body);
      this.function = function;
    }

    public Function<@Nullable Object, @Nullable Object> getFunction() {
      return function;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitMapped(this);
    }
  }

  /** The child, with a function applied to its value and its span. */
  public static final class Spanned extends Transparent {
    private final SpanFunction function;

    public Spanned(Node body, SpanFunction function) {
      super(body);
      this.function = function;
    }

    public SpanFunction getFunction() {
      return function;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitSpanned(this);
    }
  }

  /** Computes a new value from a value and the input range that it was parsed from. */
  @FunctionalInterface
  public interface SpanFunction {
    /** Returns the new value. */
    @Nullable Object apply(@Nullable Object value, Input<?> input, int start, int end);
  }

  /** The child. The value is the consumed input, so the child's own value need not be computed. */
  public static final class Slice extends Transparent {

    public Slice(Node body) {
      super(body);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitSlice(this);
    }
  }

  /**
   * The child. The symbols expected at its start are reported as {@code label}, or omitted if that
   * is empty. Of nested labels that start at the same offset, the outermost applies.
   */
  public static final class Label extends Transparent {
    private final String label;
    private final @Nullable String literal;

    public Label(Node body, String label) {
      this(body, label, null);
    }

    /**
     * Creates a label. If {@code literal} is not null, a failure in {@code body} is reported at its
     * start.
     */
    public Label(Node body, String label, @Nullable String literal) {
      super(body);
      this.label = label;
      this.literal = literal;
    }

    public @Nullable String getLiteral() {
      return literal;
    }

    public String getLabel() {
      return label;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitLabel(this);
    }
  }

  /** The child. Under the committed handler its failure is an error that no choice catches. */
  public static final class NoFail extends Transparent {

    public NoFail(Node body) {
      super(body);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitNoFail(this);
    }
  }

  /**
   * The child. In the second run over a rejected input, {@code fallback} may replace it, which
   * records an error.
   */
  public static final class Recover extends Transparent {
    private final Node fallback;

    public Recover(Node body, Node fallback) {
      super(body);
      this.fallback = fallback;
    }

    public Node getFallback() {
      return fallback;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitRecover(this);
    }
  }

  /**
   * The child, as a low-priority alternative of a rule. If another alternative matches the same
   * span, the tabled handler prefers that one.
   */
  public static final class Avoid extends Transparent {

    public Avoid(Node body) {
      super(body);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitAvoid(this);
    }
  }

  /**
   * The results of the child whose value satisfies {@code predicate}; an error reports {@code
   * expected}.
   */
  public static final class Filter extends Unary {
    private final Predicate<@Nullable Object> predicate;
    private final String expected;

    public Filter(Node body, Predicate<@Nullable Object> predicate, String expected) {
      super(body);
      this.predicate = predicate;
      this.expected = expected;
    }

    public Predicate<@Nullable Object> getPredicate() {
      return predicate;
    }

    public String getExpected() {
      return expected;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitFilter(this);
    }
  }

  /**
   * Monadic bind: the child, and then the node that the child's value selects.
   *
   * <p>The selected node is opaque to analyses, unless the bind has an <i>outline</i>. That is a
   * node which over-approximates all selectable nodes: it can begin as each of them can, consumes
   * all that they consume, and calls every rule that they call, no later than they do. An outline
   * is never run.
   */
  public static final class Bind extends Unary {
    private final Function<@Nullable Object, Node> continuation;
    private final @Nullable Node outline;

    public Bind(Node body, Function<@Nullable Object, Node> continuation) {
      this(body, continuation, null);
    }

    public Bind(Node body, Function<@Nullable Object, Node> continuation, @Nullable Node outline) {
      super(body);
      this.continuation = continuation;
      this.outline = outline;
    }

    public Function<@Nullable Object, Node> getContinuation() {
      return continuation;
    }

    public @Nullable Node getOutline() {
      return outline;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitBind(this);
    }
  }

  /** The results of the child that consume. */
  public static final class NonEmpty extends Unary {

    public NonEmpty(Node body) {
      super(body);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitNonEmpty(this);
    }
  }

  /**
   * Negative lookahead: consumes no input, and has the single result null if the child has none.
   * The child's changes to handler states are undone, and an abort out of the child counts as a
   * result.
   */
  public static final class Not extends Unary {

    public Not(Node body) {
      super(body);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitNot(this);
    }
  }

  /**
   * The child, and then an operation that is computed from its value. The node's value combines the
   * child's with the answer. If the handler aborts instead, its {@link Handle} ends at this offset.
   */
  public static final class Perform extends Unary {
    private final EffectKey effect;
    private final Function<@Nullable Object, Operation<Object, @Nullable Object>> operation;
    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> result;

    public Perform(
        Node body,
        EffectKey effect,
        Function<@Nullable Object, Operation<Object, @Nullable Object>> operation,
        BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> result) {
      super(body);
      this.effect = effect;
      this.operation = operation;
      this.result = result;
    }

    public EffectKey getEffect() {
      return effect;
    }

    public Function<@Nullable Object, Operation<Object, @Nullable Object>> getOperation() {
      return operation;
    }

    public BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> getResultCombiner() {
      return result;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitPerform(this);
    }
  }

  /**
   * The child under a handler, whose result is the value. On entry, {@code setupOperation} is
   * performed under the next enclosing handler, and {@code initializer} computes the initial state
   * from its answer. If {@code setupOperation} is null, {@code initializer} receives null.
   */
  public static final class Handle extends Unary {
    private final EffectKey effect;
    private final Handler<Object, Nil, @Nullable Object, @Nullable Object, @Nullable Object>
        handler;
    private final @Nullable Operation<Object, @Nullable Object> setupOperation;
    private final Function<@Nullable Object, @Nullable Object> initializer;

    public Handle(
        Node body,
        EffectKey effect,
        Handler<Object, Nil, @Nullable Object, @Nullable Object, @Nullable Object> handler,
        @Nullable Operation<Object, @Nullable Object> setupOperation,
        Function<@Nullable Object, @Nullable Object> initializer) {
      super(body);
      this.effect = effect;
      this.handler = handler;
      this.setupOperation = setupOperation;
      this.initializer = initializer;
    }

    public EffectKey getEffect() {
      return effect;
    }

    public Handler<Object, Nil, @Nullable Object, @Nullable Object, @Nullable Object> getHandler() {
      return handler;
    }

    public @Nullable Operation<Object, @Nullable Object> getSetupOperation() {
      return setupOperation;
    }

    public Function<@Nullable Object, @Nullable Object> getInitializer() {
      return initializer;
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitHandle(this);
    }
  }

  /**
   * A fixed text, which is also its value. Its child matches one code point at a time, and is
   * created lazily: a literal that a bind selects is usually compared with the input directly.
   */
  public static final class Literal extends Deferred {
    private final String text;

    public Literal(String text) {
      this.text = text;
    }

    /**
     * Returns the node that matches, for each code point of {@code text}, one code point of the set
     * that {@code toCharSet} returns.
     */
    public static Node buildCharSequence(String text, IntFunction<CharSet> toCharSet) {
      List<Node> parts = new ArrayList<>();
      for (int index = 0; index < text.length(); index = text.offsetByCodePoints(index, 1)) {
        parts.add(new Chars(toCharSet.apply(text.codePointAt(index))));
      }
      boolean needsLabel = parts.size() > 1;
      parts.add(new Succeed(text));
      Node sequence = new Pick(List.copyOf(parts), parts.size() - 1);
      return needsLabel ? new Label(sequence, TextWords.describeText(text), text) : sequence;
    }

    public String getText() {
      return text;
    }

    @Override
    Node createBody() {
      return buildCharSequence(text, CharSet::of);
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitLiteral(this);
    }
  }

  /** A rule: a named node that may refer to itself. */
  public static final class Nonterminal extends Deferred {
    private final String name;
    private final boolean isFamilyMember;
    private final boolean isGuarded;
    private final Supplier<Node> definition;

    /**
     * Creates a rule. A family may be infinite, so analyses expand only some of its members. {@code
     * definition} throws a {@code GrammarException} if the rule was never defined.
     */
    public Nonterminal(String name, boolean isFamilyMember, Supplier<Node> definition) {
      this(name, isFamilyMember, false, definition);
    }

    /**
     * Creates a rule. If {@code isGuarded}, its body is a guarded parser, which terminates by
     * construction, and it is called only after input has been consumed.
     */
    public Nonterminal(
        String name, boolean isFamilyMember, boolean isGuarded, Supplier<Node> definition) {
      this.name = name;
      this.isGuarded = isGuarded;
      this.isFamilyMember = isFamilyMember;
      this.definition = definition;
    }

    public String getName() {
      return name;
    }

    public boolean isFamilyMember() {
      return isFamilyMember;
    }

    public boolean isGuarded() {
      return isGuarded;
    }

    @Override
    Node createBody() {
      return definition.get();
    }

    @Override
    public <R extends @Nullable Object> R accept(NodeVisitor<R> visitor) {
      return visitor.visitNonterminal(this);
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
