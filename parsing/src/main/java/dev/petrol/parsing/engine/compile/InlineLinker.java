package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.engine.compile.ProgramState.Op;
import dev.petrol.parsing.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linker for a node that a bind selects, which may never be used again. It lowers the node in
 * one pass, with no analysis. Rules, hot nodes and whatever exceeds a size limit are invoked as
 * programs of their own.
 */
final class InlineLinker extends NodeLinker {
  /** The maximum number of nodes in one program. This also bounds the recursion depth. */
  private static final int MAX_NODES = 48;

  private static final int MAX_COPIED_SIZE = 4;

  private int remainingNodeCount = MAX_NODES;

  InlineLinker(CompilationProfile profile) {
    super(profile);
  }

  Routine linkRoot(Node root, Mode mode) {
    return new Routine(root, mode, true).defineBody(lowerNode(root, mode));
  }

  @Override
  Code linkNode(Node node, Mode mode) {
    if (isLeaf(node)) {
      return lowerNode(node, mode);
    }
    if (--remainingNodeCount < 0
        || node instanceof Node.Nonterminal
        || CompiledCode.recordUse(node)) {
      return new Code.Instruction(Op.INVOKE, node, mode);
    }
    Code code = lowerNode(node, mode);
    return profile.keepsRules() ? Routine.preserveCall(node, code, mode) : code;
  }

  @Override
  Code linkCopyable(Node node, Mode mode) {
    Code code = linkNode(node, mode);
    return code.estimateStateCount() <= MAX_COPIED_SIZE ? code : Routine.extractCall(code, mode);
  }

  @Override
  Routine linkQuery(List<Node> alternatives) {
    return createQuery(alternatives);
  }

  @Override
  @Nullable Routine linkOutline(Node.Bind bind, Mode mode) {
    return null;
  }

  /** A diagnosis needs the symbol at which a literal failed, and a scan does not report it. */
  @Override
  boolean usesScan() {
    return !profile.keepsRules();
  }

  @Override
  boolean canUnwrap(Node.Transparent wrapper) {
    return !(wrapper instanceof Node.Deferred);
  }

  /** Returns whether the code of {@code node} is no larger than a call of it. */
  private boolean isLeaf(Node node) {
    Node inner = usesScan() && node instanceof Node.Label label ? label.getBody() : node;
    return inner instanceof Node.Terminal
        || inner instanceof Node.Succeed
        || (inner instanceof Node.Literal && usesScan())
        || (inner instanceof Node.Not not && not.getBody() instanceof Node.Terminal);
  }
}
