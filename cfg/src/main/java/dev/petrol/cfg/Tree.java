package dev.petrol.cfg;

import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.support.NodeKind;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.registry.AccessorRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A parse tree node: one match of a rule on a span of the input, with its nested matches. A hidden
 * rule has no node unless it is the start rule. Trees are immutable, and no method is recursive, so
 * any depth is stack-safe.
 *
 * <p>If the grammar has a lexer, each consumed token is a leaf named after its type.
 */
public final class Tree {
  static {
    AccessorRegistry.<Function<NodeKind, Node.SpanFunction>>registerAccessor(
        Tree.class, TreeLabel::new);
  }

  final TreeLabel label;
  final Input<?> input;
  final int start;
  final int end;

  /** The content as the semantic actions produced it. {@link TreeWalker} documents its format. */
  final @Nullable Object content;

  Tree(TreeLabel label, Input<?> input, int start, int end, @Nullable Object content) {
    this.label = label;
    this.input = input;
    this.start = start;
    this.end = end;
    this.content = content;
  }

  /** Receives a tree's nodes and text, from left to right. */
  public interface Visitor {
    /**
     * Called at the start of {@code node}. Returns whether to visit its content; if false, {@link
     * #exit} is not called either.
     */
    boolean enter(Tree node);

    /** Called before entering a node that has a {@linkplain Tree#labelled label} in its parent. */
    default void label(String label) {}

    /**
     * Called for text of the innermost open node, possibly in several consecutive chunks. The text
     * is {@code source.substring(start, end)}, where {@code source} is the whole input, an
     * insertion or a token's text.
     */
    default void text(String source, int start, int end) {}

    /** Called at the end of {@code node}. */
    default void exit(Tree node) {}
  }

  /** Returns the name of the rule. */
  public String rule() {
    return label.rule;
  }

  /** Returns the name in the output: the rule's, unless it has an alias. */
  public String name() {
    return label.name;
  }

  /** Returns how the node is serialized in XML. */
  public Mark mark() {
    return label.mark;
  }

  /** Returns the span of the input that the rule matched. */
  public Span span() {
    if (label.kind == null) {
      return input.span(start, end);
    }
    // A token that error repair inserted has no position in the input.
    int first = start;
    int last = end;
    while (first < input.length() && getTokenAt(first).isInserted()) {
      first++;
    }
    while (last > first && getTokenAt(last - 1).isInserted()) {
      last--;
    }
    if (first < input.length() || first == 0 || !getTokenAt(first - 1).isInserted()) {
      return input.span(first, Math.max(first, last));
    }
    while (first > 1 && getTokenAt(first - 1).isInserted()) {
      first--;
    }
    Span before = input.span(first - 1, first);
    return before.source().span(before.end(), before.end());
  }

  /** Returns the label of the matched alternative, such as ANTLR's {@code # Sum}. */
  public Optional<String> alternative() {
    return Optional.ofNullable(label.kind).map(NodeKind::alternative);
  }

  /** Returns whether this is the leaf of a token, or of the end of the input. */
  public boolean isToken() {
    return label.hasRole(NodeKind.Role.TOKEN);
  }

  /**
   * Returns the tokens that the rule matched, if the grammar has a lexer. For comments and other
   * off-channel tokens, see {@link Lexeme#hiddenBefore}.
   */
  public List<Lexeme> tokens() {
    return label.kind == null ? List.of() : Nodes.uncheckedCast(input.slice(start, end));
  }

  private Lexeme getTokenAt(int offset) {
    return (Lexeme) input.symbolAt(offset);
  }

  /** Returns the input that the rule matched. */
  public String text() {
    return span().text();
  }

  /** Returns the output text, which excludes hidden terminals and includes insertions. */
  public String output() {
    StringBuilder output = new StringBuilder();
    for (TreeWalker walker = new TreeWalker(this); walker.advance(); ) {
      if (walker.event == TreeWalker.Event.TEXT) {
        output.append(walker.source, walker.from, walker.to);
      }
    }
    return output.toString();
  }

  /** Returns the direct children, in order. Each call builds a new list, so cache the result. */
  public List<Tree> children() {
    return filterChildren(walker -> true);
  }

  /** Returns the children with {@code label}, as assigned by ANTLR's {@code x=} and {@code x+=}. */
  public List<Tree> labelled(String label) {
    return filterChildren(walker -> walker.isLabelled(label));
  }

  boolean hasChildren() {
    TreeWalker walker = new TreeWalker(this);
    for (walker.advance(); walker.advance(); ) {
      if (walker.event == TreeWalker.Event.ENTER) {
        return true;
      }
    }
    return false;
  }

  private List<Tree> filterChildren(Predicate<TreeWalker> predicate) {
    List<Tree> children = new ArrayList<>();
    TreeWalker walker = new TreeWalker(this);
    for (walker.advance(); walker.advance(); ) {
      if (walker.event == TreeWalker.Event.ENTER) {
        if (predicate.test(walker)) {
          children.add(walker.node);
        }
        walker.skipSubtree();
      }
    }
    return Collections.unmodifiableList(children);
  }

  /** Returns the nodes whose {@link #name} is {@code name}, including this one, in preorder. */
  public List<Tree> find(String name) {
    List<Tree> matches = new ArrayList<>();
    for (TreeWalker walker = new TreeWalker(this); walker.advance(); ) {
      if (walker.event == TreeWalker.Event.ENTER && walker.node.name().equals(name)) {
        matches.add(walker.node);
      }
    }
    return Collections.unmodifiableList(matches);
  }

  /**
   * Returns a copy with only the nodes whose {@linkplain #rule rule} is in {@code rules}. Any other
   * node is treated as hidden: its text and retained descendants move to its parent. The root, the
   * children of a hidden root and token leaves are retained; {@linkplain #labelled labels} are not.
   */
  public Tree keeping(Set<String> rules) {
    return new TreePruner(this, node -> rules.contains(node.rule()), node -> false).pruneTree();
  }

  /**
   * Like {@link #keeping}, but replaces the content of each node of {@code rules} with its text.
   */
  public Tree collapsing(Set<String> rules) {
    return new TreePruner(this, node -> true, node -> rules.contains(node.rule())).pruneTree();
  }

  /** Traverses this node and its content depth-first with {@code visitor}. */
  public void walk(Visitor visitor) {
    for (TreeWalker walker = new TreeWalker(this); walker.advance(); ) {
      if (walker.event == TreeWalker.Event.TEXT) {
        visitor.text(walker.source, walker.from, walker.to);
      } else if (walker.event == TreeWalker.Event.EXIT) {
        visitor.exit(walker.node);
      } else {
        String label = walker.getElementLabel();
        if (!label.isEmpty()) {
          visitor.label(label);
        }
        if (!visitor.enter(walker.node)) {
          walker.skipSubtree();
        }
      }
    }
  }

  /** Returns the tree with a line for each node, indented by its depth. */
  public String toOutline() {
    StringBuilder outline = new StringBuilder();
    TreePrinter.printOutline(this, RepairMap.NONE, outline::append);
    return outline.toString();
  }

  /** Streams the text of {@link #toOutline} to {@code out}. */
  public void writeOutline(Appendable out) throws IOException {
    Appendables.appendOutput(
        out, chunkConsumer -> TreePrinter.printOutline(this, RepairMap.NONE, chunkConsumer));
  }

  /** Returns the tree in ANTLR's bracketed form, such as {@code (sum (number 1) + (number 2))}. */
  public String toLisp() {
    return LispPrinter.print(this, RepairMap.NONE);
  }

  /** Trees are equal if they have the same nodes and text on the same spans of equal inputs. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Tree tree) || !span().equals(tree.span())) {
      return false;
    }
    TreeWalker otherWalker = new TreeWalker(tree);
    for (TreeWalker thisWalker = new TreeWalker(this); thisWalker.advanceToNode(); ) {
      if (!otherWalker.advanceToNode() || !thisWalker.node.shallowEquals(otherWalker.node)) {
        return false;
      }
    }
    return toString().equals(tree.toString());
  }

  private boolean shallowEquals(Tree other) {
    return start == other.start
        && end == other.end
        && mark() == other.mark()
        && rule().equals(other.rule());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the tree on one line, such as {@code (sum (number "1") "+" (number "2"))}. */
  @Override
  public String toString() {
    return TreePrinter.printLine(this);
  }
}
