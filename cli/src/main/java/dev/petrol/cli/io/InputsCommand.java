package dev.petrol.cli.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Stack;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/**
 * A command that processes input texts, which follow its first parameter. This is not a mixin
 * because picocli requires the parameters of a mixin to start at index 0.
 */
public abstract class InputsCommand implements CliAction {
  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "The inputs. Without any, or for -, standard input is read.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "STRING",
      parameterConsumer = VerbatimConsumer.class,
      description = "Take this text as an input.")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = "--lines",
      description = "Take each line as an input of its own, as soon as it ends.")
  private boolean splitsLines;

  /** Consumes the next argument verbatim. By default, picocli rejects {@code --} as a value. */
  static final class VerbatimConsumer implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      if (arguments.isEmpty()) {
        throw new ParameterException(command.commandLine(), "--text needs a STRING");
      }
      option.<List<String>>getValue().add(arguments.pop());
    }
  }

  /**
   * Returns whether each input byte is one character, regardless of encoding or byte-order mark.
   */
  protected boolean readsOctets() {
    return false;
  }

  /** Returns whether there may be more than one input. */
  protected final boolean hasMultipleInputs() {
    return splitsLines || files.size() + texts.size() > 1;
  }

  /**
   * Passes each input to {@code processor}. A read or processing failure is reported and does not
   * stop the other inputs. {@code console} records the highest exit code.
   */
  protected final void forEachInput(
      Console console, Charset encoding, Function<InputDocument, ExitCode> processor) {
    forEachInput(console, encoding, processor, (line, reason) -> {});
  }

  /**
   * As the overload above, and calls {@code onUnreadableLine} for each malformed or oversized line.
   */
  protected final void forEachInput(
      Console console,
      Charset encoding,
      Function<InputDocument, ExitCode> processor,
      BiConsumer<InputDocument, String> onUnreadableLine) {
    for (String argument : texts) {
      String text = readsOctets() ? Decoding.asOctets(argument) : argument;
      Iterator<String> parts = splitsLines ? text.lines().iterator() : List.of(text).iterator();
      for (int line = 1; parts.hasNext(); line++) {
        processInput(
            console,
            new InputDocument("<text>", parts.next(), splitsLines ? line : 0),
            "",
            processor);
      }
    }
    List<String> names =
        files.isEmpty() && texts.isEmpty() ? List.of(Console.STANDARD_INPUT) : files;
    for (int i = 0; i < names.size(); i++) {
      String file = names.get(i);
      String name = Console.getDisplayName(file);
      String progressSuffix = names.size() == 1 ? "" : ", file " + (i + 1) + " of " + names.size();
      Consumer<LineReader.Line> lineConsumer =
          line -> {
            if (line.error().isEmpty()) {
              processInput(console, line.document(), progressSuffix, processor);
            } else {
              LineReader.LineError error = line.error().get();
              onUnreadableLine.accept(line.document(), error.message());
              console.reportFailure(
                  line.document().createFailure(error.exit(), error.offset(), error.message()));
            }
          };
      console.runReportingFailures(
          name,
          unused -> {
            if (splitsLines) {
              console.readLines(file, readsOctets() ? null : encoding, lineConsumer);
            } else if (readsOctets()) {
              processInput(
                  console,
                  new InputDocument(
                      name, new String(console.readBytes(file), StandardCharsets.ISO_8859_1)),
                  progressSuffix,
                  processor);
            } else {
              processInput(
                  console,
                  Decoding.decode(name, console.readBytes(file), encoding),
                  progressSuffix,
                  processor);
            }
            return ExitCode.OK;
          });
    }
  }

  private static void processInput(
      Console console,
      InputDocument input,
      String progressSuffix,
      Function<InputDocument, ExitCode> processor) {
    String label = input.getLabel();
    console.showProgress(progressSuffix.isEmpty() ? label : label + progressSuffix);
    console.runReportingFailures(label, unused -> processor.apply(input));
  }
}
