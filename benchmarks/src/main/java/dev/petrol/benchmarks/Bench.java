package dev.petrol.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks and prints Petrol's ratios to its peers. All use the same JMH settings,
 * except that a class named {@code *ColdBenchmark} is invoked once in each of several forked JVMs.
 */
public final class Bench {
  private static final String COLD_SUFFIX = "ColdBenchmark";

  private final Options jmhOptions;
  private final boolean quick;

  /** The path of a checkout of antlr/grammars-v4, or empty. */
  private final String grammarsDirectory;

  private Bench(Options jmhOptions, boolean quick, String grammarsDirectory) {
    this.jmhOptions = jmhOptions;
    this.quick = quick;
    this.grammarsDirectory = grammarsDirectory;
  }

  /** Accepts {@code --quick}, {@code --grammars DIRECTORY} and any JMH argument. */
  public static void main(String[] args) throws CommandLineOptionException, RunnerException {
    List<String> arguments = new ArrayList<>(List.of(args));
    boolean quick = arguments.remove("--quick");
    String grammarsDirectory = removeDirectoryOption(arguments, "--grammars");
    Bench bench =
        new Bench(
            new CommandLineOptions(arguments.toArray(String[]::new)), quick, grammarsDirectory);
    List<RunResult> results = new ArrayList<>(runBenchmarks(bench.createWarmOptions()));
    results.addAll(runBenchmarks(bench.createColdOptions()));
    if (results.isEmpty()) {
      throw new IllegalArgumentException("no benchmark is selected; G4* need --grammars DIRECTORY");
    }
    RatioTables comparison = new RatioTables();
    for (RunResult result : results) {
      var params = result.getParams();
      List<String> values = params.getParamsKeys().stream().map(params::getParam).toList();
      comparison.addResult(
          params.getBenchmark(), String.join(" ", values), result.getPrimaryResult().getScore());
    }
    System.out.printf(
        "%nJava %s, %d processors. A ratio is the peer's time over Petrol's.%n%s",
        Runtime.version(), Runtime.getRuntime().availableProcessors(), comparison.toMarkdown());
  }

  /**
   * Removes {@code flag} and its value from {@code arguments}. Returns the value, or "" if absent.
   */
  private static String removeDirectoryOption(List<String> arguments, String flag) {
    int index = arguments.indexOf(flag);
    if (index < 0) {
      return "";
    }
    arguments.remove(index);
    if (index == arguments.size() || !Files.isDirectory(Path.of(arguments.get(index)))) {
      throw new IllegalArgumentException(
          flag + " must be followed by an existing directory: " + arguments);
    }
    return arguments.remove(index);
  }

  private ChainedOptionsBuilder createWarmOptions() {
    return createCommonOptions()
        .exclude(COLD_SUFFIX)
        .mode(Mode.AverageTime)
        .forks(jmhOptions.getForkCount().orElse(1))
        .warmupIterations(jmhOptions.getWarmupIterations().orElse(quick ? 2 : 5))
        .warmupTime(jmhOptions.getWarmupTime().orElse(TimeValue.milliseconds(quick ? 300 : 1000)))
        .measurementIterations(jmhOptions.getMeasurementIterations().orElse(quick ? 2 : 4))
        .measurementTime(
            jmhOptions.getMeasurementTime().orElse(TimeValue.milliseconds(quick ? 200 : 500)));
  }

  private ChainedOptionsBuilder createColdOptions() {
    return createCommonOptions()
        .exclude("^(?!.*" + COLD_SUFFIX + ")")
        .mode(Mode.SingleShotTime)
        .forks(jmhOptions.getForkCount().orElse(quick ? 1 : 3))
        .warmupIterations(0)
        .measurementIterations(1);
  }

  private ChainedOptionsBuilder createCommonOptions() {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(jmhOptions)
            .timeUnit(TimeUnit.MICROSECONDS)
            .shouldFailOnError(true)
            // Heap growth during a measurement causes page faults, which dominate the measured
            // time.
            .jvmArgsPrepend(
                "-Xms1g",
                "-Xmx1g",
                "-XX:+AlwaysPreTouch",
                "-D" + G4Workload.CHECKOUT_PROPERTY + "=" + grammarsDirectory);
    return grammarsDirectory.isEmpty() ? options.exclude("\\.G4") : options;
  }

  private static Collection<RunResult> runBenchmarks(ChainedOptionsBuilder options)
      throws RunnerException {
    try {
      return new Runner(options.build()).run();
    } catch (NoBenchmarksException noneSelected) {
      return List.of();
    }
  }
}
