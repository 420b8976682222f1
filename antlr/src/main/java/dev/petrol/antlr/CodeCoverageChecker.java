package dev.petrol.antlr;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.Element.Code;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.text.SpellingSuggester;
import io.vavr.collection.Map;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the answers of a {@link CodeHandler} and the code of a grammar match. */
final class CodeCoverageChecker {
  private static final int MAX_LISTED = 5;

  private CodeCoverageChecker() {}

  /**
   * Rejects an answer of {@code handler} that matches no code of {@code grammar} and, unless {@code
   * handler} allows it, code without an answer.
   */
  static void checkCoverage(CodeHandler<?> handler, AntlrDefinition grammar) {
    List<Code> parserCode = AntlrDefinition.collectCode(grammar.parserRules());
    List<Code> lexerCode = AntlrDefinition.collectCode(grammar.lexerRules());
    List<Code> allCode = Stream.concat(parserCode.stream(), lexerCode.stream()).toList();
    rejectUnmatched(handler.predicates, parserCode, true, "parser predicate");
    rejectUnmatched(handler.actions, parserCode, false, "parser action");
    rejectUnmatched(handler.lexerPredicates, lexerCode, true, "lexer predicate");
    rejectUnmatched(handler.lexerActions, lexerCode, false, "lexer action");
    rejectUnmatched(handler.constants, allCode, true, "predicate");
    List<Code> unhandled = new ArrayList<>();
    parserCode.stream().filter(code -> !handler.hasAnswer(code, false)).forEach(unhandled::add);
    lexerCode.stream().filter(code -> !handler.hasAnswer(code, true)).forEach(unhandled::add);
    if (!unhandled.isEmpty() && !handler.allowsUnhandledCode) {
      throw createUnhandledCodeError(unhandled);
    }
  }

  private static void rejectUnmatched(
      Map<String, ?> answers, List<Code> candidates, boolean isPredicate, String kind) {
    List<String> texts =
        candidates.stream()
            .filter(code -> code.isPredicate() == isPredicate)
            .map(Code::text)
            .toList();
    Set<String> keys = texts.stream().map(CodeHandler::normalizeCode).collect(Collectors.toSet());
    for (String key : answers.keySet().toSortedSet()) {
      if (!keys.contains(key)) {
        throw new GrammarException(
            "the answer to \""
                + key
                + "\" matches no "
                + kind
                + " of the grammar"
                + SpellingSuggester.formatSuggestion(key, texts));
      }
    }
  }

  private static GrammarException createUnhandledCodeError(List<Code> unhandled) {
    Code first = unhandled.get(0);
    List<String> others = unhandled.stream().map(Code::describe).distinct().skip(1).toList();
    List<String> listed = others.subList(0, Math.min(MAX_LISTED, others.size()));
    return new GrammarException(
        (first.isPredicate() ? "the predicate " : "the action ")
            + first.describe()
            + " has no answer"
            + (others.isEmpty() ? "" : ", nor has " + String.join(", ", listed))
            + (others.size() > listed.size()
                ? " and " + (others.size() - listed.size()) + " more"
                : "")
            + ". Embedded code is never run: answer it with a CodeHandler, or assume it",
        first.span());
  }
}
