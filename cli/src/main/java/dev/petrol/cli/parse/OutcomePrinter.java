package dev.petrol.cli.parse;

import dev.petrol.cfg.RepairMap;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.XmlException;
import dev.petrol.cli.grammar.GrammarLanguage;
import dev.petrol.cli.html.ParsePage;
import dev.petrol.cli.io.ConsoleWriter;
import dev.petrol.cli.io.ExitCode;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.parsing.result.Options;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Prints parse outcomes in one format. It does not print diagnostics. */
interface OutcomePrinter {
  void printAccepted(InputDocument input, Tree tree, boolean ambiguous);

  /** Prints the tree of a repaired input. */
  void printRecovered(InputDocument input, Result.Recovered<Tree> result);

  default void printRejected(InputDocument input, ParseError error) {}

  default void printStopped(InputDocument input, String message) {}

  /** Called after the last input. */
  default void finishOutput() {}

  record OutlineFormat(ConsoleWriter out, boolean printsInputNames) implements OutcomePrinter {
    @Override
    public void printAccepted(InputDocument input, Tree tree, boolean ambiguous) {
      printOutline(input, tree, RepairMap.NONE);
    }

    @Override
    public void printRecovered(InputDocument input, Result.Recovered<Tree> result) {
      printOutline(input, result.value(), RepairMap.of(result.errors()));
    }

    private void printOutline(InputDocument input, Tree tree, RepairMap repairs) {
      if (printsInputNames) {
        out.printLine("==> " + input.getLabel() + " <==");
      }
      repairs.writeOutline(tree, out::append);
      out.append('\n');
    }
  }

  record LispFormat(ConsoleWriter out) implements OutcomePrinter {
    @Override
    public void printAccepted(InputDocument input, Tree tree, boolean ambiguous) {
      out.printLine(tree.toLisp());
    }

    @Override
    public void printRecovered(InputDocument input, Result.Recovered<Tree> result) {
      out.printLine(RepairMap.of(result.errors()).formatLisp(result.value()));
    }
  }

  record XmlFormat(ConsoleWriter out, GrammarLanguage grammar) implements OutcomePrinter {
    @Override
    public void printAccepted(InputDocument input, Tree tree, boolean ambiguous) {
      printDocument(input, new Result.Accepted<>(tree, ambiguous));
    }

    @Override
    public void printRecovered(InputDocument input, Result.Recovered<Tree> result) {
      printDocument(input, result);
    }

    @Override
    public void printRejected(InputDocument input, ParseError error) {
      printDocument(input, new Result.Rejected<>(error));
    }

    private void printDocument(InputDocument input, Result<Tree> result) {
      try {
        grammar.toXmlDocument(result).writeTo(out);
        out.append('\n');
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (XmlException e) {
        throw input.createFailure(ExitCode.ERROR, e.place(), e.problem());
      }
    }
  }

  record HtmlFormat(ConsoleWriter out, ParsePage page, GrammarLanguage grammar, Options limits)
      implements OutcomePrinter {
    /** The step limit for building the whole forest, which marking the ambiguous spans requires. */
    private static final long MAX_FOREST_STEPS = 20_000_000;

    @Override
    public void printAccepted(InputDocument input, Tree tree, boolean ambiguous) {
      if (ambiguous) {
        page.addAmbiguous(
            input.getLabel(),
            tree,
            () -> grammar.parseForest(input.text(), limits.withSteps(MAX_FOREST_STEPS)).orThrow());
      } else {
        page.addAccepted(input.getLabel(), tree);
      }
    }

    @Override
    public void printRecovered(InputDocument input, Result.Recovered<Tree> result) {
      page.addRecovered(input.getLabel(), result.value(), result.errors());
    }

    @Override
    public void printRejected(InputDocument input, ParseError error) {
      page.addRejected(input.getLabel(), error);
    }

    @Override
    public void printStopped(InputDocument input, String message) {
      page.addStopped(input.getLabel(), message);
    }

    @Override
    public void finishOutput() {
      out.append(page.render());
    }
  }
}
