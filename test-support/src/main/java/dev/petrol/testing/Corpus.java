package dev.petrol.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The public test data in {@code ../shared/corpus}, relative to the checkout. Tests that need it
 * are skipped if it is absent.
 */
public final class Corpus {
  private Corpus() {}

  /** Returns the root of the checkout. */
  public static Path getCheckoutRoot() {
    return Path.of(System.getProperty("petrol.root", "..")).toAbsolutePath().normalize();
  }

  /**
   * Returns the path of the corpus file or directory {@code name}. Skips the calling test if the
   * corpus is absent.
   */
  public static Path resolvePath(String name) {
    Path corpus = getCheckoutRoot().resolveSibling("shared").resolve("corpus");
    assumeTrue(Files.isDirectory(corpus), "skipped: there is no corpus at ../shared/corpus");
    return corpus.resolve(name);
  }

  /**
   * Reads the corpus file {@code name} as UTF-8. Skips the calling test if the corpus is absent.
   */
  public static String readText(String name) {
    try {
      return Files.readString(resolvePath(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
