package dev.petrol.benchmarks.languages;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The base class of the input generators: seeded random choices, words and numbers. */
abstract class RandomTextGenerator {
  private static final List<String> WORDS =
      List.of(
          ("account buffer count data depth entry format height index item key length limit_at"
                  + " margin name node offset order_id path price queue result selection size source"
                  + " status target total update_time user value weight i j n x")
              .split(" ", -1));

  private final Random random;

  RandomTextGenerator(long seed) {
    random = new Random(seed);
  }

  /** Appends results of {@code fragment} until the text has at least {@code size} characters. */
  static String fillToSize(int size, Supplier<String> fragment) {
    StringBuilder text = new StringBuilder();
    while (text.length() < size) {
      text.append(fragment.get());
    }
    return text.toString();
  }

  final int nextInt(int bound) {
    return random.nextInt(bound);
  }

  final boolean nextChance(int percentage) {
    return nextInt(100) < percentage;
  }

  final String includeRandomly(int percentage, String text) {
    return nextChance(percentage) ? text : "";
  }

  final String chooseOne(String... texts) {
    return texts[nextInt(texts.length)];
  }

  /** Joins from {@code min} to {@code max} items. */
  final String joinRepeated(int min, int max, String separator, Supplier<String> item) {
    return Stream.generate(item)
        .limit(min + nextInt(max - min + 1))
        .collect(Collectors.joining(separator));
  }

  /** Returns a name that no benchmark language reserves, though some have a keyword as a prefix. */
  final String generateWord() {
    return WORDS.get(nextInt(WORDS.size()));
  }

  final String generateWords(int max) {
    return joinRepeated(1, max, " ", this::generateWord);
  }

  final String generateInteger() {
    return Integer.toString(nextInt(nextChance(70) ? 10 : 100_000));
  }

  final String generateNumber() {
    return generateInteger() + includeRandomly(20, "." + nextInt(100));
  }
}
