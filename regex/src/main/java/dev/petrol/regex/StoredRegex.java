package dev.petrol.regex;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serial;
import java.io.Serializable;

/** The serialisation proxy of a {@link Regex}. Streams name this class, so it keeps its name. */
record StoredRegex(int version, String pattern, int flags) implements Serializable {
  static final int VERSION = 1;

  @Serial
  private Object readResolve() throws ObjectStreamException {
    if (version != VERSION) {
      throw new InvalidObjectException(
          "This Regex was stored in format " + version + ", and only " + VERSION + " is known");
    } else if (pattern == null) {
      throw new InvalidObjectException("The stored Regex has no pattern");
    }
    try {
      return Regex.compile(pattern, flags);
    } catch (IllegalArgumentException e) {
      InvalidObjectException invalid = new InvalidObjectException(e.getMessage());
      invalid.initCause(e);
      throw invalid;
    }
  }
}
