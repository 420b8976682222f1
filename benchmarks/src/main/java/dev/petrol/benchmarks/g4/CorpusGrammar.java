package dev.petrol.benchmarks.g4;

import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One grammar in a checkout of antlr/grammars-v4, as the corpus's index lists it. */
public record CorpusGrammar(
    String name, List<Path> files, String startRule, Path exampleDirectory, boolean hasCode) {
  /** Returns all the grammars of the index. */
  public static List<CorpusGrammar> listAll(Path checkout) {
    return BenchmarkCorpus.readText("antlr/grammars.tsv")
        .lines()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            row -> {
              Path directory = checkout.resolve(row[0]);
              List<Path> files =
                  Arrays.stream(row[1].split(",", -1)).map(directory::resolve).toList();
              return new CorpusGrammar(
                  row[0], files, row[2], directory.resolve(row[3]), row[4].equals("code"));
            })
        .toList();
  }

  /** Returns the grammar in the directory {@code name} of {@code checkout}. */
  public static CorpusGrammar forName(Path checkout, String name) {
    return listAll(checkout).stream()
        .filter(grammar -> grammar.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the index has no grammar " + name));
  }

  /** Returns the example files, excluding the .tree and .errors files of expected results. */
  public List<Path> listExamples() {
    try (Stream<Path> paths = Files.walk(exampleDirectory)) {
      return paths
          .filter(
              file -> Files.isRegularFile(file) && !file.toString().matches(".*\\.(tree|errors)"))
          .sorted()
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Returns the text of {@code file}. Malformed UTF-8 decodes to the replacement character. */
  public static String readText(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
