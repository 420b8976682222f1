package dev.petrol.benchmarks;

import dev.petrol.regex.Matcher;
import dev.petrol.regex.Regex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A typical regex task: one API call on each of many short strings. Each library has its own copy
 * of the calls, so that no call site is shared.
 */
record RegexTask(Call call, String pattern, String replacement, List<CharSequence> texts) {
  enum Call {
    MATCHES,
    FIND,
    REPLACE_ALL,
    SPLIT,
    GROUPS
  }

  /** Large enough that the branch predictor cannot memorise the inputs. */
  private static final int TEXT_COUNT = 1_000;

  private static final String LOG_LINE =
      "(\\d{4}-\\d{2}-\\d{2}) (\\d{2}:\\d{2}:\\d{2}) (\\w+) \\[([^\\]]+)\\] (.*)";
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|[01]?\\d\\d?)";

  @SuppressWarnings("UnnecessaryStringBuilder") // One row is about searching a builder.
  static RegexTask forName(String name) {
    return switch (name) {
      case "matches-email" ->
          ofValidation(
              "[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\\.[a-zA-Z]{2,}", ShortTextGenerator::generateEmail);
      case "matches-word-inside" ->
          of(Call.MATCHES, ".*timeout.*", ShortTextGenerator::generateLogLine);
      case "matches-uuid" ->
          ofValidation(
              "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", ShortTextGenerator::generateUuid);
      case "matches-date" ->
          ofValidation("^\\d{4}-\\d{2}-\\d{2}$", ShortTextGenerator::generateDate);
      case "matches-address" ->
          ofValidation("(?:" + OCTET + "\\.){3}" + OCTET, ShortTextGenerator::generateIpAddress);
      case "matches-number" -> ofValidation("-?\\d+(\\.\\d+)?", ShortTextGenerator::generateNumber);
      case "matches-keyword" ->
          ofValidation("(?i)true|false|yes|no|on|off", ShortTextGenerator::generateBoolean);
      case "matches-unicode-name" ->
          ofValidation("[\\p{L}\\p{N}_-]+", ShortTextGenerator::generateName);
      case "find-literal" -> of(Call.FIND, "timeout", ShortTextGenerator::generateLogLine);
      case "find-any-case" -> of(Call.FIND, "(?i)timeout", ShortTextGenerator::generateLogLine);
      case "find-keywords" ->
          of(Call.FIND, "\\b(?:ERROR|WARN|FATAL)\\b", ShortTextGenerator::generateLogLine);
      case "find-digits" -> of(Call.FIND, "\\d+", ShortTextGenerator::generateSentence);
      case "replace-spaces" -> ofReplacement("\\s+", " ", ShortTextGenerator::generatePaddedWords);
      case "replace-groups" ->
          ofReplacement("([a-z])([A-Z])", "$1_$2", ShortTextGenerator::generateCamelCase);
      case "replace-punctuation" ->
          ofReplacement("[^a-zA-Z0-9]", "", ShortTextGenerator::generateUrl);
      case "replace-ends" ->
          ofReplacement("^\\s+|\\s+$", "", ShortTextGenerator::generatePaddedWords);
      case "replace-tags" -> ofReplacement("<[^>]+>", "", ShortTextGenerator::generateMarkup);
      case "split-comma" -> of(Call.SPLIT, ",", ShortTextGenerator::generateCsvRow);
      case "split-list" -> of(Call.SPLIT, "\\s*,\\s*", ShortTextGenerator::generateList);
      case "split-spaces" -> of(Call.SPLIT, "\\s+", ShortTextGenerator::generateSentence);
      case "groups-log" -> of(Call.GROUPS, LOG_LINE, ShortTextGenerator::generateLogLine);
      case "groups-log-builder" ->
          of(Call.GROUPS, LOG_LINE, texts -> new StringBuilder(texts.generateLogLine()));
      case "groups-url" ->
          of(
              Call.GROUPS,
              "(https?)://([^/:]+)(?::(\\d+))?(/[^?]*)?(?:\\?(.*))?",
              ShortTextGenerator::generateUrl);
      case "groups-settings" ->
          of(Call.GROUPS, "(\\w+)=([^;]*)", ShortTextGenerator::generateSettings);
      default -> throw new IllegalArgumentException("unknown task name: " + name);
    };
  }

  private static RegexTask of(
      Call call, String pattern, Function<ShortTextGenerator, CharSequence> text) {
    ShortTextGenerator texts = new ShortTextGenerator();
    return new RegexTask(
        call, pattern, "", Stream.generate(() -> text.apply(texts)).limit(TEXT_COUNT).toList());
  }

  private static RegexTask ofValidation(
      String pattern, Function<ShortTextGenerator, String> valid) {
    return of(Call.MATCHES, pattern, texts -> texts.corruptRandomly(valid.apply(texts)));
  }

  private static RegexTask ofReplacement(
      String pattern, String replacement, Function<ShortTextGenerator, CharSequence> text) {
    RegexTask task = of(Call.REPLACE_ALL, pattern, text);
    return new RegexTask(task.call, pattern, replacement, task.texts);
  }

  Object[] mapTexts(Function<CharSequence, Object> operation) {
    Object[] results = new Object[texts.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = operation.apply(texts.get(i));
    }
    return results;
  }

  Object invokeCall(Regex regex, CharSequence text) {
    return switch (call) {
      case MATCHES -> regex.matcher(text).matches();
      case FIND -> regex.matcher(text).find();
      case REPLACE_ALL -> regex.matcher(text).replaceAll(replacement);
      case SPLIT -> regex.split(text);
      case GROUPS -> {
        List<@Nullable String> groups = new ArrayList<>();
        for (Matcher match = regex.matcher(text); match.find(); ) {
          for (int group = 1; group <= match.groupCount(); group++) {
            groups.add(match.group(group));
          }
        }
        yield groups;
      }
    };
  }

  Object invokeCall(Pattern compiled, CharSequence text) {
    return switch (call) {
      case MATCHES -> compiled.matcher(text).matches();
      case FIND -> compiled.matcher(text).find();
      case REPLACE_ALL -> compiled.matcher(text).replaceAll(replacement);
      case SPLIT -> compiled.split(text);
      case GROUPS -> {
        List<@Nullable String> groups = new ArrayList<>();
        for (java.util.regex.Matcher match = compiled.matcher(text); match.find(); ) {
          for (int group = 1; group <= match.groupCount(); group++) {
            groups.add(match.group(group));
          }
        }
        yield groups;
      }
    };
  }

  /** Throws unless the {@code results} of {@code library} equal the JDK's. */
  void verifyAgainstJdk(String library, Object[] results) {
    Pattern compiled = Pattern.compile(pattern);
    if (!Arrays.deepEquals(results, mapTexts(text -> invokeCall(compiled, text)))) {
      throw new IllegalStateException(library + " and the JDK disagree on " + pattern);
    }
  }
}
