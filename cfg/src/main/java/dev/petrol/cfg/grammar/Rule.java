package dev.petrol.cfg.grammar;

import dev.petrol.cfg.support.ProseNames;
import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A named expression. Rules are immutable, and equality ignores source positions. */
public final class Rule {
  private final String name;
  private final Expr body;
  private final Mark mark;
  private final @Nullable String alias;
  private final @Nullable Span span;

  private Rule(String name, Expr body, Mark mark, @Nullable String alias, @Nullable Span span) {
    this.name = name;
    this.body = body;
    this.mark = mark;
    this.alias = alias;
    this.span = span;
  }

  /** Returns a rule that appears in trees as an element named {@code name}. */
  public static Rule of(String name, Expr body) {
    return new Rule(name, body, Mark.ELEMENT, null, null);
  }

  /** Returns the name by which other rules reference this one. */
  public String name() {
    return name;
  }

  /** Returns the right-hand side. */
  public Expr body() {
    return body;
  }

  /** Returns the alternatives of the body, or only the body if it is not a choice. */
  public List<Expr> alternatives() {
    return body instanceof Expr.Choice ? body.children() : List.of(body);
  }

  /** Returns how the rule appears in a tree, unless a reference overrides it. */
  public Mark mark() {
    return mark;
  }

  /** Returns the rule's output name, if it is renamed. */
  public Optional<String> alias() {
    return Optional.ofNullable(alias);
  }

  /** Returns the source span of the rule's name. It is empty for ABNF's built-in rules. */
  public Optional<Span> place() {
    return Optional.ofNullable(span);
  }

  /**
   * Returns whether this rule is built into ABNF: a core rule such as {@code DIGIT}, or the
   * placeholder of a prose value, which is named {@code <description>} and matches nothing.
   */
  public boolean isBuiltIn() {
    return mark == Mark.HIDDEN
        && span == null
        && (ProseNames.isProseName(name) || CoreRules.contains(this));
  }

  /** Returns a copy with {@code body}. */
  public Rule withBody(Expr body) {
    return new Rule(name, body, mark, alias, span);
  }

  /** Returns a copy with {@code mark}. */
  public Rule withMark(Mark mark) {
    return new Rule(name, body, mark, alias, span);
  }

  /** Returns a copy with {@code alias}. */
  public Rule withAlias(String alias) {
    return new Rule(name, body, mark, alias, span);
  }

  /** Returns a copy with the source span {@code span}. */
  public Rule at(Span span) {
    return new Rule(name, body, mark, alias, span);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule rule
        && name.equals(rule.name)
        && mark == rule.mark
        && Objects.equals(alias, rule.alias)
        && body.equals(rule.body);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, alias, body);
  }

  /** Returns the structure, for debugging. {@link Notation} prints parseable text. */
  @Override
  public String toString() {
    return mark + " " + name + (alias == null ? "" : ">" + alias) + " = " + body;
  }
}
