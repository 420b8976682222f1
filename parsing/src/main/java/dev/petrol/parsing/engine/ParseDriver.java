package dev.petrol.parsing.engine;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.forest.LazyForest;
import dev.petrol.parsing.engine.forest.PackedForest;
import dev.petrol.parsing.engine.gll.ForestBuilder;
import dev.petrol.parsing.engine.gll.ParseRun;
import dev.petrol.parsing.engine.gll.PreferredTreeRun;
import dev.petrol.parsing.engine.predict.Program;
import dev.petrol.parsing.engine.recovery.FallbackRecovery;
import dev.petrol.parsing.engine.recovery.RecoveryDriver;
import dev.petrol.parsing.engine.recovery.RepairRecovery;
import dev.petrol.parsing.engine.value.InputView;
import dev.petrol.parsing.engine.vm.RunContext;
import dev.petrol.parsing.engine.vm.SearchLimits;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.Nodes;
import dev.petrol.parsing.result.Forest;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.run.ParseResults;
import dev.petrol.parsing.support.Budget;
import dev.petrol.parsing.support.HeapGuard;
import dev.petrol.parsing.support.ParseErrors;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Decides which runs the tabled handler executes over one input. The first run searches the fastest
 * program that the options allow, and is usually the only one.
 */
final class ParseDriver {
  final TabledParser parser;
  final InputView input;
  final Options options;
  private CompilationProfile profile;
  private SearchLimits searchLimits;
  private boolean isLazy;

  ParseDriver(TabledParser parser, Input<?> input, Options options) {
    this.parser = parser;
    this.input = new InputView(input);
    this.options = options;
    this.profile =
        options.tracer().isPresent() || options.fuel() < parser.getMaxRuleCalls(input.length())
            ? CompilationProfile.LITERAL
            : CompilationProfile.FAST;
    // A search may call a rule twice at one offset, and fuel must not depend on that.
    this.searchLimits =
        profile == CompilationProfile.FAST ? parser.searchLimits : SearchLimits.NONE;
  }

  Result<Object> parse() {
    if (options.tracer().isPresent()) {
      ForestBuilder traced = createForestBuilder();
      return traced.accepts() ? getPreferredTree(traced) : reject(traced);
    }
    try {
      return parseUntraced();
    } catch (StoppedException stop) {
      if (stop.reason() != Result.Stopped.Reason.MEMORY_LIMIT) {
        throw stop;
      }
      return rejectOrThrow(stop);
    } catch (OutOfMemoryError error) {
      return rejectOrThrow(Budget.createHeapException());
    }
  }

  private Result<Object> parseUntraced() {
    RunContext context = createContext(profile, options);
    PreferredTreeRun firstRun = new PreferredTreeRun(context, getProgram(profile), searchLimits);
    try {
      firstRun.accepts();
    } catch (StoppedException | GrammarException engineException) {
      throw engineException;
    } catch (RuntimeException actionException) {
      // The action may lie on a path that the search would have abandoned.
      return !searchLimits.equals(SearchLimits.NONE)
          ? parseWithoutSearch()
          : rejectOrThrow(actionException);
    }
    if (firstRun.isAccepted()) {
      AcceptedInput accepted = new AcceptedInput(this, firstRun);
      if (!context.reordersTrees() || !accepted.isAmbiguous()) {
        return accepted.toResult(Nodes.uncheckedCast(firstRun.getValue()));
      }
      return parseInPreferenceOrder(firstRun.isCyclic());
    }
    if (!firstRun.isAbandoned()) {
      return firstRun.getMachine().getRemainingChoices().isExhaustive()
          ? reject(firstRun)
          : parseWithoutSearch();
    }
    if (!firstRun.isAmbiguous()) {
      profile = CompilationProfile.ORDERED;
    }
    // The slower programs need more memory, so first check that the input is accepted.
    Result<Void> recognition = recognize();
    return recognition.isAccepted()
        ? parseInPreferenceOrder(firstRun.isCyclic())
        : Nodes.uncheckedCast(recognition);
  }

  private Result<Object> parseWithoutSearch() {
    searchLimits = SearchLimits.NONE;
    return parseUntraced();
  }

  /** Parses an accepted input with a program that preserves the preference order of trees. */
  private Result<Object> parseInPreferenceOrder(boolean isCyclic) {
    if (!isCyclic) {
      CompilationProfile ordered = CompilationProfile.ORDERED;
      PreferredTreeRun run =
          new PreferredTreeRun(
              createContext(ordered, options), getProgram(ordered), SearchLimits.NONE);
      if (run.accepts()) {
        return new Result.Accepted<>(Nodes.uncheckedCast(run.getValue()), run.isAmbiguous());
      }
    }
    return getPreferredTree(requireAccepted(createForestBuilder()));
  }

  Result<Void> recognize() {
    ParseRun run = runRecognizer();
    return run.isAccepted() ? ParseResults.createRecognized() : reject(run);
  }

  boolean accepts() {
    return runRecognizer().isAccepted();
  }

  Result<Forest<Object>> parseForest() {
    ParseRun run = runRecognizer();
    if (!run.isAccepted()) {
      return reject(run);
    }
    if (run instanceof ForestBuilder traced) {
      PackedForest forest = new PackedForest(traced, options);
      return new Result.Accepted<>(forest, forest.isAmbiguous());
    }
    AcceptedInput accepted = new AcceptedInput(this, run);
    return accepted.toResult(new LazyForest(accepted, options));
  }

  Result<Object> recover(ParseError rejection) {
    return retryLazily(
        () ->
            FallbackRecovery.recover(createRecoveryDriver(input, getLaterRunOptions()), rejection));
  }

  Result<Object> repair(ParseError rejection) {
    return RepairRecovery.recover(
        createRecoveryDriver(input, getLaterRunOptions()),
        rejection,
        repaired -> new ParseDriver(parser, repaired, getLaterRunOptions()).parse());
  }

  /**
   * Throws {@code actionException} if the input is accepted, and otherwise returns the rejection.
   * Actions run before the input is known to be accepted, and may throw or exhaust the heap.
   */
  private Result<Object> rejectOrThrow(RuntimeException actionException) {
    Result<Void> recognition = recognize();
    if (recognition.isAccepted()) {
      throw actionException;
    }
    return Nodes.uncheckedCast(recognition);
  }

  private ParseRun runRecognizer() {
    if (options.tracer().isPresent()) {
      ForestBuilder traced = createForestBuilder();
      traced.accepts();
      return traced;
    }
    ParseRun run =
        runToCompletion((context, program) -> new ParseRun(context, program, searchLimits));
    if (run.isAccepted() || run.getMachine().getRemainingChoices().isExhaustive()) {
      return run;
    }
    searchLimits = SearchLimits.NONE;
    return runRecognizer();
  }

  /**
   * Executes a run that {@code factory} creates, and returns it. If the run is abandoned, it is
   * repeated with the {@link CompilationProfile#ORDERED} program.
   */
  <R extends ParseRun> R runToCompletion(BiFunction<RunContext, Program, R> factory) {
    Supplier<R> pass =
        () -> {
          R run = factory.apply(createContext(profile, options), getProgram(profile));
          run.accepts();
          return run;
        };
    R firstRun = retryLazily(pass);
    if (!firstRun.isAbandoned()) {
      return firstRun;
    }
    profile = CompilationProfile.ORDERED;
    return retryLazily(pass);
  }

  /**
   * Runs {@code pass}. If an action throws, it runs the pass again lazily, with no action called
   * before its value is needed.
   */
  <T> T retryLazily(Supplier<T> pass) {
    try {
      return pass.get();
    } catch (StoppedException | GrammarException engineException) {
      throw engineException;
    } catch (RuntimeException actionException) {
      if (isLazy) {
        throw actionException;
      }
      isLazy = true;
      return pass.get();
    }
  }

  ForestBuilder createForestBuilder() {
    return new ForestBuilder(
        createContext(CompilationProfile.LITERAL, options), getProgram(CompilationProfile.LITERAL));
  }

  private Result<Object> getPreferredTree(ForestBuilder run) {
    PackedForest forest = new PackedForest(run, options);
    return new Result.Accepted<>(Nodes.uncheckedCast(forest.preferred()), forest.isAmbiguous());
  }

  private <A> Result<A> reject(ParseRun firstRun) {
    int furthestOffset = firstRun.getFurthestOffset();
    return new Result.Rejected<>(ParseErrors.createLazy(() -> explainRejection(furthestOffset)));
  }

  /** Returns the input's error, or just {@code furthestOffset} if a limit stops the diagnosis. */
  private ParseError explainRejection(int furthestOffset) {
    InputView retained = input.detachFromBuffer();
    try {
      return HeapGuard.callGuarded(
          () ->
              retryLazily(
                  () ->
                      createRecoveryDriver(retained, getRepeatedRunOptions()).explainRejection()));
    } catch (StoppedException stopped) {
      return ParseError.at(retained.getInput(), furthestOffset, List.of(), List.of());
    }
  }

  private RecoveryDriver createRecoveryDriver(InputView view, Options limits) {
    return new RecoveryDriver(view, parser::getProgram, limits, isLazy);
  }

  Program getProgram(CompilationProfile requested) {
    return parser.getProgram(requested);
  }

  RunContext createContext(CompilationProfile requested, Options limits) {
    return new RunContext(input, limits, requested, isLazy);
  }

  /**
   * Returns the options of a later run. It has no fuel, so the engine's own limit on infinitely
   * many results applies.
   */
  private Options getLaterRunOptions() {
    return Budget.copyLimits(options);
  }

  /**
   * Returns the options of a run that repeats the first one. If that had fuel, this has nearly
   * unlimited fuel, which likewise turns off the engine's own limit on infinitely many results.
   */
  private Options getRepeatedRunOptions() {
    return options.fuel() == Options.UNLIMITED
        ? getLaterRunOptions()
        : getLaterRunOptions().withFuel(Options.UNLIMITED - 1);
  }

  static ForestBuilder requireAccepted(ForestBuilder run) {
    if (!run.accepts()) {
      throw new IllegalStateException(
          "an input was accepted and then rejected: a semantic action or test is not pure");
    }
    return run;
  }
}
