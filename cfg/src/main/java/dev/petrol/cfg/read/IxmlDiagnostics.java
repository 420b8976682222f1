package dev.petrol.cfg.read;

import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.ParseError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages for syntax errors in Invisible XML, with the standard's code for each. */
final class IxmlDiagnostics {
  private IxmlDiagnostics() {}

  static GrammarException toGrammarException(ParseError error, Source source) {
    String text = source.text();
    int offset = error.offset();
    Span span = source.span(offset, error.place().end());
    // A typographic quote parses as part of a name or a string, so the error is reported after it.
    int lineStart =
        Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1));
    GrammarException confusableError = ConfusableChars.findErrorAt(source, offset);
    if (confusableError == null) {
      confusableError = findTypographicQuote(source, lineStart + 1, offset);
    }
    if (confusableError != null) {
      return confusableError;
    }
    if (error.expected().contains(NotationSupport.CLOSING_QUOTE) && offset < text.length()) {
      return IxmlTerms.createControlCharError(text.charAt(offset), span);
    }
    if (error.expected().equals(List.of("\"}\""))) {
      return new GrammarException("[S12] a comment is not closed; expected \"}\"", span);
    }
    if (lacksRuleSeparator(error, text)) {
      return new GrammarException(
          "[S01] two rules need white space or a comment between them", span);
    }
    return new GrammarException("[S12] " + NotationSupport.stripRuleContext(error), span);
  }

  /**
   * Returns the error for a typographic quote in {@code [from, to)} outside closed strings and
   * comments, or null.
   */
  private static @Nullable GrammarException findTypographicQuote(Source source, int from, int to) {
    String text = source.text();
    for (int index = from; index < to; index++) {
      char c = text.charAt(index);
      int closingIndex =
          c == '"' || c == '\'' || c == '{' ? text.indexOf(c == '{' ? '}' : c, index + 1) : -1;
      if (closingIndex >= 0 && closingIndex < to) {
        index = closingIndex;
      } else if ("“”„‟‘’‚‛«»".indexOf(c) >= 0) {
        return ConfusableChars.findErrorAt(source, index);
      }
    }
    return null;
  }

  /** In {@code a: "x".b: "y".} the error is at "b"; in {@code a: x.b: "y".} it is at the colon. */
  private static boolean lacksRuleSeparator(ParseError error, String text) {
    int offset = error.offset();
    if (offset == 0 || offset == text.length()) {
      return false;
    }
    int found = text.codePointAt(offset);
    if (found != ':' && found != '=') {
      return text.charAt(offset - 1) == '.'
          && (Character.isLetter(found) || "_@^-".indexOf(found) >= 0);
    }
    int end = offset;
    while (end > 0 && IxmlSyntax.WHITE_SPACE.contains(text.charAt(end - 1))) {
      end--;
    }
    for (int index = end - 2;
        index >= 0 && IxmlSyntax.NAME_CHARS.contains(text.charAt(index));
        index--) {
      if (text.charAt(index) == '.') {
        return true;
      }
    }
    return false;
  }
}
