package dev.petrol.parsing.certificate;

import static dev.petrol.parsing.Parsers.string;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.parsing.Parser;
import dev.petrol.parsing.Parsers;
import dev.petrol.parsing.access.ParserAccess;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.report.Certificate;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Invalid certificates, passed directly to the checker so that the fingerprint check is skipped.
 */
class CertificateCheckerTest {
  private final Parser<String, String> pad = string(" ").optional("").named("pad");
  private final Parser<String, String> sum =
      Parsers.rule("sum", self -> pad.then(self).followedBy(string("+")).or(string("v")));

  private List<String> findViolations(
      Parser<String, ?> start,
      List<String> nullable,
      List<String> unproductive,
      Map<String, Integer> rank) {
    Map<String, Node.Nonterminal> rules = new TreeMap<>();
    rules.put("pad", (Node.Nonterminal) ParserAccess.getNode(pad));
    rules.put("sum", (Node.Nonterminal) ParserAccess.getNode(sum));
    return CertificateChecker.findViolations(
        ParserAccess.getNode(start), rules, new Certificate("", nullable, unproductive, rank));
  }

  @Test
  void aLeftRecursionThatIsNeverCalledNeedsNoRank() {
    assertEquals(List.of(), findViolations(pad, List.of("pad"), List.of(), Map.of("pad", 0)));
  }

  @Test
  void calledLeftRecursionRequiresRank() {
    assertEquals(
        List.of("sum can be called, but has no rank"),
        findViolations(pad.then(sum), List.of("pad"), List.of(), Map.of("pad", 0)));
  }

  @Test
  void rejectsRankOfLeftRecursiveRule() {
    assertEquals(
        List.of("sum has rank 1, but the calls that it makes before it reads give it rank 2"),
        findViolations(sum, List.of("pad"), List.of(), Map.of("pad", 0, "sum", 1)));
  }

  @Test
  void rejectsFalseNonNullableClaim() {
    assertEquals(
        List.of("pad must be listed as nullable"),
        findViolations(sum, List.of(), List.of(), Map.of("pad", 0, "sum", 1)));
  }

  @Test
  void rejectsFalseUnproductiveClaim() {
    assertEquals(
        List.of("pad must not be listed as unproductive"),
        findViolations(pad.then(sum), List.of("pad"), List.of("pad"), Map.of("pad", 0)));
  }

  @Test
  void aBindHasNoCertificate() {
    assertEquals(
        List.of("a bind can be reached, and no certificate covers what it selects"),
        findViolations(pad.flatMap(space -> sum), List.of("pad"), List.of(), Map.of("pad", 0)));
  }

  @Test
  void reportsUndefinedRule() {
    assertEquals(
        List.of("the grammar has no rule ghost"),
        findViolations(pad, List.of("pad"), List.of(), Map.of("pad", 0, "ghost", 0)));
  }

  @Test
  void checkerDependsOnlyOnNodesAndCertificate() throws IOException {
    Path sourceDirectory =
        Corpus.getCheckoutRoot().resolve("parsing/src/main/java/dev/petrol/parsing/certificate");
    Set<String> referencedTypes = new TreeSet<>();
    try (Stream<Path> sources = Files.list(sourceDirectory)) {
      for (Path source : sources.toList()) {
        Pattern.compile("(?<=dev\\.petrol\\.)[\\w.]+")
            .matcher(Files.readString(source))
            .results()
            .forEach(name -> referencedTypes.add(name.group()));
      }
    }

    referencedTypes.removeIf(name -> name.startsWith("parsing.certificate"));
    assertEquals(
        Set.of(
            "parsing.ir.DeclaredContinuation",
            "parsing.ir.EffectKey",
            "parsing.ir.GuardedContinuation",
            "parsing.ir.Node",
            "parsing.ir.NodeVisitor",
            "parsing.report.Certificate"),
        referencedTypes);
  }
}
