package dev.petrol.parsing.analysis;

import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.support.Budget;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Computes all the sentences of a skeleton, one length at a time, by dynamic programming over
 * vertices and lengths. A method throws a {@link dev.petrol.parsing.result.StoppedException} once
 * the step budget is exceeded.
 */
final class SentenceEnumerator {
  static final long DEFAULT_MAX_STEPS = 3_000_000;

  /** The steps that a cell costs, in addition to one for each edge of the automaton. */
  private static final int STEPS_PER_CELL = 8;

  /** The words of one length that a vertex matches. */
  record Cell(Vertex vertex, int length) {}

  /** One production of {@code vertex}: an alternative, or a pair split at one offset. */
  record Production(Vertex vertex, List<Cell> parts) {}

  /** The {@code words} that one {@code production} matches. */
  record ProductionWords(Production production, int words) {}

  private final AnalysedParser<?> analysedParser;
  private final VertexLengths lengths;
  private final VertexComponents derivationCycles;
  private final long[] maxLengths;
  private final Budget budget;
  private final WordSets wordSets;
  private final MemoizedRecursion<Cell, Integer> words;
  private final BiConsumer<Cell, List<ProductionWords>> observer;

  /**
   * {@code observer} is called for each cell of nonzero length, after the cells that it depends on.
   */
  SentenceEnumerator(
      AnalysedParser<?> analysedParser,
      long maxSteps,
      BiConsumer<Cell, List<ProductionWords>> observer) {
    budget = Budget.forAnalysis(maxSteps);
    wordSets = new WordSets(budget);
    this.analysedParser = analysedParser;
    this.observer = observer;
    lengths = analysedParser.getLengths();
    derivationCycles = analysedParser.getSkeleton().computeComponents(lengths::getFullSpanParts);
    maxLengths = lengths.computeMaxLengths();
    words = new MemoizedRecursion<>(this::findDependencies, this::computeWords);
  }

  WordSets getWordSets() {
    return wordSets;
  }

  /** Returns the sentences of {@code length}, which is at most {@link WordSets#MAX_LENGTH}. */
  int computeSentences(int length) {
    Vertex start = analysedParser.getSkeleton().getStart();
    return mayMatchLength(start, length) ? words.get(createCell(start, length)) : WordSets.NONE;
  }

  /** Returns whether every sentence is shorter than {@code length}. */
  boolean areAllShorterThan(int length) {
    Vertex start = analysedParser.getSkeleton().getStart();
    return length > maxLengths[start.getId()] || !lengths.isProductive(start);
  }

  /** Returns whether {@code vertex} derives itself. */
  boolean isCyclic(Vertex vertex) {
    return derivationCycles.isOnCycle(vertex);
  }

  /** Returns every word of {@code length}, whether or not it is a sentence. */
  int computeAllWords(int length) {
    int symbol = wordSets.of(analysedParser.getAlphabet().getAllSymbols());
    int set = WordSets.EMPTY_WORD;
    for (int i = 0; i < length; i++) {
      set = wordSets.concatenate(symbol, set);
    }
    return set;
  }

  /** Vertices that derive each other match the same words, and share their cells. */
  private Cell createCell(Vertex vertex, int length) {
    return new Cell(length == 0 ? vertex : derivationCycles.getRepresentative(vertex), length);
  }

  private boolean mayMatchLength(Vertex vertex, int length) {
    return length == 0
        ? lengths.isNullable(vertex)
        : lengths.getMinNonEmptyLength(vertex) <= length && length <= maxLengths[vertex.getId()];
  }

  private List<Production> findProductions(Cell cell) {
    List<Production> productions = new ArrayList<>();
    int length = cell.length();
    for (Vertex vertex :
        length == 0 ? List.<Vertex>of() : derivationCycles.getComponent(cell.vertex())) {
      budget.consumeSteps(vertex.getParts().size());
      if (vertex.isPair()) {
        Vertex leftPart = vertex.getPart(0);
        Vertex rightPart = vertex.getPart(1);
        long minSplit = Math.max(0, length - maxLengths[rightPart.getId()]);
        for (int split = (int) minSplit;
            split <= Math.min(length, maxLengths[leftPart.getId()]);
            split++) {
          if (mayMatchLength(leftPart, split) && mayMatchLength(rightPart, length - split)) {
            productions.add(
                new Production(
                    vertex,
                    List.of(createCell(leftPart, split), createCell(rightPart, length - split))));
          }
        }
      } else {
        for (Vertex part : vertex.getParts()) {
          if (mayMatchLength(part, length)) {
            productions.add(new Production(vertex, List.of(createCell(part, length))));
          }
        }
      }
    }
    productions.removeIf(production -> production.parts().contains(cell));
    return productions;
  }

  private List<Cell> findDependencies(Cell cell) {
    List<Cell> dependencies = new ArrayList<>();
    findProductions(cell).forEach(production -> dependencies.addAll(production.parts()));
    budget.consumeSteps(STEPS_PER_CELL + 2 * dependencies.size());
    return dependencies;
  }

  private int computeWords(Cell cell, List<Integer> dependencies) {
    if (cell.length() == 0) {
      return WordSets.EMPTY_WORD;
    }
    if (cell.vertex().getKind() == VertexKind.SYMBOL) {
      return wordSets.of(analysedParser.getSymbols(cell.vertex()));
    }
    if (cell.vertex().getKind() == VertexKind.OPAQUE) {
      return computeAllWords(cell.length());
    }
    Iterator<Integer> parts = dependencies.iterator();
    List<ProductionWords> productionWords = new ArrayList<>();
    int allWords = WordSets.NONE;
    for (Production production : findProductions(cell)) {
      int set = production.parts().size() == 1 ? parts.next() : concatenateNextPair(parts);
      if (set != WordSets.NONE) {
        productionWords.add(new ProductionWords(production, set));
        allWords = wordSets.union(allWords, set);
      }
    }
    observer.accept(cell, productionWords);
    return allWords;
  }

  private int concatenateNextPair(Iterator<Integer> parts) {
    int prefixes = parts.next();
    return wordSets.concatenate(prefixes, parts.next());
  }
}
