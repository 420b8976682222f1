package dev.petrol.effects;

import dev.petrol.effects.EvidenceVector.Interception;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that is selected from another: some entries, followed by all entries from {@code
 * suffixIndex}. It holds indexes and no handlers, so it stays valid when a continuation is resumed
 * under other handlers.
 *
 * @param reversedPrefix the selected entries, last first
 */
record RowProjection(List<Selector> reversedPrefix, int suffixIndex) {
  static final RowProjection IDENTITY = new RowProjection(List.empty(), 0);

  /** An entry itself, or one of the two entries from which an interception produced it. */
  enum Component {
    ENTRY,
    SOURCE,
    SHADOWED
  }

  /** Selects the {@code component} of the entry at {@code index}. */
  record Selector(int index, Component component) {
    EvidenceVector select(EvidenceVector row) {
      EvidenceVector entry = row.drop(index);
      Interception interception = entry.interception;
      if (interception == null || component == Component.ENTRY) {
        return entry;
      }
      return component == Component.SOURCE ? interception.source() : interception.shadowed();
    }
  }

  /** Returns the projection that moves the first entry to {@code index}. */
  static RowProjection moveFirstTo(int index) {
    return new RowProjection(
        List.rangeClosed(1, index).append(0).reverse().map(i -> new Selector(i, Component.ENTRY)),
        index + 1);
  }

  /**
   * Returns the projection of {@code row} that has the effects of {@code target}, or null if {@code
   * row} lacks one. An interception by the handler of {@code receiver} is undone, since {@code
   * target} is that handler's own row.
   */
  static @Nullable RowProjection find(
      EvidenceVector row, EvidenceVector target, EvidenceVector receiver) {
    List<Selector> prefix = List.empty();
    EvidenceVector remaining = target;
    int suffixIndex;
    while ((suffixIndex = findSuffixIndex(row, remaining)) < 0) {
      Selector selector = findSelector(row, remaining, receiver);
      if (selector == null) {
        return null;
      }
      prefix = prefix.prepend(selector);
      remaining = remaining.drop(1);
    }
    while (!prefix.isEmpty()
        && prefix.head().equals(new Selector(suffixIndex - 1, Component.ENTRY))) {
      prefix = prefix.tail();
      suffixIndex--;
    }
    return new RowProjection(prefix, suffixIndex);
  }

  /** Returns the index from which {@code row} is {@code suffix}, or -1 if there is none. */
  private static int findSuffixIndex(EvidenceVector row, EvidenceVector suffix) {
    int index = 0;
    EvidenceVector entry = row;
    for (; entry != suffix && entry.rest != null; entry = entry.rest) {
      index++;
    }
    if (entry == suffix) {
      return index;
    }
    return suffix.rest == null && suffix.unhandledIndex >= entry.unhandledIndex
        ? index + suffix.unhandledIndex - entry.unhandledIndex
        : -1;
  }

  private static @Nullable Selector findSelector(
      EvidenceVector row, EvidenceVector effect, EvidenceVector receiver) {
    int index = 0;
    for (EvidenceVector entry = row; entry.rest != null; entry = entry.rest, index++) {
      Interception interception = entry.interception;
      if (interception == null || !entry.hasSameHandler(receiver)) {
        if (entry.hasSameOrigin(effect)) {
          return new Selector(index, Component.ENTRY);
        }
      } else if (interception.source().hasSameOrigin(effect)) {
        return new Selector(index, Component.SOURCE);
      } else if (interception.shadowed().hasSameOrigin(effect)) {
        return new Selector(index, Component.SHADOWED);
      }
    }
    EvidenceVector unhandled = row.drop(index);
    return effect.handler == null && effect.unhandledIndex >= unhandled.unhandledIndex
        ? new Selector(index + effect.unhandledIndex - unhandled.unhandledIndex, Component.ENTRY)
        : null;
  }

  EvidenceVector apply(EvidenceVector row) {
    return reversedPrefix.foldLeft(
        row.drop(suffixIndex), (rest, selector) -> selector.select(row).withRest(rest));
  }
}
