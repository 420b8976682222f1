package dev.petrol.parsing.reference.derivative;

import dev.petrol.parsing.facts.FirstSets;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.run.ParserEngine;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The derivative handler, after Danielsson: derive the parser by each symbol in turn, and take the
 * results that the last derivative has on the empty input. Immutable; each run is a {@link
 * DerivativeSession}.
 */
public final class DerivativeEngine implements ParserEngine {
  private final Node root;
  private final FirstSets firstSets;

  /**
   * Validates the grammar of {@code root}.
   *
   * @throws GrammarException if it is invalid or has an unguarded definition
   */
  public DerivativeEngine(Node root) {
    NodeGraph graph = new NodeGraph(root);
    Guardedness.checkGrammar(graph);
    this.root = root;
    this.firstSets = new FirstSets(graph);
  }

  /** Starts a run on {@code input}, to which symbols may be appended. */
  public DerivativeSession startSession(Input<?> input, Options options) {
    return new DerivativeSession(root, firstSets, Retention.PACKED, input, true, options);
  }

  @Override
  public Result<Stream<@Nullable Object>> parseAll(Input<?> input, Options options) {
    return createFixedInputSession(Retention.PACKED, input, options).computeValues();
  }

  @Override
  public Result<@Nullable Void> recognize(Input<?> input, Options options) {
    return createFixedInputSession(Retention.NOTHING, input, options)
        .<@Nullable Void>computeResult(match -> ParseResults.createRecognized());
  }

  @Override
  public Result<Count> countParses(Input<?> input, Options options) {
    DerivativeSession session = createFixedInputSession(Retention.PACKED, input, options);
    return session.computeResult(
        match -> {
          ResultBag bag = session.createBag(match);
          return new Result.Accepted<>(Count.of(bag.countTrees()), bag.isAmbiguous());
        });
  }

  private DerivativeSession createFixedInputSession(
      Retention retention, Input<?> input, Options options) {
    return new DerivativeSession(root, firstSets, retention, input, false, options);
  }
}
