package dev.petrol.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.testing.Corpus;
import dev.petrol.testing.ReleasedManual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that each command in a console block of the manual prints the documented output, and that
 * each link resolves.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```$");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ ).*\n)*+)");
  private static final Pattern RFC = Pattern.compile(" rfc\\d+\\.");
  private static final Pattern CODE = Pattern.compile("(?ms)^```.*?^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([\\w./-]*)(?:#([^)]+))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  static List<Path> listPages() throws IOException {
    try (Stream<Path> top = Files.list(Corpus.getCheckoutRoot());
        Stream<Path> docs = Files.walk(Corpus.getCheckoutRoot().resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(page -> page.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  static List<Path> listCurrentAndReleasedPages() throws IOException {
    return Stream.concat(listPages().stream(), ReleasedManual.extractPages().stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("listCurrentAndReleasedPages")
  void commandsPrintDocumentedOutput(Path page, @TempDir Path directory) throws IOException {
    // Run in a temporary directory, so that output files are not written to the checkout.
    Path examples =
        Files.createSymbolicLink(
            directory.resolve("examples"), Corpus.getCheckoutRoot().resolve("examples"));
    checkCommands(page, directory, command -> !RFC.matcher(command).find());
    Files.delete(examples);
  }

  @Test
  void rfcCommandsPrintDocumentedOutput() throws IOException {
    int commandCount = 0;
    for (Path page : listCurrentAndReleasedPages()) {
      commandCount += checkCommands(page, Corpus.resolvePath("rfc"), RFC.asPredicate());
    }
    assertTrue(commandCount > 0);
  }

  /**
   * Runs the commands of {@code page} that satisfy {@code filter} in {@code directory}, and returns
   * their count.
   */
  private static int checkCommands(Path page, Path directory, Predicate<String> filter)
      throws IOException {
    ShellEmulator shell = new ShellEmulator(directory);
    int count = 0;
    for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
      assertTrue(block.group(1).startsWith("$ "), page + ": no command in " + block.group());
      for (MatchResult command : COMMAND.matcher(block.group(1)).results().toList()) {
        if (filter.test(command.group(1))) {
          String actual = shell.runLine(command.group(1));
          assertTrue(
              matchesDocumentedOutput(command.group(2), actual),
              page + " shows\n" + command.group() + "but the command prints\n" + actual);
          count++;
        }
      }
    }
    return count;
  }

  @ParameterizedTest
  @MethodSource("listPages")
  void relativeLinksResolve(Path page) throws IOException {
    assertEquals(List.of(), findBrokenLinks(page), page.toString());
  }

  @Test
  void detectsBrokenLink(@TempDir Path directory) throws IOException {
    Path page =
        Files.writeString(
            directory.resolve("a.md"),
            "# On `Free`, again\n[1](a.md#on-free-again) [2](b.md) [3](#off) [4](https://b/c)\n");
    assertEquals(List.of("](b.md)", "](#off)"), findBrokenLinks(page));
  }

  @Test
  void onlyEllipsisSkipsLines() {
    assertTrue(matchesDocumentedOutput("a\n...\nd\n", "a\nb\nc\nd\n"));
    assertTrue(matchesDocumentedOutput("a\n  ...\n", "a\nb\n"));
    assertFalse(matchesDocumentedOutput("a\nd\n", "a\nb\nd\n"));
    assertFalse(matchesDocumentedOutput("a\n", "a\nb\n"));
    assertFalse(matchesDocumentedOutput("...\nd\n", "a\nand\n"));
  }

  @Test
  void rejectsSampleWithShellExpansion(@TempDir Path directory) {
    assertThrows(
        IllegalArgumentException.class,
        () -> new ShellEmulator(directory).runLine("./petrol regex check a*"));
  }

  private static List<String> findBrokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link : LINK.matcher(readWithoutCodeBlocks(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      String anchor = link.group(2);
      if (!Files.exists(target) || (anchor != null && !listAnchors(target).contains(anchor))) {
        broken.add(link.group());
      }
    }
    return broken;
  }

  /** Returns the anchors that GitHub generates for the headings of {@code page}. */
  private static List<String> listAnchors(Path page) throws IOException {
    return HEADING
        .matcher(readWithoutCodeBlocks(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String readWithoutCodeBlocks(Path page) throws IOException {
    return CODE.matcher(Files.readString(page)).replaceAll("");
  }

  private static boolean matchesDocumentedOutput(String expected, String actual) {
    String pattern =
        expected
            .lines()
            .map(
                line ->
                    line.strip().equals("...")
                        ? "(?s:.*?)(?<![^\n])"
                        : Pattern.quote(line.stripTrailing()) + " *\n")
            .collect(Collectors.joining());
    return actual.matches(pattern);
  }
}
