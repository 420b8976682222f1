package dev.petrol.antlr.syntax;

import dev.petrol.cfg.support.Traversal;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An AST node of a lexer or parser rule. Elements nest to any depth, so traverse them with {@link
 * #fold} or {@link #descendants}, and do not call {@code hashCode} or {@code toString}.
 */
public sealed interface Element {
  /** Returns the source span at which this element starts. */
  Span span();

  /** Returns the direct children of this element. */
  default List<? extends Element> children() {
    return List.of();
  }

  /** A list of alternatives: the body of a rule, or a parenthesised group. */
  record Block(List<Alternative> children, Span span) implements Element {}

  /** A sequence of elements, with its trailing {@code # label} and {@code -> commands}. */
  record Alternative(
      List<Element> children,
      @Nullable String label,
      boolean isRightAssociative,
      List<LexerCommand> commands,
      Span span)
      implements Element {}

  /** {@code ?}, {@code *} or {@code +}. */
  record Repeat(Element body, boolean isOptional, boolean isUnbounded, boolean isGreedy, Span span)
      implements Element {
    @Override
    public List<Element> children() {
      return List.of(body);
    }
  }

  /** {@code label=body} or {@code label+=body}. */
  record Labelled(String label, Element body, Span span) implements Element {
    @Override
    public List<Element> children() {
      return List.of(body);
    }
  }

  /** {@code ~body}. */
  record Negation(Element body, Span span) implements Element {
    @Override
    public List<Element> children() {
      return List.of(body);
    }
  }

  /** A reference to a rule or a token by name. */
  record Reference(String name, Span span) implements Element {
    public boolean isToken() {
      return AntlrRule.isTokenName(name);
    }
  }

  /** {@code EOF}. */
  record End(Span span) implements Element {}

  /** A single-quoted literal, with its escapes decoded. */
  record Literal(String text, Span span) implements Element {
    /** Returns the literal as written, with its quotes. ANTLR compares literals by this. */
    public String getSpelling() {
      return span.text();
    }
  }

  /**
   * {@code [...]} or {@code 'a'..'z'}. {@code properties} is stored separately, since {@code
   * caseInsensitive} applies only to {@code ranges}.
   */
  record Chars(List<CharSet> ranges, CharSet properties, Span span) implements Element {}

  /** The wildcard {@code .}. */
  record Wildcard(Span span) implements Element {}

  /** An action or a predicate. {@code text} is the code between the braces, stripped. */
  record Code(String text, boolean isPredicate, Span span) implements Element {
    /** Returns the abbreviated form of this code for error messages. */
    public String describe() {
      String line = text.lines().findFirst().orElse("");
      return "{" + line + (line.equals(text) ? "" : " ...") + (isPredicate ? "}?" : "}");
    }
  }

  /** Returns this element and all its descendants, in source order. */
  default List<Element> descendants() {
    return Traversal.<Element>listPreorder(this, Element::children);
  }

  /**
   * Applies {@code combine} bottom-up to each element and its children's results, and returns the
   * result for this element.
   */
  default <R> R fold(BiFunction<Element, List<R>, R> combine) {
    return Traversal.<Element, R>foldBottomUp(this, Element::children, combine);
  }
}
