package dev.petrol.benchmarks.g4;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates small grammars over a small alphabet. ANTLR rejects some of them. */
final class RandomG4Generator {
  private static final List<String> SUFFIXES = List.of("?", "*", "+", "??", "*?", "+?");

  private final Random random;

  RandomG4Generator(long seed) {
    this.random = new Random(seed);
  }

  /** Returns parser rules with any loops and recursion. */
  String generateParserGrammar() {
    StringBuilder text = new StringBuilder("grammar G; s : r0 EOF ; C : 'c' ;\n");
    for (int rule = 0; rule < 3; rule++) {
      String nextRule = rule < 2 ? "r" + (rule + 1) : "'c'";
      List<String> atoms =
          List.of("'a'", "'b'", "'c'", ".", "~'a'", nextRule, nextRule, "('a' r0)");
      text.append("r").append(rule).append(" : ").append(generateBlock(atoms, 1)).append(" ;\n");
    }
    return text.toString();
  }

  /** Returns parser rules in which only some parses end in {@code EOF}. */
  String generateEofGrammar() {
    Supplier<String> alternative =
        () -> chooseOne("r", "r r", "'a' r", "r 'b'") + chooseOne("", "", " EOF", " e", " e?");
    return "grammar G; s : "
        + joinRepeated(2 + random.nextInt(3), alternative, " | ")
        + " ; r : ('a' | 'b')+ ; e : "
        + chooseOne("EOF", "'b' | 'a' EOF", "| EOF")
        + " ;";
  }

  /** Returns a rule with precedence, whose operators may use the same token. */
  String generateOperatorGrammar() {
    List<String> alternatives = new ArrayList<>();
    for (int i = 2 + random.nextInt(5); i > 0; i--) {
      String operator = chooseOne("'b'", "'c'", "'d'");
      alternatives.add(
          chooseOne(
              "e " + operator + " e",
              "e " + operator + " e",
              "<assoc=right> e " + operator + " e",
              operator + " e",
              "e " + operator,
              "e " + operator + " 'a'",
              "e " + operator + " e 'd' e",
              operator + " e 'd'",
              "e e"));
    }
    alternatives.add(random.nextInt(alternatives.size() + 1), "'a'");
    return "grammar G; s : e EOF ; e : " + String.join(" | ", alternatives) + " ;";
  }

  /** Returns lexer rules, and a parser whose tree shows each token's type. */
  String generateLexerGrammar() {
    StringBuilder text = new StringBuilder("grammar G;\n");
    text.append(chooseOne("", "options { caseInsensitive = true; }\n"));
    text.append("s : (t0 | t1 | t2 | t3)* EOF ; t0 : T0 ; t1 : T1 ; t2 : T2 ; t3 : T3 ;\n");
    List<String> atoms = List.of("'a'", "'b'", "'ab'", "[b-c]", "~[a]", ".", "'A'", "F");
    for (int rule = 0; rule < 3; rule++) {
      String command = chooseOne("", "", "", " -> skip", " -> channel(HIDDEN)", " -> type(T3)");
      text.append("T" + rule + " : " + chooseOne("'a'", "'b'", "[a-c]"));
      text.append(
          " (" + generateBlock(atoms, 1) + ")" + chooseOne("", "", " EOF") + command + " ;\n");
    }
    return text + "T3 : [a-c] ; fragment F : 'c' (" + generateBlock(atoms, 0) + ") ;";
  }

  /** Returns a text of at most 8 characters from {@code alphabet}. */
  String generateText(String alphabet) {
    return joinRepeated(random.nextInt(9), () -> chooseOne(alphabet.split("", 0)), "");
  }

  private String generateBlock(List<String> atoms, int depth) {
    return joinRepeated(
        1 + random.nextInt(3),
        () ->
            joinRepeated(
                random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(3),
                () -> generateElement(atoms, depth),
                " "),
        " | ");
  }

  private String generateElement(List<String> atoms, int depth) {
    String atom =
        depth > 0 && random.nextInt(4) == 0
            ? "(" + generateBlock(atoms, depth - 1) + ")"
            : atoms.get(random.nextInt(atoms.size()));
    return random.nextInt(3) == 0 ? atom + SUFFIXES.get(random.nextInt(SUFFIXES.size())) : atom;
  }

  private String chooseOne(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String joinRepeated(int count, Supplier<String> item, String separator) {
    return Stream.generate(item).limit(count).collect(Collectors.joining(separator));
  }
}
