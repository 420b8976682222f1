package dev.petrol.parsing.analysis;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.support.AlphabetPartition;
import dev.petrol.parsing.text.Quoting;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded search that runs a test on inputs: the sentences in order of length, with one symbol
 * for each of the parser's symbol equivalence classes, and then longer random sentences.
 */
final class InputSearch<I> {
  /** The limits of one run of a handler. */
  static final Options RUN_LIMITS = Options.DEFAULT.withSteps(200_000);

  private static final int MAX_ORDERED_INPUTS = 6_000;
  private static final int MAX_RANDOM_INPUTS = 1_000;
  private static final int RANDOM_EXTRA_LENGTH = 40;

  /** If a length has at most this many inputs, those that are not sentences are tested too. */
  private static final int MAX_EXHAUSTIVE_INPUTS = 100;

  /** The search ends a phase after this many stopped runs, as they can be slow. */
  private static final int MAX_UNDECIDED = 25;

  /**
   * The outcome of the test on one input, with a {@code message} if the input is a witness or a
   * handler diverged.
   */
  record Trial(boolean decided, Optional<String> message) {
    static final Trial PASSED = new Trial(true, Optional.empty());
    static final Trial UNDECIDED = new Trial(false, Optional.empty());

    static Trial ofWitness(String finding) {
      return new Trial(true, Optional.of(finding));
    }

    static Trial ofDivergence(Object handler) {
      return new Trial(false, Optional.of(handler + " diverges"));
    }
  }

  private final AnalysedParser<I> analysedParser;
  private final Function<Input<I>, Trial> test;
  private int testedCount;
  private int undecidedCount;
  private int exhaustedLength = -1;
  private int @Nullable [] witness;
  private String finding = "";
  private String divergence = "";

  InputSearch(AnalysedParser<I> analysedParser, Function<Input<I>, Trial> test) {
    this.analysedParser = analysedParser;
    this.test = test;
  }

  /** Runs the search. If it finds no witness, the summary starts with {@code notFoundPrefix}. */
  SearchOutcome findWitness(String notFoundPrefix) {
    boolean complete = searchInOrder();
    if (witness == null && !complete) {
      searchAtRandom();
    }
    // A filter or a bind may distinguish the symbols of an equivalence class.
    boolean areClassesExact = !analysedParser.getSkeleton().readsValues();
    int length =
        !areClassesExact
            ? -1
            : complete && undecidedCount == 0 ? Integer.MAX_VALUE : exhaustedLength;
    if (witness != null) {
      String inputText = analysedParser.getAlphabet().formatSymbols(witness);
      return new SearchOutcome(
          Optional.of(inputText), length, true, Quoting.quoteInput(inputText) + " " + finding);
    }
    String coverage =
        length == Integer.MAX_VALUE
            ? "every sentence"
            : "every sentence of up to " + FindingFormatter.formatCount(length, "symbol");
    return new SearchOutcome(
        Optional.empty(),
        length,
        divergence.isEmpty() && undecidedCount < testedCount,
        (notFoundPrefix + " in " + FindingFormatter.formatCount(testedCount, "input"))
            + (length < 0 ? "" : ", which stand for " + coverage)
            + (undecidedCount == 0
                ? ""
                : "; on " + undecidedCount + " of them a run was stopped" + divergence));
  }

  Optional<Input<I>> getWitness() {
    return Optional.ofNullable(witness).map(analysedParser.getAlphabet()::toInput);
  }

  /** Tests inputs in order of length, and returns whether the language has been exhausted. */
  private boolean searchInOrder() {
    SentenceEnumerator sentences =
        new SentenceEnumerator(
            analysedParser, SentenceEnumerator.DEFAULT_MAX_STEPS, (cell, productions) -> {});
    int[] symbols =
        computeSymbolClasses().stream()
            .mapToInt(analysedParser.getAlphabet()::selectRepresentative)
            .sorted()
            .toArray();
    for (int length = 0; length <= WordSets.MAX_LENGTH; length++) {
      boolean isExhaustive = Math.pow(Math.max(2, symbols.length), length) <= MAX_EXHAUSTIVE_INPUTS;
      if (!isExhaustive && sentences.areAllShorterThan(length)) {
        return true;
      }
      int inputs;
      try {
        inputs =
            isExhaustive ? sentences.computeAllWords(length) : sentences.computeSentences(length);
      } catch (StoppedException budgetExceeded) {
        return false;
      }
      if (sentences.getWordSets().anyMatch(inputs, length, symbols, this::shouldEndOrderedSearch)) {
        return false;
      }
      exhaustedLength = undecidedCount == 0 ? length : exhaustedLength;
    }
    return false;
  }

  private boolean shouldEndOrderedSearch(int[] input) {
    return testedCount == MAX_ORDERED_INPUTS || undecidedCount == MAX_UNDECIDED || isWitness(input);
  }

  private void searchAtRandom() {
    long shortest =
        analysedParser.getLengths().getMinLength(analysedParser.getSkeleton().getStart());
    if (shortest > SentenceStream.MAX_SHORTEST_LENGTH) {
      return;
    }
    SentenceStream<I> stream =
        new SentenceStream<>(analysedParser, (int) shortest + RANDOM_EXTRA_LENGTH);
    stream
        .generateCandidates(0)
        .limit(MAX_RANDOM_INPUTS)
        .takeWhile(input -> undecidedCount < 2 * MAX_UNDECIDED)
        .filter(this::isWitness)
        .findFirst()
        .ifPresent(this::shrinkWitness);
  }

  /**
   * Removes ranges of symbols from {@code initialWitness}, longest first, while it remains a
   * witness.
   */
  private void shrinkWitness(int[] initialWitness) {
    int[] best = initialWitness;
    int limit = testedCount + MAX_RANDOM_INPUTS;
    for (int removedLength = best.length / 2;
        removedLength > 0;
        removedLength = Math.min(removedLength - 1, best.length)) {
      for (int offset = 0; offset + removedLength <= best.length && testedCount < limit; ) {
        int[] shorter = Arrays.copyOf(best, best.length - removedLength);
        System.arraycopy(best, offset + removedLength, shorter, offset, shorter.length - offset);
        if (isWitness(shorter)) {
          best = shorter;
        } else {
          offset++;
        }
      }
    }
  }

  private boolean isWitness(int[] input) {
    Trial trial =
        Interruption.runInterruptibly(
            () -> test.apply(analysedParser.getAlphabet().toInput(input)));
    testedCount++;
    if (!trial.decided()) {
      undecidedCount++;
      if (divergence.isEmpty() && trial.message().isPresent()) {
        String inputText = Quoting.quoteInput(analysedParser.getAlphabet().formatSymbols(input));
        divergence = ", and " + trial.message().get() + " on " + inputText;
      }
      return false;
    }
    if (trial.message().isPresent()) {
      witness = input;
      finding = trial.message().get();
    }
    return trial.message().isPresent();
  }

  /** Returns the equivalence classes of symbols that are matched by exactly the same terminals. */
  private Collection<CharSet> computeSymbolClasses() {
    List<CharSet> sets =
        Stream.concat(
                Stream.of(analysedParser.getAlphabet().getAllSymbols()),
                analysedParser.getSkeleton().getReachableVertices().stream()
                    .filter(vertex -> vertex.getKind() == VertexKind.SYMBOL)
                    .map(analysedParser::getSymbols))
            .distinct()
            .toList();
    return AlphabetPartition.computeClasses(sets);
  }
}
