package dev.petrol.cli;

import dev.petrol.cli.check.CheckCommand;
import dev.petrol.cli.check.VerifyCommand;
import dev.petrol.cli.io.ByteSize;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.cli.io.ProcessEnvironment;
import dev.petrol.cli.io.Version;
import dev.petrol.cli.parse.ParseCommand;
import dev.petrol.cli.regex.RegexCommand;
import dev.petrol.cli.tools.CompareCommand;
import dev.petrol.cli.tools.ExtractCommand;
import dev.petrol.cli.tools.GenerateCommand;
import dev.petrol.cli.tools.TransformCommand;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code petrol} command. Its subcommands inherit the settings here. */
@Command(
    name = "petrol",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description =
        "Run, check and explain ABNF, Invisible XML and ANTLR grammars, and regular expressions.",
    commandListHeading = "%nCommands:%n",
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  petrol parse uri.abnf --start URI --text http://example.org/",
      "  petrol check grammar.ixml --format html > report.html",
      "  petrol regex check '(a+)+b'",
      "  petrol help parse",
      "",
      "Exit codes:",
      "  0  every input is accepted, or the check holds",
      "  1  an input is rejected, or the check has a finding",
      "  2  wrong usage, an unreadable file, a bad grammar or pattern",
      "  3  out of fuel, divergence while running, or a limit reached"
    })
public final class Petrol {
  private Petrol() {}

  private static Map<String, Class<?>> createSubcommandMap() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("parse", ParseCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("verify", VerifyCommand.class);
    commands.put("compare", CompareCommand.class);
    commands.put("generate", GenerateCommand.class);
    commands.put("transform", TransformCommand.class);
    commands.put("extract", ExtractCommand.class);
    commands.put("regex", RegexCommand.class);
    commands.put("completion", CompletionCommand.class);
    commands.put("help", HelpCommand.class);
    return commands;
  }

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    // Looking up these converters loads two JDK modules that no option needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CliAction action =
        console -> dispatchCommand(console, ProcessEnvironment.recoverArguments(arguments));
    System.exit(Console.runAction(ProcessEnvironment.ofCurrentProcess(), action).toInt());
  }

  /** Runs the command and returns its exit code. */
  public static int run(ProcessEnvironment host, String... arguments) {
    return Console.runAction(host, console -> dispatchCommand(console, arguments)).toInt();
  }

  private static ExitCode dispatchCommand(Console console, String[] arguments) {
    try {
      ParseResult parseResult =
          createCommandLineFor(arguments)
              .setOut(new PrintWriter(console.getOut()))
              .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
              .parseArgs(arguments);
      if (CommandLine.executeHelpRequest(parseResult) != null) {
        return ExitCode.OK;
      }
      List<CommandLine> commandPath = parseResult.asCommandLineList();
      CommandLine selectedCommand = commandPath.get(commandPath.size() - 1);
      if (selectedCommand.getCommandSpec().userObject() instanceof CliAction action) {
        return action.run(console);
      }
      console.printDiagnostic(selectedCommand.getUsageMessage(Ansi.OFF).stripTrailing());
    } catch (ParameterException usageError) {
      String command = usageError.getCommandLine().getCommandSpec().qualifiedName();
      console.printDiagnostic(command + ": " + formatUsageError(usageError));
      UnmatchedArgumentException.printSuggestions(usageError, new PrintWriter(console.getErr()));
      console.printDiagnostic("See '" + command + " --help'.");
    }
    return ExitCode.ERROR;
  }

  // For an invalid enum value, picocli's own message would list the Java names of the constants.
  private static String formatUsageError(ParameterException usageError) {
    if (usageError.getArgSpec() instanceof OptionSpec flag
        && flag.completionCandidates() != null
        && usageError.getCause() instanceof TypeConversionException) {
      String choices = String.join(", ", flag.completionCandidates()).toLowerCase(Locale.ROOT);
      return flag.longestName() + " is one of " + choices + ", not '" + usageError.getValue() + "'";
    }
    return String.valueOf(usageError.getMessage());
  }

  // Reflection on annotations dominates picocli's start-up time, so register only the subcommand
  // that arguments[0] names.
  private static CommandLine createCommandLineFor(String[] arguments) {
    Map<String, Class<?>> commands = createSubcommandMap();
    if (arguments.length > 0
        && commands.containsKey(arguments[0])
        && !arguments[0].equals("help")) {
      commands.keySet().retainAll(List.of(arguments[0]));
    }
    return createCommandLine(commands);
  }

  static CommandLine createCommandLine() {
    return createCommandLine(createSubcommandMap());
  }

  private static CommandLine createCommandLine(Map<String, Class<?>> commands) {
    CommandLine root = new CommandLine(new Petrol());
    for (Map.Entry<String, Class<?>> command : commands.entrySet()) {
      root.addSubcommand(command.getKey(), command.getValue());
    }
    // A text or pattern argument may be any string, including "@file" and "--flag".
    return root.setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(ByteSize.class, ByteSize::parse)
        .registerConverter(NonNegativeLong.class, NonNegativeLong::parse);
  }
}
