// Ties each tree to its text: a node highlights its stretch, and a click in the text finds its node.
for (const input of document.querySelectorAll(".input")) {
  const text = input.querySelector(".text");
  if (!text) continue;
  const stretchOf = (element) => [Number(element.dataset.start), Number(element.dataset.end)];

  // The text nodes hold exactly as many characters as the input, so offsets carry over.
  const pointAt = (offset) => {
    const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
    for (let left = offset; walker.nextNode(); left -= walker.currentNode.length) {
      if (left <= walker.currentNode.length) return [walker.currentNode, left];
    }
    return [text, text.childNodes.length];
  };

  const highlight = (element) => {
    const [start, end] = stretchOf(element);
    const range = new Range();
    range.setStart(...pointAt(start));
    range.setEnd(...pointAt(end));
    CSS.highlights?.set("selected", new Highlight(range));
    return range;
  };

  const scrollTextTo = (range) => {
    const top = range.getBoundingClientRect().top - text.getBoundingClientRect().top;
    if (top < 0 || top > text.clientHeight - 20) text.scrollTop += top - text.clientHeight / 3;
  };

  const select = (row) => {
    input.querySelector(".row.selected")?.classList.remove("selected");
    row.classList.add("selected");
    return highlight(row);
  };

  const reveal = (start, end) => {
    const width = (row) => row.dataset.end - row.dataset.start;
    let narrowest;
    for (const row of input.querySelectorAll(".row")) {
      const covers = row.dataset.start <= start && end <= row.dataset.end;
      if (covers && (!narrowest || width(row) <= width(narrowest))) narrowest = row;
    }
    if (!narrowest) return;
    for (let above = narrowest.closest("details"); above; above = above.parentNode.closest("details")) {
      above.open = true;
    }
    select(narrowest);
    narrowest.scrollIntoView({ block: "nearest" });
  };

  // A click gives the nearest gap between characters; the character hit may be the one before it.
  const offsetOf = (event) => {
    const { anchorNode, anchorOffset } = getSelection();
    const before = new Range();
    before.setStart(text, 0);
    before.setEnd(anchorNode, anchorOffset);
    const offset = before.toString().length;
    before.collapse();
    return offset > 0 && event.clientX < before.getBoundingClientRect().left ? offset - 1 : offset;
  };

  input.addEventListener("mouseover", (event) => {
    const element = event.target.closest("[data-start]") ?? input.querySelector(".row.selected");
    if (element) highlight(element);
  });

  input.addEventListener("click", (event) => {
    const row = event.target.closest(".row");
    const chip = event.target.closest(".chip");
    if (row) {
      scrollTextTo(select(row));
    } else if (chip) {
      reveal(...stretchOf(chip));
      scrollTextTo(highlight(chip));
    } else if (getSelection().isCollapsed && text.contains(getSelection().anchorNode)) {
      const offset = Math.min(offsetOf(event), text.textContent.length - 1);
      reveal(offset, offset + 1);
    }
  });
}
