package dev.petrol.parsing.reference.derivative;

import static dev.petrol.parsing.reference.derivative.ForestMatch.COMPLETE;

import dev.petrol.parsing.facts.AsciiSet;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.derivative.Activation.ReturnPoint;
import dev.petrol.parsing.reference.derivative.ForestMatch.PackedNode;
import dev.petrol.parsing.reference.derivative.ForestMatch.ValuedMatch;
import dev.petrol.parsing.run.FurthestFailure;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.run.HandlerStack.Response;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Computes one derivative: it applies Danielsson's {@code D} for the symbol at one offset. It also
 * finds the initial bag, the results of the input that ends before that symbol.
 *
 * <p>His rule for bind has two halves: derive the left side, and pass its initial bag to the right
 * side. {@link #awaitChild} is the first half and {@link #deliverMatch} the second. A part whose
 * derivative is {@code fail} is not recorded, which is the simplification that he proposes.
 */
final class SymbolDerivation {
  final Residual residual;
  private final DerivativeSession session;
  private final int offset;
  private final @Nullable Object symbol;

  /** Collects the failures, for error diagnosis. If it is not null, lookahead prunes no branch. */
  private final @Nullable FurthestFailure failures;

  private final Map<ActivationKey, Activation> activations = new LinkedHashMap<>();
  private final MatchTable matches;
  private final Deque<Activation> unexpanded = new ArrayDeque<>();
  private final Deque<Delivery> deliveries = new ArrayDeque<>();
  private final List<ReturnPoint> symbolConsumers = new ArrayList<>();
  private @Nullable ForestMatch initialBag;
  private boolean mayContinue;
  private int taskCount;

  /**
   * Prepares to derive by {@code symbol}. At the end of the input that is null, and only the
   * initial bag is computed.
   */
  SymbolDerivation(
      DerivativeSession session,
      Residual residual,
      @Nullable Object symbol,
      @Nullable FurthestFailure failures) {
    this.session = session;
    this.residual = residual;
    this.offset = residual.offset();
    this.symbol = symbol;
    this.failures = failures;
    this.matches = new MatchTable(session, offset);
    ForestMatch consumedMatch = residual.symbolMatch();
    if (consumedMatch == null) {
      Residual.Origin origin = residual.origin();
      Node root = new Node.Choice(List.of(origin.node()));
      Activation activation =
          new Activation(
              root,
              offset,
              origin.retention(),
              origin.getEntryState(),
              null,
              origin.requester(),
              false);
      activation.followSet = origin.requester() == null ? AsciiSet.NONE : AsciiSet.ALL;
      unexpanded.push(activation);
    } else {
      residual.returnPoints().forEach(point -> deliveries.push(new Delivery(point, consumedMatch)));
    }
  }

  private record Delivery(ReturnPoint point, ForestMatch match) {}

  private record ActivationKey(
      Node node, Retention retention, @Nullable String label, HandlerState entryState) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ActivationKey that
          && node.equals(that.node)
          && retention == that.retention
          && Objects.equals(label, that.label)
          && entryState.equals(that.entryState);
    }

    @Override
    public int hashCode() {
      return node.hashCode() + retention.hashCode() + entryState.hashCode();
    }
  }

  /**
   * Runs tasks until the derivative is complete, and returns null. If a negation or an ordered
   * choice needs a result that {@code lookaheads} does not have yet, it returns that activation
   * instead, and can be called again once the result is available.
   */
  @Nullable Activation runTasks(LookaheadResolver lookaheads) {
    while (!deliveries.isEmpty() || !unexpanded.isEmpty()) {
      session.chargeTask(++taskCount + deliveries.size());
      // Tasks run in LIFO order, so that an infinite recursion soon reaches the nesting limit.
      if (!deliveries.isEmpty()) {
        Delivery delivery = deliveries.pop();
        deliverMatch(delivery.point(), delivery.match());
      } else {
        Activation activation = unexpanded.pop();
        if (!expandActivation(activation, lookaheads)) {
          unexpanded.push(activation);
          return activation;
        }
      }
    }
    return null;
  }

  /**
   * Returns the results of the input before the offset. Those of the whole run may be pruned if a
   * symbol follows.
   */
  @Nullable ForestMatch getInitialBag() {
    return initialBag;
  }

  /**
   * Returns whether more input could follow: some branch reached a terminal, or a bind, whose
   * continuation may depend on later input.
   */
  boolean mayContinue() {
    return mayContinue;
  }

  /** Returns the number of tasks that have been run. */
  int getTaskCount() {
    return taskCount;
  }

  /** Returns the derivative by the symbol, which ends at offset {@code end}. */
  Residual buildDerivative(int end) {
    ActivationFollowSets.computeFollowSets(activations.values(), session.firstSets);
    ValuedMatch consumedMatch =
        new ValuedMatch(Node.ANY, offset, end, COMPLETE, HandlerState.EMPTY);
    consumedMatch.value = symbol;
    return new Residual(residual.origin(), end, consumedMatch, symbolConsumers);
  }

  /** Starts an activation's children. Returns false if it must first wait for a lookahead. */
  private boolean expandActivation(Activation activation, LookaheadResolver lookaheads) {
    Node node = activation.node;
    HandlerState entryState = activation.entryState;
    switch (activation.kind) {
      case NOT -> {
        return expandNegation(activation, lookaheads);
      }
      case ORDERED -> {
        return expandOrderedChoice((Node.Ordered) node, activation, lookaheads);
      }
      case CHOICE -> {
        List<Node> alternatives = node.getChildren();
        if (alternatives.isEmpty()) {
          recordFailure(node, activation.label, activation);
        }
        for (int i = alternatives.size() - 1; i >= 0; i--) {
          awaitChild(alternatives.get(i), activation, 0, null, i, entryState);
        }
      }
      case REPEAT -> continueRepetition((Node.Repeat) node, activation, 0, null, entryState);
      case HANDLE -> {
        Node.Handle handle = (Node.Handle) node;
        HandlerState innerState =
            new HandlerState(entryState.handlers().enterHandler(handle).getVisibleStack(), null);
        awaitChild(handle.getBody(), activation, 0, null, 0, innerState);
      }
      case SEQUENCE, FILTER, BIND, NON_EMPTY, PERFORM, WRITE -> {
        List<Node> parts = node.getChildren();
        if (parts.isEmpty()) {
          recordMatch(activation, COMPLETE, new PackedNode(null, null, 0, null), entryState);
        } else {
          awaitChild(parts.get(0), activation, 0, null, 0, entryState);
        }
      }
      case TERMINAL -> throw new AssertionError("a terminal is read, and never activated");
    }
    return true;
  }

  private boolean expandNegation(Activation activation, LookaheadResolver lookaheads) {
    Boolean operandMatches = firstChildMatches(activation, lookaheads);
    if (operandMatches != null && operandMatches) {
      recordFailure(activation.node, activation.label, activation);
    } else if (operandMatches != null) {
      recordMatch(activation, COMPLETE, new PackedNode(null, null, 0, null), activation.entryState);
    }
    return operandMatches != null;
  }

  private boolean expandOrderedChoice(
      Node.Ordered ordered, Activation activation, LookaheadResolver lookaheads) {
    // If the second alternative cannot start here, the lookahead for the first is unnecessary.
    Boolean operandMatches = Boolean.TRUE;
    if (mayStart(ordered.getSecond())) {
      operandMatches = firstChildMatches(activation, lookaheads);
    }
    if (operandMatches != null) {
      awaitChild(ordered.getFirst(), activation, 0, null, 0, activation.entryState);
      if (!operandMatches) {
        awaitChild(ordered.getSecond(), activation, 0, null, 1, activation.entryState);
      }
    }
    return operandMatches != null;
  }

  private @Nullable Boolean firstChildMatches(Activation requester, LookaheadResolver lookaheads) {
    Node node = LookaheadResolver.getOperand(requester);
    if (lookaheads.isOpenEndedAt(offset)) {
      return Boolean.FALSE;
    }
    if (node instanceof Node.Terminal terminal) {
      return symbol != null && terminal.test(symbol);
    }
    if (!session.firstSets.mayStart(node, symbol)) {
      return Boolean.FALSE;
    }
    return lookaheads.getResult(requester);
  }

  private boolean mayStart(Node node) {
    return failures != null || session.firstSets.mayStart(node, symbol);
  }

  /**
   * Returns whether the next symbol may follow an activation. Without this test, each symbol would
   * complete every call of a right recursion, in quadratic time.
   */
  private boolean mayEnd(Activation activation) {
    return failures != null
        || symbol == null
        || activation.start == offset
        || activation.followSet.mayContain(symbol);
  }

  /**
   * Registers {@code parent} for the matches of {@code child}, and starts {@code child} unless it
   * is already active at this offset.
   */
  private void awaitChild(
      Node child,
      Activation parent,
      int step,
      @Nullable ForestMatch prefixMatch,
      int alternativeIndex,
      HandlerState entryState) {
    if (child instanceof Node.Terminal terminal) {
      mayContinue = true;
      if (symbol != null && terminal.test(symbol)) {
        symbolConsumers.add(
            new ReturnPoint(parent, step, prefixMatch, alternativeIndex, entryState, null));
      } else {
        recordFailure(child, findCurrentLabel(parent), parent);
      }
    } else if (mayStart(child)) {
      Activation activation = getOrCreateActivation(child, parent, step, entryState);
      ReturnPoint point =
          new ReturnPoint(
              parent, step, prefixMatch, alternativeIndex, entryState, activation.returnPoints);
      activation.returnPoints = point;
      for (ForestMatch empty : activation.getInitialBag()) {
        deliveries.push(new Delivery(point, empty));
      }
    }
  }

  private Activation getOrCreateActivation(
      Node child, Activation parent, int step, HandlerState entryState) {
    boolean needsValue =
        parent.kind == Combinator.FILTER
            || parent.kind == Combinator.PERFORM
            || (parent.kind == Combinator.BIND && step == 0);
    ActivationKey key =
        new ActivationKey(
            child,
            needsValue ? Retention.VALUES : parent.retention,
            findCurrentLabel(parent),
            entryState);
    Activation activation = activations.get(key);
    if (activation == null) {
      boolean isDynamic =
          (parent.kind == Combinator.BIND && step == 1)
              || (child instanceof Node.Nonterminal rule && rule.isFamilyMember());
      activation =
          new Activation(
              child, offset, key.retention(), entryState, key.label(), parent, isDynamic);
      activations.put(key, activation);
      unexpanded.push(activation);
      session.onActivationStarted(activation);
    }
    return activation;
  }

  /** Delivers the match {@code child} to the return point {@code point}. */
  private void deliverMatch(ReturnPoint point, ForestMatch child) {
    Activation parent = point.parent();
    Node node = parent.node;
    int step = point.step();
    PackedNode packedNode =
        new PackedNode(point.prefixMatch(), child, point.alternativeIndex(), null);
    // All consumers of a symbol share one match, so the handler state comes from the return point.
    HandlerState exitState =
        child.node instanceof Node.Terminal ? point.entryState() : child.exitState;
    if (exitState.abortedEffect() != null && parent.kind != Combinator.HANDLE) {
      HandlerState outerState = exitState.unwindActivation(parent, child.start);
      if (outerState != null) {
        recordMatch(parent, COMPLETE, packedNode, outerState);
      }
      return;
    }
    switch (parent.kind) {
      case SEQUENCE -> {
        List<Node> parts = node.getChildren();
        boolean isLast = step + 1 == parts.size();
        ForestMatch consumedMatch =
            recordMatch(parent, isLast ? COMPLETE : step + 1, packedNode, exitState);
        if (consumedMatch != null && !isLast) {
          awaitChild(parts.get(step + 1), parent, step + 1, consumedMatch, 0, exitState);
        }
      }
      case CHOICE, ORDERED -> recordMatch(parent, COMPLETE, packedNode, exitState);
      case REPEAT -> {
        Node.Repeat repeat = (Node.Repeat) node;
        if (step < repeat.getMin() || child.start < child.end) {
          // Past the required iterations, an unbounded repetition need not count.
          boolean isCounting =
              repeat.getMax() != Node.Repeat.UNBOUNDED || step < Math.max(repeat.getMin(), 1);
          int nextStep = isCounting ? step + 1 : step;
          ForestMatch consumedMatch = recordMatch(parent, nextStep, packedNode, exitState);
          if (consumedMatch != null) {
            continueRepetition(repeat, parent, nextStep, consumedMatch, exitState);
          }
        }
      }
      case BIND -> {
        if (step == 0) {
          mayContinue = true;
          ForestMatch consumedMatch = matches.createValuedMatch(parent, 1, packedNode, exitState);
          awaitChild(
              ((Node.Bind) node).getContinuation().apply(matches.forceValue(child)),
              parent,
              1,
              consumedMatch,
              0,
              exitState);
        } else {
          recordMatch(parent, COMPLETE, packedNode, exitState);
        }
      }
      case FILTER -> {
        Object value = matches.forceValue(child);
        if (((Node.Filter) node).getPredicate().test(value)) {
          recordMatch(parent, COMPLETE, packedNode, exitState);
        } else {
          recordFailure(node, findCurrentLabel(parent), parent);
          if (failures != null) {
            failures.recordRejectedValue(value, offset);
          }
        }
      }
      case NON_EMPTY -> {
        if (child.start < child.end) {
          recordMatch(parent, COMPLETE, packedNode, exitState);
        } else {
          recordFailure(node, null, parent);
        }
      }
      case WRITE -> {
        EffectKey effect = ((Node.Perform) node).getEffect();
        if (!exitState.handlers().hasHandler(effect)) {
          throw HandlerStack.createUnhandledException(effect);
        }
        recordMatch(parent, COMPLETE, packedNode, exitState);
      }
      case PERFORM -> performOperation((Node.Perform) node, parent, child, exitState.handlers());
      case HANDLE -> exitHandler((Node.Handle) node, parent, child, exitState);
      case TERMINAL, NOT ->
          throw new AssertionError("an activation of kind " + parent.kind + " awaits no child");
    }
  }

  private void performOperation(
      Node.Perform node, Activation activation, ForestMatch child, HandlerStack handlers) {
    Response response =
        handlers.performOperation(
            node.getEffect(), node.getOperation().apply(matches.forceValue(child)));
    HandlerState exitState =
        response.aborts()
            ? new HandlerState(handlers, node.getEffect())
            : new HandlerState(response.handlers(), null);
    recordMatch(activation, COMPLETE, new PackedNode(null, child, 0, response.value()), exitState);
  }

  /** Exits a handler, which makes the enclosing one of the same effect visible again. */
  private void exitHandler(
      Node.Handle node, Activation activation, ForestMatch child, HandlerState exitState) {
    HandlerStack innerHandlers =
        activation.entryState.handlers().enterHandler(node).withStatesOf(exitState.handlers());
    HandlerState outerState =
        node.getEffect().equals(exitState.abortedEffect())
            ? new HandlerState(innerHandlers.popHandler(), null)
            : new HandlerState(
                innerHandlers.popHandler(), exitState.abortedEffect(), exitState.unwoundCalls());
    recordMatch(activation, COMPLETE, new PackedNode(null, child, 0, innerHandlers), outerState);
  }

  private void continueRepetition(
      Node.Repeat repeat,
      Activation activation,
      int count,
      @Nullable ForestMatch consumedMatch,
      HandlerState exitState) {
    if (count < repeat.getMax()) {
      awaitChild(repeat.getIteration(count), activation, count, consumedMatch, 0, exitState);
    }
    if (count >= repeat.getMin()) {
      recordMatch(
          activation,
          COMPLETE,
          new PackedNode(consumedMatch, null, ForestMatch.STOP_ALTERNATIVE, null),
          exitState);
    }
  }

  /**
   * Records that {@code activation} reaches {@code step} at this offset by {@code packedNode}, and
   * publishes a new complete match. Returns the match if it is new, and otherwise null.
   */
  private @Nullable ForestMatch recordMatch(
      Activation activation, int step, PackedNode packedNode, HandlerState exitState) {
    if (step == COMPLETE && exitState.abortedEffect() == null && !mayEnd(activation)) {
      return null;
    }
    ForestMatch match = matches.add(activation, step, packedNode, exitState);
    if (match != null && step == COMPLETE) {
      publishMatch(activation, match);
    }
    return match;
  }

  private void publishMatch(Activation activation, ForestMatch match) {
    session.onActivationMatched(activation, offset);
    if (activation.start == offset) {
      activation.addEmptyMatch(match);
    }
    if (activation.returnPoints == null) {
      initialBag = match;
    }
    for (ReturnPoint point = activation.returnPoints; point != null; point = point.next()) {
      deliveries.push(new Delivery(point, match));
    }
  }

  /**
   * Returns the label that replaces the expectations of a child of {@code activation} at this
   * offset.
   */
  private @Nullable String findCurrentLabel(Activation activation) {
    if (failures == null || activation.start != offset) {
      return null;
    }
    return activation.label == null && activation.node instanceof Node.Label label
        ? label.getLabel()
        : activation.label;
  }

  private void recordFailure(Node node, @Nullable String label, Activation activation) {
    if (failures != null) {
      failures.recordFailure(node, offset, label, activation);
    }
  }
}
