package dev.petrol.examples;

import static dev.petrol.parsing.Guarded.box;
import static dev.petrol.parsing.Guarded.fix;
import static dev.petrol.parsing.Guarded.oneOf;
import static dev.petrol.parsing.Guarded.string;

import dev.petrol.parsing.Box;
import dev.petrol.parsing.Guarded;
import dev.petrol.parsing.input.CharSet;
import java.math.BigInteger;
import java.util.function.BiFunction;

/** Allais's expression language: three mutually recursive parsers that cannot fail to terminate. */
public final class GuardedArithmetic {
  /** A left-associated chain of terms. */
  public sealed interface Expr {}

  /** A left-associated chain of factors. */
  public sealed interface Term extends Expr {}

  /** A number, or an expression in brackets. */
  public sealed interface Factor extends Term {}

  /** A sum. */
  public record Add(Expr left, Term right) implements Expr {}

  /** A difference. */
  public record Sub(Expr left, Term right) implements Expr {}

  /** A product. */
  public record Mul(Term left, Factor right) implements Term {}

  /** A quotient. */
  public record Div(Term left, Factor right) implements Term {}

  /** An expression in brackets. */
  public record Group(Expr inside) implements Factor {}

  /** A natural number. */
  public record Lit(BigInteger value) implements Factor {}

  /** A parser for each syntactic category. */
  public record Language(
      Guarded<String, Expr> expr, Guarded<String, Term> term, Guarded<String, Factor> factor) {}

  /** The three parsers, as one fixed point. */
  public static final Language LANGUAGE = fix("expr", GuardedArithmetic::defineLanguage);

  private GuardedArithmetic() {}

  private static Language defineLanguage(Box<Language> language) {
    Guarded<String, BiFunction<Expr, Term, Expr>> add = string("+").as(Add::new);
    Guarded<String, BiFunction<Expr, Term, Expr>> sub = string("-").as(Sub::new);
    Guarded<String, BiFunction<Term, Factor, Term>> mul = string("*").as(Mul::new);
    Guarded<String, BiFunction<Term, Factor, Term>> div = string("/").as(Div::new);
    var number = oneOf(CharSet.range('0', '9')).longestRun().map(BigInteger::new);
    var group = string("(").then(language.map(Language::expr)).followedBy(box(string(")")));

    var factor = group.<Factor>map(Group::new).or(number.map(Lit::new));
    var term = factor.<Term>map(seed -> seed).hchainl(box(mul.or(div)), box(factor));
    var expr = term.<Expr>map(seed -> seed).hchainl(box(add.or(sub)), box(term));
    return new Language(expr, term, factor);
  }
}
