package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Result.Stopped.Reason;
import dev.petrol.parsing.run.ActiveNode;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Determines whether a node matches at an offset, for negation and ordered choice, and memoises the
 * results. A derivation has no access to later input, so it is suspended while that node's own
 * derivatives are computed, up to its first match.
 */
final class LookaheadResolver {
  private static final int BYTES_PER_RESULT = 250;
  private static final int BYTES_PER_SEARCH = 700;

  /** The assumption about the input after its last available symbol. */
  enum RemainingInput {
    /** No input follows. */
    ENDED,
    /** No assumption; a derivation that depends on later input is suspended. */
    UNKNOWN,
    /** Any input that lets a branch continue, as {@code Feed.isViable} assumes. */
    OPTIMISTIC
  }

  private enum QueryResult {
    IN_PROGRESS,
    MATCHES,
    FAILS
  }

  /** The query whether {@code node} matches in the handler state {@code entryState}. */
  private record Query(Node node, HandlerState entryState) {
    Query(Activation requester) {
      this(getOperand(requester), requester.entryState);
    }
  }

  private final DerivativeSession session;
  private final Input<?> input;
  private final RemainingInput remainingInput;
  private final Map<Integer, Map<Query, QueryResult>> resultsByOffset = new HashMap<>();
  private long resultCount;

  LookaheadResolver(DerivativeSession session, RemainingInput remainingInput) {
    this.session = session;
    this.input = session.input;
    this.remainingInput = remainingInput;
  }

  /** Completes {@code derivation}, or returns false if it must wait for more input. */
  boolean completeDerivation(SymbolDerivation derivation) {
    for (Activation requester = derivation.runTasks(this);
        requester != null;
        requester = derivation.runTasks(this)) {
      if (!resolveQuery(requester)) {
        if (remainingInput == RemainingInput.UNKNOWN) {
          return false;
        }
        recordResult(requester, QueryResult.FAILS);
      }
    }
    Map<Query, QueryResult> obsoleteResults = resultsByOffset.remove(derivation.residual.offset());
    resultCount -= obsoleteResults == null ? 0 : obsoleteResults.size();
    return true;
  }

  /**
   * Returns whether the operand of {@code requester} matches, or null if that is not yet resolved.
   */
  @Nullable Boolean getResult(Activation requester) {
    QueryResult result =
        resultsByOffset.getOrDefault(requester.start, Map.of()).get(new Query(requester));
    return (result == null || result == QueryResult.IN_PROGRESS)
        ? null
        : result == QueryResult.MATCHES;
  }

  /** Returns whether every lookahead at {@code offset} is assumed to let its branch continue. */
  boolean isOpenEndedAt(int offset) {
    return remainingInput == RemainingInput.OPTIMISTIC && offset == input.length();
  }

  /**
   * Resolves the query of {@code requester}, and the queries nested in it. Returns false if the
   * available input ends first.
   */
  private boolean resolveQuery(Activation requester) {
    Deque<SymbolDerivation> searches = new ArrayDeque<>();
    searches.push(startSearch(requester));
    long suspendedBytes = 0;
    while (!searches.isEmpty()) {
      SymbolDerivation search = searches.element();
      session.chargeLookaheadMemory(resultCount * BYTES_PER_RESULT + suspendedBytes);
      int offset = search.residual.offset();
      if (offset == input.length() && remainingInput != RemainingInput.ENDED) {
        searches.forEach(pendingSearch -> removeResult(getRequester(pendingSearch)));
        return false;
      }
      Activation inner = search.runTasks(this);
      if (inner != null) {
        suspendedBytes += estimateBytes(search);
        searches.push(startSearch(inner));
        continue;
      }
      searches.pop();
      Residual next = offset == input.length() ? null : search.buildDerivative(input.after(offset));
      if (search.getInitialBag() == null && next != null && !next.isEmpty()) {
        searches.push(session.createDerivation(next, null));
      } else {
        recordResult(
            getRequester(search),
            search.getInitialBag() == null ? QueryResult.FAILS : QueryResult.MATCHES);
        suspendedBytes -= searches.isEmpty() ? 0 : estimateBytes(searches.element());
      }
    }
    return true;
  }

  private SymbolDerivation startSearch(Activation requester) {
    Node operand = getOperand(requester);
    if (recordResult(requester, QueryResult.IN_PROGRESS) == QueryResult.IN_PROGRESS) {
      List<String> rules = ActiveNode.listRuleNames(requester);
      throw Budget.createStopException(
          Reason.DIVERGED,
          "at "
              + input.span(requester.start, requester.start)
              + (rules.isEmpty() ? " a parser" : " rule " + rules.get(rules.size() - 1))
              + " depends on its own negation, through a bind. Read a symbol before the lookahead.");
    }
    return session.createDerivation(
        Residual.start(operand, requester.start, Retention.NOTHING, requester), null);
  }

  private @Nullable QueryResult recordResult(Activation requester, QueryResult result) {
    QueryResult previousResult =
        resultsByOffset
            .computeIfAbsent(requester.start, offset -> new HashMap<>(2))
            .put(new Query(requester), result);
    resultCount += previousResult == null ? 1 : 0;
    return previousResult;
  }

  private void removeResult(Activation requester) {
    resultsByOffset.getOrDefault(requester.start, new HashMap<>()).remove(new Query(requester));
  }

  private static long estimateBytes(SymbolDerivation search) {
    return BYTES_PER_SEARCH + (long) search.getTaskCount() * DerivativeSession.BYTES_PER_TASK;
  }

  private static Activation getRequester(SymbolDerivation search) {
    return Objects.requireNonNull(search.residual.origin().requester());
  }

  /** Returns the node that {@code requester}, a negation or an ordered choice, looks ahead for. */
  static Node getOperand(Activation requester) {
    return requester.node.getChildren().get(0);
  }
}
