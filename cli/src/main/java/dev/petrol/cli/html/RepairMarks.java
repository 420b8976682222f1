package dev.petrol.cli.html;

import dev.petrol.cfg.AppliedEdit;
import dev.petrol.cfg.RepairMap;
import dev.petrol.cfg.RepairVisitor;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.input.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** Renders the repairs of one input, in its text and next to the nodes that contain them. */
final class RepairMarks {
  private static final int MAX_INSERTION_LENGTH = 40;
  private static final int MAX_REPAIRS_PER_ROW = 4;

  private final RepairMap repairs;
  private final IdentityHashMap<Tree, List<AppliedEdit>> repairsByNode = new IdentityHashMap<>();

  RepairMarks(Tree tree, RepairMap repairs) {
    this.repairs = repairs;
    if (!repairs.getEdits().isEmpty()) {
      repairs.walkTree(tree, new NodeRepairCollector());
    }
  }

  /** Returns the span of the original text that corresponds to {@code node}. */
  Span getOriginalSpan(Tree node) {
    return repairs.toOriginalSpan(node.span());
  }

  /** Writes the repairs that belong directly to {@code node}. */
  void writeNodeRepairs(Markup html, Tree node) {
    List<AppliedEdit> nodeRepairs = repairsByNode.getOrDefault(node, List.of());
    for (AppliedEdit repair :
        nodeRepairs.subList(0, Math.min(nodeRepairs.size(), MAX_REPAIRS_PER_ROW))) {
      html.writeText(" ").writeElement("em", repair.edit().toString(), "class", "repair");
    }
    if (nodeRepairs.size() > MAX_REPAIRS_PER_ROW) {
      html.writeText(" ")
          .writeElement(
              "em", nodeRepairs.size() - MAX_REPAIRS_PER_ROW + " more", "class", "repair");
    }
  }

  /**
   * Writes the first {@code displayedLength} characters of the original {@code text}, with its
   * repairs. CSS renders the insertions, so offsets in the page equal offsets in {@code text}.
   */
  void writeRepairedText(Markup html, String text, int displayedLength) {
    int offset = 0;
    for (AppliedEdit repair : repairs.getEdits()) {
      Span span = repair.edit().place();
      if (span.start() > displayedLength) {
        break;
      }
      html.writeVerbatim(text, offset, span.start());
      offset = Math.min(span.end(), displayedLength);
      String title = repair.edit().toString();
      if (span.start() < offset) {
        html.openElement("del", "title", title)
            .writeVerbatim(text, span.start(), offset)
            .closeElement();
      }
      String inserted = repair.edit().inserted();
      if (!inserted.isEmpty()) {
        String displayText =
            PageFormatting.truncateText(inserted, MAX_INSERTION_LENGTH).replace('\n', '↵');
        html.openElement("ins", "title", title, "data-text", displayText).closeElement();
      }
    }
    html.openElement("span").writeVerbatim(text, offset, displayedLength).closeElement();
  }

  private final class NodeRepairCollector implements RepairVisitor {
    private final Deque<Tree> openNodes = new ArrayDeque<>();

    @Override
    public boolean enter(Tree node) {
      openNodes.push(node);
      return true;
    }

    @Override
    public void visitRepair(AppliedEdit repair) {
      repairsByNode.computeIfAbsent(openNodes.element(), node -> new ArrayList<>()).add(repair);
    }

    @Override
    public void exit(Tree node) {
      openNodes.pop();
    }
  }
}
