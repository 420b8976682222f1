package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Nondet.Answer;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeValues;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.reference.descent.BacktrackingEngine.Success;
import dev.petrol.parsing.result.Options;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Defines the semantics of a parser, by translating it to a program over {@code Rec}, {@code
 * Nondet} and {@code Symbol}.
 *
 * <p>Those effects cannot test whether a program has no answer, so negation and ordered choice run
 * their operand as a nested search. That is sound because the state of a parser's own effects is
 * passed explicitly, in its {@link DescentContext} and its {@link NodeResult}.
 */
public final class FreeTranslator<E, T> extends NodeTranslator<E, T> {
  private static final int BYTES_PER_CHOICE = 650;

  private final Member<E, Nondet> nondet;

  /** If it is null, choices are unchanged and nested searches use the backtracking handler. */
  private final @Nullable UserInterpreter<E> interpreter;

  FreeTranslator(
      DescentSearch search,
      Function<NodeCall, Free<E, @Nullable Object>> perform,
      Member<E, Symbol<T>> symbol,
      Member<E, Nondet> nondet,
      FuelStore<E> fuelStore,
      @Nullable UserInterpreter<E> interpreter) {
    super(search, perform, symbol, fuelStore);
    this.nondet = nondet;
    this.interpreter = interpreter;
  }

  /** Returns a translator into a user's row, where all branches share the fuel. */
  public static <E, T> FreeTranslator<E, T> createForRow(
      DescentSearch search,
      Function<NodeCall, Free<E, @Nullable Object>> perform,
      Member<E, Symbol<T>> symbol,
      Member<E, Nondet> nondet,
      @Nullable UserInterpreter<E> interpreter) {
    return new FreeTranslator<>(
        search,
        perform,
        symbol,
        nondet,
        FuelStore.createShared(search.options.fuel()),
        interpreter);
  }

  /** Returns the body of {@code call}. A root call returns its forced value. */
  public Free<E, @Nullable Object> unfoldCall(NodeCall call) {
    return call.getCaller() == null
        ? translateCallBody(call).map(this::forceValue)
        : translateCallBody(call);
  }

  private @Nullable Object forceValue(@Nullable Object result) {
    return NodeValues.forceValue(Nodes.<NodeResult>uncheckedCast(result).value(), search.input);
  }

  @Override
  Free<E, NodeResult> failBranch() {
    return Nondet.fail(nondet);
  }

  @Override
  Free<E, NodeResult> bindResult(
      Free<E, NodeResult> program, Function<NodeResult, Free<E, NodeResult>> next) {
    return program.flatMap(next);
  }

  @Override
  Free<E, NodeResult> buildChoice(
      Free<E, NodeResult> earlier, Free<E, NodeResult> later, int start) {
    UnaryOperator<Free<E, @Nullable Object>> scope =
        interpreter == null ? null : interpreter.choiceScope();
    if (scope == null) {
      return buildUnscopedChoice(earlier, later);
    }
    // The scope may discard the later alternative, so no choice point is charged to the budget.
    Free<E, @Nullable Object> choice = Nodes.uncheckedCast(Nondet.choice(nondet, earlier, later));
    return Nodes.uncheckedCast(Free.defer(() -> scope.apply(choice)));
  }

  private Free<E, NodeResult> buildUnscopedChoice(
      Free<E, NodeResult> earlier, Free<E, NodeResult> later) {
    return Nondet.flip(nondet)
        .flatMap(
            isEarlier -> {
              search.chargeChoicePoint(isEarlier ? BYTES_PER_CHOICE : -BYTES_PER_CHOICE);
              return isEarlier ? earlier : later;
            });
  }

  @Override
  Free<E, NodeResult> buildOrderedChoice(
      Node node, DescentContext context, int start, Free<E, NodeResult> otherwise) {
    return runNestedSearch(node, context, start)
        .flatMap(answer -> replayAnswers(answer, otherwise, start));
  }

  @Override
  Free<E, Boolean> hasMatch(Node node, DescentContext context, int start) {
    long bytesBefore = search.getChoicePointBytes();
    return runNestedSearch(node, context, start)
        .map(
            answer -> {
              search.chargeChoicePoint(bytesBefore - search.getChoicePointBytes());
              return answer.isDefined();
            });
  }

  @Override
  Free<E, NodeResult> translateNoFail(Node node, DescentContext context) {
    return translateNode(node, context);
  }

  private Free<E, Option<Answer<E, Success>>> runNestedSearch(
      Node node, DescentContext context, int start) {
    NodeCall call = NodeCall.createAnonymous(node, start, context, false);
    if (interpreter == null) {
      return fuelStore
          .remaining()
          .flatMap(fuel -> BacktrackingEngine.searchAnswers(search, call, fuel));
    }
    // A user's row shares one fuel store, so an answer has no fuel of its own to restore.
    Free<E, Success> operand =
        Symbol.seek(symbol, start)
            .then(performCall(call))
            .zip(
                Symbol.position(symbol),
                (result, end) -> new Success(result, end, Options.UNLIMITED));
    Free<Row<Nondet, Nil>, Success> handled =
        Nodes.uncheckedCast(interpreter.operandHandler().apply(Nodes.uncheckedCast(operand)));
    return runClosedSearch(Nondet.search(handled));
  }

  private Free<E, Option<Answer<E, Success>>> runClosedSearch(
      Free<Nil, Option<Answer<Nil, Success>>> answers) {
    return symbol
        .perform(new ProgramLimiter.RunClosed<T, Option<Answer<Nil, Success>>>(answers))
        .map(
            first ->
                first.map(answer -> new Answer<>(answer.value(), runClosedSearch(answer.next()))));
  }

  /** Yields the answers of a nested search, one by one, as answers of this program. */
  private Free<E, NodeResult> replayAnswers(
      Option<Answer<E, Success>> answer, Free<E, NodeResult> otherwise, int start) {
    if (answer.isEmpty()) {
      return otherwise;
    }
    Success success = answer.get().value();
    return buildChoice(
        Symbol.seek(symbol, success.end())
            .then(fuelStore.setter().apply(success.fuel()))
            .then(Free.pure(success.result())),
        answer.get().next().flatMap(nextAnswer -> replayAnswers(nextAnswer, failBranch(), start)),
        start);
  }
}
