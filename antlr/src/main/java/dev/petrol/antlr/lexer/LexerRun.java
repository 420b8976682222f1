package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.AntlrNameChecker;
import dev.petrol.antlr.syntax.LexerCommand;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.IntList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One run of the lexer over an input: the mode stack, and the current token that commands modify.
 */
public final class LexerRun {
  /**
   * After more consecutive empty tokens than this, none of which pops a mode, the lexer is assumed
   * to be in an infinite loop.
   */
  private static final int MAX_EMPTY_TOKENS = 64;

  // The special values of a token's type.
  private static final int UNSET = -1;
  private static final int SKIP = -2;
  private static final int MORE = -3;

  private static final int EOF = 0;

  /** The end offset of the consumed input. */
  int offset;

  private final LexerNfa nfa;
  private final TokenBuffer tokens;
  private final String text;
  private final MaximalMunch matcher;
  private final IntList modeStack;
  private Object state;
  private int mode;
  private int start;
  private int type;
  private int channel;
  private int emptyTokenCount;
  private int minModeDepth;
  private boolean modeStackUnderflow;

  LexerRun(LexerDfa dfa, TokenBuffer tokens, Budget budget, Object state) {
    this.nfa = dfa.nfa;
    this.tokens = tokens;
    this.text = tokens.source.text();
    this.matcher = new MaximalMunch(dfa, this, text, budget);
    this.modeStack = new IntList(budget);
    this.state = state;
  }

  /** Returns the span of the current token that has been matched so far. */
  public Span getTokenSpan() {
    return tokens.source.span(start, offset);
  }

  public TokenBuffer getTokens() {
    return tokens;
  }

  public Object getState() {
    return state;
  }

  public void setState(Object state) {
    this.state = state;
  }

  /** Moves the end of the current token forward to {@code end}. */
  public void extendToken(int end) {
    Objects.checkFromToIndex(offset, end, text.length());
    offset = end;
  }

  /** Adds an empty token of the type {@code typeName} before the current token. */
  public void emitEmptyToken(String typeName) {
    tokens.add(resolveOperand(LexerCommand.Kind.TYPE, typeName), 0, start, start);
  }

  public void executeCommand(LexerCommand.Kind kind, String argument) {
    executeCommand(kind, resolveOperand(kind, argument));
  }

  void executeCommand(LexerCommand.Kind kind, int operand) {
    switch (kind) {
      case SKIP -> type = SKIP;
      case MORE -> type = MORE;
      case TYPE -> type = operand;
      case CHANNEL -> channel = operand;
      case MODE -> mode = operand;
      case PUSH_MODE -> {
        modeStack.add(mode);
        mode = operand;
      }
      case POP_MODE -> {
        modeStackUnderflow |= modeStack.isEmpty();
        mode = modeStack.isEmpty() ? mode : modeStack.pop();
      }
    }
  }

  /** Returns the mode stack, with the current mode last. */
  List<Integer> getModeStack() {
    return IntStream.concat(IntStream.of(modeStack.toArray()), IntStream.of(mode)).boxed().toList();
  }

  /**
   * Scans all tokens. After an error it skips one code point if {@code recovers}, and otherwise
   * stops.
   */
  void scanAllTokens(boolean recovers) {
    do {
      start = offset;
      channel = 0;
      if (tryScanToken()) {
        if (type > EOF) {
          tokens.add(type, channel, start, offset);
        }
      } else if (!text.isEmpty()) {
        boolean skipsCodePoint = offset < text.length() && (offset == start || !modeStackUnderflow);
        int resumeOffset = skipsCodePoint ? text.offsetByCodePoints(offset, 1) : offset;
        tokens.addError(
            new TokenBuffer.LexicalError(
                start, matcher.failureOffset, resumeOffset, modeStackUnderflow));
        offset = resumeOffset;
        modeStackUnderflow = false;
        type = recovers ? UNSET : EOF;
      }
    } while (offset < text.length() && type != EOF);
  }

  /**
   * Scans the matches that form one token and runs their actions. Returns false on a lexical error.
   */
  private boolean tryScanToken() {
    do {
      int from = offset;

      matcher.findLongestMatch(mode, from);
      LexerDfaState match = matcher.acceptState;
      offset = matcher.matchEnd;
      if (match.tokenType == LexerNfaStep.NONE) {
        return false;
      }
      type = UNSET;
      for (int action : match.actions) {
        nfa.actions.get(action).accept(this);
      }
      type = type == UNSET ? match.tokenType : type;
      if (detectEmptyMatchLoop(offset == from, match.actions.length == 0)) {
        return false;
      }
    } while (type == MORE && !modeStackUnderflow);
    return !modeStackUnderflow;
  }

  /**
   * Records a match, and returns whether the consecutive empty matches appear to be an infinite
   * loop.
   */
  private boolean detectEmptyMatchLoop(boolean isEmpty, boolean hasNoActions) {
    if (!isEmpty || modeStack.size() < minModeDepth) {
      emptyTokenCount = 0;
      minModeDepth = modeStack.size();
      return false;
    }
    return ++emptyTokenCount > MAX_EMPTY_TOKENS || (hasNoActions && offset < text.length());
  }

  private int resolveOperand(LexerCommand.Kind kind, String argument) {
    int operand = tokens.vocabulary.resolveOperand(kind, argument);
    if (operand < 0) {
      throw new IllegalArgumentException(AntlrNameChecker.formatUndefinedArgument(kind, argument));
    }
    return operand;
  }
}
