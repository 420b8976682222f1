package dev.petrol.cli.regex;

import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.analysis.Growth;
import dev.petrol.regex.analysis.JdkVerdict;
import dev.petrol.regex.syntax.PatternLimitException;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.PatternSyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code petrol regex check}: reports the time complexity of backtracking on a pattern. */
@Command(
    name = "check",
    description = {
      "Say how a backtracking matcher's work grows with the text, and how the JDK's fares.",
      "The exit code is 1 if a textbook matcher's growth is above linear."
    },
    footer = {
      "  petrol regex check '(a+)+b'",
      "  petrol regex check '\\s*,\\s*' --find --jdk",
      "  petrol regex check '\\d+\\.?\\d*' --format json"
    })
final class GrowthCommand extends PatternAnalysisCommand {
  @Parameters(index = "0", paramLabel = "PATTERN", description = "A pattern in Java's syntax.")
  private String pattern = "";

  @Option(names = "--find", description = "Ask about one search, in place of a whole match.")
  private boolean find;

  @Option(
      names = "--jdk",
      description = "Fail only if java.util.regex may be slow or overflow its stack.")
  private boolean jdk;

  @Option(names = "--strict", description = "Fail on any finding or warning, for either matcher.")
  private boolean strict;

  @Override
  AnalysisResult runAnalysis(long maxSteps) {
    return PatternArguments.compilePattern(
        new InputDocument(PatternArguments.DISPLAY_NAME, pattern),
        unused -> analyzeBothMatchers(maxSteps));
  }

  private AnalysisResult analyzeBothMatchers(long maxSteps) {
    AnalysisResult textbookResult =
        strict || !jdk
            ? analyzeTextbookMatcher(maxSteps)
            : runAdvisoryAnalysis(() -> analyzeTextbookMatcher(maxSteps), "");
    AnalysisResult jdkResult =
        strict || jdk
            ? analyzeJdkMatcher(maxSteps)
            : runAdvisoryAnalysis(() -> analyzeJdkMatcher(maxSteps), "JDK: ");
    JsonObjectBuilder json = JsonObjectBuilder.of("pattern", pattern);
    if (find) {
      json.put("find", true);
    }
    json.putAll(textbookResult.json()).putAll(jdkResult.json());
    boolean isRedundant = jdkResult.text().equals("JDK: " + textbookResult.text()) && !jdk;
    return new AnalysisResult(
        textbookResult.exit() == ExitCode.OK ? jdkResult.exit() : textbookResult.exit(),
        isRedundant ? textbookResult.text() : textbookResult.text() + "\n" + jdkResult.text(),
        json.build());
  }

  private AnalysisResult analyzeTextbookMatcher(long maxSteps) {
    return GrowthRenderer.renderTextbookVerdict(
        find ? Growth.ofSearch(pattern, 0, maxSteps) : Growth.of(pattern, 0, maxSteps), strict);
  }

  private AnalysisResult analyzeJdkMatcher(long maxSteps) {
    return GrowthRenderer.renderJdkVerdict(
        find ? JdkVerdict.ofSearch(pattern, 0, maxSteps) : JdkVerdict.of(pattern, 0, maxSteps));
  }

  /**
   * Returns a verdict that does not affect the exit code, and is "unknown" if its analysis fails.
   */
  private static AnalysisResult runAdvisoryAnalysis(
      Supplier<AnalysisResult> verdict, String label) {
    try {
      AnalysisResult result = verdict.get();
      return new AnalysisResult(ExitCode.OK, result.text(), result.json());
    } catch (StoppedException | PatternLimitException limit) {
      return new AnalysisResult(
          ExitCode.OK, label + "unknown, since the analysis met a limit", Map.of());
    } catch (PatternSyntaxException unsupported) {
      return new AnalysisResult(
          ExitCode.OK, label + "unknown. " + unsupported.getDescription(), Map.of());
    }
  }
}
