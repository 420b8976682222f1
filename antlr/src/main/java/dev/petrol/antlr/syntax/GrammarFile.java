package dev.petrol.antlr.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The AST of one {@code .g4} file, which {@link G4FileParser} fills. Names are stored as tokens,
 * whose spans are used in errors. Two files may declare one name, so files are compared by
 * identity.
 */
final class GrammarFile {
  enum Kind {
    LEXER,
    PARSER,
    COMBINED
  }

  final Kind kind;
  final G4Token name;
  final Map<String, G4Token> options = new HashMap<>();
  final List<G4Token> imports = new ArrayList<>();
  final List<G4Token> tokens = new ArrayList<>();
  final List<G4Token> channels = new ArrayList<>();
  final List<AntlrRule> rules = new ArrayList<>();

  GrammarFile(Kind kind, G4Token name) {
    this.kind = kind;
    this.name = name;
  }
}
