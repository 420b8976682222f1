package dev.petrol.parsing.analysis;

import dev.petrol.parsing.ParserHandler;
import dev.petrol.parsing.analysis.InputSearch.Trial;
import dev.petrol.parsing.input.Input;
import dev.petrol.parsing.report.SearchOutcome;
import dev.petrol.parsing.result.Result;
import dev.petrol.parsing.run.ParseResults;

/** Searches for an input that one of two handlers accepts and the other rejects. */
record HandlerComparison<I>(
    AnalysedParser<I> analysedParser, ParserHandler firstHandler, ParserHandler secondHandler) {
  SearchOutcome findDifference() {
    return new InputSearch<>(analysedParser, this::compareOnInput).findWitness("no difference");
  }

  private Trial compareOnInput(Input<I> input) {
    Result<?> firstResult =
        firstHandler.recognize(analysedParser.getParser(), input, InputSearch.RUN_LIMITS);
    Result<?> secondResult =
        secondHandler.recognize(analysedParser.getParser(), input, InputSearch.RUN_LIMITS);
    if (firstResult instanceof Result.Stopped || secondResult instanceof Result.Stopped) {
      return ParseResults.hasDiverged(firstResult)
          ? Trial.ofDivergence(firstHandler)
          : ParseResults.hasDiverged(secondResult)
              ? Trial.ofDivergence(secondHandler)
              : Trial.UNDECIDED;
    }
    if (firstResult.isAccepted() == secondResult.isAccepted()) {
      return Trial.PASSED;
    }
    return Trial.ofWitness(
        firstResult.isAccepted()
            ? describeDifference(firstHandler, secondHandler)
            : describeDifference(secondHandler, firstHandler));
  }

  private static String describeDifference(ParserHandler accepting, ParserHandler rejecting) {
    return "is accepted by " + accepting + " and rejected by " + rejecting;
  }
}
