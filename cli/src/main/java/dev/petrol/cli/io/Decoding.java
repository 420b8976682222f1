package dev.petrol.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.petrol.cfg.EncodingException;
import dev.petrol.cfg.TextFiles;
import dev.petrol.parsing.input.Source;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** Decodes files with {@link TextFiles}, and reports its errors with the option that applies. */
public final class Decoding {
  private Decoding() {}

  /**
   * Decodes an input.
   *
   * @throws Failure at the first byte that does not decode
   */
  public static InputDocument decode(String name, byte[] bytes, Charset encoding) {
    try {
      return new InputDocument(name, TextFiles.decodeInput(bytes, encoding));
    } catch (EncodingException e) {
      throw toFailure(name, e, EncodingOption.NAME);
    }
  }

  /**
   * Decodes a grammar.
   *
   * @throws Failure at the first byte that does not decode
   */
  public static Source decodeGrammar(String name, byte[] bytes, Charset encoding) {
    try {
      return TextFiles.decodeGrammar(bytes, encoding);
    } catch (EncodingException e) {
      throw toFailure(name, e, "--grammar-encoding");
    }
  }

  /** Returns a text's UTF-8 bytes, each as one character. */
  public static String asOctets(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  private static Failure toFailure(String name, EncodingException error, String option) {
    String problem = error.formatProblem(option);
    return new Failure(
        ExitCode.ERROR,
        new InputDocument(name, error.span().source().text())
            .formatDiagnostic(error.span(), problem),
        List.of(new Failure.LocatedError(name, Optional.of(error.span()), problem)));
  }
}
