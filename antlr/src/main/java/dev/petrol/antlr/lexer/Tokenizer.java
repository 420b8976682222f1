package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.LexerCommand;
import dev.petrol.antlr.syntax.TokenType;
import dev.petrol.antlr.syntax.Vocabulary;
import dev.petrol.cfg.Lexeme;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.CacheBudget;
import dev.petrol.parsing.support.HeapGuard;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A grammar's lexer. Thread-safe. */
public final class Tokenizer {
  private final LexerDfa dfa;
  private final Vocabulary vocabulary;
  private final Object initialState;

  /** Compiles the lexer rules of {@code grammar}. */
  public Tokenizer(AntlrDefinition grammar, LexerCode code) {
    this(grammar, code, CacheBudget.SHARED);
  }

  Tokenizer(AntlrDefinition grammar, LexerCode code, CacheBudget cacheBudget) {
    this.dfa = new LexerDfa(new LexerNfa(grammar, code), cacheBudget);
    this.vocabulary = grammar.vocabulary();
    this.initialState = code.getInitialState();
  }

  /** Returns a short token of {@code type} for a repair to insert, or null if no rule emits one. */
  public @Nullable Lexeme createExampleToken(TokenType type) {
    return Optional.ofNullable(type.literal())
        .or(() -> ShortestTokenSearch.findText(type.index(), dfa))
        .map(text -> new InsertedToken(type.name(), Source.of(text).span(0, text.length())))
        .orElse(null);
  }

  /**
   * Splits {@code source} into tokens. It stops at the first error, unless {@code options} enables
   * repairs.
   *
   * @throws dev.petrol.parsing.result.StoppedException if a limit in {@code options} is reached, or
   *     the heap is full
   */
  public TokenBuffer tokenize(Source source, Options options) {
    return HeapGuard.callGuarded(
        () -> {
          Budget budget = new Budget(options);
          TokenBuffer tokens = new TokenBuffer(source, vocabulary, budget);
          new LexerRun(dfa, tokens, budget, initialState).scanAllTokens(options.repairs());
          return tokens;
        });
  }

  /**
   * Lexes {@code text} starting with the mode stack {@code modes}, top last, and returns the
   * completed run.
   */
  LexerRun runInModes(String text, List<Integer> modes) {
    Budget budget = new Budget(Options.DEFAULT);
    LexerRun run =
        new LexerRun(
            dfa, new TokenBuffer(Source.of(text), vocabulary, budget), budget, initialState);
    for (int i = 0; i < modes.size(); i++) {
      run.executeCommand(
          i == 0 ? LexerCommand.Kind.MODE : LexerCommand.Kind.PUSH_MODE, modes.get(i));
    }
    if (!text.isEmpty()) {
      run.scanAllTokens(false);
    }
    return run;
  }
}
