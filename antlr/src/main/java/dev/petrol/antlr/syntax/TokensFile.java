package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.G4Token.TokenKind;
import dev.petrol.parsing.input.Source;
import java.util.ArrayList;
import java.util.List;

/** A {@code .tokens} file, which has lines such as {@code PLUS=1} and {@code '+'=1}. */
record TokensFile(List<Assignment> assignments) {
  static final String EXTENSION = ".tokens";

  /** Assigns {@code number} to {@code key}, which is a name or a literal. */
  record Assignment(G4Token key, int number) {}

  static TokensFile parse(Source source) {
    G4Scanner scanner = new G4Scanner(source);
    List<Assignment> assignments = new ArrayList<>();
    while (scanner.peek().kind() != TokenKind.END) {
      G4Token key =
          scanner.peek().kind() == TokenKind.LITERAL
              ? scanner.next()
              : scanner.expect(TokenKind.NAME, "a token name or a literal");
      scanner.expect("=");
      G4Token digits = scanner.expect(TokenKind.NUMBER, "a token number");
      int number = Vocabulary.parseNumber(digits.text());
      if (number < 1) {
        throw digits.createError("a token number is between 1 and 999999999");
      }
      assignments.add(new Assignment(key, number));
    }
    return new TokensFile(assignments);
  }
}
