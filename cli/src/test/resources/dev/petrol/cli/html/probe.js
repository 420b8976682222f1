// Shows each of `pages` in a light and a dark frame, and writes what it sees into an output element.
const all = (root, selector) => [...root.querySelectorAll(selector)];
const style = (element) => element.ownerDocument.defaultView.getComputedStyle(element);

function luminance(colour) {
  const [r, g, b] = colour.match(/[\d.]+/g).map((part) => part / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

function background(element) {
  if (element.matches(".box text")) return style(element.previousElementSibling).fill;
  const colour = style(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? background(element.parentElement) : colour;
}

function contrast(element) {
  const ink = luminance(element.matches("text") ? style(element).fill : style(element).color);
  const paper = luminance(background(element));
  return (Math.max(ink, paper) + 0.05) / (Math.min(ink, paper) + 0.05);
}

const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function* faults(page) {
  if (page.documentElement.scrollWidth > page.documentElement.clientWidth) yield "the page is too wide";
  if (all(page, "[src], link, script").length !== 1) yield "there is more than the page's own script";
  for (const link of all(page, "a")) {
    const target = link.getAttribute("href");
    if (!target.startsWith("#") || !page.getElementById(target.slice(1))) yield `dead link ${target}`;
  }
  for (const picture of all(page, "svg")) {
    const frame = picture.getBoundingClientRect();
    const boxes = all(picture, "rect").map((box) => box.getBoundingClientRect());
    if (all(picture, "path, rect, text").some((it) => !within(it.getBoundingClientRect(), frame))) {
      yield `${picture.ariaLabel} is cut off`;
    }
    if (boxes.some((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))) {
      yield `boxes overlap in ${picture.ariaLabel}`;
    }
    for (const [i, text] of all(picture, ".box text").entries()) {
      if (!within(text.getBoundingClientRect(), boxes[i])) yield `${text.textContent} leaves its box`;
    }
  }
}

function fire(element, type, clientX) {
  element.dispatchEvent(new MouseEvent(type, { bubbles: true, clientX }));
}

function tryGraph(page) {
  const rule = all(page, "[data-rule]").at(-1);
  if (!rule) return {};
  fire(rule, "mouseover");
  const traced = all(page, ".traced").map((call) => `${call.dataset.caller}>${call.dataset.callee}`);
  return { tracedFromLastRule: traced.sort() };
}

function tryTree(page) {
  const text = page.querySelector(".text");
  if (!text) return {};
  fire(all(page, ".row").at(-1), "mouseover");
  const highlightOfLastRow = [...page.defaultView.CSS.highlights.get("selected")].join();
  for (const node of all(page, "details")) node.open = false;
  const last = text.lastChild.lastChild;
  page.getSelection().collapse(last, last.length - 1);
  fire(text, "click", 10000);
  const row = page.querySelector(".row.selected");
  return { highlightOfLastRow, rowOfLastCharacter: row.checkVisibility() && row.textContent };
}

function inspect(page) {
  for (const graph of all(page, "#left-calls details")) graph.open = true;
  const written = all(page.body, ":not(script, title)")
    .filter((element) => [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE));
  return {
    faults: [...faults(page)],
    brightness: luminance(background(page.body)),
    leastContrast: Math.min(...written.map(contrast)),
    diagrams: all(page, ".railroad").length,
    ...tryGraph(page),
    ...tryTree(page),
  };
}

for (const [name, page] of Object.entries(pages)) {
  for (const scheme of ["light", "dark"]) {
    const frame = document.createElement("iframe");
    Object.assign(frame, { width: 1200, height: 800, srcdoc: page });
    Object.assign(frame.dataset, { name, scheme });
    frame.style.colorScheme = scheme;
    document.body.append(frame);
  }
}

addEventListener("load", () => {
  const seen = {};
  for (const frame of all(document, "iframe")) {
    const result = (seen[frame.dataset.name] ??= {});
    try {
      result[frame.dataset.scheme] = inspect(frame.contentDocument);
    } catch (error) {
      result[frame.dataset.scheme] = { faults: [error.stack] };
    }
  }
  const output = document.createElement("output");
  output.textContent = encodeURIComponent(JSON.stringify(seen));
  document.body.replaceChildren(output);
});
