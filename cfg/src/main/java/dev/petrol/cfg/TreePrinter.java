package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Mark;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Prints a tree in human-readable form. Control characters are escaped, so the output is safe for a
 * terminal.
 */
final class TreePrinter implements RepairVisitor {
  /**
   * Deeper lines print their depth as a number, which keeps the outline's size from being
   * quadratic.
   */
  private static final int MAX_INDENT_DEPTH = 100;

  private static final int CHUNK_SIZE = 8192;

  private final StringBuilder out = new StringBuilder();
  private final boolean isOutline;
  private final Consumer<String> chunkConsumer;
  private int depth;
  private boolean inText;
  private boolean inLeaf;
  private String label = "";

  private TreePrinter(boolean isOutline, Consumer<String> chunkConsumer) {
    this.isOutline = isOutline;
    this.chunkConsumer = chunkConsumer;
  }

  /** Returns a tree on one line. */
  static String printLine(Tree tree) {
    StringBuilder line = new StringBuilder();
    new TreePrinter(false, line::append).printTree(tree, RepairMap.NONE);
    return line.toString();
  }

  /**
   * Emits {@code tree} to {@code chunkConsumer}, with one line per node and each repair in angle
   * brackets.
   */
  static void printOutline(Tree tree, RepairMap repairs, Consumer<String> chunkConsumer) {
    new TreePrinter(true, chunkConsumer).printTree(tree, repairs);
  }

  private void printTree(Tree tree, RepairMap repairs) {
    repairs.walkTree(tree, this);
    chunkConsumer.accept(out.toString());
  }

  private void flushIfFull() {
    if (out.length() >= CHUNK_SIZE) {
      chunkConsumer.accept(out.toString());
      out.setLength(0);
    }
  }

  @Override
  public void label(String label) {
    this.label = label + "=";
  }

  @Override
  public boolean enter(Tree node) {
    endText();
    if (depth > 0) {
      startItem();
    }
    out.append(isOutline ? "" : "(").append(node.mark() == Mark.ATTRIBUTE ? "@" : "");
    if (isOutline) {
      out.append(label).append(node.name());
      node.alternative().ifPresent(alternative -> out.append(" #").append(alternative));
      label = "";
    } else {
      out.append(node.name());
    }
    inLeaf = isOutline && !node.hasChildren();
    depth++;
    return true;
  }

  @Override
  public void text(String source, int start, int end) {
    if (!inText) {
      startItem();
      out.append('"');
      inText = true;
    }
    for (int index = start; index < end; index += Character.charCount(source.codePointAt(index))) {
      appendEscaped(source.codePointAt(index));
      flushIfFull();
    }
  }

  @Override
  public void visitRepair(AppliedEdit repair) {
    endText();
    startItem();
    out.append('<').append(repair.edit()).append('>');
  }

  @Override
  public void exit(Tree node) {
    endText();
    out.append(isOutline ? "" : ")");
    inLeaf = false;
    depth--;
  }

  private void startItem() {
    flushIfFull();
    if (!isOutline || inLeaf) {
      out.append(' ');
    } else if (depth <= MAX_INDENT_DEPTH) {
      out.append('\n').append("  ".repeat(depth));
    } else {
      out.append("\n[").append(depth).append("] ");
    }
  }

  private void endText() {
    if (inText) {
      out.append('"');
      inText = false;
    }
  }

  private void appendEscaped(int c) {
    switch (c) {
      case '"', '\\' -> out.append('\\').append((char) c);
      case '\n' -> out.append("\\n");
      case '\r' -> out.append("\\r");
      case '\t' -> out.append("\\t");
      default -> {
        switch (Character.getType(c)) {
          case Character.CONTROL,
              Character.FORMAT,
              Character.SURROGATE,
              Character.LINE_SEPARATOR,
              Character.PARAGRAPH_SEPARATOR -> {
            for (char unit : Character.toChars(c)) {
              out.append(String.format(Locale.ROOT, "\\u%04X", (int) unit));
            }
          }
          default -> out.appendCodePoint(c);
        }
      }
    }
  }
}
