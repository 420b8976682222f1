package dev.petrol.benchmarks.g4;

import dev.petrol.antlr.CodeHandler;
import dev.petrol.antlr.LexerSite;
import dev.petrol.antlr.ParserSite;
import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Answers the Java code of a {@link RuntimeDescriptor}: its predicates, and the parser actions that
 * assign the member {@code i} or print it or a constant. Other code is assumed.
 */
final class DescriptorCode {
  /** The member {@code i}, and the text that the actions have printed. */
  record MemberState(int counter, String output) {}

  private static final Pattern STATEMENT =
      Pattern.compile(
          "\\s*(?:this\\.i (?<increment>\\+)?= (?<operand>\\d+)"
              + "|outStream\\.print(?<line>ln)?\\((?:\"(?<text>[^\"\\\\$]*)\"|this\\.i)\\));\\s*");

  /** The predicates, keyed by a pattern for their text. */
  private static final Map<String, BiPredicate<MatchResult, ParserSite<MemberState>>>
      PARSER_PREDICATES =
          Map.of(
              "this\\.i == (\\d+)",
              (code, site) -> site.state().counter == parseGroup(code, 1),
              "this\\.i % 2 ([=!])= 0",
              (code, site) -> (site.state().counter % 2 == 0) == code.group(1).equals("="),
              "this\\._input\\.LT\\(1\\)\\.getText\\(\\)\\.equals\\(\"(.*)\"\\)",
              (code, site) -> site.text(1).equals(code.group(1)),
              "this\\._input\\.LA\\((\\d)\\)!=TParser\\.(\\w+)",
              (code, site) -> !site.type(parseGroup(code, 1)).equals(code.group(2)));

  private static final Map<String, BiPredicate<MatchResult, LexerSite<MemberState>>>
      LEXER_PREDICATES =
          Map.of(
              "this\\.getText\\(\\)\\.equals\\(\"(.*)\"\\)",
              (code, site) -> site.span().text().equals(code.group(1)),
              "this\\._tokenStartCharPositionInLine==(\\d+)",
              (code, site) -> site.span().column() - 1 == parseGroup(code, 1),
              "this\\.getCharPositionInLine\\(\\) (<|>=) (\\d+)",
              (code, site) ->
                  (getEndColumn(site.span()) < parseGroup(code, 2)) == code.group(1).equals("<"));

  private static final List<String> FALSE_PREDICATES =
      List.of("false", "this.pred(false)", "!this.enumKeyword");

  private DescriptorCode() {}

  /** Returns the handler for the texts of a grammar's {@code predicates} and parser actions. */
  static CodeHandler<MemberState> createHandler(List<String> predicates, List<String> actions) {
    CodeHandler<MemberState> handler =
        CodeHandler.withState(new MemberState(0, "")).assumingTheRest();
    for (String text : predicates) {
      handler = addPredicate(handler, text);
    }
    for (String text : actions) {
      if (isInterpretable(text)) {
        handler = handler.action(text, site -> runAction(text, site.state()));
      }
    }
    return handler;
  }

  static boolean isInterpretable(String action) {
    return !action.isEmpty() && STATEMENT.matcher(action).replaceAll("").isEmpty();
  }

  private static CodeHandler<MemberState> addPredicate(
      CodeHandler<MemberState> handler, String text) {
    for (var entry : PARSER_PREDICATES.entrySet()) {
      Matcher code = Pattern.compile(entry.getKey()).matcher(text);
      if (code.matches()) {
        return handler.predicate(text, site -> entry.getValue().test(code, site));
      }
    }
    for (var entry : LEXER_PREDICATES.entrySet()) {
      Matcher code = Pattern.compile(entry.getKey()).matcher(text);
      if (code.matches()) {
        return handler.lexerPredicate(text, site -> entry.getValue().test(code, site));
      }
    }
    return FALSE_PREDICATES.contains(text) ? handler.assuming(text, false) : handler;
  }

  private static MemberState runAction(String action, MemberState state) {
    int counter = state.counter;
    StringBuilder output = new StringBuilder(state.output);
    for (Matcher statement = STATEMENT.matcher(action); statement.find(); ) {
      if (statement.group("operand") != null) {
        int base = statement.group("increment") == null ? 0 : counter;
        counter = base + Integer.parseInt(statement.group("operand"));
      } else {
        String text = statement.group("text");
        output.append(text == null ? Integer.toString(counter) : text);
        output.append(statement.group("line") == null ? "" : "\n");
      }
    }
    return new MemberState(counter, output.toString());
  }

  /** Returns the zero-based column at the end of {@code span}. */
  private static int getEndColumn(Span span) {
    return span.source().column(span.end()) - 1;
  }

  private static int parseGroup(MatchResult match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
