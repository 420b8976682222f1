package dev.petrol.benchmarks.g4;

import dev.petrol.antlr.Antlr;
import dev.petrol.antlr.AntlrGrammar;
import dev.petrol.antlr.CodeHandler;
import dev.petrol.cfg.Tree;
import dev.petrol.parsing.result.Result;
import io.vavr.Lazy;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Compares Petrol with ANTLR's interpreter on a checkout of antlr/grammars-v4. The arguments are
 * its path, then any grammar directories; the default is every grammar without embedded code.
 *
 * <p>Each example that ANTLR accepts completely must give the same tree, and mutated copies of
 * those examples the same verdict. ANTLR's results are cached in the directory {@code
 * -Dpetrol.cache}, if that is set.
 */
public final class Agreement {
  private static final int MUTANTS_PER_GRAMMAR = 20;
  private static final int MAX_MUTATED_LENGTH = 50_000;
  private static final int TIMEOUT_SECONDS = Integer.getInteger("petrol.seconds", 60);
  private static final long STACK_BYTES = 1L << 29;
  private static final String REJECTED = "";

  private final CorpusGrammar grammar;
  private final Lazy<AntlrInterpreter> antlr;

  /** The start rule and the grammar's files, which are part of each cache key. */
  private final Lazy<String> grammarText;

  private final List<String> diagnostics = new ArrayList<>();
  private int exampleCount;
  private int equalTreeCount;
  private int mutantCount;
  private int equalVerdictCount;
  private int rejectedMutantCount;
  private int antlrFailureCount;

  private Agreement(CorpusGrammar grammar) {
    this.grammar = grammar;
    this.antlr = Lazy.of(() -> new AntlrInterpreter(grammar.files(), grammar.startRule()));
    this.grammarText =
        Lazy.of(
            () ->
                grammar.startRule()
                    + grammar.files().stream().map(CorpusGrammar::readText).toList());
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> names = Arrays.asList(arguments).subList(1, arguments.length);
    int grammarCount = 0;
    int agreeingCount = 0;
    int[] totals = new int[6];
    for (CorpusGrammar grammar : CorpusGrammar.listAll(Path.of(arguments[0]))) {
      if (names.isEmpty() ? !grammar.hasCode() : names.contains(grammar.name())) {
        Agreement comparison = new Agreement(grammar);
        comparison.compareParsers();
        grammarCount++;
        agreeingCount +=
            comparison.exampleCount > 0 && comparison.equalTreeCount == comparison.exampleCount
                ? 1
                : 0;
        int[] counts = comparison.getCounts();
        Arrays.setAll(totals, i -> totals[i] + counts[i]);
        System.out.println(grammar.name() + ": " + formatCounts(counts));
        comparison.diagnostics.forEach(diagnostic -> System.out.println("  " + diagnostic));
      }
    }
    System.out.println(
        agreeingCount + " of " + grammarCount + " grammars agree: " + formatCounts(totals));
  }

  private int[] getCounts() {
    return new int[] {
      equalTreeCount,
      exampleCount,
      equalVerdictCount,
      mutantCount,
      rejectedMutantCount,
      antlrFailureCount
    };
  }

  private static String formatCounts(int[] counts) {
    return String.format(
        Locale.ROOT,
        "%d of %d trees, %d of %d damaged copies (%d rejected), %d texts that ANTLR fails on",
        Arrays.stream(counts).boxed().toArray());
  }

  private void compareParsers() throws IOException, InterruptedException {
    CodeHandler<?> handler = CodeHandlers.BY_GRAMMAR.get(grammar.name());
    if (handler != null) {
      checkCodeHandler(handler);
    }
    AntlrGrammar petrol;
    try {
      // ANTLR's interpreter also treats every predicate as true and skips every action.
      petrol =
          Antlr.compile(grammar.files(), grammar.startRule(), CodeHandler.NONE.assumingTheRest());
    } catch (IllegalArgumentException unsupported) {
      diagnostics.add("refused: " + unsupported.getMessage());
      return;
    }
    List<String> accepted = new ArrayList<>();
    for (Path file : grammar.listExamples()) {
      String text = CorpusGrammar.readText(file);
      String expected = computeExpectedTree(text).orElse(REJECTED);
      if (!expected.equals(REJECTED)) {
        accepted.add(text);
        exampleCount++;
        String actual =
            callWithTimeout(() -> formatResult(petrol.parse(text))).orElse("no answer in time");
        equalTreeCount +=
            actual.equals(expected) ? 1 : recordMismatch(file.toString(), expected, actual);
      }
    }
    accepted.removeIf(text -> text.length() > MAX_MUTATED_LENGTH);
    Random random = new Random(grammar.name().hashCode());
    for (int i = 0; i < MUTANTS_PER_GRAMMAR && !accepted.isEmpty(); i++) {
      String text = TextMutator.mutateText(accepted.get(random.nextInt(accepted.size())), random);
      String expected = computeExpectedTree(text).orElse(null);
      if (expected != null) {
        mutantCount++;
        rejectedMutantCount += expected.equals(REJECTED) ? 1 : 0;
        String actual =
            callWithTimeout(() -> formatResult(petrol.parse(text))).orElse("no answer in time");
        boolean isSame =
            expected.equals(REJECTED) ? actual.startsWith("rejected") : actual.equals(expected);
        equalVerdictCount += isSame ? 1 : recordMismatch("damaged copy " + i, expected, actual);
      }
    }
  }

  /**
   * Counts the valid examples that parse with {@code handler}. ANTLR's interpreter runs no embedded
   * code, so it cannot be the oracle.
   */
  private void checkCodeHandler(CodeHandler<?> handler) {
    AntlrGrammar petrol = Antlr.compile(grammar.files(), grammar.startRule(), handler);
    String suffix = "." + Path.of(grammar.name()).getFileName();
    List<Path> exampleFiles =
        grammar.listExamples().stream()
            .filter(
                file ->
                    file.toString().endsWith(suffix) && !Files.exists(Path.of(file + ".errors")))
            .toList();
    List<Path> rejected =
        exampleFiles.stream()
            .filter(file -> !petrol.parse(CorpusGrammar.readText(file)).isAccepted())
            .toList();
    diagnostics.add(
        "with its handler, "
            + (exampleFiles.size() - rejected.size())
            + " of "
            + exampleFiles.size()
            + " examples parse");
    rejected.forEach(file -> diagnostics.add("  not " + file));
  }

  private static String formatResult(Result<Tree> result) {
    if (result instanceof Result.Accepted<Tree> accepted) {
      return accepted.value().toLisp();
    }
    return result instanceof Result.Rejected<Tree> rejected
        ? "rejected at " + rejected.error().place() + ": " + rejected.error().message()
        : result.toString();
  }

  private int recordMismatch(String inputLabel, String expected, String actual) {
    int mismatchOffset = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
    if (diagnostics.size() < 9) {
      diagnostics.add(inputLabel);
      diagnostics.add(
          "  ANTLR:  "
              + (expected.equals(REJECTED) ? "rejected" : getExcerpt(expected, mismatchOffset)));
      diagnostics.add("  Petrol: " + getExcerpt(actual, mismatchOffset));
    }
    return 0;
  }

  private static String getExcerpt(String text, int offset) {
    return text.substring(Math.max(0, offset - 70), Math.min(text.length(), offset + 130));
  }

  /** Returns ANTLR's tree or {@link #REJECTED}, or empty if ANTLR throws or times out. */
  private Optional<String> computeExpectedTree(String text)
      throws IOException, InterruptedException {
    String cacheDirectory = System.getProperty("petrol.cache");
    UUID key = UUID.nameUUIDFromBytes((grammarText.get() + text).getBytes(StandardCharsets.UTF_8));
    Path cacheFile = cacheDirectory == null ? null : Path.of(cacheDirectory, key.toString());
    if (cacheFile != null && Files.exists(cacheFile)) {
      return Optional.of(CorpusGrammar.readText(cacheFile));
    }
    Optional<String> tree = callWithTimeout(() -> antlr.get().toLisp(text).orElse(REJECTED));
    if (tree.isEmpty()) {
      antlrFailureCount++;
    } else if (cacheFile != null) {
      Files.createDirectories(cacheFile.getParent());
      Files.write(cacheFile, tree.get().getBytes(StandardCharsets.UTF_8));
    }
    return tree;
  }

  private Optional<String> callWithTimeout(Callable<String> callable) throws InterruptedException {
    FutureTask<String> task = new FutureTask<>(callable);
    Thread thread = new Thread(null, task, grammar.name(), STACK_BYTES);
    thread.start();
    try {
      return Optional.of(task.get(TIMEOUT_SECONDS, TimeUnit.SECONDS));
    } catch (ExecutionException | TimeoutException failure) {
      diagnostics.add(failure.toString());
      thread.interrupt();
      thread.join();
      return Optional.empty();
    }
  }
}
