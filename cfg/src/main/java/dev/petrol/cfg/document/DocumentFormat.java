package dev.petrol.cfg.document;

import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats of specification documents. Each is detected from the content. */
public enum DocumentFormat {
  TEXT,
  XML,
  MARKDOWN;

  /** Matches the start of a rule, in ABNF or in a similar notation. */
  private static final Pattern FIRST_RULE = Pattern.compile("<?[\\w-]*+>?\\s*+:{0,2}=");

  private static final Pattern SHORT_SENTENCE = Pattern.compile("\\p{L}++(?: \\p{L}++)++[.:]");

  private static final int MIN_SENTENCE_WORDS = 4;
  private static final int HEADING_LINE_COUNT = 3;

  /** Returns the format of {@code source}, or empty if it is a bare grammar. */
  public static Optional<DocumentFormat> of(Source source) {
    // The tests before each parser keep a bare grammar from loading it.
    MappedText content = MappedText.of(source);
    String root =
        content.getText().stripLeading().startsWith("<")
            ? new XmlBlocks(content, List.of()).findRootName()
            : "";
    if (root.equals("rfc") || root.equals("ixml")) {
      return root.equals("rfc") ? Optional.of(XML) : Optional.empty();
    }
    MappedText normalized = RfcLayout.normalize(content);
    String text = normalized.getText();
    if ((text.startsWith("#") || text.contains("```") || text.contains("~~~"))
        && new MarkdownBlocks(normalized).isMarkdown()) {
      return Optional.of(MARKDOWN);
    }
    return root.isEmpty() && startsWithProse(DocumentLine.splitLines(text))
        ? Optional.of(TEXT)
        : Optional.empty();
  }

  private static boolean startsWithProse(List<DocumentLine> lines) {
    int lineCount = 0;
    for (DocumentLine line : lines) {
      if (line.isBlank() || line.isComment()) {
        continue;
      }
      if (FIRST_RULE.matcher(line.content()).lookingAt() && !line.content().startsWith("==")) {
        return false;
      }
      String words = line.content().split("[;\"]", 2)[0].strip();
      if (++lineCount == HEADING_LINE_COUNT
          || SHORT_SENTENCE.matcher(words).matches()
          || words.split("\\s+", MIN_SENTENCE_WORDS).length == MIN_SENTENCE_WORDS) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the blocks of {@code document} that may contain rules, and adds a note to {@code notes}
   * for content that could not be read.
   *
   * @param limits its {@code maxSize} bounds the expansion of XML entities
   */
  public List<CodeBlock> findBlocks(Source document, ReaderLimits limits, List<Note> notes) {
    MappedText content = MappedText.of(document);
    return switch (this) {
      case TEXT -> List.of(new CodeBlock(RfcLayout.normalize(content), false));
      case XML -> new XmlBlocks(content, notes).findBlocks(limits);
      case MARKDOWN -> new MarkdownBlocks(RfcLayout.normalize(content)).findBlocks(notes);
    };
  }
}
