package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Free;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parser handler that is defined by what it does with the rule calls and the choices of a
 * parser's program. It supplies the input, the limits and the errors, and searches depth first.
 *
 * <p>The operand of a lookahead, and the first operand of an ordered choice, are separate programs,
 * since their failure must be observable. The same two functions are applied to each of them.
 */
public final class ProgramHandler implements ParserHandler {
  /** Handles the {@code Rec} effect of a parser's program. */
  @FunctionalInterface
  public interface CallHandler {
    /**
     * Returns {@code program} with its calls handled. {@link Embedding.Run#body} unfolds a call.
     * The values of both are opaque.
     */
    Free<Row<Symbol<Object>, Row<Nondet, Nil>>, @Nullable Object> handleCalls(
        Embedding.Run<Parsing<RuleCall, @Nullable Object, Object>> run,
        Free<Parsing<RuleCall, @Nullable Object, Object>, @Nullable Object> program);
  }

  private final CallHandler callHandler;
  private final @Nullable
      UnaryOperator<Free<Parsing<RuleCall, @Nullable Object, Object>, @Nullable Object>>
      choiceScope;

  private ProgramHandler(
      CallHandler callHandler,
      @Nullable UnaryOperator<Free<Parsing<RuleCall, @Nullable Object, Object>, @Nullable Object>>
          choiceScope) {
    this.callHandler = callHandler;
    this.choiceScope = choiceScope;
  }

  /** Returns the handler that gives rule calls to {@code callHandler}. */
  public static ProgramHandler of(CallHandler callHandler) {
    return new ProgramHandler(callHandler, null);
  }

  /**
   * Returns this handler with {@code scope} applied to the program of each choice, which spans its
   * alternatives and excludes what follows them. A choice is binary: between one alternative and
   * the later ones, between the further iterations of a repetition and its end, or between one
   * result of an ordered choice and the later ones.
   */
  public ProgramHandler withChoiceScope(
      UnaryOperator<Free<Parsing<RuleCall, @Nullable Object, Object>, @Nullable Object>> scope) {
    return new ProgramHandler(callHandler, scope);
  }

  @Override
  public <I, A extends @Nullable Object> Result<Stream<A>> parseAll(
      Parser<I, A> parser, Input<I> input, Options options) {
    var embedding = Embedding.<I>plain();
    var run =
        embedding.startInterpreted(
            input,
            options,
            (currentRun, operand) -> currentRun.read(callHandler.handleCalls(currentRun, operand)),
            choiceScope);
    Free<Parsing<RuleCall, @Nullable Object, Object>, @Nullable Object> program =
        uncheckedCast(embedding.embed(parser.followedBy(Parsers.end())));
    return uncheckedCast(
        run.parseAll(() -> Nondet.all(run.read(callHandler.handleCalls(run, program)))));
  }
}
