package dev.petrol.parsing;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.gll.Diagnosis;
import dev.petrol.parsing.engine.gll.ParseRun;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Expectations;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.reference.descent.BacktrackingEngine;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.util.List;

/** Each engine's raw error, before it is ranked and rewritten in the default handler's format. */
final class RawErrors {
  private static final Options LIMITS = Options.DEFAULT.withSteps(20_000_000);

  private RawErrors() {}

  static ParseError computeError(ParserHandler handler, Parser<String, ?> parser, String text) {
    Input<String> input = Input.text(text);
    if (handler == Handlers.TABLED) {
      return diagnoseTabledError(parser, input);
    }
    Result<?> result =
        handler == Handlers.BACKTRACKING
            ? new BacktrackingEngine(parser.getNode()).recognize(input, LIMITS)
            : handler == Handlers.DERIVATIVE
                ? parser.getDerivativeEngine().recognize(input, LIMITS)
                : handler.recognize(parser, input, LIMITS);
    return result.errors().get(0);
  }

  /**
   * The derivative handler consumes a literal's matching prefix, and reports the error after it.
   */
  static boolean mayHaveLiteral(Parser<?, ?> parser) {
    return new NodeGraph(parser.getNode())
        .getNodes().stream()
            .anyMatch(
                node ->
                    node instanceof Node.Bind
                        || (node instanceof Node.Label label && label.getLiteral() != null));
  }

  private static ParseError diagnoseTabledError(Parser<String, ?> parser, Input<String> input) {
    InputView view = new InputView(input);
    NodeGraph graph = new NodeGraph(parser.getNode());
    ParseRun locatingMachine =
        new ParseRun(
            new RunContext(view, LIMITS, CompilationProfile.FAST, false),
            Program.compile(graph, CompilationProfile.FAST, Mode.VALUE, true));
    locatingMachine.accepts();
    Program program = Program.compile(graph, CompilationProfile.LITERAL, Mode.VALUE, true);
    Diagnosis diagnosis;
    int errorOffset = locatingMachine.getFurthestOffset();
    do {
      diagnosis =
          new Diagnosis(
              new RunContext(view, LIMITS, CompilationProfile.LITERAL, false),
              program,
              errorOffset);
      diagnosis.accepts();
    } while (!diagnosis.collectFailures() && --errorOffset >= 0);
    Expectations expected = new Expectations();
    diagnosis
        .getFailures()
        .forEach(failure -> expected.addFailedNode(failure.node(), failure.name()));
    return ParseError.at(input, diagnosis.getErrorOffset(), expected.describeExpected(), List.of());
  }
}
