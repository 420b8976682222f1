package dev.petrol.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class SerializationTest {
  /** {@code (?<word>[a-z]+)!} with the flag {@code i}, as format 1 stores it. */
  private static final String FORMAT_1 =
      "rO0ABXNyABxkZXYucGV0cm9sLnJlZ2V4LlN0b3JlZFJlZ2V4AAAAAAAAAAACAANJAAVmbGFnc0kAB3Zl"
          + "cnNpb25MAAdwYXR0ZXJudAASTGphdmEvbGFuZy9TdHJpbmc7eHAAAAACAAAAAXQAECg/PHdvcmQ+W2Etel0rKSE=";

  @Test
  void deserializesStoredSample() throws Exception {
    Regex regex = deserializeRegex(Base64.getDecoder().decode(FORMAT_1));
    assertEquals(Regex.CASE_INSENSITIVE, regex.flags());
    assertEquals("oh <Hey>", regex.matcher("oh Hey!").replaceAll("<${word}>"));
  }

  @Test
  void preservesCompileFlagsButNotInlineFlags() throws Exception {
    Regex regex = deserializeRegex(serializeObject(Regex.compile("a(?i)b")));
    assertTrue(regex.matcher("aB").matches());
    assertFalse(regex.matcher("AB").matches());
  }

  @Test
  void rejectsNewerFormatAndInvalidPattern() {
    assertEquals(
        "This Regex was stored in format 2, and only 1 is known",
        assertThrows(
                InvalidObjectException.class,
                () -> deserializeRegex(serializeObject(new StoredRegex(2, "a", 0))))
            .getMessage());
    assertThrows(
        InvalidObjectException.class,
        () -> deserializeRegex(serializeObject(new StoredRegex(1, "(", 0))));
    assertThrows(
        InvalidObjectException.class,
        () -> deserializeRegex(serializeObject(new StoredRegex(1, null, 0))));
  }

  private static byte[] serializeObject(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Regex deserializeRegex(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Regex) in.readObject();
    }
  }
}
