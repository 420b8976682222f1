package dev.petrol.cli.regex;

import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.cli.regex.PatternAnalysisCommand.AnalysisResult;
import dev.petrol.parsing.input.Span;
import dev.petrol.regex.analysis.Growth;
import dev.petrol.regex.analysis.JdkVerdict;
import dev.petrol.regex.analysis.Witness;
import java.util.Map;
import java.util.Optional;

/** Renders the verdicts of {@code regex check}. */
final class GrowthRenderer {
  private GrowthRenderer() {}

  /**
   * Renders the verdict on a textbook backtracking matcher. A warning fails only if {@code strict}.
   */
  static AnalysisResult renderTextbookVerdict(Growth growth, boolean strict) {
    JsonObjectBuilder json = new JsonObjectBuilder().putAll(toJson(growth));
    if (growth instanceof Growth.Superlinear superlinear) {
      return new AnalysisResult(
          ExitCode.FINDING,
          growth + formatFinding("", superlinear.culprit(), superlinear.witness()),
          json.build());
    }
    Optional<Span> costlyRepeat = ((Growth.Linear) growth).steepCount();
    json.put("steepCount", costlyRepeat.map(GrowthRenderer::toJson));
    String warning =
        costlyRepeat
            .map(span -> "\nwarning: exponential up to its count, at " + toText(span))
            .orElse("");
    return new AnalysisResult(
        strict && costlyRepeat.isPresent() ? ExitCode.FINDING : ExitCode.OK,
        growth + warning,
        json.build());
  }

  static AnalysisResult renderJdkVerdict(JdkVerdict verdict) {
    if (verdict.unknownReason().isPresent()) {
      String reason = verdict.unknownReason().get();
      return new AnalysisResult(
          ExitCode.FINDING,
          "JDK: unknown, since " + reason,
          Map.of(
              "jdk",
              JsonObjectBuilder.of("safe", false)
                  .putAll(toJson(verdict.growth()))
                  .put("unknownReason", reason)
                  .build()));
    }
    JsonObjectBuilder json =
        JsonObjectBuilder.of("safe", verdict.isSafe()).putAll(toJson(verdict.growth()));
    StringBuilder text = new StringBuilder("JDK: " + verdict.growth());
    if (verdict.growth() instanceof Growth.Superlinear superlinear) {
      text.append(formatFinding("  ", superlinear.culprit(), superlinear.witness()));
    }
    if (verdict.steepCount().isPresent()) {
      JdkVerdict.SteepCount costlyRepeat = verdict.steepCount().get();
      json.put(
          "steepCount",
          findingToJson(costlyRepeat.culprit(), costlyRepeat.witness())
              .put("times", costlyRepeat.times())
              .build());
      text.append(", but a million reads on ")
          .append(costlyRepeat.text().length())
          .append(" characters");
      text.append(formatFinding("  ", costlyRepeat.culprit(), costlyRepeat.witness()));
      text.append(", with n = ").append(costlyRepeat.times());
    }
    if (verdict.stackOverflow().isPresent()) {
      JdkVerdict.StackOverflow overflow = verdict.stackOverflow().get();
      json.put("stackOverflow", findingToJson(overflow.culprit(), overflow.witness()).build());
      text.append("\nJDK: stack overflow");
      text.append(formatFinding("  ", overflow.culprit(), overflow.witness()));
    }
    ExitCode exit = verdict.isSafe() ? ExitCode.OK : ExitCode.FINDING;
    return new AnalysisResult(exit, text.toString(), Map.of("jdk", json.build()));
  }

  private static String formatFinding(String indent, Span cause, Witness witness) {
    return "\n" + indent + "at fault, at " + toText(cause) + "\n" + indent + "witness: " + witness;
  }

  private static Map<String, Object> toJson(Growth growth) {
    JsonObjectBuilder json;
    if (growth instanceof Growth.Exponential) {
      json = JsonObjectBuilder.of("growth", "exponential");
    } else if (growth instanceof Growth.Polynomial polynomial) {
      json = JsonObjectBuilder.of("growth", "polynomial").put("degree", polynomial.degree());
    } else {
      json = JsonObjectBuilder.of("growth", "linear").put("degree", 1);
    }
    if (growth instanceof Growth.Superlinear superlinear) {
      json.putAll(findingToJson(superlinear.culprit(), superlinear.witness()).build());
    }
    return json.build();
  }

  private static JsonObjectBuilder findingToJson(Span cause, Witness witness) {
    return JsonObjectBuilder.of("culprit", toJson(cause)).put("witness", toJson(witness));
  }

  private static String toText(Span span) {
    return span + ": " + span.text();
  }

  private static Map<String, Object> toJson(Span span) {
    return JsonObjectBuilder.of("text", span.text())
        .put("start", span.start())
        .put("end", span.end())
        .build();
  }

  private static Map<String, Object> toJson(Witness witness) {
    JsonObjectBuilder json =
        JsonObjectBuilder.of("prefix", witness.prefix())
            .put("pump", witness.pump())
            .put("suffix", witness.suffix());
    if (witness.pumps().size() > 1) {
      json.put("fixed", witness.fixed()).put("pumps", witness.pumps());
    }
    return json.build();
  }
}
