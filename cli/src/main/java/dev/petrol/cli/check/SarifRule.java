package dev.petrol.cli.check;

import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.parsing.report.Finding.Kind;
import dev.petrol.parsing.report.Finding.Severity;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The metadata that a code-scanning service displays for one kind of result. */
record SarifRule(String id, Severity level, String summary, String effect, String help) {
  static final SarifRule BAD_GRAMMAR =
      new SarifRule(
          "bad-grammar",
          Severity.ERROR,
          "The grammar cannot be used.",
          "It has a mistake, cannot be read or is past a limit, so nothing else was checked.",
          "Mend what the message names, and check the grammar again.");

  static final SarifRule READER_NOTE =
      new SarifRule(
          "reading",
          Severity.WARNING,
          "The reader went past something in the grammar's text.",
          "A rule is given in prose, missing, unreadable or defined in two ways.",
          "Supply what is missing with --include. Run petrol extract to see what was read.");

  static final List<SarifRule> ALL =
      Stream.concat(
              Arrays.stream(Kind.values()).map(SarifRule::of), Stream.of(BAD_GRAMMAR, READER_NOTE))
          .toList();

  static SarifRule of(Kind kind) {
    return switch (kind) {
      case LEFT_RECURSION ->
          of(
              kind,
              "A parser that descends recursively never ends on the witness.",
              "Parse with the tabled handler, write the recursion as a repetition, or run petrol"
                  + " transform. The related locations are the calls of the cycle.");
      case UNREACHABLE_LEFT_RECURSION ->
          of(
              kind,
              "It does no harm from this start, but would from one that leads to it.",
              "Check again with --start and a rule that leads to it, or remove the rule.");
      case CYCLIC ->
          of(
              kind,
              "All that stands beside the calls of the cycle may be empty.",
              "Remove an alternative of the cycle, or make something beside a call consume input.");
      case OPAQUE ->
          of(
              kind,
              "What it parses is known only in a run, so termination is unknown.",
              "Use a sequence or a combinator with an outline, or run with fuel.");
      case UNPRODUCTIVE ->
          of(
              kind,
              "Each of its alternatives needs the rule itself, or something else that never matches.",
              "Add an alternative that ends the recursion.");
      case UNREACHABLE ->
          of(
              kind,
              "The verdicts say nothing of such a rule.",
              "Name the start that you mean with --start, or use or remove the rule. The related"
                  + " locations are the grammar's other roots.");
      case AMBIGUITY ->
          of(
              kind,
              "Two parsers of the grammar may read the witness differently.",
              "Run petrol parse --all on the witness to see its trees, then leave one way to read"
                  + " it.");
      case LOOKAHEAD_CONFLICT ->
          of(
              kind,
              "This is no mistake, but such a choice takes longer to parse.",
              "Run petrol check --notes for each choice. Where speed matters, factor out the common"
                  + " start.");
    };
  }

  private static SarifRule of(Kind kind, String effect, String help) {
    Severity level = kind == Kind.LOOKAHEAD_CONFLICT ? Severity.NOTE : Severity.WARNING;
    return new SarifRule(kind.toString(), level, kind.description(), effect, help);
  }

  Map<String, Object> toJson() {
    return JsonObjectBuilder.of("id", id)
        .put("shortDescription", Map.of("text", summary))
        .put("fullDescription", Map.of("text", summary + " " + effect))
        .put("help", Map.of("text", help))
        .put("defaultConfiguration", Map.of("level", level.toString()))
        .put("properties", Map.of("tags", List.of("grammar")))
        .build();
  }
}
