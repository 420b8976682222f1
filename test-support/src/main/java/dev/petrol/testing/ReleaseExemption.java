package dev.petrol.testing;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An intended break of one sample or command of the {@link ReleasedManual}. The header of {@value
 * #FILE} describes the format.
 *
 * @param page the path of the released page
 * @param oldText text that occurs exactly once in {@code page}
 * @param newText the replacement of {@code oldText}; unused if {@code isSkip}
 * @param isSkip whether the whole sample or command that contains {@code oldText} is skipped
 */
record ReleaseExemption(String page, String oldText, String newText, boolean isSkip) {
  private static final String FILE = ".ci/release-exemptions.txt";
  private static final Pattern ENTRY =
      Pattern.compile("(\\S+): (\\S.*)\n(?:skip (\\S.*)\n|((?:-.*\n)++)((?:\\+.*\n)*+))");

  /** A {@code java} block (group 1), or a command with its output lines. */
  private static final Pattern SAMPLE =
      Pattern.compile("(?m)(^ *```java\n(?s:.*?)^ *```$)|^\\$ .*\n(?:(?!\\$ |```).*\n)*+");

  static List<ReleaseExemption> readAll(Path checkout) throws IOException {
    return parseAll(
        Files.readString(checkout.resolve(FILE)),
        Files.readString(checkout.resolve("CHANGELOG.md")));
  }

  /** Parses the entries of {@code source}, each of which must quote {@code changelog}. */
  static List<ReleaseExemption> parseAll(String source, String changelog) {
    String entries = source.lines().filter(line -> !line.startsWith("#")).collect(joining("\n"));
    List<ReleaseExemption> exemptions = new ArrayList<>();
    for (String entry : entries.split("\n\\s*\n", -1)) {
      if (entry.isBlank()) {
        continue;
      }
      Matcher fields = ENTRY.matcher(entry.strip() + "\n");
      if (!fields.matches()) {
        throw new IllegalArgumentException(FILE + ": malformed entry:\n" + entry);
      }
      requireUpgradeStep(changelog, fields.group(2));
      exemptions.add(
          fields.group(3) != null
              ? new ReleaseExemption(fields.group(1), fields.group(3), "", true)
              : new ReleaseExemption(
                  fields.group(1),
                  stripMarkers(fields.group(4)),
                  stripMarkers(fields.group(5)),
                  false));
    }
    return exemptions;
  }

  /** Applies this exemption to {@code pages}, which maps paths to Markdown. */
  void applyTo(Map<String, String> pages) {
    String markdown = pages.getOrDefault(page, "");
    int index = markdown.indexOf(oldText);
    if (index < 0 || index != markdown.lastIndexOf(oldText)) {
      throw new IllegalArgumentException(
          "%s: must occur exactly once in the released %s: %s".formatted(FILE, page, oldText));
    }
    pages.put(page, isSkip ? skipSample(markdown, index) : markdown.replace(oldText, newText));
  }

  private String skipSample(String markdown, int index) {
    for (MatchResult sample : SAMPLE.matcher(markdown).results().toList()) {
      if (sample.start() <= index && index < sample.end()) {
        // A block without a language is not run, and keeps the line numbers of later samples.
        String disabled = sample.group(1) == null ? "" : sample.group().replace("```java", "```");
        return (markdown.substring(0, sample.start()) + disabled + markdown.substring(sample.end()))
            .replace("```console\n```", "```\n```");
      }
    }
    throw new IllegalArgumentException(
        "%s: not in a sample or command of the released %s: %s".formatted(FILE, page, oldText));
  }

  private static void requireUpgradeStep(String changelog, String quotation) {
    String[] sections = changelog.split("(?m)^## ", 3);
    String newestSection = sections.length > 1 ? sections[1] : "";
    if (Pattern.compile("(?m)^- ")
        .splitAsStream(newestSection)
        .noneMatch(item -> item.contains(quotation) && item.contains("Upgrade:"))) {
      throw new IllegalArgumentException(
          "%s: no item in the first section of CHANGELOG.md contains both \"%s\" and \"Upgrade:\""
              .formatted(FILE, quotation));
    }
  }

  private static String stripMarkers(String lines) {
    return lines.lines().map(line -> line.replaceFirst("^[-+] ?", "")).collect(joining("\n"));
  }
}
