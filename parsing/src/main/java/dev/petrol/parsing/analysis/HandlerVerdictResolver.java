package dev.petrol.parsing.analysis;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.HandlerVerdict.Kind;
import dev.petrol.parsing.text.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Derives each handler's termination verdict from {@code findings}.
 *
 * @param hasUnpackedValues whether the parser has a filter, a bind or an effect
 * @param handlerChangingRule a rule whose left recursion may run under different handlers or states
 *     on each iteration
 */
record HandlerVerdictResolver(
    List<Finding> findings, boolean hasUnpackedValues, Optional<String> handlerChangingRule) {
  List<HandlerVerdict> resolveAll() {
    return Arrays.stream(Handlers.values()).map(this::resolveVerdict).toList();
  }

  private HandlerVerdict resolveVerdict(Handlers handler) {
    for (Finding finding : findings) {
      if (finding.diverging().contains(handler)) {
        return new HandlerVerdict(
            handler, Kind.DIVERGES, describeDivergence(finding), finding.witness());
      }
    }
    return findUncertainty(handler)
        .map(
            uncertainty -> new HandlerVerdict(handler, Kind.UNKNOWN, uncertainty, Optional.empty()))
        .orElseGet(
            () ->
                new HandlerVerdict(
                    handler, Kind.TERMINATES, describeTermination(handler), Optional.empty()));
  }

  private static String describeDivergence(Finding finding) {
    if (finding.kind() == Finding.Kind.CYCLIC) {
      return "Rule " + finding.rule() + " derives itself, so the handler refuses the grammar.";
    }
    return "On "
        + finding.witness().map(Quoting::quoteInput).orElse("an input too long to write out")
        + ", rule "
        + finding.rule()
        + " calls itself before it reads anything.";
  }

  private Optional<String> findUncertainty(Handlers handler) {
    Optional<String> opaque =
        findFirstRule(Finding.Kind.OPAQUE)
            .map(rule -> "What " + rule + " parses is known only in a run.");
    return opaque.or(
        () ->
            switch (handler) {
              case TABLED, DERIVATIVE ->
                  findFirstRule(Finding.Kind.CYCLIC)
                      .filter(rule -> hasUnpackedValues)
                      .map(
                          rule ->
                              "A filter, a bind or a handler may be given endlessly many values by "
                                  + rule
                                  + ".")
                      .or(
                          () ->
                              handlerChangingRule.map(
                                  HandlerVerdictResolver::describeHandlerChange));
              case BACKTRACKING, COMMITTED ->
                  findFirstRule(Finding.Kind.LEFT_RECURSION)
                      .map(
                          rule ->
                              "No input was found that takes it into the left recursion of "
                                  + rule
                                  + ", but there may be one.");
            });
  }

  private static String describeHandlerChange(String rule) {
    return "Rule "
        + rule
        + " may call itself under a new handler or state before it reads anything.";
  }

  private Optional<String> findFirstRule(Finding.Kind kind) {
    return findings.stream()
        .filter(finding -> finding.kind() == kind)
        .findFirst()
        .map(finding -> FindingFormatter.formatRuleName(finding.rule()));
  }

  private static String describeTermination(Handlers handler) {
    return switch (handler) {
      case TABLED -> "It solves each rule once at each position.";
      case BACKTRACKING -> "Every call has less input left, or goes to a rule of lower rank.";
      case COMMITTED -> "It tries only branches that backtracking tries.";
      case DERIVATIVE -> "No rule in use derives itself, so each symbol takes finite work.";
    };
  }
}
