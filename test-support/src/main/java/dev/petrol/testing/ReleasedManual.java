package dev.petrol.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The README and docs/ of the last release, read from git. With {@code -Dpetrol.checkRelease}, the
 * tests of the manual's samples and commands also run these pages against the working tree.
 */
public final class ReleasedManual {
  /** The directory, relative to the module under test, that receives the released pages. */
  private static final Path OUTPUT_DIRECTORY = Path.of("target", "released-manual");

  /** The commit of version 0.2.0. */
  private static final String RELEASE_COMMIT = "ed46f48eead3e4e8a44315750a62102596b82765";

  private ReleasedManual() {}

  /**
   * Writes the released pages to {@link #OUTPUT_DIRECTORY} with the exemptions applied, and returns
   * their paths. Without {@code -Dpetrol.checkRelease}, returns an empty list and does not run git.
   */
  public static List<Path> extractPages() throws IOException {
    if (!Boolean.getBoolean("petrol.checkRelease")) {
      return List.of();
    }
    Map<String, String> pages = readPages(Corpus.getCheckoutRoot(), RELEASE_COMMIT);
    for (ReleaseExemption exemption : ReleaseExemption.readAll(Corpus.getCheckoutRoot())) {
      exemption.applyTo(pages);
    }
    List<Path> files = new ArrayList<>();
    for (var page : pages.entrySet()) {
      Path file = OUTPUT_DIRECTORY.resolve(page.getKey());
      Files.createDirectories(file.getParent());
      files.add(Files.writeString(file, page.getValue()));
    }
    return files;
  }

  /** Returns the Markdown of each page at {@code commit}, keyed by its path in the repository. */
  private static Map<String, String> readPages(Path checkout, String commit) throws IOException {
    String listing;
    try {
      listing = runGit(checkout, "ls-tree", "-r", "--name-only", commit, "README.md", "docs");
    } catch (IOException e) {
      throw new IOException(
          ("cannot read the release, commit %s, in %s."
                  + " If the clone is shallow, run `git fetch --unshallow`. %s")
              .formatted(commit, checkout, e.getMessage()),
          e);
    }
    Map<String, String> pages = new TreeMap<>();
    for (String path : listing.lines().filter(line -> line.endsWith(".md")).toList()) {
      pages.put(path, runGit(checkout, "cat-file", "blob", commit + ":" + path));
    }
    if (!pages.containsKey("README.md")) {
      throw new IOException("commit " + commit + " has no README.md in " + checkout);
    }
    return pages;
  }

  private static String runGit(Path checkout, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    Process git = new ProcessBuilder(command).directory(checkout.toFile()).start();
    try (var stdout = git.getInputStream();
        var stderr = git.getErrorStream()) {
      String output = new String(stdout.readAllBytes(), UTF_8);
      String diagnostics = new String(stderr.readAllBytes(), UTF_8).strip();
      if (git.waitFor() != 0) {
        throw new IOException("git exited with code " + git.exitValue() + ": " + diagnostics);
      }
      return output;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + command);
    }
  }
}
