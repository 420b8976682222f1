package dev.petrol.benchmarks;

import java.util.function.IntToLongFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Builds and runs each of the {@link EffectPrograms} on Petrol, on cats-free, and in plain Java as
 * the baseline.
 */
@State(Scope.Benchmark)
public class EffectsBenchmark {
  /** The program's name and its input, separated by a colon. */
  @Param({
    "countdown:10000",
    "product_early:10",
    "iterator:10000",
    "nqueens:8",
    "generator:13",
    "tree_explore:8",
    "triples:50",
    "parsing_dollars:150",
    "resume_nontail:1000",
    "handler_sieve:1000"
  })
  public String work = "";

  private int input;
  private IntToLongFunction petrol = n -> 0;
  private IntToLongFunction catsFree = n -> 0;
  private IntToLongFunction plainJava = n -> 0;

  @Setup
  public void verifyEqualResults() {
    int colonIndex = work.indexOf(':');
    String name = work.substring(0, colonIndex);
    input = Integer.parseInt(work.substring(colonIndex + 1));
    petrol = selectProgram(name, new PetrolPrograms());
    catsFree = selectProgram(name, new CatsPrograms());
    plainJava = selectProgram(name, new PlainPrograms());
    if (petrol() != plainJava() || catsFree() != plainJava()) {
      throw new IllegalStateException("the implementations return different results for " + work);
    }
  }

  private static IntToLongFunction selectProgram(String name, EffectPrograms programs) {
    return switch (name) {
      case "countdown" -> programs::runCountdown;
      case "product_early" -> programs::runProductEarly;
      case "iterator" -> programs::runIterator;
      case "nqueens" -> programs::runQueens;
      case "generator" -> programs::runGenerator;
      case "tree_explore" -> programs::runTreeExplore;
      case "triples" -> programs::runTriples;
      case "parsing_dollars" -> programs::runParsingDollars;
      case "resume_nontail" -> programs::runResumeNontail;
      case "handler_sieve" -> programs::runHandlerSieve;
      default -> throw new IllegalArgumentException("no such program: " + name);
    };
  }

  @Benchmark
  public long petrol() {
    return petrol.applyAsLong(input);
  }

  @Benchmark
  public long catsFree() {
    return catsFree.applyAsLong(input);
  }

  @Benchmark
  public long plainJava() {
    return plainJava.applyAsLong(input);
  }
}
