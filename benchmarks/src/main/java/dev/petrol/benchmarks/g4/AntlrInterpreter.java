package dev.petrol.benchmarks.g4;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EmptyStackException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.antlr.v4.Tool;
import org.antlr.v4.parse.ANTLRParser;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.LexerNoViableAltException;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNDeserializer;
import org.antlr.v4.runtime.atn.ATNSerializer;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.ANTLRToolListener;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.GrammarTransformPipeline;
import org.antlr.v4.tool.LexerGrammar;
import org.antlr.v4.tool.ast.GrammarRootAST;
import org.jspecify.annotations.Nullable;

/** ANTLR's own interpreter for a set of grammar files. Its DFA caches persist across inputs. */
public final class AntlrInterpreter {
  private final Grammar grammar;
  private final LexerInterpreter lexer;
  private final ParserInterpreter parser;
  private final int startRuleIndex;

  /**
   * Loads a grammar.
   *
   * @throws IllegalArgumentException if ANTLR finds an error in it
   */
  public AntlrInterpreter(List<Path> files, String startRule) {
    Tool tool = new Tool();
    List<String> errors = new ArrayList<>();
    tool.addListener(createErrorCollector(errors));
    tool.grammarEncoding = "UTF-8";
    tool.libDirectory = files.get(0).toAbsolutePath().resolveSibling(".").toString();
    this.grammar = loadGrammar(tool, files);
    if (!errors.isEmpty()) {
      throw new IllegalArgumentException(errors.get(0));
    }
    this.lexer = createFailFastLexer(grammar.implicitLexer);
    this.parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
    this.startRuleIndex = grammar.getRule(startRule).index;
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
  }

  /**
   * Returns the LL-mode tree as an S-expression, if the start rule consumes all of {@code text}.
   */
  public Optional<String> toLisp(String text) {
    CommonTokenStream tokens =
        new CommonTokenStream(resetLexer(text)) {
          @Override
          protected int fetch(int count) {
            checkInterrupt();
            return super.fetch(count);
          }

          @Override
          public void consume() {
            checkInterrupt();
            super.consume();
          }
        };
    return Optional.ofNullable(parse(tokens, PredictionMode.LL))
        .map(tree -> tree.toStringTree(parser));
  }

  /**
   * Parses {@code text} in SLL mode, and in LL mode only if that fails: ANTLR's usual fast setup.
   */
  public @Nullable ParserRuleContext parseInTwoStages(String text) {
    CommonTokenStream tokens = new CommonTokenStream(resetLexer(text));
    ParserRuleContext tree = parse(tokens, PredictionMode.SLL);
    if (tree == null) {
      tokens.seek(0);
      tree = parse(tokens, PredictionMode.LL);
    }
    return tree;
  }

  /** Returns {@code text} without the tokens that follow the start rule's match, if it has one. */
  String findParsedPrefix(String text) {
    CommonTokenStream tokens = new CommonTokenStream(resetLexer(text));
    try {
      parser.setTokenStream(tokens);
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      parser.parse(startRuleIndex);
      return text.substring(0, text.offsetByCodePoints(0, tokens.LT(1).getStartIndex()));
    } catch (ParseCancellationException rejected) {
      return text;
    }
  }

  /** Returns the number of the type {@code name}. An undeclared type is named by its number. */
  int getTokenNumber(String name) {
    return name.matches("\\d+") ? Integer.parseInt(name) : grammar.getTokenType(name);
  }

  /** Returns the texts of the predicates, except those that ANTLR adds for precedence. */
  List<String> listPredicates() {
    return Stream.of(grammar, grammar.implicitLexer)
        .flatMap(part -> listCode(part, ANTLRParser.SEMPRED).stream())
        .filter(text -> !text.startsWith("precpred("))
        .toList();
  }

  List<String> listParserActions() {
    return listCode(grammar, ANTLRParser.ACTION);
  }

  List<String> listLexerActions() {
    return listCode(grammar.implicitLexer, ANTLRParser.ACTION);
  }

  private static List<String> listCode(Grammar part, int nodeType) {
    return part.ast.getNodesWithType(nodeType).stream()
        .map(node -> node.getText().substring(1, node.getText().lastIndexOf('}')).strip())
        .toList();
  }

  private LexerInterpreter resetLexer(String text) {
    lexer.setInputStream(CharStreams.fromString(text));
    return lexer;
  }

  private @Nullable ParserRuleContext parse(CommonTokenStream tokens, PredictionMode mode) {
    try {
      parser.setTokenStream(tokens);
      parser.getInterpreter().setPredictionMode(mode);
      ParserRuleContext tree = parser.parse(startRuleIndex);
      return tokens.LA(1) == Token.EOF ? tree : null;
    } catch (ParseCancellationException | EmptyStackException rejected) {
      return null;
    }
  }

  private static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Returns the parser's grammar, with its lexer's as the implicit one. */
  private static Grammar loadGrammar(Tool tool, List<Path> files) {
    List<GrammarRootAST> trees =
        files.stream().map(file -> tool.parseGrammar(file.toString())).toList();
    GrammarRootAST tree =
        trees.stream()
            .filter(candidate -> candidate.grammarType != ANTLRParser.LEXER)
            .findFirst()
            .orElseThrow();
    Path file = files.get(trees.indexOf(tree));
    if (tree.grammarType == ANTLRParser.COMBINED) {
      return tool.loadGrammar(file.toString());
    }
    String vocabulary = tree.getOptionString("tokenVocab");
    Grammar lexer = tool.loadGrammar(file.resolveSibling(vocabulary + ".g4").toString());
    Grammar parser =
        new Grammar(tool, tree) {
          @Override
          public void importTokensFromTokensFile() {
            importVocab(lexer);
          }
        };
    GrammarTransformPipeline.setGrammarPtr(parser, tree);
    parser.fileName = file.toString();
    tool.process(parser, false);
    parser.implicitLexer = (LexerGrammar) lexer;
    return parser;
  }

  private static LexerInterpreter createFailFastLexer(LexerGrammar grammar) {
    ATN atn = new ATNDeserializer().deserialize(ATNSerializer.getSerialized(grammar.atn).toArray());
    return new LexerInterpreter(
        grammar.fileName,
        grammar.getVocabulary(),
        List.of(grammar.getRuleNames()),
        List.of(),
        grammar.modes.keySet(),
        atn,
        CharStreams.fromString("")) {
      @Override
      public void notifyListeners(LexerNoViableAltException error) {
        throw new ParseCancellationException(error);
      }
    };
  }

  private static ANTLRToolListener createErrorCollector(List<String> errors) {
    return new ANTLRToolListener() {
      @Override
      public void info(String message) {}

      @Override
      public void error(ANTLRMessage message) {
        errors.add(message.getErrorType() + " " + Arrays.toString(message.getArgs()));
      }

      @Override
      public void warning(ANTLRMessage message) {}
    };
  }
}
