package dev.petrol.cli.tools;

import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code petrol compare}. */
@Command(
    name = "compare",
    description = "Search for a short input that one handler accepts and another rejects.",
    footer = "  petrol compare uri.abnf --start IPv4address --handlers tabled,committed")
public final class CompareCommand implements CliAction {
  @Mixin private GrammarArguments arguments = new GrammarArguments();

  @Option(
      names = "--handlers",
      paramLabel = "A,B",
      hideParamSyntax = true,
      split = ",",
      description =
          "Two of tabled, backtracking, committed and derivative (default: tabled,committed).")
  private List<Handlers> handlers = List.of(Handlers.TABLED, Handlers.COMMITTED);

  @Override
  public ExitCode run(Console console) {
    if (handlers.size() != 2) {
      throw Failure.of(
          ExitCode.ERROR, "--handlers takes two names, as in --handlers tabled,committed");
    }
    GrammarArguments.LoadedGrammar loaded = arguments.loadGrammar(console);
    try {
      SearchOutcome search =
          loaded.language().createParserAnalysis().compare(handlers.get(0), handlers.get(1));
      console.getOut().printLine(search.summary());
      if (search.witness().isPresent()) {
        return ExitCode.FINDING;
      }
      return search.conclusive() ? ExitCode.OK : ExitCode.LIMIT;
    } catch (GrammarException e) {
      throw loaded.files().toFailure(e);
    }
  }
}
