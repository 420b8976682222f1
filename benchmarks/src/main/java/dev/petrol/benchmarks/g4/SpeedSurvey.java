package dev.petrol.benchmarks.g4;

import dev.petrol.antlr.Antlr;
import dev.petrol.antlr.AntlrGrammar;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Times Petrol beside ANTLR's interpreter on every grammar of antlr/grammars-v4 that has no
 * embedded code and at least 10 kB of examples that both accept. ({@link Agreement} checks that
 * they accept the same.) The arguments are the path of a checkout, then any grammar directories;
 * the default is all of them.
 *
 * <p>Both parsers lex, parse and build a tree, and ANTLR tries SLL first. They take turns, and each
 * is scored by its fastest pass, in the thread's CPU time. JMH would take hours for so many rows.
 */
public final class SpeedSurvey {
  private static final int MIN_TOTAL_LENGTH = 10_000;

  /** Examples are taken in order of their names, up to the one that reaches this length. */
  private static final int MAX_TOTAL_LENGTH = 100_000;

  /** An example is left out if ANTLR needs longer than this for it, with its caches still cold. */
  private static final int TIMEOUT_SECONDS = 2;

  private static final int MIN_PASSES = 10;

  /** ANTLR makes only this many passes where one takes a quarter of a second or more. */
  private static final int MIN_SLOW_PASSES = 2;

  private static final long NANOSECONDS_PER_GRAMMAR = 1_000_000_000;
  private static final long STACK_BYTES = 1L << 29;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private SpeedSurvey() {}

  public static void main(String[] arguments) throws InterruptedException {
    Thread thread = new Thread(null, () -> runSurvey(arguments), "survey", STACK_BYTES);
    thread.start();
    thread.join();
  }

  private static void runSurvey(String[] arguments) {
    List<String> names = Arrays.asList(arguments).subList(1, arguments.length);
    List<Double> ratios = new ArrayList<>();
    for (CorpusGrammar grammar : CorpusGrammar.listAll(Path.of(arguments[0]))) {
      if (names.isEmpty() ? !grammar.hasCode() : names.contains(grammar.name())) {
        measureGrammar(grammar, ratios);
      }
    }
    Collections.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "%d grammars: median %.2f, worst %.2f%n",
        ratios.size(),
        ratios.get(ratios.size() / 2),
        ratios.get(0));
  }

  /** Prints the row of {@code grammar}, and adds Petrol's relative speed to {@code ratios}. */
  private static void measureGrammar(CorpusGrammar grammar, List<Double> ratios) {
    if (grammar.listExamples().stream().mapToLong(file -> file.toFile().length()).sum()
        < MIN_TOTAL_LENGTH) {
      return;
    }
    AntlrInterpreter antlr = new AntlrInterpreter(grammar.files(), grammar.startRule());
    AntlrGrammar petrol = Antlr.compile(grammar.files(), grammar.startRule());
    List<String> texts = new ArrayList<>();
    int totalLength = 0;
    for (Path file : grammar.listExamples()) {
      String text = CorpusGrammar.readText(file);
      if (totalLength < MAX_TOTAL_LENGTH && petrol.accepts(text) && acceptsInTime(antlr, text)) {
        texts.add(text);
        totalLength += text.length();
      }
    }
    if (totalLength < MIN_TOTAL_LENGTH) {
      return;
    }

    long petrolTime = Long.MAX_VALUE;
    long antlrTime = Long.MAX_VALUE;
    long deadline = THREADS.getCurrentThreadCpuTime() + NANOSECONDS_PER_GRAMMAR;
    for (int pass = 0; pass < MIN_PASSES || THREADS.getCurrentThreadCpuTime() < deadline; pass++) {
      petrolTime = Math.min(petrolTime, timePass(texts, text -> petrol.parse(text).orThrow()));
      if (pass < MIN_SLOW_PASSES || antlrTime < NANOSECONDS_PER_GRAMMAR / 4) {
        antlrTime = Math.min(antlrTime, timePass(texts, antlr::parseInTwoStages));
      }
    }
    double ratio = (double) antlrTime / petrolTime;
    ratios.add(ratio);
    System.out.printf(
        Locale.ROOT,
        "%-36s %5d kB  Petrol %8.2f ms  ANTLR %9.2f ms  %7.2f%n",
        grammar.name(),
        totalLength / 1000,
        petrolTime / 1e6,
        antlrTime / 1e6,
        ratio);
  }

  private static long timePass(List<String> texts, Consumer<String> parser) {
    long start = THREADS.getCurrentThreadCpuTime();
    texts.forEach(parser);
    return THREADS.getCurrentThreadCpuTime() - start;
  }

  private static boolean acceptsInTime(AntlrInterpreter antlr, String text) {
    CompletableFuture<Void> timer =
        CompletableFuture.runAsync(
            Thread.currentThread()::interrupt,
            CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, TimeUnit.SECONDS));
    try {
      return antlr.parseInTwoStages(text) != null;
    } catch (RuntimeException timeoutOrFailure) {
      return false;
    } finally {
      timer.cancel(false);
      Thread.interrupted();
    }
  }
}
