package dev.petrol.cli.regex;

/** The values of {@code --format}. */
enum ResultFormat {
  TEXT,
  JSON;

  /** The {@code formatVersion} of every JSON result. */
  static final int VERSION = 1;
}
