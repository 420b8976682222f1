package dev.petrol.parsing.engine.recovery;

import dev.petrol.parsing.input.Located;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An edit that replaces the input from {@code start} to {@code end} with a text or with tokens. */
record Change(int start, int end, String text, List<Object> tokens) {
  static Change createDeletion(int start, int end) {
    return createReplacement(start, end, "");
  }

  static Change createReplacement(int start, int end, String text) {
    return new Change(start, end, text, List.of());
  }

  static String getTokenText(Object token) {
    return token instanceof Located located ? located.span().text() : token.toString();
  }

  /** Returns the length of the insertion. */
  int getLength() {
    return text.length() + tokens.size();
  }

  /** Returns the distance by which the following input moves. */
  int getShift() {
    return getLength() - (end - start);
  }

  /** Returns the insertion as text, with spaces between tokens. */
  String getInsertedText() {
    return tokens.isEmpty()
        ? text
        : tokens.stream().map(Change::getTokenText).collect(Collectors.joining(" "));
  }

  Change withRange(int newStart, int newEnd) {
    return new Change(newStart, newEnd, text, tokens);
  }

  /** Returns this change with the insertion of {@code next} appended to its own. */
  Change appendInsertion(Change next) {
    List<Object> both = Stream.concat(tokens.stream(), next.tokens.stream()).toList();
    return new Change(start, end, text + next.text, both);
  }
}
