package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Row;
import dev.petrol.effects.standard.Cursor;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.effects.verify.Order;
import dev.petrol.effects.verify.Variant;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.run.ActiveNode;
import dev.petrol.parsing.run.Divergence;
import dev.petrol.parsing.run.FurthestFailure;
import dev.petrol.parsing.support.Budget;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The state that all branches of one run share, and that backtracking does not undo: the budget and
 * the furthest failure.
 */
public final class DescentSearch {
  private static final int BYTES_PER_CALL = 400;
  private static final int BYTES_PER_ENTRY = 48;

  final Input<?> input;
  final Options options;
  final Budget budget;
  private final Cursor<Object> cursor;
  private final FurthestFailure furthestFailure = new FurthestFailure();
  private int maxDepth;
  private long maxRetainedBytes;
  private long choicePointBytes;

  /** Starts a run over {@code input}, with the limits in {@code options}. */
  public DescentSearch(Input<?> input, Options options) {
    this.input = input;
    this.options = options;
    this.budget = new Budget(options);
    this.cursor = createCursor(input.slice(0, input.length()));
  }

  /** Returns the error of a run that found no parse. */
  public ParseError createError() {
    return furthestFailure.toError(input);
  }

  /**
   * Handles {@code Rec} under the variant monitor, which stops the run at a call that does not
   * decrease. The variant is the paper's: either less input remains, or the callee has a lower
   * rank.
   *
   * <p>No analysis can rank the continuation of a bind, so ranks are assigned at run time: each
   * call ranks below its caller. A rule that is already active at the offset, in the same state,
   * has no rank.
   */
  public <Q, X, R extends Row<Rec<Q, @Nullable Object>, X>, A extends @Nullable Object>
      Free<X, A> unfoldMonitored(
          Function<Q, NodeCall> toCall,
          Function<Q, Free<R, @Nullable Object>> body,
          Free<R, A> program) {
    Order<NodeCall> remaining = Order.by(call -> input.length() - call.start);
    Order<NodeCall> variant = remaining.then(Order.<NodeCall>by(this::computeRank));
    return Variant.monitor(variant.on(toCall), body, program)
        .map(
            outcome ->
                outcome.getOrElseThrow(
                    stop -> createDivergenceException(toCall.apply(stop.chain().last()))));
  }

  private long computeRank(NodeCall call) {
    boolean isUnranked =
        call.isLeftRecursive || call.dynamicDepth > Divergence.getMaxNesting(options);
    return isUnranked ? -1 : Integer.MAX_VALUE - call.leftDepth;
  }

  private StoppedException createDivergenceException(NodeCall call) {
    if (!call.isLeftRecursive) {
      return Divergence.createNestingException(options, input, call.start, call);
    }
    NodeCall previousCall = call.getCaller();
    while (previousCall != null && !call.getNode().equals(previousCall.getNode())) {
      previousCall = previousCall.getCaller();
    }
    List<String> rules = ActiveNode.listRuleNames(call.getCaller());
    List<String> cycle =
        rules.subList(ActiveNode.listRuleNames(previousCall).size() - 1, rules.size());
    return Budget.createStopException(
        Reason.DIVERGED,
        "left recursion at "
            + input.span(call.start, call.start)
            + ": "
            + Divergence.formatCycle(cycle)
            + " reads nothing on the way round, so this handler would never return."
            + " Use the tabled or the derivative handler, or write the rule as a repetition.");
  }

  /** Handles {@code Symbol} in {@code program}, with the input positioned at {@code offset}. */
  <X, A extends @Nullable Object> Free<X, A> handleSymbols(
      int offset, Free<? extends Row<Symbol<Object>, X>, A> program) {
    return Symbol.over(cursor.at(offset), program);
  }

  /** Handles {@code Symbol} from offset 0, for a {@code program} that does not check the limits. */
  public <X, A extends @Nullable Object> Free<X, A> handleSymbolsWithinLimits(
      Free<Row<Symbol<Object>, X>, A> program) {
    return handleSymbols(0, ProgramLimiter.enforceLimits(this, program));
  }

  void recordFailure(Node node, int offset, DescentContext context) {
    if (!context.inLookahead()) {
      int failureOffset = context.inLiteral() ? context.labelStart() : offset;
      NodeCall enclosingCall = context.call();
      while (enclosingCall != null && enclosingCall.start == failureOffset) {
        enclosingCall = enclosingCall.getCaller();
      }
      furthestFailure.recordFailure(
          node, failureOffset, context.getLabelAt(failureOffset), enclosingCall);
    }
  }

  /** Records that {@code filter} has rejected {@code value}, whose match ends at {@code end}. */
  void recordRejectedValue(
      Node.Filter filter, @Nullable Object value, int end, DescentContext context) {
    recordFailure(filter, end, context);
    if (!context.inLookahead()) {
      furthestFailure.recordRejectedValue(value, end);
    }
  }

  /** Charges the budget for the call stack, if {@code depth} exceeds the previous maximum. */
  void chargeCallDepth(int depth) {
    if (depth > maxDepth) {
      budget.chargeBytes((long) (depth - maxDepth) * BYTES_PER_CALL);
      maxDepth = depth;
    }
  }

  /** Charges the budget for the values and log entries of a branch. */
  void chargeRetainedBytes(DescentContext branch) {
    chargeRetainedBytes(
        branch.retainedBytes() + branch.handlers().getWriteCount() * BYTES_PER_ENTRY);
  }

  /**
   * Charges the budget for the {@code bytes} of one branch, if they exceed the previous maximum.
   */
  void chargeRetainedBytes(long bytes) {
    if (bytes > maxRetainedBytes) {
      budget.chargeBytes(bytes - maxRetainedBytes);
      maxRetainedBytes = bytes;
    }
  }

  /** Returns the bytes retained by the untried alternatives. */
  long getChoicePointBytes() {
    return choicePointBytes;
  }

  /** Charges {@code bytes} for an untried alternative; a negative value releases them. */
  void chargeChoicePoint(long bytes) {
    choicePointBytes += bytes;
    budget.chargeBytes(bytes);
  }

  /** The cast is sound: a cursor is only read, so one over code points is one over objects. */
  private static Cursor<Object> createCursor(Object symbols) {
    if (symbols instanceof List<?> tokens) {
      return Cursor.overTokens(tokens);
    }
    // Latin-1 has each byte as the code point of the same number.
    Object text =
        symbols instanceof ByteBuffer bytes
            ? StandardCharsets.ISO_8859_1.decode(bytes.duplicate())
            : symbols;
    return Nodes.uncheckedCast(Cursor.overText(text.toString()));
  }
}
