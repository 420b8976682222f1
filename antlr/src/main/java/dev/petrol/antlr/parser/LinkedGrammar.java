package dev.petrol.antlr.parser;

import dev.petrol.antlr.lexer.TokenBuffer;
import dev.petrol.antlr.lexer.Tokenizer;
import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A grammar's rules and compiled lexer, shared by all of its start rules. */
public record LinkedGrammar(AntlrDefinition definition, Tokenizer tokenizer) {
  /**
   * Tokenizes {@code input} and passes the tokens to {@code parse}. A lexical error or an exceeded
   * limit is returned as the result, unless {@code options} enables repairs: then the errors of
   * both phases are merged.
   */
  public <A extends @Nullable Object> Result<A> tokenizeAndParse(
      CharSequence input, Options options, Function<TokenBuffer, Result<A>> parse) {
    TokenBuffer tokens;
    try {
      tokens = tokenizer.tokenize(Source.of(input), options);
    } catch (StoppedException stopped) {
      return stopped.toResult();
    }
    List<TokenBuffer.LexicalError> lexicalErrors = tokens.getErrors();
    if (lexicalErrors.isEmpty()) {
      return HelperRuleFilter.removeHelperRules(parse.apply(tokens));
    }
    return options.repairs()
        ? LexicalErrors.addToResult(
            HelperRuleFilter.removeHelperRules(parse.apply(tokens)),
            lexicalErrors,
            Input.text(input))
        : new Result.Rejected<>(
            LexicalErrors.toParseError(lexicalErrors.get(0), Input.text(input)));
  }
}
