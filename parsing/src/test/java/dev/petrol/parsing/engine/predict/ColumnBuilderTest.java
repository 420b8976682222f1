package dev.petrol.parsing.engine.predict;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.CompiledCode;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.compile.TerminalIndex;
import dev.petrol.parsing.engine.predict.ColumnBuilder.ColumnAnalysis;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.random.RandomParser;
import dev.petrol.parsing.result.GrammarException;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ColumnBuilderTest {
  @Property(seed = "21", tries = 400, shrinking = ShrinkingMode.OFF)
  void incrementalColumnEqualsColumnFromScratch(
      @ForAll Random random, @ForAll CompilationProfile profile) {
    RandomParser grammar = RandomParser.of(random, RandomParser.EFFECTFUL);
    if (random.nextBoolean()) {
      grammar = grammar.withLeftRecursion(random, RandomParser.CONTEXT_FREE);
    }
    CompiledCode code;
    try {
      NodeGraph graph = new NodeGraph(ParserAccess.getNode(grammar.toParser()));
      code = CompiledCode.compileGraph(graph, profile, Mode.VALUE, true);
    } catch (GrammarException invalid) {
      Assume.that(false);
      return;
    }
    int terminalCount = new TerminalIndex(code.getStates()).getFallbackIndex() + 1;
    ColumnBuilder builder =
        new ColumnBuilder(code.getStates(), code.getRoutines(), true, random.nextBoolean());
    ColumnAnalysis template = builder.analyzeClass(new BitSet(), null);
    for (int i = 0; i < 10; i++) {
      BitSet matchedTerminals = new BitSet();
      random.ints(random.nextInt(4), 0, terminalCount).forEach(matchedTerminals::set);
      template = builder.analyzeClass(matchedTerminals, template);
      assertArrayEquals(
          builder.analyzeClass(matchedTerminals, null).column, template.column, grammar::toString);
    }
  }
}
