package dev.petrol.antlr.parser;

import dev.petrol.antlr.parser.Operator.Fixity;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Translates a directly left-recursive rule, in which an earlier alternative has higher precedence.
 *
 * <p>ANTLR in effect generates a rule for each precedence level, and the innermost one consumes
 * every operator that it can. That <i>nested</i> grammar is ambiguous. The <i>flat</i> grammar
 * {@code operand (operator operand)*} has the same language and adds no ambiguity, so it is parsed
 * instead, and {@link PrecedenceReducer} builds ANTLR's tree from the sequence.
 *
 * <p>The nested translation is still required for the case that {@link SuffixOperators} describes,
 * and where embedded code runs around a right operand: trailing code and the rule's init and after
 * actions. In the latter case a register removes the added ambiguity. It holds the minimum level of
 * the right operands that end at the current offset, and a loop takes only an operator of lower
 * precedence, which none of them could have taken.
 */
final class PrecedenceRuleTranslator {
  /**
   * An alternative, split at its leading and trailing recursive references.
   *
   * @param middle the elements between the operands
   * @param trailingCode the embedded code after the right operand
   */
  private record SplitAlternative(
      Operator operator, TranslatedElement middle, TranslatedElement trailingCode) {}

  private final ParserRuleTranslator translator;
  private final AntlrRule rule;
  private final SuffixOperators suffixes = new SuffixOperators();
  private final List<SplitAlternative> operands = new ArrayList<>();
  private final List<SplitAlternative> operators = new ArrayList<>();
  private boolean tracksLevel;

  PrecedenceRuleTranslator(ParserRuleTranslator translator, AntlrRule rule) {
    this.translator = translator;
    this.rule = rule;
    List<Element.Alternative> alternatives = rule.body().children();
    for (int i = 0; i < alternatives.size(); i++) {
      SplitAlternative split = splitAlternative(alternatives.get(i), alternatives.size() - i);
      (split.operator().fixity().hasLeft ? operators : operands).add(split);
      if (split.operator().fixity() == Fixity.SUFFIX) {
        suffixes.add(split.operator().precedence(), split.middle().node());
      }
    }
    // ANTLR tries binary operators before suffixes.
    operators.sort(Comparator.comparing(split -> split.operator().fixity()));
  }

  static boolean isPrecedenceRule(AntlrRule rule) {
    return rule.body().children().stream()
        .anyMatch(alternative -> isLeftRecursive(rule, alternative));
  }

  /** Returns the translated body of the rule, whose content is its tree node. */
  TranslatedElement translateBody(boolean isNested) {
    if (operands.isEmpty()) {
      throw new GrammarException(
          "every alternative of \"" + rule.name() + "\" starts with it, so it matches nothing",
          rule.span());
    }
    List<SplitAlternative> all = new ArrayList<>(operands);
    all.addAll(operators);
    boolean hasCodeAroundOperand =
        !translator.addRuleActions(rule, TranslatedElement.EMPTY).equals(TranslatedElement.EMPTY)
            || all.stream()
                .anyMatch(split -> !split.trailingCode().equals(TranslatedElement.EMPTY));
    if (!isNested && !hasCodeAroundOperand) {
      return translateFlat();
    }
    tracksLevel = hasCodeAroundOperand;
    Set<Integer> levels = new HashSet<>();
    for (SplitAlternative split : all) {
      int level = split.operator().rightPrecedence();
      if (split.operator().fixity().hasRight && levels.add(level)) {
        translator.addHelperRule("level" + level, self -> translateNested(level));
      }
    }
    return translateNested(0);
  }

  private TranslatedElement translateFlat() {
    TranslatedElement operand =
        translator.addHelperRule("operand", self -> translateFlat(operands, self));
    return buildOperatorLoop(operand, translateFlat(operators, operand));
  }

  private static TranslatedElement translateFlat(
      List<SplitAlternative> splits, TranslatedElement operand) {
    List<TranslatedElement> choices = new ArrayList<>();
    for (SplitAlternative split : splits) {
      TranslatedElement occurrence = split.middle().mapWithSpan(split.operator());
      choices.add(
          split.operator().fixity().hasRight
              ? TranslatedElement.sequence(List.of(occurrence, operand))
              : occurrence);
    }
    return TranslatedElement.choice(choices);
  }

  private TranslatedElement translateNested(int level) {
    List<SplitAlternative> allowed =
        operators.stream().filter(split -> split.operator().precedence() >= level).toList();
    return translator.addRuleActions(
        rule, buildOperatorLoop(translateNested(operands), translateNested(allowed)));
  }

  /**
   * Translates {@code splits} so that each operator parses its own right operand, and so acts as a
   * primary or a suffix.
   */
  private TranslatedElement translateNested(List<SplitAlternative> splits) {
    List<TranslatedElement> choices = new ArrayList<>();
    for (SplitAlternative split : splits) {
      Operator operator = split.operator();
      TranslatedElement right = TranslatedElement.EMPTY;
      if (operator.fixity().hasRight) {
        right = translator.translateCall(rule.name() + ".level" + operator.rightPrecedence());
        right = operator.rightLabel() == null ? right : right.mapWithSpan(operator.rightLabel());
      }
      TranslatedElement sequence =
          TranslatedElement.sequence(List.of(split.middle(), right, split.trailingCode()));
      TranslatedElement occurrence = sequence.mapWithSpan(operator.withEmbeddedRightOperand());
      choices.add(tracksLevel ? addLevelTracking(operator, occurrence) : occurrence);
    }
    return TranslatedElement.choice(choices);
  }

  private TranslatedElement addLevelTracking(Operator operator, TranslatedElement occurrence) {
    IntRegister register = translator.minOpenLevel;
    TranslatedElement guard =
        operator.fixity().hasLeft
            ? register.createGuard(level -> operator.precedence() < level, "an operator")
            : TranslatedElement.EMPTY;
    TranslatedElement update =
        register.createUpdate(
            level ->
                operator.fixity().hasRight
                    ? Math.min(level, operator.rightPrecedence())
                    : Integer.MAX_VALUE);
    return TranslatedElement.sequence(List.of(guard, occurrence, update));
  }

  private TranslatedElement buildOperatorLoop(
      TranslatedElement operand, TranslatedElement operation) {
    TranslatedElement occurrences =
        TranslatedElement.sequence(List.of(operand, ParserRuleTranslator.createLoop(operation, 0)));
    SuffixOperators ruleSuffixes = suffixes;
    return occurrences.mapWithSpan(
        (matches, input, start, end) -> PrecedenceReducer.reduce(matches, ruleSuffixes, input));
  }

  private SplitAlternative splitAlternative(Element.Alternative alternative, int precedence) {
    List<Element> elements = alternative.children();
    int last = elements.size() - 1;
    while (last > 0 && elements.get(last) instanceof Element.Code) {
      last--;
    }
    boolean hasLeft = isLeftRecursive(rule, alternative);
    boolean hasRight = last > 0 && isSelfReference(rule, elements.get(last));
    Fixity fixity =
        hasLeft
            ? (hasRight ? Fixity.INFIX : Fixity.SUFFIX)
            : (hasRight ? Fixity.PREFIX : Fixity.PRIMARY);
    Operator operator =
        new Operator(
            fixity,
            precedence,
            hasLeft && !alternative.isRightAssociative() ? precedence + 1 : precedence,
            translator.createNodeBuilder(alternative),
            hasLeft ? createOperandLabeller(elements.get(0)) : null,
            hasRight ? createOperandLabeller(elements.get(last)) : null);
    int end = hasRight ? last : elements.size();
    return new SplitAlternative(
        operator,
        translator.translateSequence(elements.subList(hasLeft ? 1 : 0, end)),
        hasRight
            ? translator.translateSequence(elements.subList(end + 1, elements.size()))
            : TranslatedElement.EMPTY);
  }

  private static Node.@Nullable SpanFunction createOperandLabeller(Element element) {
    return element instanceof Element.Labelled reference
        ? ParserRuleTranslator.createLabeller(reference.label())
        : null;
  }

  static boolean isLeftRecursive(AntlrRule rule, Element.Alternative alternative) {
    return alternative.children().size() > 1
        && isSelfReference(rule, alternative.children().get(0));
  }

  private static boolean isSelfReference(AntlrRule rule, Element element) {
    Element unlabelled = element instanceof Element.Labelled labelled ? labelled.body() : element;
    return unlabelled instanceof Element.Reference reference
        && reference.name().equals(rule.name());
  }
}
