package dev.petrol.cfg.read;

import dev.petrol.cfg.document.DocumentLine;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.ParseError;
import java.util.List;
import java.util.Locale;

/** Error messages for common ABNF syntax errors. */
final class AbnfDiagnostics {

  private AbnfDiagnostics() {}

  static GrammarException toGrammarException(ParseError error, Source source) {
    int offset = error.offset();
    GrammarException confusableError = ConfusableChars.findErrorAt(source, offset);
    if (confusableError != null) {
      return confusableError;
    }
    String text = source.text();
    if (error.expected().contains("\">\"")) {
      int open = text.lastIndexOf('<', offset - 1);
      return new GrammarException(
          "the prose value is not closed with \">\"", source.span(open, open + 1));
    }
    int found = offset < text.length() ? text.codePointAt(offset) : '\n';
    boolean inString = error.expected().contains(NotationSupport.CLOSING_QUOTE);
    return new GrammarException(
        inString
            ? formatStringError(found)
            : NotationSupport.stripRuleContext(error) + getHint(found),
        source.span(offset, error.place().end()));
  }

  private static String formatStringError(int found) {
    return found == '\n' || found == '\r'
        ? "the string is not closed on its line"
        : String.format(
            Locale.ROOT,
            "a string holds only printable ASCII; write %s outside it, as %%x%02X",
            CharSet.describe(found),
            found);
  }

  private static String getHint(int found) {
    return switch (found) {
      case '|' -> ". ABNF writes \"/\" between alternatives";
      case '\'' -> ". ABNF writes strings in double quotes";
      case ':' -> ". ABNF defines a rule with \"=\"";
      case '+' -> ". ABNF writes \"one or more\" before the item, as 1*item";
      case '?' -> ". ABNF writes an option as [item]";
      case '=' -> ". A rule starts on a line of its own, once the one before it is complete";
      default -> "";
    };
  }

  /**
   * Rejects a line that lacks its "=", which would otherwise parse as a continuation of {@code
   * rule}.
   */
  static void checkIndentation(Rule rule) {
    Span name = rule.place().orElseThrow();
    for (Expr alternative : rule.alternatives()) {
      List<Expr> items = alternative instanceof Expr.Sequence ? alternative.children() : List.of();
      for (int i = 1; i < items.size(); i++) {
        Span item = items.get(i).place().orElseThrow();
        int indent = measureIndent(item);
        if (indent >= 0 && indent <= measureIndent(name)) {
          throw new GrammarException(
              "this line neither defines a rule with \"=\" nor is indented to continue \""
                  + rule.name()
                  + '"',
              item);
        }
      }
    }
  }

  /**
   * Returns the width of the whitespace before {@code span}, or -1 if it is not first on its line.
   */
  private static int measureIndent(Span span) {
    String text = span.source().text();
    int start = span.start();
    while (start > 0 && " \t\f".indexOf(text.charAt(start - 1)) >= 0) {
      start--;
    }
    if (start > 0 && "\r\n".indexOf(text.charAt(start - 1)) < 0) {
      return -1;
    }
    return DocumentLine.measureIndent(text, start, span.start());
  }
}
