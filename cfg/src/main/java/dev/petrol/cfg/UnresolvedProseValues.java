package dev.petrol.cfg;

import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.VertexLengths;
import dev.petrol.parsing.support.GrammarErrorLimit;
import dev.petrol.parsing.support.GrammarExceptions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The unresolved prose values that are reachable from a grammar's start rule. They match nothing,
 * so an accepted input is in the language regardless of their meaning. A rejection is definite only
 * if it also holds when they match any text.
 */
final class UnresolvedProseValues {
  private static final long BASE_STEP_LIMIT = 10_000_000;
  private static final long STEPS_PER_CHARACTER = 1_000;

  private final List<Expr.Reference> references;
  private final Parser<String, Tree> lenientParser;

  private UnresolvedProseValues(Grammar grammar, List<Expr.Reference> references) {
    this.references = references;
    Node anyText = ParserAccess.getNode(Parsers.oneOf(CharSet.ALL).many());
    this.lenientParser =
        ParserAccess.createParser(new CfgTranslator(grammar, proseIndex -> anyText).getRootNode());
  }

  /**
   * Returns the prose values of {@code grammar}, whose translation is {@code root}, or null if none
   * is reachable from the start rule.
   *
   * @throws GrammarException if no input can be accepted without them
   */
  static @Nullable UnresolvedProseValues of(Grammar grammar, Node root) {
    boolean hasProse = grammar.rules().stream().anyMatch(rule -> Prose.isProse(rule.name()));
    List<Expr.Reference> references = hasProse ? findReachableProse(grammar) : List.of();
    if (references.isEmpty()) {
      return null;
    }
    UnresolvedProseValues values = new UnresolvedProseValues(grammar, references);
    Skeleton skeleton = new Skeleton(root, List.of());
    if (!new VertexLengths(skeleton).isProductive(skeleton.getStart())) {
      throw values.createException("");
    }
    return values;
  }

  private static List<Expr.Reference> findReachableProse(Grammar grammar) {
    List<Expr.Reference> references = new ArrayList<>();
    Set<String> visited = new HashSet<>(Set.of(grammar.start().name()));
    for (Deque<String> pending = new ArrayDeque<>(visited); !pending.isEmpty(); ) {
      for (Expr expr : grammar.rule(pending.remove()).body().descendants()) {
        if (expr instanceof Expr.Reference reference && visited.add(reference.rule())) {
          pending.add(reference.rule());
          if (Prose.isProse(reference)) {
            references.add(reference);
          }
        }
      }
    }
    return references;
  }

  /** Throws unless {@code text} is rejected even when the prose values match any text. */
  void confirmRejection(String text, ParseError error) {
    Options limits =
        Options.DEFAULT.withSteps(BASE_STEP_LIMIT + STEPS_PER_CHARACTER * text.length());
    Result<?> result = Handlers.TABLED.recognize(lenientParser, Input.text(text), limits);
    if (result.errors().isEmpty()) {
      throw createException(
          ". Without it the input fails at " + error.place() + ": " + error.message());
    }
  }

  private GrammarException createException(String messageSuffix) {
    List<GrammarException> errors = new ArrayList<>();
    for (Expr.Reference reference :
        references.subList(0, Math.min(references.size(), GrammarErrorLimit.MAX_ERRORS))) {
      String problem =
          Prose.formatUnresolvedMessage(reference) + (errors.isEmpty() ? messageSuffix : "");
      errors.add(
          reference
              .place()
              .map(span -> new GrammarException(problem, span))
              .orElseGet(() -> new GrammarException(problem)));
    }
    return GrammarExceptions.combineErrors(errors);
  }
}
