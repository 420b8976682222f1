package dev.petrol.benchmarks.languages;

import java.util.List;

/** Definitions shared by the parsers of the Python subset. */
final class PythonSyntax {
  static final List<String> KEYWORDS =
      List.of(
          "False None True and break class continue def elif else for if import in is not or pass return while"
              .split(" ", -1));
  static final List<String> SYMBOLS =
      List.of("+ - * / // % ** == != <= >= < > = += -= *= ( ) [ ] { } , : .".split(" ", -1));
  static final List<String> ASSIGNMENTS = List.of("=", "+=", "-=", "*=");

  /** The operators between {@code not} and the unary minus, by increasing precedence. */
  static final List<List<String>> BINARY =
      List.of(
          List.of("==", "!=", "<=", ">=", "<", ">", "in", "is"),
          List.of("+", "-"),
          List.of("*", "/", "//", "%"));

  private PythonSyntax() {}
}
