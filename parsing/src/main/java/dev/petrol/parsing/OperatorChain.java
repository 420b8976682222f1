package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Groups the operands and operators of an expression by precedence, with Dijkstra's shunting yard.
 *
 * <p>The parser first collects them, in the order of the input, into a chain. That is {@link
 * #EMPTY}, an {@link Operator}, two chains joined, or any other value, which is an operand. So an
 * operand without operators needs no wrapper.
 */
final class OperatorChain {
  enum Fixity {
    PREFIX,
    POSTFIX,
    LEFT,
    RIGHT,
    NON_ASSOCIATIVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A parsed operator. {@code function} is unary or binary, depending on {@code fixity}. */
  record Operator(Fixity fixity, int precedence, @Nullable Object function) {
    boolean isAppliedBefore(Operator next) {
      return precedence > next.precedence
          || (precedence == next.precedence && fixity == Fixity.LEFT);
    }
  }

  /** Not a record, whose equality would recurse as deeply as the chain is long. */
  private static final class Concatenation {
    final @Nullable Object left;
    final @Nullable Object right;

    Concatenation(@Nullable Object left, @Nullable Object right) {
      this.left = left;
      this.right = right;
    }
  }

  private static final class Builder {
    @Nullable Object chain = EMPTY;

    void add(@Nullable Object next) {
      chain = joinChains(chain, next);
    }

    Builder addAll(Builder other) {
      add(other.chain);
      return this;
    }

    @Nullable Object build() {
      return chain;
    }
  }

  private enum Empty {
    CHAIN
  }

  static final Object EMPTY = Empty.CHAIN;

  static final Collector<?, ?, ?> JOINING =
      Collector.<Object, Builder, @Nullable Object>of(
          Builder::new, Builder::add, Builder::addAll, Builder::build);

  private final List<@Nullable Object> operands = new ArrayList<>(4);
  private final List<Operator> operatorStack = new ArrayList<>(4);

  private OperatorChain() {}

  static @Nullable Object joinChains(@Nullable Object left, @Nullable Object right) {
    return left instanceof Empty
        ? right
        : right instanceof Empty ? left : new Concatenation(left, right);
  }

  /** Returns the value of the complete expression {@code chain}. */
  static @Nullable Object evaluateChain(@Nullable Object chain) {
    return chain instanceof Concatenation ? new OperatorChain().reduceChain(chain) : chain;
  }

  private @Nullable Object reduceChain(Object chain) {
    List<@Nullable Object> pending = new ArrayList<>();
    pending.add(chain);
    while (!pending.isEmpty()) {
      Object next = pending.remove(pending.size() - 1);
      while (next instanceof Concatenation concatenation) {
        pending.add(concatenation.right);
        next = concatenation.left;
      }
      if (next instanceof Operator operator) {
        pushOperator(operator);
      } else {
        operands.add(next);
      }
    }
    while (!operatorStack.isEmpty()) {
      applyOperator(operatorStack.remove(operatorStack.size() - 1));
    }
    return operands.get(0);
  }

  private void pushOperator(Operator operator) {
    while (operator.fixity != Fixity.PREFIX
        && !operatorStack.isEmpty()
        && operatorStack.get(operatorStack.size() - 1).isAppliedBefore(operator)) {
      applyOperator(operatorStack.remove(operatorStack.size() - 1));
    }
    if (operator.fixity == Fixity.POSTFIX) {
      applyOperator(operator);
    } else {
      operatorStack.add(operator);
    }
  }

  private void applyOperator(Operator operator) {
    Object last = operands.remove(operands.size() - 1);
    if (operator.fixity == Fixity.PREFIX || operator.fixity == Fixity.POSTFIX) {
      UnaryOperator<@Nullable Object> unary = uncheckedCast(operator.function);
      operands.add(unary.apply(last));
    } else {
      BinaryOperator<@Nullable Object> binary = uncheckedCast(operator.function);
      operands.add(binary.apply(operands.remove(operands.size() - 1), last));
    }
  }
}
