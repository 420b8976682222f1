package dev.petrol.cli.io;

import dev.petrol.parsing.result.Ambiguity;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** The ambiguity messages that the terminal output and the HTML page share. */
public final class AmbiguityMessages {
  private AmbiguityMessages() {}

  /** Labels {@code derivation} by its alternative. A sequence of ANTLR operators has none. */
  public static String formatHeading(Ambiguity.Reading derivation) {
    return derivation.alternative() < 0
        ? "operators"
        : "alternative " + (derivation.alternative() + 1);
  }

  /**
   * Describes how derivations with the same rule calls on the same spans differ, if there are any.
   */
  public static Optional<String> describeDuplicates(
      Ambiguity ambiguity, IntFunction<String> positionFormatter) {
    List<Ambiguity.Reading> derivations = ambiguity.readings();
    int distinctCount = Set.copyOf(derivations).size();
    if (distinctCount == derivations.size()) {
      return Optional.empty();
    }
    String difference =
        " differ in no rule that they call, only in the choice that a group takes"
            + " or in how repetitions share the text";
    return Optional.of(
        distinctCount == 1
            ? "The ways"
                + difference
                + ". Two part at "
                + positionFormatter.apply(ambiguity.offset())
                + "."
            : "Further ways" + difference + ".");
  }
}
