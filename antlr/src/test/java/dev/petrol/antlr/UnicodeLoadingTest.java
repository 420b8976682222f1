package dev.petrol.antlr;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that only a grammar with a Unicode property loads ICU4J. */
class UnicodeLoadingTest {
  /** Defines its own copies of Petrol's classes, to observe the classes that they request. */
  private static final class RecordingClassLoader extends ClassLoader {
    boolean hasLoadedIcu;

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      hasLoadedIcu |= name.startsWith("com.ibm.icu.");
      if (!name.startsWith("dev.petrol.") || findLoadedClass(name) != null) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException cause) {
        throw new ClassNotFoundException(name, cause);
      }
    }
  }

  @Test
  void loadsIcuOnFirstProperty(@TempDir Path directory) throws Exception {
    RecordingClassLoader loader = new RecordingClassLoader();
    var compile =
        loader.loadClass(Antlr.class.getName()).getMethod("compile", List.class, String.class);
    Path file = directory.resolve("G.g4");
    compile.invoke(null, List.of(Files.writeString(file, "grammar G; s : A ; A : [a-z] ;")), "s");
    assertFalse(loader.hasLoadedIcu);
    compile.invoke(
        null, List.of(Files.writeString(file, "grammar G; s : A ; A : [\\p{L}] ;")), "s");
    assertTrue(loader.hasLoadedIcu);
  }
}
