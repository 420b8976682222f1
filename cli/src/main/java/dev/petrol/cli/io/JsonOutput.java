package dev.petrol.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON with Jackson's streaming API, which starts much faster than its object mapper. */
public final class JsonOutput {
  /** Writes one value. */
  public interface ValueWriter {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .characterEscapes(new TerminalSafeEscapes())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private JsonOutput() {}

  /** Returns a text as a JSON string. */
  public static String quoteString(String text) {
    StringWriter quoted = new StringWriter();
    generateJson(quoted, json -> json.writeString(text));
    return quoted.toString();
  }

  /** Prints a value on one line. It may be nested to any depth. */
  public static void printLine(ConsoleWriter out, ValueWriter valueWriter) {
    generateJson(out, valueWriter);
    out.append('\n');
  }

  private static void generateJson(Writer out, ValueWriter valueWriter) {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      valueWriter.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints an indented report made of maps, iterables, strings, numbers and booleans. */
  public static void printReport(ConsoleWriter out, Map<String, ?> report) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    printLine(out, json -> writeValue(json.setPrettyPrinter(printer), report));
  }

  /**
   * Also escapes line separators, terminal control characters and surrogates, which JSON allows.
   */
  private static final class TerminalSafeEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    private final int[] ascii = standardAsciiEscapesForJSON();

    TerminalSafeEscapes() {
      ascii[0x7F] = ESCAPE_STANDARD;
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      char unit = (char) c;
      return ConsoleWriter.isTerminalControl(unit)
              || Character.isSurrogate(unit)
              || c == 0x2028
              || c == 0x2029
          ? new SerializedString("\\u" + HexFormat.of().withUpperCase().toHexDigits(unit))
          : null;
    }
  }

  private static void writeValue(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        writeValue(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeValue(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
