package dev.petrol.parsing.random;

import java.util.List;

/**
 * A reference recogniser for parsing expression grammars, which shares no code with the library.
 */
public record PegRecognizer(List<ParserTerm> rules, String input) {
  private static final int NO_MATCH = -1;

  /**
   * Returns whether the first rule matches the whole input. It must not be left-recursive there.
   */
  public boolean accepts() {
    return matchTerm(rules.get(0), 0) == input.length();
  }

  private int matchTerm(ParserTerm term, int offset) {
    List<ParserTerm> parts = term.parts();
    return switch (term.kind()) {
      case EMPTY -> offset;
      case FAIL -> NO_MATCH;
      case END -> offset == input.length() ? offset : NO_MATCH;
      case TEXT ->
          input.startsWith(term.getText(), offset) ? offset + term.getText().length() : NO_MATCH;
      case SET ->
          offset < input.length() && term.getCharacters().indexOf(input.charAt(offset)) >= 0
              ? offset + 1
              : NO_MATCH;
      case CALL -> matchTerm(rules.get(term.variant() % rules.size()), offset);
      case PAIR, TRIPLE, LEFT, RIGHT, SOURCE, SPAN, LABEL -> matchSequence(parts, offset);
      case OR, OR_ELSE, ONE_OF_THREE -> matchOrderedChoice(parts, offset);
      case OPTIONAL -> Math.max(offset, matchTerm(parts.get(0), offset));
      case NOT -> matchTerm(parts.get(0), offset) == NO_MATCH ? offset : NO_MATCH;
      case LOOKAHEAD -> matchTerm(parts.get(0), offset) == NO_MATCH ? NO_MATCH : offset;
      case NON_EMPTY -> {
        int end = matchTerm(parts.get(0), offset);
        yield end > offset ? end : NO_MATCH;
      }
      case REPEAT -> matchRepetition(parts, term.getBounds()[0], term.getBounds()[1], offset);
      case LONGEST_RUN -> matchRepetition(parts, 1 - term.variant() % 2, Integer.MAX_VALUE, offset);
      case SEPARATED -> {
        int end = matchTerm(parts.get(0), offset);
        if (end == NO_MATCH) {
          yield term.variant() % 2 == 0 ? NO_MATCH : offset;
        }
        yield matchRepetition(List.of(parts.get(1), parts.get(0)), 0, Integer.MAX_VALUE, end);
      }
      default ->
          throw new IllegalArgumentException("term kind has no PEG equivalent: " + term.kind());
    };
  }

  private int matchSequence(List<ParserTerm> parts, int start) {
    int offset = start;
    for (int i = 0; i < parts.size() && offset != NO_MATCH; i++) {
      offset = matchTerm(parts.get(i), offset);
    }
    return offset;
  }

  private int matchOrderedChoice(List<ParserTerm> alternatives, int offset) {
    int end = NO_MATCH;
    for (int i = 0; i < alternatives.size() && end == NO_MATCH; i++) {
      end = matchTerm(alternatives.get(i), offset);
    }
    return end;
  }

  private int matchRepetition(List<ParserTerm> iteration, int min, int max, int start) {
    int offset = start;
    for (int count = 0; count < max && offset != NO_MATCH; count++) {
      int end = matchSequence(iteration, offset);
      if (count >= min && end <= offset) {
        break;
      }
      offset = end;
    }
    return offset;
  }
}
