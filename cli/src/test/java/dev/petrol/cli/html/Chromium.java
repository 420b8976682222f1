package dev.petrol.cli.html;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a headless browser on local files. */
final class Chromium {
  private Chromium() {}

  /** Returns a page's document once it has loaded, or skips the test if there is no browser. */
  static String loadPage(Path page, Path tempDirectory) throws IOException, InterruptedException {
    Optional<Path> browser = findExecutable();
    assumeTrue(browser.isPresent(), "skipped: there is no chromium on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + tempDirectory.resolve("profile"),
                "--window-size=1280,900",
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium refuses to start as root with its sandbox.
    }
    command.add(page.toUri().toString());
    Path out = tempDirectory.resolve("document.html");
    Path log = tempDirectory.resolve("browser.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    assertTrue(process.exitValue() == 0, "the browser failed: " + Files.readString(log));
    return Files.readString(out);
  }

  private static Optional<Path> findExecutable() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(
            directory ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(directory, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
