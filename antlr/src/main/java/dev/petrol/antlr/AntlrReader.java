package dev.petrol.antlr;

import dev.petrol.antlr.syntax.AntlrLinker;
import dev.petrol.antlr.syntax.GrammarLibrary;
import dev.petrol.cfg.GrammarLimitException;
import dev.petrol.cfg.GrammarReader;
import dev.petrol.cfg.access.ReaderAccess;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.result.GrammarException;
import io.vavr.Function3;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads ANTLR grammars. Immutable. The span of an error refers to the same {@link Source} instance
 * that the caller passed, so the caller can identify the file.
 */
public final class AntlrReader {
  static {
    AccessorRegistry
        .<Function3<AntlrReader, List<Source>, GrammarLibrary, AntlrGrammar>>registerAccessor(
            AntlrReader.class, AntlrReader::readSources);
  }

  /** The reader with the default limits of a {@link GrammarReader}, no library and no handler. */
  public static final AntlrReader DEFAULT =
      new AntlrReader(
          name -> Optional.empty(),
          List.of(),
          CodeHandler.NONE,
          ReaderAccess.DEFAULT_LIMITS,
          StandardCharsets.UTF_8);

  private final Function<String, Optional<Source>> library;
  private final List<Path> libraryDirectories;
  private final CodeHandler<?> handler;
  private final ReaderLimits limits;
  private final Charset charset;

  private AntlrReader(
      Function<String, Optional<Source>> library,
      List<Path> libraryDirectories,
      CodeHandler<?> handler,
      ReaderLimits limits,
      Charset charset) {
    this.library = Objects.requireNonNull(library);
    this.libraryDirectories = List.copyOf(libraryDirectories);
    this.handler = Objects.requireNonNull(handler);
    this.limits = limits;
    this.charset = Objects.requireNonNull(charset);
  }

  /**
   * Returns a copy of this reader that calls {@code library} to resolve, by name, a grammar that
   * {@code import} or {@code tokenVocab} refers to.
   */
  public AntlrReader withLibrary(Function<String, Optional<Source>> library) {
    return new AntlrReader(library, libraryDirectories, handler, limits, charset);
  }

  /**
   * Returns a copy of this reader that also searches {@code libraryDirectories}, in order, for the
   * files that {@code import} and {@code tokenVocab} refer to, as ANTLR's {@code -lib} does. For
   * {@link #readResources} they are directories of resources.
   */
  public AntlrReader withLibraryDirectories(List<Path> libraryDirectories) {
    return new AntlrReader(library, libraryDirectories, handler, limits, charset);
  }

  /** Returns a copy of this reader in which {@code handler} implements actions and predicates. */
  public AntlrReader withHandler(CodeHandler<?> handler) {
    return new AntlrReader(library, libraryDirectories, handler, limits, charset);
  }

  /**
   * Returns a copy of this reader that decodes files without a byte-order mark as {@code charset}.
   * The default is UTF-8.
   */
  public AntlrReader withEncoding(Charset charset) {
    return new AntlrReader(library, libraryDirectories, handler, limits, charset);
  }

  /** Returns a copy of this reader that allows at most {@code maxSize} {@code char}s per source. */
  public AntlrReader withMaxSize(int maxSize) {
    return new AntlrReader(
        library, libraryDirectories, handler, limits.withMaxSize(maxSize), charset);
  }

  /**
   * Returns a copy of this reader that allows parentheses to nest at most {@code maxNesting} deep.
   */
  public AntlrReader withMaxNesting(int maxNesting) {
    return new AntlrReader(
        library, libraryDirectories, handler, limits.withMaxNesting(maxNesting), charset);
  }

  /**
   * Compiles the grammar that consists of {@code texts}. Its first parser rule is the start rule.
   *
   * @throws GrammarException with the position and the cause of the first error; a {@link
   *     GrammarLimitException} if a source exceeds a limit
   */
  public AntlrGrammar read(List<Source> texts) {
    return loadAndRead(G4FileLoader.FILE_SYSTEM, loader -> texts);
  }

  /**
   * Like {@link Antlr#compile(List, String)}. The directories of {@code files} are searched first,
   * then the library directories, and then the library.
   */
  public AntlrGrammar readFiles(List<Path> files, String startRule) {
    return loadAndRead(G4FileLoader.FILE_SYSTEM, loader -> loader.loadInputFiles(files))
        .startingAt(startRule);
  }

  /**
   * Like {@link #readFiles}, for the class path resources {@code names}.
   *
   * @param locator returns the URL of a resource, or null if it is absent; for example {@code
   *     Main.class::getResource}
   */
  public AntlrGrammar readResources(
      Function<String, @Nullable URL> locator, List<String> names, String startRule) {
    List<Path> paths = names.stream().map(Path::of).toList();
    return loadAndRead(
            new G4FileLoader.ResourceStorage(locator), loader -> loader.loadInputFiles(paths))
        .startingAt(startRule);
  }

  private AntlrGrammar loadAndRead(
      G4FileLoader.FileStorage storage, Function<G4FileLoader, List<Source>> loadInputs) {
    G4FileLoader loader = new G4FileLoader(storage, libraryDirectories, charset, limits);
    try {
      return readSources(loadInputs.apply(loader), loader.library.withFallback(library));
    } catch (GrammarException error) {
      throw loader.addFileName(error);
    }
  }

  private AntlrGrammar readSources(List<Source> texts, GrammarLibrary files) {
    if (texts.isEmpty()) {
      throw new GrammarException("texts must contain at least one grammar, but is empty");
    }
    return AntlrGrammar.of(AntlrLinker.link(texts, files, limits), handler);
  }
}
