package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.gll.Diagnosis;
import dev.petrol.parsing.engine.gll.ParseRun;
import dev.petrol.parsing.ir.ConversionFailure;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.text.TextWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One error: its diagnosis, and the trials that measure how far a parse gets after a change. */
final class ErrorSite {
  /** The length of the input after an error that the short trials read. */
  private static final int TEXT_WINDOW = 1024;

  private static final int TOKEN_WINDOW = 256;

  /** The default step limit of all the trials at one error. */
  private static final long TRIAL_STEPS = 2_000_000;

  /** One trial may take twice the steps of the diagnosis, and this many more for each symbol. */
  private static final long STEPS_PER_SYMBOL = 200;

  /** A text that is valid only inside a string or a comment, and so detects one. */
  private static final Change QUOTE_PROBE = Change.createReplacement(0, 0, "}])}");

  /**
   * The result of a trial.
   *
   * @param furthestOffset the furthest offset reached, in the input before the change; negative if
   *     the run did not get past the change
   * @param isViable whether the run reached its limit, and accepted if that is the input's end
   * @param callStack the calls that were active when the run ended
   */
  record TrialResult(int furthestOffset, boolean isViable, List<ProgramState> callStack) {
    static final TrialResult FAILED = new TrialResult(-1, false, List.of());

    boolean passesChange() {
      return furthestOffset >= 0;
    }
  }

  private record TrialKey(Change change, int limit) {}

  final RecoveryDriver driver;
  final EditedInput input;
  final Diagnosis diagnosis;

  /** The offset of the error, or the end of the last repair if that is later. */
  final int offset;

  /** The end of the input that the short trials read. */
  final int windowEnd;

  final NearbyTokens tokens;

  /** Whether the grammar accepts a space at the error, which can then separate words. */
  final boolean allowsSpace;

  final ChangeFactory changes;

  private final Map<TrialKey, TrialResult> results = new HashMap<>();
  private long deadline;

  ErrorSite(RecoveryDriver driver, EditedInput input, Diagnosis diagnosis) {
    this.driver = driver;
    this.input = input;
    this.diagnosis = diagnosis;
    this.offset = Math.max(diagnosis.getErrorOffset(), input.getEditEnd());
    int furthest = Math.max(offset, diagnosis.getFurthestOffset());
    this.windowEnd = clampOffset((long) furthest + (isTokens() ? TOKEN_WINDOW : TEXT_WINDOW));
    this.tokens = new NearbyTokens(input, offset, windowEnd);
    this.allowsSpace =
        diagnosis.getFailures().stream().anyMatch(failure -> failure.getCharSet().contains(' '));
    this.changes = new ChangeFactory(this);
    setStepLimit(TRIAL_STEPS);
  }

  /** Lets the trials take {@code maxSteps} steps from now on. */
  void setStepLimit(long maxSteps) {
    deadline = driver.computeDeadline(maxSteps);
  }

  /** Returns whether the trials have reached their step limit. */
  boolean isExhausted() {
    return driver.getStepCount() >= deadline;
  }

  boolean isTokens() {
    return input.original.isTokens();
  }

  boolean isAtEnd() {
    return tokens.countAfter() == 0 && windowEnd == input.length();
  }

  /** Returns the start of the text that a {@code mapOrReject} rejected here, or -1. */
  int getRejectedValueStart() {
    ConversionFailure failure = diagnosis.getConversionFailure();
    return failure == null ? -1 : diagnosis.getErrorOffset() - failure.length();
  }

  /** Returns the site at the end of {@code change}, whose failures are what may follow it. */
  ErrorSite createSiteAfter(Change change) {
    EditedInput prefix = input.applyAndTruncate(change, change.end());
    return new ErrorSite(driver, prefix, driver.diagnose(prefix, change.start(), prefix.length()));
  }

  /** Returns the result of a run over the input up to {@code limit}, after {@code change}. */
  TrialResult runTrial(Change change, long limit) {
    return results.computeIfAbsent(
        new TrialKey(change, clampOffset(Math.max(limit, change.end()))),
        key -> isExhausted() ? TrialResult.FAILED : executeTrial(change, key.limit()));
  }

  /**
   * Runs a trial over the nearby tokens. A change that opens a string or a comment would get past
   * anything, so it counts as failed.
   */
  TrialResult runShortTrial(Change change) {
    TrialResult result = runTrial(change, tokens.getStart(NearbyTokens.MAX_AFTER));
    return result.passesChange() && mayOpenQuote(change) && endsInQuote(change)
        ? TrialResult.FAILED
        : result;
  }

  /**
   * Returns whether, after {@code change}, both the next line and the window's last line start in
   * quoted text. The text of a here-document begins only on the line after its opening.
   */
  boolean opensHereDocument(Change change) {
    if (isTokens() || !mayOpenQuote(change)) {
      return false;
    }
    int nextLine = input.findLineFeed(change.end(), windowEnd) + 1;
    int lastLine = nextLine == 0 ? 0 : input.findLast('\n', nextLine - 1, windowEnd - 1) + 1;
    return lastLine > 0
        && endsInQuote(extendChange(change, nextLine))
        && endsInQuote(extendChange(change, lastLine));
  }

  /** Returns whether {@code change} ends inside a string or a comment. */
  boolean endsInQuote(Change change) {
    return !isTokens() && runTrial(change.appendInsertion(QUOTE_PROBE), 0).passesChange();
  }

  private static boolean mayOpenQuote(Change change) {
    String text = change.text().strip();
    return !",:=)]}.".contains(text) && !text.codePoints().allMatch(TextWords::isWordPart);
  }

  /** Returns the change with the same effect as {@code change} that ends at {@code end}. */
  private Change extendChange(Change change, int end) {
    return Change.createReplacement(
        change.start(), end, change.text() + input.subSequence(change.end(), end));
  }

  /** Returns the first offset from {@code limit} on at which the input can be truncated. */
  private int clampOffset(long limit) {
    int end = (int) Math.min(limit, input.length());
    return input.view.splitsSurrogatePair(end) ? end + 1 : end;
  }

  private TrialResult executeTrial(Change change, int limit) {
    EditedInput changed = input.applyAndTruncate(change, limit);
    boolean isWhole = limit == input.length();
    long length = (long) changed.length() - driver.findTrialStart(change.start());
    long maxSteps = 2 * diagnosis.getStepCount() + STEPS_PER_SYMBOL * (length + 10);
    ParseRun run;
    try {
      run =
          driver.runTrial(
              changed,
              change.start(),
              isWhole ? Integer.MAX_VALUE : changed.length(),
              Math.min(maxSteps, deadline - driver.getStepCount()));
    } catch (StoppedException stopped) {
      RecoveryDriver.rethrowInterrupt(stopped);
      return TrialResult.FAILED;
    } catch (RuntimeException fromAction) {
      return TrialResult.FAILED;
    }
    int furthest = run.getFurthestOffset() - change.getShift();
    return furthest < change.end()
        ? TrialResult.FAILED
        : new TrialResult(
            furthest, isWhole ? run.isAccepted() : furthest == limit, run.getCallStack());
  }
}
