package dev.petrol.parsing;

import dev.petrol.parsing.input.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Python's layout: adds the tokens that end a logical line, and that open and close a block. */
final class IndentationCollector<K> extends TokenCollector<K> {
  /** The kinds of the added tokens, and the brackets between which lines are joined. */
  record LayoutRules<K>(
      K newline, K indent, K dedent, String openingBrackets, String closingBrackets) {}

  /**
   * A block's indent, measured in columns with tab stops and in characters. If two indents compare
   * differently under the two measures, their order depends on the tab width.
   */
  private record Indent(int columns, int characters) {}

  private final LayoutRules<K> rules;
  private final Deque<Indent> blocks = new ArrayDeque<>(List.of(new Indent(0, 0)));
  private int bracketDepth;
  private boolean isInLine;
  private @Nullable LayoutError error;

  IndentationCollector(LayoutRules<K> rules) {
    this.rules = rules;
  }

  @Override
  void addLexeme(Lexeme<K> lexeme) {
    Span span = lexeme.span();
    if (lexeme.kind() == null) {
      if (bracketDepth == 0) {
        endLine(span);
      }
      return;
    }
    if (!isInLine) {
      startLine(span);
    }
    super.addLexeme(lexeme);
    updateBracketDepth(span);
  }

  @Override
  LexerOutput<K> buildOutput() {
    if (!tokens.isEmpty()) {
      Span last = tokens.get(tokens.size() - 1).span();
      Span end = last.source().span(last.end(), last.end());
      endLine(end);
      for (int remainingBlocks = blocks.size() - 1; remainingBlocks > 0; remainingBlocks--) {
        addLayoutToken(rules.dedent, end);
      }
    }
    return new LexerOutput<>(List.copyOf(tokens), error);
  }

  private void startLine(Span first) {
    isInLine = true;
    Indent line = new Indent(computeIndent(first), countCharactersBefore(first));
    Indent block = getCurrentIndent();
    if (line.columns > block.columns) {
      checkLayout(line.characters > block.characters, first, describeConsistentTabs());
      blocks.push(line);
      addLayoutToken(rules.indent, first);
      return;
    }
    for (; line.columns < block.columns; block = getCurrentIndent()) {
      blocks.pop();
      addLayoutToken(rules.dedent, first);
    }
    checkLayout(line.columns == block.columns, first, "the indentation of an enclosing block");
    checkLayout(line.characters == block.characters, first, describeConsistentTabs());
  }

  private static String describeConsistentTabs() {
    return "indentation with tabs and spaces as in the lines above";
  }

  private void endLine(Span span) {
    if (isInLine) {
      addLayoutToken(rules.newline, span);
      isInLine = false;
    }
  }

  private void updateBracketDepth(Span token) {
    int symbol = token.source().text().codePointAt(token.start());
    if (token.end() - token.start() == Character.charCount(symbol)) {
      if (rules.openingBrackets.indexOf(symbol) >= 0) {
        bracketDepth++;
      } else if (bracketDepth > 0 && rules.closingBrackets.indexOf(symbol) >= 0) {
        bracketDepth--;
      }
    }
  }

  private Indent getCurrentIndent() {
    return Objects.requireNonNull(blocks.peek());
  }

  private void addLayoutToken(K kind, Span span) {
    tokens.add(
        new Token<>(kind, span.source().span(span.start(), span.start()), computeIndent(span)));
  }

  private void checkLayout(boolean isValid, Span span, String expected) {
    if (!isValid && error == null) {
      error = new LayoutError(span, expected);
    }
  }

  private static int countCharactersBefore(Span token) {
    String text = token.source().text();
    int start = token.start();
    while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
      start--;
    }
    return token.start() - start;
  }
}
