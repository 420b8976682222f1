package dev.petrol.cfg;

import dev.petrol.cfg.GrammarLimitException.Limit;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.read.AbnfReader;
import dev.petrol.cfg.read.IxmlReader;
import dev.petrol.cfg.support.ReaderLimits;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.registry.AccessorRegistry;
import dev.petrol.parsing.result.GrammarException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads grammars from text. A reader is immutable. The spans of rules, expressions and errors refer
 * to the same {@link Source} instances that were passed in, so a caller can identify their files.
 */
public final class GrammarReader {
  /** The default maximum length of one source, in {@code char}s. */
  public static final int DEFAULT_MAX_SIZE = 2_000_000;

  /** The default maximum nesting depth of brackets. */
  public static final int DEFAULT_MAX_NESTING = 1_000;

  private static final ReaderLimits DEFAULT_LIMITS =
      new ReaderLimits(
          DEFAULT_MAX_SIZE,
          DEFAULT_MAX_NESTING,
          (message, span) -> new GrammarLimitException(Limit.SIZE, message, span),
          (message, span) -> new GrammarLimitException(Limit.NESTING, message, span));

  static {
    AccessorRegistry.registerAccessor(GrammarReader.class, DEFAULT_LIMITS);
  }

  private final Notation notation;
  private final List<Source> includes;
  private final ReaderLimits limits;

  private GrammarReader(Notation notation, List<Source> includes, ReaderLimits limits) {

    this.notation = notation;
    this.includes = includes;
    this.limits = limits;
  }

  /** Returns a reader with the default limits and no includes. */
  public static GrammarReader of(Notation notation) {
    return new GrammarReader(notation, List.of(), DEFAULT_LIMITS);
  }

  /** Returns a copy that limits each source to {@code maxSize} {@code char}s. */
  public GrammarReader withMaxSize(int maxSize) {
    return new GrammarReader(notation, includes, limits.withMaxSize(maxSize));
  }

  /** Returns a copy that limits the nesting depth of brackets to {@code maxNesting}. */
  public GrammarReader withMaxNesting(int maxNesting) {
    return new GrammarReader(notation, includes, limits.withMaxNesting(maxNesting));
  }

  /**
   * Returns a reader that adds {@code rules}, in the same notation, to each grammar that it reads.
   * Each source may reference the rules of the others. In ABNF, a name that several sources define
   * resolves to the local definition; in Invisible XML it is an error.
   */
  public GrammarReader include(Source rules) {
    List<Source> newIncludes = new ArrayList<>(includes);
    newIncludes.add(rules);
    return new GrammarReader(notation, List.copyOf(newIncludes), limits);
  }

  /**
   * Reads a grammar. Its first rule is the start rule.
   *
   * @throws GrammarException with the position and the cause of each error in {@link
   *     GrammarException#mistakes}; a {@link GrammarLimitException} if a source exceeds a limit
   */
  public Grammar read(Source grammar) {
    List<Source> sources = new ArrayList<>(List.of(grammar));
    sources.addAll(includes);
    sources.forEach(limits::checkSize);
    return notation == Notation.ABNF
        ? new AbnfReader(limits).readGrammar(sources)
        : IxmlReader.readGrammar(sources, limits);
  }
}
