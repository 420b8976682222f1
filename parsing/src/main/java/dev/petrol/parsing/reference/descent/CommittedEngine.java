package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Abort;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeValues;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.run.ParserEngine;
import io.vavr.Tuple2;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The committed handler, which interprets a parser as a parsing expression grammar: a node has at
 * most one result. Following Hutton, a failure is a result that the nearest choice catches, and an
 * error aborts the run.
 */
public final class CommittedEngine implements ParserEngine {
  private static final int BYTES_PER_CHOICE = 80;
  private static final NodeResult FAILURE = new NodeResult(null, HandlerStack.EMPTY, null);

  private final Node root;

  /** Creates an engine for the validated grammar at {@code root}. */
  public CommittedEngine(Node root) {
    this.root = root;
  }

  private interface CommittedRow
      extends Row<
          Rec<NodeCall, @Nullable Object>, Row<State<Long>, Row<Symbol<Object>, AbortRow>>> {}

  private interface AbortRow extends Row<Abort<Unit>, Nil> {}

  private static final Member<CommittedRow, Rec<NodeCall, @Nullable Object>> REC = Member.first();
  private static final Member<CommittedRow, Abort<Unit>> ABORT =
      Member.<Row<State<Long>, Row<Symbol<Object>, AbortRow>>, Abort<Unit>>third().later();

  @Override
  public Result<Stream<@Nullable Object>> parseAll(Input<?> input, Options options) {
    return runParser(input, options).map(value -> Stream.of(NodeValues.forceValue(value, input)));
  }

  @Override
  public Result<@Nullable Void> recognize(Input<?> input, Options options) {
    return runParser(input, options).<@Nullable Void>map(value -> null);
  }

  @Override
  public Result<Count> countParses(Input<?> input, Options options) {
    return runParser(input, options).map(value -> Count.of(1));
  }

  private Result<@Nullable Object> runParser(Input<?> input, Options options) {
    DescentSearch search = new DescentSearch(input, options);
    var translator = new PegTranslator(search);
    var unfolded =
        search.unfoldMonitored(
            call -> call,
            translator::translateCallBody,
            translator.performCall(NodeCall.createWholeInputCall(root)));
    var withFuel = State.run(options.fuel(), unfolded).map(Tuple2::_1);
    var withInput = search.handleSymbols(0, withFuel);
    return ParseResults.<@Nullable Object>catchStopped(
        () -> {
          NodeResult result = Free.run(Abort.run(withInput)).getOrElse(FAILURE);
          return isFailure(result)
              ? new Result.Rejected<>(search.createError())
              : new Result.Accepted<@Nullable Object>(Nodes.uncheckedCast(result.value()), false);
        });
  }

  @SuppressWarnings("ReferenceEquality") // A success with a null value may be equal to FAILURE.
  private static boolean isFailure(NodeResult result) {
    return result == FAILURE;
  }

  private static final class PegTranslator extends NodeTranslator<CommittedRow, Object> {
    PegTranslator(DescentSearch search) {
      super(
          search,
          call -> Rec.call(REC, call),
          Member.third(),
          FuelStore.createPerBranch(Member.second()));
    }

    @Override
    Free<CommittedRow, NodeResult> failBranch() {
      return Free.pure(FAILURE);
    }

    @Override
    Free<CommittedRow, NodeResult> bindResult(
        Free<CommittedRow, NodeResult> program,
        Function<NodeResult, Free<CommittedRow, NodeResult>> next) {
      return program.flatMap(value -> isFailure(value) ? failBranch() : next.apply(value));
    }

    @Override
    Free<CommittedRow, NodeResult> buildChoice(
        Free<CommittedRow, NodeResult> earlier, Free<CommittedRow, NodeResult> later, int start) {
      return fuelStore
          .remaining()
          .flatMap(
              fuel -> {
                search.chargeChoicePoint(BYTES_PER_CHOICE);
                return earlier.flatMap(
                    value -> {
                      search.chargeChoicePoint(-BYTES_PER_CHOICE);
                      return isFailure(value)
                          ? backtrackTo(start, fuel).then(later)
                          : Free.pure(value);
                    });
              });
    }

    @Override
    Free<CommittedRow, NodeResult> buildOrderedChoice(
        Node node, DescentContext context, int start, Free<CommittedRow, NodeResult> otherwise) {
      return buildChoice(translateNode(node, context), otherwise, start);
    }

    @Override
    Free<CommittedRow, Boolean> hasMatch(Node node, DescentContext context, int start) {
      return fuelStore
          .remaining()
          .flatMap(
              fuel ->
                  translateNode(node, context)
                      .zip(backtrackTo(start, fuel), (v, unit) -> !isFailure(v)));
    }

    @Override
    Free<CommittedRow, NodeResult> translateNoFail(Node node, DescentContext context) {
      return context.inLookahead()
          ? translateNode(node, context)
          : translateNode(node, context)
              .flatMap(
                  value -> isFailure(value) ? Abort.raise(ABORT, Unit.UNIT) : Free.pure(value));
    }

    private Free<CommittedRow, Unit> backtrackTo(int offset, long fuel) {
      return Symbol.seek(symbol, offset).then(fuelStore.setter().apply(fuel));
    }
  }
}
