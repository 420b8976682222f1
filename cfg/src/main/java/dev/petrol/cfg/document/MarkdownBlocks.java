package dev.petrol.cfg.document;

import dev.petrol.cfg.grammar.Note;
import dev.petrol.parsing.report.Finding.Severity;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.jspecify.annotations.Nullable;

/** Finds CommonMark's code blocks. A kramdown attribute may give the language of a fenced block. */
final class MarkdownBlocks {
  private static final Parser BLOCK_PARSER =
      Parser.builder()
          .includeSourceSpans(IncludeSourceSpans.BLOCKS)
          .inlineParserFactory(context -> (lines, block) -> {})
          .build();

  private static final Pattern LANGUAGE = Pattern.compile("[\\s{.]*+([\\w-]*+)");
  private static final Pattern ABNF_ATTRIBUTE =
      Pattern.compile("[>\\s]*+\\{:.*(?:type=\"?|language-)abnf");
  private static final Pattern ABNF_FENCE =
      Pattern.compile("(?i)[>\\s]*+(?:`{3,}+|~{3,}+)[\\s{.]*+abnf[^`]*+");

  private final MappedText document;
  private final List<DocumentLine> lines;
  private final List<Node> leafBlocks = new ArrayList<>();

  MarkdownBlocks(MappedText document) {
    this.document = document;
    this.lines = DocumentLine.splitLines(document.getText());
    // A Visitor would recurse once for each level of nested lists and quotes.
    for (Node node = BLOCK_PARSER.parse(document.getText()); node != null; node = findNext(node)) {
      if (node.getFirstChild() == null) {
        leafBlocks.add(node);
      }
    }
  }

  /** Returns the successor of {@code node} in document order, or null if it is the last. */
  private static @Nullable Node findNext(Node node) {
    Node next = node.getFirstChild();
    for (Node ancestor = node; next == null && ancestor != null; ancestor = ancestor.getParent()) {
      next = ancestor.getNext();
    }
    return next;
  }

  /** Returns the text of the HTML entity {@code name}, all of which CommonMark has. */
  static Optional<String> decodeHtmlEntity(String name) {
    String reference = "&" + name + ";";
    String text =
        TextContentRenderer.builder().build().render(Parser.builder().build().parse(reference));
    return text.length() <= 2 ? Optional.of(text) : Optional.empty();
  }

  /** Returns whether the document has a code block that plain text would not have by accident. */
  boolean isMarkdown() {
    boolean hasTitle = leafBlocks.get(0) instanceof Heading && document.getText().startsWith("#");
    return leafBlocks.stream()
        .anyMatch(
            block ->
                block instanceof FencedCodeBlock fenced
                    ? hasTitle || !mayBeDrawing(fenced)
                    : block instanceof HtmlBlock html
                        ? html.getLiteral().contains("```")
                        : hasTitle && block instanceof IndentedCodeBlock);
  }

  /** In plain text, tildes occur in indented diagrams, and one line of them under a heading. */
  private static boolean mayBeDrawing(FencedCodeBlock block) {
    boolean isIndented =
        block.getSourceSpans().get(0).getColumnIndex() + block.getFenceIndent() > 0;
    return block.getFenceCharacter().equals("~")
        && (block.getInfo().contains("~")
            || (block.getInfo().isEmpty()
                && (isIndented || block.getClosingFenceLength() == null)));
  }

  /** Returns the code blocks, and adds a warning to {@code notes} for each ineffective fence. */
  List<CodeBlock> findBlocks(List<Note> notes) {
    List<CodeBlock> blocks = new ArrayList<>();
    for (Node block : leafBlocks) {
      List<SourceSpan> spans = block.getSourceSpans();
      if (block instanceof FencedCodeBlock fenced) {
        MappedText code = mapLines(fenced.getLiteral(), spans.get(0).getLineIndex() + 1);
        CodeBlock.ofType(getLanguage(fenced), code).ifPresent(blocks::add);
      } else if (!(block instanceof HtmlBlock html
          && html.getLiteral().stripLeading().startsWith("<!--"))) {
        spans.forEach(span -> warnOfIneffectiveFence(span, notes));
      }
      if (block instanceof IndentedCodeBlock indented) {
        blocks.add(
            new CodeBlock(mapLines(indented.getLiteral(), spans.get(0).getLineIndex()), false));
      }
    }
    return blocks;
  }

  private String getLanguage(FencedCodeBlock block) {
    List<SourceSpan> spans = block.getSourceSpans();
    int nextLine = spans.get(spans.size() - 1).getLineIndex() + 1;
    if (nextLine < lines.size()
        && ABNF_ATTRIBUTE.matcher(lines.get(nextLine).content()).lookingAt()) {
      return "abnf";
    }
    Matcher language = LANGUAGE.matcher(block.getInfo());
    return language.lookingAt() ? language.group(1) : "";
  }

  private void warnOfIneffectiveFence(SourceSpan span, List<Note> notes) {
    int start = span.getInputIndex();
    int end = start + span.getLength();
    if (ABNF_FENCE.matcher(document.getText()).region(start, end).matches()) {
      String message =
          "in CommonMark this fence opens no code block, since it is indented too far or is inside"
              + " an HTML block; its rules may be missing";
      notes.add(new Note(Severity.WARNING, message, document.getSourceSpan(start, end)));
    }
  }

  /**
   * Maps {@code code} to the document's lines from {@code firstLineIndex} on. Each of its lines is
   * a suffix of the document's line, except for the spaces that remain of a partly removed tab.
   */
  private MappedText mapLines(String code, int firstLineIndex) {
    MappedText.Builder mapped = new MappedText.Builder(document);
    int end = lines.get(Math.min(firstLineIndex, lines.size() - 1)).start();
    Iterator<String> codeLines = code.lines().iterator();
    for (int lineIndex = firstLineIndex;
        codeLines.hasNext() && lineIndex < lines.size();
        lineIndex++) {
      String codeLine = codeLines.next();
      DocumentLine line = lines.get(lineIndex);
      end = line.end();
      int textEnd = end;
      while (textEnd > line.start()
          && "\r\n".indexOf(document.getText().charAt(textEnd - 1)) >= 0) {
        textEnd--;
      }
      for (int index = 0; index < codeLine.length(); index++) {
        int offset = Math.max(line.start(), textEnd - codeLine.length() + index);
        mapped.appendChar(codeLine.charAt(index), offset, offset + 1);
      }
      mapped.appendChar('\n', textEnd, end);
    }
    return mapped.build(end);
  }
}
