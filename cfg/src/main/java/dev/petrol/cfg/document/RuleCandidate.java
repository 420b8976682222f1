package dev.petrol.cfg.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lines of plain text that are formatted like one rule: a name, "=" and continuation lines.
 *
 * @param isStandalone whether it is separated from the preceding text, and so is not part of a
 *     sentence or of a folded header in an example message
 * @param usesBarSyntax whether the source uses "|", as in RFC 2616; {@code content} has "/" instead
 */
public record RuleCandidate(MappedText content, boolean isStandalone, boolean usesBarSyntax) {
  /** The minimum number of blank lines that remain of a page footer and header. */
  private static final int MIN_PAGE_BREAK_LINES = 4;

  /** Matches "|", or a string, prose value or comment, inside which "|" is not an operator. */
  private static final Pattern BAR = Pattern.compile("\\||\"[^\"\r\n]*+\"?|<[^>]*+>?|;.*+");

  /**
   * Returns each line of {@code block} that starts with a name and "=", with its continuation
   * lines.
   */
  public static List<RuleCandidate> findCandidates(MappedText block) {
    List<DocumentLine> lines = DocumentLine.splitLines(block.getText());
    List<RuleCandidate> candidates = new ArrayList<>();
    boolean afterRule = true;
    for (int index = 0, end; index < lines.size(); index = end) {
      DocumentLine line = lines.get(index);
      end = index + 1;
      if (line.startsRule()) {
        end = findRuleEnd(lines, index);
        afterRule = afterRule || isParagraphBreak(lines.get(index - 1), line);
        candidates.add(of(block.slice(line.start(), lines.get(end - 1).end()), afterRule));
      } else {
        afterRule = false;
      }
    }
    return candidates;
  }

  private static RuleCandidate of(MappedText original, boolean isStandalone) {
    String text =
        BAR.matcher(original.getText())
            .replaceAll(
                token -> token.group().equals("|") ? "/" : Matcher.quoteReplacement(token.group()));
    return new RuleCandidate(
        original.withText(text), isStandalone, !text.equals(original.getText()));
  }

  private static boolean isParagraphBreak(DocumentLine previous, DocumentLine line) {
    char last =
        previous.isBlank() ? ':' : previous.content().charAt(previous.content().length() - 1);
    return previous.isComment()
        || last == ':'
        || (line.indent() != previous.indent() && last != ';' && last != ',');
  }

  /** Returns the index of the first line after the rule that starts on line {@code first}. */
  private static int findRuleEnd(List<DocumentLine> lines, int first) {
    DocumentLine head = lines.get(first);
    TokenScanner scanner = new TokenScanner();
    int end = first;
    while (!lines.get(end).content().matches("(?s)[^;=]*+=.*") && end + 1 < lines.size()) {
      end++;
    }
    DocumentLine assignment = lines.get(end++);
    int bodyColumn = assignment.indent() + assignment.content().indexOf('=');
    scanner.scanLine(assignment.content());
    int blankLineCount = 0;
    for (int index = end; index < lines.size() && !lines.get(index).startsRule(); index++) {
      DocumentLine line = lines.get(index);
      boolean isIndented = line.indent() > head.indent();
      if (line.isBlank()) {
        blankLineCount++;
      } else if (line.isComment()) {
        end = blankLineCount == 0 || isIndented ? index + 1 : end;
      } else {
        boolean isConnected = scanner.isIncomplete() || "/|".indexOf(line.content().charAt(0)) >= 0;
        boolean isContinuation =
            blankLineCount == 0
                ? isConnected
                    || isIndented
                    || (!startsWithWord(line) && hasOnlyAbnfTokens(lines, index))
                : (isConnected
                        || line.indent() >= bodyColumn
                        || (isIndented && blankLineCount >= MIN_PAGE_BREAK_LINES))
                    && (scanner.inProse || hasOnlyAbnfTokens(lines, index))
                    && !RfcLayout.isCaption(line);
        boolean isTitle = blankLineCount == 1 && !isConnected && RfcLayout.isCenteredTitle(line);
        if (!isContinuation || isTitle) {
          break;
        }
        scanner.scanLine(line.content());
        end = index + 1;
        blankLineCount = 0;
      }
    }
    return end;
  }

  private static boolean startsWithWord(DocumentLine line) {
    return Character.isLetter(line.content().charAt(0));
  }

  /**
   * Returns whether the paragraph that starts on line {@code first} has no sentence punctuation.
   */
  private static boolean hasOnlyAbnfTokens(List<DocumentLine> lines, int first) {
    TokenScanner scanner = new TokenScanner();
    int last = Math.min(lines.size(), first + 20);
    for (int index = first; index < last && !lines.get(index).isBlank(); index++) {
      if (lines.get(index).startsRule()) {
        break;
      }
      scanner.scanLine(lines.get(index).content());
    }
    return !scanner.hasNonAbnfChar;
  }

  /** Scans ABNF tokens across lines, with just enough state to decide whether a rule may end. */
  private static final class TokenScanner {
    private int depth;
    private char last;
    private boolean inProse;
    private boolean hasNonAbnfChar;

    void scanLine(String line) {
      boolean inString = false;
      boolean inNumber = false;
      for (int index = 0; index < line.length(); index++) {
        char c = line.charAt(index);
        if (inString || inProse) {
          inString &= c != '"';
          inProse &= c != '>';
        } else if (c == ';') {
          return;
        } else if (c > ' ') {
          inString = c == '"';
          inProse = c == '<';
          depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
          boolean inWord = Character.isLetterOrDigit(c) || c == '-' || c == '_';
          inNumber = c == '%' || (inNumber && (inWord || c == '.'));
          hasNonAbnfChar |= !inWord && !inNumber && "\"<()[]/|*#".indexOf(c) < 0;
          last = c;
        } else {
          inNumber = false;
        }
      }
    }

    boolean isIncomplete() {
      return depth > 0 || inProse || last == '/' || last == '|' || last == '=';
    }
  }
}
