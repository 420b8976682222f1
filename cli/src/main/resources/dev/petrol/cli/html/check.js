// Pointing at a rule in the left-call graph brings out its own calls.
for (const graph of document.querySelectorAll(".graph")) {
  const trace = (element) => {
    const rule = element?.closest("[data-rule]")?.dataset.rule;
    graph.classList.toggle("tracing", rule !== undefined);
    for (const call of graph.querySelectorAll(".call")) {
      call.classList.toggle("traced", call.dataset.caller === rule || call.dataset.callee === rule);
    }
  };
  graph.addEventListener("mouseover", (event) => trace(event.target));
  graph.addEventListener("mouseleave", () => trace(null));
}
