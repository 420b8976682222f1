package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.G4Token.TokenKind;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses the body of one rule, with an explicit stack of open blocks. */
final class G4RuleBodyParser {
  /** A partially parsed block. */
  private static final class OpenBlock {
    final Span span;
    final List<Element.Alternative> alternatives = new ArrayList<>();
    List<Element> elements = new ArrayList<>();
    Span start;
    boolean isRightAssociative;

    /** The label and the negation that prefix the next element. */
    @Nullable G4Token label;

    @Nullable G4Token tilde;

    OpenBlock(Span span) {
      this.span = span;
      this.start = span;
    }
  }

  private final G4Scanner scanner;
  private final boolean isLexical;
  private final ReaderLimits limits;
  private final Deque<OpenBlock> enclosingBlocks = new ArrayDeque<>();
  private OpenBlock block;

  G4RuleBodyParser(G4Scanner scanner, boolean isLexical, ReaderLimits limits) {
    this.scanner = scanner;
    this.isLexical = isLexical;
    this.limits = limits;
    this.block = new OpenBlock(scanner.peek().span());
  }

  /** Returns the code in {@code braces}, or an empty list if it is blank. */
  static List<Element.Code> parseCode(G4Token braces, boolean isPredicate) {
    String text = braces.text().substring(1, braces.text().length() - 1).strip();
    return text.isEmpty() ? List.of() : List.of(new Element.Code(text, isPredicate, braces.span()));
  }

  /** Parses the body up to and including the semicolon. */
  Element.Block parseBody() {
    startAlternative();
    while (true) {
      if (tryParseElement()) {
        continue;
      }
      endAlternative();
      if (scanner.tryConsume("|")) {
        startAlternative();
      } else if (enclosingBlocks.isEmpty() && scanner.tryConsume(";")) {
        return new Element.Block(block.alternatives, block.span);
      } else if (!enclosingBlocks.isEmpty() && scanner.tryConsume(")")) {
        Element inner = new Element.Block(block.alternatives, block.span);
        block = enclosingBlocks.pop();
        addElement(inner);
      } else {
        throw scanner.createUnexpectedTokenError(
            enclosingBlocks.isEmpty()
                ? "\";\" at the end of the rule"
                : "\")\" for the \"(\" at " + block.span);
      }
    }
  }

  private void startAlternative() {
    block.elements = new ArrayList<>();
    block.start = scanner.peek().span();
    G4Token assoc = parseElementOptions().get("assoc");
    block.isRightAssociative = assoc != null && assoc.getUnquotedText().equals("right");
  }

  private void endAlternative() {
    if (block.label != null || block.tilde != null) {
      throw scanner.createUnexpectedTokenError("an element");
    }
    List<LexerCommand> commands = new ArrayList<>();
    String label = null;
    if (isLexical && scanner.tryConsume("->")) {
      do {
        commands.add(parseCommand());
      } while (scanner.tryConsume(","));
    } else if (!isLexical && enclosingBlocks.isEmpty() && scanner.tryConsume("#")) {
      label = scanner.expect(TokenKind.NAME, "the alternative's label").text();
    }
    block.alternatives.add(
        new Element.Alternative(
            block.elements, label, block.isRightAssociative, commands, block.start));
  }

  private LexerCommand parseCommand() {
    G4Token name = scanner.expect(TokenKind.NAME, "a command");
    // ANTLR's code generator also accepts an upper-case first letter.
    String keyword = Character.toLowerCase(name.text().charAt(0)) + name.text().substring(1);
    for (LexerCommand.Kind kind : LexerCommand.Kind.values()) {
      if (keyword.equals(kind.keyword) && !kind.takesArgument) {
        return new LexerCommand(kind, "", name.span());
      } else if (keyword.equals(kind.keyword)) {
        scanner.expect("(");
        G4Token argument =
            scanner.peek().kind() == TokenKind.NUMBER
                ? scanner.next()
                : scanner.expect(TokenKind.NAME, "a name");
        scanner.expect(")");
        return new LexerCommand(kind, argument.text(), argument.span());
      }
    }
    throw name.createError(
        "the commands are skip, more, type, channel, mode, pushMode and popMode");
  }

  /** Parses an element or an element prefix, and returns whether one was present. */
  private boolean tryParseElement() {
    G4Token token = scanner.peek();
    if (token.kind() == TokenKind.NAME) {
      parseName(scanner.next());
    } else if (token.kind() == TokenKind.LITERAL) {
      scanner.next();
      addElement(
          isLexical && scanner.tryConsume("..")
              ? G4LiteralParser.parseRange(token, scanner.expect(TokenKind.LITERAL, "a literal"))
              : G4LiteralParser.parseLiteral(token));
    } else if (token.kind() == TokenKind.BRACKETS && isLexical) {
      addElement(G4LiteralParser.parseSet(scanner.next()));
    } else if (token.kind() == TokenKind.CODE && block.label == null && block.tilde == null) {
      block.elements.addAll(parseCode(scanner.next(), scanner.tryConsume("?")));
      parseElementOptions();
    } else if (scanner.tryConsume(".")) {
      addElement(new Element.Wildcard(token.span()));
    } else if (block.tilde == null && scanner.tryConsume("~")) {
      block.tilde = token;
    } else if (scanner.tryConsume("(")) {
      openBlock(token);
    } else {
      return false;
    }
    return true;
  }

  private void parseName(G4Token name) {
    if (block.label == null
        && block.tilde == null
        && (scanner.tryConsume("=") || scanner.tryConsume("+="))) {
      block.label = name;
      return;
    }
    if (!AntlrRule.isTokenName(name.text())
        && scanner.peek().kind() == TokenKind.BRACKETS
        && !isLexical) {
      scanner.next();
    }
    addElement(
        name.hasText("EOF")
            ? new Element.End(name.span())
            : new Element.Reference(name.text(), name.span()));
  }

  private void openBlock(G4Token parenthesis) {
    if (enclosingBlocks.size() >= limits.maxNesting()) {
      throw limits.createNestingError(parenthesis.span());
    }
    enclosingBlocks.push(block);
    block = new OpenBlock(parenthesis.span());
    if (scanner.tryConsumeSectionStart("options")) {
      G4FileParser.parseOptions(scanner, new HashMap<>());
      scanner.expect(":");
    } else {
      scanner.tryConsume(":");
    }
    startAlternative();
  }

  /** Adds {@code atom} with its pending label and negation, and the quantifier that follows it. */
  private void addElement(Element atom) {
    parseElementOptions();
    Element element = atom;
    if (block.tilde != null) {
      element = new Element.Negation(element, block.tilde.span());
    }
    if (block.label != null && !isLexical) {
      element = new Element.Labelled(block.label.text(), element, block.label.span());
    }
    block.tilde = null;
    block.label = null;
    G4Token suffix = scanner.peek();
    if (scanner.tryConsume("?") || scanner.tryConsume("*") || scanner.tryConsume("+")) {
      element =
          new Element.Repeat(
              element,
              !suffix.hasText("+"),
              !suffix.hasText("?"),
              !scanner.tryConsume("?"),
              element.span());
    }
    block.elements.add(element);
  }

  /** Parses an optional {@code <name=value, ...>}. */
  private Map<String, G4Token> parseElementOptions() {
    if (!scanner.tryConsume("<")) {
      return Map.of();
    }
    Map<String, G4Token> options = new HashMap<>();
    do {
      G4Token name = G4FileParser.parseOptionValue(scanner);
      options.put(
          name.text(), scanner.tryConsume("=") ? G4FileParser.parseOptionValue(scanner) : name);
    } while (scanner.tryConsume(","));
    scanner.expect(">");
    return options;
  }
}
