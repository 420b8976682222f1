package dev.petrol.cfg;

import static dev.petrol.cfg.ExprFlagAnalysis.EDITS_TEXT;
import static dev.petrol.cfg.ExprFlagAnalysis.HAS_ATTRIBUTES;
import static dev.petrol.cfg.ExprFlagAnalysis.HAS_CONTENT;
import static dev.petrol.cfg.ExprFlagAnalysis.KEEPS_TEXT;
import static dev.petrol.cfg.ExprFlagAnalysis.NULLABLE;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.support.ContentSequenceBuilder;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.support.StronglyConnectedComponents;
import dev.petrol.parsing.text.TextWords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Translates a grammar to parser nodes, rule by rule. The root node's value is a {@link Tree}.
 *
 * <p>An expression has a value only if its subtree cannot be derived from the input alone: it has
 * nodes or insertions, or both retained and hidden text. All other values are dropped, so a token
 * or a run of whitespace allocates no object.
 */
final class CfgTranslator {
  private static final int MAX_LISTED_RANGES = 8;

  private final Grammar grammar;
  private final ExprFlagAnalysis flags;
  private final Map<String, Node> rules = new HashMap<>();
  private final Map<List<Object>, Node> visibleReferences = new HashMap<>();

  /** An alternative of a rule's outermost choice. */
  record Alternative(String rule, int index) {}

  CfgTranslator(Grammar grammar) {
    this(grammar, Set.of());
  }

  /**
   * Translates {@code grammar}, replacing each prose value with the node that {@code
   * proseNodeFactory} returns for its index.
   */
  CfgTranslator(Grammar grammar, IntFunction<Node> proseNodeFactory) {
    this(grammar, Set.of(), proseNodeFactory);
  }

  /** Translates {@code grammar}, giving the {@code avoided} alternatives the lowest priority. */
  CfgTranslator(Grammar grammar, Set<Alternative> avoided) {
    this(grammar, avoided, proseIndex -> new Node.Choice(List.of()));
  }

  private CfgTranslator(
      Grammar grammar, Set<Alternative> avoided, IntFunction<Node> proseNodeFactory) {
    this.grammar = grammar;
    this.flags = new ExprFlagAnalysis(grammar);
    Map<String, Node> bodies = new HashMap<>();
    for (Rule rule : grammar.rules()) {
      String name = rule.name();
      rules.put(name, new Node.Nonterminal(name, false, () -> bodies.get(name)));
    }
    int proseCount = 0;
    for (Rule rule : grammar.rules()) {
      Node body =
          Prose.isProse(rule.name())
              ? proseNodeFactory.apply(proseCount++)
              : rule.body().fold(this::translateExpr);
      bodies.put(rule.name(), avoided.isEmpty() ? body : markAvoided(rule.name(), body, avoided));
    }
  }

  /** Returns the directly or indirectly left-recursive alternatives of a translated grammar. */
  static Set<Alternative> findLeftRecursiveAlternatives(Node root) {
    NodeGraph graph = new NodeGraph(root);
    int[] component = StronglyConnectedComponents.computeComponents(graph.computeLeftEdges());
    Set<Alternative> alternatives = new HashSet<>();
    for (Node node : graph.getNodes()) {
      if (node instanceof Node.Nonterminal rule && rule.getBody() instanceof Node.Choice choice) {
        for (int i = 0; i < choice.getChildren().size(); i++) {
          if (component[graph.indexOf(choice.getChildren().get(i))]
              == component[graph.indexOf(rule)]) {
            alternatives.add(new Alternative(rule.getName(), i));
          }
        }
      }
    }
    return alternatives;
  }

  /** Returns the node whose value is the tree of the start rule. */
  Node getRootNode() {
    Rule start = grammar.start();
    return getVisibleNode(start, start.alias().orElse(start.name()), start.mark());
  }

  private static Node markAvoided(String rule, Node body, Set<Alternative> avoided) {
    if (!(body instanceof Node.Choice)) {
      return body;
    }
    List<Node> alternatives = new ArrayList<>();
    for (Node alternative : body.getChildren()) {
      boolean isAvoided = avoided.contains(new Alternative(rule, alternatives.size()));
      alternatives.add(isAvoided ? new Node.Avoid(alternative) : alternative);
    }
    return new Node.Choice(List.copyOf(alternatives));
  }

  private Node translateExpr(Expr expr, List<Node> childNodes) {
    if (expr instanceof Expr.Reference reference) {
      Rule rule = grammar.rule(reference.rule());
      Mark mark = flags.resolveMark(reference);
      return mark == Mark.HIDDEN
          ? getRuleNode(rule)
          : getVisibleNode(rule, reference.alias().orElse(rule.alias().orElse(rule.name())), mark);
    }
    if (expr instanceof Expr.Chars chars) {
      return translateChars(chars);
    }
    if (expr instanceof Expr.Literal literal) {
      return translateLiteral(literal);
    }
    if (expr instanceof Expr.Insertion insertion) {
      return new Node.Succeed(insertion.text());
    }
    if (expr instanceof Expr.Repeat repeat) {
      return translateRepeat(repeat, childNodes);
    }
    return expr instanceof Expr.Choice
        ? translateChoice(expr, childNodes)
        : translateSequence(expr, expr.children(), childNodes);
  }

  /** Returns the {@link Node.Nonterminal} of {@code rule}, even if it is unreachable. */
  Node getRuleNode(Rule rule) {
    return Objects.requireNonNull(rules.get(rule.name()));
  }

  private Node getVisibleNode(Rule rule, String name, Mark mark) {
    List<Object> key = List.of(rule.name(), name, mark);
    Node node = visibleReferences.get(key);
    if (node == null) {
      Expr body = rule.body();
      TreeLabel label =
          new TreeLabel(
              rule.name(),
              name,
              mark,
              !flags.hasFlags(body, EDITS_TEXT),
              flags.hasFlags(body, HAS_ATTRIBUTES));
      node =
          new Node.Spanned(
              hasValue(body)
                  ? getRuleNode(rule)
                  : ContentSequenceBuilder.discardContent(getRuleNode(rule)),
              label);
      visibleReferences.put(key, node);
    }
    return node;
  }

  /** A character class with many ranges, such as {@code [L]}, is labelled with its source text. */
  private static Node translateChars(Expr.Chars chars) {
    Node node = new Node.Chars(chars.set());
    return chars.set().rangeCount() <= MAX_LISTED_RANGES
        ? node
        : new Node.Label(node, chars.place().map(Span::text).orElse("a character of a class"));
  }

  private static Node translateLiteral(Expr.Literal literal) {
    List<Node> charNodes = new ArrayList<>();
    for (CharSet set : literal.sets()) {
      charNodes.add(new Node.Chars(set));
    }
    return charNodes.size() == 1
        ? charNodes.get(0)
        : new Node.Label(
            new Node.Pick(List.copyOf(charNodes), 0),
            TextWords.describeText(literal.text()),
            literal.text());
  }

  private Node translateChoice(Expr choice, List<Node> childNodes) {
    List<Node> alternatives = new ArrayList<>();
    for (int i = 0; i < childNodes.size(); i++) {
      Node node =
          translateBranch(
              choice, choice.children().subList(i, i + 1), childNodes.subList(i, i + 1));
      alternatives.add(ContentSequenceBuilder.asAlternative(node));
    }
    return new Node.Choice(List.copyOf(alternatives));
  }

  private Node translateRepeat(Expr.Repeat repeat, List<Node> childNodes) {
    Node first = translateBranch(repeat, List.of(repeat.body()), childNodes.subList(0, 1));
    Node next = first;
    if (repeat.separator().isPresent()) {
      List<Expr> parts = List.of(repeat.separator().get(), repeat.body());
      next = translateBranch(repeat, parts, List.of(childNodes.get(1), childNodes.get(0)));
    }
    int ambiguousBelow = flags.allowsEmptyIteration(repeat, true) ? repeat.max() : 1;
    boolean mayStartEmpty = childNodes.size() == 2 && flags.hasFlags(repeat.body(), NULLABLE);
    if (mayStartEmpty && repeat.min() == 0 && repeat.max() > 1) {
      // An empty first item is not an empty iteration if a separator follows it.
      first = new Node.Repeat(first, next, 1, repeat.max(), createCollector(1, ambiguousBelow));
      return new Node.Repeat(
          first,
          first,
          0,
          1,
          createCollector(flags.allowsEmptyIteration(repeat, false) ? 0 : 1, 1));
    }
    int ambiguousFrom = flags.allowsEmptyIteration(repeat, false) ? 0 : 1;
    return new Node.Repeat(
        first, next, repeat.min(), repeat.max(), createCollector(ambiguousFrom, ambiguousBelow));
  }

  private static IterationCollector createCollector(int ambiguousFrom, int ambiguousBelow) {
    return ambiguousFrom < ambiguousBelow
        ? new IterationCollector(ambiguousFrom, ambiguousBelow)
        : IterationCollector.UNAMBIGUOUS;
  }

  /**
   * Returns the sequence for an alternative or an iteration of {@code parent}. If {@code parent}
   * has a value and {@code parts} have none, the value is null.
   */
  private Node translateBranch(Expr parent, List<Expr> parts, List<Node> nodes) {
    Node node = translateSequence(parent, parts, nodes);
    for (Expr part : parts) {
      if (hasValue(part) || needsTextWrapper(part, parent)) {
        return node;
      }
    }
    return hasValue(parent) ? ContentSequenceBuilder.discardContent(node) : node;
  }

  /**
   * Returns the sequence of {@code parts}. If {@code parent} hides or inserts text, each run of
   * parts with retained text is wrapped in a {@link TreeLabel#KEPT_TEXT} node.
   */
  private Node translateSequence(Expr parent, List<Expr> parts, List<Node> nodes) {
    ContentSequenceBuilder builder = new ContentSequenceBuilder();
    for (int i = 0; i < parts.size(); ) {
      if (needsTextWrapper(parts.get(i), parent)) {
        ContentSequenceBuilder retained = new ContentSequenceBuilder();
        for (; i < parts.size() && !flags.hasFlags(parts.get(i), EDITS_TEXT); i++) {
          retained.add(nodes.get(i), hasValue(parts.get(i)));
        }
        Node text =
            retained.hasContent()
                ? retained.build()
                : ContentSequenceBuilder.discardContent(retained.build());
        builder.add(new Node.Spanned(text, TreeLabel.KEPT_TEXT), true);
      } else {
        builder.add(nodes.get(i), hasValue(parts.get(i)));
        i++;
      }
    }
    return builder.build();
  }

  private boolean hasValue(Expr expr) {
    return flags.hasFlags(expr, HAS_CONTENT) || flags.hasFlags(expr, KEEPS_TEXT | EDITS_TEXT);
  }

  private boolean needsTextWrapper(Expr part, Expr parent) {
    return flags.hasFlags(parent, EDITS_TEXT)
        && flags.hasFlags(part, KEEPS_TEXT)
        && !flags.hasFlags(part, EDITS_TEXT);
  }
}
