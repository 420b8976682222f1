package dev.petrol.examples.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.petrol.testing.Corpus;
import dev.petrol.testing.ReleasedManual;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the Java samples of the README and the docs. {@code -Dpage=NAME} selects one
 * page.
 */
class DocumentationTest {
  private static final Page WRONG_VALUE =
      new Page("wrong-value", "# Title\n```java\nint one = 1;\none\n  + 1; // => 3\n```");
  private static final Page WRONG_OUTPUT =
      new Page("wrong-output", "```java\nSystem.out.println(1);\n```\n\n```text\n2\n```");

  @TempDir static Path classDirectory;
  private static final List<Page> PAGES = new ArrayList<>();
  private static final Map<String, String> COMPILE_ERRORS = new HashMap<>();

  @BeforeAll
  static void compilePages() throws IOException {
    try (Stream<Path> docs = Files.walk(Corpus.getCheckoutRoot().resolve("docs"))) {
      Path readme = Corpus.getCheckoutRoot().resolve("README.md");
      for (Path file : Stream.concat(Stream.of(readme), docs.sorted()).toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".md")
            && name.startsWith(System.getProperty("page", ""))
            && Files.exists(file)) {
          PAGES.add(new Page(name, Files.readString(file)));
        }
      }
    }
    for (Path file : ReleasedManual.extractPages()) {
      if (file.getFileName().toString().startsWith(System.getProperty("page", ""))) {
        PAGES.add(new Page(file.toString(), Files.readString(file)));
      }
    }
    PAGES.removeIf(page -> !page.hasSamples());
    List<Page> pending = new ArrayList<>(PAGES);
    pending.addAll(List.of(WRONG_VALUE, WRONG_OUTPUT));
    // A compile error in one page must not prevent the other pages from running.
    do {
      compileSources(pending);
    } while (pending.removeIf(page -> COMPILE_ERRORS.containsKey(page.getClassName())));
  }

  @TestFactory
  Stream<DynamicTest> everySampleProducesItsDocumentedResult() {
    assertFalse(PAGES.isEmpty(), "no page has a sample");
    return PAGES.stream().map(page -> dynamicTest(page.name(), () -> runPage(page)));
  }

  @Test
  void failedAssertionReportsLineNumber() {
    assertEquals(
        "wrong-value: line 5 ==> expected: <3> but was: <2>",
        assertThrows(AssertionError.class, () -> runPage(WRONG_VALUE)).getMessage());
    String message = assertThrows(AssertionError.class, () -> runPage(WRONG_OUTPUT)).getMessage();
    assertTrue(message.endsWith("after line 3 ==> expected: <2> but was: <1>"), message);
  }

  private static void compileSources(List<Page> pages) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Page page : pages) {
      sources.add(
          Files.writeString(
              classDirectory.resolve(page.getClassName() + ".java"), page.generateSource()));
    }
    var compiler = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (var files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      List<String> options = List.of("-proc:none", "-d", classDirectory.toString());
      compiler
          .getTask(
              null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    for (var diagnostic : diagnostics.getDiagnostics()) {
      if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
        COMPILE_ERRORS.merge(
            Path.of(diagnostic.getSource().toUri()).getFileName().toString().replace(".java", ""),
            "\nline " + diagnostic.getLineNumber() + ": " + diagnostic.getMessage(Locale.ROOT),
            String::concat);
      }
    }
  }

  private static void runPage(Page page) throws Throwable {
    if (COMPILE_ERRORS.containsKey(page.getClassName())) {
      throw new AssertionError(
          page.name() + " does not compile:" + COMPILE_ERRORS.get(page.getClassName()));
    }
    URL[] path = {classDirectory.toUri().toURL()};
    try (var loader = new URLClassLoader(path, DocumentationTest.class.getClassLoader())) {
      SampleChecks.runCapturingOutput(
          () -> loader.loadClass(page.getClassName()).getMethod("run").invoke(null));
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause();
      throw new AssertionError(
          page.name() + ": " + (cause instanceof AssertionError ? cause.getMessage() : cause),
          cause);
    }
  }
}
