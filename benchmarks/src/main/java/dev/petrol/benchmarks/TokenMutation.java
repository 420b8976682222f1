package dev.petrol.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;

/**
 * A text in which one token was deleted, inserted, or swapped with the next.
 *
 * @param deletedToken the deleted token, or "" if none was deleted
 * @param gapStart the end offset of the token before the deleted one
 * @param gapEnd the start offset of the token after the deleted one
 */
record TokenMutation(String text, String deletedToken, int gapStart, int gapEnd) {
  /** Mutates {@code text} at a random token. An inserted token is another one of {@code tokens}. */
  static TokenMutation createRandom(String text, List<MatchResult> tokens, Random random) {
    int index = random.nextInt(tokens.size() - 1);
    MatchResult token = tokens.get(index);
    MatchResult next = tokens.get(index + 1);
    String before = text.substring(0, token.start());
    String between = text.substring(token.end(), next.start());
    return switch (random.nextInt(3)) {
      case 0 -> {
        String textWithoutToken = joinTokens(before, text.substring(token.end()));
        int gapStart = index == 0 ? 0 : tokens.get(index - 1).end();
        yield new TokenMutation(
            textWithoutToken,
            token.group(),
            gapStart,
            next.start() - text.length() + textWithoutToken.length());
      }
      case 1 -> {
        String insertedToken = tokens.get(random.nextInt(tokens.size())).group();
        yield new TokenMutation(
            joinTokens(before, insertedToken, text.substring(token.start())), "", 0, 0);
      }
      default ->
          new TokenMutation(
              joinTokens(before, next.group(), between, token.group(), text.substring(next.end())),
              "",
              0,
              0);
    };
  }

  /** Concatenates {@code parts}, with a space where two words would otherwise merge. */
  private static String joinTokens(String... parts) {
    StringBuilder joined = new StringBuilder();
    for (String part : parts) {
      if (!joined.isEmpty()
          && !part.isEmpty()
          && isWordPart(joined.charAt(joined.length() - 1))
          && isWordPart(part.charAt(0))) {
        joined.append(' ');
      }
      joined.append(part);
    }
    return joined.toString();
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }
}
