package dev.petrol.parsing.engine.gll;

import dev.petrol.parsing.engine.chart.Chart;
import dev.petrol.parsing.engine.compile.ProgramState;
import dev.petrol.parsing.engine.compile.Routine;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.ir.CharClasses;
import dev.petrol.parsing.ir.ConversionFailure;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run over a rejected input that collects the expectations at the error. From a given offset on
 * it uses no lookahead, tries every branch, and records the failures. A literal counts as one
 * symbol: it fails at its start offset.
 */
public final class Diagnosis extends ParseRun {
  /**
   * The minimum size of a character class for its rule to be reported by name. A smaller class is
   * reported as a list of characters.
   */
  private static final int MIN_CLASS_SIZE = 5;

  /** A call that was active at the error, and whether it could have returned there. */
  public record ActiveCall(Routine routine, int start, boolean canReturn) {}

  /**
   * An item at the error's offset, with the fields that a {@link FailedExpectation} inside it would
   * have.
   */
  private record Attempt(int item, @Nullable String name, boolean isOneSymbol, int frame) {}

  private record CallKey(Routine routine, int start) {}

  private final Chart chart = getGllParser().chart;
  private final GraphStructuredStack stack = getGllParser().stack;
  private final BitSet failedItems = new BitSet();
  private final BitSet returnedFrames = new BitSet();
  private final Map<Integer, Integer> callees = new HashMap<>();
  private final Set<CallKey> returnedCalls = new HashSet<>();
  private final List<FailedExpectation> failures = new ArrayList<>();
  private @Nullable ConversionFailure conversionFailure;
  private int conversionFailureOffset = -1;
  private int errorOffset;

  /** Creates a run. Lookahead ends at {@code stopOffset}, which the run must be known to reach. */
  public Diagnosis(RunContext run, Program program, int stopOffset) {
    super(run, program);
    run.stopOffset = stopOffset;
    setHorizon(stopOffset);
  }

  /**
   * Collects the failures after the run. Returns false if only literals that started before the
   * stop offset have failed, so that an earlier stop offset is needed.
   */
  public boolean collectFailures() {
    for (int end = chart.getItemCount(); end > 0 && chart.getOffset(end - 1) >= run.stopOffset; ) {
      errorOffset = chart.getOffset(end - 1);
      int first = end;
      while (first > 0 && chart.getOffset(first - 1) == errorOffset) {
        first--;
      }
      collectFailuresAt(first, end);
      if (!failures.isEmpty()) {
        return true;
      }
      end = first;
    }
    errorOffset = getFurthestOffset();
    return failedItems.isEmpty();
  }

  /** Returns the last offset at which a test failed. */
  public int getErrorOffset() {
    return errorOffset;
  }

  /** Returns the tests that failed at the error offset. */
  public List<FailedExpectation> getFailures() {
    return failures;
  }

  /** Returns the failure of a {@code mapOrReject} whose text ends at the error offset, or null. */
  public @Nullable ConversionFailure getConversionFailure() {
    return conversionFailureOffset == errorOffset ? conversionFailure : null;
  }

  /** Returns the innermost call that was active at {@code failure}. */
  public ActiveCall getInnermostCall(FailedExpectation failure) {
    return createCall(chart.getRoutine(failure.frame()), chart.getStart(failure.frame()));
  }

  /** Returns the rules and labels that were active at all of {@code selected}, innermost first. */
  public List<ActiveCall> findCommonCalls(List<FailedExpectation> selected) {
    List<ActiveCall> calls = new ArrayList<>();
    if (selected.isEmpty()) {
      return calls;
    }
    int frame =
        selected.stream()
            .mapToInt(FailedExpectation::frame)
            .reduce(this::findCommonCaller)
            .orElseThrow();
    for (; !stack.isOutermost(frame); frame = getFirstCaller(frame)) {
      calls.add(createCall(chart.getRoutine(frame), chart.getStart(frame)));
    }
    calls.add(createCall(chart.getRoutine(frame), chart.getStart(frame)));
    calls.removeIf(call -> call.start() == errorOffset || !isNamed(call.routine()));
    return calls;
  }

  /** Returns the start of each recovery point that was active at the error. */
  public Set<Integer> findRecoveryPoints() {
    Set<Integer> starts = new HashSet<>();
    BitSet visitedFrames = new BitSet();
    IntList pending = new IntList();
    for (int item = chart.getItemCount() - 1;
        item >= 0 && chart.getOffset(item) >= errorOffset;
        item--) {
      pending.add(chart.getFrame(item));
    }
    while (!pending.isEmpty()) {
      int frame = pending.pop();
      if (visitedFrames.get(frame)) {
        continue;
      }
      visitedFrames.set(frame);
      if (chart.getRoutine(frame).isRecoveryPoint()) {
        starts.add(chart.getStart(frame));
      }
      stack.forEachCallerFrame(frame, pending::add);
    }
    return starts;
  }

  @Override
  boolean requiresFullChart() {
    return super.requiresFullChart() || getFurthestOffset() >= run.stopOffset;
  }

  @Override
  void onCall(int item, int frame, boolean isNew) {
    if (chart.getOffset(item) >= run.stopOffset) {
      callees.put(item, frame);
    }
  }

  @Override
  void onReturn(int item) {
    if (chart.getOffset(item) >= run.stopOffset) {
      returnedFrames.set(chart.getFrame(item));
    }
  }

  @Override
  void onFailure(int item) {
    if (chart.getOffset(item) < run.stopOffset || chart.getOp(item) == ProgramState.Op.FALLBACK) {
      return;
    }
    failedItems.set(item);
    if (chart.getOp(item) == ProgramState.Op.FILTER
        && conversionFailureOffset < chart.getOffset(item)
        && getGllParser().values.getStack(item).peek() instanceof ConversionFailure rejection) {
      conversionFailure = rejection;
      conversionFailureOffset = chart.getOffset(item);
    }
  }

  /** Finds the failures among the items of one offset, following the calls that start there. */
  private void collectFailuresAt(int first, int end) {
    Deque<Attempt> attempts = new ArrayDeque<>();
    Map<Integer, List<Integer>> itemsOfNewFrames = new HashMap<>();
    returnedCalls.clear();
    for (int item = first; item < end; item++) {
      int frame = chart.getFrame(item);
      if (chart.getStart(frame) == errorOffset && !chart.isMachineFrame(frame)) {
        itemsOfNewFrames.computeIfAbsent(frame, key -> new ArrayList<>()).add(item);
      } else if (chart.getOp(item) == ProgramState.Op.RETURN) {
        returnedCalls.add(new CallKey(chart.getRoutine(frame), chart.getStart(frame)));
      } else if (chart.getRoutine(frame).getLiteral() == null) {
        attempts.add(new Attempt(item, null, true, frame));
      }
    }
    Set<Attempt> enteredCalls = new HashSet<>();
    while (!attempts.isEmpty()) {
      Attempt attempt = attempts.remove();
      Integer callee = callees.get(attempt.item());
      if (callee == null) {
        if (failedItems.get(attempt.item())) {
          Node node = getExpectedNode(chart.getState(attempt.item()));
          failures.add(
              new FailedExpectation(
                  node, attempt.name(), null, attempt.isOneSymbol(), attempt.frame()));
        }
        continue;
      }
      Routine routine = chart.getRoutine(callee);
      String name = attempt.name() != null ? attempt.name() : getName(routine);
      boolean isOneSymbol =
          attempt.isOneSymbol() && !(isNamed(routine) && routine.getCharSet().isEmpty());
      if (routine.getLiteral() != null) {
        if (!returnedFrames.get(callee)) {
          failures.add(
              new FailedExpectation(Node.FAIL, name, routine.getLiteral(), false, attempt.frame()));
        }
      } else if (enteredCalls.add(new Attempt(callee, name, isOneSymbol, attempt.frame()))) {
        for (int item : itemsOfNewFrames.getOrDefault(callee, List.of())) {
          attempts.add(new Attempt(item, name, isOneSymbol, attempt.frame()));
        }
      }
    }
  }

  private static boolean isNamed(Routine routine) {
    return routine.getRuleName() != null || routine.getLabel() != null;
  }

  private static @Nullable String getName(Routine routine) {
    return routine.getRuleName() != null
            && CharClasses.countCodePoints(routine.getCharSet()) >= MIN_CLASS_SIZE
        ? routine.getRuleName()
        : routine.getLabel();
  }

  private static Node getExpectedNode(ProgramState state) {
    if (state.getOp() != ProgramState.Op.PEEK) {
      return state.getNode();
    }
    return state.isMatchExpected() ? Node.FAIL : new Node.Not(state.getNode());
  }

  private ActiveCall createCall(Routine routine, int start) {
    return new ActiveCall(routine, start, returnedCalls.contains(new CallKey(routine, start)));
  }

  /** Returns the innermost common caller of two frames, following each frame's first caller. */
  private int findCommonCaller(int first, int second) {
    int firstFrame = first;
    int secondFrame = second;
    while (firstFrame != secondFrame) {
      if (isDeeper(firstFrame, secondFrame)) {
        firstFrame = getFirstCaller(firstFrame);
      } else {
        secondFrame = getFirstCaller(secondFrame);
      }
    }
    return firstFrame;
  }

  /** Returns false if {@code firstFrame} may be among the callers of {@code secondFrame}. */
  private boolean isDeeper(int firstFrame, int secondFrame) {
    if (!chart.isMachineFrame(firstFrame) || !chart.isMachineFrame(secondFrame)) {
      return !chart.isMachineFrame(firstFrame)
          && (firstFrame > secondFrame || chart.isMachineFrame(secondFrame));
    }
    return Objects.requireNonNull(stack.getMachineFrame(firstFrame))
        .isDeeperThan(Objects.requireNonNull(stack.getMachineFrame(secondFrame)));
  }

  private int getFirstCaller(int frame) {
    return chart.isMachineFrame(frame)
        ? stack.getCallerFrame(frame)
        : chart.getFrame(chart.getFirstCaller(frame));
  }
}
