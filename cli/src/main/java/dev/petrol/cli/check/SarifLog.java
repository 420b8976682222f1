package dev.petrol.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.petrol.cfg.grammar.Note;
import dev.petrol.cli.grammar.GrammarSourceFiles;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.Failure.LocatedError;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.cli.io.Version;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Source;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.Finding.Severity;
import dev.petrol.parsing.report.LeftCall;
import dev.petrol.parsing.report.ReportOverview;
import dev.petrol.parsing.report.Root;
import java.io.File;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.zip.CRC32;

/** Converts a report's findings, or a grammar's errors, to a SARIF 2.1.0 log for code scanning. */
final class SarifLog {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** GitHub rejects a log in which a result has more related locations. */
  private static final int MAX_RELATED_LOCATIONS = 1_000;

  /** GitHub computes its own key, primaryLocationLineHash, and warns if a log's value differs. */
  private static final String FINGERPRINT_KEY = "petrolFindingHash/v1";

  private final List<Map<String, Object>> results = new ArrayList<>();
  private final Map<String, Integer> occurrences = new HashMap<>();

  private SarifLog() {}

  static Map<String, Object> of(
      GrammarSourceFiles files,
      List<Note> notes,
      ReportOverview overview,
      Handlers handler,
      boolean listsAllNotes) {
    SarifLog log = new SarifLog();
    for (Note note : notes) {
      log.addResult(
          SarifRule.READER_NOTE,
          note.severity(),
          new LocatedError(
              files.getFileName(note.place()), Optional.of(note.place()), note.message()));
    }
    for (Finding finding : overview.mergeFindings(listsAllNotes)) {
      log.addResult(files, finding, handler, overview.otherRoots());
    }
    return log.toJson(true, Map.of("start", overview.start()));
  }

  /** Returns the log for a grammar that could not be checked. */
  static Map<String, Object> of(String file, Failure failure) {
    List<LocatedError> errors =
        failure.getErrors().isEmpty()
            ? List.of(new LocatedError(file, Optional.empty(), failure.getDiagnostic()))
            : failure.getErrors();
    SarifLog log = new SarifLog();
    for (LocatedError error : errors) {
      log.addResult(SarifRule.BAD_GRAMMAR, Severity.ERROR, error);
    }
    // Reporting grammar errors counts as a successful execution; failing to read the file does not.
    return log.toJson(!failure.getErrors().isEmpty(), Map.of());
  }

  private Map<String, Object> toJson(boolean successful, Map<String, String> properties) {
    JsonObjectBuilder driver =
        JsonObjectBuilder.of("name", "Petrol")
            .put("version", Version.getVersionNumber())
            .put("rules", SarifRule.ALL.stream().map(SarifRule::toJson).toList());
    JsonObjectBuilder run =
        JsonObjectBuilder.of("tool", Map.of("driver", driver.build()))
            .put("invocations", List.of(Map.of("executionSuccessful", successful)))
            .put("columnKind", "unicodeCodePoints")
            .put("newlineSequences", List.of("\r\n", "\n", "\r"))
            .put("properties", properties)
            .put("results", results);
    return JsonObjectBuilder.of("$schema", SCHEMA)
        .put("version", "2.1.0")
        .put("runs", List.of(run.build()))
        .build();
  }

  private void addResult(SarifRule rule, Severity level, LocatedError error) {
    // Remove line numbers from the message, so that they do not affect the fingerprint.
    String subject = error.message().replaceAll("\\d+", "");
    results.add(
        createResult(rule, level, error.file(), subject)
            .put("message", createMessage(error.message()))
            .put("locations", List.of(createLocation(error.file(), error.span()).build()))
            .build());
  }

  private void addResult(
      GrammarSourceFiles files, Finding finding, Handlers handler, List<Root> roots) {
    Function<Optional<Span>, String> fileOf =
        span -> span.map(files::getFileName).orElse(files.getMainFileName());
    List<Map<String, Object>> relatedLocations = new ArrayList<>();
    BiConsumer<Optional<Span>, String> addRelatedLocation =
        (span, text) ->
            relatedLocations.add(
                createLocation(fileOf.apply(span), span)
                    .put("id", relatedLocations.size())
                    .put("message", createMessage(text))
                    .build());
    finding.cycle().forEach(call -> addRelatedLocation.accept(call.place(), call.toString()));
    if (finding.kind() == Finding.Kind.UNREACHABLE) {
      roots.forEach(
          root ->
              addRelatedLocation.accept(root.place(), root.rule() + ": " + root.formatSummary()));
    }
    String file = fileOf.apply(finding.place());
    String subject = finding.rule() + finding.cycle().stream().map(LeftCall::callee).toList();
    String witness =
        finding.witness().map(input -> "\nWitness: " + JsonOutput.quoteString(input)).orElse("");
    int relatedCount = Math.min(relatedLocations.size(), MAX_RELATED_LOCATIONS);
    String omission =
        relatedCount == relatedLocations.size()
            ? ""
            : "\nOnly the first "
                + relatedCount
                + " of "
                + relatedLocations.size()
                + " related locations are listed.";
    results.add(
        createResult(SarifRule.of(finding.kind()), finding.severity(handler), file, subject)
            .put(
                "message",
                createMessage(
                    finding.message() + witness + "\nRemedy: " + finding.remedy() + omission))
            .put("locations", List.of(createLocation(file, finding.place()).build()))
            .put("relatedLocations", relatedLocations.subList(0, relatedCount))
            .build());
  }

  /**
   * Creates a result whose fingerprint depends on no line number, so that an alert keeps its
   * identity when nearby lines change.
   */
  private JsonObjectBuilder createResult(
      SarifRule rule, Severity level, String file, String subject) {
    CRC32 checksum = new CRC32();
    checksum.update((rule.id() + "\n" + subject).getBytes(UTF_8));
    String hash = Long.toHexString(checksum.getValue());
    String fingerprint = hash + ":" + occurrences.merge(hash + file, 1, Integer::sum);
    return JsonObjectBuilder.of("ruleId", rule.id())
        .put("ruleIndex", SarifRule.ALL.indexOf(rule))
        .put("level", level.toString())
        .put("partialFingerprints", Map.of(FINGERPRINT_KEY, fingerprint));
  }

  // In SARIF, single braces mark a placeholder.
  private static Map<String, String> createMessage(String text) {
    return Map.of("text", text.replace("{", "{{").replace("}", "}}"));
  }

  /** GitHub omits a result that has no region, so an empty {@code span} maps to offset 0. */
  private static JsonObjectBuilder createLocation(String file, Optional<Span> span) {
    return JsonObjectBuilder.of(
        "physicalLocation",
        JsonObjectBuilder.of("artifactLocation", Map.of("uri", toUri(file)))
            .put("region", createRegion(span.orElseGet(() -> Source.of("").span(0, 0))))
            .build());
  }

  private static Map<String, Object> createRegion(Span span) {
    return JsonObjectBuilder.of("startLine", span.line())
        .put("startColumn", span.column())
        .put("endLine", span.source().line(span.end()))
        .put("endColumn", span.source().column(span.end()))
        .build();
  }

  /** A relative name stays relative, since a service resolves it against its own checkout. */
  private static String toUri(String name) {
    File file = new File(name);
    return file.isAbsolute()
        ? file.toURI().toASCIIString().replaceFirst("^file:/(?!/)", "file:///")
        : URLEncoder.encode(name.replace(File.separatorChar, '/'), UTF_8)
            .replace("+", "%20")
            .replace("%2F", "/");
  }
}
