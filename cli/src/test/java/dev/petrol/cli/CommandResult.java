package dev.petrol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.petrol.cli.io.ProcessEnvironment;
import dev.petrol.testing.Corpus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** The result of running the command in this JVM, with the checkout root as working directory. */
public record CommandResult(int exitCode, String out, String err) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Runs with arguments that are strings or paths. */
  public static CommandResult runPetrol(Object... arguments) {
    return runWithInput(new byte[0], arguments);
  }

  public static CommandResult runWithInput(byte[] input, Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var host =
        new ProcessEnvironment(
            Corpus.getCheckoutRoot(), new ByteArrayInputStream(input), out, err, false, false);
    int exitCode =
        Petrol.run(host, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    assertFalse(err.toString(UTF_8).contains("bug in Petrol"), () -> err.toString(UTF_8));
    return new CommandResult(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the output, which must be one JSON value. */
  public JsonNode parseJson() {
    return readJsonTree(out);
  }

  /** Returns the output, which must be a JSON value on each line. */
  public List<JsonNode> parseJsonLines() {
    return out.lines().map(CommandResult::readJsonTree).toList();
  }

  private static JsonNode readJsonTree(String json) {
    return assertDoesNotThrow(() -> JSON.readTree(json), json);
  }

  public CommandResult assertOutputEquals(String expected) {
    assertEquals(expected, out, this::toString);
    return this;
  }

  public CommandResult assertExitCode(int expected) {
    assertEquals(expected, exitCode, this::toString);
    return this;
  }

  public CommandResult assertOutputContains(String... substrings) {
    for (String substring : substrings) {
      assertTrue(out.contains(substring), () -> "no '" + substring + "' in the output of " + this);
    }
    return this;
  }

  public CommandResult assertErrorContains(String... substrings) {
    for (String substring : substrings) {
      assertTrue(
          err.contains(substring), () -> "no '" + substring + "' in the diagnostics of " + this);
    }
    return this;
  }
}
