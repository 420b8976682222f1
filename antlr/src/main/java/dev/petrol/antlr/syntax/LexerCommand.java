package dev.petrol.antlr.syntax;

import dev.petrol.parsing.input.Span;

/** A lexer command, which follows {@code ->}. {@code argument} is empty if the command has none. */
public record LexerCommand(Kind kind, String argument, Span span) {
  /** The kinds of lexer command. */
  public enum Kind {
    SKIP("skip", false),
    MORE("more", false),
    POP_MODE("popMode", false),
    PUSH_MODE("pushMode", true),
    MODE("mode", true),
    TYPE("type", true),
    CHANNEL("channel", true);

    final String keyword;
    final boolean takesArgument;

    Kind(String keyword, boolean takesArgument) {
      this.keyword = keyword;
      this.takesArgument = takesArgument;
    }
  }
}
