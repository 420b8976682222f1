package dev.petrol.cli.io;

import dev.petrol.parsing.result.StoppedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A command's I/O: reads its files and writes its results and diagnostics. */
public final class Console {
  /** The file name that denotes standard input. */
  public static final String STANDARD_INPUT = "-";

  private final ProcessEnvironment host;
  private final ProgressIndicator progress;
  private final ConsoleWriter out;
  private final ConsoleWriter err;
  private ExitCode highestExitCode = ExitCode.OK;
  private boolean standardInputConsumed;

  private Console(ProcessEnvironment host) {
    this.host = host;
    this.progress = new ProgressIndicator(host.err());
    this.out =
        new ConsoleWriter(
            host.outIsTerminal() ? progress.wrapStream(host.out()) : host.out(),
            host.outIsTerminal());
    // A PrintStream suppresses I/O errors, so results are still written when standard error fails.
    this.err = new ConsoleWriter(new PrintStream(progress.wrapStream(host.err())), true);
  }

  /** Runs {@code action} and returns its exit code, reporting any failure without a stack trace. */
  public static ExitCode runAction(ProcessEnvironment host, CliAction action) {
    Console console = new Console(host);
    try (ProgressIndicator progress = console.progress) {
      if (host.errIsTerminal()) {
        progress.start();
      }
      console.runReportingFailures("petrol", action);
      console.out.flush();
    } catch (ConsoleWriter.WriteException | IOException e) {
      if (!isClosedPipe(e)) {
        console.reportFailure(
            Failure.of(ExitCode.ERROR, "cannot write the output: " + e.getMessage()));
      }
    }
    console.err.flush();
    return console.highestExitCode;
  }

  // Java gives only the system's message: "Broken pipe", "The pipe is being closed".
  private static boolean isClosedPipe(Exception e) {
    return String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
  }

  /**
   * Runs {@code action}. A failure is reported under {@code subject}, and the caller can continue.
   */
  public void runReportingFailures(String subject, CliAction action) {
    try {
      ExitCode exit = action.run(this);
      highestExitCode = highestExitCode.max(exit);
    } catch (Failure failure) {
      reportFailure(failure);
    } catch (StoppedException stop) {
      reportFailure(new Failure(ExitCode.LIMIT, subject + ": " + stop.getMessage()));
    } catch (OutOfMemoryError e) {
      reportFailure(Failure.ofOutOfMemory(subject));
    } catch (ConsoleWriter.WriteException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError internalError) {
      StackTraceElement[] trace = internalError.getStackTrace();
      String topFrame = trace.length == 0 ? "" : " in " + trace[0];
      reportFailure(
          new Failure(
              ExitCode.ERROR, subject + ": this is a bug in Petrol: " + internalError + topFrame));
    }
  }

  /** Returns standard output. On a terminal it escapes control characters. */
  public ConsoleWriter getOut() {
    return out;
  }

  /** Returns standard error, which always escapes control characters. */
  public ConsoleWriter getErr() {
    return err;
  }

  /** Prints the diagnostic of {@code failure}, and raises the exit code to at least its code. */
  public void reportFailure(Failure failure) {
    highestExitCode = highestExitCode.max(failure.getExitCode());
    printDiagnostic(failure.getDiagnostic());
  }

  /** Flushes pending results, then prints {@code diagnostic}. The exit code does not change. */
  public void printDiagnostic(String diagnostic) {
    out.flush();
    err.printLine(diagnostic);
    err.flush();
  }

  /**
   * Sets the current {@code activity}. It is displayed only on a terminal, and only in a long run.
   */
  public void showProgress(String activity) {
    if (host.outIsTerminal()) {
      out.flush();
    }
    progress.setActivity(activity);
  }

  /** Returns whether {@code file} names a regular file. */
  public boolean isFile(String file) {
    try {
      return Files.isRegularFile(host.resolvePath(file));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Returns the name of {@code file} as shown in diagnostics. */
  public static String getDisplayName(String file) {
    return file.equals(STANDARD_INPUT) ? "<stdin>" : file;
  }

  /**
   * Returns the bytes of a file or of standard input, unless there are more than {@code limit}.
   *
   * @throws Failure if it cannot be read
   */
  public Optional<byte[]> readBytes(String file, ByteSize limit) {
    int maxBytes = (int) Math.min(limit.count(), Integer.MAX_VALUE - 16);
    try {
      if (file.equals(STANDARD_INPUT)) {
        return readAtMost(maxBytes, acquireStandardInput());
      }
      Path path = resolveFile(file);
      if (Files.isRegularFile(path)) {
        return Files.size(path) > maxBytes
            ? Optional.empty()
            : Optional.of(Files.readAllBytes(path));
      }
      try (InputStream stream = Files.newInputStream(path)) {
        return readAtMost(maxBytes, stream);
      }
    } catch (IOException | InvalidPathException e) {
      throw new Failure(ExitCode.ERROR, getDisplayName(file) + ": " + describeIoError(e));
    }
  }

  /** Returns the bytes of {@code file}, with a size limit derived from the maximum heap size. */
  public byte[] readBytes(String file) {
    // The bytes and their text, at two bytes a character, are held at once.
    ByteSize limit = new ByteSize(Math.min(ByteSize.ofMaxHeap().count() / 3, 1L << 30));
    Optional<byte[]> bytes = readBytes(file, limit);
    if (bytes.isEmpty()) {
      throw new Failure(
          ExitCode.LIMIT,
          getDisplayName(file)
              + ": the input is past the limit of "
              + limit
              + ", a third of the heap and at most 1 GB; "
              + Failure.HEAP_SIZE_HINT);
    }
    return bytes.get();
  }

  /**
   * Passes each line of {@code file} to {@code lineConsumer} as soon as it is complete. Output is
   * flushed before each read, which may block.
   */
  void readLines(String file, @Nullable Charset encoding, Consumer<LineReader.Line> lineConsumer) {
    // A line takes two bytes per character, and three times that while its buffer is resized.
    int maxLineLength = (int) Math.min(ByteSize.ofMaxHeap().count() / 8, 1 << 29);
    Runnable beforeRead =
        () -> {
          out.flush();
          err.flush();
          progress.setActivity(null);
        };
    try (InputStream opened =
        file.equals(STANDARD_INPUT) ? null : Files.newInputStream(resolveFile(file))) {
      InputStream in = opened == null ? acquireStandardInput() : opened;
      new LineReader(getDisplayName(file), in, maxLineLength, beforeRead, lineConsumer)
          .readAll(encoding);
    } catch (IOException | InvalidPathException e) {
      throw new Failure(ExitCode.ERROR, getDisplayName(file) + ": " + describeIoError(e));
    }
  }

  private InputStream acquireStandardInput() {
    if (standardInputConsumed) {
      throw Failure.of(
          ExitCode.ERROR, "standard input is needed twice; name a file for one of the two");
    }
    standardInputConsumed = true;
    progress.setActivity(null);
    return host.in();
  }

  private Path resolveFile(String file) {
    Path path = host.resolvePath(file);
    if (Files.isDirectory(path)) {
      throw new Failure(ExitCode.ERROR, file + ": this is a folder, not a file");
    }
    return path;
  }

  private static Optional<byte[]> readAtMost(int maxBytes, InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(maxBytes);
    return bytes.length == maxBytes && stream.read() >= 0 ? Optional.empty() : Optional.of(bytes);
  }

  private static String describeIoError(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return "cannot be read: "
        + (e instanceof FileSystemException system ? system.getReason() : e.getMessage());
  }
}
