package dev.petrol.parsing.engine.compile;

import dev.petrol.parsing.facts.NodeGraph;
import dev.petrol.parsing.ir.Node;
import java.util.ArrayList;
import java.util.List;

/** The output of the compiler: the states and routines of one parser, without parse tables. */
public final class CompiledCode {
  /** After this many uses, running without tables has cost about as much as computing them. */
  private static final int HOT_USE_COUNT = 64;

  private final ProgramState[] states;
  private final Routine[] routines;
  private final Routine root;
  private final boolean reordersTrees;

  private CompiledCode(Routine root, List<Routine> routines, boolean reordersTrees) {
    this.root = root;
    this.states = Emitter.emitStates(routines);
    this.routines = routines.toArray(new Routine[0]);
    this.reordersTrees = reordersTrees;
  }

  /**
   * Compiles and normalises {@code graph}. If {@code matchesToEnd}, the code must match up to the
   * end of the input.
   */
  public static CompiledCode compileGraph(
      NodeGraph graph, CompilationProfile profile, Mode mode, boolean matchesToEnd) {
    GraphLinker linker = new GraphLinker(graph, profile);
    Routine root = linker.linkRoot(mode, matchesToEnd);
    // Anonymous routines are inlined first, so that a rule's own recursion is seen before inlined
    // rules make it too large.
    Inliner.inlineRoutines(root, profile, false);
    boolean reorders =
        profile.mayReorderTrees()
            && (LeftRecursion.eliminateLeftRecursion(root) || linker.hasAvoidNode());
    if (!profile.keepsRules()) {
      Inliner.inlineRoutines(root, profile, true);
      LoopHoisting.hoistLoops(root);
    }
    RoutineGraph callGraph = new RoutineGraph(root);
    if (!profile.keepsRules()) {
      PrefixFactoring.factorRoutines(callGraph.getRoutines());
    }
    boolean[] recursive = callGraph.findRecursiveRoutines();
    for (Routine routine : callGraph.getRoutines()) {
      routine.mayRecurse = recursive[routine.index];
    }
    return new CompiledCode(root, callGraph.getRoutines(), reorders);
  }

  /** Lowers {@code node} in one pass, without analysis or normalisation. */
  public static CompiledCode compileInline(Node node, CompilationProfile profile, Mode mode) {
    Routine root = new InlineLinker(profile).linkRoot(node, mode);
    root.index = 0;
    return new CompiledCode(root, new ArrayList<>(List.of(root)), false);
  }

  /** Counts a use of {@code node}, and returns whether it is hot: worth compiling with tables. */
  public static boolean recordUse(Node node) {
    return node.recordUse(HOT_USE_COUNT);
  }

  /** Returns the states by index. The caller must not modify the array. */
  public ProgramState[] getStates() {
    return states;
  }

  /** Returns the routines by index. The caller must not modify the array. */
  public Routine[] getRoutines() {
    return routines;
  }

  public Routine getRoot() {
    return root;
  }

  /** Returns whether normalisation may have put another tree before the preferred one. */
  public boolean reordersTrees() {
    return reordersTrees;
  }
}
