package dev.petrol.benchmarks.g4;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.STGroupFile;

/**
 * Runs the descriptors of ANTLR's runtime-testsuite on Petrol. The argument is the path of a
 * checkout of antlr/antlr4. The exit code is 1 unless exactly the known differences fail.
 */
public final class RuntimeTestSuite {
  private static final String RESOURCES = "runtime-testsuite/resources/org/antlr/v4/test/runtime";

  /** The descriptors that fail, each with the difference that docs/antlr.md lists. */
  private static final Map<String, String> KNOWN_DIFFERENCES =
      Map.of(
          "LexerExec/PositionAdjustingLexer", "@members is ignored",
          "ParserExec/PredictionMode_SLL", "there is no SLL mode",
          "SemPredEvalParser/DependentPredNotInOuterCtxShouldBeIgnored",
              "rule arguments are ignored",
          "SemPredEvalParser/PredicateDependentOnArg", "rule arguments are ignored");

  private RuntimeTestSuite() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0], RESOURCES))) {
      System.err.println("the only argument must be a checkout of antlr/antlr4, with " + RESOURCES);
      System.exit(2);
    }
    Path resources = Path.of(arguments[0], RESOURCES);
    STGroup templates = new STGroupFile(resources.resolve("templates/Java.test.stg").toString());
    List<Path> files =
        listTree(resources.resolve("descriptors")).stream()
            .filter(file -> file.toString().endsWith(".txt"))
            .toList();
    int passCount = 0;
    int unexpectedCount = 0;
    for (Path file : files) {
      RuntimeDescriptor descriptor = RuntimeDescriptor.read(file);
      List<String> mismatches = runDescriptor(descriptor, templates);
      String difference = KNOWN_DIFFERENCES.get(descriptor.name());
      passCount += mismatches.isEmpty() ? 1 : 0;
      if (mismatches.isEmpty() != (difference == null)) {
        unexpectedCount++;
        System.out.println(
            descriptor.name() + ": " + (difference == null ? mismatches : "passes unexpectedly"));
      } else if (difference != null) {
        System.out.println(descriptor.name() + ": known difference: " + difference);
      }
    }
    System.out.println(
        passCount
            + " of "
            + files.size()
            + " descriptors pass; "
            + unexpectedCount
            + " unexpected results");
    System.exit(unexpectedCount == 0 ? 0 : 1);
  }

  private static List<String> runDescriptor(RuntimeDescriptor descriptor, STGroup templates)
      throws IOException {
    Path directory = Files.createTempDirectory("descriptor");
    try {
      return new DescriptorRun(descriptor, templates, directory).findMismatches();
    } catch (RuntimeException failure) {
      return List.of(failure.toString());
    } finally {
      for (Path path : listTree(directory)) {
        Files.delete(path);
      }
    }
  }

  /** Returns the paths under {@code root}, each directory after its contents. */
  private static List<Path> listTree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    }
  }
}
