package dev.petrol.benchmarks.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The public texts and grammars in ../shared/corpus. Benchmarks run from the checkout's root. */
public final class BenchmarkCorpus {
  private BenchmarkCorpus() {}

  public static Path resolvePath(String name) {
    Path path = Path.of("..", "shared", "corpus", name).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      throw new IllegalStateException("corpus file does not exist: " + path);
    }
    return path;
  }

  public static String readText(String name) {
    try {
      return Files.readString(resolvePath(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
