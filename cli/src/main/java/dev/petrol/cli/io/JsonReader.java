package dev.petrol.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON into plain values. */
public final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private JsonReader() {}

  /**
   * Parses {@code file} into maps, lists, strings, booleans, integers and doubles. Null values are
   * omitted.
   *
   * @throws Failure unless {@code file} contains exactly one JSON object
   */
  public static Map<String, Object> readObject(InputDocument file) {
    try (JsonParser json = FACTORY.createParser(file.text())) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        Map<String, Object> object = readFields(json);
        if (json.nextToken() == null) {
          return object;
        }
      }
      throw file.createFailure(ExitCode.ERROR, "this is not one JSON object");
    } catch (JsonProcessingException e) {
      long offset = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getCharOffset());
      String reason = e.getOriginalMessage().replaceFirst("(?s)(:| \\().*", "");
      throw file.createFailure(
          ExitCode.ERROR, (int) Math.min(offset, file.text().length()), "bad JSON: " + reason);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // Jackson rejects nesting deeper than 1,000, so this recursion is bounded.
  private static Map<String, Object> readFields(JsonParser json) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        fields.put(name, readValue(json));
      }
    }
    return fields;
  }

  private static Object readValue(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> readFields(json);
      case START_ARRAY -> readItems(json);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.getText();
    };
  }

  private static List<Object> readItems(JsonParser json) throws IOException {
    List<Object> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (!json.hasToken(JsonToken.VALUE_NULL)) {
        items.add(readValue(json));
      }
    }
    return items;
  }
}
