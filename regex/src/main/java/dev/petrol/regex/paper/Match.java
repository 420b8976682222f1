package dev.petrol.regex.paper;

import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.RecursiveSearch;
import io.vavr.collection.Stream;
import io.vavr.control.Option;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pattern and a whole text: the argument of a {@link PaperMatcher}, and its specification. */
public final class Match {
  private final Expression regex;
  private final String text;

  Match(Expression regex, String text) {
    this.regex = regex;
    this.text = Objects.requireNonNull(text);
  }

  /**
   * Pairs a text with a pattern in Java's syntax that has only the paper's forms: characters, the
   * empty pattern, sequence, {@code |}, {@code *}, parentheses, and a class that is empty.
   *
   * @throws java.util.regex.PatternSyntaxException at any other form, or beyond 200 levels of
   *     nesting, where each further item of a sequence or a choice is a level
   */
  public static Match of(String pattern, String text) {
    return new Match(new PaperExpressionParser(pattern).parseExpression(), text);
  }

  Expression getRegex() {
    return regex;
  }

  /** Returns the text. */
  public String text() {
    return text;
  }

  /** The paper's relation {@code Match regex text tree}, which specifies every matcher. */
  public boolean isProvedBy(Tree tree) {
    return computeYield(regex, tree).contains(text);
  }

  /**
   * Enumerates the relation lazily, as {@code ptRec} needs it. It omits the trees that have an
   * empty iteration, of which there may be infinitely many, and it may take exponential time.
   */
  public Stream<Tree> trees() {
    SplitMatcher<RecursiveSearch<Match, Tree>> matcher =
        new SplitMatcher<>(RecursiveSearch.rec(), RecursiveSearch.nondet());
    return Nondet.all(Rec.unfold(matcher::matchNonEmptyIteration, matcher.match(this)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Match that && text.equals(that.text) && regex.equals(that.regex);
  }

  @Override
  public int hashCode() {
    return 31 * regex.hashCode() + text.hashCode();
  }

  /** Returns the pattern and the text, as in {@code a(b|c)* on "ab"}. */
  @Override
  public String toString() {
    return formatPattern(regex, 0) + " on \"" + text + '"';
  }

  /**
   * Formats {@code regex} at the {@code precedence} of a choice (0), a sequence (1) or an atom (2).
   */
  private static String formatPattern(Expression regex, int precedence) {
    if (regex instanceof Expression.Singleton singleton) {
      String character = Character.toString(singleton.codePoint());
      return "\\|*+?.^$()[]{}".contains(character) ? "\\" + character : character;
    } else if (regex instanceof Expression.Or or) {
      return parenthesiseIf(
          precedence > 0, formatPattern(or.left(), 1) + "|" + formatPattern(or.right(), 0));
    } else if (regex instanceof Expression.Concat concat) {
      Expression left = concat.left();
      return parenthesiseIf(
          precedence > 1,
          formatPattern(left, left instanceof Expression.Concat ? 2 : 1)
              + formatPattern(concat.right(), 1));
    } else if (regex instanceof Expression.Star star) {
      return parenthesiseIf(precedence > 1, formatPattern(star.body(), 2) + "*");
    }
    return regex instanceof Expression.Epsilon ? "()" : "[^\\s\\S]";
  }

  private static String parenthesiseIf(boolean needed, String pattern) {
    return needed ? "(" + pattern + ")" : pattern;
  }

  /** Returns the yield of {@code tree}, if it is a tree of {@code regex}. */
  private static Option<String> computeYield(Expression regex, Tree tree) {
    if (regex instanceof Expression.Epsilon && tree instanceof Tree.Unit) {
      return Option.some("");
    } else if (regex instanceof Expression.Singleton singleton
        && tree.equals(new Tree.Char(singleton.codePoint()))) {
      return Option.some(Character.toString(singleton.codePoint()));
    } else if (regex instanceof Expression.Or or && tree instanceof Tree.Left left) {
      return computeYield(or.left(), left.tree());
    } else if (regex instanceof Expression.Or or && tree instanceof Tree.Right right) {
      return computeYield(or.right(), right.tree());
    } else if (regex instanceof Expression.Concat concat && tree instanceof Tree.Pair pair) {
      return computeYield(concat.left(), pair.left())
          .flatMap(left -> computeYield(concat.right(), pair.right()).map(left::concat));
    } else if (regex instanceof Expression.Star star && tree instanceof Tree.Many many) {
      return Option.traverse(many.iterations(), iteration -> computeYield(star.body(), iteration))
          .map(parts -> parts.mkString());
    }
    return Option.none();
  }
}
