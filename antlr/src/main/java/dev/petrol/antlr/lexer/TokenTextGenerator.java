package dev.petrol.antlr.lexer;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrRule;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.antlr.syntax.LexerCommand;
import dev.petrol.antlr.syntax.Vocabulary;
import dev.petrol.cfg.Lexeme;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a string that lexes to given token types, by generate and test. It samples each token from
 * the lexer rules, with any skipped or hidden text that must precede it, and runs the lexer to
 * verify the result. Not thread-safe.
 */
public final class TokenTextGenerator {
  private static final int ATTEMPTS_PER_TOKEN = 40;
  private static final int ATTEMPTS_PER_TEXT = 3;

  /**
   * The maximum number of trivia matches inserted between two tokens, to separate them or to enter
   * a mode.
   */
  private static final int MAX_TRIVIA_MATCHES = 3;

  /** The pseudo-type of a rule whose text is skipped, hidden or prepended to the next token. */
  private static final String TRIVIA = "";

  /** A string and the mode stack before it, with the current mode last. */
  private record Chunk(List<Integer> modes, String text) {}

  private final Tokenizer lexer;
  private final Vocabulary vocabulary;
  private final LexerRuleSampler sampler;
  private final Random random;
  private final boolean prefersShortest;

  /** The rules that emit each token type, or {@link #TRIVIA}. */
  private final Map<String, List<AntlrRule>> rulesByType = new HashMap<>();

  private final Map<String, String> examples = new HashMap<>();
  private final Map<Integer, String> separators = new HashMap<>();

  /**
   * Creates a generator. If {@code prefersShortest}, it uses the shortest text of each token where
   * possible.
   */
  public TokenTextGenerator(
      AntlrDefinition grammar, Tokenizer lexer, long seed, boolean prefersShortest) {
    this.lexer = lexer;
    this.vocabulary = grammar.vocabulary();
    this.sampler = new LexerRuleSampler(grammar, seed);
    this.random = new Random(seed);
    this.prefersShortest = prefersShortest;
    for (AntlrRule rule : grammar.lexerRules()) {
      if (!rule.isFragment()) {
        rule.body().children().stream()
            .map(alternative -> getEmittedType(rule, alternative))
            .distinct()
            .forEach(type -> rulesByType.computeIfAbsent(type, key -> new ArrayList<>()).add(rule));
      }
    }
  }

  /** Returns whether some rule emits {@code type} on the default channel when it is selected. */
  public boolean hasRuleFor(String type) {
    return rulesByType.containsKey(type);
  }

  /** Returns whether a string is found that lexes to one token of {@code type}. */
  public boolean canGenerate(String type) {
    for (AntlrRule rule : rulesByType.getOrDefault(type, List.of())) {
      // The stack has extra modes, in case the rule pops its own.
      List<Integer> modes = List.of(0, 0, 0, getModeIndex(rule));
      for (int attempt = 0; attempt < ATTEMPTS_PER_TOKEN; attempt++) {
        String text = attempt == 0 ? getExampleText(rule) : sampler.nextSample(rule);
        if (tryLexChunk(new Chunk(modes, text), List.of(type)) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a string whose tokens on the default channel have {@code types}, if one is found. */
  public Optional<String> generateText(List<String> types) {
    for (int attempt = 0; attempt < ATTEMPTS_PER_TEXT; attempt++) {
      String text = generateCandidate(types, prefersShortest && attempt == 0);
      if (text != null && tryLexChunk(new Chunk(List.of(0), text), types) != null) {
        return Optional.of(text);
      }
    }
    return Optional.empty();
  }

  /**
   * Generates a string for {@code types}, or returns null. Each token is verified with its
   * predecessor only, which keeps the time linear.
   */
  private @Nullable String generateCandidate(List<String> types, boolean usesShortest) {
    StringBuilder text = new StringBuilder();
    Chunk last = new Chunk(List.of(0), "");
    List<Integer> modes = last.modes;
    for (int i = 0; i < types.size(); i++) {
      List<String> pair = types.subList(Math.max(0, i - 1), i + 1);
      List<Integer> nextModes = null;
      String next = "";
      for (int attempt = 0; nextModes == null && attempt < ATTEMPTS_PER_TOKEN; attempt++) {
        String trivia =
            attempt > 3
                ? generateTrivia(modes)
                : attempt % 2 == 0 && i > 0 ? findSeparator(modes) : "";
        next =
            trivia
                + generateToken(
                    types.get(i), new Chunk(modes, trivia), usesShortest && attempt < 2);
        nextModes = tryLexChunk(new Chunk(last.modes, last.text + next), pair);
      }
      if (nextModes == null) {
        return null;
      }
      text.append(next);
      last = new Chunk(modes, next);
      modes = nextModes;
    }
    return text.toString();
  }

  private String generateToken(String type, Chunk trivia, boolean usesShortest) {
    List<AntlrRule> rules =
        findRules(type, lexer.runInModes(trivia.text, trivia.modes).getModeStack());
    if (rules.isEmpty()) {
      return "";
    }
    return usesShortest ? getExampleText(rules.get(0)) : sampler.nextSample(pickRandomRule(rules));
  }

  private String generateTrivia(List<Integer> modes) {
    String text = "";
    for (int remaining = random.nextInt(MAX_TRIVIA_MATCHES + 1); remaining > 0; remaining--) {
      List<AntlrRule> rules = findRules(TRIVIA, lexer.runInModes(text, modes).getModeStack());
      if (!rules.isEmpty()) {
        text +=
            random.nextBoolean()
                ? getExampleText(pickRandomRule(rules))
                : sampler.nextSample(pickRandomRule(rules));
      }
    }
    return text;
  }

  /**
   * Returns a whitespace character that the current mode skips or hides, or else the empty string.
   */
  private String findSeparator(List<Integer> modes) {
    return separators.computeIfAbsent(
        modes.get(modes.size() - 1),
        mode ->
            Stream.of(" ", "\n", "\t")
                .filter(
                    whitespace ->
                        modes.equals(tryLexChunk(new Chunk(modes, whitespace), List.of())))
                .findFirst()
                .orElse(""));
  }

  /**
   * Returns the mode stack after {@code chunk}, or null unless it lexes to exactly {@code types}.
   */
  private @Nullable List<Integer> tryLexChunk(Chunk chunk, List<String> types) {
    LexerRun run = lexer.runInModes(chunk.text, chunk.modes);
    TokenBuffer tokens = run.getTokens();
    List<String> actualTypes = tokens.slice(0, tokens.length()).stream().map(Lexeme::type).toList();
    return tokens.getErrors().isEmpty() && actualTypes.equals(types) ? run.getModeStack() : null;
  }

  private String getExampleText(AntlrRule rule) {
    return examples.computeIfAbsent(
        rule.name(),
        name -> {
          Lexeme token =
              lexer.createExampleToken(Objects.requireNonNull(vocabulary.findByName(name)));
          return token == null ? "" : token.text();
        });
  }

  private List<AntlrRule> findRules(String type, List<Integer> modes) {
    int mode = modes.get(modes.size() - 1);
    return rulesByType.getOrDefault(type, List.of()).stream()
        .filter(rule -> getModeIndex(rule) == mode)
        .toList();
  }

  private AntlrRule pickRandomRule(List<AntlrRule> rules) {
    return rules.get(random.nextInt(rules.size()));
  }

  private int getModeIndex(AntlrRule rule) {
    return vocabulary.resolveOperand(LexerCommand.Kind.MODE, rule.mode());
  }

  private String getEmittedType(AntlrRule rule, Element.Alternative alternative) {
    String type = Objects.requireNonNull(vocabulary.findByName(rule.name())).name();
    boolean isHidden = false;
    for (LexerCommand command : alternative.commands()) {
      int operand = vocabulary.resolveOperand(command.kind(), command.argument());
      switch (command.kind()) {
        case SKIP, MORE -> type = TRIVIA;
        case TYPE -> type = vocabulary.getType(operand).name();
        case CHANNEL -> isHidden = operand != 0;
        case MODE, PUSH_MODE, POP_MODE -> {}
      }
    }
    return isHidden ? TRIVIA : type;
  }
}
