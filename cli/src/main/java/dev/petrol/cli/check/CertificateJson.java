package dev.petrol.cli.check;

import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.Failure;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonObjectBuilder;
import dev.petrol.parsing.report.Certificate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Serialises and deserialises the certificate in a JSON report. */
final class CertificateJson {
  private CertificateJson() {}

  static Map<String, Object> toJson(Certificate certificate) {
    return JsonObjectBuilder.of("fingerprint", certificate.fingerprint())
        .put("nullable", certificate.nullable())
        .put("unproductive", certificate.unproductive())
        .put("rank", certificate.rank())
        .build();
  }

  /**
   * Returns the certificate in {@code report}, which was read from {@code file}.
   *
   * @throws Failure with {@link ExitCode#ERROR} if {@code report} is not a supported report, or
   *     with {@link ExitCode#FINDING} if its certificate is missing or malformed
   */
  static Certificate fromJson(InputDocument file, Map<String, Object> report) {
    if (!(report.get("formatVersion") instanceof Integer version)) {
      throw file.createFailure(
          ExitCode.ERROR, "this is not the output of 'petrol check --format json'");
    }
    if (version != ReportJson.FORMAT_VERSION) {
      throw file.createFailure(
          ExitCode.ERROR,
          "the report has formatVersion "
              + version
              + ", and this Petrol reads only "
              + ReportJson.FORMAT_VERSION);
    }
    if (!(report.get("certificate") instanceof Map<?, ?> certificate)) {
      throw file.createFailure(
          ExitCode.FINDING,
          "the report has no certificate; there is one only where backtracking terminates");
    }
    if (!(certificate.get("fingerprint") instanceof String fingerprint)) {
      throw createMalformedFieldFailure(file, "fingerprint", "a string");
    }
    return new Certificate(
        fingerprint,
        readRuleNames(file, certificate, "nullable"),
        readRuleNames(file, certificate, "unproductive"),
        readRanks(file, certificate));
  }

  private static List<String> readRuleNames(
      InputDocument file, Map<?, ?> certificate, String field) {
    if (certificate.get(field) instanceof List<?> names
        && names.stream().allMatch(String.class::isInstance)) {
      return names.stream().map(String.class::cast).toList();
    }
    throw createMalformedFieldFailure(file, field, "a list of rule names");
  }

  private static Map<String, Integer> readRanks(InputDocument file, Map<?, ?> certificate) {
    if (!(certificate.get("rank") instanceof Map<?, ?> fields)) {
      throw createMalformedFieldFailure(file, "rank", "an object");
    }
    Map<String, Integer> ranks = new LinkedHashMap<>();
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      if (!(field.getValue() instanceof Integer rank)) {
        throw createMalformedFieldFailure(
            file, "rank of " + field.getKey(), "a whole number below 2^31");
      }
      ranks.put(field.getKey().toString(), rank);
    }
    return ranks;
  }

  private static Failure createMalformedFieldFailure(
      InputDocument file, String field, String expected) {
    return file.createFailure(
        ExitCode.FINDING, "the certificate is refused: its " + field + " is not " + expected);
  }
}
