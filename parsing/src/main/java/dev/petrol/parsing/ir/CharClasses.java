package dev.petrol.parsing.ir;

import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;

/** Detects the nodes that match exactly one symbol. */
public final class CharClasses {
  /** The maximum number of nodes examined to decide whether a parser is a character class. */
  private static final int MAX_NODES = 128;

  private CharClasses() {}

  /**
   * Returns an equivalent terminal if {@code node} is syntactically a character class, and
   * otherwise {@code node}. It does not expand rules, so they may still be undefined.
   */
  public static Node asTerminal(Node node) {
    return asTerminal(node, false);
  }

  private static Node asTerminal(Node node, boolean expandsRules) {
    List<Node> parts = new ArrayList<>(List.of(node));
    List<CharSet> sets = new ArrayList<>();
    boolean hasChoice = false;
    for (int i = 0; i < parts.size(); i++) {
      Node part = parts.get(i);
      if (part instanceof Node.Terminal && !hasChoice) {
        return part;
      } else if (part instanceof Node.Chars chars) {
        sets.add(chars.getCharSet());
      } else if (!isWrapperOrChoice(part, expandsRules)
          || parts.size() + part.getChildren().size() > MAX_NODES) {
        return node;
      } else if (part instanceof Node.Pick) {
        parts.add(part.getChildren().get(0));
      } else {
        hasChoice |= part.getChildren().size() != 1;
        parts.addAll(part.getChildren());
      }
    }
    return new Node.Chars(CharSet.union(sets));
  }

  /**
   * Returns the code points of {@code node} if it is a character class, and otherwise the empty
   * set. It expands rules, so they must be defined.
   */
  public static CharSet toCharSet(Node node) {
    return asTerminal(node, true) instanceof Node.Chars chars ? chars.getCharSet() : CharSet.NONE;
  }

  /** Returns how many code points a set has. */
  public static int countCodePoints(CharSet set) {
    int size = 0;
    for (int i = 0; i < set.rangeCount(); i++) {
      size += set.last(i) - set.first(i) + 1;
    }
    return size;
  }

  /** Returns whether a text is one code point. */
  public static boolean isOneCodePoint(String text) {
    return !text.isEmpty() && text.length() == Character.charCount(text.codePointAt(0));
  }

  private static boolean isWrapperOrChoice(Node node, boolean expandsRules) {
    return node instanceof Node.Label
        || (node instanceof Node.Literal literal && isOneCodePoint(literal.getText()))
        || (expandsRules && node instanceof Node.Nonterminal rule && !rule.isFamilyMember())
        || node instanceof Node.Mapped
        || node instanceof Node.Spanned
        || node instanceof Node.Slice
        || node instanceof Node.Choice
        || node instanceof Node.Ordered
        || (node instanceof Node.Pick pick
            && (pick.getChildren().size() == 1
                || (pick.getChildren().size() == 2
                    && pick.getChildren().get(1) instanceof Node.Succeed)));
  }
}
