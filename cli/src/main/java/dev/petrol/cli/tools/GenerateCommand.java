package dev.petrol.cli.tools;

import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.parsing.result.GrammarException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code petrol generate}. */
@Command(
    name = "generate",
    description = "Print random sentences of a grammar, each a JSON string on its own line.",
    footer = "  petrol generate uri.abnf -n 1000 --seed 7 --max-length 40")
public final class GenerateCommand implements CliAction {
  @Mixin private GrammarArguments arguments = new GrammarArguments();

  @Option(names = "-n", paramLabel = "N", description = "How many (default: ${DEFAULT-VALUE}).")
  private NonNegativeLong count = new NonNegativeLong(10);

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same sentences (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Option(
      names = "--max-length",
      paramLabel = "N",
      description =
          "The most characters in a sentence, or tokens for ANTLR (default: to suit the grammar).")
  private @Nullable NonNegativeLong maxLength;

  @Override
  public ExitCode run(Console console) {
    GrammarArguments.LoadedGrammar loaded = arguments.loadGrammar(console);
    try {
      GrammarLanguage language = loaded.language();
      Stream<String> sentences =
          maxLength == null
              ? language.generateSentences(seed)
              : language.generateSentences(seed, maxLength.toInt());
      sentences
          .limit(count.value())
          .forEachOrdered(
              sentence ->
                  JsonOutput.printLine(console.getOut(), json -> json.writeString(sentence)));
      return ExitCode.OK;
    } catch (GrammarException e) {
      throw loaded.files().toFailure(e);
    }
  }
}
