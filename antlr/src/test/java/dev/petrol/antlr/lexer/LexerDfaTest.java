package dev.petrol.antlr.lexer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.antlr.syntax.AntlrDefinition;
import dev.petrol.antlr.syntax.AntlrLinker;
import dev.petrol.antlr.syntax.Element;
import dev.petrol.cfg.access.ReaderAccess;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.support.CacheBudget;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.jspecify.annotations.Nullable;

/**
 * Tests that a lexer with a state cache agrees with one of capacity 0, which evicts each state at
 * once.
 */
class LexerDfaTest {
  private static final AntlrDefinition GRAMMAR =
      AntlrLinker.link(
          List.of(
              Source.of(
                  """
                      grammar G; s : ;
                      NEST : '<' (NEST | .)*? '>>>' ; FAR : 'a' ~'b'* 'bb' ; PAIR : 'é'+ 'ü' ;
                      EVEN : 'b' {even}? 'a'? ; ONE : [a<é] ;
                      """)),
          (fileName, referrer) -> Stream.empty(),
          ReaderAccess.DEFAULT_LIMITS);

  private static final LexerCode AT_EVEN_OFFSETS =
      new LexerCode() {
        @Override
        public Predicate<LexerRun> findPredicate(Element.Code code) {
          return run -> run.getTokenSpan().end() % 2 == 0;
        }

        @Override
        public @Nullable Consumer<LexerRun> findAction(Element.Code code) {
          return null;
        }

        @Override
        public Object getInitialState() {
          return "";
        }
      };

  private static final Tokenizer UNCACHED =
      new Tokenizer(GRAMMAR, AT_EVEN_OFFSETS, new CacheBudget(0));
  private static final List<Tokenizer> CACHING =
      List.of(
          new Tokenizer(GRAMMAR, AT_EVEN_OFFSETS),
          new Tokenizer(GRAMMAR, AT_EVEN_OFFSETS, new CacheBudget(9000)));

  @Property(tries = 100, seed = "15")
  void cachingAgreesWithNfaSimulation(
      @ForAll @Chars({'a', 'b', '<', '>', 'é', 'ü'}) @StringLength(max = 120) String text) {
    for (Tokenizer caching : CACHING) {
      assertEquals(describeTokens(UNCACHED, text), describeTokens(caching, text));
    }
  }

  private static String describeTokens(Tokenizer tokenizer, String text) {
    TokenBuffer tokens = tokenizer.tokenize(Source.of(text), Options.DEFAULT.withRepairs(true));
    return tokens.getAllTokens()
        + " "
        + tokens.getErrors().stream().map(TokenBuffer.LexicalError::start).toList();
  }
}
