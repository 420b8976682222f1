package dev.petrol.antlr.syntax;

import dev.petrol.parsing.input.Source;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Searches the directory of the referring file, then those of the input files, and then the library
 * directories. Each file is read once.
 */
public final class DirectoryLibrary implements GrammarLibrary {
  private final List<Path> libraryDirectories;
  private final Function<Path, Optional<Source>> opener;
  private final List<Path> inputFiles = new ArrayList<>();
  private final Map<Path, Source> sourcesByPath = new HashMap<>();
  private final IdentityHashMap<Source, Path> pathsBySource = new IdentityHashMap<>();

  /** Creates a library. {@code opener} returns an empty value if no file has the given path. */
  public DirectoryLibrary(List<Path> libraryDirectories, Function<Path, Optional<Source>> opener) {
    this.libraryDirectories = libraryDirectories;
    this.opener = opener;
  }

  /** Adds an input file. Returns {@code source}, or the earlier source of the same file. */
  public Source addInputFile(Path file, Source source) {
    inputFiles.add(file);
    return registerSource(file, source);
  }

  /** Returns the path of {@code source}, if it is one of this library's files. */
  public Optional<Path> findPath(Source source) {
    return Optional.ofNullable(pathsBySource.get(source));
  }

  @Override
  public Stream<Source> findFiles(String fileName, Source referrer) {
    List<Path> candidates = new ArrayList<>();
    try {
      findPath(referrer).ifPresent(file -> candidates.add(file.resolveSibling(fileName)));
      inputFiles.forEach(file -> candidates.add(file.resolveSibling(fileName)));
      libraryDirectories.forEach(directory -> candidates.add(directory.resolve(fileName)));
    } catch (InvalidPathException invalidName) {
      return Stream.empty();
    }
    return candidates.stream().distinct().map(this::openFile).flatMap(Optional::stream);
  }

  private Optional<Source> openFile(Path file) {
    return Optional.ofNullable(sourcesByPath.get(toKey(file)))
        .or(() -> opener.apply(file).map(source -> registerSource(file, source)));
  }

  private Source registerSource(Path file, Source source) {
    Source registered = sourcesByPath.computeIfAbsent(toKey(file), key -> source);
    pathsBySource.putIfAbsent(registered, file);
    return registered;
  }

  private static Path toKey(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
