package dev.petrol.parsing.analysis;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.analysis.InputSearch.Trial;
import dev.petrol.parsing.analysis.SentenceEnumerator.Cell;
import dev.petrol.parsing.analysis.SentenceEnumerator.ProductionWords;
import dev.petrol.parsing.engine.TabledParser;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.skeleton.EmptyMatches;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.skeleton.VertexRoutes;
import dev.petrol.parsing.text.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a shortest sentence with several parse trees. For a context-free parser it computes
 * all sentences of one length at once, and looks for a word that one vertex matches by two
 * productions. Any other parser is run on individual sentences.
 */
final class AmbiguitySearch<I> {
  /** The number of symbols by which a searched sentence may exceed a shortest sentence. */
  private static final int MAX_EXTRA_LENGTH = 24;

  record Outcome(SearchOutcome search, Optional<Finding> finding) {}

  /**
   * An ambiguity: the {@code words} of {@code cell} that have several trees, the {@code rule} in
   * which those trees differ, and a {@code describer} that maps the ambiguous text to a message.
   */
  private record AmbiguousCell(
      Cell cell, int words, String rule, UnaryOperator<String> describer) {}

  private final AnalysedParser<I> analysedParser;
  private final EmptyMatches emptyMatches;
  private final SentenceEnumerator sentences;
  private @Nullable AmbiguousCell ambiguousCell;

  AmbiguitySearch(AnalysedParser<I> analysedParser, long maxSteps) {
    this.analysedParser = analysedParser;
    emptyMatches = new EmptyMatches(analysedParser.getLengths());
    sentences = new SentenceEnumerator(analysedParser, maxSteps, this::inspectCell);
  }

  /** Runs the search. It is skipped if {@code deterministic}: lookahead decides every choice. */
  Outcome findAmbiguity(boolean deterministic) {
    if (!analysedParser.getSkeleton().isExact()) {
      return searchByParsing();
    }
    if (deterministic) {
      return createEmptyOutcome(
          Integer.MAX_VALUE, "none, since one symbol of lookahead decides every choice");
    }
    Vertex start = analysedParser.getSkeleton().getStart();
    if (emptyMatches.isAmbiguous(start)) {
      return createWitnessOutcome(
          createEmptyAmbiguity(new Cell(start, 0), WordSets.EMPTY_WORD, start));
    }
    long maxLength =
        Math.min(
            WordSets.MAX_LENGTH,
            VertexLengths.addLengths(
                analysedParser.getLengths().getMinLength(start), MAX_EXTRA_LENGTH));
    int searchedLength = 0;
    while (searchedLength < maxLength
        && ambiguousCell == null
        && searchLength(searchedLength + 1)) {
      searchedLength++;
    }
    if (ambiguousCell != null) {
      return createWitnessOutcome(ambiguousCell);
    }
    return sentences.areAllShorterThan(searchedLength + 1)
        ? createEmptyOutcome(Integer.MAX_VALUE, "none; every sentence was searched")
        : createEmptyOutcome(
            searchedLength,
            "none in any sentence of up to "
                + FindingFormatter.formatCount(searchedLength, "symbol"));
  }

  private boolean searchLength(int length) {
    try {
      sentences.computeSentences(length);
      return true;
    } catch (StoppedException budgetExceeded) {
      return false;
    }
  }

  /**
   * Looks for an ambiguity in {@code cell}. Cells are computed in order of increasing sentence
   * length, so the first ambiguity found is in a shortest sentence.
   */
  private void inspectCell(Cell cell, List<ProductionWords> productions) {
    int earlierWords = WordSets.NONE;
    for (int i = 0; i < productions.size() && ambiguousCell == null; i++) {
      ProductionWords production = productions.get(i);
      ambiguousCell = findAmbiguityWithin(cell, production);
      int sharedWords = sentences.getWordSets().intersection(earlierWords, production.words());
      if (ambiguousCell == null && sharedWords != WordSets.NONE) {
        ambiguousCell = createOverlapAmbiguity(cell, productions, production);
      }
      earlierWords = sentences.getWordSets().union(earlierWords, production.words());
    }
  }

  private @Nullable AmbiguousCell findAmbiguityWithin(Cell cell, ProductionWords production) {
    if (sentences.isCyclic(cell.vertex())) {
      return new AmbiguousCell(
          cell,
          production.words(),
          production.production().vertex().getRuleName(),
          text -> "derives itself on " + text);
    }
    for (Cell part : production.production().parts()) {
      if (part.length() == 0 && emptyMatches.isAmbiguous(part.vertex())) {
        return createEmptyAmbiguity(cell, production.words(), part.vertex());
      }
    }
    return null;
  }

  private AmbiguousCell createEmptyAmbiguity(Cell cell, int words, Vertex empty) {
    return new AmbiguousCell(
        cell,
        words,
        emptyMatches.findAmbiguousVertex(empty).getRuleName(),
        text -> "can be empty in several ways");
  }

  private AmbiguousCell createOverlapAmbiguity(
      Cell cell, List<ProductionWords> productions, ProductionWords later) {
    WordSets sets = sentences.getWordSets();
    ProductionWords earlier =
        productions.stream()
            .filter(other -> sets.intersection(other.words(), later.words()) != WordSets.NONE)
            .findFirst()
            .orElseThrow();
    Vertex vertex = cell.vertex();
    UnaryOperator<String> describer =
        vertex.getKind() == VertexKind.ANY
            ? text ->
                "matches "
                    + text
                    + " both as "
                    + formatPart(earlier, 0)
                    + " and as "
                    + formatPart(later, 0)
            : text ->
                "can split "
                    + text
                    + " in two ways between "
                    + formatPart(later, 0)
                    + " and "
                    + formatPart(later, 1);
    return new AmbiguousCell(
        cell, sets.intersection(earlier.words(), later.words()), vertex.getRuleName(), describer);
  }

  private static String formatPart(ProductionWords production, int partIndex) {
    return FindingFormatter.formatNode(
        production.production().parts().get(partIndex).vertex().getNode());
  }

  private Outcome createWitnessOutcome(AmbiguousCell ambiguity) {
    VertexRoutes routes = VertexRoutes.computeSentenceRoutes(analysedParser.getLengths());
    List<VertexRoutes.Step> routeSteps = routes.getSteps(ambiguity.cell().vertex());
    int[] ambiguousWord =
        sentences
            .getWordSets()
            .selectRepresentative(
                ambiguity.words(), ambiguity.cell().length(), analysedParser.getAlphabet());
    int[] input =
        Stream.of(
                analysedParser.selectRepresentatives(routes.getPrefixLeaves(routeSteps)),
                ambiguousWord,
                analysedParser.selectRepresentatives(routes.getSuffixLeaves(routeSteps)))
            .flatMapToInt(Arrays::stream)
            .toArray();
    String witness = analysedParser.getAlphabet().formatSymbols(input);
    String quotedText =
        Quoting.quoteInput(analysedParser.getAlphabet().formatSymbols(ambiguousWord));
    String description = ambiguity.describer().apply(quotedText);
    String summary = Quoting.quoteInput(witness) + " is a shortest sentence with several trees";
    return createOutcome(
        new SearchOutcome(Optional.of(witness), input.length - 1, true, summary),
        ambiguity.rule(),
        description);
  }

  private Outcome searchByParsing() {
    InputSearch<I> inputs = new InputSearch<>(analysedParser, this::testAmbiguity);
    SearchOutcome search = inputs.findWitness("none");
    String rule =
        inputs.getWitness().flatMap(this::findInnermostAmbiguity).map(Ambiguity::rule).orElse("");
    return createOutcome(search, rule, "matches a stretch of the witness in several ways");
  }

  private Trial testAmbiguity(Input<I> input) {
    Result<?> result;
    try {
      result = Handlers.TABLED.parse(analysedParser.getParser(), input, InputSearch.RUN_LIMITS);
    } catch (RuntimeException actionFailure) {
      // An action may throw on a generated sentence, such as by dividing by zero. The search
      // continues.
      return Trial.UNDECIDED;
    }
    if (result instanceof Result.Accepted<?> accepted && accepted.ambiguous()) {
      return Trial.ofWitness("has several trees");
    }
    return result instanceof Result.Stopped ? Trial.UNDECIDED : Trial.PASSED;
  }

  private Optional<Ambiguity> findInnermostAmbiguity(Input<I> input) {
    return new TabledParser(ParserAccess.getNode(analysedParser.getParser()))
                .parseForest(input, Options.DEFAULT)
            instanceof Result.Accepted<Forest<Object>> accepted
        ? accepted.value().ambiguity()
        : Optional.empty();
  }

  private Outcome createOutcome(SearchOutcome search, String rule, String description) {
    Finding finding =
        analysedParser.createFinding(
            Finding.Kind.AMBIGUITY,
            rule,
            FindingFormatter.formatRuleName(rule) + " " + description,
            search.witness(),
            "Leave one way to read it, or choose among the trees by priority or filter.");
    return new Outcome(search, search.witness().map(witness -> finding));
  }

  private static Outcome createEmptyOutcome(int length, String summary) {
    return new Outcome(
        new SearchOutcome(Optional.empty(), length, true, summary), Optional.empty());
  }
}
