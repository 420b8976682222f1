package dev.petrol.parsing.report;

import java.util.Optional;

/**
 * The outcome of a bounded search for an input. The absence of a witness is not a proof.
 *
 * @param witness the input that was found
 * @param exhaustiveLength no input of up to this many symbols is a witness; -1 if that is not known
 *     even of the empty input
 * @param conclusive false if it found nothing, but a run diverged or every run was stopped
 * @param summary a description of the witness or, if there is none, of the extent of the search
 */
public record SearchOutcome(
    Optional<String> witness, int exhaustiveLength, boolean conclusive, String summary) {
  /** Returns the summary. */
  @Override
  public String toString() {
    return summary;
  }
}
