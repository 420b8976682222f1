package dev.petrol.cli.grammar;

import dev.petrol.cfg.grammar.Note;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The source files of one grammar: the main file, then the included files. */
public final class GrammarSourceFiles {
  private final List<GrammarText> texts;

  GrammarSourceFiles(List<GrammarText> texts) {
    this.texts = List.copyOf(texts);
  }

  /** Returns the name of the main file. */
  public String getMainFileName() {
    return texts.get(0).name();
  }

  /** Returns the text of the main file. */
  public Source getMainSource() {
    return texts.get(0).source();
  }

  /** Returns the name of the file that contains {@code span}. */
  @SuppressWarnings("ReferenceEquality") // Two files may have the same text.
  public String getFileName(Span span) {
    for (GrammarText text : texts) {
      if (text.source() == span.source()) {
        return text.name();
      }
    }
    return getMainFileName();
  }

  /** Returns {@code file:line:column}. */
  public String formatLocation(Span span) {
    return getFileName(span) + ":" + span;
  }

  /**
   * Returns {@code file:line:column: message} with an excerpt, or {@code file: message} if {@code
   * span} is empty.
   */
  public String formatDiagnostic(Optional<Span> span, String message) {
    return span.isEmpty()
        ? getMainFileName() + ": " + message
        : formatLocation(span.get()) + ": " + message + "\n" + span.get().excerpt();
  }

  public Failure toFailure(GrammarException exception) {
    List<GrammarException> errors = exception.mistakes();
    return new Failure(
        ExitCode.ERROR,
        errors.stream()
            .map(error -> formatDiagnostic(error.place(), error.problem()))
            .collect(Collectors.joining("\n")),
        errors.stream().map(this::toLocatedError).toList());
  }

  /** Returns {@code file:line:column: severity: message}. */
  public String formatNote(Note note) {
    return getFileName(note.place()) + ":" + note;
  }

  private Failure.LocatedError toLocatedError(GrammarException exception) {
    return new Failure.LocatedError(
        exception.place().map(this::getFileName).orElse(getMainFileName()),
        exception.place(),
        exception.problem());
  }
}
