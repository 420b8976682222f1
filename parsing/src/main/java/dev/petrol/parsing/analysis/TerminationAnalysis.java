package dev.petrol.parsing.analysis;

import dev.petrol.parsing.facts.NodeForm;
import dev.petrol.parsing.ir.DeclaredContinuation;
import dev.petrol.parsing.ir.EffectKind;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Finding.Kind;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexComponents;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.skeleton.VertexRoutes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Builds the termination report. */
final class TerminationAnalysis<I> {
  private final AnalysedParser<I> analysedParser;
  private final Skeleton skeleton;
  private final VertexLengths lengths;
  private final VertexLengths certificateLengths;
  private final VertexComponents leftCycles;
  private final VertexComponents derivationCycles;
  private final VertexRoutes routes;
  private final List<Vertex> reachableVertices;

  TerminationAnalysis(AnalysedParser<I> analysedParser) {
    this.analysedParser = analysedParser;
    skeleton = analysedParser.getSkeleton();
    lengths = analysedParser.getAssumedLengths();
    certificateLengths = lengths.toCertificateLengths();
    leftCycles = skeleton.computeComponents(lengths::getLeftParts);
    derivationCycles = skeleton.computeComponents(this::getDerivedParts);
    routes = VertexRoutes.computeEntryRoutes(certificateLengths);
    reachableVertices =
        skeleton.getReachableVertices().stream().filter(routes::isReachable).toList();
  }

  /**
   * Returns the parts that may match the entire span of {@code vertex}. An opaque bind or an abort
   * may be empty, but that does not make a rule cyclic.
   */
  private List<Vertex> getDerivedParts(Vertex vertex) {
    if (vertex.mayAbort()) {
      return List.of(vertex.getPart(0));
    }
    return NodeForm.of(vertex.getNode()) == NodeForm.OPAQUE_BIND
        ? List.of()
        : lengths.getFullSpanParts(vertex);
  }

  /**
   * Returns the report, including {@code otherFindings} and {@code ambiguity} from other analyses.
   */
  Report buildReport(List<Finding> otherFindings, Optional<SearchOutcome> ambiguity) {
    LeftCallGraph calls = new LeftCallGraph(analysedParser, leftCycles);
    List<String> unproductive = findRuleNames(rule -> !lengths.isProductive(rule));
    List<String> unreachable =
        findRuleNames(rule -> analysedParser.isListed(rule) && !skeleton.isReachable(rule));

    RecursionReporter<I> recursions = new RecursionReporter<>(analysedParser, leftCycles);
    List<Finding> findings = new ArrayList<>(recursions.findLeftRecursions(calls, routes));
    findings.addAll(
        recursions.findCyclicRules(new LeftCallGraph(analysedParser, derivationCycles)));
    findings.addAll(findOpaqueRules());
    unproductive.forEach(rule -> findings.add(createUnproductiveFinding(rule)));
    unreachable.forEach(rule -> findings.add(createUnreachableFinding(rule)));
    findings.addAll(otherFindings);
    findings.sort(Comparator.comparing(Finding::kind));

    boolean terminates =
        reachableVertices.stream()
            .noneMatch(vertex -> mayHideRecursion(vertex) || leftCycles.isOnCycle(vertex));
    Optional<RuleRanks> ranks =
        terminates ? Optional.of(new RuleRanks(lengths, leftCycles)) : Optional.empty();
    return new Report(
        new HandlerVerdictResolver(findings, hasUnpackedValues(), findHandlerChangingRecursion())
            .resolveAll(),
        findings,
        findRuleNames(rule -> true),
        findNullableRules(),
        findRuleNames(leftCycles::isOnCycle),
        findRuleNames(derivationCycles::isOnCycle),
        unproductive,
        unreachable,
        calls.toLeftCalls(
            analysedParser.getRules().stream()
                .flatMap(rule -> calls.getCallsFrom(rule).stream())
                .toList()),
        ranks.map(this::buildCertificate),
        ranks
            .filter(unused -> reachableVertices.stream().noneMatch(Vertex::isGuardedOpaque))
            .map(ruleRanks -> ruleRanks.computeBounds(reachableVertices)),
        ambiguity);
  }

  private static boolean mayHideRecursion(Vertex vertex) {
    return vertex.getKind() == VertexKind.OPAQUE && !vertex.isGuardedOpaque();
  }

  private List<String> findNullableRules() {
    return findRuleNames(rule -> lengths.isNullable(rule) && !rule.isGuardedOpaque());
  }

  private boolean hasUnpackedValues() {
    return skeleton.getReachableVertices().stream()
        .anyMatch(vertex -> vertex.readsValues() || vertex.getEffect().isPresent());
  }

  /**
   * Returns a rule that may call itself at one position under a new handler, or after an operation.
   * A call's memo key includes its handlers and their states, so such a call may never hit the memo
   * table. An outline omits the empty matches that a continuation may have before such a call, so
   * any operation at its start counts.
   */
  private Optional<String> findHandlerChangingRecursion() {
    Predicate<Vertex> changesTableWhenEmpty =
        skeleton.computeReachability(lengths::getEmptyParts, TerminationAnalysis::mayChangeTable);
    Predicate<Vertex> changesTableAtStart =
        skeleton.computeReachability(lengths::getLeftParts, TerminationAnalysis::mayChangeTable);
    return reachableVertices.stream()
        .filter(
            vertex ->
                (vertex.getHandledEffect().isPresent()
                        && mayChangeTable(vertex)
                        && leftCycles.isOnCycle(vertex))
                    || (vertex.isBind()
                        && lengths.isNullable(vertex.getPart(0))
                        && leftCycles.areInSameComponent(vertex, vertex.getPart(1))
                        && changesTableAtStart.test(vertex.getPart(1)))
                    || (vertex.isPair()
                        && !vertex.isAborted()
                        && lengths.isNullable(vertex.getPart(0))
                        && leftCycles.areInSameComponent(vertex, vertex.getPart(1))
                        && changesTableWhenEmpty.test(vertex.getPart(0))))
        .flatMap(vertex -> leftCycles.getComponent(vertex).stream().filter(Vertex::isRule))
        .findFirst()
        .map(Vertex::getRuleName);
  }

  private static boolean mayChangeTable(Vertex vertex) {
    return vertex
        .getEffect()
        .filter(effect -> effect.getKind() != EffectKind.WRITE_ONLY)
        .isPresent();
  }

  private List<String> findRuleNames(Predicate<Vertex> test) {
    return analysedParser.getRules().stream().filter(test).map(Vertex::getRuleName).toList();
  }

  private Certificate buildCertificate(RuleRanks ranks) {
    Map<String, Integer> rank = new LinkedHashMap<>();
    for (Vertex rule : analysedParser.getRules()) {
      if (!rule.isGuardedOpaque()) {
        ranks.getRank(rule).ifPresent(ruleRank -> rank.put(rule.getRuleName(), ruleRank));
      }
    }
    return new Certificate(
        Fingerprint.of(skeleton),
        findNullableRules(),
        findRuleNames(rule -> !certificateLengths.isProductive(rule)),
        rank,
        skeleton.getVertices().stream()
            .flatMap(vertex -> DeclaredContinuation.findAssumption(vertex.getNode()).stream())
            .distinct()
            .toList());
  }

  private List<Finding> findOpaqueRules() {
    Map<String, Finding> byRule = new LinkedHashMap<>();
    for (Vertex vertex : reachableVertices) {
      if (mayHideRecursion(vertex)) {
        String description =
            vertex.isRule()
                ? " belongs to a family with too many members to open"
                : " has a bind, which chooses the next parser during a run";
        byRule.putIfAbsent(
            vertex.getRuleName(),
            analysedParser.createFinding(
                Kind.OPAQUE,
                vertex.getRuleName(),
                FindingFormatter.formatRuleName(vertex.getRuleName()) + description,
                Optional.empty(),
                "Use a sequence, flatMapUsing, or a combinator such as take, repeat or select."
                    + " Otherwise run with fuel or a step limit."));
      }
    }
    return List.copyOf(byRule.values());
  }

  private Finding createUnproductiveFinding(String rule) {
    return analysedParser.createFinding(
        Kind.UNPRODUCTIVE,
        rule,
        FindingFormatter.formatRuleName(rule) + " matches no input",
        Optional.empty(),
        "Add an alternative that ends the recursion, here or in a rule that this one needs.");
  }

  private Finding createUnreachableFinding(String rule) {
    return analysedParser.createFinding(
        Kind.UNREACHABLE,
        rule,
        "the start does not lead to " + FindingFormatter.formatRuleName(rule),
        Optional.empty(),
        "Choose another start, or use or remove what the start does not lead to.");
  }
}
