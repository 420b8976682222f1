package dev.petrol.cfg;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/**
 * Adapts a printer, whose {@link Consumer} of text cannot throw {@link IOException}, to an {@link
 * Appendable}, which can.
 */
final class Appendables {
  private Appendables() {}

  static void appendOutput(Appendable out, Consumer<Consumer<String>> printer) throws IOException {
    try {
      printer.accept(
          chunk -> {
            try {
              out.append(chunk);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
