package dev.petrol.parsing.support;

import static dev.petrol.parsing.Parsers.sequence;
import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.Lexer;
import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.Spacing;
import dev.petrol.parsing.Token;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests the engine's caches under the budget of the JVM. */
@SuppressWarnings("ReachabilityFenceUsage") // Reachability does not matter after a failure.
class CacheEvictionTest {
  private static final Lexer<String> LEXER =
      Lexer.<String>skipping(Spacing.WHITESPACE)
          .token("word", Parsers.range('0', 'z').longestRun());

  private static void evictAllEntries() {
    CacheBudget.SHARED.sweep();
    CacheBudget.SHARED.sweep();
  }

  private static <A> A evictAndReturn(A value) {
    evictAllEntries();
    return value;
  }

  private static long countReachable(List<? extends Reference<?>> references) {
    System.gc();
    return references.stream().filter(reference -> !reference.refersTo(null)).count();
  }

  @Test
  void evictionDuringRunKeepsResult() {
    Parser<String, String> letters = Parsers.oneOf("aé中😀").some().source();
    Parser<String, String> item =
        letters.then(string(".")).as("dot").or(letters.followedBy(string("!")));
    assertEquals(
        List.of("dot", "中😀a", "dot", "é"),
        item.map(CacheEvictionTest::evictAndReturn).many().parse("aé中.中😀a!😀.é!").uniqueOrThrow());
  }

  @Test
  void keywordsOfWideChoiceParseBeforeAndAfterEviction() {
    List<String> words = IntStream.range(0, 40).mapToObj(i -> "k" + i).toList();
    var keyword = Parsers.choice(words.stream().map(LEXER::literal).toList()).map(Token::text);
    var statement = LEXER.literal("k7").then(keyword).followedBy(LEXER.literal(";")).or(keyword);
    for (int pass = 0; pass < 2; pass++) {
      for (String word : words) {
        assertEquals(word, LEXER.parse(word, statement).uniqueOrThrow());
        assertEquals(word.equals("k7"), LEXER.parse(word + " k1 ;", statement).isAccepted());
      }
      evictAllEntries();
    }
  }

  @Test
  void everyCodePointTakesFewBytesAndIsEvicted() {
    int[] codePoints = IntStream.range(0xE000, Character.MAX_CODE_POINT + 1).toArray();
    Parser<String, ?> parser = Parsers.oneOf(CharSet.ALL).many();
    evictAllEntries();
    long initialBytes = CacheBudget.SHARED.getUsedBytes();
    assertTrue(parser.accepts(new String(codePoints, 0, codePoints.length)));
    long addedBytes = CacheBudget.SHARED.getUsedBytes() - initialBytes;
    assertTrue(addedBytes > 1 << 20 && addedBytes < 5 << 20, addedBytes + " bytes");
    evictAllEntries();
    assertTrue(CacheBudget.SHARED.getUsedBytes() <= initialBytes);
    Reference.reachabilityFence(parser);
  }

  @Test
  void familyRetainsBoundedNumberOfMembers() {
    Function<String, Parser<String, String>> closingTag =
        Parsers.family("close", (self, name) -> string("/" + name));
    List<Reference<?>> members = new ArrayList<>();
    Parser<String, String> element = Parsers.range('0', '9').longestRun().flatMap(closingTag);
    for (int i = 0; i < 10_000; i++) {
      assertTrue(element.accepts(i + "/" + i));
      members.add(new WeakReference<>(closingTag.apply(String.valueOf(i))));
    }
    assertTrue(countReachable(members) <= 4096);
    assertEquals("/0", element.parse("0/0").uniqueOrThrow());
  }

  @Test
  void reachableFamilyMemberKeepsIdentityAfterEviction() {
    AtomicInteger definitionCount = new AtomicInteger();
    Function<Integer, Parser<String, String>> list =
        Parsers.family(
            "list",
            (self, key) -> {
              definitionCount.incrementAndGet();
              return sequence(self.apply(key), string("a"), String::concat).or(string("b"));
            });
    Parser<String, String> root = list.apply(1).map(String::toUpperCase);
    Reference<?> member = new WeakReference<>(list.apply(1));
    evictAllEntries();
    System.gc();
    assertSame(member.get(), list.apply(1));
    assertEquals("BAA", root.parse("baa").uniqueOrThrow());
    assertEquals(1, definitionCount.get());
  }

  @Test
  void offsideRetainsBoundedNumberOfMargins() {
    Node.Bind block = (Node.Bind) ParserAccess.getNode(Lexer.offside(LEXER.kind("word")));
    Parser<List<Token<String>>, Node> selectedCopy =
        ParserAccess.createParser(new Node.Mapped(block.getBody(), block.getContinuation()::apply));
    List<Reference<?>> copies = new ArrayList<>();
    for (int margin = 0; margin < 1000; margin++) {
      String text = " ".repeat(margin) + "a";
      copies.add(
          new WeakReference<>(
              LEXER.parse(text, selectedCopy.followedBy(LEXER.kind("word"))).orThrow()));
    }
    assertTrue(countReachable(copies) <= 128);
    Reference.reachabilityFence(block);
  }

  @Test
  void offsideDoesNotRetainRulesCreatedAtRunTime() {
    List<Reference<?>> rules = new ArrayList<>();
    var word = LEXER.kind("word");
    var block =
        Lexer.offside(
            word.flatMap(
                token -> {
                  var rule = word.named(token.text());
                  rules.add(new WeakReference<>(ParserAccess.getNode(rule)));
                  return rule;
                }));
    for (int i = 0; i < 100; i++) {
      assertTrue(LEXER.parse("a b", block).isAccepted());
    }
    // The first collection clears the copies, and the next sweep removes their keys.
    for (int pass = 0; pass < 100 && countReachable(rules) > 0; pass++) {
      evictAllEntries();
    }
    assertEquals(0, countReachable(rules));
    Reference.reachabilityFence(block);
  }
}
