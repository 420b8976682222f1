package dev.petrol.antlr.syntax;

import dev.petrol.cfg.Lexeme;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The indexes of a grammar's token types, channels and modes. It is complete after linking. */
public final class Vocabulary {
  private final List<TokenType> types = new ArrayList<>(List.of(new TokenType(0, "EOF", null)));
  final Map<String, Integer> indexesByName = new HashMap<>(Map.of("EOF", 0));

  /** The types that the literals of parser rules denote, keyed by the literal's spelling. */
  final Map<String, Integer> indexesByAlias = new HashMap<>();

  /** The types by ANTLR's token numbers, which may be sparse. */
  final Map<Integer, Integer> indexesByNumber = new HashMap<>();

  final List<String> channels = new ArrayList<>(List.of(Lexeme.DEFAULT_CHANNEL, "HIDDEN"));
  final List<String> modes = new ArrayList<>(List.of(AntlrRule.DEFAULT_MODE));

  Vocabulary() {}

  /** Returns the number of token types. Type 0 is {@code EOF}. */
  public int getTypeCount() {
    return types.size();
  }

  public TokenType getType(int index) {
    return types.get(index);
  }

  public @Nullable TokenType findByName(String name) {
    Integer index = indexesByName.get(name);
    return index == null ? null : types.get(index);
  }

  /** Returns the type that {@code literal} denotes in a parser rule, or null. */
  public @Nullable TokenType findByAlias(Element.Literal literal) {
    Integer index = indexesByAlias.get(literal.getSpelling());
    return index == null ? null : types.get(index);
  }

  public int getModeCount() {
    return modes.size();
  }

  /** Returns the name of {@code channel}, or its number if it has no name. */
  public String getChannelName(int channel) {
    return channel < channels.size() ? channels.get(channel) : Integer.toString(channel);
  }

  /**
   * Returns the index of the type, channel or mode that {@code argument} names, or -1 if it is
   * undefined.
   */
  public int resolveOperand(LexerCommand.Kind kind, String argument) {
    int number = parseNumber(argument);
    return switch (kind) {
      case SKIP, MORE, POP_MODE -> 0;
      case CHANNEL -> number >= 0 ? number : channels.indexOf(argument);
      case MODE, PUSH_MODE ->
          number >= 0 && number < modes.size() ? number : modes.indexOf(argument);
      case TYPE -> indexesByName.getOrDefault(argument, indexesByNumber.getOrDefault(number, -1));
    };
  }

  /** Returns the value of {@code text} if it is at most nine decimal digits, or else -1. */
  static int parseNumber(String text) {
    return text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
  }

  /** Adds a type and returns its index. */
  int addType(String name) {
    types.add(new TokenType(types.size(), name, null));
    return types.size() - 1;
  }

  void setLiteral(int index, String literal) {
    types.set(index, new TokenType(index, types.get(index).name(), literal));
  }
}
