package dev.petrol.cli.regex;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.petrol.cli.io.ConsoleWriter;
import dev.petrol.cli.io.InputDocument;
import dev.petrol.cli.io.JsonOutput;
import dev.petrol.parsing.input.Source;
import dev.petrol.regex.tree.Capture;
import dev.petrol.regex.tree.MatchTree;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.MatchResult;

/** Prints the matches of one input, which must arrive in ascending order of start offset. */
final class MatchPrinter {
  /** The details to print with the text of a match. {@code tree} requires a {@link MatchTree}. */
  record Detail(boolean groups, boolean tree) {}

  private final ConsoleWriter out;
  private final ResultFormat format;
  private final Detail detail;
  private final Map<Integer, String> groupNames = new HashMap<>();
  private final InputDocument input;
  private final Source source;

  // The position of the last match. Advancing from it avoids rescanning a long line.
  private int offset;
  private int line = 1;
  private int column = 1;

  MatchPrinter(
      ConsoleWriter out,
      ResultFormat format,
      Detail detail,
      Map<String, Integer> groups,
      InputDocument input) {
    this.out = out;
    this.format = format;
    this.detail = detail;
    this.input = input;
    this.source = Source.of(input.text());
    groups.forEach((name, group) -> groupNames.put(group, name));
  }

  void printMatch(MatchResult match) {
    advancePosition(match.start());
    if (format == ResultFormat.JSON) {
      JsonOutput.printLine(out, json -> writeMatch(match, json));
      return;
    }
    out.printLine(
        input.name()
            + ":"
            + input.toFileLine(line)
            + ":"
            + column
            + ": "
            + JsonOutput.quoteString(match.group()));
    for (int group = 1; detail.groups() && group <= match.groupCount(); group++) {
      printGroup(1, group, match.start(group), match.end(group));
    }
    if (detail.tree()) {
      printTree(((MatchTree) match).root());
    }
  }

  private void advancePosition(int start) {
    int startLine = source.line(start);
    column =
        startLine == line
            ? column + input.text().codePointCount(offset, start)
            : source.column(start);
    line = startLine;
    offset = start;
  }

  private void printTree(Capture root) {
    Deque<Iterator<Capture>> iteratorStack = new ArrayDeque<>();
    iteratorStack.push(root.children().iterator());
    while (!iteratorStack.isEmpty()) {
      if (iteratorStack.element().hasNext()) {
        Capture capture = iteratorStack.element().next();
        printGroup(iteratorStack.size(), capture.group(), capture.start(), capture.end());
        iteratorStack.push(capture.children().iterator());
      } else {
        iteratorStack.pop();
      }
    }
  }

  private void printGroup(int depth, int group, int start, int end) {
    String name = groupNames.containsKey(group) ? " <" + groupNames.get(group) + ">" : "";
    String spanText =
        start < 0
            ? "unmatched"
            : start + ".." + end + " " + JsonOutput.quoteString(input.text().substring(start, end));
    out.printLine("  ".repeat(depth) + group + name + ": " + spanText);
  }

  private void writeMatch(MatchResult match, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("formatVersion", ResultFormat.VERSION);
    json.writeStringField("input", input.name());
    json.writeNumberField("line", input.toFileLine(line));
    json.writeNumberField("column", column);
    writeSpan(match.start(), match.end(), json);
    json.writeArrayFieldStart("groups");
    for (int group = 1; group <= match.groupCount(); group++) {
      if (match.start(group) < 0) {
        json.writeNull();
      } else {
        startGroup(group, match.start(group), match.end(group), json);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    if (detail.tree()) {
      writeChildrenAndClose(((MatchTree) match).root(), json);
    } else {
      json.writeEndObject();
    }
  }

  private void writeChildrenAndClose(Capture root, JsonGenerator json) throws IOException {
    Deque<Iterator<Capture>> iteratorStack = new ArrayDeque<>();
    json.writeArrayFieldStart("children");
    iteratorStack.push(root.children().iterator());
    while (!iteratorStack.isEmpty()) {
      if (iteratorStack.element().hasNext()) {
        Capture capture = iteratorStack.element().next();
        startGroup(capture.group(), capture.start(), capture.end(), json);
        json.writeArrayFieldStart("children");
        iteratorStack.push(capture.children().iterator());
      } else {
        json.writeEndArray();
        json.writeEndObject();
        iteratorStack.pop();
      }
    }
  }

  private void startGroup(int group, int start, int end, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("group", group);
    if (groupNames.containsKey(group)) {
      json.writeStringField("name", groupNames.get(group));
    }
    writeSpan(start, end, json);
  }

  private void writeSpan(int start, int end, JsonGenerator json) throws IOException {
    json.writeNumberField("start", start);
    json.writeNumberField("end", end);
    json.writeStringField("text", input.text().substring(start, end));
  }
}
