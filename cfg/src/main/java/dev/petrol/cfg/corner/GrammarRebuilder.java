package dev.petrol.cfg.corner;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.corner.GrammarTransform.SourceExpr;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.corner.FreshNames;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.skeleton.EmptyMatches;
import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import dev.petrol.parsing.skeleton.VertexLengths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Converts transformed nodes back to a grammar. The transform restricts some subexpressions to
 * their non-empty matches. No notation has that operator, so it is expanded, with a helper rule for
 * each nullable rule under it.
 */
final class GrammarRebuilder {
  private enum Restriction {
    ALL(""),
    CONSUMING("-nonempty"),
    EMPTY("-empty");

    final String suffix;

    Restriction(String suffix) {
      this.suffix = suffix;
    }
  }

  /** A vertex restricted to its non-empty or its empty matches, or unrestricted. */
  private record RestrictedVertex(Vertex vertex, Restriction restriction) {}

  private final Grammar original;
  private final Skeleton skeleton;
  private final VertexLengths lengths;
  private final EmptyMatches emptyMatches;
  private final FreshNames freshNames = new FreshNames();
  private final Map<RestrictedVertex, String> names = new HashMap<>();
  private final Deque<RestrictedVertex> pendingHelpers = new ArrayDeque<>();
  private final MemoizedRecursion<RestrictedVertex, SizedExpr> expressions =
      new MemoizedRecursion<>(this::getDependencies, this::buildExpr);
  private long totalSize;

  GrammarRebuilder(Grammar original, Skeleton skeleton) {
    this.original = original;
    this.skeleton = skeleton;
    lengths = new VertexLengths(skeleton);
    emptyMatches = new EmptyMatches(lengths);
    freshNames.reserveNames(skeleton.getRules().keySet());
    freshNames.reserveNames(original.rules().stream().map(Rule::name).toList());
  }

  /**
   * Returns the rules in their original order, each followed by the helper rules that it references
   * first.
   */
  Grammar buildGrammar() {
    List<Rule> rules = new ArrayList<>();
    Mark helperMark = original.notation() == Notation.IXML ? Mark.HIDDEN : Mark.ELEMENT;
    for (Rule rule : original.rules()) {
      Vertex vertex = skeleton.getRules().get(rule.name());
      if (vertex != null && !Prose.isProse(rule.name())) {
        rules.add(
            rule.withBody(
                buildRuleBody(new RestrictedVertex(vertex, Restriction.ALL), rule.name())));
      }
      while (!pendingHelpers.isEmpty()) {
        RestrictedVertex helper = pendingHelpers.remove();
        String name = Objects.requireNonNull(names.get(helper));
        rules.add(Rule.of(name, buildRuleBody(helper, name)).withMark(helperMark));
      }
    }
    Grammar grammar = Grammar.of(original.notation(), rules).withStart(original.start().name());
    return original.version().map(grammar::withVersion).orElse(grammar);
  }

  private Expr buildRuleBody(RestrictedVertex rule, String name) {
    SizedExpr body = expressions.get(restrictVertex(rule.vertex().getPart(0), rule.restriction()));
    totalSize += body.size();
    SizedExpr.checkSizeLimit(totalSize);
    if (!body.isFailure()) {
      return body.expr();
    }
    // ABNF has no syntax for the empty language, so emit an unproductive rule.
    return original.notation() == Notation.ABNF
        ? Expr.sequence(Expr.literal("\0"), Expr.reference(name))
        : Expr.chars(CharSet.NONE);
  }

  /** Applies {@code restriction} to {@code vertex}, unless it would exclude no match. */
  private RestrictedVertex restrictVertex(Vertex vertex, Restriction restriction) {
    boolean isUnrestricted =
        restriction == Restriction.CONSUMING
            ? !lengths.isNullable(vertex)
            : !lengths.canConsume(vertex) && emptyMatches.isAmbiguous(vertex);
    return new RestrictedVertex(vertex, isUnrestricted ? Restriction.ALL : restriction);
  }

  /**
   * Returns whether {@code restricted} has no match or exactly one empty match, and so has no
   * dependencies.
   */
  private boolean isTrivial(RestrictedVertex restricted) {
    Vertex vertex = restricted.vertex();
    return switch (restricted.restriction()) {
      case ALL ->
          isHelper(vertex) && !lengths.canConsume(vertex) && !emptyMatches.isAmbiguous(vertex);
      case CONSUMING -> !lengths.canConsume(vertex);
      case EMPTY -> !emptyMatches.isAmbiguous(vertex);
    };
  }

  private boolean isHelper(Vertex vertex) {
    return vertex.isRule() && !original.defines(vertex.getRuleName());
  }

  private static boolean isCountedRepeat(RestrictedVertex restricted) {
    return restricted.vertex().getNode() instanceof Node.Repeat repeat
        && repeat.getMax() > 0
        && restricted.restriction() != Restriction.CONSUMING;
  }

  private List<RestrictedVertex> getDependencies(RestrictedVertex restricted) {
    Vertex vertex = restricted.vertex();
    Restriction restriction = restricted.restriction();
    if (isTrivial(restricted) || vertex.isRule() || findSourceExpr(restricted) != null) {
      return List.of();
    }
    if (isCountedRepeat(restricted)) {
      return List.of(
          restrictVertex(skeleton.getVertex(vertex.getNode().getChildren().get(0)), restriction));
    }
    if (vertex.getKind() == VertexKind.NONEMPTY) {
      return List.of(restrictVertex(vertex.getPart(0), Restriction.CONSUMING));
    }
    if (vertex.isPair() && restriction == Restriction.CONSUMING) {
      return List.of(
          restrictVertex(vertex.getPart(0), Restriction.CONSUMING),
          restrictVertex(vertex.getPart(1), Restriction.ALL),
          restrictVertex(vertex.getPart(0), Restriction.EMPTY),
          restrictVertex(vertex.getPart(1), Restriction.CONSUMING));
    }
    return (restriction == Restriction.EMPTY ? lengths.getEmptyParts(vertex) : vertex.getParts())
        .stream().map(part -> restrictVertex(part, restriction)).toList();
  }

  private SizedExpr buildExpr(RestrictedVertex restricted, List<SizedExpr> parts) {
    Vertex vertex = restricted.vertex();
    if (isTrivial(restricted)) {
      boolean empty =
          restricted.restriction() != Restriction.CONSUMING && lengths.isNullable(vertex);
      return empty ? SizedExpr.EMPTY : SizedExpr.FAIL;
    }
    Expr sourceExpr = findSourceExpr(restricted);
    if (sourceExpr != null) {
      return new SizedExpr(sourceExpr, sourceExpr.descendants().size());
    }
    if (vertex.isRule()) {
      return lengths.isProductive(vertex)
          ? new SizedExpr(Expr.reference(getRuleName(restricted)), 1)
          : SizedExpr.FAIL;
    }
    if (isCountedRepeat(restricted) && vertex.getNode() instanceof Node.Repeat repeat) {
      int max = restricted.restriction() == Restriction.EMPTY ? repeat.getMin() : repeat.getMax();
      return parts.get(0).repeat(repeat.getMin(), max);
    }
    if (vertex.isPair() && restricted.restriction() == Restriction.CONSUMING) {
      return SizedExpr.choice(
          List.of(
              SizedExpr.sequence(parts.subList(0, 2)), SizedExpr.sequence(parts.subList(2, 4))));
    }
    return vertex.getKind() == VertexKind.ANY ? SizedExpr.choice(parts) : SizedExpr.sequence(parts);
  }

  private static @Nullable Expr findSourceExpr(RestrictedVertex restricted) {
    return restricted.restriction() == Restriction.ALL
            && restricted.vertex().getNode() instanceof Node.Mapped mapped
            && mapped.getFunction() instanceof SourceExpr sourceExpr
        ? sourceExpr.expr()
        : null;
  }

  private String getRuleName(RestrictedVertex rule) {
    String baseName = rule.vertex().getRuleName();
    if (rule.restriction() == Restriction.ALL && !isHelper(rule.vertex())) {
      return baseName;
    }
    return names.computeIfAbsent(
        rule,
        helper -> {
          pendingHelpers.add(helper);
          return helper.restriction() == Restriction.ALL
              ? baseName
              : freshNames.generateName(baseName + helper.restriction().suffix);
        });
  }
}
