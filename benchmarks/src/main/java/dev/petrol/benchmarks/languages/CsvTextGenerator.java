package dev.petrol.benchmarks.languages;

/** Generates a CSV table of orders, with about half of its text in quoted fields. */
final class CsvTextGenerator extends RandomTextGenerator {
  CsvTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return "id,date,customer,amount,code,address,note\r\n" + fillToSize(size, this::generateRow);
  }

  private String generateRow() {
    String date = (2000 + nextInt(26)) + "-0" + (1 + nextInt(9)) + "-" + (10 + nextInt(19));
    String address =
        '"'
            + generateInteger()
            + " "
            + generateWords(3)
            + chooseOne(", ", ", ", ",\r\n")
            + generateWord()
            + '"';
    String note =
        '"'
            + generateWords(8)
            + includeRandomly(25, " \"\"" + generateWords(2) + "\"\"")
            + includeRandomly(5, " café")
            + '"';
    return String.join(
            ",",
            generateInteger(),
            date,
            generateWords(2),
            generateNumber(),
            includeRandomly(70, generateWord()),
            address,
            includeRandomly(70, note))
        + "\r\n";
  }
}
