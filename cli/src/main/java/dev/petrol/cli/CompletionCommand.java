package dev.petrol.cli;

import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and flags in bash and zsh.",
    footer = "  source <(petrol completion)")
final class CompletionCommand implements CliAction {
  @Override
  public ExitCode run(Console console) {
    console.getOut().append(AutoComplete.bash("petrol", Petrol.createCommandLine()));
    return ExitCode.OK;
  }
}
