package dev.petrol.cli.regex;

import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.regex.analysis.Language;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code petrol regex equiv}. */
@Command(
    name = "equiv",
    description = {
      "Say whether two patterns match the same whole strings.",
      "If not, print a shortest string that tells them apart; the exit code is then 1."
    },
    footer = {"  petrol regex equiv '(a|b)*' '(a*b*)*'", "  petrol regex equiv 'x*' '(?:x{2,})*'"})
final class EquivCommand extends PatternAnalysisCommand {
  @Parameters(index = "0", paramLabel = "A", description = "A pattern in Java's syntax.")
  private String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "Another.")
  private String second = "";

  @Override
  AnalysisResult runAnalysis(long maxSteps) {
    Language a =
        PatternArguments.compilePattern(new InputDocument("<first pattern>", first), Language::of);
    Language b =
        PatternArguments.compilePattern(
            new InputDocument("<second pattern>", second), Language::of);
    Optional<String> difference = a.withSteps(maxSteps).shortestDifference(b);
    JsonObjectBuilder json = JsonObjectBuilder.of("equivalent", difference.isEmpty());
    if (difference.isEmpty()) {
      return new AnalysisResult(ExitCode.OK, "equivalent", json.build());
    }
    String matchedBy = a.contains(difference.get()) ? "first" : "second";
    json.put("witness", difference.get()).put("matchedBy", matchedBy);
    String text =
        "different: only the " + matchedBy + " pattern matches " + formatWitness(difference.get());
    return new AnalysisResult(ExitCode.FINDING, text, json.build());
  }

  /**
   * Quotes {@code witness} and lists its code points above {@code ~}, which may be invisible or
   * confusable.
   */
  private static String formatWitness(String witness) {
    String codePoints =
        witness
            .codePoints()
            .filter(c -> c > '~')
            .distinct()
            .mapToObj(c -> String.format(Locale.ROOT, "U+%04X", c))
            .collect(Collectors.joining(", "));
    return JsonOutput.quoteString(witness)
        + (codePoints.isEmpty() ? "" : " (with " + codePoints + ")");
  }
}
