package dev.petrol.benchmarks.languages;

import static dev.petrol.parsing.Parsers.choice;
import static dev.petrol.parsing.Parsers.enclosed;
import static dev.petrol.parsing.Parsers.noneOf;
import static dev.petrol.parsing.Parsers.not;
import static dev.petrol.parsing.Parsers.oneOf;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.regex.token.RegexTokens.regex;

import dev.petrol.parsing.Lexer;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.Token;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.result.Result;
import java.util.List;
import java.util.function.Function;

/** Lua's terminals, parsed without a scanner or by a {@link Lexer}. */
public final class PetrolLua {
  private enum LuaToken {
    RESERVED,
    NAME,
    NUMERAL,
    STRING
  }

  private interface GrammarFactory<I> {
    Parser<I, AstNode> createChunk(LuaTerminals<I> terminals);
  }

  /** An opening long bracket, whose value is its run of equals signs. */
  private static final Parser<String, String> LEVEL =
      string("=").longestRunOrEmpty().between(string("["), string("["));

  private static final Parser<String, String> NUMERAL =
      regex(
          "0[xX](?:\\p{XDigit}+\\.?\\p{XDigit}*|\\.\\p{XDigit}+)(?:[pP][+-]?\\d+)?"
              + "|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");

  private static final PetrolLua BY_FLAT_MAP =
      new PetrolLua(LEVEL.flatMap(level -> SharedParsers.upTo("]" + level + "]")));
  private static final PetrolLua BY_ENCLOSED =
      new PetrolLua(enclosed(LEVEL, level -> "]" + level + "]"));

  public static final Parser<String, AstNode> SCANNERLESS =
      BY_FLAT_MAP.buildScannerlessParser(terminals -> new LuaGrammar<>(terminals).chunk());
  public static final Function<String, Result<AstNode>> THROUGH_LEXER =
      BY_FLAT_MAP.buildTokenParser(terminals -> new LuaGrammar<>(terminals).chunk());
  static final Parser<String, AstNode> WITH_ENCLOSED =
      BY_ENCLOSED.buildScannerlessParser(terminals -> new LuaGrammar<>(terminals).chunk());
  public static final Parser<String, AstNode> REFERENCE_SCANNERLESS =
      BY_FLAT_MAP.buildScannerlessParser(terminals -> new ReferenceLuaGrammar<>(terminals).chunk());
  public static final Function<String, Result<AstNode>> REFERENCE_THROUGH_LEXER =
      BY_FLAT_MAP.buildTokenParser(terminals -> new ReferenceLuaGrammar<>(terminals).chunk());

  private final Spacing spacing;
  private final Parser<String, String> literal;

  /** {@code longBracket} parses a long string, including both of its delimiters. */
  private PetrolLua(Parser<String, ?> longBracket) {
    var comment = choice(longBracket, not(LEVEL).then(noneOf("\r\n").longestRunOrEmpty()));
    spacing = Spacing.of(CharSet.anyOf(" \t\r\n\f\013")).withComments(string("--").then(comment));
    literal = choice(quoted('"'), quoted('\''), longBracket.source());
  }

  private static Parser<String, String> quoted(char quote) {
    return regex(
        quote + "(?:[^" + quote + "\\\\\\r\\n]|\\\\(?:z\\s*|\\r\\n?|\\n\\r?|[^z\\r\\n]))*" + quote);
  }

  private Parser<String, AstNode> buildScannerlessParser(GrammarFactory<String> grammar) {
    var reserved = choice(LuaSyntax.KEYWORDS.stream().map(spacing::keyword).toList());
    var name = spacing.nibble(not(reserved).then(SharedParsers.WORD)).label("a name");
    return spacing.whole(
        grammar.createChunk(
            LuaTerminals.of(
                this::token,
                name,
                spacing.nibble(NUMERAL).label("a number"),
                spacing.nibble(literal).label("a string"))));
  }

  /** Parses a keyword, or a symbol that is not a prefix of a longer token at this position. */
  private Parser<String, ?> token(String text) {
    return switch (text) {
      case "=", "~" -> symbolNotFollowedBy(text, "=");
      case "<", ">" -> symbolNotFollowedBy(text, text + "=");
      case "/", ":", "." -> symbolNotFollowedBy(text, text);
      case ".." -> symbolNotFollowedBy(text, ".");
      case "[" -> symbolNotFollowedBy(text, "[=");
      default -> LuaSyntax.KEYWORDS.contains(text) ? spacing.keyword(text) : spacing.symbol(text);
    };
  }

  private Parser<String, String> symbolNotFollowedBy(String text, String excludedChars) {
    return spacing.nibble(string(text).notFollowedBy(oneOf(excludedChars)));
  }

  private Function<String, Result<AstNode>> buildTokenParser(
      GrammarFactory<List<Token<LuaToken>>> grammar) {
    Lexer<LuaToken> lexer =
        Lexer.<LuaToken>skipping(spacing)
            .keywords(LuaToken.RESERVED, LuaSyntax.KEYWORDS.toArray(String[]::new))
            .token(LuaToken.NAME, SharedParsers.WORD)
            .token(LuaToken.NUMERAL, NUMERAL)
            .token(LuaToken.STRING, literal)
            .symbols(LuaToken.RESERVED, LuaSyntax.SYMBOLS.toArray(String[]::new));
    var chunk =
        grammar.createChunk(
            LuaTerminals.of(
                lexer::literal,
                lexer.kind(LuaToken.NAME).map(Token::text),
                lexer.kind(LuaToken.NUMERAL).map(Token::text),
                lexer.kind(LuaToken.STRING).map(Token::text)));
    return text -> lexer.parse(text, chunk);
  }
}
