package dev.petrol.benchmarks.languages;

import static org.jparsec.pattern.Patterns.isChar;
import static org.jparsec.pattern.Patterns.many;
import static org.jparsec.pattern.Patterns.many1;

import java.util.List;
import org.jparsec.Parser;
import org.jparsec.Scanners;
import org.jparsec.pattern.Patterns;

/** The jparsec equivalent of {@link PetrolCsv}. */
final class JparsecCsv {
  static final Parser<List<List<String>>> FILE = file();

  private JparsecCsv() {}

  private static Parser<List<List<String>>> file() {
    Parser<String> quoted =
        many1(c -> c != '"')
            .or(Patterns.string("\"\""))
            .many()
            .toScanner("text")
            .source()
            .map(text -> text.replace("\"\"", "\""))
            .between(Scanners.isChar('"'), Scanners.isChar('"'));
    Parser<String> unquoted =
        many(c -> c != ',' && c != '"' && c != '\r' && c != '\n').toScanner("field").source();
    Parser<Void> lineEnd = isChar('\r').optional().next(isChar('\n')).toScanner("line end");
    return quoted.or(unquoted).sepBy1(Scanners.isChar(',')).followedBy(lineEnd).many();
  }
}
