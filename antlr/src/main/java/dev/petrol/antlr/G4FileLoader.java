package dev.petrol.antlr;

import dev.petrol.antlr.syntax.DirectoryLibrary;
import dev.petrol.cfg.EncodingException;
import dev.petrol.cfg.GrammarLimitException;
import dev.petrol.cfg.TextFiles;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.GrammarException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads the files of one grammar, from a file system or from the class path. */
final class G4FileLoader {
  private static final int MAX_BYTES_PER_CHAR = 4;

  /** The storage that paths refer to. */
  interface FileStorage {
    boolean containsFile(Path file);

    InputStream openFile(Path file) throws IOException;
  }

  static final FileStorage FILE_SYSTEM =
      new FileStorage() {
        @Override
        public boolean containsFile(Path file) {
          return Files.isRegularFile(file);
        }

        @Override
        public InputStream openFile(Path file) throws IOException {
          return Files.newInputStream(file);
        }
      };

  /** The resources that {@code locator} finds. A path is a resource name. */
  record ResourceStorage(Function<String, @Nullable URL> locator) implements FileStorage {
    @Override
    public boolean containsFile(Path file) {
      return findUrl(file) != null;
    }

    @Override
    public InputStream openFile(Path file) throws IOException {
      URL url = findUrl(file);
      if (url == null) {
        throw new NoSuchFileException(file.toString(), null, "no resource has this name");
      }
      return url.openStream();
    }

    private @Nullable URL findUrl(Path file) {
      return locator.apply(file.normalize().toString().replace(File.separatorChar, '/'));
    }
  }

  final DirectoryLibrary library;

  private final FileStorage storage;
  private final Charset charset;
  private final ReaderLimits limits;

  G4FileLoader(
      FileStorage storage, List<Path> libraryDirectories, Charset charset, ReaderLimits limits) {
    this.storage = storage;
    this.charset = charset;
    this.limits = limits;
    this.library =
        new DirectoryLibrary(
            libraryDirectories,
            file -> Optional.of(file).filter(storage::containsFile).map(this::loadFile));
  }

  List<Source> loadInputFiles(List<Path> files) {
    return files.stream().map(file -> library.addInputFile(file, loadFile(file))).toList();
  }

  /** Returns {@code error} with the path of its file appended to the message. */
  GrammarException addFileName(GrammarException error) {
    Span span = error.place().orElse(null);
    Path file = span == null ? null : library.findPath(span.source()).orElse(null);
    if (span == null || file == null) {
      return error;
    }
    String problem = error.problem() + " (in " + file + ")";
    return error instanceof GrammarLimitException limitError
        ? new GrammarLimitException(limitError.limit(), problem, span)
        : new GrammarException(problem, span);
  }

  private Source loadFile(Path file) {
    try (InputStream in = storage.openFile(file)) {
      return readSource(in, file.toString());
    } catch (IOException cause) {
      throw new UncheckedIOException("cannot read " + file, cause);
    }
  }

  /** Decodes {@code in}, reading no more bytes than a text within the size limit can have. */
  private Source readSource(InputStream in, String name) throws IOException {
    int maxBytes = (int) Math.min(Integer.MAX_VALUE, MAX_BYTES_PER_CHAR * (limits.maxSize() + 1L));
    byte[] bytes = in.readNBytes(maxBytes);
    String suffix = " (in " + name + ")";
    if (in.read() >= 0) {
      throw limits.createSizeError(suffix, Source.of("").span(0, 0));
    }
    try {
      return TextFiles.decodeGrammar(bytes, charset);
    } catch (EncodingException e) {
      throw new GrammarException(e.formatProblem("AntlrReader.withEncoding") + suffix, e.span());
    }
  }
}
