package dev.petrol.parsing.analysis;

import dev.petrol.parsing.input.CharSet;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.skeleton.MemoizedRecursion;
import dev.petrol.parsing.skeleton.Skeleton;
import dev.petrol.parsing.skeleton.Splice;
import dev.petrol.parsing.skeleton.Vertex;
import dev.petrol.parsing.skeleton.VertexKind;
import java.util.HexFormat;
import java.util.List;

/**
 * A hash of a grammar's structure, which associates a certificate with its grammar. It ignores
 * actions, labels, the order of rules and the nesting of sequences, which all depend on how the
 * grammar was translated to nodes. It only detects a mismatched grammar: no certificate's validity
 * depends on it.
 */
final class Fingerprint {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private Fingerprint() {}

  static String of(Skeleton skeleton) {
    MemoizedRecursion<Vertex, Polynomial> hashes =
        new MemoizedRecursion<>(Fingerprint::getHashedParts, Fingerprint::computePolynomial);
    long grammarHash = mixHash(1, hashes.get(skeleton.getStart()).hash());
    for (Vertex rule : skeleton.getRules().values()) {
      for (Vertex body : rule.getParts()) {
        grammarHash += mixHash(hashes.get(rule).hash(), hashes.get(body).hash());
      }
    }
    return HexFormat.of().toHexDigits(grammarHash);
  }

  /** The polynomial hash of a sequence of items, for which concatenation is associative. */
  private record Polynomial(long hash, long power) {
    Polynomial concat(Polynomial next) {
      return new Polynomial(hash * next.power + next.hash, power * next.power);
    }
  }

  /**
   * Returns the parts that the hash of {@code vertex} depends on. To break every cycle, a rule is
   * hashed by its name, a star by one iteration, and a handler by its body.
   */
  private static List<Vertex> getHashedParts(Vertex vertex) {
    if (vertex.isRule()) {
      return List.of();
    }
    if (vertex.mayAbort()) {
      return List.of(vertex.getPart(0));
    }
    boolean isStar =
        vertex.getKind() == VertexKind.ANY
            && vertex.getNode() instanceof Node.Repeat repeat
            && repeat.getMax() == Node.Repeat.UNBOUNDED
            && Splice.isFragment(repeat);
    return isStar ? List.of(vertex.getPart(0).getPart(0)) : vertex.getParts();
  }

  private static Polynomial computePolynomial(Vertex vertex, List<Polynomial> parts) {
    if (vertex.isRule()) {
      return new Polynomial(mixHash(2, vertex.getRuleName().hashCode()), MULTIPLIER);
    }
    return vertex.getKind() == VertexKind.ALL
        ? parts.stream().reduce(new Polynomial(0, 1), Polynomial::concat)
        : new Polynomial(computeHash(vertex, parts), MULTIPLIER);
  }

  private static long computeHash(Vertex vertex, List<Polynomial> parts) {
    long kindHash = mixHash(3, vertex.getKind().name().hashCode());
    if (vertex.getKind() == VertexKind.SYMBOL) {
      return vertex
          .asTerminal()
          .fold(
              chars -> mixRanges(kindHash, chars.getCharSet()),
              test -> mixHash(kindHash, test.getExpected().hashCode()));
    }
    long hash = kindHash;
    for (Polynomial part : parts) {
      hash = mixHash(hash, part.hash());
    }
    return hash;
  }

  private static long mixRanges(long initialHash, CharSet set) {
    long hash = initialHash;
    for (int i = 0; i < set.rangeCount(); i++) {
      hash = mixHash(mixHash(hash, set.first(i)), set.last(i));
    }
    return hash;
  }

  private static long mixHash(long hash, long value) {
    long mixed = (Long.rotateLeft(hash, 23) + value + 1) * MULTIPLIER;
    return mixed ^ (mixed >>> 29);
  }
}
