package dev.petrol.cli.tools;

import dev.petrol.cfg.access.ReaderAccess;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.read.AbnfReader;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.grammar.GrammarSourceFiles;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code petrol extract}. */
@Command(
    name = "extract",
    description = "Print the ABNF of an RFC or another specification, each rule once.",
    footer = "  petrol extract rfc9110.xml > http.abnf")
public final class ExtractCommand implements CliAction {
  @Mixin private GrammarArguments arguments = new GrammarArguments();

  @Override
  public ExitCode run(Console console) {
    GrammarArguments.LoadedGrammar loaded = arguments.loadGrammar(console);
    GrammarSourceFiles files = loaded.files();
    if (loaded.language().hasLexer() || loaded.getGrammar().notation() != Notation.ABNF) {
      throw new Failure(
          ExitCode.ERROR,
          files.getMainFileName() + ": this is a grammar in another notation than ABNF");
    }
    // Loading has already enforced the user's limits on the text.
    ReaderLimits unlimited =
        ReaderAccess.DEFAULT_LIMITS
            .withMaxSize(Integer.MAX_VALUE)
            .withMaxNesting(Integer.MAX_VALUE);
    console.getOut().append(new AbnfReader(unlimited).extractAbnf(files.getMainSource()));
    loaded.getGrammar().notes().forEach(note -> console.printDiagnostic(files.formatNote(note)));
    return ExitCode.OK;
  }
}
