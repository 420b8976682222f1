package dev.petrol.parsing.analysis;

import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.engine.TabledParser;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.skeleton.VertexRoutes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * An infinite stream of random sentences. Each targets one alternative, and each pass covers all
 * the alternatives that fit in the maximum length.
 */
final class SentenceStream<I> {
  /** The maximum length of a shortest sentence, unless the caller sets {@code maxLength}. */
  static final int MAX_SHORTEST_LENGTH = 1_000_000;

  private static final int DEFAULT_EXTRA_LENGTH = 200;
  private static final int MAX_ATTEMPTS = 10_000;
  private static final long MAX_STEPS = 50_000_000;

  private final AnalysedParser<I> analysedParser;
  private final VertexLengths lengths;
  private final int maxLength;
  private final VertexRoutes routes;
  private final SentenceGenerator generator;
  private final List<VertexRoutes.Step> alternatives = new ArrayList<>();

  SentenceStream(AnalysedParser<I> analysedParser, int maxLength) {
    this.analysedParser = analysedParser;
    this.maxLength = maxLength;
    lengths = analysedParser.getLengths();
    long shortest = lengths.getMinLength(analysedParser.getSkeleton().getStart());
    if (shortest > maxLength) {
      throw new GrammarException(
          shortest == VertexLengths.INFINITE
              ? "the grammar matches no input, so there is no sentence to generate"
              : "no sentence fits in "
                  + FindingFormatter.formatCount(maxLength, "symbol")
                  + "; the shortest has at least "
                  + shortest);
    }
    routes = VertexRoutes.computeSentenceRoutes(lengths);
    generator = new SentenceGenerator(analysedParser);
    for (Vertex vertex : analysedParser.getSkeleton().getReachableVertices()) {
      for (int i = 0; vertex.getKind() == VertexKind.ANY && i < vertex.getParts().size(); i++) {
        if (fitsMaxLength(vertex, lengths.getMinLength(vertex.getPart(i)))) {
          alternatives.add(new VertexRoutes.Step(vertex, i));
        }
      }
    }
  }

  static int computeDefaultMaxLength(AnalysedParser<?> analysedParser) {
    long shortest =
        analysedParser.getLengths().getMinLength(analysedParser.getSkeleton().getStart());
    return (int) Math.min(shortest, MAX_SHORTEST_LENGTH) + DEFAULT_EXTRA_LENGTH;
  }

  /**
   * Returns inputs that the parser accepts and, if {@code includesThrowingInputs}, those on which
   * an action throws.
   */
  Stream<I> generateSentences(long seed, boolean includesThrowingInputs) {
    Iterator<int[]> candidates = generateCandidates(seed).iterator();
    TabledParser parser = new TabledParser(ParserAccess.getNode(analysedParser.getParser()));
    boolean exact = analysedParser.getSkeleton().isExact();
    return createInfiniteStream(
        () -> {
          for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            int[] candidate = candidates.next();
            Input<I> input = analysedParser.getAlphabet().toInput(candidate);
            if (candidate.length <= maxLength
                && ((exact && !containsSurrogate(candidate))
                    || accepts(parser, input, includesThrowingInputs))) {
              return input.slice(0, input.length());
            }
          }
          Interruption.checkInterrupted();
          throw new GrammarException(
              "the parser's filters, binds or lookaheads refused "
                  + MAX_ATTEMPTS
                  + " inputs in a row");
        });
  }

  private static boolean accepts(TabledParser parser, Input<?> input, boolean resultOnException) {
    try {
      return parser.recognize(input, Options.DEFAULT.withSteps(MAX_STEPS)).isAccepted();
    } catch (GrammarException grammarError) {
      throw grammarError;
    } catch (RuntimeException actionFailure) {
      // An action may throw on a generated input, such as a count that is too large.
      return resultOnException;
    }
  }

  /**
   * Returns whether {@code symbols} has a surrogate, which may form a pair with an adjacent one.
   */
  private static boolean containsSurrogate(int[] symbols) {
    return Arrays.stream(symbols).anyMatch(c -> Character.getType(c) == Character.SURROGATE);
  }

  /** Returns sentences of the skeleton. If that is not exact, the parser may reject them. */
  Stream<int[]> generateCandidates(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<VertexRoutes.Step> uncoveredAlternatives = new ArrayList<>();
    return createInfiniteStream(
        () -> {
          if (uncoveredAlternatives.isEmpty()) {
            uncoveredAlternatives.addAll(alternatives);
            Collections.shuffle(uncoveredAlternatives, random);
          }
          return uncoveredAlternatives.isEmpty()
              ? generator.generateSentence(random.nextLong(), maxLength, null)
              : generateForAlternative(
                  uncoveredAlternatives.remove(uncoveredAlternatives.size() - 1), random);
        });
  }

  private int[] generateForAlternative(VertexRoutes.Step alternative, Random random) {
    List<VertexRoutes.Step> steps = new ArrayList<>(routes.getSteps(alternative.from()));
    steps.add(alternative);
    long nonEmptyLength = lengths.getMinNonEmptyLength(alternative.getTarget());
    SentenceGenerator.TargetPath target =
        SentenceGenerator.TargetPath.fromSteps(
            steps, fitsMaxLength(alternative.from(), nonEmptyLength) ? nonEmptyLength : 0, lengths);
    // The product of two uniform samples favours short sentences.
    double fraction = random.nextDouble() * random.nextDouble();
    long limit =
        target.minLength() + Math.round(fraction * (double) (maxLength - target.minLength()));
    return generator.generateSentence(random.nextLong(), (int) limit, target);
  }

  private boolean fitsMaxLength(Vertex vertex, long length) {
    return VertexLengths.addLengths(routes.getCost(vertex), length) <= maxLength;
  }

  /**
   * Unlike {@link Stream#generate}, this is ordered, and never calls {@code supplier} concurrently.
   */
  private static <T> Stream<T> createInfiniteStream(Supplier<T> supplier) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(
            Stream.generate(() -> Interruption.runInterruptibly(supplier)).iterator(),
            Spliterator.ORDERED),
        false);
  }
}
