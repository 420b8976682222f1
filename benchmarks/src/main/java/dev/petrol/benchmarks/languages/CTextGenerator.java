package dev.petrol.benchmarks.languages;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Generates C that needs a symbol table: typedef names are scoped, and variables shadow them. */
final class CTextGenerator extends RandomTextGenerator {
  /** The typedef names in the current scope. */
  private final List<String> typedefNames = new ArrayList<>(List.of("size_t", "byte"));

  private int typedefCount;

  CTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return "typedef unsigned long size_t;\ntypedef unsigned char byte;\n\n"
        + fillToSize(size, this::generateExternalDeclaration);
  }

  private String generateExternalDeclaration() {
    return includeRandomly(30, "/* " + generateWords(15) + " */\n")
        + switch (nextInt(10)) {
          case 0, 1 -> generateTypedef();
          case 2 ->
              "static const "
                  + generateType()
                  + " "
                  + generateWord()
                  + "[] = { "
                  + joinRepeated(2, 8, ", ", this::generateNumber)
                  + " };";
          case 3 -> "extern " + generateFunctionHeader() + ";";
          default ->
              includeRandomly(40, "static ")
                  + generateFunctionHeader()
                  + "\n"
                  + generateBlock("", 3);
        }
        + "\n\n";
  }

  private String generateTypedef() {
    String name = generateWord() + typedefCount++ + "_t";
    String text =
        switch (nextInt(4)) {
          case 0 ->
              generateType()
                  + " (*"
                  + name
                  + ")("
                  + joinRepeated(1, 3, ", ", () -> generateType() + includeRandomly(50, " *"))
                  + ")";
          case 1 -> generateType() + " " + includeRandomly(30, "*") + name;
          default ->
              "struct "
                  + includeRandomly(50, generateWord() + " ")
                  + "{ "
                  + joinRepeated(
                      1, 5, " ", () -> generateVariable() + includeRandomly(15, "[16]") + ";")
                  + " } "
                  + name;
        };
    typedefNames.add(name);
    return "typedef " + text + ";";
  }

  private String generateFunctionHeader() {
    return generateVariable()
        + "_of("
        + (nextChance(15) ? "void" : joinRepeated(1, 3, ", ", this::generateVariable))
        + ")";
  }

  private String generateVariable() {
    return includeRandomly(10, "const ")
        + generateType()
        + " "
        + includeRandomly(35, "*")
        + generateWord();
  }

  private String generateType() {
    return nextChance(50)
        ? typedefNames.get(nextInt(typedefNames.size()))
        : chooseOne("int", "int", "char", "double", "unsigned long", "struct node");
  }

  private String generateBlock(String outerIndent, int depth) {
    String indent = outerIndent + "    ";
    int outerTypeCount = typedefNames.size();
    boolean shadowsTypedef = nextChance(8) && typedefNames.remove("byte");
    String text =
        "{\n"
            + (shadowsTypedef
                ? indent
                    + "int byte = 2;\n"
                    + indent
                    + "byte * "
                    + generateWord()
                    + ", n = (byte) - 1;\n"
                : "")
            + (nextChance(5) ? indent + generateTypedef() + "\n" : "")
            + joinRepeated(
                0,
                2,
                "",
                () ->
                    indent
                        + generateVariable()
                        + includeRandomly(70, " = " + generateExpression(2))
                        + ";\n")
            + joinRepeated(
                1,
                4,
                "",
                () ->
                    indent
                        + generateStatement(indent, depth)
                        + includeRandomly(8, " // " + generateWords(5))
                        + "\n");
    typedefNames
        .subList(shadowsTypedef ? outerTypeCount - 1 : outerTypeCount, typedefNames.size())
        .clear();
    if (shadowsTypedef) {
      typedefNames.add(1, "byte");
    }
    return text + outerIndent + "}";
  }

  private String generateStatement(String indent, int depth) {
    Supplier<String> inner = () -> generateBlock(indent, depth - 1);
    return switch (nextInt(depth == 0 ? 10 : 15)) {
      case 0, 1, 2, 3 ->
          generateLvalue()
              + chooseOne(" = ", " = ", " = ", " += ", " |= ")
              + generateExpression(2)
              + ";";
      case 4, 5, 6 -> generateCall(2) + ";";
      case 7 ->
          chooseOne(generateWord() + "++;", "--" + generateWord() + ";", "break;", "continue;");
      case 8 -> "return " + generateExpression(2) + ";";
      case 9 -> "if (!" + generateLvalue() + ") return " + generateExpression(0) + ";";
      case 10, 11, 12 ->
          "if ("
              + generateExpression(2)
              + ") "
              + inner.get()
              + (nextChance(35) ? " else " + inner.get() : "");
      case 13 ->
          "for ("
              + chooseOne("", "int ", "size_t ")
              + "i = 0; i < "
              + generateLvalue()
              + "; i++) "
              + inner.get();
      default ->
          nextChance(75)
              ? "while (" + generateExpression(1) + ") " + inner.get()
              : "do " + inner.get() + " while (" + generateExpression(1) + ");";
    };
  }

  private String generateExpression(int depth) {
    return switch (nextInt(depth == 0 ? 8 : 17)) {
      case 0, 1, 2, 3 -> generateLvalue();
      case 4, 5 -> nextChance(85) ? generateNumber() : chooseOne("0xFFu", "1UL", "'a'", "'\\n'");
      case 6 -> '"' + generateWords(4) + includeRandomly(30, " %d\\n") + '"';
      case 7 ->
          chooseOne(
              "&" + generateWord(),
              "-" + generateWord(),
              "sizeof(" + generateType() + ")",
              "sizeof *" + generateWord());
      case 8, 9 -> generateCall(depth - 1);
      case 10 ->
          "(" + generateType() + includeRandomly(50, " *") + ") " + generateExpression(depth - 1);
      case 11 -> "(" + generateExpression(depth - 1) + ")";
      case 12 ->
          generateLvalue() + " ? " + generateExpression(depth - 1) + " : " + generateExpression(0);
      default ->
          generateExpression(depth - 1)
              + chooseOne(
                  " + ", " - ", " * ", " / ", " == ", " != ", " < ", " >= ", " && ", " || ", " & ",
                  " << ")
              + generateExpression(depth - 1);
    };
  }

  private String generateCall(int depth) {
    return generateWord()
        + "_of("
        + joinRepeated(0, 3, ", ", () -> generateExpression(depth))
        + ")";
  }

  private String generateLvalue() {
    return includeRandomly(8, "*")
        + generateWord()
        + includeRandomly(25, chooseOne("->", ".") + generateWord())
        + includeRandomly(12, "[i]");
  }
}
