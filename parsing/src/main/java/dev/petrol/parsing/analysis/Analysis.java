package dev.petrol.parsing.analysis;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.certificate.CertificateChecker;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.Root;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.HeapGuard;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The static analyses of one parser. Instances are immutable. Each method computes its result when
 * it is called, and throws a {@link GrammarException} for a parser that cannot be run. On an
 * interrupted thread a report, a search or a stream of sentences throws a {@link
 * dev.petrol.parsing.result.StoppedException}, and the interrupt flag stays set.
 *
 * <pre>{@code Analysis.of(parser).termination().assertTerminates(Handlers.BACKTRACKING);}</pre>
 *
 * @param <I> the parser's input type: {@code String}, or a {@code List} of tokens
 */
public final class Analysis<I> {
  private final Parser<I, ?> parser;
  private final InputAlphabet<I> alphabet;
  private final List<Node> listedRules;
  private final Function<String, Optional<Span>> ruleLocator;

  private Analysis(
      Parser<I, ?> parser,
      InputAlphabet<I> alphabet,
      List<Node> listedRules,
      Function<String, Optional<Span>> ruleLocator) {
    this.parser = parser;
    this.alphabet = alphabet;
    this.listedRules = listedRules;
    this.ruleLocator = ruleLocator;
  }

  /** Returns the analysis of a parser of text. */
  public static Analysis<String> of(Parser<String, ?> parser) {
    return new Analysis<>(parser, new InputAlphabet.Unicode(), List.of(), rule -> Optional.empty());
  }

  /**
   * Returns the analysis of a parser of tokens. Witnesses, searches and sentences consist of {@code
   * samples}, so pass one token of each kind. A termination verdict does not depend on them.
   */
  public static <T> Analysis<List<T>> ofTokens(Parser<List<T>, ?> parser, List<T> samples) {
    return new Analysis<>(
        parser, new InputAlphabet.Sampled<>(samples), List.of(), rule -> Optional.empty());
  }

  /** Like {@link #ofTokens(Parser, List)}; {@code formatter} converts a witness to text. */
  public static <T> Analysis<List<T>> ofTokens(
      Parser<List<T>, ?> parser, List<T> samples, Function<List<T>, String> formatter) {
    return new Analysis<>(
        parser,
        new InputAlphabet.Sampled<>(samples, formatter),
        List.of(),
        rule -> Optional.empty());
  }

  /**
   * Returns this analysis with {@code rules} as the grammar's declared rules. They are reported
   * first and in this order, and as unreachable if the parser does not reach them.
   */
  public Analysis<I> withRules(List<? extends Parser<I, ?>> rules) {
    return new Analysis<>(
        parser, alphabet, rules.stream().map(ParserAccess::getNode).toList(), ruleLocator);
  }

  /**
   * Returns this analysis with {@code ruleLocator}, which maps a rule name to the span of its
   * definition.
   */
  public Analysis<I> withPlaces(Function<String, Optional<Span>> ruleLocator) {
    return new Analysis<>(parser, alphabet, listedRules, ruleLocator);
  }

  /** Returns the termination report, in time near linear in the size of the grammar. */
  public Report termination() {
    return Interruption.runInterruptibly(
        () ->
            new TerminationAnalysis<>(createAnalysedParser())
                .buildReport(List.of(), Optional.empty()));
  }

  /**
   * Returns the termination report with the outcome of a bounded search for a shortest ambiguous
   * sentence, and the rules in which one symbol of lookahead does not decide.
   */
  public Report check() {
    return HeapGuard.callGuarded(
        () -> check(createAnalysedParser(), SentenceEnumerator.DEFAULT_MAX_STEPS));
  }

  /**
   * Returns the {@linkplain #withRules listed rules} that are unreachable from the parser and that
   * no other rule uses, each with its own {@link #check}. Of rules that only use each other, the
   * first is returned. Their ambiguity searches share the step budget of one search.
   *
   * @throws GrammarException if one of them performs an operation that it does not handle
   */
  public List<Root> otherRoots() {
    return HeapGuard.callGuarded(() -> RootRuleFinder.checkRoots(createAnalysedParser()));
  }

  static <I> Report check(AnalysedParser<I> analysedParser, long maxSteps) {
    List<Finding> conflicts = new LookaheadConflictFinder(analysedParser).findConflicts();
    AmbiguitySearch.Outcome ambiguity =
        new AmbiguitySearch<>(analysedParser, maxSteps).findAmbiguity(conflicts.isEmpty());
    List<Finding> findings = new ArrayList<>(ambiguity.finding().stream().toList());
    findings.addAll(conflicts);
    return Interruption.runInterruptibly(
        () ->
            new TerminationAnalysis<>(analysedParser)
                .buildReport(findings, Optional.of(ambiguity.search())));
  }

  /**
   * Verifies {@code certificate}, with a checker that shares no code with the analysis that
   * produced it.
   *
   * @return the violations found; if the list is empty, backtracking terminates on every input
   */
  public List<String> verify(Certificate certificate) {
    AnalysedParser<I> analysedParser = createAnalysedParser();
    if (!certificate.fingerprint().equals(Fingerprint.of(analysedParser.getSkeleton()))) {
      return List.of("the certificate was made for another grammar, or another start rule");
    }
    Map<String, Node.Nonterminal> rules = new LinkedHashMap<>();
    analysedParser
        .getRules()
        .forEach(rule -> rules.put(rule.getRuleName(), (Node.Nonterminal) rule.getNode()));
    return CertificateChecker.findViolations(ParserAccess.getNode(parser), rules, certificate);
  }

  /** Like {@link #generate(long, int)}, with up to 200 symbols more than a shortest sentence. */
  public Stream<I> generate(long seed) {
    AnalysedParser<I> analysedParser = createAnalysedParser();
    return new SentenceStream<>(
            analysedParser, SentenceStream.computeDefaultMaxLength(analysedParser))
        .generateSentences(seed, false);
  }

  /**
   * Like {@link #generate(long)}, but keeps the inputs on which an action throws, since {@link
   * ParserCheck} must test them.
   */
  Stream<I> generateTestInputs(long seed) {
    AnalysedParser<I> analysedParser = createAnalysedParser();
    return new SentenceStream<>(
            analysedParser, SentenceStream.computeDefaultMaxLength(analysedParser))
        .generateSentences(seed, true);
  }

  /**
   * Returns an infinite stream of inputs that the parser accepts, determined by {@code seed}. They
   * target one alternative after another, so the first few cover all alternatives that fit in
   * {@code maxLength}.
   *
   * <p>Three symbols in four are printable ASCII, where their set has any. Surrogates, and control
   * characters other than tab and line feed, come only from a set that has nothing else. A bind's
   * continuation is applied to the value of the text generated so far, and a sentence that the
   * parser then rejects is skipped.
   *
   * @throws GrammarException if no sentence has at most {@code maxLength} symbols; or from the
   *     stream, if the parser's filters, binds or lookaheads reject every candidate
   */
  public Stream<I> generate(long seed, int maxLength) {
    return new SentenceStream<>(createAnalysedParser(), maxLength).generateSentences(seed, false);
  }

  /**
   * Searches for a short input that one of {@code firstHandler} and {@code secondHandler} accepts
   * and the other rejects. A stopped run counts as neither; the outcome reports the number of
   * stopped runs.
   *
   * <p>It tests inputs in order of length, with one symbol for each of the grammar's symbol
   * equivalence classes: all inputs of the shortest lengths, and then sentences only. Then it tests
   * random sentences, and shrinks any witness among them.
   */
  public SearchOutcome compare(ParserHandler firstHandler, ParserHandler secondHandler) {
    return Interruption.runInterruptibly(
        new HandlerComparison<>(createAnalysedParser(), firstHandler, secondHandler)
            ::findDifference);
  }

  private AnalysedParser<I> createAnalysedParser() {
    return HeapGuard.callGuarded(
        () -> new AnalysedParser<>(parser, alphabet, listedRules, ruleLocator));
  }
}
