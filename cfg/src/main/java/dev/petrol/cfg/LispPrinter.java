package dev.petrol.cfg;

/** Writes a tree as ANTLR's {@code toStringTree} does: a node without children has no brackets. */
final class LispPrinter implements RepairVisitor {
  private final StringBuilder out = new StringBuilder();

  /**
   * The index in {@code out} of the innermost node's "(" while that node is empty, otherwise -1.
   */
  private int emptyParenIndex = -1;

  private boolean inText;

  private LispPrinter() {}

  /** Returns a tree on one line, with each repair in angle brackets. */
  static String print(Tree tree, RepairMap repairs) {
    LispPrinter printer = new LispPrinter();
    repairs.walkTree(tree, printer);
    return printer.out.substring(1);
  }

  @Override
  public boolean enter(Tree node) {
    inText = false;
    if (node.isToken()) {
      String text = node.tokens().isEmpty() ? "<EOF>" : node.tokens().get(0).text();
      text(text, 0, text.length());
      inText = false;
      return false;
    }
    emptyParenIndex = out.append(' ').length();
    out.append('(').append(node.name());
    return true;
  }

  @Override
  public void text(String source, int start, int end) {
    out.append(inText ? "" : " ");
    inText = true;
    emptyParenIndex = -1;
    for (int index = start; index < end; index++) {
      char c = source.charAt(index);
      switch (c) {
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> out.append(c);
      }
    }
  }

  @Override
  public void visitRepair(AppliedEdit repair) {
    out.append(" <").append(repair.edit()).append('>');
    emptyParenIndex = -1;
    inText = false;
  }

  @Override
  public void exit(Tree node) {
    if (emptyParenIndex >= 0) {
      out.deleteCharAt(emptyParenIndex);
    } else {
      out.append(')');
    }
    emptyParenIndex = -1;
    inText = false;
  }
}
