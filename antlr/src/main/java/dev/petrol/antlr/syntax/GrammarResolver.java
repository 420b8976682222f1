package dev.petrol.antlr.syntax;

import dev.petrol.antlr.syntax.GrammarFile.Kind;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Resolves {@code import} and {@code tokenVocab}. A reference denotes the input file that declares
 * the name or else, as in ANTLR, the library's file of that name, whatever name it declares.
 */
final class GrammarResolver {
  private static final String LEXER_SUFFIX = "Lexer";

  /**
   * A grammar, followed by those that it transitively names in {@code tokenVocab}.
   *
   * @param tokensFile the file that the last grammar names, or null
   * @param unresolved the {@code tokenVocab} of the last grammar if it is not found, or null
   */
  record VocabularyChain(
      List<MergedGrammar> grammars, @Nullable TokensFile tokensFile, @Nullable G4Token unresolved) {
    MergedGrammar getFirst() {
      return grammars.get(0);
    }
  }

  final List<GrammarFile> inputFiles;

  private final GrammarLibrary library;
  private final ReaderLimits limits;
  private final IdentityHashMap<Source, GrammarFile> parsedFiles = new IdentityHashMap<>();
  private final Map<GrammarFile, MergedGrammar> mergedGrammars = new HashMap<>();

  GrammarResolver(List<Source> sources, GrammarLibrary library, ReaderLimits limits) {
    this.library = library;
    this.limits = limits;
    this.inputFiles = sources.stream().map(this::parseFile).distinct().toList();
  }

  /** Returns {@code root} and its transitive imports, depth first. */
  List<GrammarFile> collectImportClosure(GrammarFile root) {
    Set<GrammarFile> parts = new LinkedHashSet<>();
    Deque<GrammarFile> pending = new ArrayDeque<>();
    for (pending.push(root); !pending.isEmpty(); ) {
      GrammarFile file = pending.pop();
      if (parts.add(file)) {
        for (int i = file.imports.size() - 1; i >= 0; i--) {
          pending.push(resolveImport(file, file.imports.get(i)));
        }
      }
    }
    return List.copyOf(parts);
  }

  /** Returns the vocabulary chain that starts with {@code first}. A cycle ends the chain. */
  VocabularyChain resolveVocabularyChain(GrammarFile first) {
    List<MergedGrammar> grammars = new ArrayList<>();
    Set<GrammarFile> visited = new LinkedHashSet<>();
    for (GrammarFile file = first; ; ) {
      visited.add(file);
      MergedGrammar grammar =
          mergedGrammars.computeIfAbsent(file, key -> new MergedGrammar(collectImportClosure(key)));
      grammars.add(grammar);
      G4Token reference = file.options.get("tokenVocab");
      // ANTLR does not pass tokenVocab on to the lexer of a combined grammar.
      if (reference == null || (file.kind == Kind.COMBINED && grammar.hasLexer())) {
        return new VocabularyChain(grammars, null, null);
      }
      Optional<GrammarFile> next = findVocabularyGrammar(reference, it -> !visited.contains(it));
      if (next.isEmpty()) {
        TokensFile tokensFile = findTokensFile(reference);
        return new VocabularyChain(grammars, tokensFile, tokensFile == null ? reference : null);
      }
      file = next.get();
    }
  }

  private GrammarFile resolveImport(GrammarFile importer, G4Token reference) {
    String name = reference.text();
    Predicate<GrammarFile> isImportable =
        file -> importer.kind == Kind.COMBINED || file.kind == importer.kind;
    return findGrammar(name, reference, isImportable)
        .orElseThrow(
            () ->
                reference.createError(
                    findGrammar(name, reference, file -> true).isPresent()
                        ? "a lexer or parser grammar imports only grammars of its own kind"
                        : "the file " + name + ".g4 is not found"));
  }

  /** A combined grammar {@code X} also provides the vocabulary {@code XLexer}. */
  private Optional<GrammarFile> findVocabularyGrammar(
      G4Token reference, Predicate<GrammarFile> filter) {
    String name = reference.getUnquotedText();
    Optional<GrammarFile> grammar = findGrammar(name, reference, filter);
    if (grammar.isPresent() || !name.endsWith(LEXER_SUFFIX)) {
      return grammar;
    }
    String combinedName = name.substring(0, name.length() - LEXER_SUFFIX.length());
    return findGrammar(combinedName, reference, filter.and(file -> file.kind == Kind.COMBINED));
  }

  private @Nullable TokensFile findTokensFile(G4Token reference) {
    Optional<Source> source =
        library
            .findFiles(
                reference.getUnquotedText() + TokensFile.EXTENSION, reference.span().source())
            .findFirst();
    source.ifPresent(limits::checkSize);
    return source.map(TokensFile::parse).orElse(null);
  }

  private Optional<GrammarFile> findGrammar(
      String name, G4Token reference, Predicate<GrammarFile> filter) {
    List<GrammarFile> inputs =
        inputFiles.stream().filter(file -> file.name.hasText(name)).filter(filter).toList();
    if (inputs.size() > 1) {
      throw inputs.get(1).name.createError("two of the files have a grammar of this name");
    }
    return inputs.isEmpty()
        ? library
            .findFiles(name + GrammarLibrary.GRAMMAR_EXTENSION, reference.span().source())
            .map(this::parseFile)
            .filter(filter)
            .findFirst()
        : Optional.of(inputs.get(0));
  }

  private GrammarFile parseFile(Source source) {
    return parsedFiles.computeIfAbsent(source, key -> G4FileParser.parse(key, limits));
  }
}
