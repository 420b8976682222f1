package dev.petrol.benchmarks.languages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jparsec.error.ParserException;

/** Builds a benchmark's input from the source files in a directory and its subdirectories. */
final class SourceFiles {
  private SourceFiles() {}

  /** Concatenates the Lua files, each as a block and without its shebang line. */
  static String concatenateLua(Path directory, int minLength) {
    List<String> blocks =
        readFiles(directory, ".lua").stream()
            .map(text -> "do\n" + text.replaceFirst("\\A#.*", "") + "\nend\n")
            .toList();
    return concatenate(blocks, minLength, directory + " has no .lua file");
  }

  /**
   * Concatenates the SQL files that are in the benchmark's subset of SQL. jparsec decides which
   * they are, so a file that Petrol wrongly rejects fails the benchmark.
   */
  static String concatenateSql(Path directory, int minLength) {
    List<String> scripts =
        readFiles(directory, ".sql").stream()
            .map(text -> text + "\n")
            .filter(SourceFiles::isSupportedSql)
            .toList();
    return concatenate(scripts, minLength, directory + " has no .sql file in the supported subset");
  }

  private static boolean isSupportedSql(String text) {
    try {
      return !JparsecSql.SCRIPT.parse(text).isEmpty();
    } catch (ParserException outsideSubset) {
      return false;
    }
  }

  /** Concatenates all of {@code texts}, as many times as is needed to reach {@code minLength}. */
  private static String concatenate(List<String> texts, int minLength, String errorIfEmpty) {
    if (texts.isEmpty()) {
      throw new IllegalArgumentException(errorIfEmpty);
    }
    String all = String.join("", texts);
    return all.repeat(1 + (minLength - 1) / all.length());
  }

  /** Reads the files in the order of their paths, as Latin-1, which accepts every byte. */
  private static List<String> readFiles(Path directory, String extension) {
    try (Stream<Path> paths = Files.walk(directory)) {
      List<String> texts = new ArrayList<>();
      for (Path path :
          paths.filter(file -> file.toString().endsWith(extension)).sorted().toList()) {
        texts.add(Files.readString(path, StandardCharsets.ISO_8859_1));
      }
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
