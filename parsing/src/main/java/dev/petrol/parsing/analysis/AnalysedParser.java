package dev.petrol.parsing.analysis;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parser under analysis, with the data that several analyses share. Not thread-safe. */
final class AnalysedParser<I> {
  private final Parser<I, ?> parser;
  private final InputAlphabet<I> alphabet;
  private final Function<String, Optional<Span>> ruleLocator;
  private final Skeleton skeleton;
  private final VertexLengths assumedLengths;
  private final Set<Vertex> listedRules = new LinkedHashSet<>();
  private final List<Vertex> rules;
  private final IdentityHashMap<Node, CharSet> symbolsByTest = new IdentityHashMap<>();
  private @Nullable VertexLengths actualLengths;

  AnalysedParser(
      Parser<I, ?> parser,
      InputAlphabet<I> alphabet,
      List<Node> listedNodes,
      Function<String, Optional<Span>> ruleLocator) {
    this.parser = parser;
    this.alphabet = alphabet;
    this.ruleLocator = ruleLocator;
    skeleton = new Skeleton(ParserAccess.getNode(parser), listedNodes);
    skeleton.rejectUnhandledEffects();
    assumedLengths = new VertexLengths(skeleton);
    listedNodes.stream().map(skeleton::getVertex).filter(Vertex::isRule).forEach(listedRules::add);
    Set<Vertex> ordered = new LinkedHashSet<>(listedRules);
    ordered.addAll(skeleton.getRules().values());
    rules = List.copyOf(ordered);
  }

  /** Returns the analysed parser whose start is {@code rule}, one of this parser's rules. */
  AnalysedParser<I> withStartRule(Vertex rule) {
    return new AnalysedParser<>(
        ParserAccess.<I, Object>createParser(rule.getNode()), alphabet, List.of(), ruleLocator);
  }

  Parser<I, ?> getParser() {
    return parser;
  }

  InputAlphabet<I> getAlphabet() {
    return alphabet;
  }

  Skeleton getSkeleton() {
    return skeleton;
  }

  /** Returns the rules in the order in which they are reported. */
  List<Vertex> getRules() {
    return rules;
  }

  boolean isListed(Vertex rule) {
    return listedRules.contains(rule);
  }

  Optional<Span> findRuleSpan(String rule) {
    return rule.isEmpty() ? Optional.empty() : ruleLocator.apply(rule);
  }

  /**
   * Returns the lengths, assuming that every symbol predicate is satisfiable. None is evaluated.
   */
  VertexLengths getAssumedLengths() {
    return assumedLengths;
  }

  /** Returns the lengths of the matches that consist of symbols of the alphabet. */
  VertexLengths getLengths() {
    if (actualLengths == null) {
      boolean hasSymbolTests =
          skeleton.getVertices().stream().anyMatch(AnalysedParser::dependsOnAlphabet);
      actualLengths = hasSymbolTests ? computeLengths(skeleton) : assumedLengths;
    }
    return actualLengths;
  }

  VertexLengths computeLengths(Skeleton other) {
    return new VertexLengths(other, leaf -> !getSymbols(leaf).isEmpty());
  }

  private static boolean dependsOnAlphabet(Vertex vertex) {
    return vertex.getKind() == VertexKind.OPAQUE
        || (vertex.getKind() == VertexKind.SYMBOL
            && vertex.asTerminal().fold(chars -> false, test -> true));
  }

  /** Returns the symbols that {@code leaf} may consume. */
  CharSet getSymbols(Vertex leaf) {
    return leaf.getKind() == VertexKind.OPAQUE
        ? alphabet.getAllSymbols()
        : leaf.asTerminal().fold(Node.Chars::getCharSet, this::findMatchingSymbols);
  }

  private CharSet findMatchingSymbols(Node.Satisfy test) {
    return Node.ANY.equals(test)
        ? alphabet.getAllSymbols()
        : symbolsByTest.computeIfAbsent(test, unused -> alphabet.findMatchingSymbols(test));
  }

  /** Returns one representative symbol for each of {@code leaves}. */
  int[] selectRepresentatives(List<Vertex> leaves) {
    return leaves.stream()
        .mapToInt(leaf -> alphabet.selectRepresentative(getSymbols(leaf)))
        .toArray();
  }

  /** Returns a finding without a call cycle. */
  Finding createFinding(
      Finding.Kind kind, String rule, String message, Optional<String> witness, String remedy) {
    return new Finding(
        kind, rule, findRuleSpan(rule), message, List.of(), witness, List.of(), remedy);
  }
}
