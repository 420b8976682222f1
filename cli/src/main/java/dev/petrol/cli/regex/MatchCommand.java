package dev.petrol.cli.regex;

import dev.petrol.cli.io.Console;
import dev.petrol.cli.io.EncodingOption;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.InputsCommand;
import dev.petrol.cli.io.NonNegativeLong;
import dev.petrol.cli.regex.MatchPrinter.Detail;
import dev.petrol.regex.Matcher;
import dev.petrol.regex.OutOfFuelException;
import dev.petrol.regex.Regex;
import dev.petrol.regex.tree.Policy;
import dev.petrol.regex.tree.TreeRegex;
import java.util.Iterator;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code petrol regex match}. */
@Command(
    name = "match",
    description = {
      "Print the matches of a pattern, with their groups or their whole trees.",
      "The exit code is 1 if an input has no match."
    },
    footer = {
      "  petrol regex match '(\\w+)@(\\w+)' --groups mail.txt",
      "  petrol regex match '(\\d+,?)+' --tree --text 1,22,333",
      "  petrol regex match '(a|ab)(c|bc)' --policy all --whole --text abc"
    })
final class MatchCommand extends InputsCommand {
  /** The default limit on the trees of one match, which may be too many to print. */
  private static final int DEFAULT_MAX_TREES = 1000;

  @Parameters(index = "0", paramLabel = "PATTERN", description = "A pattern in Java's syntax.")
  private String pattern = "";

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "java (the default), posix, or all for every tree of each longest match.")
  private Policy policy = Policy.JAVA;

  @Option(names = "--whole", description = "Match each input as a whole, instead of searching it.")
  private boolean whole;

  @Option(names = "--groups", description = "Print what each group reports.")
  private boolean groups;

  @Option(
      names = "--tree",
      description = "Print every iteration of every group (the default under --policy all).")
  private boolean tree;

  @Option(
      names = "--max-count",
      paramLabel = "N",
      description =
          "Stop after N results of an input. Without it, more than "
              + DEFAULT_MAX_TREES
              + " trees of one match are an error.")
  private @Nullable NonNegativeLong maxCount;

  @Option(
      names = "--back-references",
      description = "Allow \\1 and \\k<name>. Such a search runs on fuel, not in linear time.")
  private boolean backReferences;

  @Option(
      names = "--fuel",
      paramLabel = "N",
      description =
          "The steps of each search with back-references (default: 10000000, and 100 for each"
              + " character).")
  private @Nullable NonNegativeLong fuel;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "text (the default), or json for an object a line.")
  private ResultFormat format = ResultFormat.TEXT;

  @Mixin private EncodingOption encoding = new EncodingOption();

  @Override
  public ExitCode run(Console console) {
    InputDocument source = new InputDocument(PatternArguments.DISPLAY_NAME, pattern);
    Detail detail = new Detail(groups, tree || (policy == Policy.ALL && !groups));
    // Compile the tree search first, since no option enables a construct that it rejects.
    Function<String, Stream<? extends MatchResult>> treeSearch =
        policy == Policy.JAVA && !detail.tree()
            ? null
            : PatternArguments.compilePattern(source, this::compileTreeSearch);
    Regex regex = PatternArguments.compilePattern(source, this::compileRegex);
    Function<String, Stream<? extends MatchResult>> search =
        treeSearch != null ? treeSearch : text -> findMatches(regex.matcher(text));
    forEachInput(
        console,
        encoding.getCharset(),
        input -> {
          MatchPrinter printer =
              new MatchPrinter(console.getOut(), format, detail, regex.namedGroups(), input);
          try {
            return printMatches(input, search.apply(input.text()).iterator(), printer);
          } catch (OutOfFuelException e) {
            throw input.createFailure(ExitCode.LIMIT, e.getMessage() + "; allow more with --fuel");
          }
        });
    return ExitCode.OK;
  }

  private Regex compileRegex(String source) {
    try {
      return Regex.compile(source, backReferences ? Regex.BACK_REFERENCES : 0);
    } catch (PatternSyntaxException e) {
      String reason = e.getDescription().replace("Regex.BACK_REFERENCES", "--back-references");
      throw reason.equals(e.getDescription())
          ? e
          : new PatternSyntaxException(reason, source, e.getIndex());
    }
  }

  private Stream<MatchResult> findMatches(Matcher matcher) {
    if (fuel != null) {
      matcher.useFuel(fuel.value());
    }
    if (!whole) {
      return matcher.results();
    }
    return matcher.matches() ? Stream.of(matcher) : Stream.empty();
  }

  private Function<String, Stream<? extends MatchResult>> compileTreeSearch(String source) {
    TreeRegex regex = TreeRegex.compile(source);
    regex.matchWhole("", policy).close(); // Meets the policy's limit before any input is read.
    return text -> whole ? regex.matchWhole(text, policy) : regex.findAll(text, policy);
  }

  private ExitCode printMatches(
      InputDocument input, Iterator<? extends MatchResult> results, MatchPrinter printer) {
    if (!results.hasNext()) {
      // Most lines of a searched file have no match, so those get no diagnostic.
      if (whole || input.line() == 0) {
        throw input.createFailure(ExitCode.FINDING, "no match");
      }
      return ExitCode.FINDING;
    }
    int start = -1;
    int treeCount = 0;
    for (long remainingCount = maxCount == null ? Long.MAX_VALUE : maxCount.value();
        remainingCount > 0 && results.hasNext();
        remainingCount--) {
      MatchResult result = results.next();
      treeCount = result.start() == start ? treeCount + 1 : 1;
      start = result.start();
      if (maxCount == null && treeCount > DEFAULT_MAX_TREES) {
        throw input.createFailure(
            ExitCode.LIMIT,
            start,
            "this match has more than "
                + DEFAULT_MAX_TREES
                + " trees; ask for a number of them with --max-count");
      }
      printer.printMatch(result);
    }
    return ExitCode.OK;
  }
}
