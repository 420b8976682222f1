package dev.petrol.cfg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.petrol.cfg.encoding.ByteOrderMarks;
import dev.petrol.cfg.grammar.Grammar;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.result.GrammarException;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.result.StoppedException;
import dev.petrol.parsing.support.Budget;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled grammar. It is immutable and thread-safe. To count or enumerate all parse trees, use
 * its {@link #parser}.
 */
public final class CompiledGrammar {
  private final Grammar grammar;
  private final Parser<String, Tree> parser;
  private final boolean versionMismatch;
  private final @Nullable UnresolvedProseValues proseValues;
  private final boolean keepsLineEnds;
  private volatile @Nullable Parser<String, Tree> disambiguatingParser;

  private CompiledGrammar(Grammar grammar, boolean keepsLineEnds) {
    this.grammar = grammar;
    this.keepsLineEnds = keepsLineEnds;
    this.parser = ParserAccess.createParser(new CfgTranslator(grammar).getRootNode());
    this.proseValues = UnresolvedProseValues.of(grammar, ParserAccess.getNode(parser));
    String version = grammar.version().orElse("1.0");
    this.versionMismatch = !version.equals("1.0") && !version.equals("1.1");
  }

  /**
   * Compiles {@code grammar}.
   *
   * @throws GrammarException if every derivation needs an unresolved prose value
   */
  public static CompiledGrammar of(Grammar grammar) {
    return new CompiledGrammar(grammar, grammar.version().orElse("").equals("1.0"));
  }

  /** Returns a copy that does not normalize CRLF and CR, as if the grammar declared ixml 1.0. */
  public CompiledGrammar keepingLineEnds() {
    return keepsLineEnds ? this : new CompiledGrammar(grammar, true);
  }

  /** Returns the grammar that was compiled. */
  public Grammar grammar() {
    return grammar;
  }

  /**
   * Returns the grammar as a parser. Each grammar rule becomes a parser rule with the same name and
   * alternatives. The parser does not normalize its input, so pass the input through {@link
   * #normalize} and the result through {@link #confirm}.
   */
  public Parser<String, Tree> parser() {
    return parser;
  }

  /**
   * Returns the text that is parsed for {@code input}, and that spans refer to. Invisible XML
   * strips a byte-order mark and converts CRLF and CR to LF, unless the grammar declares version
   * 1.0; ABNF leaves the input unchanged.
   */
  public String normalize(CharSequence input) {
    String text = input.toString();
    if (grammar.notation() != Notation.IXML) {
      return text;
    }
    text = text.substring(ByteOrderMarks.findContentStart(text));
    return keepsLineEnds || text.indexOf('\r') < 0
        ? text
        : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Returns whether all of {@code input} matches the start rule, without building a tree.
   *
   * @throws StoppedException if the run reaches its memory limit or is interrupted
   * @throws GrammarException if the result depends on an unresolved prose value
   */
  public boolean accepts(CharSequence input) {
    return recognizeText(normalize(input));
  }

  /** Like {@link #accepts}, for a grammar whose numeric terminals denote bytes. */
  public boolean acceptsOctets(byte[] input) {
    return recognizeText(new String(input, ISO_8859_1));
  }

  private boolean recognizeText(String text) {
    boolean accepted = getDisambiguatingParser().accepts(text);
    if (!accepted && proseValues != null) {
      confirm(text, Handlers.TABLED.recognize(parser, Input.text(text), Options.DEFAULT));
    }
    return accepted;
  }

  /**
   * Validates the {@code result} that {@link #parser} returned for {@code text}, and returns it. An
   * unresolved prose value matches nothing, so a rejection may be caused by the grammar rather than
   * by {@code text}. The parse methods of this class perform this check themselves.
   *
   * @throws GrammarException if {@code text} is rejected but might be accepted if the prose values
   *     were resolved
   */
  public <A> Result<A> confirm(String text, Result<A> result) {
    if (proseValues != null && !result.errors().isEmpty()) {
      proseValues.confirmRejection(text, result.errors().get(0));
    }
    return result;
  }

  /**
   * Returns the tree that prefers earlier alternatives and longer repetitions, or the parse error.
   * In Invisible XML, left-recursive alternatives have the lowest priority.
   *
   * @throws GrammarException if the result depends on an unresolved prose value
   */
  public Result<Tree> parse(CharSequence input) {
    return parse(input, Handlers.TABLED, Options.DEFAULT);
  }

  /** Like {@link #parse(CharSequence)}, with the given {@code handler} and {@code options}. */
  public Result<Tree> parse(CharSequence input, ParserHandler handler, Options options) {
    String text = normalize(input);
    return confirm(text, runHandler(Input.text(text), handler, options));
  }

  /**
   * Like {@link #parse(CharSequence)}, for a grammar whose numeric terminals denote bytes. Offsets
   * count bytes, and the tree's text has one {@code char} per byte, as in ISO 8859-1.
   */
  public Result<Tree> parseOctets(byte[] input) {
    String text = new String(input, ISO_8859_1);
    return confirm(text, runHandler(Input.text(text), Handlers.TABLED, Options.DEFAULT));
  }

  private Result<Tree> runHandler(Input<String> input, ParserHandler handler, Options options) {
    if (handler.equals(Handlers.TABLED)) {
      return handler.parse(getDisambiguatingParser(), input, options);
    }
    Result<Tree> result = handler.parse(parser, input, options);
    if (result instanceof Result.Accepted<Tree> accepted
        && accepted.ambiguous()
        && !getDisambiguatingParser().equals(parser)) {
      // Only the tabled handler can prefer the alternatives without left recursion.
      Options limits = Budget.copyLimits(options);
      return Handlers.TABLED.parse(getDisambiguatingParser(), input, limits);
    }
    return result;
  }

  /**
   * Returns the parser that selects the tree of an ambiguous input. Invisible XML leaves the choice
   * to the implementation, so left recursion is avoided: {@code a: a, a; "x"+} yields one element
   * instead of deeply nested ones.
   */
  private Parser<String, Tree> getDisambiguatingParser() {
    Parser<String, Tree> cached = disambiguatingParser;
    if (cached == null) {
      Set<CfgTranslator.Alternative> avoided =
          grammar.notation() == Notation.IXML
              ? CfgTranslator.findLeftRecursiveAlternatives(ParserAccess.getNode(parser))
              : Set.of();
      cached =
          avoided.isEmpty()
              ? parser
              : ParserAccess.createParser(new CfgTranslator(grammar, avoided).getRootNode());
      disambiguatingParser = cached;
    }
    return cached;
  }

  /**
   * Parses {@code input} and returns it as XML. A rejected input yields a document with the state
   * {@code failed}.
   *
   * @throws XmlException if the tree cannot be serialized as well-formed XML
   * @throws StoppedException if the run reaches its memory limit or is interrupted
   */
  public String toXml(String input) {
    return XmlDocument.serializeToString(parse(input), versionMismatch);
  }

  /**
   * Returns the XML document for a {@code result} of this grammar's parser.
   *
   * @throws XmlException if the tree cannot be serialized as well-formed XML
   * @throws StoppedException if {@code result} is that of a stopped run
   */
  public XmlDocument document(Result<Tree> result) {
    return XmlDocument.createValidated(result, versionMismatch);
  }
}
