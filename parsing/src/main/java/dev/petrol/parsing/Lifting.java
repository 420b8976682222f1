package dev.petrol.parsing;

import dev.petrol.effects.Free;
import dev.petrol.effects.standard.Rows.Parsing;
import dev.petrol.parsing.reference.descent.ProgramLifter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Converts a program over {@code Rec}, {@code Symbol} and {@code Nondet} to a parser, so that every
 * handler can run it. A choice of the program becomes a choice of the parser, and a call becomes a
 * rule.
 *
 * <p>The parser is a chain of binds, so it is opaque to analyses. A program that {@linkplain
 * dev.petrol.effects.standard.Symbol#seek seeks} to another offset is rejected at run time, since a
 * single-pass handler cannot support that; embed {@link Parsers#lookahead} instead.
 *
 * <p>A callee runs as a separate rule. So a call inside an {@linkplain
 * dev.petrol.effects.Member#intercept interception} of one of the three effects is also rejected at
 * run time, and {@link Free#attempt} does not catch the callee's exceptions. {@link
 * dev.petrol.effects.standard.Rec#inline} unfolds a call in its scope.
 *
 * <p>Its errors expect only "another symbol", and a {@link Feed} cannot list the symbols that it
 * peeks for. Embed parsers in the program for more precise errors.
 */
public final class Lifting {
  private Lifting() {}

  /** Lifts a program over text whose calls are those of {@linkplain Embedding embedded} parsers. */
  public static <A extends @Nullable Object> Parser<String, A> text(
      Free<Parsing<RuleCall, @Nullable Object, Integer>, A> program) {
    return new Parser<>(
        ProgramLifter.<RuleCall>liftProgram(argument -> argument.call.getNode(), program));
  }

  /**
   * Lifts {@code program} over text, with {@code body} as its recursive function. Each distinct
   * argument, by {@code equals}, becomes a rule that is named after it; it may be left-recursive.
   */
  public static <Q, O extends @Nullable Object, A extends @Nullable Object> Parser<String, A> text(
      Function<Q, Free<Parsing<Q, O, Integer>, O>> body, Free<Parsing<Q, O, Integer>, A> program) {
    return new Parser<>(ProgramLifter.liftRecursive(body, program));
  }

  /** Like {@link #text(Free)}, over tokens. */
  public static <T, A extends @Nullable Object> Parser<List<T>, A> tokens(
      Free<Parsing<RuleCall, @Nullable Object, T>, A> program) {
    return new Parser<>(
        ProgramLifter.<RuleCall>liftProgram(argument -> argument.call.getNode(), program));
  }

  /** Like {@link #text(Function, Free)}, over tokens. */
  public static <Q, O extends @Nullable Object, T, A extends @Nullable Object>
      Parser<List<T>, A> tokens(
          Function<Q, Free<Parsing<Q, O, T>, O>> body, Free<Parsing<Q, O, T>, A> program) {
    return new Parser<>(ProgramLifter.liftRecursive(body, program));
  }
}
