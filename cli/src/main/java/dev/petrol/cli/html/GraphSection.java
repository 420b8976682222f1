package dev.petrol.cli.html;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.petrol.parsing.report.LeftCall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The section on left calls: the cycles, then the whole graph collapsed. Each connected component
 * gets a diagram.
 */
final class GraphSection {
  private static final int MAX_CALLS = 400;

  /**
   * In a graph with at least this many calls, a rule with at least {@link #MIN_CALLERS_FOR_PROXY}
   * callers is drawn as a proxy vertex next to each caller.
   */
  private static final int MIN_CALLS_FOR_PROXIES = 40;

  private static final int MIN_CALLERS_FOR_PROXY = 5;

  private GraphSection() {}

  static void writeSection(Markup html, CheckedGrammar checked) {
    List<LeftCall> all = checked.getReport().leftCalls();
    List<LeftCall> userRuleCalls =
        all.stream().filter(call -> !checked.isBuiltIn(call.callee())).toList();
    List<LeftCall> cycles = userRuleCalls.stream().filter(LeftCall::onCycle).toList();
    html.openElement("section", "id", "left-calls").writeElement("h2", "Left calls");
    html.openElement("p", "class", "aside");
    if (userRuleCalls.isEmpty()) {
      html.writeText("No rule calls another of this grammar before it reads.");
    } else {
      html.writeText("An arrow is a call that a rule may make before it reads. ");
      if (userRuleCalls.stream().anyMatch(call -> !call.hiddenBy().isEmpty())) {
        html.writeText("A dashed one comes after something that may be empty. ");
      }
      if (cycles.isEmpty()) {
        html.writeText("There is no cycle.");
      } else {
        html.writeElement("mark", "Cycles").writeText(" are left recursion.");
      }
      html.writeText(userRuleCalls.size() < all.size() ? " Built-in rules are left out." : "");
    }
    html.closeElement();
    drawCalls(html, checked, cycles);
    if (cycles.size() < userRuleCalls.size()) {
      html.openDetails(false)
          .writeElement(
              "summary",
              "The whole graph: " + PageFormatting.formatCount(userRuleCalls.size(), "call"));
      drawCalls(html, checked, userRuleCalls);
      html.closeElement();
    }
    html.closeElement();
  }

  private static void drawCalls(Markup html, CheckedGrammar checked, List<LeftCall> calls) {
    List<LeftCall> displayedCalls =
        calls.stream().sorted(Comparator.comparing(it -> !it.onCycle())).limit(MAX_CALLS).toList();
    Predicate<LeftCall> usesProxy = createProxyPredicate(displayedCalls);
    if (displayedCalls.stream().anyMatch(usesProxy)) {
      String text = "A grey box stands for a much-called rule, whose own calls are drawn once.";
      html.writeElement("p", text, "class", "aside");
    }
    if (displayedCalls.size() < calls.size()) {
      html.openElement("p", "class", "aside")
          .writeText("Of " + PageFormatting.formatCount(calls.size(), "call"));
      html.writeText(", " + MAX_CALLS + " are drawn, those on cycles first.").closeElement();
    }
    if (!displayedCalls.isEmpty()) {
      html.openElement("div", "class", "card graphs scrolls");
      for (List<LeftCall> component : findConnectedComponents(displayedCalls, usesProxy)) {
        CallGraphDiagram.drawGraph(html, checked, new LayeredLayout(component, usesProxy));
      }
      html.closeElement();
    }
  }

  private static Predicate<LeftCall> createProxyPredicate(List<LeftCall> calls) {
    Map<String, Long> callerCounts =
        calls.stream().collect(groupingBy(LeftCall::callee, counting()));
    return call ->
        calls.size() >= MIN_CALLS_FOR_PROXIES
            && !call.onCycle()
            && callerCounts.getOrDefault(call.callee(), 0L) >= MIN_CALLERS_FOR_PROXY;
  }

  private static List<List<LeftCall>> findConnectedComponents(
      List<LeftCall> calls, Predicate<LeftCall> usesProxy) {
    Map<String, List<String>> neighbours = new HashMap<>();
    for (LeftCall call : calls.stream().filter(usesProxy.negate()).toList()) {
      neighbours.computeIfAbsent(call.caller(), unused -> new ArrayList<>()).add(call.callee());
      neighbours.computeIfAbsent(call.callee(), unused -> new ArrayList<>()).add(call.caller());
    }
    Map<String, String> componentRoots = new HashMap<>();
    Map<String, List<LeftCall>> components = new LinkedHashMap<>();
    for (LeftCall call : calls) {
      Deque<String> pending = new ArrayDeque<>(List.of(call.caller()));
      while (!pending.isEmpty()) {
        String rule = pending.pop();
        if (componentRoots.putIfAbsent(rule, call.caller()) == null) {
          pending.addAll(neighbours.getOrDefault(rule, List.of()));
        }
      }
      components
          .computeIfAbsent(componentRoots.get(call.caller()), unused -> new ArrayList<>())
          .add(call);
    }
    return components.values().stream()
        .sorted(
            Comparator.comparing(
                    (List<LeftCall> component) -> component.stream().noneMatch(LeftCall::onCycle))
                .thenComparing(component -> -component.size()))
        .toList();
  }
}
