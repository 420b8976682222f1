package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.facts.FirstSets;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.derivative.LookaheadResolver.RemainingInput;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.Tracer;
import dev.petrol.parsing.run.Divergence;
import dev.petrol.parsing.run.FurthestFailure;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the derivative handler. Its input may grow between calls; each query is answered for
 * the current input, and a derivative that later input cannot change is never computed twice.
 */
public final class DerivativeSession {
  /** An approximate upper bound on the bytes that one task of a derivation allocates. */
  static final int BYTES_PER_TASK = 120;

  final Input<?> input;
  final FirstSets firstSets;
  private final Options options;
  private final Budget budget;
  private final List<Activation> tracedCalls = new ArrayList<>();
  private @Nullable Tracer tracer;
  private final boolean isIncremental;
  private boolean isDiagnosing;
  private Residual stableResidual;
  private int peakTaskCount;
  private int estimateCount;
  private long retainedBytes;
  private long allocatedBytes;
  private long peakLookaheadBytes;

  DerivativeSession(
      Node root,
      FirstSets firstSets,
      Retention retention,
      Input<?> input,
      boolean isIncremental,
      Options options) {
    this.input = input;
    this.isIncremental = isIncremental;
    this.firstSets = firstSets;
    this.options = options;
    this.budget = new Budget(options);
    // A feed derives the end of its input again for each query, which would duplicate trace events.
    this.tracer = isIncremental ? null : options.tracer().orElse(null);
    this.stableResidual = Residual.start(root, 0, retention, null);
  }

  /**
   * The possible continuations of an input.
   *
   * @param isViable false if no continuation is accepted, not even the end of the input
   * @param symbols the symbols that can follow, formatted as in an error message
   */
  public record Prediction(boolean isViable, List<String> symbols) {}

  /** Returns whether the input is in the language, if it ends here. */
  public boolean isComplete() {
    advanceStableResidual();
    return findCompleteMatch() != null;
  }

  /**
   * Returns the symbols that may follow the input. A lookahead past its end is assumed to succeed.
   */
  public Prediction predictNextSymbols() {
    advanceStableResidual();
    LookaheadResolver lookaheads = new LookaheadResolver(this, RemainingInput.OPTIMISTIC);
    Residual residual = advanceResidual(stableResidual, lookaheads);
    if (residual.offset() < input.length()) {
      return new Prediction(false, List.of());
    }
    FurthestFailure failures = new FurthestFailure();
    SymbolDerivation lastDerivation = createDerivation(residual, failures);
    lookaheads.completeDerivation(lastDerivation);
    return new Prediction(
        lastDerivation.mayContinue() || lastDerivation.getInitialBag() != null,
        failures.describeExpected());
  }

  /** Returns the values of the input, if it ends here. */
  public Result<Stream<@Nullable Object>> computeValues() {
    return computeResult(
        match -> {
          ResultBag bag = createBag(match);
          return new Result.Accepted<>(bag.streamValues(), bag.isAmbiguous());
        });
  }

  <A extends @Nullable Object> Result<A> computeResult(
      Function<ForestMatch, Result<A>> onAccepted) {
    return ParseResults.catchStopped(
        () -> {
          advanceStableResidual();
          ForestMatch match = findCompleteMatch();
          endTrace();
          return match == null ? new Result.Rejected<>(diagnoseError()) : onAccepted.apply(match);
        });
  }

  ResultBag createBag(ForestMatch match) {
    return new ResultBag(match, input, budget, options.memory());
  }

  /** Computes the derivatives that no later input can change. */
  private void advanceStableResidual() {
    stableResidual =
        advanceResidual(
            stableResidual,
            new LookaheadResolver(
                this, isIncremental ? RemainingInput.UNKNOWN : RemainingInput.ENDED));
  }

  private @Nullable ForestMatch findCompleteMatch() {
    LookaheadResolver lookaheads = new LookaheadResolver(this, RemainingInput.ENDED);
    Residual residual =
        isIncremental ? advanceResidual(stableResidual, lookaheads) : stableResidual;
    if (residual.offset() < input.length()) {
      return null;
    }
    SymbolDerivation lastDerivation = createDerivation(residual, null);
    lookaheads.completeDerivation(lastDerivation);
    return lastDerivation.getInitialBag();
  }

  /** Derives by symbol after symbol, and returns the last derivative that is not empty. */
  private Residual advanceResidual(Residual initialResidual, LookaheadResolver lookaheads) {
    Residual residual = initialResidual;
    while (residual.offset() < input.length()) {
      SymbolDerivation derivation = createDerivation(residual, null);
      if (!lookaheads.completeDerivation(derivation)) {
        break;
      }
      Residual next = derivation.buildDerivative(input.after(residual.offset()));
      if (next.isEmpty()) {
        break;
      }
      residual = next;
    }
    return residual;
  }

  /** Recomputes the failing derivative, recording its expectations. That consumes no fuel. */
  private ParseError diagnoseError() {
    isDiagnosing = true;
    try {
      LookaheadResolver lookaheads = new LookaheadResolver(this, RemainingInput.ENDED);
      Residual residual = advanceResidual(stableResidual, lookaheads);
      FurthestFailure failures = new FurthestFailure();
      SymbolDerivation failingDerivation = createDerivation(residual, failures);
      lookaheads.completeDerivation(failingDerivation);
      failures.recordFailure(
          failingDerivation.getInitialBag() == null ? Node.FAIL : Node.END,
          residual.offset(),
          null,
          null);
      return failures.toError(input);
    } finally {
      isDiagnosing = false;
    }
  }

  SymbolDerivation createDerivation(Residual residual, @Nullable FurthestFailure failures) {
    checkMemory(residual);
    Object symbol = residual.offset() < input.length() ? input.symbolAt(residual.offset()) : null;
    return new SymbolDerivation(this, residual, symbol, failures);
  }

  /**
   * Charges one step, and the memory of a derivation's tasks if {@code taskCount} is a new peak.
   */
  void chargeTask(int taskCount) {
    budget.consumeSteps(1);
    allocatedBytes += BYTES_PER_TASK;
    if (taskCount > peakTaskCount) {
      budget.chargeBytes((long) (taskCount - peakTaskCount) * BYTES_PER_TASK);
      peakTaskCount = taskCount;
    }
  }

  /** Charges the memory of the pending and memoised lookaheads, if {@code bytes} is a new peak. */
  void chargeLookaheadMemory(long bytes) {
    if (bytes > peakLookaheadBytes) {
      long growth = bytes - peakLookaheadBytes;
      peakLookaheadBytes = bytes;
      budget.chargeBytes(growth);
    }
  }

  /**
   * Measures {@code residual}, but only once enough has been allocated that it could exceed the
   * memory limit.
   */
  private void checkMemory(Residual residual) {
    if (allocatedBytes > Math.max(options.memory() - retainedBytes, options.memory() / 4)) {
      long measured = MemoryEstimate.estimateBytes(residual, ++estimateCount);
      allocatedBytes = 0;
      long growth = measured - retainedBytes;
      retainedBytes = measured;
      budget.chargeBytes(growth);
    }
  }

  void onActivationStarted(Activation activation) {
    checkNesting(activation.dynamicDepth, activation);
    if (!isDiagnosing && activation.node instanceof Node.Nonterminal rule) {
      budget.consumeFuel();
      if (tracer != null) {
        tracer.entered(rule.getName(), activation.start);
        tracedCalls.add(activation);
      }
    }
  }

  /**
   * Stops the run if {@code depth}, the nesting of binds or state changes at one offset, exceeds
   * the limit.
   */
  void checkNesting(int depth, Activation activation) {
    if (depth > Divergence.getMaxNesting(options)) {
      throw Divergence.createNestingException(options, input, activation.start, activation);
    }
  }

  void onActivationMatched(Activation activation, int end) {
    if (tracer != null && activation.node instanceof Node.Nonterminal rule) {
      activation.hasMatched = true;
      tracer.matched(rule.getName(), activation.start, end);
    }
  }

  /** A call is not notified when its last branch fails, so failures are reported at the end. */
  private void endTrace() {
    for (Activation call : tracedCalls) {
      if (tracer != null && !call.hasMatched) {
        tracer.failed(call.node.toString(), call.start);
      }
    }
    tracedCalls.clear();
    tracer = null;
  }
}
