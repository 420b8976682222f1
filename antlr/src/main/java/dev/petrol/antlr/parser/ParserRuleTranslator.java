package dev.petrol.antlr.parser;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.access.TreeAccess;
import dev.petrol.cfg.support.NodeKind;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.ir.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Translates parser rules to nodes over tokens, whose value is a {@link Tree}. ANTLR selects the
 * first alternative that leads to a parse, so its tree is the engine's preferred tree.
 *
 * <p>Each rule becomes a rule of the same name. A construct that needs its own recursion, such as a
 * non-greedy loop, adds a helper rule named {@code rule.suffix}.
 */
public final class ParserRuleTranslator {
  private static final TranslatedElement END =
      new TranslatedElement(new Node.Label(Node.END, "end of input"), false)
          .mapWithSpan(TreeAccess.createNodeAction(NodeKind.END));

  private static final Collector<Object, Object, Object> TO_ARRAY =
      Nodes.uncheckedCast(
          Collector.<Object, List<Object>, @Nullable Object>of(
              ArrayList::new,
              List::add,
              (left, right) -> {
                left.addAll(right);
                return left;
              },
              all -> all.isEmpty() ? null : all.size() == 1 ? all.get(0) : all.toArray()));

  /** See {@link PrecedenceRuleTranslator}. */
  final IntRegister minOpenLevel = new IntRegister("precedence level");

  /** The value is 1 after an {@code EOF}. */
  private final IntRegister matchedEnd = new IntRegister("matched EOF");

  private final TranslationVariant variant;
  private final TokenNodeFactory terminals;
  private final ParserCode code;
  private final Map<String, Node> rules = new HashMap<>();
  private final Map<String, Node> bodies = new HashMap<>();
  private String currentRule = "";
  private int loopCount;

  /** Translates the parser rules of {@code linked}. */
  public ParserRuleTranslator(LinkedGrammar linked, ParserCode code, TranslationVariant variant) {
    this.variant = variant;
    AntlrDefinition grammar = linked.definition();
    this.terminals =
        new TokenNodeFactory(grammar.vocabulary(), linked.tokenizer()::createExampleToken);
    this.code = code;
    for (AntlrRule rule : grammar.parserRules()) {
      currentRule = rule.name();
      loopCount = 0;
      TranslatedElement body =
          PrecedenceRuleTranslator.isPrecedenceRule(rule)
              ? new PrecedenceRuleTranslator(this, rule).translateBody(variant.isNested())
              : addRuleActions(rule, translateAlternatives(rule.body().children()));
      bodies.put(currentRule, body.node());
    }
  }

  /** Returns the node of {@code rule}, wrapped in the handlers of its effects. */
  public Node createRootNode(String rule) {
    TranslatedElement root = translateCall(rule);
    if (variant.requiresEnd()) {
      root =
          TranslatedElement.sequence(
              List.of(root, matchedEnd.createGuard(value -> value == 1, "EOF")));
    }
    return code.wrapInHandler(minOpenLevel.wrapInHandler(matchedEnd.wrapInHandler(root.node())));
  }

  /** Returns the node of the rule {@code name}, without a handler. */
  public Node getRuleNode(String name) {
    return translateCall(name).node();
  }

  /** Returns {@code body} between the {@code @init} and {@code @after} actions of {@code rule}. */
  TranslatedElement addRuleActions(AntlrRule rule, TranslatedElement body) {
    return TranslatedElement.sequence(
        List.of(
            translateSequence(rule.initActions()), body, translateSequence(rule.afterActions())));
  }

  /** Returns the action that builds the tree node of {@code alternative} in the current rule. */
  Node.SpanFunction createNodeBuilder(Element.Alternative alternative) {
    return TreeAccess.createNodeAction(
        new NodeKind(NodeKind.Role.RULE, currentRule, alternative.label()));
  }

  static Node.SpanFunction createLabeller(String label) {
    return TreeAccess.createNodeAction(new NodeKind(NodeKind.Role.ELEMENT, label, null));
  }

  TranslatedElement translateSequence(List<? extends Element> elements) {
    return TranslatedElement.sequence(
        elements.stream().map(element -> element.fold(this::translateElement)).toList());
  }

  TranslatedElement translateCall(String name) {
    Map<String, Node> all = bodies;
    Node rule =
        rules.computeIfAbsent(
            name,
            key -> new Node.Nonterminal(name, false, () -> Objects.requireNonNull(all.get(name))));
    return new TranslatedElement(rule, true);
  }

  /**
   * Adds a helper rule of the current rule, named with {@code suffix}, and returns a call to it.
   */
  TranslatedElement addHelperRule(
      String suffix, Function<TranslatedElement, TranslatedElement> body) {
    String name = currentRule + "." + suffix;
    bodies.put(name, body.apply(translateCall(name)).toContentNode());
    return translateCall(name);
  }

  /** Returns a greedy loop, whose content is null, one iteration's, or an array of several. */
  static TranslatedElement createLoop(TranslatedElement body, int min) {
    Node node = new Node.Repeat(body.node(), body.node(), min, Node.Repeat.UNBOUNDED, TO_ARRAY);
    return new TranslatedElement(node, body.hasContent());
  }

  /**
   * Translates {@code alternatives} with their tree nodes. Unlabelled alternatives share one
   * node-building action, which saves many states.
   */
  private TranslatedElement translateAlternatives(List<Element.Alternative> alternatives) {
    if (alternatives.stream().allMatch(alternative -> alternative.label() == null)) {
      List<TranslatedElement> parts =
          alternatives.stream()
              .map(alternative -> translateSequence(alternative.children()))
              .toList();
      return TranslatedElement.choice(removeDuplicateTokens(parts))
          .mapWithSpan(createNodeBuilder(alternatives.get(0)));
    }
    return TranslatedElement.choice(
        alternatives.stream()
            .map(
                alternative ->
                    translateSequence(alternative.children())
                        .mapWithSpan(createNodeBuilder(alternative)))
            .toList());
  }

  private TranslatedElement translateElement(Element element, List<TranslatedElement> children) {
    if (element instanceof Element.Block) {
      return TranslatedElement.choice(removeDuplicateTokens(children));
    } else if (element instanceof Element.Alternative) {
      return TranslatedElement.sequence(children);
    } else if (element instanceof Element.Repeat repeat) {
      return translateRepeat(repeat, children.get(0));
    } else if (element instanceof Element.Labelled labelled) {
      return children.get(0).mapWithSpan(createLabeller(labelled.label()));
    } else if (element instanceof Element.Reference reference && !reference.isToken()) {
      return translateCall(reference.name());
    } else if (element instanceof Element.End) {
      return variant.requiresEnd()
          ? TranslatedElement.sequence(List.of(END, matchedEnd.createUpdate(value -> 1)))
          : END;
    } else if (element instanceof Element.Code embedded) {
      Node performed = code.createOperationNode(embedded);
      return performed == null ? TranslatedElement.EMPTY : new TranslatedElement(performed, false);
    }
    return new TranslatedElement(terminals.translateTerminal(element), false);
  }

  /**
   * Removes duplicate tokens from {@code alternatives}, so that they do not produce a second tree.
   */
  private static List<TranslatedElement> removeDuplicateTokens(
      List<TranslatedElement> alternatives) {
    Set<Node> seen = new HashSet<>();
    return alternatives.stream()
        .filter(part -> !(part.node() instanceof Node.Terminal) || seen.add(part.node()))
        .toList();
  }

  private TranslatedElement translateRepeat(Element.Repeat repeat, TranslatedElement body) {
    if (!repeat.isUnbounded()) {
      return TranslatedElement.choice(
          repeat.isGreedy()
              ? List.of(body, TranslatedElement.EMPTY)
              : List.of(TranslatedElement.EMPTY, body));
    } else if (repeat.isGreedy()) {
      return createLoop(body, repeat.isOptional() ? 0 : 1);
    }
    TranslatedElement consuming =
        new TranslatedElement(new Node.NonEmpty(body.node()), body.hasContent());
    TranslatedElement loop =
        addHelperRule(
            "loop" + ++loopCount,
            self -> {
              TranslatedElement rest = new TranslatedElement(self.node(), body.hasContent());
              return TranslatedElement.choice(
                  List.of(
                      TranslatedElement.EMPTY,
                      TranslatedElement.sequence(List.of(consuming, rest))));
            });
    TranslatedElement rest = new TranslatedElement(loop.node(), body.hasContent());
    return repeat.isOptional() ? rest : TranslatedElement.sequence(List.of(body, rest));
  }
}
