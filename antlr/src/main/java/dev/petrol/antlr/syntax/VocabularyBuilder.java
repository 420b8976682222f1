package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.G4Token.TokenKind;
import dev.petrol.antlr.syntax.GrammarFile.Kind;
import dev.petrol.antlr.syntax.GrammarResolver.VocabularyChain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Numbers tokens in the order of ANTLR's tool. The numbers are visible in {@code type(2)} and in
 * {@code .tokens} files, and names or literals of one number denote one type.
 */
final class VocabularyBuilder {
  private final Vocabulary vocabulary = new Vocabulary();
  private final Map<String, Integer> numbersByName = new HashMap<>();
  private final Set<MergedGrammar> addedGrammars = new HashSet<>();
  private int maxNumber;

  private VocabularyBuilder() {}

  /** Returns the vocabulary of the first grammars of {@code lexerChain} and {@code parserChain}. */
  static Vocabulary build(VocabularyChain lexerChain, VocabularyChain parserChain) {
    VocabularyBuilder builder = new VocabularyBuilder();
    builder.addChain(lexerChain);
    builder.addChain(parserChain);
    builder.completeLexer(lexerChain.getFirst());
    return builder.vocabulary;
  }

  private void addChain(VocabularyChain chain) {
    TokensFile tokensFile = chain.tokensFile();
    if (tokensFile != null) {
      tokensFile.assignments().forEach(this::addAssignment);
    }
    for (int i = chain.grammars().size() - 1; i >= 0; i--) {
      if (addedGrammars.add(chain.grammars().get(i))) {
        addGrammar(chain.grammars().get(i));
      }
    }
  }

  private void addAssignment(TokensFile.Assignment assignment) {
    String key = assignment.key().text();
    int number = assignment.number();
    if (assignment.key().kind() == TokenKind.LITERAL) {
      vocabulary.indexesByAlias.putIfAbsent(key, defineNumber(number, key));
      return;
    }
    int previous = numbersByName.getOrDefault(key, number);
    if (previous != number) {
      throw assignment
          .key()
          .createError(
              key + " has the number " + number + " here, but " + previous + " in the lexer");
    }
    bindName(key, number);
  }

  private void addGrammar(MergedGrammar grammar) {
    if (grammar.root.kind == Kind.LEXER) {
      grammar.tokens.forEach(name -> defineName(name.text()));
    }
    grammar.lexerRules.stream()
        .filter(AntlrRule::emitsOwnType)
        .forEach(rule -> defineName(rule.name()));
    addAliases(grammar.lexerRules);
    grammar.tokens.forEach(name -> defineName(name.text()));
    // A token that only the parser references is defined implicitly, and matches nothing.
    for (Element element : grammar.listParserElements()) {
      if (element instanceof Element.Reference reference && reference.isToken()) {
        defineName(reference.name());
      }
    }
  }

  /** A literal that is the alias of several rules denotes none of them. */
  private void addAliases(List<AntlrRule> rules) {
    Map<String, List<String>> ruleNamesByAlias = new LinkedHashMap<>();
    for (AntlrRule rule : rules) {
      rule.findAlias()
          .ifPresent(
              alias ->
                  ruleNamesByAlias
                      .computeIfAbsent(alias, key -> new ArrayList<>())
                      .add(rule.name()));
    }
    ruleNamesByAlias.forEach(
        (alias, names) -> {
          int index = defineName(names.get(0));
          if (names.size() == 1) {
            vocabulary.indexesByAlias.putIfAbsent(alias, index);
          }
        });
  }

  /** Adds the channels and modes of {@code lexer}, and its types that ANTLR does not declare. */
  private void completeLexer(MergedGrammar lexer) {
    lexer.channels.forEach(name -> addIfAbsent(vocabulary.channels, name.text()));
    for (AntlrRule rule : lexer.lexerRules) {
      addIfAbsent(vocabulary.modes, rule.mode());
      if (!rule.isFragment()) {
        int index = vocabulary.indexesByName.computeIfAbsent(rule.name(), vocabulary::addType);
        rule.findLiteral().ifPresent(literal -> vocabulary.setLiteral(index, literal.text()));
      }
      for (LexerCommand command : rule.listCommands()) {
        int number = Vocabulary.parseNumber(command.argument());
        if (command.kind() == LexerCommand.Kind.TYPE && number > 0) {
          defineNumber(number, Integer.toString(number));
        }
      }
    }
  }

  /** Gives {@code name} the next number unless it has one, and returns the index of its type. */
  private int defineName(String name) {
    Integer index = vocabulary.indexesByName.get(name);
    return Objects.requireNonNullElseGet(index, () -> bindName(name, maxNumber + 1));
  }

  private int bindName(String name, int number) {
    int index = defineNumber(number, name);
    numbersByName.put(name, number);
    vocabulary.indexesByName.put(name, index);
    return index;
  }

  /** Returns the index of the type {@code number}, which is added as {@code name} if absent. */
  private int defineNumber(int number, String name) {
    maxNumber = Math.max(maxNumber, number);
    return vocabulary.indexesByNumber.computeIfAbsent(number, key -> vocabulary.addType(name));
  }

  private static void addIfAbsent(List<String> names, String name) {
    if (!names.contains(name)) {
      names.add(name);
    }
  }
}
