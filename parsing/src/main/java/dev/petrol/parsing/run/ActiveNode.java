package dev.petrol.parsing.run;

import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node that has been entered and not yet exited, linked to its caller. */
public interface ActiveNode {
  /** Returns the node. */
  Node getNode();

  /** Returns the caller, or null for the root. */
  @Nullable ActiveNode getCaller();

  /** Returns the names of the rules in the call chain of {@code innermost}, outermost first. */
  static List<String> listRuleNames(@Nullable ActiveNode innermost) {
    List<String> names = new ArrayList<>();
    for (ActiveNode link = innermost; link != null; link = link.getCaller()) {
      if (link.getNode() instanceof Node.Nonterminal rule) {
        names.add(rule.getName());
      }
    }
    Collections.reverse(names);
    return names;
  }
}
