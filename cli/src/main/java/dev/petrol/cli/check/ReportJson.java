package dev.petrol.cli.check;

import dev.petrol.cli.grammar.GrammarSourceFiles;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.parsing.Handlers;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.report.Bounds;
import dev.petrol.parsing.report.Finding;
import dev.petrol.parsing.report.HandlerVerdict;
import dev.petrol.parsing.report.LeftCall;
import dev.petrol.parsing.report.Report;
import dev.petrol.parsing.report.ReportOverview;
import dev.petrol.parsing.report.Root;
import dev.petrol.parsing.report.SearchOutcome;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Converts a report to JSON. A later version of Petrol may add fields, but must keep these. */
final class ReportJson {
  static final int FORMAT_VERSION = 1;

  private final GrammarSourceFiles files;
  private final Handlers handler;

  ReportJson(GrammarSourceFiles files, Handlers handler) {
    this.files = files;
    this.handler = handler;
  }

  Map<String, Object> toJson(ReportOverview overview) {
    Report report = overview.report();
    return JsonObjectBuilder.of("formatVersion", FORMAT_VERSION)
        .put("grammar", files.getMainFileName())
        .put("start", overview.start())
        .put("handler", handler.toString())
        .put("verdicts", mapByHandler(report, verdict -> verdict.kind().toString()))
        .put("reasons", mapByHandler(report, HandlerVerdict::reason))
        .put("leftRecursive", report.leftRecursive())
        .put("cyclic", report.cyclic())
        .put("nullable", report.nullable())
        .put("unproductive", report.unproductive())
        .put("unreachable", report.unreachable())
        .put("witness", report.verdict(Handlers.BACKTRACKING).witness())
        .put("certificate", report.certificate().map(CertificateJson::toJson))
        .put("bounds", report.bounds().map(ReportJson::boundsToJson))
        .put("ambiguity", report.ambiguity().map(ReportJson::searchOutcomeToJson))
        .put("findings", report.findings().stream().map(this::findingToJson).toList())
        .put("otherRoots", overview.otherRoots().stream().map(this::rootToJson).toList())
        .build();
  }

  private static Map<String, Object> mapByHandler(
      Report report, Function<HandlerVerdict, String> field) {
    JsonObjectBuilder fields = new JsonObjectBuilder();
    for (HandlerVerdict verdict : report.verdicts()) {
      fields.put(verdict.handler().toString(), field.apply(verdict));
    }
    return fields.build();
  }

  private Map<String, Object> rootToJson(Root root) {
    Optional<Report> report = root.report();
    return JsonObjectBuilder.of("rule", root.rule())
        .put("place", root.place().map(this::locationToJson))
        .put("verdicts", report.map(it -> mapByHandler(it, verdict -> verdict.kind().toString())))
        .put("witness", report.flatMap(it -> it.verdict(Handlers.BACKTRACKING).witness()))
        .put("ambiguity", report.flatMap(Report::ambiguity).map(ReportJson::searchOutcomeToJson))
        .build();
  }

  private static Map<String, Object> boundsToJson(Bounds bounds) {
    return JsonObjectBuilder.of("longestChain", bounds.longestChain())
        .put("depthPerPosition", bounds.depthPerPosition())
        .put("fuelPerPosition", bounds.fuelPerPosition())
        .build();
  }

  private static Map<String, Object> searchOutcomeToJson(SearchOutcome search) {
    return JsonObjectBuilder.of("witness", search.witness())
        .put("exhaustiveLength", search.exhaustiveLength())
        .put("summary", search.summary())
        .build();
  }

  private Map<String, Object> findingToJson(Finding finding) {
    return JsonObjectBuilder.of("kind", finding.kind().toString())
        .put("severity", finding.severity(handler).toString())
        .put("rule", finding.rule())
        .put("place", finding.place().map(this::locationToJson))
        .put("message", finding.message())
        .put("cycle", finding.cycle().stream().map(this::leftCallToJson).toList())
        .put("witness", finding.witness())
        .put("remedy", finding.remedy())
        .build();
  }

  private Map<String, Object> leftCallToJson(LeftCall call) {
    return JsonObjectBuilder.of("caller", call.caller())
        .put("callee", call.callee())
        .put("hiddenBy", call.hiddenBy())
        .put("place", call.place().map(this::locationToJson))
        .build();
  }

  private Map<String, Object> locationToJson(Span span) {
    return JsonObjectBuilder.of("file", files.getFileName(span))
        .put("line", span.line())
        .put("column", span.column())
        .build();
  }
}
