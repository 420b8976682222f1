package dev.petrol.cli.parse;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.petrol.cfg.AppliedEdit;
import dev.petrol.cfg.Lexeme;
import dev.petrol.cfg.RepairMap;
import dev.petrol.cfg.RepairVisitor;
import dev.petrol.cfg.Tree;
import dev.petrol.cfg.grammar.Mark;
import dev.petrol.cli.io.ConsoleWriter;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.parsing.input.Span;
import dev.petrol.parsing.result.Edit;
import dev.petrol.parsing.result.ParseError;
import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Prints the outcome of a parse as one line of JSON. */
record JsonPrinter(ConsoleWriter out) implements OutcomePrinter {
  private static final int FORMAT_VERSION = 1;

  @Override
  public void printAccepted(InputDocument input, Tree tree, boolean ambiguous) {
    JsonOutput.printLine(
        out,
        json -> {
          writeHeader(json, input, "accepted");
          json.writeBooleanField("ambiguous", ambiguous);
          json.writeFieldName("tree");
          tree.walk(new NodeWriter(json, input, RepairMap.NONE));
          json.writeEndObject();
        });
  }

  @Override
  public void printRecovered(InputDocument input, Result.Recovered<Tree> result) {
    JsonOutput.printLine(
        out,
        json -> {
          writeHeader(json, input, "recovered");
          // The first error is repeated under "error", as in a rejection, for consumers that read
          // only that field.
          json.writeFieldName("error");
          writeError(json, input, result.errors().get(0));
          json.writeArrayFieldStart("errors");
          for (ParseError error : result.errors()) {
            writeError(json, input, error);
          }
          json.writeEndArray();
          json.writeFieldName("tree");
          RepairMap repairs = RepairMap.of(result.errors());
          repairs.walkTree(result.value(), new NodeWriter(json, input, repairs));
          json.writeEndObject();
        });
  }

  @Override
  public void printRejected(InputDocument input, ParseError error) {
    JsonOutput.printLine(
        out,
        json -> {
          writeHeader(json, input, "rejected");
          json.writeFieldName("error");
          writeError(json, input, error);
          json.writeEndObject();
        });
  }

  @Override
  public void printStopped(InputDocument input, String message) {
    JsonOutput.printLine(
        out,
        json -> {
          writeHeader(json, input, "stopped");
          json.writeStringField("message", message);
          json.writeEndObject();
        });
  }

  private static void writeHeader(JsonGenerator json, InputDocument input, String outcome)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeStringField("input", input.getLabel());
    json.writeStringField("outcome", outcome);
  }

  private static void writeError(JsonGenerator json, InputDocument input, ParseError error)
      throws IOException {
    json.writeStartObject();
    writePosition(json, input, error.place());
    json.writeStringField("message", input.formatMessage(error));
    writeStringArray(json, "expected", error.expected());
    writeStringArray(json, "rules", error.rules());
    if (!error.notes().isEmpty()) {
      json.writeArrayFieldStart("notes");
      for (ParseError.Note note : error.notes()) {
        json.writeStartObject();
        writePosition(json, input, note.place());
        json.writeStringField("message", note.message());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    if (!error.repair().isEmpty()) {
      json.writeArrayFieldStart("repair");
      for (Edit edit : error.repair()) {
        json.writeStartObject();
        writeEdit(json, input, edit);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void writeEdit(JsonGenerator json, InputDocument input, Edit edit)
      throws IOException {
    writePosition(json, input, edit.place());
    json.writeStringField("deleted", edit.place().text());
    json.writeStringField("inserted", edit.inserted());
  }

  private static void writePosition(JsonGenerator json, InputDocument input, Span span)
      throws IOException {
    json.writeNumberField("line", input.toFileLine(span.line()));
    json.writeNumberField("column", span.column());
    json.writeNumberField("offset", span.start());
  }

  private static void writeStringArray(JsonGenerator json, String field, List<String> values)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }

  /** Writes each node as an object, whose children are nodes and the strings between them. */
  private static final class NodeWriter implements RepairVisitor {
    /** An open node's span in the original text, and the repairs that belong directly to it. */
    private record OpenNode(int start, int end, List<AppliedEdit> repairs) {}

    private final JsonGenerator json;
    private final InputDocument input;
    private final RepairMap repairs;
    private final Deque<OpenNode> openNodes = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private String label = "";

    NodeWriter(JsonGenerator json, InputDocument input, RepairMap repairs) {
      this.input = input;
      this.repairs = repairs;
      this.json = json;
    }

    @Override
    public boolean enter(Tree node) {
      try {
        flushText();
        json.writeStartObject();
        json.writeStringField("name", node.name());
        if (node.mark() == Mark.ATTRIBUTE) {
          json.writeBooleanField("attribute", true);
        }
        writeLabels(node);
        openNodes.push(createOpenNode(node));
        json.writeNumberField("start", openNodes.element().start());
        json.writeNumberField("end", openNodes.element().end());
        json.writeArrayFieldStart("children");
        return true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void label(String label) {
      this.label = label;
    }

    @Override
    public void text(String source, int start, int end) {
      text.append(source, start, end);
    }

    @Override
    public void visitRepair(AppliedEdit repair) {
      openNodes.element().repairs().add(repair);
    }

    @Override
    public void exit(Tree node) {
      try {
        flushText();
        json.writeEndArray();
        writeRepairs(openNodes.pop().repairs());
        if (openNodes.isEmpty()) {
          writeHiddenTokens(node.tokens());
        }
        json.writeEndObject();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /**
     * Returns an entry with the span of {@code node} in the original text, clamped to its parent's.
     * The root covers the whole text, including anything deleted at its ends.
     */
    private OpenNode createOpenNode(Tree node) {
      OpenNode parent = openNodes.peek();
      if (parent == null) {
        return new OpenNode(0, input.text().length(), new ArrayList<>());
      }
      Span original = repairs.toOriginalSpan(node.span());
      int start = Math.min(parent.end(), Math.max(parent.start(), original.start()));
      return new OpenNode(
          start, Math.max(start, Math.min(parent.end(), original.end())), new ArrayList<>());
    }

    private void writeLabels(Tree node) throws IOException {
      if (node.isToken()) {
        json.writeStringField("token", node.rule());
      }
      if (!label.isEmpty()) {
        json.writeStringField("label", label);
        label = "";
      }
      if (node.alternative().isPresent()) {
        json.writeStringField("alternative", node.alternative().get());
      }
    }

    /** Writes the tokens of other channels, in source order. */
    private void writeHiddenTokens(List<Lexeme> tokens) throws IOException {
      Map<Integer, Lexeme> hidden = new TreeMap<>();
      for (Lexeme token : tokens) {
        token
            .hiddenBefore()
            .forEach(hiddenToken -> hidden.put(hiddenToken.span().start(), hiddenToken));
        token
            .hiddenAfter()
            .forEach(hiddenToken -> hidden.put(hiddenToken.span().start(), hiddenToken));
      }
      if (!hidden.isEmpty()) {
        json.writeArrayFieldStart("hidden");
        for (Lexeme token : hidden.values()) {
          json.writeStartObject();
          json.writeStringField("token", token.type());
          json.writeStringField("channel", token.channel());
          json.writeNumberField("start", token.span().start());
          json.writeNumberField("end", token.span().end());
          json.writeStringField("text", token.text());
          json.writeEndObject();
        }
        json.writeEndArray();
      }
    }

    private void writeRepairs(List<AppliedEdit> nodeRepairs) throws IOException {
      if (!nodeRepairs.isEmpty()) {
        json.writeArrayFieldStart("repairs");
        for (AppliedEdit repair : nodeRepairs) {
          json.writeStartObject();
          json.writeNumberField("error", repair.errorIndex());
          writeEdit(json, input, repair.edit());
          json.writeEndObject();
        }
        json.writeEndArray();
      }
    }

    private void flushText() throws IOException {
      if (!text.isEmpty()) {
        json.writeString(text.toString());
        text.setLength(0);
      }
    }
  }
}
