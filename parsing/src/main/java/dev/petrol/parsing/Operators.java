package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Node.Repeat.UNBOUNDED;

import dev.petrol.parsing.OperatorChain.Fixity;
import dev.petrol.parsing.OperatorChain.Operator;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable operator precedence table over an operand. A higher precedence binds tighter, and
 * operators of one precedence must have the same fixity. The table adds no recursion, so every
 * handler can run it.
 *
 * <p>An operator's operands are expressions of higher precedence. As in mathematics, the right
 * operand of a right-associative operator may also start with the prefix operators one level below
 * it: with {@code ^} above {@code -}, both {@code -2^2} and {@code 2^-2} are accepted. {@link
 * #withPrefixesAnywhere} allows that after every operator.
 *
 * <p>Each fixity has two overloads: a parser with a function, or a parser whose value is the
 * function, for an operator with content such as an index or an argument list.
 *
 * @param <I> the type of the input
 * @param <A> the type of an expression's value
 */
public final class Operators<I, A extends @Nullable Object> {
  /** The operators of one precedence, whose values are their functions. */
  private record Level(Fixity fixity, int precedence, List<Node> operators) {
    Node buildOperatorNode() {
      return new Node.Mapped(
          buildChoice(operators), function -> new Operator(fixity, precedence, function));
    }
  }

  private final Parser<I, A> operand;
  private final SortedMap<Integer, Level> levels;
  private final boolean prefixesAnywhere;

  private Operators(
      Parser<I, A> operand, SortedMap<Integer, Level> levels, boolean prefixesAnywhere) {
    this.operand = operand;
    this.levels = levels;
    this.prefixesAnywhere = prefixesAnywhere;
  }

  /** Returns the empty table over an operand: a number, a name, an expression in brackets. */
  public static <I, A extends @Nullable Object> Operators<I, A> over(Parser<I, A> operand) {
    return new Operators<>(operand, new TreeMap<>(Comparator.reverseOrder()), false);
  }

  /** Adds a prefix operator. It may be repeated. */
  public Operators<I, A> prefix(int precedence, Parser<I, ?> operator, UnaryOperator<A> apply) {
    return prefix(precedence, operator.as(apply));
  }

  /** Adds a prefix operator whose value is its function. */
  public Operators<I, A> prefix(int precedence, Parser<I, UnaryOperator<A>> operator) {
    return withOperator(Fixity.PREFIX, precedence, operator);
  }

  /** Adds a postfix operator. It may be repeated. */
  public Operators<I, A> postfix(int precedence, Parser<I, ?> operator, UnaryOperator<A> apply) {
    return postfix(precedence, operator.as(apply));
  }

  /** Adds a postfix operator whose value is its function. */
  public Operators<I, A> postfix(int precedence, Parser<I, UnaryOperator<A>> operator) {
    return withOperator(Fixity.POSTFIX, precedence, operator);
  }

  /** Adds a left-associative infix operator. */
  public Operators<I, A> left(int precedence, Parser<I, ?> operator, BinaryOperator<A> apply) {
    return left(precedence, operator.as(apply));
  }

  /** Adds a left-associative infix operator whose value is its function. */
  public Operators<I, A> left(int precedence, Parser<I, BinaryOperator<A>> operator) {
    return withOperator(Fixity.LEFT, precedence, operator);
  }

  /** Adds a right-associative infix operator. */
  public Operators<I, A> right(int precedence, Parser<I, ?> operator, BinaryOperator<A> apply) {
    return right(precedence, operator.as(apply));
  }

  /** Adds a right-associative infix operator whose value is its function. */
  public Operators<I, A> right(int precedence, Parser<I, BinaryOperator<A>> operator) {
    return withOperator(Fixity.RIGHT, precedence, operator);
  }

  /** Adds an infix operator that cannot be chained with those of its precedence. */
  public Operators<I, A> nonAssociative(
      int precedence, Parser<I, ?> operator, BinaryOperator<A> apply) {
    return nonAssociative(precedence, operator.as(apply));
  }

  /** Adds a non-associative infix operator whose value is its function. */
  public Operators<I, A> nonAssociative(int precedence, Parser<I, BinaryOperator<A>> operator) {
    return withOperator(Fixity.NON_ASSOCIATIVE, precedence, operator);
  }

  /**
   * Allows any prefix operator to start the right operand of any operator, regardless of
   * precedence. Its operand then extends over all following operators of higher precedence: with
   * {@code not} lowest, {@code a * not b + c} is {@code a * (not (b + c))}.
   */
  public Operators<I, A> withPrefixesAnywhere() {
    return new Operators<>(operand, levels, true);
  }

  /** Returns the parser of expressions. */
  public Parser<I, A> build() {
    // The grammar only determines where an operator may occur; OperatorChain applies precedence.
    List<Level> tightestFirst = new ArrayList<>(levels.values());
    Node chain = operand.getNode();
    if (prefixesAnywhere) {
      List<Node> prefixes =
          tightestFirst.stream()
              .filter(l -> l.fixity == Fixity.PREFIX)
              .map(Level::buildOperatorNode)
              .toList();
      tightestFirst.removeIf(level -> level.fixity == Fixity.PREFIX);
      chain = prefixes.isEmpty() ? chain : buildPrefixed(buildChoice(prefixes), chain);
    }
    for (int from = 0; from < tightestFirst.size(); ) {
      Level level = tightestFirst.get(from);
      int to = from + 1;
      // Adjacent associative levels share a loop, so an operand passes them all in one step.
      while (to < tightestFirst.size()
          && isAssociative(level)
          && isAssociative(tightestFirst.get(to))) {
        to++;
      }
      chain =
          switch (level.fixity) {
            case PREFIX -> buildPrefixed(level.buildOperatorNode(), chain);
            case POSTFIX -> buildRepetition(chain, level.buildOperatorNode(), UNBOUNDED);
            case NON_ASSOCIATIVE ->
                buildRepetition(chain, buildInfixTail(tightestFirst, from, to, chain), 2);
            case LEFT, RIGHT ->
                buildRepetition(chain, buildInfixTail(tightestFirst, from, to, chain), UNBOUNDED);
          };
      from = to;
    }
    return levels.isEmpty()
        ? operand
        : new Parser<>(new Node.Mapped(chain, OperatorChain::evaluateChain));
  }

  private static boolean isAssociative(Level level) {
    return level.fixity == Fixity.LEFT || level.fixity == Fixity.RIGHT;
  }

  /**
   * Returns the node that parses one infix operator of the levels in {@code [from, to)}, and its
   * right operand.
   */
  private static Node buildInfixTail(List<Level> levels, int from, int to, Node operandNode) {
    List<Node> alternatives = new ArrayList<>();
    for (int i = from; i < to; i++) {
      Level level = levels.get(i);
      boolean takesPrefixes =
          level.fixity == Fixity.RIGHT
              && i + 1 < levels.size()
              && levels.get(i + 1).fixity == Fixity.PREFIX;
      Node right =
          takesPrefixes
              ? buildPrefixed(levels.get(i + 1).buildOperatorNode(), operandNode)
              : operandNode;
      alternatives.add(buildConcatenation(level.buildOperatorNode(), right));
    }
    return buildChoice(alternatives);
  }

  private static Node buildPrefixed(Node prefix, Node operandNode) {
    // Unlike a repetition from 0, this collects nothing where there is no prefix.
    Node prefixes = buildRepetition(new Node.NonEmpty(prefix), prefix, UNBOUNDED);
    return buildConcatenation(
        buildChoice(List.of(prefixes, new Node.Succeed(OperatorChain.EMPTY))), operandNode);
  }

  private static Node buildRepetition(Node first, Node next, int max) {
    return CompositeNodes.buildRepeat(first, next, 1, max, OperatorChain.JOINING);
  }

  private static Node buildConcatenation(Node left, Node right) {
    return new Node.Sequence(List.of(left, right), v -> OperatorChain.joinChains(v[0], v[1]));
  }

  private static Node buildChoice(List<Node> nodes) {
    return nodes.size() == 1 ? nodes.get(0) : new Node.Choice(List.copyOf(nodes));
  }

  private Operators<I, A> withOperator(Fixity fixity, int precedence, Parser<I, ?> operator) {
    Level existing = levels.getOrDefault(precedence, new Level(fixity, precedence, List.of()));
    if (existing.fixity != fixity) {
      throw new GrammarException(
          "precedence %s has both %s and %s operators, so an expression could group in two ways. Give each kind a precedence of its own."
              .formatted(precedence, existing.fixity, fixity));
    }
    List<Node> operators = new ArrayList<>(existing.operators);
    operators.add(operator.getNode());
    SortedMap<Integer, Level> extended = new TreeMap<>(levels);
    extended.put(precedence, new Level(fixity, precedence, operators));
    return new Operators<>(operand, extended, prefixesAnywhere);
  }
}
