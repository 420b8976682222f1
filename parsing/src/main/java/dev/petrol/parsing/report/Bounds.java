package dev.petrol.parsing.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * Upper bounds on the resources of backtracking. An input of n symbols has n + 1 positions.
 *
 * @param longestChain a longest chain of rules, each of which may call the next before it consumes
 * @param fuelPerPosition an integer number of rule calls and nested binds along one branch, rounded
 *     up if it has more than 40 digits; absent if a lookahead or a handler that may abort calls
 *     rules, since abandoned work also consumes fuel, if a parsed count may repeat an empty call,
 *     or if the parser has a {@code flatMapUsing}
 */
public record Bounds(List<String> longestChain, Optional<BigDecimal> fuelPerPosition) {
  /** Copies the chain. */
  public Bounds {
    longestChain = List.copyOf(longestChain);
  }

  /** Returns the maximum number of active calls that started at one position. */
  public int depthPerPosition() {
    return longestChain.size();
  }

  /** Returns the maximum call depth on an input of {@code length} symbols. */
  public long depth(int length) {
    return depthPerPosition() * (length + 1L);
  }

  /** Returns an amount of fuel that suffices for every input of the given length. */
  public Optional<BigInteger> fuel(int length) {
    return fuelPerPosition.map(
        each -> each.toBigInteger().multiply(BigInteger.valueOf(length + 1L)));
  }
}
