package dev.petrol.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks that {@code papers.md} names only classes, members and tests that exist. */
class PapersPageTest {
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
  private static final List<Path> MAIN = listSourceFiles("main");
  private static final List<Path> TESTS = listSourceFiles("test");

  @Test
  void everyNameOnThePageExists() throws IOException {
    List<String> rows =
        Files.readAllLines(Corpus.getCheckoutRoot().resolve("docs/contributing/papers.md")).stream()
            .filter(line -> line.startsWith("|") && !line.matches("\\| (Section|---) .*"))
            .toList();
    assertFalse(rows.isEmpty());
    assertEquals(List.of(), rows.stream().flatMap(row -> findErrors(row).stream()).toList());
  }

  @Test
  void detectsInvalidRow() {
    assertEquals(List.of(), findErrors("| 2 | `a \\| b` | `Free.flatMap` | `MonadLawsTest` |"));
    assertEquals(
        List.of("no class Freer", "no class Free.bindAll", "no test Free"),
        findErrors("| 2 | A monad | `Freer`, `Free.bindAll` | `Free` |"));
    assertEquals(1, findErrors("| 2 | Untested | `Free` | |").size());
  }

  private static List<String> findErrors(String row) {
    String[] cells = row.split("(?<!\\\\)\\|", -1);
    if (cells.length != 6 || extractNames(cells[4]).isEmpty()) {
      return List.of("expected a section, a statement, classes and tests in " + row);
    }
    List<String> errors = new ArrayList<>();
    extractNames(cells[3]).stream()
        .filter(name -> !isDeclared(name, MAIN))
        .forEach(name -> errors.add("no class " + name));
    extractNames(cells[4]).stream()
        .filter(name -> !isDeclared(name, TESTS))
        .forEach(name -> errors.add("no test " + name));
    return errors;
  }

  private static List<String> extractNames(String cell) {
    return QUOTED.matcher(cell).results().map(match -> match.group(1)).toList();
  }

  /**
   * Returns whether {@code sources} has the class {@code name} and, for {@code Class.member},
   * whether the class mentions the member.
   */
  private static boolean isDeclared(String name, List<Path> sources) {
    List<String> parts = List.of(name.split("\\.", -1));
    Pattern memberPattern =
        Pattern.compile("\\b" + Pattern.quote(parts.get(parts.size() - 1)) + "\\b");
    return sources.stream()
        .filter(file -> file.endsWith(parts.get(0) + ".java"))
        .anyMatch(file -> memberPattern.matcher(readFile(file)).find());
  }

  private static List<Path> listSourceFiles(String sourceSet) {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("effects-core", "parsing", "regex", "cfg", "examples")) {
      Path root = Corpus.getCheckoutRoot().resolve(module).resolve("src");
      try (Stream<Path> files = Files.walk(root)) {
        files.filter(file -> file.startsWith(root.resolve(sourceSet))).forEach(sources::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return sources;
  }

  private static String readFile(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
