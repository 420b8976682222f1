package dev.petrol.parsing.engine.predict;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.compile.CompiledCode;
import dev.petrol.parsing.engine.compile.Mode;
import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.GrammarException;
import org.jspecify.annotations.Nullable;

/**
 * The cache of the programs for a node that is reached during a run, as an immutable list.
 *
 * <p>What a bind selects is usually new and used once, and gets a program without tables. A node
 * that is used again and again is <i>hot</i>: it is compiled in full, and keeps its programs.
 */
public final class ProgramCache {

  private final CompilationProfile purpose;
  private final Mode mode;
  private final Program program;
  private final boolean isFinal;
  private final @Nullable ProgramCache others;

  private ProgramCache(
      CompilationProfile purpose,
      Mode mode,
      Program program,
      boolean isFinal,
      @Nullable ProgramCache others) {
    this.purpose = purpose;
    this.mode = mode;
    this.program = program;
    this.isFinal = isFinal;
    this.others = others;
  }

  /** Returns a program that reads a node and then returns to its caller. */
  public static Program getProgram(Node node, CompilationProfile purpose, Mode mode) {
    ProgramCache all = (ProgramCache) node.getCode();
    ProgramCache known = all;
    while (known != null && (known.purpose != purpose || !known.mode.equals(mode))) {
      known = known.others;
    }
    if (known != null && (known.isFinal || !CompiledCode.recordUse(node))) {
      return known.program;
    }
    boolean hot = known != null || CompiledCode.recordUse(node);
    Program program =
        hot ? compileProgram(node, purpose, mode) : Program.compileInline(node, purpose, mode);
    // Calls of a rule are shared only within one program, so even a cold rule keeps its program.
    if (hot || node instanceof Node.Nonterminal) {
      node.setCode(new ProgramCache(purpose, mode, program, hot, all));
    }
    return program;
  }

  private static Program compileProgram(Node node, CompilationProfile purpose, Mode mode) {
    NodeGraph graph;
    try {
      graph = new NodeGraph(node, 1);
    } catch (GrammarException error) {
      // A mistake behind a bind is reported only if a run reaches it, whether or not the node is
      // hot.
      return Program.compileInline(node, purpose, mode);
    }
    return Program.compile(graph, purpose, mode, false);
  }
}
