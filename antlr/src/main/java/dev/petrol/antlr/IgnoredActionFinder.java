package dev.petrol.antlr;

import dev.petrol.antlr.lexer.TokenBuffer;
import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.Element.Code;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the last action without a callback that precedes a parse error. It replays the input on a
 * copy of the grammar in which those actions record their positions.
 */
final class IgnoredActionFinder {
  private static final long MIN_REPLAY_STEPS = 1_000_000;
  private static final long REPLAY_STEPS_PER_CHAR = 1000;

  /** The recording copy of the grammar, or null if every action has a callback. */
  private final @Nullable AntlrGrammar recordingGrammar;

  /** The end offsets of the tokens before the error. */
  private int[] tokenEnds = {};

  private int errorOffset;
  private int lastOffset;
  private @Nullable Code lastAction;

  <S> IgnoredActionFinder(AntlrDefinition definition, CodeHandler<S> handler, String start) {
    CodeHandler<S> recorder = handler;
    boolean hasIgnoredActions = false;
    for (Code code : AntlrDefinition.collectCode(definition.lexerRules())) {
      if (!code.isPredicate() && !handler.hasAnswer(code, true)) {
        hasIgnoredActions = true;
        recorder = recorder.lexerAction(code.text(), site -> recordLexerAction(code, site.span()));
      }
    }
    for (Code code : AntlrDefinition.collectCode(definition.parserRules())) {
      if (!code.isPredicate() && !handler.hasAnswer(code, false)) {
        hasIgnoredActions = true;
        recorder = recorder.action(code.text(), site -> recordParserAction(code, site));
      }
    }
    recordingGrammar =
        hasIgnoredActions ? AntlrGrammar.of(definition, recorder).startingAt(start) : null;
  }

  synchronized Optional<ParseError.Note> findNote(ParseError error) {
    Source input = error.place().source();
    errorOffset = error.place().start();
    lastOffset = -1;
    lastAction = null;
    if (recordingGrammar != null) {
      replayInput(recordingGrammar, input);
    }
    return Optional.ofNullable(lastAction)
        .map(
            action ->
                new ParseError.Note(
                    input.span(lastOffset, lastOffset),
                    "the action " + action.describe() + " was ignored here"));
  }

  private void replayInput(AntlrGrammar grammar, Source input) {
    Options options =
        Options.DEFAULT.withSteps(MIN_REPLAY_STEPS + REPLAY_STEPS_PER_CHAR * input.text().length());
    TokenBuffer tokens = grammar.getTokenizer().tokenize(input, Options.DEFAULT);
    tokenEnds =
        tokens.slice(0, tokens.length()).stream()
            .mapToInt(token -> token.span().end())
            .takeWhile(end -> end <= errorOffset)
            .toArray();
    // An error is diagnosed when it is read, and only diagnosis runs the actions at its offset.
    grammar
        .parser()
        .parseInput(tokens, Handlers.TABLED, options)
        .errors()
        .forEach(ParseError::offset);
  }

  /** The engine also tries edited inputs past the error, whose actions are not recorded. */
  private <S> S recordParserAction(Code action, ParserSite<S> site) {
    if (site.offset <= tokenEnds.length) {
      recordOffset(action, site.offset == 0 ? 0 : tokenEnds[site.offset - 1]);
    }
    return site.state();
  }

  private void recordLexerAction(Code action, Span token) {
    if (token.start() <= errorOffset) {
      recordOffset(action, token.end());
    }
  }

  /** At one offset the first action is kept, so a lexer action takes precedence. */
  private void recordOffset(Code action, int offset) {
    if (offset > lastOffset) {
      lastOffset = offset;
      lastAction = action;
    }
  }
}
