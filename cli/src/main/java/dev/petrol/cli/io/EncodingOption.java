package dev.petrol.cli.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin for {@code --encoding}. */
public final class EncodingOption {
  static final String NAME = "--encoding";

  @Option(
      names = NAME,
      paramLabel = "NAME",
      converter = CharsetConverter.class,
      description = "The encoding of inputs that have no byte-order mark (default: UTF-8).")
  private Charset charset = StandardCharsets.UTF_8;

  public Charset getCharset() {
    return charset;
  }

  /** Converts the name of an encoding. */
  public static final class CharsetConverter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + name + "' is not an encoding such as UTF-16LE, ISO-8859-1 or windows-1252");
      }
    }
  }
}
