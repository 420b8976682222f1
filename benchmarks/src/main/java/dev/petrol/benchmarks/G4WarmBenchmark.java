package dev.petrol.benchmarks;

import dev.petrol.antlr.Antlr;
import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.benchmarks.g4.AntlrInterpreter;
import org.openjdk.jmh.annotations.Benchmark;

/** Parses to trees with a loaded grammar, against ANTLR's interpreter, which tries SLL first. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class G4WarmBenchmark extends G4Workload {
  private AntlrGrammar petrolGrammar;
  private AntlrInterpreter antlrInterpreter;

  @Override
  void loadParsers() {
    petrolGrammar = Antlr.compile(corpusGrammar.files(), corpusGrammar.startRule());
    antlrInterpreter = new AntlrInterpreter(corpusGrammar.files(), corpusGrammar.startRule());
    for (String text : texts) {
      if (!antlrInterpreter.toLisp(text).orElseThrow().equals(petrolGrammar.toLisp(text))) {
        throw new IllegalStateException("Petrol and ANTLR build different trees with " + grammar);
      }
    }
  }

  @Benchmark
  public Object[] petrol() {
    return parseExamples(petrolGrammar);
  }

  @Benchmark
  public Object[] antlr() {
    return parseExamples(antlrInterpreter);
  }
}
