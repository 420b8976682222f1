package dev.petrol.parsing.engine.recovery;

import static dev.petrol.parsing.text.TextWords.isBlank;

import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.ParseErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Automatic error recovery: repairs each error in turn, and then parses the repaired input. */
public final class RepairRecovery {
  /** A failure within this many tokens and symbols of a repair is part of the same error. */
  private static final int SAME_ERROR_TOKENS = 3;

  private static final int SAME_ERROR_SYMBOLS = 200;

  /** The maximum number of consecutive repairs that consume no input. */
  private static final int MAX_STALLS = 3;

  /** The step limit of all the runs together: a base, and more for each symbol of the input. */
  private static final long STEPS = 200_000_000;

  private static final long STEPS_PER_SYMBOL = 200;

  private final RecoveryDriver driver;
  private final InputView input;
  private final List<ParseError> errors = new ArrayList<>();
  private EditedInput edited;

  /** The last edit of the last error, with the offsets of the original input. */
  private @Nullable Change lastChange;

  private RepairRecovery(RecoveryDriver driver) {
    this.driver = driver;
    this.input = driver.input;
    this.edited = new EditedInput(input);
  }

  /**
   * Returns every error, with the value that {@code parse} gives for the repaired input. If there
   * is none, the input stays rejected, and the later errors are notes of the first.
   */
  public static Result<Object> recover(
      RecoveryDriver driver, ParseError rejection, Function<Input<?>, Result<Object>> parse) {
    RepairRecovery recovery = new RepairRecovery(driver);
    try {
      Result<Object> result = recovery.repairAndParse(parse);
      if (result instanceof Result.Rejected) {
        // A lookahead predicate before a snapshot has read as far as a later change.
        driver.disableSnapshots();
        recovery = new RepairRecovery(driver);
        result = recovery.repairAndParse(parse);
      }
      if (result instanceof Result.Accepted<Object> accepted) {
        return new Result.Recovered<>(accepted.value(), recovery.errors);
      }
      return result instanceof Result.Stopped ? result : recovery.createRejection(rejection);
    } catch (StoppedException | GrammarException verdict) {
      throw verdict;
    } catch (RuntimeException fromAction) {
      // The action may have failed on text that a repair inserted.
      return recovery.createRejection(rejection);
    }
  }

  /** Returns the result of parsing the repaired input, or null if there is no repair. */
  private @Nullable Result<Object> repairAndParse(Function<Input<?>, Result<Object>> parse) {
    long deadline = driver.computeDeadline(STEPS + STEPS_PER_SYMBOL * input.length());
    int stallCount = 0;
    for (int offset; (offset = driver.findFailure(edited)) >= 0; ) {
      Change change = repairError(driver.createSite(edited, offset));
      stallCount = change != null && change.end() > edited.getEditEnd() ? 0 : stallCount + 1;
      if (change == null || stallCount > MAX_STALLS || driver.getStepCount() > deadline) {
        return null;
      }
      edited = edited.apply(change);
      driver.invalidateFrom(change.start());
    }
    return errors.isEmpty() ? null : parse.apply(edited.copyInput());
  }

  /** Adds the error at {@code site}, or extends the last one, and returns its repair. */
  private @Nullable Change repairError(ErrorSite site) {
    ExpectationRanker ranker = new ExpectationRanker(site);
    boolean isSameError =
        site.getRejectedValueStart() < edited.getEditEnd()
            && site.tokens.countBefore() < SAME_ERROR_TOKENS
            && site.offset - edited.getEditEnd() < SAME_ERROR_SYMBOLS;
    Change previous = isSameError ? lastChange : null;
    if (previous == null) {
      errors.add(ErrorBuilder.buildError(site, ranker));
    }
    Change change = new RepairSearch(site, ranker).findRepair();
    if (change != null) {
      int start = edited.toOriginalOffset(change.start());
      int end = edited.toOriginalOffset(change.end());
      ParseError error = errors.remove(errors.size() - 1);
      List<Edit> edits = new ArrayList<>(error.repair());
      Change merged = change.withRange(start, end);
      if (previous != null && previous.end() == start) {
        merged = previous.appendInsertion(change).withRange(previous.start(), end);
        edits.remove(edits.size() - 1);
      }
      lastChange = merged;
      edits.add(toEdit(merged));
      errors.add(ParseErrors.withRepair(error, edits));
    }
    return change;
  }

  /** Returns the edit of the source text, with spaces around inserted tokens. */
  private Edit toEdit(Change change) {
    Span span = input.getInput().span(change.start(), change.end());
    String inserted = change.getInsertedText();
    if (!input.isTokens() || (!inserted.isEmpty() && inserted.isBlank())) {
      return new Edit(span, inserted);
    }
    String text = span.source().text();
    String prefix = span.start() > 0 && !isBlank(text.charAt(span.start() - 1)) ? " " : "";
    String suffix = span.end() < text.length() && !isBlank(text.charAt(span.end())) ? " " : "";
    return new Edit(span, inserted.isEmpty() ? prefix : prefix + inserted + suffix);
  }

  private Result<Object> createRejection(ParseError rejection) {
    List<ParseError.Note> notes = new ArrayList<>();
    for (ParseError error : errors.subList(Math.min(1, errors.size()), errors.size())) {
      String message = ParseErrors.withRepair(error, List.of()).message();
      notes.add(new ParseError.Note(error.place(), "a later error: " + message));
    }
    ParseError first = errors.isEmpty() ? rejection : errors.get(0);
    return new Result.Rejected<>(
        ParseErrors.withNotes(ParseErrors.withRepair(first, List.of()), notes));
  }
}
