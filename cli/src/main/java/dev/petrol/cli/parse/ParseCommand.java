package dev.petrol.cli.parse;

import dev.petrol.cfg.Tree;
import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.cli.grammar.GrammarSourceFiles;
import dev.petrol.cli.html.ParsePage;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ConsoleWriter;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.InputsCommand;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.trace.TraceLog;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code petrol parse}. */
@Command(
    name = "parse",
    description = "Parse files, standard input or a text with a grammar.",
    footer = {
      "  petrol parse arithmetic.abnf --text 1-2-3",
      "  petrol parse arithmetic.abnf --recover --text '(1+*2'",
      "  petrol parse uri.abnf --start URI-reference --lines --quiet uris.txt",
      "  petrol parse json.abnf --keep member --collapse string,number data.json",
      "  petrol parse ambiguous.abnf --count --text 1+2+3+4",
      "  petrol parse SqlParser.g4 --start query --format lisp query.sql",
      "  petrol parse date.ixml date.txt > date.xml"
    })
public final class ParseCommand extends InputsCommand {
  enum Format {
    TREE,
    JSON,
    XML,
    HTML,
    LISP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  enum AmbiguityPolicy {
    WARN,
    ERROR,
    IGNORE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Mixin private GrammarArguments grammar = new GrammarArguments();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "tree, json, xml, html or lisp (default: tree, or xml for Invisible XML).")
  private @Nullable Format format;

  @Option(names = "--all", description = "Print every tree, the preferred one first.")
  private boolean printsAllTrees;

  @Option(names = "--count", description = "Print only the number of trees, a line per input.")
  private boolean printsCount;

  @Option(
      names = {"-q", "--quiet"},
      description = "Only recognise: build no tree and print no result.")
  private boolean quiet;

  @Option(
      names = "--recover",
      description = "Repair each error and go on: report them all, and print the repaired tree.")
  private boolean recover;

  @Option(
      names = "--ambiguity",
      paramLabel = "POLICY",
      description = "When one tree of several is printed: warn (default), error or ignore.")
  private AmbiguityPolicy ambiguityPolicy = AmbiguityPolicy.WARN;

  @Option(
      names = "--handler",
      paramLabel = "NAME",
      description = "tabled (default), backtracking, committed or derivative.")
  private Handlers handler = Handlers.TABLED;

  @Option(names = "--trace", description = "Log each rule call on standard error.")
  private boolean trace;

  @Option(
      names = "--octets",
      description = "The grammar's numbers are bytes: read inputs as bytes.")
  private boolean octets;

  @Option(
      names = "--keep-line-ends",
      description = "Let an Invisible XML grammar see CRLF and CR, which otherwise become LF.")
  private boolean keepsLineEnds;

  @Mixin private TreeFilterOptions treeOptions = new TreeFilterOptions();

  @Mixin private RunLimits limits = new RunLimits();

  @Override
  public ExitCode run(Console console) {
    if (printsAllTrees && format == Format.HTML) {
      throw Failure.of(
          ExitCode.ERROR, "a page shows one tree and marks where others differ; drop --all");
    }
    GrammarArguments.LoadedGrammar loaded = grammar.loadGrammar(console);
    InputProcessor processor;
    try {
      GrammarLanguage language = loaded.language();
      processor =
          new InputProcessor(
              console,
              octets || keepsLineEnds ? language.withLineEndsPreserved() : language,
              loaded.files());
      processor.requireRunnable();
    } catch (GrammarException e) {
      throw loaded.files().toFailure(e);
    }
    forEachInput(console, grammar.getCharset(), processor::parseInput, processor::reportUndecided);
    processor.printer.finishOutput();
    return ExitCode.OK;
  }

  @Override
  protected boolean readsOctets() {
    return octets;
  }

  private OutcomePrinter createPrinter(ConsoleWriter out, GrammarLanguage language, String name) {
    Format defaultFormat = language.producesXml() ? Format.XML : Format.TREE;
    return switch (printsCount || quiet ? Format.TREE : format == null ? defaultFormat : format) {
      case TREE -> new OutcomePrinter.OutlineFormat(out, hasMultipleInputs());
      case LISP -> new OutcomePrinter.LispFormat(out);
      case JSON -> new JsonPrinter(out);
      case XML -> new OutcomePrinter.XmlFormat(out, language);
      case HTML ->
          new OutcomePrinter.HtmlFormat(
              out, new ParsePage(name), language, limits.toMemoryOnlyOptions());
    };
  }

  /** Processes each input with the loaded grammar. */
  private final class InputProcessor {
    private final Console console;
    private final GrammarLanguage language;
    private final GrammarSourceFiles files;
    private final OutcomePrinter printer;

    private final Options options;
    private final UnaryOperator<Tree> treeFilter;

    /** The current input before it was normalised. */
    private String originalText = "";

    InputProcessor(Console console, GrammarLanguage language, GrammarSourceFiles files) {
      this.console = console;
      this.language = language;
      this.files = files;
      this.printer = createPrinter(console.getOut(), language, files.getMainFileName());
      this.treeFilter = treeOptions.createFilter(language.getGrammar());
      this.options =
          trace
              ? limits.toOptions().withTracer(new TraceLog(console.getErr()))
              : limits.toOptions();
    }

    /**
     * The derivative handler rejects some grammars for every input. Checking here reports that
     * once.
     */
    void requireRunnable() {
      language.requireRunnable();
      if (handler == Handlers.DERIVATIVE) {
        isAccepted("");
      }
    }

    ExitCode parseInput(InputDocument rawInput) {
      originalText = rawInput.text();
      InputDocument input =
          new InputDocument(
              rawInput.name(), language.normalizeInput(originalText), rawInput.line());
      try {
        String text = input.text();
        if (printsCount) {
          return printCount(
              input, language.confirmRejection(text, language.countParses(text, handler, options)));
        }
        if (quiet) {
          Result<?> result =
              recover ? repairWithoutTree(input) : language.recognize(text, handler, options);
          return reportErrors(input, language.confirmRejection(text, result));
        }
        return printsAllTrees
            ? printAllTrees(
                input, language.confirmRejection(text, language.parseAll(text, handler, options)))
            : printPreferredTree(input);
      } catch (StoppedException stop) {
        reportUndecided(input, String.valueOf(stop.getMessage()));
        throw input.createFailure(ExitCode.LIMIT, limits.explainStop(stop));
      } catch (GrammarException missingRule) {
        reportUndecided(input, missingRule.problem());
        console.printDiagnostic(
            input.getLabel() + ": the grammar does not say whether this input is right");
        throw files.toFailure(missingRule);
      }
    }

    void reportUndecided(InputDocument input, String reason) {
      if (printsCount && hasMultipleInputs()) {
        console
            .getOut()
            .printLine("unknown"); // Keeps the later counts on the lines of their inputs.
      }
      printer.printStopped(input, reason);
    }

    private ExitCode printCount(InputDocument input, Result<Count> result) {
      Result<?> reported =
          recover && result instanceof Result.Rejected ? repairWithoutTree(input) : result;
      if (reported instanceof Result.Stopped<?> stopped) {
        throw new StoppedException(stopped);
      }
      console.getOut().printLine(result.isAccepted() ? result.orThrow().toString() : "0");
      return reportErrors(input, reported);
    }

    private Result<?> repairWithoutTree(InputDocument input) {
      return language.repairInput(input.text(), handler, options);
    }

    private ExitCode printAllTrees(InputDocument input, Result<Stream<Tree>> result) {
      if (!result.errors().isEmpty()) {
        return recover ? printPreferredTree(input) : printRejected(input, result);
      }
      Iterator<Tree> trees = result.orThrow().iterator();
      for (boolean isSubsequent = false; trees.hasNext(); isSubsequent = true) {
        Tree tree = treeFilter.apply(trees.next());
        printer.printAccepted(input, tree, isSubsequent || trees.hasNext());
      }
      return ExitCode.OK;
    }

    private ExitCode printPreferredTree(InputDocument input) {
      Result<Tree> result =
          language.parse(input.text(), handler, options.withRepairs(recover)).map(treeFilter);
      if (result instanceof Result.Recovered<Tree> recovered) {
        // Report the errors first, since a tree that XML cannot represent aborts this input.
        ExitCode exit = reportErrors(input, result);
        printer.printRecovered(input, recovered);
        return exit;
      }
      if (!result.errors().isEmpty()) {
        return printRejected(input, result);
      }
      Tree tree = result.orThrow();
      if (!(result instanceof Result.Accepted<Tree> accepted && accepted.ambiguous())) {
        printer.printAccepted(input, tree, false);
        return ExitCode.OK;
      }
      printer.printAccepted(input, tree, true);
      if (ambiguityPolicy != AmbiguityPolicy.IGNORE) {
        console.printDiagnostic(
            explainAmbiguity(
                input, ambiguityPolicy == AmbiguityPolicy.ERROR ? "error" : "warning"));
      }
      return ambiguityPolicy == AmbiguityPolicy.ERROR ? ExitCode.FINDING : ExitCode.OK;
    }

    private String explainAmbiguity(InputDocument input, String severity) {
      try {
        Forest<Tree> forest =
            language.parseForest(input.text(), limits.toMemoryOnlyOptions()).orThrow();
        return new DerivationTable(language, input, forest.ambiguity().orElseThrow())
            .formatDiagnostic(severity);
      } catch (StoppedException stop) {
        return input.getLabel()
            + ": "
            + severity
            + ": ambiguous; to say where, "
            + limits.explainStop(stop);
      }
    }

    private ExitCode printRejected(InputDocument input, Result<?> result) {
      printer.printRejected(input, result.errors().get(0));
      return reportErrors(input, result);
    }

    private ExitCode reportErrors(InputDocument input, Result<?> result) {
      if (result instanceof Result.Stopped<?> stopped) {
        throw new StoppedException(stopped);
      }
      for (ParseError error : result.errors()) {
        String hint = RejectionHints.findHint(input.text(), error, this::isAccepted);
        if (hint.isEmpty() && !octets && error.equals(result.errors().get(0))) {
          hint =
              RejectionHints.findInputModeHint(originalText, input.text(), error, this::isAccepted);
        }
        console.printDiagnostic(
            input.formatDiagnostic(error.place(), input.formatMessage(error) + hint));
        List<ParseError.Note> notes = new ArrayList<>(error.notes());
        if (error.equals(result.errors().get(0))) {
          language.findIgnoredAction(error).ifPresent(notes::add);
        }
        for (ParseError.Note note : notes) {
          console.printDiagnostic(input.formatDiagnostic(note.place(), "note: " + note.message()));
        }
      }
      return result.isAccepted() ? ExitCode.OK : ExitCode.FINDING;
    }

    private boolean isAccepted(String text) {
      return language.recognize(text, handler, limits.toOptions()).isAccepted();
    }
  }
}
