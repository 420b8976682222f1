package dev.petrol.antlr;

import dev.petrol.antlr.lexer.LexerRun;
import dev.petrol.antlr.syntax.LexerCommand.Kind;
import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.Nodes;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Objects;

/**
 * The lexer context passed to an action or a predicate. It is valid only during that call. A name
 * that the grammar does not define causes an {@link IllegalArgumentException}.
 *
 * @param <S> the type of the handler's state
 */
public final class LexerSite<S> {
  private final LexerRun run;

  LexerSite(LexerRun run) {
    this.run = run;
  }

  /** Returns the span of the current token that has been matched so far. */
  public Span span() {
    return run.getTokenSpan();
  }

  /** Returns a view of the remaining input. */
  public CharSequence rest() {
    Span matched = span();
    return CharBuffer.wrap(
        matched.source().text(), matched.end(), matched.source().text().length());
  }

  /** Returns the tokens emitted so far on the default channel. */
  public List<Lexeme> tokens() {
    return run.getTokens().slice(0, run.getTokens().length());
  }

  /** Returns the handler's state after the preceding actions. */
  public S state() {
    return Nodes.uncheckedCast(run.getState());
  }

  /** Sets the handler's state to {@code state}. */
  public void setState(S state) {
    run.setState(Objects.requireNonNull(state));
  }

  /** Appends the first {@code count} {@code char}s of {@link #rest} to the current token. */
  public void consume(int count) {
    run.extendToken(span().end() + count);
  }

  /** Emits an empty token of {@code type}, such as an indent, before the current token. */
  public void emit(String type) {
    run.emitEmptyToken(type);
  }

  /** Executes the lexer command {@code type}. */
  public void setType(String type) {
    run.executeCommand(Kind.TYPE, type);
  }

  /** Executes the lexer command {@code channel}. */
  public void setChannel(String channel) {
    run.executeCommand(Kind.CHANNEL, channel);
  }

  /** Executes the lexer command {@code skip}. */
  public void skip() {
    run.executeCommand(Kind.SKIP, "");
  }

  /** Executes the lexer command {@code more}. */
  public void more() {
    run.executeCommand(Kind.MORE, "");
  }

  /** Executes the lexer command {@code mode}. */
  public void setMode(String mode) {
    run.executeCommand(Kind.MODE, mode);
  }

  /** Executes the lexer command {@code pushMode}. */
  public void pushMode(String mode) {
    run.executeCommand(Kind.PUSH_MODE, mode);
  }

  /** Executes the lexer command {@code popMode}. */
  public void popMode() {
    run.executeCommand(Kind.POP_MODE, "");
  }
}
