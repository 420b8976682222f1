package dev.petrol.parsing.input;

import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.List;

/** A list of tokens. */
final class TokenInput<T> implements Input<List<T>> {
  private final List<T> tokens;
  private final Lazy<Boolean> areLocated = Lazy.of(this::areAllLocated);
  private final Lazy<List<Span>> syntheticSpans = Lazy.of(this::createSyntheticSpans);

  TokenInput(List<T> tokens) {
    this.tokens = tokens;
  }

  @Override
  public int length() {
    return tokens.size();
  }

  @Override
  public Object symbolAt(int offset) {
    return tokens.get(offset);
  }

  @Override
  public int after(int offset) {
    return offset + 1;
  }

  @Override
  public List<T> slice(int start, int end) {
    return tokens.subList(start, end);
  }

  @Override
  public Span span(int start, int end) {
    if (tokens.isEmpty()) {
      return Source.of("").span(0, 0);
    }
    Span first = getTokenSpan(Math.min(start, tokens.size() - 1));
    int from = start < tokens.size() ? first.start() : first.end();
    Span last = start < end ? getTokenSpan(end - 1) : first;
    boolean isValidRange =
        start < end && last.source().equals(first.source()) && last.end() >= from;
    return first.source().span(from, isValidRange ? last.end() : from);
  }

  private Span getTokenSpan(int index) {
    return areLocated.get()
        ? ((Located) tokens.get(index)).span()
        : syntheticSpans.get().get(index);
  }

  private boolean areAllLocated() {
    return tokens.stream().allMatch(Located.class::isInstance);
  }

  private List<Span> createSyntheticSpans() {
    List<String> words = tokens.stream().map(String::valueOf).toList();
    Source line = Source.of(String.join(" ", words));
    List<Span> spans = new ArrayList<>();
    int start = 0;
    for (String word : words) {
      spans.add(line.span(start, start + word.length()));
      start += word.length() + 1;
    }
    return spans;
  }
}
