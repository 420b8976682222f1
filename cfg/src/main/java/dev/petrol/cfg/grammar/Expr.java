package dev.petrol.cfg.grammar;

import dev.petrol.cfg.support.Traversal;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side of a rule, or a subexpression of it. Expressions are immutable, and equality
 * is structural and ignores source positions. No method is recursive, so any nesting depth is
 * stack-safe.
 */
public abstract sealed class Expr {
  /** Matches the empty string. */
  public static final Expr EMPTY = new Sequence(List.of(), null);

  /** Matches nothing. */
  public static final Expr FAIL = new Choice(List.of(), null);

  private final List<Expr> children;
  private final @Nullable Span span;

  private Expr(List<Expr> children, @Nullable Span span) {
    this.children = List.copyOf(children);
    this.span = span;
  }

  /** Returns the expression that matches exactly {@code text}. */
  public static Expr literal(String text) {
    return text.isEmpty() ? EMPTY : new Literal(text, false, false, null);
  }

  /** Returns the expression that matches {@code text}, ignoring the case of ASCII letters. */
  public static Expr literalIgnoringCase(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < 0x80 && Character.isLetter(text.charAt(i))) {
        return new Literal(text, true, false, null);
      }
    }
    return literal(text);
  }

  /** Returns the expression that matches one code point of {@code set}. */
  public static Chars chars(CharSet set) {
    return new Chars(set, false, null);
  }

  /**
   * Returns the expression that matches the empty string and inserts {@code text} into the output.
   */
  public static Insertion insertion(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("text must not be empty");
    }
    return new Insertion(text, null);
  }

  /** Returns a reference to the rule named {@code rule}. */
  public static Reference reference(String rule) {
    return new Reference(rule, null, null, null);
  }

  /** Returns the concatenation of {@code items}. A single item is returned unchanged. */
  public static Expr sequence(List<? extends Expr> items) {
    return items.size() == 1 ? items.get(0) : new Sequence(List.copyOf(items), null);
  }

  /** Returns the concatenation of {@code items}. A single item is returned unchanged. */
  public static Expr sequence(Expr... items) {
    return sequence(List.of(items));
  }

  /** Returns the choice of {@code alternatives}. A single alternative is returned unchanged. */
  public static Expr choice(List<? extends Expr> alternatives) {
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Choice(List.copyOf(alternatives), null);
  }

  /** Returns the choice of {@code alternatives}. A single alternative is returned unchanged. */
  public static Expr choice(Expr... alternatives) {
    return choice(List.of(alternatives));
  }

  /**
   * Returns {@code min} to {@code max} iterations of {@code body}; {@code max} may be {@link
   * Repeat#UNBOUNDED}.
   */
  public static Repeat repeat(Expr body, int min, int max) {
    if (min < 0 || min > max) {
      throw new IllegalArgumentException(
          "min must be between 0 and max: min=" + min + ", max=" + max);
    }
    return new Repeat(List.of(body), min, max, null);
  }

  /** Returns the direct subexpressions: items, alternatives, or a body and its separator. */
  public final List<Expr> children() {
    return children;
  }

  /** Returns the source span, if the expression was read from text. */
  public final Optional<Span> place() {
    return Optional.ofNullable(span);
  }

  /** Returns a copy with the source span {@code span}. */
  public final Expr at(Span span) {
    return copyWith(children, span);
  }

  /**
   * Returns a copy with {@code newChildren}, which must have the same size as {@link #children}.
   */
  public final Expr withChildren(List<Expr> newChildren) {
    if (newChildren.size() != children.size()) {
      throw new IllegalArgumentException(
          "newChildren must have size " + children.size() + ": " + newChildren.size());
    }
    return copyWith(newChildren, span);
  }

  /** Returns this expression and all its subexpressions, in preorder. */
  public final List<Expr> descendants() {
    return Traversal.listPreorder(this, Expr::children);
  }

  /** Folds bottom-up: {@code step} receives an expression and the results for its children. */
  public final <R> R fold(BiFunction<? super Expr, List<R>, ? extends R> step) {
    return Traversal.<Expr, R>foldBottomUp(this, Expr::children, step);
  }

  /** Returns a copy with {@code replacement} applied to each reference. */
  public final Expr replaceReferences(Function<? super Reference, ? extends Expr> replacement) {
    return this.<Expr>fold(
        (expr, childResults) ->
            expr instanceof Reference reference
                ? replacement.apply(reference)
                : expr.withChildren(childResults));
  }

  abstract Expr copyWith(List<Expr> children, @Nullable Span span);

  /** Returns the values that equality compares for this node, excluding its children. */
  abstract List<?> getEqualityKey();

  final @Nullable Span getSpanOrNull() {
    return span;
  }

  private List<List<?>> collectEqualityKeys() {
    return descendants().stream().<List<?>>map(Expr::getEqualityKey).toList();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Expr expr && collectEqualityKeys().equals(expr.collectEqualityKeys());
  }

  @Override
  public final int hashCode() {
    return collectEqualityKeys().hashCode();
  }

  /** Returns the structure, for debugging. {@link Notation} prints parseable text. */
  @Override
  public final String toString() {
    return collectEqualityKeys().toString();
  }

  /** An expression that consumes input directly. */
  public abstract static sealed class Terminal extends Expr {
    private final boolean hidden;

    private Terminal(boolean hidden, @Nullable Span span) {
      super(List.of(), span);
      this.hidden = hidden;
    }

    /** Returns whether the matched text is omitted from the output. */
    public final boolean isHidden() {
      return hidden;
    }

    /** Returns a copy whose matched text is omitted from the output. */
    public abstract Terminal hidden();
  }

  /** A non-empty string literal. */
  public static final class Literal extends Terminal {
    private final String text;
    private final boolean ignoresCase;

    private Literal(String text, boolean ignoresCase, boolean hidden, @Nullable Span span) {
      super(hidden, span);
      this.text = text;
      this.ignoresCase = ignoresCase;
    }

    /** Returns the text, in its original case. */
    public String text() {
      return text;
    }

    /** Returns whether the literal has ASCII letters that match case-insensitively. */
    public boolean ignoresCase() {
      return ignoresCase;
    }

    /** Returns, for each code point of the text, the set of code points that match it. */
    public List<CharSet> sets() {
      List<CharSet> sets = new ArrayList<>();
      for (int index = 0; index < text.length(); index = text.offsetByCodePoints(index, 1)) {
        int c = text.codePointAt(index);
        boolean isCaseFolded = ignoresCase && c < 0x80 && Character.isLetter(c);
        sets.add(isCaseFolded ? CharSet.of(c).union(CharSet.of(c ^ 0x20)) : CharSet.of(c));
      }
      return Collections.unmodifiableList(sets);
    }

    @Override
    public Literal hidden() {
      return new Literal(text, ignoresCase, true, getSpanOrNull());
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Literal(text, ignoresCase, isHidden(), span);
    }

    @Override
    List<?> getEqualityKey() {
      return List.of("literal", text, ignoresCase, isHidden());
    }
  }

  /** One code point of a set, which may be empty. */
  public static final class Chars extends Terminal {
    private final CharSet set;

    private Chars(CharSet set, boolean hidden, @Nullable Span span) {
      super(hidden, span);
      this.set = set;
    }

    /** Returns the code points that match. */
    public CharSet set() {
      return set;
    }

    @Override
    public Chars hidden() {
      return new Chars(set, true, getSpanOrNull());
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Chars(set, isHidden(), span);
    }

    @Override
    List<?> getEqualityKey() {
      return List.of("chars", set, isHidden());
    }
  }

  /** Matches the empty string, and inserts text into the output. */
  public static final class Insertion extends Expr {
    private final String text;

    private Insertion(String text, @Nullable Span span) {
      super(List.of(), span);
      this.text = text;
    }

    /** Returns the text for the output. */
    public String text() {
      return text;
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Insertion(text, span);
    }

    @Override
    List<?> getEqualityKey() {
      return List.of("insertion", text);
    }
  }

  /** A reference to a rule. */
  public static final class Reference extends Expr {
    private final String rule;
    private final @Nullable Mark mark;
    private final @Nullable String alias;

    private Reference(
        String rule, @Nullable Mark mark, @Nullable String alias, @Nullable Span span) {
      super(List.of(), span);
      this.rule = rule;
      this.mark = mark;
      this.alias = alias;
    }

    /** Returns the rule's name, spelled as in its definition. */
    public String rule() {
      return rule;
    }

    /** Returns the mark that overrides the rule's mark at this reference, if any. */
    public Optional<Mark> mark() {
      return Optional.ofNullable(mark);
    }

    /** Returns the output name that overrides the rule's name at this reference, if any. */
    public Optional<String> alias() {
      return Optional.ofNullable(alias);
    }

    /** Returns a copy with {@code mark}. */
    public Reference withMark(Mark mark) {
      return new Reference(rule, mark, alias, getSpanOrNull());
    }

    /** Returns a copy with {@code alias}. */
    public Reference withAlias(String alias) {
      return new Reference(rule, mark, alias, getSpanOrNull());
    }

    /** Returns a copy that refers to {@code rule}. */
    public Reference withRule(String rule) {
      return new Reference(rule, mark, alias, getSpanOrNull());
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Reference(rule, mark, alias, span);
    }

    @Override
    List<?> getEqualityKey() {
      return Arrays.asList("reference", rule, String.valueOf(mark), alias);
    }
  }

  /** The concatenation of its children, of which it has zero or at least two. */
  public static final class Sequence extends Expr {
    private Sequence(List<Expr> items, @Nullable Span span) {
      super(items, span);
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Sequence(children, span);
    }

    @Override
    List<?> getEqualityKey() {
      return List.of("sequence", children().size());
    }
  }

  /** A choice among zero or at least two children. Earlier children are preferred. */
  public static final class Choice extends Expr {
    private Choice(List<Expr> alternatives, @Nullable Span span) {
      super(alternatives, span);
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Choice(children, span);
    }

    @Override
    List<?> getEqualityKey() {
      return List.of("choice", children().size());
    }
  }

  /**
   * A repetition of a body that prefers more iterations. Each iteration after the first starts with
   * the separator, if any. The first {@link #min} iterations may be empty; each further one must
   * consume input. With a separator, a minimum of 0 is equivalent to an optional repetition with a
   * minimum of 1.
   */
  public static final class Repeat extends Expr {
    /** The {@link #max} of a repetition without an upper bound. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    private final int min;
    private final int max;

    private Repeat(List<Expr> children, int min, int max, @Nullable Span span) {
      super(children, span);
      this.min = min;
      this.max = max;
    }

    /** Returns the repeated expression. */
    public Expr body() {
      return children().get(0);
    }

    /** Returns the expression between iterations, if any. */
    public Optional<Expr> separator() {
      return children().size() == 2 ? Optional.of(children().get(1)) : Optional.empty();
    }

    /** Returns the minimum number of iterations. */
    public int min() {
      return min;
    }

    /** Returns the maximum number of iterations. If it is 0, the body is never evaluated. */
    public int max() {
      return max;
    }

    /** Returns a copy with {@code separator} between iterations. */
    public Repeat separatedBy(Expr separator) {
      return new Repeat(List.of(body(), separator), min, max, getSpanOrNull());
    }

    @Override
    Expr copyWith(List<Expr> children, @Nullable Span span) {
      return new Repeat(children, min, max, span);
    }

    @Override
    List<?> getEqualityKey() {
      return List.of("repeat", min, max, children().size());
    }
  }
}
