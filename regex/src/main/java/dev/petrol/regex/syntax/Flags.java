package dev.petrol.regex.syntax;

/** The flags of a pattern, with the values that {@code java.util.regex} gives them. */
public final class Flags {
  public static final int UNIX_LINES = 0x01;
  public static final int CASE_INSENSITIVE = 0x02;
  public static final int COMMENTS = 0x04;
  public static final int MULTILINE = 0x08;
  public static final int LITERAL = 0x10;
  public static final int DOTALL = 0x20;
  public static final int UNICODE_CASE = 0x40;
  public static final int CANON_EQ = 0x80;
  public static final int UNICODE_CHARACTER_CLASS = 0x100;

  /** Specific to Petrol. Its bit is far above those of the JDK's flags. */
  public static final int BACK_REFERENCES = 0x100_0000;

  static final int ALL = 0x1FF | BACK_REFERENCES;

  private Flags() {}

  /** Returns the flags that a letter denotes in {@code (?…)}, or 0. */
  static int ofLetter(int letter) {
    return switch (letter) {
      case 'd' -> UNIX_LINES;
      case 'i' -> CASE_INSENSITIVE;
      case 'x' -> COMMENTS;
      case 'm' -> MULTILINE;
      case 's' -> DOTALL;
      case 'u' -> UNICODE_CASE;
      case 'c' -> CANON_EQ;
      case 'U' -> UNICODE_CHARACTER_CLASS | UNICODE_CASE;
      default -> 0;
    };
  }
}
