package dev.petrol.cli.html;

import dev.petrol.cfg.grammar.Expr;
import dev.petrol.cfg.grammar.Notation;
import dev.petrol.cfg.grammar.Rule;
import dev.petrol.parsing.input.CharSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The railroad diagram of one rule. */
final class RailroadDiagram {
  /** The maximum number of expressions in a diagram; a larger one would be illegible. */
  private static final int MAX_EXPRESSIONS = 1000;

  /** A longer run of single-character alternatives is grouped into shared boxes. */
  private static final int MAX_UNGROUPED_CHARACTERS = 4;

  private static final int CHARACTERS_PER_BOX = 7;
  private static final RailroadTrack EMPTY_TRACK = RailroadTrack.createSequence(List.of());

  private final CheckedGrammar checked;
  private final Set<Expr> cycleReferences;

  private RailroadDiagram(CheckedGrammar checked, Rule rule) {
    this.checked = checked;
    this.cycleReferences = checked.findCycleReferences(rule);
  }

  static void drawRule(Markup html, CheckedGrammar checked, Rule rule) {
    if (rule.body().descendants().size() > MAX_EXPRESSIONS) {
      html.writeElement("p", "This rule is too large to draw.", "class", "aside");
      return;
    }
    html.openElement("div", "class", "scrolls");
    rule.body()
        .<RailroadTrack>fold(new RailroadDiagram(checked, rule)::layOutExpression)
        .drawDiagram(html, "Diagram of " + rule.name());
    html.closeElement();
  }

  private RailroadTrack layOutExpression(Expr expr, List<RailroadTrack> childTracks) {
    if (expr instanceof Expr.Reference reference) {
      String style = cycleReferences.contains(reference) ? "use cycle" : "use";
      return RailroadTrack.createBox(
          new DiagramLabel(reference.rule(), style, checked.findLink(reference.rule())), false);
    }
    if (expr instanceof Expr.Terminal) {
      return createTerminalBox(formatTerminal(expr));
    }
    if (expr instanceof Expr.Repeat repeat) {
      return layOutRepeat(repeat, childTracks);
    }
    if (expr instanceof Expr.Sequence) {
      return RailroadTrack.createSequence(childTracks);
    }
    if (expr instanceof Expr.Insertion) {
      return RailroadTrack.createBox(
          new DiagramLabel(formatTerminal(expr), "silent", Optional.empty()), true);
    }
    return childTracks.isEmpty()
        ? RailroadTrack.createBox(new DiagramLabel("no match", "silent", Optional.empty()), false)
        : layOutChoice(expr.children(), childTracks);
  }

  private static RailroadTrack createTerminalBox(String text) {
    return RailroadTrack.createBox(new DiagramLabel(text, "terminal", Optional.empty()), true);
  }

  /**
   * Formats {@code expr}, showing printable ASCII codes as characters; the source listing shows the
   * codes.
   */
  private String formatTerminal(Expr expr) {
    Notation notation = checked.getGrammar().notation();
    if (notation == Notation.ABNF
        && expr instanceof Expr.Chars chars
        && isPrintableAscii(chars.set())) {
      return String.join(" / ", chars.set().describeRanges());
    }
    return checked.printExpression(expr);
  }

  private static boolean isPrintableAscii(CharSet set) {
    return !set.isEmpty() && set.minus(CharSet.range(' ', '~')).isEmpty();
  }

  private RailroadTrack layOutChoice(List<Expr> alternatives, List<RailroadTrack> tracks) {
    List<RailroadTrack> rows = new ArrayList<>();
    for (int start = 0; start < alternatives.size(); ) {
      int end = start;
      while (end < alternatives.size() && isOneCharacter(alternatives.get(end))) {
        end++;
      }
      if (end - start > MAX_UNGROUPED_CHARACTERS) {
        for (; start < end; start = Math.min(end, start + CHARACTERS_PER_BOX)) {
          List<Expr> group = alternatives.subList(start, Math.min(end, start + CHARACTERS_PER_BOX));
          rows.add(createTerminalBox(formatTerminal(Expr.choice(group))));
        }
      } else {
        rows.add(tracks.get(start++));
      }
    }
    return rows.size() == 1 ? rows.get(0) : RailroadTrack.createChoice(rows);
  }

  private static boolean isOneCharacter(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.text().length() == 1;
  }

  private static RailroadTrack layOutRepeat(Expr.Repeat repeat, List<RailroadTrack> childTracks) {
    if (repeat.max() == 0) {
      return EMPTY_TRACK;
    }
    RailroadTrack body = childTracks.get(0);
    RailroadTrack separator = childTracks.size() > 1 ? childTracks.get(1) : EMPTY_TRACK;
    RailroadTrack oneOrMore =
        repeat.max() == 1
            ? body
            : RailroadTrack.createLoop(body, separator, formatRepeatCount(repeat));
    return repeat.min() == 0 ? RailroadTrack.createOptional(oneOrMore) : oneOrMore;
  }

  private static String formatRepeatCount(Expr.Repeat repeat) {
    if (repeat.max() == Expr.Repeat.UNBOUNDED) {
      return repeat.min() <= 1 ? "" : repeat.min() + " or more";
    }
    return repeat.min() == repeat.max()
        ? repeat.min() + " times"
        : Math.max(1, repeat.min()) + " to " + repeat.max();
  }
}
