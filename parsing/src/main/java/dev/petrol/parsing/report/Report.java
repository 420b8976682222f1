package dev.petrol.parsing.report;

import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The results of the static analysis of a parser or a grammar. Rules are identified by name;
 * duplicate names get the suffixes {@code #2}, {@code #3} and so on. An input of tokens is
 * formatted on one line.
 *
 * @param verdicts for tabled, backtracking, committed and derivative, whether it terminates
 * @param findings the diagnostics, in descending severity
 * @param rules every rule
 * @param nullable the rules that may match without consuming input
 * @param leftRecursive the rules that may call themselves before they consume input
 * @param cyclic the rules that derive themselves
 * @param unproductive the rules that match no input
 * @param unreachable the rules that are unreachable from the start rule
 * @param leftCalls the left-call graph
 * @param certificate present where backtracking terminates
 * @param bounds present with a certificate, unless a guarded parser hides some calls from the
 *     analysis
 * @param ambiguity the search for a shortest input with several trees, if one was run
 */
public record Report(
    List<HandlerVerdict> verdicts,
    List<Finding> findings,
    List<String> rules,
    List<String> nullable,
    List<String> leftRecursive,
    List<String> cyclic,
    List<String> unproductive,
    List<String> unreachable,
    List<LeftCall> leftCalls,
    Optional<Certificate> certificate,
    Optional<Bounds> bounds,
    Optional<SearchOutcome> ambiguity) {
  /** Copies the lists. */
  public Report {
    verdicts = List.copyOf(verdicts);
    findings = List.copyOf(findings);
    rules = List.copyOf(rules);
    nullable = List.copyOf(nullable);
    leftRecursive = List.copyOf(leftRecursive);
    cyclic = List.copyOf(cyclic);
    unproductive = List.copyOf(unproductive);
    unreachable = List.copyOf(unreachable);
    leftCalls = List.copyOf(leftCalls);
  }

  /** Returns the verdict on a handler. */
  public HandlerVerdict verdict(Handlers handler) {
    return verdicts.stream().filter(it -> it.handler() == handler).findFirst().orElseThrow();
  }

  /** Returns whether {@code handler} is known to terminate on every input. */
  public boolean terminates(Handlers handler) {
    return verdict(handler).kind() == HandlerVerdict.Kind.TERMINATES;
  }

  /** Returns whether any finding is more severe than a note. */
  public boolean hasWarnings() {
    return findings.stream().anyMatch(finding -> finding.kind() != Finding.Kind.LOOKAHEAD_CONFLICT);
  }

  /**
   * Asserts that {@code handler} is known to terminate on every input. Intended for tests.
   *
   * @throws AssertionError otherwise, with this report as its message
   */
  public void assertTerminates(Handlers handler) {
    if (!terminates(handler)) {
      throw new AssertionError(handler + " is not known to terminate\n\n" + describe(handler));
    }
  }

  /** Formats the report as text, with the severities that apply under {@code handler}. */
  public String describe(Handlers handler) {
    return describe(handler, Span::toString);
  }

  /**
   * Like {@link #describe(Handlers)}, but formats each position with {@code positionFormatter}, for
   * example to add a file name.
   */
  public String describe(Handlers handler, Function<Span, String> positionFormatter) {
    return ReportFormatter.formatReport(this, handler, positionFormatter);
  }

  /** Formats the report as text, for the default handler. */
  @Override
  public String toString() {
    return describe(Handlers.TABLED);
  }
}
