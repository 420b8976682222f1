package dev.petrol.parsing.run;

import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.ir.ConversionFailure;
import dev.petrol.parsing.ir.Expectations;
import dev.petrol.parsing.ir.Node;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.support.ParseErrors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The furthest offset at which a branch has failed, and what the branches there expected. */
public final class FurthestFailure {
  private int offset = -1;
  private Expectations expectations = new Expectations();
  private @Nullable ActiveNode activeNode;
  private @Nullable ConversionFailure conversionFailure;

  /**
   * Records that {@code node} has failed at {@code failureOffset}.
   *
   * @param label the outermost label that starts at the offset, which is reported instead of the
   *     node
   */
  public void recordFailure(
      Node node, int failureOffset, @Nullable String label, @Nullable ActiveNode enclosingNode) {
    if (failureOffset < offset) {
      return;
    }
    if (failureOffset > offset) {
      offset = failureOffset;
      expectations = new Expectations();
      activeNode = enclosingNode;
      conversionFailure = null;
    }
    expectations.addFailedNode(node, label);
  }

  /**
   * Records the {@code value} that a filter rejected at {@code failureOffset}, after {@link
   * #recordFailure}. The first failed conversion at the furthest offset determines the message.
   */
  public void recordRejectedValue(@Nullable Object value, int failureOffset) {
    if (failureOffset == offset
        && conversionFailure == null
        && value instanceof ConversionFailure failure) {
      conversionFailure = failure;
    }
  }

  /** Returns the descriptions of the symbols expected at the furthest offset. */
  public List<String> describeExpected() {
    return expectations.describeExpected();
  }

  /** Returns the error of a run in which every branch failed. */
  public ParseError toError(Input<?> input) {
    List<String> rules = ActiveNode.listRuleNames(activeNode);
    if (conversionFailure != null) {
      return ParseErrors.withReason(
          ParseError.at(input, offset - conversionFailure.length(), List.of(), rules),
          conversionFailure.message());
    }
    return ParseError.at(input, Math.max(offset, 0), expectations.describeExpected(input), rules);
  }
}
