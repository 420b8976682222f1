package dev.petrol.cli.regex;

import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.regex.analysis.Language;
import java.util.Map;
import picocli.CommandLine.Option;

/** A command that runs one analysis of patterns, with a step limit. */
abstract class PatternAnalysisCommand implements CliAction {
  /** The exit code, and the output in text and JSON format. */
  record AnalysisResult(ExitCode exit, String text, Map<String, Object> json) {}

  @Option(names = "--format", paramLabel = "NAME", description = "text (the default) or json.")
  private ResultFormat format = ResultFormat.TEXT;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Give up after N steps (default: ${DEFAULT-VALUE}).")
  private NonNegativeLong maxSteps = new NonNegativeLong(Language.DEFAULT_STEPS);

  abstract AnalysisResult runAnalysis(long maxSteps);

  @Override
  public final ExitCode run(Console console) {
    console.showProgress("analysing");
    AnalysisResult result;
    try {
      result = runAnalysis(Math.max(1, maxSteps.value()));
    } catch (StoppedException stop) {
      throw Failure.of(ExitCode.LIMIT, stop.getMessage() + "; raise it with --max-steps");
    }
    if (format == ResultFormat.JSON) {
      JsonOutput.printReport(
          console.getOut(),
          JsonObjectBuilder.of("formatVersion", ResultFormat.VERSION)
              .putAll(result.json())
              .build());
    } else {
      console.getOut().printLine(result.text());
    }
    return result.exit();
  }
}
