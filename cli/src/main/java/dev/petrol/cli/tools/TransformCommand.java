package dev.petrol.cli.tools;

import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.parsing.result.GrammarException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code petrol transform}. */
@Command(
    name = "transform",
    description = "Print an equivalent grammar without left recursion, in the same notation.",
    footer = "  petrol transform arithmetic.abnf > transformed.abnf")
public final class TransformCommand implements CliAction {
  @Mixin private GrammarArguments arguments = new GrammarArguments();

  @Override
  public ExitCode run(Console console) {
    GrammarArguments.LoadedGrammar loaded = arguments.loadGrammar(console);
    try {
      console.getOut().append(loaded.language().removeLeftRecursion());
      return ExitCode.OK;
    } catch (GrammarException tooLarge) {
      throw new Failure(
          ExitCode.LIMIT, loaded.files().formatDiagnostic(tooLarge.place(), tooLarge.problem()));
    }
  }
}
