package dev.petrol.examples.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.function.Executable;

/** The assertions that a {@link Page}'s program calls. */
public final class SampleChecks {
  private static final ByteArrayOutputStream OUTPUT = new ByteArrayOutputStream();

  private SampleChecks() {}

  /** Asserts that the string form of {@code value} equals {@code expected}. */
  public static void assertValue(int line, Object value, String expected) {
    assertEquals(expected, String.valueOf(value), "line " + line);
  }

  /** Resets the captured output, and asserts that it was {@code expected} unless that is null. */
  public static void assertOutput(int line, String expected) {
    String actual = OUTPUT.toString(UTF_8);
    OUTPUT.reset();
    if (expected != null) {
      assertEquals(
          stripTrailingWhitespace(expected),
          stripTrailingWhitespace(actual),
          "the output after line " + line);
    }
  }

  static void runCapturingOutput(Executable program) throws Throwable {
    PrintStream original = System.out;
    OUTPUT.reset();
    System.setOut(new PrintStream(OUTPUT, true, UTF_8));
    try {
      program.execute();
    } finally {
      System.setOut(original);
    }
  }

  private static String stripTrailingWhitespace(String text) {
    return text.lines().map(String::stripTrailing).collect(joining("\n")).stripTrailing();
  }
}
