package dev.petrol.cfg.abnf;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.support.ProseNames;
import dev.petrol.parsing.input.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ABNF prose values. Each is a reference to a rule named by its description in angle brackets. */
public final class Prose {
  /** As in {@code <host>}, {@code <host, see RFC 3986>} or {@code <host as defined in [URI]>}. */
  private static final Pattern CITATION =
      Pattern.compile(
          "<(?!(?i:see|as|defined|specified)\\b[^-])([A-Za-z][\\w-]*+)"
              + "(?:>| ?[,;:(\\[].*| (?i:see|from|as|defined|specified|in RFC)\\b.*)",
          Pattern.DOTALL);

  private Prose() {}

  /** Returns the prose value for {@code description}, with whitespace normalized. */
  public static Expr.Reference of(String description) {
    return Expr.reference("<" + description.replaceAll("[\\s\\p{Cc}]+", " ").strip() + ">");
  }

  public static boolean isProse(String rule) {
    return ProseNames.isProseName(rule);
  }

  public static boolean isProse(Expr expr) {
    return expr instanceof Expr.Reference reference && isProse(reference.rule());
  }

  /** Returns the rule name that {@code prose} starts with, if any. */
  public static Optional<String> findCitedRule(Expr.Reference prose) {
    Matcher citation = CITATION.matcher(prose.rule());
    return citation.matches() ? Optional.of(citation.group(1)) : Optional.empty();
  }

  /**
   * Returns the name of the rule that would resolve {@code prose}: its words, joined by hyphens.
   */
  public static String toRuleName(Expr.Reference prose) {
    String name = prose.rule().replaceAll("[^\\w-]+", " ").strip().replace(' ', '-');
    return !name.isEmpty() && Character.isLetter(name.charAt(0)) ? name : "prose-" + name;
  }

  /** Returns the message that explains why {@code prose} is unresolved, and how to resolve it. */
  public static String formatUnresolvedMessage(Expr.Reference prose) {
    Optional<String> cited = findCitedRule(prose);
    if (cited.isEmpty()) {
      return "a prose value describes text in words; to supply it, include a grammar that defines \""
          + toRuleName(prose)
          + '"';
    }
    boolean isPlainReference = prose.place().map(Span::text).equals(cited);
    return (isPlainReference
                ? "the rule \"%s\" is not defined"
                : "a prose value stands for the rule \"%s\"")
            .formatted(cited.get())
        + "; include the grammar that has it";
  }
}
