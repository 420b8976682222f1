package dev.petrol.parsing.engine;

import dev.petrol.parsing.engine.compile.CompilationProfile;
import dev.petrol.parsing.engine.forest.LazyForest;
import dev.petrol.parsing.engine.gll.AmbiguityLocator;
import dev.petrol.parsing.engine.gll.ForestBuilder;
import dev.petrol.parsing.engine.gll.ParseRun;
import dev.petrol.parsing.engine.gll.PreferredTreeRun;
import dev.petrol.parsing.engine.gll.TreeCounter;
import dev.petrol.parsing.engine.vm.ParserMachine;
import dev.petrol.parsing.engine.vm.RemainingChoices;
import dev.petrol.parsing.engine.vm.Snapshot;
import dev.petrol.parsing.result.Count;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.HeapGuard;
import org.jspecify.annotations.Nullable;

/**
 * An input that a run has accepted, and the further runs that compute its ambiguity, tree count and
 * forest. Each run starts only when its result is needed.
 */
final class AcceptedInput implements LazyForest.Runs {
  /**
   * The base step limit for locating the first ambiguity. The limit also grows with each symbol.
   */
  private static final long BASE_LOCATOR_STEPS = 2_000_000;

  private static final long LOCATOR_STEPS_PER_SYMBOL = 32;

  private final ParseDriver driver;

  /** The accepting run, until its search has been resumed. */
  private @Nullable ParseRun run;

  /** Whether the input has several trees, or null until that is computed. */
  private @Nullable Boolean isAmbiguous;

  AcceptedInput(ParseDriver driver, ParseRun run) {
    this.driver = driver;
    this.run = run;
  }

  /** Returns the result with {@code value}, whose ambiguity is computed on demand. */
  <A> Result<A> toResult(A value) {
    ParseRun acceptingRun = run;
    boolean isSearchComplete =
        acceptingRun == null || acceptingRun.getMachine().getRemainingChoices().isEmpty();
    Boolean ambiguous = isSearchComplete ? resumeSearch() : null;
    return ambiguous != null
        ? new Result.Accepted<>(value, ambiguous)
        : new Result.Accepted<>(value, this::isAmbiguous);
  }

  /** Returns whether the input has several trees, or null if only GLL can decide that. */
  synchronized @Nullable Boolean resumeSearch() {
    ParseRun acceptingRun = run;
    run = null;
    if (acceptingRun instanceof PreferredTreeRun parse && parse.isAmbiguous()) {
      isAmbiguous = true;
    } else if (acceptingRun != null) {
      ParserMachine.Status secondParseStatus =
          HeapGuard.callGuarded(acceptingRun.getMachine().getRemainingChoices()::searchSecondParse);
      if (secondParseStatus == ParserMachine.Status.ACCEPTED) {
        isAmbiguous = true;
      } else if (secondParseStatus == ParserMachine.Status.REJECTED
          && !acceptingRun.mayBeAmbiguousInChart()) {
        isAmbiguous = false;
      }
    }
    return isAmbiguous;
  }

  @Override
  public synchronized boolean isAmbiguous() {
    Boolean ambiguous = resumeSearch();
    if (ambiguous == null) {
      ambiguous =
          HeapGuard.callGuarded(() -> driver.runToCompletion(AmbiguityLocator::new).hasAmbiguity());
      isAmbiguous = ambiguous;
    }
    return ambiguous;
  }

  @Override
  public synchronized Count countTrees() {
    if (Boolean.FALSE.equals(resumeSearch())) {
      return Count.of(1);
    }
    Count count = driver.runToCompletion(TreeCounter::new).getCount();
    isAmbiguous = !count.equals(Count.of(1));
    return count;
  }

  @Override
  public synchronized Object buildPreferredValue() {
    return driver.parse().orThrow();
  }

  @Override
  public synchronized ForestBuilder buildChart() {
    return ParseDriver.requireAccepted(driver.createForestBuilder());
  }

  /**
   * Locates the first ambiguity. That takes cubic time if many partial trees stay active over a
   * long span, so at a step or memory limit it instead locates the ambiguity at which the search's
   * second parse diverges from its first.
   */
  @Override
  public synchronized AmbiguityLocator locateAmbiguity() {
    Options options = driver.options;
    long steps = BASE_LOCATOR_STEPS + LOCATOR_STEPS_PER_SYMBOL * driver.input.length();
    try {
      return driver.retryLazily(
          () ->
              createLocator(options.withSteps(Math.min(steps, options.steps()))).locateAmbiguity());
    } catch (StoppedException stop) {
      if (stop.reason() != Result.Stopped.Reason.STEP_LIMIT
          && stop.reason() != Result.Stopped.Reason.MEMORY_LIMIT) {
        throw stop;
      }
    }
    Snapshot divergence = findDivergence();
    AmbiguityLocator locator = createLocator(options);
    if (divergence == null) {
      return locator.locateAmbiguity();
    }
    locator.setStart(divergence);
    locator.accepts();
    return locator;
  }

  private @Nullable Snapshot findDivergence() {
    ParseRun search =
        new ParseRun(
            driver.createContext(CompilationProfile.LITERAL, driver.options),
            driver.getProgram(CompilationProfile.LITERAL),
            driver.parser.searchLimits);
    if (!search.accepts()) {
      return null;
    }
    RemainingChoices remaining = search.getMachine().getRemainingChoices();
    remaining.searchSecondParse();
    return remaining.getDivergence();
  }

  private AmbiguityLocator createLocator(Options options) {
    return new AmbiguityLocator(
        driver.createContext(CompilationProfile.LITERAL, options),
        driver.getProgram(CompilationProfile.LITERAL));
  }
}
