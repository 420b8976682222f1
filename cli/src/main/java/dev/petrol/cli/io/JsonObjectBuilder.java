package dev.petrol.cli.io;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Builds a JSON object whose fields keep insertion order, so that reports are deterministic. */
public final class JsonObjectBuilder {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  public static JsonObjectBuilder of(String name, Object value) {
    return new JsonObjectBuilder().put(name, value);
  }

  /** Adds a field, unless its value is an empty {@link Optional}. */
  public JsonObjectBuilder put(String name, Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> fields.put(name, present));
    } else {
      fields.put(name, value);
    }
    return this;
  }

  /** Adds the fields of another object. */
  public JsonObjectBuilder putAll(Map<String, Object> otherFields) {
    fields.putAll(otherFields);
    return this;
  }

  public Map<String, Object> build() {
    return fields;
  }
}
