package dev.petrol.benchmarks;

import dev.petrol.benchmarks.antlr.JsonLexer;
import dev.petrol.benchmarks.antlr.JsonParser;
import dev.petrol.benchmarks.antlr.LuaLexer;
import dev.petrol.benchmarks.antlr.LuaParser;
import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import dev.petrol.benchmarks.languages.LuaSyntax;
import dev.petrol.benchmarks.languages.PetrolLua;
import dev.petrol.cfg.Abnf;
import dev.petrol.cfg.Ixml;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.atn.ATN;
import org.jspecify.annotations.Nullable;

/**
 * Applies one token mutation at a time to real files, and counts the reported errors. The arguments
 * are the number of rejected texts per language, then directories with files in these languages.
 */
public final class RecoveryExperiment {
  private static final long SEED = 13;
  private static final int MAX_FILE_BYTES = 50_000;
  private static final int MIN_TOKENS = 20;
  private static final Options REPAIRS = Options.DEFAULT.withRepairs(true);
  private static final String STRING = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"";
  private static final Pattern RANGE = Pattern.compile("\"(.)\"-\"(.)\"");

  /** The grammars' labels for the start of a name, a number and a string. */
  private static final Set<String> NAME_LABELS = Set.of("a name", "letter", "ALPHA");

  private static final Set<String> NUMBER_LABELS = Set.of("a number", "digit", "DIGIT", "digit1-9");
  private static final Set<String> STRING_LABELS = Set.of("a string", "'\"'", "\"'\"");

  /** A language under test. Group 1 of {@code tokenPattern} matches a comment. */
  private record TestedLanguage(
      String name,
      String suffix,
      Parser<String, ?> parser,
      String tokenPattern,
      @Nullable ToIntFunction<String> antlr) {}

  private record Sample(String text, List<MatchResult> tokens) {}

  private final TestedLanguage language;
  private int rejectedCount;
  private int singleErrorCount;
  private int cascadingErrorCount;
  private int repairedCount;
  private int locatedDeletionCount;
  private int suggestedDeletionCount;
  private int antlrSingleErrorCount;
  private int antlrCascadingErrorCount;

  private RecoveryExperiment(TestedLanguage language) {
    this.language = language;
  }

  public static void main(String[] arguments) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = 1; i < arguments.length; i++) {
      try (Stream<Path> paths = Files.walk(Path.of(arguments[i]))) {
        paths.filter(Files::isRegularFile).sorted().forEach(files::add);
      }
    }
    System.out.println(
        "| Language | Files | One error | Follow-on errors | Repaired | Deleted token among the first three | ANTLR: one error | ANTLR: follow-on errors |");
    System.out.println("| --- ".repeat(8) + "|");
    for (TestedLanguage language : createLanguages()) {
      System.out.println(
          new RecoveryExperiment(language).runExperiment(files, Integer.parseInt(arguments[0])));
    }
  }

  private static List<TestedLanguage> createLanguages() {
    return List.of(
        new TestedLanguage(
            "JSON",
            ".json",
            Abnf.compile(BenchmarkCorpus.readText("abnf/json.abnf"), "JSON-text").parser(),
            "(\\s)|" + STRING + "|[-+.\\w]+|\\S",
            text ->
                countAntlrErrors(
                    new JsonLexer(CharStreams.fromString(text)),
                    JsonParser.ruleNames,
                    JsonParser._ATN)),
        new TestedLanguage(
            "TOML",
            ".toml",
            Abnf.compile(BenchmarkCorpus.readText("abnf/toml.abnf"), "toml").parser(),
            "(#.*)|(?s:\"\"\".*?\"{3,5}|'''.*?'{3,5})|"
                + STRING
                + "|'[^'\\n]*'|[-+]?\\d[-+:.\\w]*|[-+\\w]+|\\S",
            null),
        new TestedLanguage(
            "Oberon",
            ".Mod.txt",
            Ixml.compile(BenchmarkCorpus.readText("ixml/samples/Oberon/Grammars/Oberon.ixml"))
                .parser(),
            "(\\(\\*(?s:.*?)\\*\\))|\"[^\"]*\"|\\w+|[:<>]=|\\.\\.|\\S",
            null),
        new TestedLanguage(
            "Lua",
            ".lua",
            PetrolLua.SCANNERLESS,
            "(--\\[(=*)\\[(?s:.*?)\\]\\2\\]|--.*)|\\[(=*)\\[(?s:.*?)\\]\\3\\]|"
                + STRING
                + "|'(?:[^'\\\\\\n]++|\\\\.)*+'|\\d[.\\w]*|\\w+|[=~<>]=|\\.{2,3}|::|//|<<|>>|\\S",
            text ->
                countAntlrErrors(
                    new LuaLexer(CharStreams.fromString(text)),
                    LuaParser.ruleNames,
                    LuaParser._ATN)));
  }

  private String runExperiment(List<Path> files, int targetRejectedCount) throws IOException {
    List<Sample> samples = loadSamples(files);
    Random random = new Random(SEED);
    while (!samples.isEmpty() && rejectedCount < targetRejectedCount) {
      Sample sample = samples.get(random.nextInt(samples.size()));
      recordOutcome(TokenMutation.createRandom(sample.text(), sample.tokens(), random));
    }
    boolean hasPeer = language.antlr() != null;
    return Stream.of(
            language.name(),
            samples.size(),
            formatPercentage(singleErrorCount, rejectedCount),
            cascadingErrorCount,
            formatPercentage(repairedCount, rejectedCount),
            formatPercentage(suggestedDeletionCount, locatedDeletionCount)
                + " of "
                + locatedDeletionCount,
            hasPeer ? formatPercentage(antlrSingleErrorCount, rejectedCount) : "",
            hasPeer ? antlrCascadingErrorCount : "")
        .map(Object::toString)
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private List<Sample> loadSamples(List<Path> files) throws IOException {
    List<Sample> samples = new ArrayList<>();
    Pattern pattern = Pattern.compile(language.tokenPattern());
    for (Path file : files) {
      if (file.toString().endsWith(language.suffix()) && Files.size(file) <= MAX_FILE_BYTES) {
        String text = Files.readString(file).replace("\r\n", "\n");
        List<MatchResult> tokens =
            pattern.matcher(text).results().filter(token -> token.group(1) == null).toList();
        if (tokens.size() >= MIN_TOKENS && language.parser().accepts(text)) {
          samples.add(new Sample(text, tokens));
        }
      }
    }
    return samples;
  }

  private void recordOutcome(TokenMutation mutation) {
    Result<?> result = language.parser().parse(mutation.text(), REPAIRS);
    if (result.isAccepted()) {
      return;
    }
    rejectedCount++;
    List<ParseError> errors = result.errors();
    if (result instanceof Result.Recovered
        && language.parser().accepts(Edit.apply(mutation.text(), errors))) {
      repairedCount++;
      singleErrorCount += errors.size() == 1 ? 1 : 0;
    }
    cascadingErrorCount += errors.size() - 1;
    ParseError first = errors.get(0);
    if (!mutation.deletedToken().isEmpty()
        && first.offset() >= mutation.gapStart()
        && first.offset() <= mutation.gapEnd()) {
      locatedDeletionCount++;
      suggestedDeletionCount +=
          first.expected().stream()
                  .limit(3)
                  .anyMatch(name -> labelMatchesToken(name, mutation.deletedToken()))
              ? 1
              : 0;
    }
    if (language.antlr() != null) {
      int count = language.antlr().applyAsInt(mutation.text());
      antlrSingleErrorCount += count == 1 ? 1 : 0;
      antlrCascadingErrorCount += Math.max(0, count - 1);
    }
  }

  /** Returns whether the expected-item label {@code name} denotes {@code token} or its kind. */
  private boolean labelMatchesToken(String name, String token) {
    char first = token.charAt(0);
    Matcher range = RANGE.matcher(name);
    if (range.matches()) {
      return range.group(1).charAt(0) <= first && first <= range.group(2).charAt(0);
    }
    if (first == '"' || first == '\'') {
      return STRING_LABELS.contains(name);
    }
    if (Character.isDigit(first)
        || (token.length() > 1
            && Character.isDigit(token.charAt(1))
            && !Character.isLetter(first))) {
      return NUMBER_LABELS.contains(name);
    }
    boolean isName = (Character.isLetter(first) || first == '_') && !isKeyword(token);
    return name.equals('"' + token + '"') || (isName && NAME_LABELS.contains(name));
  }

  private boolean isKeyword(String word) {
    return switch (language.name()) {
      case "Lua" -> LuaSyntax.KEYWORDS.contains(word);
      case "Oberon" ->
          word.matches(
              "IF|THEN|ELSE|ELSIF|END|WHILE|DO|REPEAT|UNTIL|FOR|TO|BY|CASE|OF|OR|DIV|MOD|IN|IS|BEGIN|VAR|TYPE|CONST|ARRAY|RECORD|POINTER|PROCEDURE|MODULE|IMPORT|RETURN");
      default -> Set.of("true", "false", "null").contains(word);
    };
  }

  /** Counts the errors of ANTLR's default recovery. Its interpreter skips the grammar's actions. */
  private static int countAntlrErrors(Lexer lexer, String[] rules, ATN atn) {
    int[] count = {0};
    BaseErrorListener counter =
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object symbol,
              int line,
              int column,
              String message,
              RecognitionException cause) {
            count[0]++;
          }
        };
    var parser =
        new ParserInterpreter(
            "", lexer.getVocabulary(), List.of(rules), atn, new CommonTokenStream(lexer));
    for (Recognizer<?, ?> phase : List.of(lexer, parser)) {
      phase.removeErrorListeners();
      phase.addErrorListener(counter);
    }
    parser.parse(0);
    return count[0];
  }

  private static String formatPercentage(int part, int total) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * part / total);
  }
}
