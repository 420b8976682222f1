package dev.petrol.parsing.reference.descent;

import dev.petrol.effects.Free;
import dev.petrol.effects.Member;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeValues;
import dev.petrol.parsing.ir.NodeValues.ChildValues;
import dev.petrol.parsing.ir.NodeVisitor;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Tracer;
import dev.petrol.parsing.run.HandlerStack;
import dev.petrol.parsing.run.HandlerStack.Response;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Translates nodes into programs over the row {@code E} that read symbols of type {@code T}. A
 * subclass defines failure and choice.
 */
abstract class NodeTranslator<E, T> {
  final DescentSearch search;
  final Member<E, Symbol<T>> symbol;
  final FuelStore<E> fuelStore;
  private final Function<NodeCall, Free<E, @Nullable Object>> perform;

  NodeTranslator(
      DescentSearch search,
      Function<NodeCall, Free<E, @Nullable Object>> perform,
      Member<E, Symbol<T>> symbol,
      FuelStore<E> fuelStore) {
    this.search = search;
    this.perform = perform;
    this.symbol = symbol;
    this.fuelStore = fuelStore;
  }

  /** Returns the program that has no result. */
  abstract Free<E, NodeResult> failBranch();

  /** Applies {@code next} to each result of {@code program}, including an aborted one. */
  abstract Free<E, NodeResult> bindResult(
      Free<E, NodeResult> program, Function<NodeResult, Free<E, NodeResult>> next);

  /**
   * Chooses between {@code earlier} and {@code later}, which both begin at offset {@code start}.
   */
  abstract Free<E, NodeResult> buildChoice(
      Free<E, NodeResult> earlier, Free<E, NodeResult> later, int start);

  /** Runs {@code otherwise} only if {@code node} has no result. */
  abstract Free<E, NodeResult> buildOrderedChoice(
      Node node, DescentContext context, int start, Free<E, NodeResult> otherwise);

  /** Returns whether {@code node} has a result at {@code start}, without consuming input. */
  abstract Free<E, Boolean> hasMatch(Node node, DescentContext context, int start);

  /** Returns the program of {@code node}, whose failure the grammar marks as an error. */
  abstract Free<E, NodeResult> translateNoFail(Node node, DescentContext context);

  /** Returns the program that parses {@code node} in {@code context}. */
  final Free<E, NodeResult> translateNode(Node node, DescentContext context) {
    return withOffset(
        start -> {
          search.budget.consumeSteps(1);
          search.chargeRetainedBytes(context);
          return node.accept(new TranslatingVisitor(start, context));
        });
  }

  /** Returns the body of {@code call}. {@code Rec} returns its {@link NodeResult} to the caller. */
  final Free<E, @Nullable Object> translateCallBody(NodeCall call) {
    return Nodes.uncheckedCast(enterCall(call));
  }

  /** Performs {@code callee} as a {@code Rec} operation. */
  final Free<E, NodeResult> performCall(NodeCall callee) {
    return Nodes.uncheckedCast(perform.apply(callee));
  }

  private Free<E, NodeResult> enterCall(NodeCall call) {
    search.chargeCallDepth(call.depth);
    DescentContext calleeContext = call.context.enterCall(call);
    if (!(call.getNode() instanceof Node.Nonterminal rule)) {
      return translateNode(call.getNode(), calleeContext);
    }
    Free<E, NodeResult> body = translateNode(rule.getBody(), calleeContext);
    Tracer tracer = search.options.tracer().orElse(null);
    return consumeFuel()
        .then(tracer == null ? body : traceCall(body, rule.getName(), call.start, tracer));
  }

  /** Applies {@code next} to each result of {@code program}, but propagates an abort unchanged. */
  private Free<E, NodeResult> bindUnlessAborted(
      Free<E, NodeResult> program, Function<NodeResult, Free<E, NodeResult>> next) {
    return bindResult(
        program, result -> result.aborted() == null ? next.apply(result) : Free.pure(result));
  }

  /** The program of each kind of node, at one offset. */
  private final class TranslatingVisitor implements NodeVisitor<Free<E, NodeResult>> {
    private final int start;
    private final DescentContext context;

    TranslatingVisitor(int start, DescentContext context) {
      this.start = start;
      this.context = context;
    }

    @Override
    public Free<E, NodeResult> visitSucceed(Node.Succeed node) {
      return returnValue(node.getValue(), context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitChars(Node.Chars node) {
      return translateTerminal(node);
    }

    @Override
    public Free<E, NodeResult> visitSatisfy(Node.Satisfy node) {
      return translateTerminal(node);
    }

    @Override
    public Free<E, NodeResult> visitSequence(Node.Sequence node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitPick(Node.Pick node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitChoice(Node.Choice node) {
      return node.getChildren().isEmpty()
          ? recordFailure(node, start, context)
          : translateAlternatives(0, node.getChildren());
    }

    @Override
    public Free<E, NodeResult> visitOrdered(Node.Ordered node) {
      return buildOrderedChoice(
          node.getFirst(), context, start, translateNode(node.getSecond(), context));
    }

    @Override
    public Free<E, NodeResult> visitRepeat(Node.Repeat node) {
      return translateIterations(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitMapped(Node.Mapped node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitSpanned(Node.Spanned node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitSlice(Node.Slice node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitLabel(Node.Label node) {
      return translateNode(node.getBody(), context.withLabel(node, start));
    }

    @Override
    public Free<E, NodeResult> visitNoFail(Node.NoFail node) {
      return translateNoFail(node.getBody(), context);
    }

    @Override
    public Free<E, NodeResult> visitRecover(Node.Recover node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitAvoid(Node.Avoid node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitFilter(Node.Filter node) {
      return bindUnlessAborted(
          translateNode(node.getBody(), context),
          result ->
              node.getPredicate().test(forceValue(result))
                  ? Free.pure(result)
                  : withOffset(
                      end -> {
                        search.recordRejectedValue(node, forceValue(result), end, context);
                        return failBranch();
                      }));
    }

    @Override
    public Free<E, NodeResult> visitBind(Node.Bind node) {
      return bindUnlessAborted(
          translateNode(node.getBody(), context),
          result -> {
            Node next = node.getContinuation().apply(forceValue(result));
            DescentContext nextContext =
                context.advanceToSibling(
                    result.handlers(), NodeValues.estimateBytes(result.value()));
            return withOffset(
                offset -> performCall(NodeCall.createAnonymous(next, offset, nextContext, true)));
          });
    }

    @Override
    public Free<E, NodeResult> visitNonEmpty(Node.NonEmpty node) {
      return requireConsumption(node.getBody(), context, start);
    }

    @Override
    public Free<E, NodeResult> visitNot(Node.Not node) {
      Free<E, Boolean> found =
          node.getBody() instanceof Node.Terminal terminal
              ? Symbol.peek(symbol).map(next -> next.exists(terminal::test))
              : hasMatch(node.getBody(), context.enterLookahead(), start);
      return found.flatMap(
          isFound ->
              isFound
                  ? recordFailure(node, start, context)
                  : returnValue(null, context.handlers()));
    }

    @Override
    public Free<E, NodeResult> visitPerform(Node.Perform node) {
      return bindUnlessAborted(
          translateNode(node.getBody(), context),
          result -> {
            Response response =
                result
                    .handlers()
                    .performOperation(
                        node.getEffect(), node.getOperation().apply(forceValue(result)));
            return response.aborts()
                ? Free.pure(new NodeResult(response.value(), result.handlers(), node.getEffect()))
                : completeNode(
                    node,
                    ChildValues.EMPTY.add(result.value()).add(response.value()),
                    response.handlers());
          });
    }

    @Override
    public Free<E, NodeResult> visitHandle(Node.Handle node) {
      return bindResult(
          translateNode(
              node.getBody(), context.advanceToSibling(context.handlers().enterHandler(node), 0)),
          result -> {
            HandlerStack innerHandlers = result.handlers();
            EffectKey aborted = result.aborted();
            if (aborted == null) {
              return returnValue(
                  NodeValues.mapValue(result.value(), innerHandlers::finishHandler),
                  innerHandlers.popHandler());
            }
            return Free.pure(
                new NodeResult(
                    result.value(),
                    innerHandlers.popHandler(),
                    aborted.equals(node.getEffect()) ? null : aborted));
          });
    }

    @Override
    public Free<E, NodeResult> visitLiteral(Node.Literal node) {
      return translateChildren(node, ChildValues.EMPTY, context.handlers());
    }

    @Override
    public Free<E, NodeResult> visitNonterminal(Node.Nonterminal node) {
      return performCall(new NodeCall(node, start, context, node.isFamilyMember()));
    }

    private Free<E, NodeResult> translateTerminal(Node.Terminal node) {
      return symbol
          .perform(new Symbol.Next<>())
          .flatMap(
              next ->
                  next.exists(node::test)
                      ? returnValue(next.get(), context.handlers())
                      : recordFailure(node, start, context));
    }

    private Free<E, NodeResult> translateAlternatives(int index, List<Node> alternatives) {
      Free<E, NodeResult> earlier = translateNode(alternatives.get(index), context);
      return index == alternatives.size() - 1
          ? earlier
          : buildChoice(
              earlier, Free.defer(() -> translateAlternatives(index + 1, alternatives)), start);
    }

    private Free<E, NodeResult> translateChildren(
        Node node, ChildValues childValues, HandlerStack handlers) {
      List<Node> children = node.getChildren();
      if (childValues.size() == children.size()) {
        return completeNode(node, childValues, handlers);
      }
      return bindUnlessAborted(
          translateNode(
              children.get(childValues.size()),
              context.advanceToSibling(handlers, NodeValues.estimateBytes(childValues))),
          result -> translateChildren(node, childValues.add(result.value()), result.handlers()));
    }

    private Free<E, NodeResult> translateIterations(
        Node.Repeat repeat, ChildValues childValues, HandlerStack handlers) {
      if (childValues.size() == repeat.getMax()) {
        return completeNode(repeat, childValues, handlers);
      }
      Node iteration = repeat.getIteration(childValues.size());
      DescentContext nextContext =
          context.advanceToSibling(handlers, NodeValues.estimateBytes(childValues));
      Function<NodeResult, Free<E, NodeResult>> continuation =
          result -> translateIterations(repeat, childValues.add(result.value()), result.handlers());
      if (childValues.size() < repeat.getMin()) {
        return bindUnlessAborted(translateNode(iteration, nextContext), continuation);
      }
      return withOffset(
          offset ->
              buildChoice(
                  bindUnlessAborted(
                      requireConsumption(iteration, nextContext, offset), continuation),
                  completeNode(repeat, childValues, handlers),
                  offset));
    }

    private Free<E, NodeResult> completeNode(
        Node node, ChildValues childValues, HandlerStack handlers) {
      return withOffset(
          end -> returnValue(NodeValues.createValue(node, childValues, start, end), handlers));
    }
  }

  private Free<E, NodeResult> requireConsumption(Node node, DescentContext context, int start) {
    return bindUnlessAborted(
        translateNode(node, context),
        result ->
            withOffset(
                end ->
                    end > start
                        ? Free.pure(result)
                        : recordFailure(Node.FAIL, start, context.withoutLabel())));
  }

  private Free<E, NodeResult> recordFailure(Node node, int offset, DescentContext context) {
    search.recordFailure(node, offset, context);
    return failBranch();
  }

  private Free<E, Unit> consumeFuel() {
    if (search.options.fuel() == Options.UNLIMITED) {
      return Free.unit();
    }
    return fuelStore
        .remaining()
        .flatMap(
            remainingFuel -> {
              if (remainingFuel == 0) {
                throw search.budget.createFuelException();
              }
              return fuelStore.setter().apply(remainingFuel - 1);
            });
  }

  /**
   * Reports a call of {@code rule} to {@code tracer}. An extra last alternative, which always
   * fails, runs when the rule's alternatives are exhausted, and reports the failure if none
   * matched.
   */
  private Free<E, NodeResult> traceCall(
      Free<E, NodeResult> body, String rule, int start, Tracer tracer) {
    return Free.defer(
        () -> {
          tracer.entered(rule, start);
          AtomicBoolean hasMatched = new AtomicBoolean();
          Function<NodeResult, Free<E, NodeResult>> matched =
              result ->
                  withOffset(
                      end -> {
                        hasMatched.set(true);
                        tracer.matched(rule, start, end);
                        return Free.pure(result);
                      });
          Free<E, NodeResult> exhausted =
              Free.defer(
                  () -> {
                    if (!hasMatched.get()) {
                      tracer.failed(rule, start);
                    }
                    return failBranch();
                  });
          return buildChoice(bindResult(body, matched), exhausted, start);
        });
  }

  private Free<E, NodeResult> withOffset(IntFunction<Free<E, NodeResult>> program) {
    return Symbol.position(symbol).flatMap(program::apply);
  }

  private @Nullable Object forceValue(NodeResult result) {
    return NodeValues.forceValue(result.value(), search.input);
  }

  private Free<E, NodeResult> returnValue(@Nullable Object value, HandlerStack handlers) {
    return Free.pure(new NodeResult(value, handlers, null));
  }
}
