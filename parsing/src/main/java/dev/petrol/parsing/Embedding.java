package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Rows.ParsingWith;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.reference.descent.DescentSearch;
import dev.petrol.parsing.reference.descent.FreeTranslator;
import dev.petrol.parsing.reference.descent.NodeCall;
import dev.petrol.parsing.reference.descent.UserInterpreter;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.support.Budget;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates parsers into programs, in any row that contains {@code Rec}, {@code Symbol} and {@code
 * Nondet}, where they compose with user-defined effects. {@link Lifting} is the inverse.
 *
 * <p>Handle {@code Rec} first, then {@code Symbol} and any other effect that backtracking should
 * undo, and then {@code Nondet}.
 *
 * <p>Recursion through {@link Free#defer} is not a {@code Rec} call, so only the step and memory
 * limits stop it. No effect can test whether a program has no answer, so the operand of a negation
 * or an ordered choice runs as a separate backtracking search, and user handlers see only its
 * results. A {@link ProgramHandler} handles those searches too.
 *
 * @param <I> the type of the input
 * @param <E> the row
 */
public final class Embedding<I, E> {
  private final Member<E, Rec<RuleCall, @Nullable Object>> rec;
  private final Member<E, Symbol<Object>> symbol;
  private final Member<E, Nondet> nondet;

  private Embedding(
      Member<E, Rec<RuleCall, @Nullable Object>> rec,
      Member<E, ? extends Symbol<?>> symbol,
      Member<E, Nondet> nondet) {
    this.rec = rec;
    this.symbol = uncheckedCast(symbol);
    this.nondet = nondet;
  }

  /** Embeds parsers of any input type in the row of only the three effects, for custom handlers. */
  public static <I> Embedding<I, Parsing<RuleCall, @Nullable Object, Object>> plain() {
    return new Embedding<>(
        Parsing.rec(), Parsing.<RuleCall, @Nullable Object, Object>symbol(), Parsing.nondet());
  }

  /** Embeds parsers of text in the row of the three effects alone. */
  public static Embedding<String, Parsing<RuleCall, @Nullable Object, Integer>> text() {
    return text(Parsing.rec(), Parsing.symbol(), Parsing.nondet());
  }

  /** Embeds parsers of tokens in the row of the three effects alone. */
  public static <T> Embedding<List<T>, Parsing<RuleCall, @Nullable Object, T>> tokens() {
    return tokens(Parsing.rec(), Parsing.symbol(), Parsing.nondet());
  }

  /** Embeds parsers of text in the row that also has the effect {@code F}, local to a branch. */
  public static <F>
      Embedding<String, ParsingWith<RuleCall, @Nullable Object, Integer, F>> textWith() {
    return text(ParsingWith.rec(), ParsingWith.symbol(), ParsingWith.nondet());
  }

  /**
   * Embeds parsers of text in any row. If the row cannot be inferred from the arguments, specify
   * it: {@code Embedding.<MyRow>text(Member.first(), Member.second(), Member.third())}.
   */
  public static <E> Embedding<String, E> text(
      Member<E, Rec<RuleCall, @Nullable Object>> rec,
      Member<E, Symbol<Integer>> symbol,
      Member<E, Nondet> nondet) {
    return new Embedding<>(rec, symbol, nondet);
  }

  /** Embeds parsers of tokens in a row. */
  public static <T, E> Embedding<List<T>, E> tokens(
      Member<E, Rec<RuleCall, @Nullable Object>> rec,
      Member<E, Symbol<T>> symbol,
      Member<E, Nondet> nondet) {
    return new Embedding<>(rec, symbol, nondet);
  }

  /**
   * Returns the program that runs {@code parser} from the current offset; it need not consume all
   * input. The program is a call, so use {@link Nondet#once} to cut its choices.
   *
   * @throws dev.petrol.parsing.result.GrammarException if the grammar is invalid
   */
  public <A extends @Nullable Object> Free<E, A> embed(Parser<I, A> parser) {
    Node node = parser.getValidatedNode();
    return uncheckedCast(
        Symbol.position(symbol).flatMap(start -> performCall(NodeCall.createRoot(node, start))));
  }

  /** Starts a run of embedded parsers over {@code input}, with the limits in {@code options}. */
  public Run<E> start(Input<I> input, Options options) {
    return new Run<>(this, new DescentSearch(input, options), run -> null);
  }

  /** Like {@link #start}, with the functions of a {@link UserInterpreter}. */
  Run<E> startInterpreted(
      Input<I> input,
      Options options,
      BiFunction<Run<E>, Free<E, @Nullable Object>, Free<Row<Nondet, Nil>, @Nullable Object>>
          operandHandler,
      @Nullable UnaryOperator<Free<E, @Nullable Object>> choiceScope) {
    return new Run<>(
        this,
        new DescentSearch(input, options),
        run -> new UserInterpreter<>(operand -> operandHandler.apply(run, operand), choiceScope));
  }

  /**
   * Handles {@code Rec}: unfolds each call under the variant monitor, which ends the run with
   * {@code DIVERGED} at left recursion.
   */
  public static <X, E extends Row<Rec<RuleCall, @Nullable Object>, X>, A extends @Nullable Object>
      Free<X, A> unfold(Run<E> run, Free<E, A> program) {
    return unfold(run, run::body, program);
  }

  /** Like {@link #unfold(Run, Free)}, with a {@code body} that wraps {@link Run#body}. */
  public static <X, E extends Row<Rec<RuleCall, @Nullable Object>, X>, A extends @Nullable Object>
      Free<X, A> unfold(
          Run<E> run, Function<RuleCall, Free<E, @Nullable Object>> body, Free<E, A> program) {
    return run.search.unfoldMonitored(argument -> argument.call, body, program);
  }

  private Free<E, @Nullable Object> performCall(NodeCall call) {
    return Rec.call(rec, new RuleCall(call));
  }

  /**
   * One single-threaded run over one input. It holds the state that backtracking must not undo: the
   * furthest failure and the remaining budget. All its branches share the fuel.
   *
   * @param <E> the row
   */
  public static final class Run<E> {
    private final DescentSearch search;
    private final FreeTranslator<E, Object> translator;

    private Run(
        Embedding<?, E> embedding,
        DescentSearch search,
        Function<Run<E>, @Nullable UserInterpreter<E>> createInterpreter) {
      this.search = search;
      this.translator =
          FreeTranslator.createForRow(
              search,
              embedding::performCall,
              embedding.symbol,
              embedding.nondet,
              createInterpreter.apply(this));
    }

    /** Returns the body of the call {@code argument}, for any handler of {@code Rec}. */
    public Free<E, @Nullable Object> body(RuleCall argument) {
      return translator.unfoldCall(argument.call);
    }

    /**
     * Handles {@code Symbol}: supplies this run's input from offset 0, and enforces the run's
     * limits on all of {@code program}. Outer handlers see a {@linkplain Member#derive derived}
     * operation as its expansion.
     */
    public <X, A extends @Nullable Object> Free<X, A> read(
        Free<? extends Row<? extends Symbol<?>, X>, A> program) {
      return search.handleSymbolsWithinLimits(
          Nodes.<Free<Row<Symbol<Object>, X>, A>>uncheckedCast(program));
    }

    /**
     * Evaluates the search {@code answers}, such as {@code () -> Nondet.all(program)}, up to its
     * second answer. If it has none, the error is the furthest failure of an embedded parser.
     */
    public <A extends @Nullable Object> Result<Stream<A>> parseAll(
        Supplier<? extends Iterable<A>> answers) {
      return ParseResults.catchStopped(
          () -> ParseResults.collectAll(createInterruptibleIterator(answers), search::createError));
    }

    private static <A extends @Nullable Object> Iterator<A> createInterruptibleIterator(
        Supplier<? extends Iterable<A>> answers) {
      Iterator<A> iterator = stopIfInterrupted(() -> answers.get().iterator());
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return stopIfInterrupted(iterator::hasNext);
        }

        @Override
        public A next() {
          return stopIfInterrupted(iterator::next);
        }
      };
    }

    /**
     * Runs {@code task}, and converts cancellation by an interrupt to the {@code INTERRUPTED}
     * outcome.
     */
    private static <A extends @Nullable Object> A stopIfInterrupted(Supplier<A> task) {
      try {
        return task.get();
      } catch (CancellationException cancelled) {
        if (!Thread.currentThread().isInterrupted()) {
          throw cancelled;
        }
        throw Budget.createStopException(
            Result.Stopped.Reason.INTERRUPTED, "the parse was interrupted");
      }
    }

    /** Like {@link #parseAll}, but keeps the first answer only. */
    public <A extends @Nullable Object> Result<A> parse(Supplier<? extends Iterable<A>> answers) {
      return ParseResults.takeFirst(parseAll(answers));
    }
  }
}
