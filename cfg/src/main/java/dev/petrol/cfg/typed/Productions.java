package dev.petrol.cfg.typed;

import static dev.petrol.parsing.ir.Nodes.uncheckedCast;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.effects.Free;
import dev.petrol.effects.Unit;
import dev.petrol.effects.standard.Nondet;
import dev.petrol.effects.standard.Request;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.effects.standard.Symbol;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.result.GrammarException;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A context-free grammar as a list of productions with typed actions. It has three interpretations:
 * a program over the recursion, input and choice effects, a parser for any handler, and a {@link
 * Grammar} without actions. A nonterminal without productions matches nothing.
 */
public final class Productions {
  private final Map<Nonterminal<?>, java.util.List<Production<?>>> productionsByLhs =
      new LinkedHashMap<>();

  private Productions(Iterable<? extends Production<?>> productions) {
    for (Production<?> production : productions) {
      productionsByLhs
          .computeIfAbsent(production.left, unused -> new ArrayList<>())
          .add(production);
    }
    for (Production<?> production : productions) {
      for (Object item : production.right) {
        if (item instanceof Nonterminal<?> referenced) {
          productionsByLhs.putIfAbsent(referenced, java.util.List.of());
        }
      }
    }
  }

  /** Returns a grammar of productions, of which earlier ones are preferred. */
  public static Productions of(Production<?>... productions) {
    return of(List.of(productions));
  }

  /** Returns a grammar of productions, of which earlier ones are preferred. */
  public static Productions of(Iterable<? extends Production<?>> productions) {
    return new Productions(List.ofAll(productions));
  }

  /**
   * Returns the paper's {@code fromProds}: a choice among the productions of a nonterminal, each of
   * which reads its characters as code points and calls its nonterminals.
   */
  public <A> Free<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, A> fromProds(
      Nonterminal<A> nonterminal) {
    return filterLhs(nonterminal)
        .foldRight(
            Nondet.fail(Parsing.nondet()),
            (production, others) -> Nondet.choice(Parsing.nondet(), fromProd(production), others));
  }

  /** Returns {@link #fromProds} as the function that the handlers of recursion take. */
  public Function<
          Request<Nonterminal<?>, ?>,
          Free<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, @Nullable Object>>
      definition() {
    return new Request.Definition<
        Nonterminal<?>, Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>>() {
      @Override
      public <A> Free<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, A> body(
          Request<Nonterminal<?>, A> request) {
        return fromProds((Nonterminal<A>) request);
      }
    }.asFunction();
  }

  private static <A>
      Free<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, A> fromProd(
          Production<A> production) {
    Free<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, List<Object>> values =
        Free.pure(List.empty());
    for (Object item : production.right) {
      if (item instanceof Nonterminal<?> callee) {
        values = values.zip(Request.call(Parsing.rec(), callee), List::prepend);
      } else {
        for (int expected : item.toString().codePoints().toArray()) {
          values = values.zip(exact(expected), (accumulated, unit) -> accumulated);
        }
      }
    }
    return values.map(reversed -> production.apply(reversed.reverse()));
  }

  private static Free<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, Unit> exact(
      int expected) {
    return Symbol.<Parsing<Request<Nonterminal<?>, ?>, @Nullable Object, Integer>, Integer>next(
            Parsing.symbol(), Parsing.nondet())
        .flatMap(actual -> Nondet.guard(Parsing.nondet(), actual == expected));
  }

  /** Returns the parser for {@code start}. With the default handler it supports left recursion. */
  public <A> Parser<String, A> parser(Nonterminal<A> start) {
    Map<Nonterminal<?>, dev.petrol.parsing.Rule<String, Object>> rules = new HashMap<>();
    listNonterminals(start).forEach(left -> rules.put(left, Parsers.rule(left.name())));
    rules.forEach(
        (left, rule) ->
            rule.define(
                Parsers.choice(
                    filterLhs(left).map(alternative -> parser(alternative, rules)).asJava())));
    return uncheckedCast(rules.get(start));
  }

  private static Parser<String, Object> parser(
      Production<?> production, Map<Nonterminal<?>, ? extends Parser<String, Object>> rules) {
    List<Parser<String, ?>> parts =
        production.right.map(
            item ->
                item instanceof String text
                    ? Parsers.string(text)
                    : Objects.requireNonNull(rules.get(item)));
    return Parsers.<String, Object>sequence(parts.asJava())
        .map(
            values ->
                production.apply(
                    production
                        .right
                        .zip(values)
                        .filter(part -> part._1() instanceof Nonterminal)
                        .map(part -> part._2())));
  }

  /**
   * Returns the grammar without its actions, to print or to analyse.
   *
   * @throws GrammarException if two nonterminals have the same name
   */
  public Grammar grammar(Nonterminal<?> start) {
    return Grammar.of(Notation.IXML, listNonterminals(start).map(this::toRule).asJava());
  }

  private Rule toRule(Nonterminal<?> left) {
    List<Expr> alternatives =
        filterLhs(left)
            .map(alternative -> Expr.sequence(alternative.right.map(Productions::toExpr).asJava()));
    return Rule.of(left.name(), Expr.choice(alternatives.asJava()));
  }

  private static Expr toExpr(Object item) {
    return item instanceof String text ? Expr.literal(text) : Expr.reference(item.toString());
  }

  private List<Nonterminal<?>> listNonterminals(Nonterminal<?> start) {
    return List.ofAll(productionsByLhs.keySet()).remove(start).prepend(start);
  }

  /**
   * The paper's {@code filterLHS}. The cast is safe because productions are keyed by their
   * left-hand side.
   */
  private <A> List<Production<A>> filterLhs(Nonterminal<A> left) {
    return uncheckedCast(List.ofAll(productionsByLhs.getOrDefault(left, java.util.List.of())));
  }
}
