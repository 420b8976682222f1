package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.GrammarFile.Kind;
import dev.petrol.antlr.syntax.GrammarResolver.VocabularyChain;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Selects the parser and the lexer among a grammar's files, and joins them by a vocabulary. */
public final class AntlrLinker {
  private final GrammarResolver resolver;

  /** The vocabulary chains of the input files that no input file imports. */
  private final List<VocabularyChain> rootChains;

  private AntlrLinker(GrammarResolver resolver) {
    this.resolver = resolver;
    Set<GrammarFile> imported = new HashSet<>();
    for (GrammarFile file : resolver.inputFiles) {
      resolver.collectImportClosure(file).stream().skip(1).forEach(imported::add);
    }
    List<GrammarFile> roots =
        resolver.inputFiles.stream().filter(file -> !imported.contains(file)).toList();
    rootChains =
        (roots.isEmpty() ? resolver.inputFiles.subList(0, 1) : roots)
            .stream().map(resolver::resolveVocabularyChain).toList();
  }

  /**
   * Returns the grammar that consists of {@code sources}, which may be in any order, and of the
   * files of {@code library} that they refer to.
   */
  public static AntlrDefinition link(
      List<Source> sources, GrammarLibrary library, ReaderLimits limits) {
    return new AntlrLinker(new GrammarResolver(sources, library, limits)).createDefinition();
  }

  private AntlrDefinition createDefinition() {
    VocabularyChain parserChain = selectParser();
    MergedGrammar parser = parserChain.getFirst();
    if (parser.parserRules.isEmpty()) {
      throw parser.root.name.createError("this grammar has no parser rule");
    }
    VocabularyChain lexerChain = selectLexer(parserChain);
    MergedGrammar lexer = lexerChain.getFirst();
    AntlrDefinition definition =
        new AntlrDefinition(
            lexer.lexerRules,
            parser.parserRules,
            VocabularyBuilder.build(lexerChain, parserChain),
            Boolean.TRUE.equals(G4FileParser.getCaseInsensitiveOption(lexer.root.options)));
    AntlrNameChecker.checkNames(definition);
    return definition;
  }

  /** Selects the root that has parser rules and is not merely another root's vocabulary. */
  private VocabularyChain selectParser() {
    Set<MergedGrammar> vocabularies = new HashSet<>();
    List<VocabularyChain> candidates =
        rootChains.stream().filter(chain -> chain.getFirst().root.kind != Kind.LEXER).toList();
    if (candidates.isEmpty()) {
      G4Token name = rootChains.get(0).getFirst().root.name;
      throw name.createError("this is a lexer grammar; give its parser grammar too");
    }
    candidates.forEach(chain -> chain.grammars().stream().skip(1).forEach(vocabularies::add));
    List<VocabularyChain> parsers =
        candidates.stream().filter(chain -> !vocabularies.contains(chain.getFirst())).toList();
    if (parsers.size() > 1) {
      String first = parsers.get(0).getFirst().root.name.text();
      G4Token second = parsers.get(1).getFirst().root.name;
      throw second.createError("this is a second parser, beside " + first + "; give one");
    }
    return parsers.isEmpty() ? candidates.get(0) : parsers.get(0);
  }

  /**
   * Selects the first lexer in {@code parserChain}. If that is not an input file, an input lexer
   * that shares its vocabulary takes precedence. If there is none, selects the only input lexer.
   */
  private VocabularyChain selectLexer(VocabularyChain parserChain) {
    List<VocabularyChain> inputLexers =
        rootChains.stream().filter(chain -> chain.getFirst().root.kind == Kind.LEXER).toList();
    Optional<MergedGrammar> named =
        parserChain.grammars().stream().filter(MergedGrammar::hasLexer).findFirst();
    if (named.isPresent()) {
      GrammarFile file = named.get().root;
      List<VocabularyChain> sharing =
          inputLexers.stream().filter(chain -> chain.grammars().contains(named.get())).toList();
      return sharing.size() == 1 && !resolver.inputFiles.contains(file)
          ? sharing.get(0)
          : resolver.resolveVocabularyChain(file);
    }
    G4Token unresolved = parserChain.unresolved();
    if (unresolved != null) {
      String name = unresolved.getUnquotedText();
      throw unresolved.createError(
          "the file " + name + ".g4 is not found, nor is " + name + TokensFile.EXTENSION);
    } else if (inputLexers.size() != 1) {
      G4Token name = parserChain.getFirst().root.name;
      throw name.createError(
          parserChain.tokensFile() == null
              ? "name this parser's lexer with options { tokenVocab = ...; }"
              : "this parser's tokenVocab is a .tokens file, which has no lexer rules;"
                  + " give one lexer grammar too");
    }
    return inputLexers.get(0);
  }
}
