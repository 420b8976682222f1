package dev.petrol.cfg.read;

import dev.petrol.cfg.abnf.GrammarAccess;
import dev.petrol.cfg.abnf.Prose;
import dev.petrol.cfg.document.CodeBlock;
import dev.petrol.cfg.document.DocumentFormat;
import dev.petrol.cfg.document.DocumentLine;
import dev.petrol.cfg.document.MappedText;
import dev.petrol.cfg.document.RfcLayout;
import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Note;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.support.GrammarErrorLimit;
import dev.petrol.parsing.support.GrammarExceptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads ABNF from bare grammars or from documents. An instance is single-use. */
public final class AbnfReader {
  private final ReaderLimits limits;
  private final List<GrammarException> errors = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();

  public AbnfReader(ReaderLimits limits) {
    this.limits = limits;
  }

  /** Reads one grammar from {@code sources}, the first of which has the start rule. */
  public Grammar readGrammar(List<Source> sources) {
    List<AbnfLinker.SourceUnit> units = sources.stream().map(this::parseSource).toList();
    List<Rule> rules = new AbnfLinker(units, errors, notes).linkRules();
    notes.sort(Comparator.comparing(Note::place, NotationSupport.createSpanComparator(sources)));
    return GrammarAccess.withNotes(
        NotationSupport.buildGrammar(Notation.ABNF, rules, errors, sources), notes);
  }

  /**
   * Returns the ABNF of {@code source} verbatim, without duplicate rules. Each undefined rule is
   * added as a prose value, so the result is equivalent to the document.
   *
   * @throws GrammarException if {@code source} contains no ABNF or has syntax errors
   */
  public String extractAbnf(Source source) {
    AbnfLinker.SourceUnit unit = parseSource(source);
    if (!errors.isEmpty()) {
      throw GrammarExceptions.combineErrors(errors);
    }
    StringBuilder abnf = new StringBuilder();
    Set<String> defined = new HashSet<>();
    List<String> referenced = new ArrayList<>();
    for (AbnfDefinition definition : unit.definitions()) {
      appendDefinition(definition, abnf);
      if (definition.isIncremental()) {
        referenced.add(definition.rule().name());
      } else {
        defined.add(definition.toLookupKey());
      }
      for (Expr expr : definition.rule().body().descendants()) {
        if (expr instanceof Expr.Reference reference && !Prose.isProse(reference)) {
          referenced.add(reference.rule());
        }
      }
    }
    for (String name : unit.isDocument() ? referenced : List.<String>of()) {
      if (GrammarAccess.findCoreRule(name) == null
          && defined.add(AbnfDefinition.toLookupKey(name))) {
        abnf.append("%s = <%s> ; not defined in the document\n".formatted(name, name));
      }
    }
    return abnf.toString();
  }

  /**
   * Appends {@code definition} with its name in the first column, preserving the relative
   * indentation of its other lines.
   */
  private static void appendDefinition(AbnfDefinition definition, StringBuilder abnf) {
    int baseIndent = -1;
    for (DocumentLine line : DocumentLine.splitLines(definition.sourceText())) {
      if (!line.isBlank()) {
        int indent =
            baseIndent < 0 ? 0 : Math.max(line.isComment() ? 0 : 1, line.indent() - baseIndent);
        baseIndent = baseIndent < 0 && !line.isComment() ? line.indent() : baseIndent;
        abnf.append(" ".repeat(indent)).append(line.content()).append('\n');
      }
    }
  }

  private AbnfLinker.SourceUnit parseSource(Source source) {
    Optional<DocumentFormat> format = DocumentFormat.of(source);
    if (format.isEmpty()) {
      MappedText normalized = RfcLayout.blankDecorations(MappedText.of(source));
      NestingChecker.checkDepth(limits, normalized, Notation.ABNF);
      return new AbnfLinker.SourceUnit(
          AbnfDefinitionParser.parseWithRecovery(normalized, errors), false);
    }
    int initialErrorCount = errors.size();
    int initialNoteCount = notes.size();
    List<CodeBlock> blocks = format.get().findBlocks(source, limits, notes);
    List<AbnfDefinition> definitions =
        new DocumentRuleSelector(limits, errors, notes).selectRules(blocks);
    if (definitions.isEmpty() && errors.size() == initialErrorCount) {
      errors.add(
          new GrammarException(
              "this reads as a document, since it does not start with a rule, and no ABNF was found in it",
              source.span(0, 0)));
      // An exception has no notes, and these may name the cause.
      for (Note note : notes.subList(initialNoteCount, notes.size())) {
        if (errors.size() < GrammarErrorLimit.MAX_ERRORS) {
          errors.add(new GrammarException(note.message(), note.place()));
        }
      }
    }
    return new AbnfLinker.SourceUnit(definitions, true);
  }
}
