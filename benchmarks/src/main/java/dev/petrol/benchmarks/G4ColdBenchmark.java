package dev.petrol.benchmarks;

import dev.petrol.antlr.Antlr;
import dev.petrol.benchmarks.g4.AntlrInterpreter;
import org.openjdk.jmh.annotations.Benchmark;

/** Runs the workload of {@link G4WarmBenchmark} once in a new JVM, including grammar loading. */
public class G4ColdBenchmark extends G4Workload {
  @Benchmark
  public Object[] petrol() {
    return parseExamples(Antlr.compile(corpusGrammar.files(), corpusGrammar.startRule()));
  }

  @Benchmark
  public Object[] antlr() {
    return parseExamples(new AntlrInterpreter(corpusGrammar.files(), corpusGrammar.startRule()));
  }
}
