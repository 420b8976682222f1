package dev.petrol.antlr.parser;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Ambiguity;
import dev.petrol.parsing.result.Ambiguity.Reading;
import dev.petrol.parsing.result.Branch;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Forest;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A view of a forest over tokens, with character offsets and the rules of the source grammar. */
public final class TextForest implements Forest<Tree> {
  /** The alternative index of a precedence rule's branch that spans a whole operator sequence. */
  private static final int OPERATOR_SEQUENCE = -1;

  private static final String OPERAND_SUFFIX = ".operand";

  private final Forest<Tree> forest;
  private final Input<?> tokens;

  /** For each precedence rule, the indexes of the alternatives that are operands. */
  private final Map<String, List<Integer>> operands;

  private TextForest(Forest<Tree> forest, Input<?> tokens, Map<String, List<Integer>> operands) {
    this.forest = forest;
    this.tokens = tokens;
    this.operands = operands;
  }

  /**
   * Returns the view of {@code forest}, which the parser of {@code grammar} built from {@code
   * tokens}.
   */
  public static Forest<Tree> of(Forest<Tree> forest, Input<?> tokens, AntlrDefinition grammar) {
    Map<String, List<Integer>> operands = new HashMap<>();
    for (AntlrRule rule : grammar.parserRules()) {
      if (PrecedenceRuleTranslator.isPrecedenceRule(rule)) {
        List<Element.Alternative> alternatives = rule.body().children();
        operands.put(
            rule.name(),
            IntStream.range(0, alternatives.size())
                .filter(i -> !PrecedenceRuleTranslator.isLeftRecursive(rule, alternatives.get(i)))
                .boxed()
                .toList());
      }
    }
    return new TextForest(forest, tokens, operands);
  }

  @Override
  public Count count() {
    return forest.count();
  }

  @Override
  public Stream<Tree> stream() {
    return forest.stream();
  }

  @Override
  public Optional<Ambiguity> ambiguity() {
    return forest.ambiguity().map(this::toSourceView);
  }

  @Override
  public Forest<Tree> filter(Predicate<? super Branch> test) {
    return new TextForest(
        forest.filter(branch -> test.test(toSourceView(branch))), tokens, operands);
  }

  @Override
  public Forest<Tree> prefer(Comparator<? super Branch> order) {
    Comparator<Branch> tokenOrder =
        Comparator.comparing((Branch branch) -> toSourceView(branch), order);
    return new TextForest(forest.prefer(tokenOrder), tokens, operands);
  }

  @Override
  public Optional<Tree> likeliest(ToDoubleFunction<? super Branch> weight) {
    return forest.likeliest(branch -> weight.applyAsDouble(toSourceView(branch)));
  }

  @Override
  public <R> Optional<R> fold(Folder<R> algebra) {
    return forest.fold(
        new Folder<R>() {
          @Override
          public R empty() {
            return algebra.empty();
          }

          @Override
          public R sequence(R left, R right) {
            return algebra.sequence(left, right);
          }

          @Override
          public R choice(R one, R other) {
            return algebra.choice(one, other);
          }

          @Override
          public R rule(Branch branch, R inside) {
            return algebra.rule(toSourceView(branch), inside);
          }
        });
  }

  private Ambiguity toSourceView(Ambiguity ambiguity) {
    Span span = tokens.span(ambiguity.start(), ambiguity.end());
    List<Reading> readings =
        ambiguity.readings().stream()
            .map(
                reading ->
                    new Reading(
                        getSourceAlternative(ambiguity.rule(), reading.alternative()),
                        reading.parts().stream().map(part -> clampToCaller(span, part)).toList()))
            .toList();
    int offset = Math.min(span.end(), tokens.span(ambiguity.offset(), ambiguity.offset()).start());
    return new Ambiguity(
        getSourceRuleName(ambiguity.rule()), span.start(), span.end(), offset, readings);
  }

  /**
   * Maps {@code part} into {@code caller}. An empty match is positioned at the next token, which
   * may be past the end of {@code caller}.
   */
  private Branch clampToCaller(Span caller, Branch part) {
    Branch mapped = toSourceView(part);
    return mapped.start() <= caller.end() || mapped.start() < mapped.end()
        ? mapped
        : new Branch(mapped.rule(), mapped.alternative(), caller.end(), caller.end());
  }

  private Branch toSourceView(Branch branch) {
    Span span = tokens.span(branch.start(), branch.end());
    int alternative = getSourceAlternative(branch.rule(), branch.alternative());
    return new Branch(getSourceRuleName(branch.rule()), alternative, span.start(), span.end());
  }

  private static String getSourceRuleName(String rule) {
    return rule.endsWith(OPERAND_SUFFIX)
        ? rule.substring(0, rule.length() - OPERAND_SUFFIX.length())
        : rule;
  }

  private int getSourceAlternative(String rule, int index) {
    List<Integer> operandIndexes = operands.get(getSourceRuleName(rule));
    if (operandIndexes == null) {
      return index;
    }
    return rule.endsWith(OPERAND_SUFFIX)
        ? operandIndexes.get(Math.min(index, operandIndexes.size() - 1))
        : OPERATOR_SEQUENCE;
  }
}
