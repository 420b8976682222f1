package dev.petrol.parsing.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Evidence that backtracking terminates, which can be checked without trusting the analysis. Every
 * call either leaves less input or goes to a rule of lower rank, so no chain of calls is infinite.
 *
 * @param fingerprint a hash of the structure of the grammar that this is for
 * @param nullable the rules that may match without consuming input
 * @param unproductive the rules that never match, so that what follows them is never called
 * @param rank for each rule, the longest chain of calls that it may make before it consumes; a rule
 *     with an infinite chain has no rank, and is unreachable on every input. Nor has a guarded rule
 *     that the analysis did not expand, which terminates by construction
 * @param assumptions the declarations of {@code flatMapUsing} that the evidence relies on, which
 *     each run checks
 */
public record Certificate(
    String fingerprint,
    List<String> nullable,
    List<String> unproductive,
    Map<String, Integer> rank,
    List<String> assumptions) {
  /** Copies the collections, and keeps their order. */
  public Certificate {
    nullable = List.copyOf(nullable);
    unproductive = List.copyOf(unproductive);
    rank = Collections.unmodifiableMap(new LinkedHashMap<>(rank));
    assumptions = List.copyOf(assumptions);
  }

  /** Creates a certificate without assumptions, as every grammar file has. */
  public Certificate(
      String fingerprint,
      List<String> nullable,
      List<String> unproductive,
      Map<String, Integer> rank) {
    this(fingerprint, nullable, unproductive, rank, List.of());
  }
}
