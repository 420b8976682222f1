package dev.petrol.benchmarks.languages;

import java.util.function.Supplier;

/** Generates Lua modules with every kind of statement, literal and comment. */
final class LuaTextGenerator extends RandomTextGenerator {
  LuaTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return fillToSize(size, this::generateFunction);
  }

  private String generateFunction() {
    return includeRandomly(50, "--- " + generateWords(10) + "\n")
        + includeRandomly(
            15,
            chooseOne(
                "--[[ " + generateWords(20) + "\n]]\n",
                "--[==[ t[a[1]] " + generateWords(20) + " ]==]\n"))
        + chooseOne("local function ", "function M.", "function M.Class:")
        + generateWord()
        + "("
        + generateParameters()
        + ")\n"
        + generateBlock("  ", 3)
        + "end\n\n";
  }

  private String generateParameters() {
    return includeRandomly(
        85, joinRepeated(1, 3, ", ", this::generateWord) + includeRandomly(10, ", ..."));
  }

  private String generateBlock(String indent, int depth) {
    return joinRepeated(
            1,
            4,
            "",
            () ->
                indent
                    + generateStatement(indent, depth)
                    + includeRandomly(8, " -- " + generateWords(5))
                    + "\n")
        + includeRandomly(
            30,
            indent
                + chooseOne(
                    "return " + generateExpressionList(), "return " + generateWord(), "return")
                + "\n");
  }

  private String generateStatement(String indent, int depth) {
    Supplier<String> inner = () -> "\n" + generateBlock(indent + "  ", depth - 1) + indent;
    return switch (nextInt(depth == 0 ? 14 : 21)) {
      case 0, 1, 2, 3 ->
          "local "
              + generateWord()
              + includeRandomly(5, " <const>")
              + includeRandomly(15, ", " + generateWord())
              + " = "
              + generateExpressionList();
      case 4, 5, 6, 7 ->
          generateVariable()
              + includeRandomly(10, ", " + generateVariable())
              + " = "
              + generateExpressionList();
      case 8, 9, 10, 11 -> generateCall(2) + includeRandomly(5, ";");
      case 12 -> "local " + generateWord() + " = " + generateTable(2);
      case 13 ->
          chooseOne(
              "local " + generateWord(),
              "local " + generateWord(),
              "goto continue",
              "::continue::",
              "break");
      case 14, 15, 16 ->
          "if "
              + generateExpression(2)
              + " then"
              + inner.get()
              + (nextChance(20) ? "elseif " + generateExpression(2) + " then" + inner.get() : "")
              + (nextChance(30) ? "else" + inner.get() : "")
              + "end";
      case 17 ->
          "for i = 1, #"
              + generateWord()
              + includeRandomly(20, ", -1")
              + " do"
              + inner.get()
              + "end";
      case 18 -> "for key, value in pairs(" + generateVariable() + ") do" + inner.get() + "end";
      case 19 ->
          nextChance(70)
              ? includeRandomly(85, "while " + generateExpression(1) + " ")
                  + "do"
                  + inner.get()
                  + "end"
              : "repeat" + inner.get() + "until " + generateExpression(1);
      default ->
          generateVariable()
              + "("
              + generateWord()
              + ", function("
              + generateParameters()
              + ")"
              + inner.get()
              + "end)";
    };
  }

  private String generateExpressionList() {
    return generateExpression(2) + includeRandomly(10, ", " + generateExpression(1));
  }

  private String generateExpression(int depth) {
    return switch (nextInt(depth == 0 ? 8 : 16)) {
      case 0, 1, 2, 3 -> generateVariable();
      case 4 ->
          nextChance(85) ? generateNumber() : chooseOne("0xFF", "1e-9", "0x1.8p3", ".5", "3.");
      case 5, 6 -> generateStringLiteral();
      case 7 -> chooseOne("nil", "true", "false");
      case 8, 9 -> generateCall(depth - 1);
      case 10 -> chooseOne("not ", "#", "- ", "~") + generateExpression(depth - 1);
      case 11 ->
          nextChance(50) ? generateTable(depth - 1) : "(" + generateExpression(depth - 1) + ")";
      default ->
          generateExpression(depth - 1)
              + " "
              + generateOperator()
              + " "
              + generateExpression(depth - 1);
    };
  }

  private String generateOperator() {
    return nextChance(85)
        ? chooseOne("+", "-", "*", "..", "==", "~=", "<", ">=", "and", "or")
        : chooseOne("/", "//", "%", "^", "&", "|", "~", "<<", ">>", "<=", ">");
  }

  private String generateVariable() {
    return generateWord()
        + includeRandomly(30, "." + generateWord())
        + includeRandomly(12, "[" + chooseOne(generateWord(), generateInteger()) + "]");
  }

  private String generateCall(int depth) {
    return generateVariable()
        + includeRandomly(25, ":" + generateWord())
        + (nextChance(92)
            ? "(" + joinRepeated(0, 3, ", ", () -> generateExpression(depth)) + ")"
            : " " + generateStringLiteral());
  }

  private String generateTable(int depth) {
    Supplier<String> field =
        () ->
            chooseOne(
                    "",
                    generateWord() + " = ",
                    generateWord() + " = ",
                    "[" + generateInteger() + "] = ")
                + generateExpression(depth);
    return nextChance(20)
        ? "{}"
        : "{ " + joinRepeated(1, 4, ", ", field) + includeRandomly(20, ",") + " }";
  }

  private String generateStringLiteral() {
    return switch (nextInt(20)) {
      case 0 -> chooseOne("[[" + generateWords(12) + "]]", "[=[\n" + generateWords(12) + " ]] ]=]");
      case 1, 2, 3, 4, 5 -> "'" + generateWord() + "'";
      default ->
          '"'
              + generateWords(4)
              + includeRandomly(20, chooseOne("\\n", " \\\"%s\\\"", "\\u{E9}", "\\z\n  x"))
              + '"';
    };
  }
}
