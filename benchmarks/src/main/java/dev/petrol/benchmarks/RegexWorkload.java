package dev.petrol.benchmarks;

import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import dev.petrol.regex.Matcher;
import dev.petrol.regex.Regex;
import java.util.regex.Pattern;

/**
 * A row of {@code regex/workloads.tsv}. The workload finds every match and reads the offsets of its
 * groups. Each library has its own copy of that loop, so that no call site is shared.
 */
record RegexWorkload(String pattern, String text) {
  static RegexWorkload forName(String name) {
    return BenchmarkCorpus.readText("regex/workloads.tsv")
        .lines()
        .map(line -> line.split("\t", 3))
        .filter(fields -> fields[0].equals(name))
        .map(fields -> new RegexWorkload(fields[2], BenchmarkCorpus.readText("regex/" + fields[1])))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown workload name: " + name));
  }

  static long computeChecksum(Regex regex, String text) {
    long sum = 0;
    for (Matcher match = regex.matcher(text); match.find(); ) {
      for (int group = 0; group <= match.groupCount(); group++) {
        sum = updateChecksum(sum, match.start(group), match.end(group));
      }
    }
    return sum;
  }

  static long computeChecksum(Pattern pattern, String text) {
    long sum = 0;
    for (java.util.regex.Matcher match = pattern.matcher(text); match.find(); ) {
      for (int group = 0; group <= match.groupCount(); group++) {
        sum = updateChecksum(sum, match.start(group), match.end(group));
      }
    }
    return sum;
  }

  static long computeChecksum(com.google.re2j.Pattern pattern, String text) {
    long sum = 0;
    for (com.google.re2j.Matcher match = pattern.matcher(text); match.find(); ) {
      for (int group = 0; group <= match.groupCount(); group++) {
        sum = updateChecksum(sum, match.start(group), match.end(group));
      }
    }
    return sum;
  }

  private static long updateChecksum(long sum, int start, int end) {
    return (sum * 31 + start) * 31 + end;
  }

  void verifyEqualChecksums(String peer, long peerChecksum, long petrolChecksum) {
    if (peerChecksum != petrolChecksum) {
      throw new IllegalStateException(peer + " and Petrol disagree on " + pattern);
    }
  }
}
