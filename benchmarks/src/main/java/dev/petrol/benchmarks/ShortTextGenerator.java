package dev.petrol.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates typical short inputs for patterns, from a fixed seed. */
final class ShortTextGenerator {
  private static final List<String> WORDS =
      List.of(
          ("the of a to in for with from user order request session cache server client account"
                  + " payment item report index started finished received queued after before"
                  + " connection value name total retry page image config worker batch")
              .split(" ", -1));

  private final Random random = new Random(16);

  private String chooseOne(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String generateWord() {
    return WORDS.get(random.nextInt(WORDS.size()));
  }

  private String joinRepeated(int minCount, int maxCount, Supplier<String> part, String separator) {
    return Stream.generate(part)
        .limit(random.nextInt(minCount, maxCount + 1))
        .collect(Collectors.joining(separator));
  }

  private String generateDigits(int count) {
    return joinRepeated(count, count, () -> Integer.toString(random.nextInt(10)), "");
  }

  /** Inserts an invalid character into {@code text} with probability 1/5, to model validation. */
  String corruptRandomly(String text) {
    return random.nextInt(5) > 0
        ? text
        : new StringBuilder(text).insert(random.nextInt(text.length()), '!').toString();
  }

  String generateEmail() {
    return joinRepeated(1, 2, this::generateWord, ".")
        + generateDigits(2)
        + "@"
        + generateWord()
        + ".example."
        + chooseOne("com", "org");
  }

  String generateUuid() {
    return new UUID(random.nextLong(), random.nextLong()).toString();
  }

  String generateDate() {
    return "20" + generateDigits(2) + "-0" + random.nextInt(1, 10) + "-" + random.nextInt(10, 29);
  }

  String generateIpAddress() {
    return joinRepeated(4, 4, () -> Integer.toString(random.nextInt(256)), ".");
  }

  String generateNumber() {
    return chooseOne("", "", "-")
        + generateDigits(random.nextInt(1, 7))
        + chooseOne("", "." + generateDigits(2));
  }

  String generateBoolean() {
    return chooseOne("true", "false", "TRUE", "False", "yes", "no", "on", "off");
  }

  String generateName() {
    return chooseOne(generateWord(), "größe", "имя", generateWord())
        + chooseOne("_", "-")
        + generateWord()
        + generateDigits(2);
  }

  String generateCamelCase() {
    Supplier<String> capitalised =
        () -> {
          String word = generateWord();
          return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
        };
    return generateWord() + joinRepeated(1, 4, capitalised, "");
  }

  String generateSentence() {
    Supplier<String> part =
        () -> random.nextInt(30) == 0 ? chooseOne("timeout", generateDigits(3)) : generateWord();
    return joinRepeated(6, 14, part, " ") + ".";
  }

  String generatePaddedWords() {
    return chooseOne("", "  ")
        + joinRepeated(5, 12, () -> generateWord() + chooseOne(" ", " ", " ", "  ", "\t"), "");
  }

  String generateMarkup() {
    return "<p class=\""
        + generateWord()
        + "\">"
        + generateSentence()
        + " <b>"
        + generateWord()
        + "</b></p>";
  }

  String generateCsvRow() {
    return joinRepeated(
        5, 10, () -> chooseOne(generateWord(), generateNumber(), generateDate()), ",");
  }

  String generateList() {
    return joinRepeated(4, 8, this::generateWord, chooseOne(", ", " , ", ","));
  }

  String generateSettings() {
    return joinRepeated(
        3, 6, () -> generateWord() + "=" + chooseOne(generateWord(), generateDigits(3)), "; ");
  }

  String generateUrl() {
    String host = generateWord() + ".example.org" + chooseOne("", "", ":8080");
    String query = chooseOne("", "?" + generateWord() + "=" + generateDigits(3));
    return chooseOne("http", "https")
        + "://"
        + host
        + "/"
        + joinRepeated(1, 3, this::generateWord, "/")
        + query;
  }

  String generateLogLine() {
    String time = "1" + generateDigits(1) + ":2" + generateDigits(1) + ":3" + generateDigits(1);
    String level = chooseOne("INFO", "INFO", "INFO", "DEBUG", "WARN", "ERROR");
    return generateDate()
        + " "
        + time
        + " "
        + level
        + " ["
        + generateWord()
        + "-"
        + generateDigits(1)
        + "] "
        + generateSentence();
  }
}
