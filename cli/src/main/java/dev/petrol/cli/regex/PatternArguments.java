package dev.petrol.cli.regex;

import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.regex.syntax.PatternLimitException;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;

/** Compiles patterns from the command line. */
final class PatternArguments {
  /** The name of a command's only pattern in diagnostics. */
  static final String DISPLAY_NAME = "<pattern>";

  private PatternArguments() {}

  /**
   * Applies {@code compiler} to {@code pattern}, converting a syntax error to a diagnostic at its
   * offset.
   */
  static <T> T compilePattern(InputDocument pattern, Function<String, T> compiler) {
    try {
      return compiler.apply(pattern.text());
    } catch (PatternSyntaxException e) {
      ExitCode exit = e instanceof PatternLimitException ? ExitCode.LIMIT : ExitCode.ERROR;
      int offset = Math.max(0, Math.min(e.getIndex(), pattern.text().length()));
      throw pattern.createFailure(exit, offset, e.getDescription());
    }
  }
}
