package dev.petrol.parsing.analysis;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.corner.CornerTransform;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.skeleton.Skeleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The left-corner transform, which eliminates left recursion from a parser.
 *
 * <p>The result grows with the size of a component of mutually left-recursive rules, times the
 * number of them that are used from outside it, and with the square of the length of a nullable
 * prefix before a recursive call.
 */
public final class LeftCorner {
  private LeftCorner() {}

  /**
   * Returns a parser without left recursion that accepts the same inputs as {@code parser}. Its
   * values are computed by the same actions from the same trees, so {@code 1-2-3} still associates
   * to the left. If an input has finitely many trees, all are preserved, possibly in another order;
   * otherwise a subset is.
   *
   * <p>The parser that a bind selects is not transformed.
   *
   * @throws GrammarException if a left recursion passes through a bind, a filter, a lookahead, an
   *     ordered choice, an operation or a handler, or depends on one being empty; or if the result
   *     would be too large
   */
  public static <I, A extends @Nullable Object> Parser<I, A> transform(Parser<I, A> parser) {
    Skeleton skeleton = new Skeleton(ParserAccess.getNode(parser), List.of());
    return ParserAccess.createParser(
        new CornerTransform(skeleton).apply(ParserAccess.getNode(parser)));
  }
}
