package dev.petrol.examples;

import static dev.petrol.parsing.Parsers.range;
import static dev.petrol.parsing.Parsers.string;
import static dev.petrol.parsing.Parsers.take;

import dev.petrol.parsing.Parser;
import java.util.List;

/**
 * Strings that are prefixed with their length in code points, as in {@code 5:hello,3:a,b,}. The
 * language is not context-free: the parsed length determines how much input follows. The
 * termination analysis supports {@code take}, whereas {@code flatMap} is opaque to it.
 */
public final class Netstrings {
  /** At most nine digits, so that it fits an {@code int}, and no leading zero. */
  private static final Parser<String, Integer> LENGTH =
      string("0")
          .or(range('1', '9').then(range('0', '9').times(0, 8)).source())
          .map(Integer::parseInt)
          .label("a length");

  /** The parser of zero or more netstrings. */
  public static final Parser<String, List<String>> STRINGS =
      take(LENGTH.followedBy(string(":"))).followedBy(string(",")).many();

  private Netstrings() {}
}
