package dev.petrol.parsing;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.parsing.ir.HasKey;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.NodeCopier;
import dev.petrol.parsing.support.InterningCache;
import io.vavr.Lazy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The offside rule, as a bind from the indent of the next token to a copy of the parser whose
 * terminals reject every token with a smaller indent.
 *
 * <p>Hutton truncates the input instead. A copy needs no handler support, and like his definition
 * it never consumes past the block.
 *
 * <p>A block that is aligned with the margin of the enclosing block, or with the leftmost of the
 * preceding lines, is not indented beyond its construct, and has no tokens.
 */
final class OffsideRule implements Function<@Nullable Object, Node> {
  /** Once this many margins have been used, the copies for the other margins are evicted. */
  private static final int MAX_CACHED_MARGINS = 64;

  private static final Node BLOCK_START =
      new Node.Spanned(
          new Node.Succeed(null), (value, input, start, end) -> BlockStart.of(input, start));

  private static final Node MISSING_INDENTATION = CompositeNodes.buildFailure("an indented block");

  /** {@link Node#ANY} as a {@link HasKey}, so that its copies are decided by table look-up too. */
  private static final HasKey IS_TOKEN = new HasKey(token -> true, true);

  private final Node parser;
  private final InterningCache<Integer, Node> blocks = new InterningCache<>(MAX_CACHED_MARGINS);
  private final Lazy<Node> unindentedBlock =
      Lazy.of(() -> new Node.Choice(List.of(getBlock(BlockStart.NO_TOKEN), MISSING_INDENTATION)));

  private OffsideRule(Node parser) {
    this.parser = parser;
  }

  static Node of(Node parser) {
    return new Node.Bind(BLOCK_START, new OffsideRule(parser), parser);
  }

  @Override
  public Node apply(@Nullable Object value) {
    BlockStart start = uncheckedCast(value);
    return start.isAligned() && start.isLeftmost()
        ? unindentedBlock.get()
        : getBlock(start.indent());
  }

  private Node getBlock(int margin) {
    return blocks.getOrCreate(margin, key -> new MarginRewriter(key).buildBlock(parser));
  }

  private static int getIndent(Object token) {
    return ((Token<?>) token).indent();
  }

  /** Copies nodes so that they match only tokens whose indent is at least {@code margin}. */
  private static final class MarginRewriter {
    private final int margin;

    /** The copies of the static nodes. Nodes that a bind creates at run time are not cached. */
    private final Map<Node, Node> cachedCopies = new ConcurrentHashMap<>();

    /** The copies of all rules, which may be created at run time without bound. */
    private final InterningCache<Node, Node> ruleCopies = new InterningCache<>();

    private final Map<Object, Function<Object, @Nullable Object>> keys = new ConcurrentHashMap<>();

    MarginRewriter(int margin) {
      this.margin = margin;
    }

    Node buildBlock(Node parser) {
      return copyGraph(new Node.Pick(List.of(parser, Node.END), 0), cachedCopies);
    }

    /** Copies the graph of {@code root} bottom-up. Rule bodies are copied lazily, on first use. */
    private Node copyGraph(Node root, Map<Node, Node> copies) {
      UnaryOperator<Node> copyOf =
          node -> Objects.requireNonNull(copies.getOrDefault(node, cachedCopies.get(node)));
      Deque<Node> pending = new ArrayDeque<>(List.of(root));
      while (!pending.isEmpty()) {
        Node node = pending.peek();
        int sizeBefore = pending.size();
        if (!isCopied(node, copies)) {
          NodeCopier.listParts(node).stream()
              .filter(part -> !isCopied(part, copies))
              .forEach(pending::push);
          if (pending.size() > sizeBefore) {
            continue;
          }
          copies.putIfAbsent(
              node,
              node instanceof Node.Nonterminal rule
                  ? copyRule(rule, copies == cachedCopies && !rule.isFamilyMember())
                  : copyNode(node, copyOf));
        }
        pending.pop();
      }
      return copyOf.apply(root);
    }

    private boolean isCopied(Node node, Map<Node, Node> copies) {
      return copies.containsKey(node) || cachedCopies.containsKey(node);
    }

    private Node copyRule(Node rule, boolean isStatic) {
      UnaryOperator<Node> copyBody =
          body -> copyGraph(body, isStatic ? cachedCopies : new HashMap<>());
      return ruleCopies.getOrCreate(rule, key -> NodeCopier.copyNode(key, copyBody));
    }

    private Node copyNode(Node node, UnaryOperator<Node> copyOf) {
      if (node instanceof Node.Satisfy test) {
        return restrictToMargin(test);
      } else if (node instanceof Node.Bind bind) {
        Node outline = bind.getOutline();
        return new Node.Bind(
            copyOf.apply(bind.getBody()),
            value -> copyContinuation(bind, value),
            outline == null ? null : copyOf.apply(outline));
      }
      return NodeCopier.copyNode(node, copyOf);
    }

    private Node restrictToMargin(Node.Satisfy test) {
      if ((test.equals(Node.ANY) ? IS_TOKEN : test.getPredicate()) instanceof HasKey keyTest) {
        Function<Object, @Nullable Object> key =
            keys.computeIfAbsent(keyTest.key(), unused -> restrictToMargin(keyTest.key()));
        return new Node.Satisfy(new HasKey(key, keyTest.value()), test.getExpected());
      }
      return new Node.Satisfy(
          token -> getIndent(token) >= margin && test.test(token), test.getExpected());
    }

    private Function<Object, @Nullable Object> restrictToMargin(
        Function<Object, @Nullable Object> key) {
      return token -> getIndent(token) >= margin ? key.apply(token) : null;
    }

    private Node copyContinuation(Node.Bind bind, @Nullable Object value) {
      if (bind.getContinuation() instanceof OffsideRule inner) {
        // An inner block's own margin is the stricter one, so its copy is not copied again.
        BlockStart start = uncheckedCast(value);
        return start.indent() < margin || (start.indent() == margin && start.isAligned())
            ? inner.unindentedBlock.get()
            : inner.getBlock(start.indent());
      }
      return copyGraph(bind.getContinuation().apply(value), new HashMap<>());
    }
  }
}
