package dev.petrol.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Creates the class-data sharing archive with which the launchers start Petrol. It saves class
 * loading and verification, and is valid only for one JVM and one jar at one path, so it cannot be
 * shipped.
 */
final class ClassDataArchive {
  /** The exit codes of a JVM that gets SIGINT or SIGTERM. */
  private static final Set<Integer> INTERRUPT_EXIT_CODES = Set.of(130, 143);

  private ClassDataArchive() {}

  /**
   * Writes the archive to the path {@code arguments[0]}. If the JVM cannot create one, writes an
   * empty file there, so that the launcher does not retry.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path archive = Path.of(arguments[0]).toAbsolutePath();
    // Another process may be creating the same archive, so move the file to its path only when it
    // is complete.
    Path workDirectory =
        Files.createTempDirectory(Files.createDirectories(archive.getParent()), "petrol");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> deleteDirectory(workDirectory)));
    Path temporaryArchive = workDirectory.resolve("archive");
    if (!dumpArchive(workDirectory, temporaryArchive)) {
      temporaryArchive = Files.createFile(workDirectory.resolve("empty"));
    }
    Files.move(temporaryArchive, archive, StandardCopyOption.REPLACE_EXISTING);
  }

  private static boolean dumpArchive(Path workDirectory, Path archive)
      throws IOException, InterruptedException {
    Path classList = workDirectory.resolve("classes");
    return runJvm(
            "-XX:DumpLoadedClassList=" + classList,
            "-XX:TieredStopAtLevel=1",
            TrainingRun.class.getName(),
            workDirectory.toString())
        && runJvm(
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + classList,
            "-XX:SharedArchiveFile=" + archive)
        && Files.exists(archive);
  }

  /** Starts this JVM's executable on the same class path, and returns whether it exits with 0. */
  private static boolean runJvm(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    int exitCode = builder.redirectOutput(Redirect.DISCARD).start().waitFor();
    if (INTERRUPT_EXIT_CODES.contains(exitCode)) {
      throw new InterruptedException();
    }
    return exitCode == 0;
  }

  private static void deleteDirectory(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(directory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
