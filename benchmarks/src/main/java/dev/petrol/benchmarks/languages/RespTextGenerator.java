package dev.petrol.benchmarks.languages;

/** Generates RESP commands and replies in ASCII. Some payloads contain protocol syntax. */
final class RespTextGenerator extends RandomTextGenerator {
  RespTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return fillToSize(size, () -> generateCommand() + generateReply(2));
  }

  private String generateCommand() {
    int argumentCount = nextInt(4);
    return "*"
        + (2 + argumentCount)
        + "\r\n"
        + encodeBulkString(chooseOne("GET", "SET", "HSET", "LPUSH", "LRANGE", "EXPIRE", "ZADD"))
        + encodeBulkString(generateWord() + ":" + generateInteger())
        + joinRepeated(argumentCount, argumentCount, "", () -> encodeBulkString(generatePayload()));
  }

  private String generateReply(int depth) {
    return switch (nextInt(depth == 0 ? 8 : 10)) {
      case 0, 1 -> chooseOne("+OK", "+OK", "+QUEUED", "-ERR " + generateWords(6)) + "\r\n";
      case 2, 3 -> ":" + includeRandomly(10, "-") + generateInteger() + "\r\n";
      case 4 -> chooseOne("$-1\r\n", "*-1\r\n", "$0\r\n\r\n");
      case 5, 6, 7 -> encodeBulkString(generatePayload());
      default -> {
        int count = nextInt(8);
        yield "*" + count + "\r\n" + joinRepeated(count, count, "", () -> generateReply(depth - 1));
      }
    };
  }

  private String generatePayload() {
    return nextChance(30)
        ? generateNumber()
        : generateWords(nextChance(5) ? 120 : 6) + includeRandomly(5, "\r\n$3\r\n");
  }

  private static String encodeBulkString(String data) {
    return "$" + data.length() + "\r\n" + data + "\r\n";
  }
}
