package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Nondet.Answer;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.State;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeValues;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.run.ParserEngine;
import io.vavr.Tuple2;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The backtracking handler, a list of successes. It runs the program that {@link FreeTranslator}
 * produces under the generic handlers of {@code Rec}, {@code State}, {@code Symbol} and {@code
 * Nondet}.
 */
public final class BacktrackingEngine implements ParserEngine {
  private final Node root;

  /** Creates an engine for the validated grammar at {@code root}. */
  public BacktrackingEngine(Node root) {
    this.root = root;
  }

  /** {@code Nondet} is handled last, so each branch has its own calls, fuel and position. */
  private interface SearchRow<X>
      extends Row<
          Rec<NodeCall, @Nullable Object>, Row<State<Long>, Row<Symbol<Object>, Row<Nondet, X>>>> {}

  /** The result of one branch, its end offset and its remaining fuel. */
  record Success(NodeResult result, int end, long fuel) {}

  /** Searches lazily for the results of {@code call}, starting with {@code fuel}. */
  static <X> Free<X, Option<Answer<X, Success>>> searchAnswers(
      DescentSearch search, NodeCall call, long fuel) {
    Member<SearchRow<X>, Rec<NodeCall, @Nullable Object>> rec = Member.first();
    Member<SearchRow<X>, State<Long>> fuelStore = Member.second();
    Member<SearchRow<X>, Symbol<Object>> symbol = Member.third();
    Member<SearchRow<X>, Nondet> nondet =
        Member.<Row<State<Long>, Row<Symbol<Object>, Row<Nondet, X>>>, Nondet>third().later();
    var translator =
        new FreeTranslator<>(
            search,
            callee -> Rec.call(rec, callee),
            symbol,
            nondet,
            FuelStore.createPerBranch(fuelStore),
            null);

    Free<SearchRow<X>, Success> program =
        translator
            .performCall(call)
            .flatMap(
                v ->
                    Symbol.position(symbol)
                        .zip(
                            State.get(fuelStore),
                            (end, remainingFuel) -> new Success(v, end, remainingFuel)));
    var unfolded = search.unfoldMonitored(callee -> callee, translator::translateCallBody, program);
    var withFuel = State.run(fuel, unfolded).map(Tuple2::_1);
    var withInput = search.handleSymbols(call.start, withFuel);
    return Nondet.search(withInput);
  }

  @Override
  public Result<Stream<@Nullable Object>> parseAll(Input<?> input, Options options) {
    DescentSearch search = new DescentSearch(input, options);
    return ParseResults.catchStopped(
            () -> ParseResults.collectAll(iterateSuccesses(search), search::createError))
        .map(
            all ->
                all.<@Nullable Object>map(
                    success -> NodeValues.forceValue(success.result().value(), input)));
  }

  @Override
  public Result<@Nullable Void> recognize(Input<?> input, Options options) {
    DescentSearch search = new DescentSearch(input, options);
    return ParseResults.<@Nullable Void>catchStopped(
        () ->
            iterateSuccesses(search).hasNext()
                ? ParseResults.createRecognized()
                : new Result.Rejected<>(search.createError()));
  }

  @Override
  public Result<Count> countParses(Input<?> input, Options options) {
    DescentSearch search = new DescentSearch(input, options);
    return ParseResults.catchStopped(
        () ->
            ParseResults.collectAll(iterateSuccesses(search), search::createError)
                .map(all -> Count.of(all.count())));
  }

  private Iterator<Success> iterateSuccesses(DescentSearch search) {
    Free<Nil, Option<Answer<Nil, Success>>> first =
        searchAnswers(search, NodeCall.createWholeInputCall(root), search.options.fuel());
    return Iterator.unfoldRight(
        first, rest -> Free.run(rest).map(answer -> new Tuple2<>(answer.value(), answer.next())));
  }
}
