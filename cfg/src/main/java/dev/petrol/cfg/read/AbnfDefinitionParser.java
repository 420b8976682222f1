package dev.petrol.cfg.read;

import dev.petrol.cfg.document.DocumentLine;
import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.GrammarErrorLimit;
import dev.petrol.parsing.support.GrammarExceptions;
import java.util.ArrayList;
import java.util.List;

/** Parses a text that contains only ABNF, with error recovery. */
final class AbnfDefinitionParser {
  private AbnfDefinitionParser() {}

  /**
   * Returns the definitions in {@code text}, and adds syntax errors to {@code errors}. An invalid
   * rule is defined as empty, so that references to it cause no cascading errors.
   */
  static List<AbnfDefinition> parseWithRecovery(MappedText text, List<GrammarException> errors) {
    try {
      return parseOrThrow(text, true);
    } catch (GrammarException firstError) {
      return parseEachRule(text, firstError, errors);
    }
  }

  /**
   * Returns the definitions in {@code text}, or throws the first error.
   *
   * @param strict whether a line that continues a sequence must be indented
   */
  static List<AbnfDefinition> parseOrThrow(MappedText text, boolean strict) {
    List<AbnfDefinition> parsed;
    try {
      Result<List<AbnfDefinition>> result = AbnfSyntax.DEFINITIONS.parse(text.getText());
      if (!result.errors().isEmpty()) {
        throw AbnfDiagnostics.toGrammarException(result.errors().get(0), Source.of(text.getText()));
      }
      parsed = result.orThrow();
      if (strict) {
        parsed.forEach(definition -> AbnfDiagnostics.checkIndentation(definition.rule()));
      }
    } catch (GrammarException error) {
      throw NotationSupport.mapToSource(text, error);
    }
    List<AbnfDefinition> mapped = new ArrayList<>();
    for (int i = 0, from = 0; i < parsed.size(); i++) {
      int to = text.getText().length();
      if (i + 1 < parsed.size()) {
        to = parsed.get(i + 1).getSpan().start();
        while (" \t".indexOf(text.getText().charAt(to - 1)) >= 0) {
          to--;
        }
      }
      Rule rule = NotationSupport.mapToSource(text, parsed.get(i).rule());
      mapped.add(
          new AbnfDefinition(
              rule, parsed.get(i).isIncremental(), text.getText().substring(from, to)));
      from = to;
    }
    return mapped;
  }

  private static List<AbnfDefinition> parseEachRule(
      MappedText text, GrammarException firstError, List<GrammarException> errors) {
    List<AbnfDefinition> definitions = new ArrayList<>();
    int initialErrorCount = errors.size();
    for (MappedText part : splitRules(text)) {
      if (errors.size() >= GrammarErrorLimit.MAX_ERRORS) {
        throw GrammarExceptions.combineErrors(errors);
      }
      try {
        definitions.addAll(parseOrThrow(part, true));
      } catch (GrammarException error) {
        // A truncated rule fails on the next rule's line, so the error from parsing the whole text
        // is more precise.
        boolean isTruncated =
            error.place().orElseThrow().start()
                == part.getSourceSpan(0, part.getText().length()).end();
        errors.add(isTruncated && errors.size() == initialErrorCount ? firstError : error);
        String name = getLeadingName(part);
        if (!name.isEmpty()) {
          boolean isIncremental = part.getText().startsWith("=/", part.getText().indexOf('='));
          Rule empty = Rule.of(name, Expr.EMPTY).at(part.getSourceSpan(0, 0));
          definitions.add(new AbnfDefinition(empty, isIncremental, ""));
        }
      }
    }
    if (errors.size() == initialErrorCount) {
      errors.add(firstError);
    }
    return definitions;
  }

  /** Splits {@code text} before each line that starts a rule, and drops leading comments. */
  private static List<MappedText> splitRules(MappedText text) {
    List<MappedText> parts = new ArrayList<>();
    int start = -1;
    for (DocumentLine line : DocumentLine.splitLines(text.getText())) {
      if (start >= 0 && line.startsRule()) {
        parts.add(text.slice(start, line.start()));
        start = line.start();
      } else if (start < 0 && !line.isBlank() && !line.isComment()) {
        start = line.start();
      }
    }
    parts.add(text.slice(Math.max(0, start), text.getText().length()));
    return parts;
  }

  /** Returns the name that {@code text} starts with, whether or not a rule follows. */
  static String getLeadingName(MappedText text) {
    return text.getText().stripLeading().split("[^\\w-]", 2)[0];
  }
}
