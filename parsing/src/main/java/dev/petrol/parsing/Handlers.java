package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.reference.descent.BacktrackingEngine;
import dev.petrol.parsing.reference.descent.CommittedEngine;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ActionErrorLocator;
import dev.petrol.parsing.run.ParserEngine;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.HeapGuard;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in handlers. All but {@link #COMMITTED} give the same results when they terminate. */
public enum Handlers implements ParserHandler {
  /**
   * The default and fastest handler: each rule is evaluated once per offset and its results are
   * shared. It supports every context-free grammar, in worst-case cubic time.
   */
  TABLED,

  /**
   * The list of successes, and the reference for the others. It may take exponential time, and it
   * stops at left recursion with {@code DIVERGED}.
   */
  BACKTRACKING,

  /**
   * PEG semantics: a choice commits to its first matching alternative, and repetition is
   * possessive. {@link Parser#nofail} turns a failure into an error. It stops at left recursion
   * with {@code DIVERGED}.
   */
  COMMITTED,

  /**
   * Consumes one symbol at a time, as a {@link Feed} does. It supports left recursion, but rejects
   * a rule that derives itself.
   */
  DERIVATIVE;

  @Override
  public <I, A extends @Nullable Object> Result<Stream<A>> parseAll(
      Parser<I, A> parser, Input<I> input, Options options) {
    return uncheckedCast(
        improveError(getEngine(parser).parseAll(input, options), parser, input, options)
            .map(HeapGuard::guardStream));
  }

  @Override
  public <I, A extends @Nullable Object> Result<A> parse(
      Parser<I, A> parser, Input<I> input, Options options) {
    Result<@Nullable Object> result;
    try {
      result = improveError(getEngine(parser).parse(input, options), parser, input, options);
    } catch (RuntimeException thrown) {
      throw ActionErrorLocator.locateByReparsing(
          thrown, () -> parser.getTabledEngine().parse(input, Budget.copyLimits(options)));
    }
    return uncheckedCast(
        options.repairs() && result instanceof Result.Rejected<?> rejected
            ? parser.getTabledEngine().repair(input, options, rejected.error())
            : result);
  }

  @Override
  public <I> Result<@Nullable Void> recognize(
      Parser<I, ?> parser, Input<I> input, Options options) {
    return improveError(getEngine(parser).recognize(input, options), parser, input, options);
  }

  @Override
  public <I> Result<Count> count(Parser<I, ?> parser, Input<I> input, Options options) {
    return improveError(getEngine(parser).countParses(input, options), parser, input, options);
  }

  /** Returns the name in lower case, as reports and the command line spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Replaces a rejection in {@code result} with the tabled handler's, whose message is more
   * precise. The committed handler accepts a different language, so it keeps its own error.
   */
  private <A extends @Nullable Object> Result<A> improveError(
      Result<A> result, Parser<?, ?> parser, Input<?> input, Options options) {
    if (this == TABLED || this == COMMITTED || !(result instanceof Result.Rejected)) {
      return result;
    }
    try {
      Result<Void> tabledResult =
          parser.getTabledEngine().recognize(input, Budget.copyLimits(options));
      return tabledResult instanceof Result.Rejected ? uncheckedCast(tabledResult) : result;
    } catch (GrammarException unsupported) {
      return result;
    }
  }

  private ParserEngine getEngine(Parser<?, ?> parser) {
    return switch (this) {
      case TABLED -> new TabledEngine(parser.getTabledEngine());
      case BACKTRACKING -> new BacktrackingEngine(parser.getValidatedNode());
      case COMMITTED -> new CommittedEngine(parser.getValidatedNode());
      case DERIVATIVE -> parser.getDerivativeEngine();
    };
  }
}
