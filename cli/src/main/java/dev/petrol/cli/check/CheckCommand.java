package dev.petrol.cli.check;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cli.grammar.GrammarArguments;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.cli.grammar.GrammarSourceFiles;
import dev.petrol.cli.html.CheckPage;
import dev.petrol.cli.io.ByteSize;
import dev.petrol.cli.io.CliAction;
import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.ConsoleWriter;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.analysis.Analysis;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.ReportOverview;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code petrol check}. */
@Command(
    name = "check",
    description = "Report whether each handler terminates on a grammar, and what looks wrong.",
    footer = {
      "  petrol check arithmetic.abnf",
      "  petrol check arithmetic.abnf --handler backtracking --format sarif > petrol.sarif",
      "  petrol check email.abnf --start addr-spec --format html > report.html"
    })
public final class CheckCommand implements CliAction {
  enum ReportFormat {
    TEXT,
    JSON,
    HTML,
    SARIF;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Mixin private GrammarArguments arguments = new GrammarArguments();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "text (default), json, html or sarif.")
  private ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--handler",
      paramLabel = "NAME",
      description =
          "The handler that must terminate: tabled (default), backtracking, committed or derivative.")
  private Handlers handler = Handlers.TABLED;

  @Option(names = "--strict", description = "Fail on warnings too.")
  private boolean strict;

  @Option(
      names = "--notes",
      description = "List each rule in which one symbol of lookahead does not decide.")
  private boolean listsAllNotes;

  @Option(
      names = "--max-symbols",
      paramLabel = "N",
      description =
          "The most expressions and characters of strings to analyse (default: a million, or one"
              + " for each 2 kB of a smaller heap).")
  private NonNegativeLong maxSymbols =
      new NonNegativeLong(Math.min(1_000_000, ByteSize.ofMaxHeap().count() >> 11));

  @Override
  public ExitCode run(Console console) {
    ConsoleWriter out = console.getOut();
    try {
      GrammarArguments.LoadedGrammar loaded = arguments.loadGrammar(console);
      loaded
          .getGrammar()
          .notes()
          .forEach(note -> console.printDiagnostic(loaded.files().formatNote(note)));
      return checkGrammar(loaded, out);
    } catch (Failure failure) {
      if (format == ReportFormat.SARIF) {
        JsonOutput.printReport(out, SarifLog.of(arguments.getFileName(), failure));
      }
      throw failure;
    }
  }

  private ExitCode checkGrammar(GrammarArguments.LoadedGrammar loaded, ConsoleWriter out) {
    GrammarSourceFiles files = loaded.files();
    GrammarLanguage language = loaded.language();
    ReportOverview overview = analyzeGrammar(language, files);
    switch (format) {
      case TEXT -> out.append(overview.formatText(handler, files::formatLocation, listsAllNotes));
      case JSON -> JsonOutput.printReport(out, new ReportJson(files, handler).toJson(overview));
      case HTML ->
          out.append(CheckPage.render(files.getMainFileName(), language, overview, handler));
      case SARIF ->
          JsonOutput.printReport(
              out,
              SarifLog.of(files, loaded.getGrammar().notes(), overview, handler, listsAllNotes));
    }
    Report report = overview.report();
    boolean hasWarnings =
        report.hasWarnings()
            || loaded.getGrammar().notes().stream()
                .anyMatch(note -> note.severity() == Severity.WARNING);
    return report.terminates(handler) && !(strict && hasWarnings) ? ExitCode.OK : ExitCode.FINDING;
  }

  private ReportOverview analyzeGrammar(GrammarLanguage language, GrammarSourceFiles files) {
    Grammar grammar = language.getGrammar();
    long symbolCount = countSymbols(grammar);
    if (symbolCount > maxSymbols.toInt()) {
      throw new Failure(
          ExitCode.LIMIT,
          files.getMainFileName()
              + ": the grammar has "
              + symbolCount
              + " symbols, past the limit of "
              + maxSymbols
              + " for a check; raise it with --max-symbols");
    }
    try {
      Analysis<?> analysis = language.createAnalysis();
      Report report = analysis.check();
      boolean needsOtherRoots = !arguments.hasExplicitStart() && !report.unreachable().isEmpty();
      return new ReportOverview(
          grammar.start().name(), report, needsOtherRoots ? analysis.otherRoots() : List.of());
    } catch (GrammarException error) {
      throw files.toFailure(error);
    }
  }

  /**
   * Returns the number of symbols in {@code grammar}. The analysis splits a literal into
   * characters, so each character counts as one symbol.
   */
  private static long countSymbols(Grammar grammar) {
    long symbolCount = 0;
    for (Rule rule : grammar.rules()) {
      for (Expr expr : rule.body().descendants()) {
        symbolCount += expr instanceof Expr.Literal literal ? literal.text().length() : 1;
      }
    }
    return symbolCount;
  }
}
