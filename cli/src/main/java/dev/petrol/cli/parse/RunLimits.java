package dev.petrol.cli.parse;

import dev.petrol.cli.io.ByteSize;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.StoppedException;
import picocli.CommandLine.Option;

/** A mixin for the limits on the parse of one input. */
final class RunLimits {
  @Option(names = "--fuel", paramLabel = "N", description = "Stop a parse after N rule calls.")
  private NonNegativeLong fuel = new NonNegativeLong(Options.UNLIMITED);

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop a parse after N of the handler's steps.")
  private NonNegativeLong maxSteps = new NonNegativeLong(Options.UNLIMITED);

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      description = "Stop a parse whose tables outgrow SIZE, such as 2g (default: half the heap).")
  private ByteSize maxMemory = new ByteSize(Options.DEFAULT.memory());

  Options toOptions() {
    return Options.DEFAULT
        .withFuel(fuel.value())
        .withSteps(maxSteps.value())
        .withMemory(maxMemory.count());
  }

  /** Returns options with only the memory limit, for a run that explains an earlier result. */
  Options toMemoryOnlyOptions() {
    return Options.DEFAULT.withMemory(maxMemory.count());
  }

  /** Returns the message of {@code stop}, with a hint such as the option that raises the limit. */
  String explainStop(StoppedException stop) {
    return stop.getMessage()
        + switch (stop.reason()) {
          case OUT_OF_FUEL -> "; give it more with --fuel";
          case STEP_LIMIT ->
              maxSteps.value() == Options.UNLIMITED ? "" : "; raise the limit with --max-steps";
          case MEMORY_LIMIT -> "; raise it with --max-memory, and " + Failure.HEAP_SIZE_HINT;
          case DIVERGED -> " 'petrol check' reports every such cycle.";
          case INTERRUPTED -> "";
        };
  }
}
