package dev.petrol.benchmarks.languages;

import java.util.function.Supplier;

/**
 * Generates classes and functions in the Python subset, with blank lines and comments in blocks.
 */
final class PythonTextGenerator extends RandomTextGenerator {
  PythonTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return "# A module\nimport os.path\n\n"
        + fillToSize(size, () -> nextChance(30) ? generateClass() : generateFunction(""));
  }

  private String generateClass() {
    return "class "
        + chooseOne("Reader", "Cache", "Node")
        + includeRandomly(50, "(Base)")
        + ":\n"
        + joinRepeated(1, 3, "", () -> generateFunction("    "));
  }

  private String generateFunction(String indent) {
    return indent
        + "def "
        + generateWord()
        + "("
        + joinRepeated(0, 3, ", ", this::generateWord)
        + ")"
        + generateBlock(indent, 3)
        + "\n";
  }

  private String generateBlock(String outerIndent, int depth) {
    String indent = outerIndent + "    ";
    return ":\n"
        + joinRepeated(
            1,
            4,
            "",
            () ->
                includeRandomly(10, indent + "# " + generateWords(8) + "\n")
                    + indent
                    + generateStatement(indent, depth)
                    + includeRandomly(8, "\n"));
  }

  private String generateStatement(String indent, int depth) {
    Supplier<String> inner = () -> generateBlock(indent, depth - 1);
    return switch (nextInt(depth == 0 ? 10 : 15)) {
      case 10, 11, 12 ->
          "if "
              + generateCondition()
              + inner.get()
              + (nextChance(20) ? indent + "elif " + generateCondition() + inner.get() : "")
              + (nextChance(35) ? indent + "else" + inner.get() : "");
      case 13 ->
          "for "
              + joinRepeated(1, 2, ", ", this::generateWord)
              + " in "
              + generateCall(1)
              + inner.get();
      case 14 -> "while " + generateCondition() + inner.get();
      default -> generateSimpleStatement() + includeRandomly(8, "  # " + generateWords(5)) + "\n";
    };
  }

  private String generateSimpleStatement() {
    return switch (nextInt(10)) {
      case 0, 1, 2, 3, 4 ->
          generateVariable()
              + chooseOne(" = ", " = ", " = ", " += ", " -= ")
              + generateExpression(2);
      case 5, 6, 7 -> generateCall(2);
      case 8 -> "return " + generateExpression(2);
      default -> chooseOne("pass", "break", "continue", "return");
    };
  }

  private String generateCondition() {
    return joinRepeated(
        1,
        2,
        chooseOne(" and ", " or "),
        () ->
            includeRandomly(15, "not ")
                + generateVariable()
                + includeRandomly(
                    75,
                    chooseOne(" == ", " != ", " < ", " >= ", " in ", " is ")
                        + generateExpression(1)));
  }

  private String generateExpression(int depth) {
    return switch (nextInt(depth == 0 ? 8 : 15)) {
      case 0, 1, 2, 3 -> generateVariable();
      case 4 -> includeRandomly(10, "-") + generateNumber();
      case 5, 6 ->
          chooseOne(
              "'" + generateWord() + "'",
              '"' + generateWords(5) + includeRandomly(20, " #\\n") + '"');
      case 7 -> chooseOne("None", "True", "False");
      case 8, 9 -> generateCall(depth - 1);
      case 10 ->
          nextChance(60)
              ? "[" + joinRepeated(0, 4, ", ", () -> generateExpression(depth - 1)) + "]"
              : "{"
                  + joinRepeated(
                      0,
                      3,
                      ", ",
                      () -> "'" + generateWord() + "': " + generateExpression(depth - 1))
                  + "}";
      case 11 -> "(" + generateExpression(depth - 1) + " + " + generateExpression(0) + ")";
      default ->
          generateExpression(depth - 1)
              + chooseOne(" + ", " - ", " * ", " / ", " // ", " % ", " ** ")
              + generateExpression(depth - 1);
    };
  }

  private String generateCall(int depth) {
    return generateVariable()
        + "("
        + includeRandomly(
            85,
            joinRepeated(1, 3, ", ", () -> generateExpression(depth))
                + includeRandomly(20, ", " + generateWord() + "=" + generateExpression(0)))
        + ")";
  }

  private String generateVariable() {
    return includeRandomly(25, "self.")
        + generateWord()
        + includeRandomly(12, "[" + chooseOne(generateWord(), generateInteger()) + "]");
  }
}
