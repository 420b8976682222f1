package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.gll.Diagnosis;
import dev.petrol.parsing.engine.gll.FallbackRun;
import dev.petrol.parsing.engine.gll.ParseRun;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.predict.ProgramCache;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.engine.vm.Snapshot;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.run.HandlerStack;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the runs that diagnosis, repair and fallbacks need over one input, and counts their steps.
 *
 * <p>Two recognisers advance through the input and leave snapshots. The fast program finds each
 * error and runs the trials. The literal program, whose rules and labels are calls, follows it and
 * runs the diagnoses. A change of the input invalidates only the snapshots after it.
 */
public final class RecoveryDriver {
  /** The step limit of a run of the literal program: a base, and more for each symbol. */
  private static final long LITERAL_STEPS = 5_000_000;

  private static final long LITERAL_STEPS_PER_SYMBOL = 64;

  /** The literal program follows every branch for at least this many symbols before an error. */
  private static final int EXHAUSTIVE_LENGTH = 256;

  private static final long TRIAL_FUEL = 1_000;
  private static final long TRIAL_FUEL_PER_SYMBOL = 16;

  /** The approximate cost of creating a run, in steps. */
  private static final int STEPS_PER_RUN = 500;

  /** How many tokens are searched for an example of a terminal. */
  private static final int MAX_EXAMPLE_OFFSET = 1 << 15;

  final InputView input;
  private final Function<CompilationProfile, Program> programs;
  private final Options limits;
  private final boolean isLazy;
  private final BitSet fallbackOffsets = new BitSet();
  private final Map<Node, Optional<Object>> examples = new HashMap<>();
  private HandlerStack handlers = HandlerStack.EMPTY;
  private SnapshotIndex fast;
  private @Nullable SnapshotIndex literal;
  private boolean takesSnapshots = true;
  private boolean searches = true;
  private boolean hasRecoveryPoints;
  private int exhaustiveStart = Integer.MAX_VALUE;
  private long stepCount;

  /**
   * Creates the driver of {@code input}.
   *
   * @param programs returns the parser's program for a profile
   * @param isLazy whether an action may run only when its value is needed
   */
  public RecoveryDriver(
      InputView input,
      Function<CompilationProfile, Program> programs,
      Options limits,
      boolean isLazy) {
    this.input = input;
    this.programs = programs;
    this.limits = limits;
    this.isLazy = isLazy;
    this.fast = createIndex(CompilationProfile.FAST);
  }

  /** Makes every later run start at offset 0. */
  public void disableSnapshots() {
    takesSnapshots = false;
    invalidateFrom(0);
  }

  /** Returns the first error of the input, which must be rejected. */
  public ParseError explainRejection() {
    EditedInput unedited = new EditedInput(input);
    return explainFailure(unedited, runToEnd(unedited).getFurthestOffset());
  }

  /** Returns the error of {@code body} at {@code start}, without the parser around it. */
  ParseError explainBody(Node body, int start, HandlerStack outerHandlers) {
    Node failing = new Node.Pick(List.of(body, Node.FAIL), 0);
    RecoveryDriver inner =
        new RecoveryDriver(
            input,
            profile -> ProgramCache.getProgram(failing, profile, Mode.RECOGNITION),
            limits,
            isLazy);
    inner.handlers = outerHandlers;
    EditedInput suffix = new EditedInput(input).apply(Change.createDeletion(0, start));
    return inner.explainFailure(suffix, inner.runToEnd(suffix).getFurthestOffset());
  }

  /** Returns the furthest offset that a parse of {@code edited} reaches, or -1 if it accepts. */
  int findFailure(EditedInput edited) {
    ParseRun run = runToEnd(edited);
    return run.isAccepted() ? -1 : run.getFurthestOffset();
  }

  /** Returns the site of the error, given the result of {@link #findFailure}. */
  ErrorSite createSite(EditedInput edited, int failureOffset) {
    if (takesSnapshots) {
      advance(fast, edited, failureOffset, limits, SearchLimits.NONE);
      advanceLiteralProgram(edited, failureOffset);
    }
    return new ErrorSite(this, edited, diagnose(edited, failureOffset, failureOffset));
  }

  /**
   * Returns what fails in {@code edited} at or after {@code reachedOffset}.
   *
   * @param changeOffset the offset up to which {@code edited} is the input of the snapshots
   */
  Diagnosis diagnose(EditedInput edited, int changeOffset, int reachedOffset) {
    try {
      return diagnose(getLiteralIndex(), edited, changeOffset, reachedOffset);
    } catch (StoppedException stopped) {
      // The fast program has no labels and few rules, but it is known to get this far.
      rethrowInterrupt(stopped);
      return diagnose(fast, edited, changeOffset, reachedOffset);
    }
  }

  /**
   * Runs the fast program over {@code edited}, which differs from the input of the snapshots only
   * from {@code changeOffset} on. Lookahead rules out no branch at {@code horizon} or later.
   */
  ParseRun runTrial(EditedInput edited, int changeOffset, int horizon, long maxSteps) {
    // A changed input may give a bind or a handler infinitely many results.
    long fuel =
        TRIAL_FUEL + TRIAL_FUEL_PER_SYMBOL * (edited.length() - findTrialStart(changeOffset));
    RunContext context = createContext(edited, limitSteps(maxSteps).withFuel(fuel), fast.profile);
    ParseRun run = new ParseRun(context, fast.program);
    run.setHorizon(horizon);
    return resume(run, fast, changeOffset);
  }

  /** Returns the offset at which a trial of a change at {@code changeOffset} starts. */
  int findTrialStart(int changeOffset) {
    return fast.findResumeOffset(changeOffset);
  }

  /** See {@link SnapshotIndex#findFirstIteration}. */
  int findFirstIteration(int offset) {
    return Math.min(fast.findFirstIteration(offset), getLiteralIndex().findFirstIteration(offset));
  }

  /** Is called when the input changes at {@code offset}. */
  void invalidateFrom(int offset) {
    fast.invalidateFrom(offset);
    if (literal != null) {
      literal.invalidateFrom(offset);
    }
  }

  /**
   * Lets fallbacks start at those {@code offsets} that lie from {@code first} to {@code last}, and
   * returns whether any of them is new.
   */
  boolean allowFallbacks(BitSet offsets, int first, int last) {
    BitSet added = offsets.get(first, last + 1);
    added.andNot(fallbackOffsets.get(first, last + 1));
    if (added.isEmpty()) {
      return false;
    }
    added.stream().forEach(index -> fallbackOffsets.set(first + index));
    invalidateFrom(first + added.nextSetBit(0));
    return true;
  }

  /** Returns whether a program that {@link #findFailure} has run contains a recovery point. */
  boolean hasRecoveryPoints() {
    return hasRecoveryPoints;
  }

  /** Returns a run that computes the input's value, with fallbacks at {@code offsets}. */
  FallbackRun createFallbackRun(BitSet offsets) {
    CompilationProfile ordered = CompilationProfile.ORDERED;
    return new FallbackRun(
        new RunContext(input, limits, ordered, isLazy).allowFallbacks(offsets),
        fast.program.reordersTrees() ? programs.apply(ordered) : fast.program);
  }

  /** Returns a token that {@code terminal} accepts: its own example, or the input's first. */
  Optional<Object> findExample(Node.Satisfy terminal) {
    return examples.computeIfAbsent(
        terminal,
        key ->
            Optional.<Object>ofNullable(terminal.getExample())
                .or(
                    () ->
                        IntStream.range(0, Math.min(MAX_EXAMPLE_OFFSET, input.length()))
                            .mapToObj(input.getInput()::symbolAt)
                            .filter(terminal::test)
                            .findFirst()));
  }

  /** Returns the steps of all runs so far. */
  long getStepCount() {
    return stepCount;
  }

  /** Returns the step count after {@code maxSteps} more steps, or fewer if the options say so. */
  long computeDeadline(long maxSteps) {
    return stepCount + Math.min(maxSteps, limits.steps());
  }

  static void rethrowInterrupt(StoppedException stopped) {
    if (stopped.reason() == Result.Stopped.Reason.INTERRUPTED) {
      throw stopped;
    }
  }

  private ParseError explainFailure(EditedInput edited, int failureOffset) {
    return ErrorBuilder.buildError(createSite(edited, failureOffset));
  }

  private ParseRun runToEnd(EditedInput edited) {
    ParseRun run = advance(fast, edited, Integer.MAX_VALUE, limits, SearchLimits.NONE);
    hasRecoveryPoints |= run.getMachine().getRun().hasRecoveryPoints();
    if (!run.isAbandoned()) {
      return run;
    }
    fast = createIndex(CompilationProfile.ORDERED);
    return runToEnd(edited);
  }

  /**
   * Brings the literal program's snapshots up to {@code target}. Following every branch of an
   * ambiguous grammar is slow, so up to the last {@link #EXHAUSTIVE_LENGTH} symbols it follows only
   * the first path that reaches {@code target}.
   */
  private void advanceLiteralProgram(EditedInput edited, int target) {
    SnapshotIndex index = getLiteralIndex();
    // A search cannot return from the shared frames of an exhaustive run.
    index.invalidateFrom(exhaustiveStart);
    exhaustiveStart = Integer.MAX_VALUE;
    int start = index.findResumeOffset(target);
    try {
      if (searches && target > EXHAUSTIVE_LENGTH) {
        ParseRun run =
            advance(index, edited, target, limitLiteralRun(target - start), SearchLimits.DEFAULT);
        // An earlier search may have dropped the only path that leads here.
        searches = run.getFurthestOffset() >= target;
        if (searches && !run.getMachine().hasSearched()) {
          return;
        }
        exhaustiveStart = searches ? target - EXHAUSTIVE_LENGTH : Integer.MAX_VALUE;
        index.invalidateFrom(searches ? exhaustiveStart : 0);
      }
      Options options = limitLiteralRun(target - index.findResumeOffset(target));
      advance(index, edited, target, options, SearchLimits.NONE);
    } catch (StoppedException stopped) {
      rethrowInterrupt(stopped);
      index.invalidateFrom(start);
    }
  }

  /** Runs from the last snapshot before {@code target} up to {@code target}, and adds snapshots. */
  private ParseRun advance(
      SnapshotIndex index, EditedInput edited, int target, Options options, SearchLimits search) {
    RunContext context = createContext(edited, options, index.profile);
    context.onlyRecognizes = index.profile.keepsRules();
    ParseRun run = new ParseRun(context, index.program, search);
    run.setHorizon(target);
    if (takesSnapshots) {
      index.recordUpTo(run, target);
    }
    return resume(run, index, target);
  }

  private Diagnosis diagnose(
      SnapshotIndex index, EditedInput edited, int changeOffset, int reachedOffset) {
    for (long distance = 0; ; distance = 4 * distance + 8) {
      int stop = (int) Math.max(0, reachedOffset - distance);
      stop -= edited.view.splitsSurrogatePair(stop) ? 1 : 0;
      int resumeBefore = Math.min(changeOffset, stop);
      Options options =
          index.equals(fast)
              ? limits
              : limitLiteralRun(stop - index.findResumeOffset(resumeBefore));
      RunContext context = createContext(edited, options, CompilationProfile.LITERAL);
      Diagnosis diagnosis = new Diagnosis(context, index.program, stop);
      if (resume(diagnosis, index, resumeBefore).collectFailures() || stop == 0) {
        return diagnosis;
      }
    }
  }

  /** Executes {@code run} from the last snapshot before {@code offset}. */
  private <R extends ParseRun> R resume(R run, SnapshotIndex index, int offset) {
    Snapshot start = index.findBefore(offset);
    run.setHandlers(handlers);
    if (start != null) {
      run.setStart(start);
    }
    try {
      run.accepts();
      return run;
    } finally {
      int length = run.getFurthestOffset() - (start == null ? 0 : start.getOffset());
      stepCount += STEPS_PER_RUN + run.getStepCount() + length;
    }
  }

  private RunContext createContext(
      EditedInput edited, Options options, CompilationProfile profile) {
    RunContext context = new RunContext(edited.view, options, profile, isLazy);
    return fallbackOffsets.isEmpty() ? context : context.allowFallbacks(fallbackOffsets);
  }

  private SnapshotIndex getLiteralIndex() {
    if (literal == null) {
      literal = createIndex(CompilationProfile.LITERAL);
    }
    return literal;
  }

  private SnapshotIndex createIndex(CompilationProfile profile) {
    return new SnapshotIndex(programs.apply(profile), profile, input);
  }

  private Options limitLiteralRun(int length) {
    return limitSteps(LITERAL_STEPS + LITERAL_STEPS_PER_SYMBOL * length);
  }

  private Options limitSteps(long maxSteps) {
    return limits.withSteps(Math.min(maxSteps, limits.steps()));
  }
}
