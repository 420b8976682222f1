package dev.petrol.benchmarks.g4;

import dev.petrol.antlr.Antlr;
import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.CodeHandler;
import dev.petrol.benchmarks.g4.DescriptorCode.MemberState;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STGroup;

/** Runs one {@link RuntimeDescriptor} on Petrol. */
final class DescriptorRun {
  private static final Pattern GRAMMAR_NAME = Pattern.compile("grammar (\\w+)");
  private static final Pattern LEXICAL_ERROR =
      Pattern.compile("(?m)^line (\\d+):(\\d+) token recognition");
  private static final Pattern SYNTAX_ERROR = Pattern.compile("(?m)^line (\\d+):(\\d+) (?!report)");

  /** A printed token other than EOF: its first and last offset, its type and its channel. */
  private static final Pattern TOKEN =
      Pattern.compile("(?m)^\\[@\\d+,(\\d+:-?\\d+)=.*,<(\\d+)>(,channel=\\d+)?,\\d+:\\d+]$");

  private final RuntimeDescriptor descriptor;
  private final String input;
  private final List<Path> files = new ArrayList<>();
  private final boolean isLexer;
  private final String startRule;
  private final AntlrInterpreter antlr;
  private final CodeHandler<MemberState> handler;
  private final List<String> actions;
  private final List<String> mismatches = new ArrayList<>();

  /** Expands the grammars of {@code descriptor} with {@code templates} into {@code directory}. */
  DescriptorRun(RuntimeDescriptor descriptor, STGroup templates, Path directory)
      throws IOException {
    this.descriptor = descriptor;
    input = descriptor.getSection("input");
    isLexer = descriptor.getSection("type").endsWith("Lexer");
    startRule = isLexer ? "tokenList" : descriptor.getSection("start");
    for (String imported : descriptor.sections().getOrDefault("slaveGrammar", List.of())) {
      writeGrammar(new ST(templates, imported).render(), directory);
    }
    String grammar = new ST(templates, descriptor.getSection("grammar")).render();
    files.add(writeGrammar(grammar, directory));
    if (isLexer) {
      String options = "options { tokenVocab = " + findGrammarName(grammar) + "; }";
      files.add(writeGrammar("parser grammar TokenList; " + options + " tokenList : ;", directory));
    }
    antlr = new AntlrInterpreter(files, startRule);
    actions = antlr.listParserActions();
    handler = DescriptorCode.createHandler(antlr.listPredicates(), actions);
  }

  /** Returns a description of each result that differs from the expected one. */
  List<String> findMismatches() throws IOException {
    AntlrGrammar petrol = Antlr.compile(files, startRule, handler);
    // Petrol's lexer runs first, so a lexical error precedes every parse error.
    Optional<MatchResult> error = findError(LEXICAL_ERROR).or(() -> findError(SYNTAX_ERROR));
    if (error.isPresent()) {
      Result<?> result = isLexer ? petrol.allTokens(input) : petrol.parse(input);
      checkEqual(
          "first error",
          error.get().group(1) + ":" + (Integer.parseInt(error.get().group(2)) + 1),
          result.errors().stream().map(it -> it.place().toString()).findFirst().orElse("none"));
    } else if (isLexer) {
      checkTokens(petrol.allTokens(input).orThrow());
    } else {
      // ANTLR stops where the start rule ends, whereas Petrol requires the whole input.
      String text = antlr.findParsedPrefix(input);
      checkParse(petrol.parse(text).orThrow(), text);
    }
    return mismatches;
  }

  private Optional<MatchResult> findError(Pattern kind) {
    return kind.matcher(descriptor.getSection("errors")).results().findFirst();
  }

  private void checkTokens(List<Lexeme> tokens) {
    checkEqual(
        "tokens",
        TOKEN
            .matcher(descriptor.getSection("output"))
            .results()
            .map(token -> token.group(1) + " " + token.group(2) + " " + (token.group(3) == null))
            .toList(),
        tokens.stream().map(this::formatToken).toList());
  }

  private String formatToken(Lexeme token) {
    Span span = token.span();
    return input.codePointCount(0, span.start())
        + ":"
        + (input.codePointCount(0, span.end()) - 1)
        + " "
        + antlr.getTokenNumber(token.type())
        + " "
        + token.channel().equals(Lexeme.DEFAULT_CHANNEL);
  }

  /** Compares {@code tree} with the printed one, or else with the interpreter's. */
  private void checkParse(Tree tree, String text) throws IOException {
    String output = descriptor.getSection("output");
    if (output.startsWith("(" + startRule + " ")) {
      checkEqual("tree", output.lines().findFirst().orElseThrow(), tree.toLisp());
      return;
    }
    // The interpreter assumes that every predicate holds.
    if (antlr.listPredicates().isEmpty()) {
      checkEqual("tree", antlr.toLisp(text).orElse("rejected"), tree.toLisp());
    }
    checkOutput(text);
  }

  /**
   * Compares the output, if {@link DescriptorCode} interprets all code that prints. A tree has no
   * state, so an added start rule turns the comparison into its last node.
   */
  private void checkOutput(String text) throws IOException {
    if (Stream.concat(actions.stream(), antlr.listLexerActions().stream())
        .anyMatch(code -> code.contains("outStream") && !DescriptorCode.isInterpretable(code))) {
      return;
    }
    Files.writeString(
        files.get(0),
        "\noutputCheck : "
            + startRule
            + " ({isExpected}? same | different) ; same : ; different : ;",
        StandardOpenOption.APPEND);
    String expected = descriptor.getSection("output");
    CodeHandler<MemberState> checkingHandler =
        handler.predicate("isExpected", site -> site.state().output().equals(expected));
    Tree tree = Antlr.compile(files, "outputCheck", checkingHandler).parse(text).orThrow();
    checkEqual("output", "same", tree.children().get(1).name());
  }

  private void checkEqual(String subject, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      mismatches.add(subject + ": expected " + expected + ", but is " + actual);
    }
  }

  private static Path writeGrammar(String text, Path directory) throws IOException {
    return Files.writeString(directory.resolve(findGrammarName(text) + ".g4"), text);
  }

  private static String findGrammarName(String text) {
    return GRAMMAR_NAME.matcher(text).results().findFirst().orElseThrow().group(1);
  }
}
