package dev.petrol.parsing.engine;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The default handler's engine for one parser. It compiles a program for each {@link
 * CompilationProfile} when it first needs one, and is safe to share between threads.
 */
public final class TabledParser {

  final SearchLimits searchLimits;
  private final NodeGraph graph;
  private final long ruleCount;
  private final Map<CompilationProfile, Program> programs = new ConcurrentHashMap<>();

  /** Validates the grammar of {@code root}, and uses the default search limits. */
  public TabledParser(Node root) {
    this(root, SearchLimits.DEFAULT);
  }

  /** Validates the grammar of {@code root}, and sets the limits of the preferred-tree search. */
  public TabledParser(Node root, SearchLimits searchLimits) {
    this.searchLimits = searchLimits;
    this.graph = new NodeGraph(root);
    this.ruleCount =
        graph.getNodes().stream().filter(node -> node instanceof Node.Nonterminal).count();
  }

  /** Returns the value of the preferred tree. */
  public Result<Object> parse(Input<?> input, Options options) {
    return ParseResults.catchStopped(new ParseDriver(this, input, options)::parse);
  }

  /**
   * Recognises {@code input}. It runs only the actions that a bind needs, and does not check for
   * ambiguity.
   */
  public Result<Void> recognize(Input<?> input, Options options) {
    return ParseResults.catchStopped(new ParseDriver(this, input, options)::recognize);
  }

  /** Like {@link #recognize}, but returns no error for a rejected input. */
  public boolean accepts(Input<?> input, Options options) {
    return new ParseDriver(this, input, options).accepts();
  }

  /** Returns the forest of all parse trees of {@code input}. */
  public Result<Forest<Object>> parseForest(Input<?> input, Options options) {
    return ParseResults.catchStopped(new ParseDriver(this, input, options)::parseForest);
  }

  /** Reparses {@code input}, which a handler rejected, with the fallbacks enabled. */
  public Result<Object> recover(Input<?> input, Options options, ParseError rejection) {
    return mayRecover()
        ? runRecovery(() -> new ParseDriver(this, input, options).recover(rejection), rejection)
        : new Result.Rejected<>(rejection);
  }

  /** Reparses {@code input}, which a handler rejected, and repairs each error. */
  public Result<Object> repair(Input<?> input, Options options, ParseError rejection) {
    return runRecovery(() -> new ParseDriver(this, input, options).repair(rejection), rejection);
  }

  /**
   * Runs {@code recovery}. If a limit stops it, the result is {@code rejection}; an interrupt is
   * reported as such.
   */
  private static Result<Object> runRecovery(
      Supplier<Result<Object>> recovery, ParseError rejection) {
    Result<Object> result = ParseResults.catchStopped(recovery);
    return result instanceof Result.Stopped<?> stopped
            && stopped.reason() != Result.Stopped.Reason.INTERRUPTED
        ? new Result.Rejected<>(rejection)
        : result;
  }

  /**
   * Returns the maximum number of rule calls in a parse of {@code length} symbols that has no binds
   * or handlers.
   */
  long getMaxRuleCalls(int length) {
    return ruleCount * (length + 1L);
  }

  Program getProgram(CompilationProfile profile) {
    Program program = programs.get(profile);
    if (program == null) {
      // Threads that race here each compile the same program.
      program = Program.compile(graph, profile, Mode.VALUE, true);
      programs.put(profile, program);
    }
    return program;
  }

  /**
   * Returns whether the graph has a recovery point, or a bind or an unexpanded rule that may
   * contain one.
   */
  private boolean mayRecover() {
    for (Node node : graph.getNodes()) {
      if (node instanceof Node.Recover || node instanceof Node.Bind || graph.isUnexpanded(node)) {
        return true;
      }
    }
    return false;
  }
}
