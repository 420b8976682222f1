package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.G4Token.TokenKind;
import dev.petrol.antlr.syntax.GrammarFile.Kind;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a {@code .g4} file, except for rule bodies. Declarations that only affect generated code
 * are skipped.
 */
final class G4FileParser {
  private final G4Scanner scanner;
  private final ReaderLimits limits;
  private String mode = AntlrRule.DEFAULT_MODE;

  private G4FileParser(Source source, ReaderLimits limits) {
    this.scanner = new G4Scanner(source);
    this.limits = limits;
  }

  static GrammarFile parse(Source source, ReaderLimits limits) {
    limits.checkSize(source);
    return new G4FileParser(source, limits).parseFile();
  }

  /**
   * Returns the value of {@code caseInsensitive} in {@code options}, or null if it is absent. As in
   * ANTLR, a value other than the words {@code true} and {@code false} has no effect.
   */
  static @Nullable Boolean getCaseInsensitiveOption(Map<String, G4Token> options) {
    G4Token value = options.get("caseInsensitive");
    return (value != null && (value.hasText("true") || value.hasText("false")))
        ? Boolean.valueOf(value.text())
        : null;
  }

  /** Parses the contents of {@code options {...}} and the closing brace. */
  static void parseOptions(G4Scanner scanner, Map<String, G4Token> options) {
    while (!scanner.tryConsume("}")) {
      G4Token name = scanner.expect(TokenKind.NAME, "an option or \"}\"");
      scanner.expect("=");
      options.put(name.text(), parseOptionValue(scanner));
      scanner.expect(";");
    }
  }

  /** Parses an option value. For a qualified name, returns the last component. */
  static G4Token parseOptionValue(G4Scanner scanner) {
    if (scanner.peek().kind() == TokenKind.PUNCTUATION || scanner.peek().kind() == TokenKind.END) {
      throw scanner.createUnexpectedTokenError("the option's value");
    }
    G4Token value = scanner.next();
    while (scanner.tryConsume(".")) {
      value = scanner.expect(TokenKind.NAME, "a name");
    }
    return value;
  }

  private GrammarFile parseFile() {
    Kind kind =
        scanner.tryConsume("lexer")
            ? Kind.LEXER
            : scanner.tryConsume("parser") ? Kind.PARSER : Kind.COMBINED;
    scanner.expect("grammar");
    GrammarFile file = new GrammarFile(kind, scanner.expect(TokenKind.NAME, "the grammar's name"));
    scanner.expect(";");
    while (scanner.peek().kind() != TokenKind.END) {
      if (scanner.tryConsumeSectionStart("options")) {
        parseOptions(scanner, file.options);
      } else if (scanner.tryConsumeSectionStart("tokens")) {
        parseNames(file.tokens);
      } else if (scanner.tryConsumeSectionStart("channels")) {
        parseNames(file.channels);
      } else if (scanner.tryConsume("import")) {
        parseImports(file.imports);
      } else if (scanner.tryConsume("@")) {
        parseNamedAction();
      } else if (scanner.tryConsume("mode")) {
        parseMode(kind);
      } else {
        file.rules.add(parseRule());
      }
    }
    return file;
  }

  private void parseNames(List<G4Token> names) {
    while (!scanner.tryConsume("}")) {
      names.add(scanner.expect(TokenKind.NAME, "a name or \"}\""));
      if (!scanner.peek().hasText("}")) {
        scanner.expect(",");
      }
    }
  }

  private void parseImports(List<G4Token> imports) {
    do {
      G4Token name = scanner.expect(TokenKind.NAME, "a grammar's name");
      imports.add(
          scanner.tryConsume("=") ? scanner.expect(TokenKind.NAME, "a grammar's name") : name);
    } while (scanner.tryConsume(","));
    scanner.expect(";");
  }

  private void parseMode(Kind kind) {
    G4Token name = scanner.expect(TokenKind.NAME, "the mode's name");
    if (kind != Kind.LEXER) {
      throw name.createError("only a lexer grammar has modes");
    }
    scanner.expect(";");
    mode = name.text();
  }

  private List<Element.Code> parseNamedAction() {
    do {
      scanner.expect(TokenKind.NAME, "the action's name");
    } while (scanner.tryConsume("::"));
    return parseAction();
  }

  private List<Element.Code> parseAction() {
    return G4RuleBodyParser.parseCode(scanner.expect(TokenKind.CODE, "an action in braces"), false);
  }

  private AntlrRule parseRule() {
    boolean isFragment = scanner.tryConsume("fragment");
    G4Token name = scanner.expect(TokenKind.NAME, "a rule");
    boolean isLexical = AntlrRule.isTokenName(name.text());
    if (isFragment && !isLexical) {
      throw name.createError("a lexer rule's name starts in upper case");
    } else if (name.hasText("EOF")) {
      throw name.createError("EOF is the end of the input, and no rule can have its name");
    }
    scanner.bracketsAreCharSets = isLexical;
    Map<String, G4Token> ruleOptions = new HashMap<>();
    List<Element.Code> initActions = new ArrayList<>();
    List<Element.Code> afterActions = new ArrayList<>();
    while (!scanner.tryConsume(":")) {
      if (scanner.tryConsumeSectionStart("options")) {
        parseOptions(scanner, ruleOptions);
      } else if (!isLexical && scanner.tryConsume("@")) {
        G4Token actionName = scanner.peek();
        List<Element.Code> action = parseNamedAction();
        if (actionName.hasText("init")) {
          initActions.addAll(action);
        } else if (actionName.hasText("after")) {
          afterActions.addAll(action);
        }
      } else if (isLexical || !trySkipDeclaration()) {
        throw scanner.createUnexpectedTokenError("\":\"");
      }
    }
    Element.Block body = new G4RuleBodyParser(scanner, isLexical, limits).parseBody();
    while (!isLexical && scanner.tryConsume("catch")) {
      scanner.expect(TokenKind.BRACKETS, "\"[\"");
      parseAction();
    }
    if (!isLexical && scanner.tryConsume("finally")) {
      afterActions.addAll(parseAction());
    }
    return new AntlrRule(
        name.text(),
        body,
        isFragment,
        mode,
        getCaseInsensitiveOption(ruleOptions),
        initActions,
        afterActions,
        name.span());
  }

  private boolean trySkipDeclaration() {
    if (scanner.tryConsume("throws")) {
      do {
        parseOptionValue(scanner);
      } while (scanner.tryConsume(","));
      return true;
    } else if (scanner.tryConsume("returns")
        || scanner.tryConsume("locals")
        || scanner.peek().kind() == TokenKind.BRACKETS) {
      scanner.expect(TokenKind.BRACKETS, "\"[\"");
      return true;
    }
    return false;
  }
}
