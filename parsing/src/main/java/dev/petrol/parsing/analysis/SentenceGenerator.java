package dev.petrol.parsing.analysis;

import dev.petrol.effects.Command;
import dev.petrol.effects.Free;
import dev.petrol.effects.Handler;
import dev.petrol.effects.Member;
import dev.petrol.effects.Nil;
import dev.petrol.effects.Reply;
import dev.petrol.effects.Row;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Rec;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.engine.TabledParser;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.skeleton.VertexRoutes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Generates a sentence by interpreting a parser as a generator. The program has a parser's three
 * effects, with other handlers: {@link Symbol} writes, {@link Nondet} chooses at random, and {@link
 * Rec} consumes fuel, and writes shortest matches once that is exhausted. A choice offers only the
 * alternatives that fit in the remaining length, so no branch fails.
 */
final class SentenceGenerator {
  /**
   * A path that the derivation must follow: the {@code index} of the part to enter, the {@code
   * minLength} that the vertex then needs, and the {@code tail} of the path.
   */
  record TargetPath(int index, long minLength, @Nullable TargetPath tail) {
    /**
     * Returns the path that follows {@code steps}, and reserves {@code finalLength} symbols for its
     * last vertex.
     */
    static TargetPath fromSteps(
        List<VertexRoutes.Step> steps, long finalLength, VertexLengths lengths) {
      TargetPath target = new TargetPath(-1, finalLength, null);
      for (int i = steps.size() - 1; i >= 0; i--) {
        Vertex sibling = steps.get(i).getSibling();
        long siblingLength = sibling == null ? 0 : lengths.getMinLength(sibling);
        target = new TargetPath(steps.get(i).index(), target.minLength() + siblingLength, target);
      }
      return target;
    }
  }

  /** A vertex to generate, after which the output may have at most {@code limit} symbols. */
  private record GenerationTask(
      VertexLengths lengths, Vertex vertex, long limit, @Nullable TargetPath target) {
    GenerationTask createPartTask(int index, long reserved) {
      return new GenerationTask(
          lengths, vertex.getPart(index), limit - reserved, getPartTarget(index));
    }

    long getMinLength(int index) {
      TargetPath partTarget = getPartTarget(index);
      return partTarget == null
          ? lengths.getMinLength(vertex.getPart(index))
          : partTarget.minLength();
    }

    private @Nullable TargetPath getPartTarget(int index) {
      return target != null && target.index() == index ? target.tail() : null;
    }
  }

  private interface OutputEffects extends Row<Symbol<Integer>, Row<Nondet, Nil>> {}

  private interface AllEffects extends Row<Rec<GenerationTask, Unit>, OutputEffects> {}

  private static final Member<AllEffects, Rec<GenerationTask, Unit>> REC = Member.first();
  private static final Member<AllEffects, Symbol<Integer>> SYMBOL = Member.second();
  private static final Member<AllEffects, Nondet> NONDET = Member.third();
  private static final int FUEL_PER_SYMBOL = 50;

  private final AnalysedParser<?> analysedParser;
  private final SymbolOutputHandler outputHandler;
  private final Map<Node, TabledParser> bindBodies = new HashMap<>();

  SentenceGenerator(AnalysedParser<?> analysedParser) {
    this.analysedParser = analysedParser;
    outputHandler = new SymbolOutputHandler(analysedParser.getAlphabet());
  }

  /** Returns a sentence of the skeleton. If that is not exact, the parser may reject it. */
  int[] generateSentence(long seed, int limit, @Nullable TargetPath target) {
    GenerationTask rootTask =
        new GenerationTask(
            analysedParser.getLengths(), analysedParser.getSkeleton().getStart(), limit, target);
    Free<OutputEffects, Unit> unfolded =
        new FuelHandler().handle(FUEL_PER_SYMBOL * (limit + 20L), callTask(rootTask));
    return Free.run(
            Nondet.random(seed, outputHandler.handle(io.vavr.collection.List.empty(), unfolded)))
        .get();
  }

  /**
   * Handles calls with fuel. Empty matches can recurse infinitely, so the length limit alone does
   * not bound the number of calls.
   */
  private final class FuelHandler
      implements Handler<Rec<GenerationTask, Unit>, OutputEffects, Long, Unit, Unit> {
    @Override
    public Reply<Rec<GenerationTask, Unit>, OutputEffects, Long, Unit> reply(
        Command<Rec<GenerationTask, Unit>> operation, Long fuel) {
      Rec.Call<GenerationTask, Unit> call = Rec.asCall(operation);
      GenerationTask task = call.argument();
      if (task.target() != null) {
        return Reply.substitute(call, generateTargeted(task, task.target()), fuel);
      }
      Free<AllEffects, Unit> body =
          fuel > 0
              ? generateBody(task)
              : writeLeaves(task.lengths().findShortestMatch(task.vertex()));
      return Reply.substitute(call, body, fuel - 1);
    }

    @Override
    public Free<OutputEffects, Unit> finish(Unit result, Long fuel) {
      return Free.pure(result);
    }
  }

  private static Free<AllEffects, Unit> callTask(GenerationTask task) {
    return Rec.call(REC, task);
  }

  private Free<AllEffects, Unit> generateTargeted(GenerationTask task, TargetPath target) {
    if (target.tail() == null) {
      return target.minLength() > 0
          ? generateNonEmpty(task, generateBody(task))
          : generateBody(task);
    }
    return task.vertex().getKind() == VertexKind.ANY
        ? callTask(task.createPartTask(target.index(), 0))
        : generateBody(task);
  }

  private Free<AllEffects, Unit> generateBody(GenerationTask task) {
    return switch (task.vertex().getKind()) {
      case SYMBOL -> writeLeaves(List.of(task.vertex()));
      case ALL ->
          task.vertex().getNode() instanceof Node.Bind bind
              ? generateBind(task, bind)
              : generateSequence(task);
      case ANY ->
          Symbol.position(SYMBOL)
              .flatMap(position -> generateChoice(task, task.limit() - position));
      case NONEMPTY -> generateNonEmpty(task, callTask(task.createPartTask(0, 0)));
      case LOOK -> Free.unit();
      case OPAQUE ->
          task.vertex().getNode() instanceof Node.Nonterminal rule
              ? generateNode(rule.getBody(), task)
              : Free.unit();
    };
  }

  private Free<AllEffects, Unit> writeLeaves(List<Vertex> leaves) {
    Free<AllEffects, Unit> program = Free.unit();
    for (Vertex leaf : leaves) {
      program =
          program.then(
              SYMBOL.perform(new SymbolOutputHandler.WriteSymbol(analysedParser.getSymbols(leaf))));
    }
    return program;
  }

  private static Free<AllEffects, Unit> generateSequence(GenerationTask task) {
    return switch (task.vertex().getParts().size()) {
      case 0 -> Free.unit();
      case 1 -> callTask(task.createPartTask(0, 0));
      default ->
          callTask(task.createPartTask(0, task.getMinLength(1)))
              .then(callTask(task.createPartTask(1, 0)));
    };
  }

  private Free<AllEffects, Unit> generateChoice(GenerationTask task, long remainingLength) {
    List<Vertex> parts = task.vertex().getParts();
    int[] feasibleIndexes =
        IntStream.range(0, parts.size())
            .filter(i -> task.getMinLength(i) <= remainingLength)
            .toArray();
    if (feasibleIndexes.length == 0) {
      // A bind, or a match that had to be non-empty, exceeded the length reserved for it.
      return writeLeaves(task.lengths().findShortestMatch(task.vertex()));
    }
    // A repetition continues with probability 3/4, which makes longer sentences common.
    boolean isRepetition =
        task.vertex().getNode() instanceof Node.Repeat repeat && repeat.getMax() > 1;
    int[] weightedIndexes =
        isRepetition && feasibleIndexes.length == 2 ? new int[] {0, 0, 0, 1} : feasibleIndexes;
    return SymbolOutputHandler.chooseInRange(NONDET, 0, weightedIndexes.length)
        .flatMap(sample -> callTask(task.createPartTask(weightedIndexes[sample], 0)));
  }

  /** Runs {@code attempt} and, if it wrote no symbol, writes a shortest non-empty match. */
  private Free<AllEffects, Unit> generateNonEmpty(
      GenerationTask task, Free<AllEffects, Unit> attempt) {
    return Symbol.position(SYMBOL)
        .flatMap(
            start ->
                attempt
                    .then(Symbol.position(SYMBOL))
                    .flatMap(
                        end ->
                            end > start || !task.lengths().canConsume(task.vertex())
                                ? Free.unit()
                                : writeLeaves(
                                    task.lengths().findShortestNonEmptyMatch(task.vertex()))));
  }

  /**
   * Generates {@code bind}: parses the output of its left side, to get the value that selects the
   * continuation. If that fails, it generates the outline instead.
   */
  private Free<AllEffects, Unit> generateBind(GenerationTask task, Node.Bind bind) {
    return Symbol.position(SYMBOL)
        .flatMap(
            start ->
                callTask(
                        task.createPartTask(
                            0, bind.getOutline() == null ? 0 : task.getMinLength(1)))
                    .then(Symbol.position(SYMBOL))
                    .flatMap(end -> Symbol.slice(SYMBOL, start, end)))
        .flatMap(
            written ->
                evaluateContinuation(bind, SymbolOutputHandler.toArray(written))
                    .map(node -> generateNode(node, task))
                    .orElseGet(() -> callTask(task.createPartTask(1, 0))));
  }

  private Optional<Node> evaluateContinuation(Node.Bind bind, int[] written) {
    if (written.length == 0 && bind.getOutline() != null) {
      return Optional.empty(); // The value comes from a handler, or from the input ahead.
    }
    try {
      TabledParser body =
          bindBodies.computeIfAbsent(bind, unused -> new TabledParser(bind.getBody()));
      return body.parse(analysedParser.getAlphabet().toInput(written), InputSearch.RUN_LIMITS)
              instanceof Result.Accepted<Object> accepted
          ? Optional.of(bind.getContinuation().apply(accepted.value()))
          : Optional.empty();
    } catch (RuntimeException parseFailure) {
      // The body needs an enclosing handler, or an action throws on the generated input.
      return Optional.empty();
    }
  }

  private Free<AllEffects, Unit> generateNode(Node node, GenerationTask task) {
    VertexLengths lengths = analysedParser.computeLengths(new Skeleton(node, List.of()));
    Vertex start = lengths.getSkeleton().getStart();
    return lengths.getMinLength(start) <= task.limit()
        ? callTask(new GenerationTask(lengths, start, task.limit(), null))
        : Free.unit();
  }
}
