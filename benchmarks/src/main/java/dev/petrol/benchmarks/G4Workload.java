package dev.petrol.benchmarks;

import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.benchmarks.g4.AntlrInterpreter;
import dev.petrol.benchmarks.g4.CorpusGrammar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Grammars of antlr/grammars-v4, each with those of its examples that should parse. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public abstract class G4Workload {
  /** The system property that holds the path of a checkout. */
  static final String CHECKOUT_PROPERTY = "petrol.grammars";

  @Param({
    "json",
    "sql/sqlite",
    "llvm-ir",
    "vhdl/vhdl",
    "java/java20",
    "sql/mysql/Positive-Technologies",
    "css3",
    "vmf"
  })
  public String grammar;

  CorpusGrammar corpusGrammar;
  List<String> texts;

  @Setup
  public void readExamples() {
    corpusGrammar = CorpusGrammar.forName(Path.of(System.getProperty(CHECKOUT_PROPERTY)), grammar);
    texts =
        corpusGrammar.listExamples().stream()
            .filter(example -> !Files.exists(Path.of(example + ".errors")))
            .map(CorpusGrammar::readText)
            .toList();
    loadParsers();
  }

  void loadParsers() {}

  final Object[] parseExamples(AntlrGrammar petrol) {
    return texts.stream().map(text -> petrol.parse(text).orThrow()).toArray();
  }

  final Object[] parseExamples(AntlrInterpreter antlr) {
    return texts.stream()
        .map(text -> Objects.requireNonNull(antlr.parseInTwoStages(text), "ANTLR rejects a text"))
        .toArray();
  }
}
