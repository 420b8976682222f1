package dev.petrol.parsing.trace;

import dev.petrol.parsing.result.Tracer;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Writes a line for each event of a run: {@code enter sum 0}, {@code match sum 0..3} or {@code fail
 * sum 4}. The numbers are offsets in the input.
 */
public final class TraceLog implements Tracer {
  private final Appendable out;

  /** Writes to {@code out}. If that fails, the run ends with an {@link UncheckedIOException}. */
  public TraceLog(Appendable out) {
    this.out = out;
  }

  @Override
  public void entered(String rule, int start) {
    writeLine("enter " + rule + " " + start);
  }

  @Override
  public void matched(String rule, int start, int end) {
    writeLine("match " + rule + " " + start + ".." + end);
  }

  @Override
  public void failed(String rule, int start) {
    writeLine("fail  " + rule + " " + start);
  }

  private void writeLine(String line) {
    try {
      out.append(line + "\n");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
