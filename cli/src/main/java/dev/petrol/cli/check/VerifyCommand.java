package dev.petrol.cli.check;

import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.Decoding;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code petrol verify}. */
@Command(
    name = "verify",
    description = "Check a report's certificate of termination against a grammar.",
    footer = {
      "  petrol check uri.abnf --format json > report.json",
      "  petrol verify uri.abnf report.json"
    })
public final class VerifyCommand implements CliAction {
  @Mixin private GrammarArguments arguments = new GrammarArguments();

  @Parameters(
      index = "1",
      paramLabel = "REPORT",
      description = "The output of 'petrol check --format json', or - for standard input.")
  private String reportPath = "";

  @Override
  public ExitCode run(Console console) {
    GrammarLanguage language = arguments.loadGrammar(console).language();
    Grammar grammar = language.getGrammar();
    String start = grammar.start().name();
    InputDocument file =
        Decoding.decode(
            Console.getDisplayName(reportPath),
            console.readBytes(reportPath),
            StandardCharsets.UTF_8);
    Map<String, Object> report = JsonReader.readObject(file);
    List<String> violations =
        language.createAnalysis().verify(CertificateJson.fromJson(file, report));
    if (violations.isEmpty()) {
      console
          .getOut()
          .printLine(
              "The certificate holds: from " + start + ", backtracking terminates on every input.");
      return ExitCode.OK;
    }
    for (String violation : violations) {
      console.printDiagnostic(file.name() + ": the certificate is refused: " + violation);
    }
    if (report.get("start") instanceof String reportStart
        && !reportStart.equals(start)
        && grammar.defines(reportStart)) {
      console.printDiagnostic(file.name() + ": the report was made with --start " + reportStart);
    }
    return ExitCode.FINDING;
  }
}
