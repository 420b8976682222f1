package dev.petrol.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/** The working directory and standard streams of a process. Tests supply their own. */
public record ProcessEnvironment(
    Path workingDirectory,
    InputStream in,
    OutputStream out,
    OutputStream err,
    boolean outIsTerminal,
    boolean errIsTerminal) {
  private static final String ARGUMENT_ENCODING_HINT =
      "; pass text in another encoding as a file or on standard input, with --encoding";

  public static ProcessEnvironment ofCurrentProcess() {
    return new ProcessEnvironment(
        Path.of(""),
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isTerminal(1),
        isTerminal(2));
  }

  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  // From Java 22 a console may exist without a terminal; Console.isTerminal distinguishes the two.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /**
   * Returns {@code arguments} without decoding loss. Java replaces each byte of an argument that is
   * invalid in the locale's encoding; Linux keeps the raw bytes, which are decoded here as UTF-8.
   *
   * @throws Failure if an argument is not valid UTF-8, or its bytes are lost
   */
  public static String[] recoverArguments(String[] arguments) {
    if (String.join("", arguments).indexOf('\uFFFD') < 0) {
      return arguments;
    }
    String[] rawArguments = readRawArguments(arguments.length);
    if (!stripNonAscii(rawArguments).equals(stripNonAscii(arguments))) {
      throw Failure.of(
          ExitCode.ERROR,
          "an argument contains U+FFFD, which replaces bytes that are not valid "
              + System.getProperty("sun.jnu.encoding")
              + ARGUMENT_ENCODING_HINT);
    }
    String[] decoded = new String[rawArguments.length];
    for (int i = 0; i < decoded.length; i++) {
      ByteBuffer bytes = ISO_8859_1.encode(rawArguments[i]);
      try {
        decoded[i] = UTF_8.newDecoder().decode(bytes).toString();
      } catch (CharacterCodingException e) {
        int offset = bytes.position();
        throw Failure.of(
            ExitCode.ERROR,
            "byte 0x%02X at offset %d of argument %d is not valid UTF-8%s"
                .formatted(bytes.get(offset), offset, i + 1, ARGUMENT_ENCODING_HINT));
      }
    }
    return decoded;
  }

  /** Returns the last {@code count} arguments, each byte as one character; none except on Linux. */
  private static String[] readRawArguments(int count) {
    try {
      String line = Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1);
      String[] all = line.substring(0, line.length() - 1).split("\0", -1);
      return Arrays.copyOfRange(all, Math.max(0, all.length - count), all.length);
    } catch (IOException notLinux) {
      return new String[0];
    }
  }

  private static String stripNonAscii(String[] arguments) {
    return String.join("\0", arguments).replaceAll("\\P{ASCII}", "");
  }

  /** Resolves {@code name}. If the locale cannot encode it, it is passed as UTF-8 through a URI. */
  Path resolvePath(String name) {
    try {
      return workingDirectory.resolve(name);
    } catch (InvalidPathException unmappable) {
      if (name.indexOf('\0') >= 0 || !workingDirectory.getFileSystem().getSeparator().equals("/")) {
        throw unmappable;
      }
      String base = name.startsWith("/") ? "file://" : workingDirectory.toUri().toString();
      String escaped = HexFormat.of().withPrefix("%").formatHex(name.getBytes(UTF_8));
      return Path.of(URI.create(base + escaped.replace("%2f", "/")));
    }
  }
}
