package dev.petrol.cfg.read;

import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.read.IxmlTerms.ParsedGrammar;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.support.GrammarErrorLimit;
import dev.petrol.parsing.support.GrammarExceptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Invisible XML, in its own notation or in its XML form. */
public final class IxmlReader {
  private static final Pattern RULE_HEAD =
      Pattern.compile("(?m)^[ \\t]*+[-@^]?[\\p{L}_][\\p{L}\\d_.>-]*+[ \\t]*+[:=]");
  private static final Pattern INLINE_RULE_HEAD =
      Pattern.compile("\\.\\s*+[-@^]?[\\p{L}\\d_-]++\\s*+[:=]");

  /** Bounds error recovery, since each attempt parses the whole text. */
  private static final int MAX_ATTEMPTS = 20;

  private IxmlReader() {}

  /**
   * Reads one grammar from {@code sources}, the first of which has the start rule and the version.
   */
  public static Grammar readGrammar(List<Source> sources, ReaderLimits limits) {
    List<Rule> rules = new ArrayList<>();
    List<String> versions = new ArrayList<>();
    List<GrammarException> errors = new ArrayList<>();
    for (Source source : sources) {
      MappedText content = MappedText.of(source);
      NestingChecker.checkDepth(limits, content, Notation.IXML);
      ParsedGrammar parsed =
          isXml(content.getText())
              ? IxmlSaxHandler.parseGrammar(source)
              : parseText(content, errors);
      if (parsed.version().equals("1.0")) {
        rejectRenaming(parsed.rules(), errors);
      }
      versions.add(parsed.version());
      rules.addAll(parsed.rules());
    }
    Grammar grammar = NotationSupport.buildGrammar(Notation.IXML, rules, errors, sources);
    return versions.get(0).isEmpty() ? grammar : grammar.withVersion(versions.get(0));
  }

  /**
   * Returns whether {@code text} is in XML form. No grammar in ixml notation starts with "&lt;".
   */
  static boolean isXml(String text) {
    int index = 0;
    while (index < text.length() && text.charAt(index) <= ' ') {
      index++;
    }
    return text.startsWith("<", index);
  }

  /** After an error, parses the text again with the body of the invalid rule replaced by spaces. */
  private static ParsedGrammar parseText(MappedText content, List<GrammarException> errors) {
    String copy = content.getText();
    int contentStart = content.getSourceSpan(0, 0).start();
    for (int attempt = 1; ; attempt++) {
      try {
        return parseText(content.withText(copy));
      } catch (GrammarException error) {
        errors.add(error);
        String blanked = blankRuleAt(error.place().orElseThrow().start() - contentStart, copy);
        if (blanked.equals(copy) || attempt == MAX_ATTEMPTS) {
          throw GrammarExceptions.combineErrors(errors);
        }
        copy = blanked;
      }
    }
  }

  private static ParsedGrammar parseText(MappedText copy) {
    try {
      Result<ParsedGrammar> result = IxmlSyntax.GRAMMAR.parse(copy.getText());
      if (!result.errors().isEmpty()) {
        throw IxmlDiagnostics.toGrammarException(result.errors().get(0), Source.of(copy.getText()));
      }
      return new ParsedGrammar(
          result.orThrow().version(),
          result.orThrow().rules().stream()
              .map(rule -> NotationSupport.mapToSource(copy, rule))
              .toList());
    } catch (GrammarException error) {
      throw NotationSupport.mapToSource(copy, error);
    }
  }

  /**
   * Replaces the rule body that contains {@code offset} with spaces, if it belongs to a single rule
   * that starts a line.
   */
  private static String blankRuleAt(int offset, String text) {
    int from = -1;
    int to = text.length();
    for (Matcher head = RULE_HEAD.matcher(text); head.find(); from = head.end()) {
      if (head.end() > offset) {
        to = head.start();
        break;
      }
    }
    if (from < 0 || to - from < 2 || INLINE_RULE_HEAD.matcher(text).region(from, to).find()) {
      return text;
    }
    return text.substring(0, from) + "." + " ".repeat(to - from - 2) + "\n" + text.substring(to);
  }

  private static void rejectRenaming(List<Rule> rules, List<GrammarException> errors) {
    for (Rule rule : rules) {
      if (rule.alias().isPresent() && errors.size() < GrammarErrorLimit.MAX_ERRORS) {
        errors.add(createRenamingError(rule.place().orElseThrow()));
      }
      for (Expr expr : rule.body().descendants()) {
        if (expr instanceof Expr.Reference reference
            && reference.alias().isPresent()
            && errors.size() < GrammarErrorLimit.MAX_ERRORS) {
          errors.add(createRenamingError(reference.place().orElseThrow()));
        }
      }
    }
  }

  private static GrammarException createRenamingError(Span span) {
    return new GrammarException(
        "[S12] version 1.0 has no renaming; declare version \"1.1\", or none", span);
  }
}
