// Builds the page's nodes. Text only ever becomes text nodes and attribute values, never markup.

const PAGE_ROWS = 50;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

/** An HTML element from "tag.class". Children may be nested in arrays; empty ones are skipped. */
function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  const node = fill(document.createElement(tag), attributes, children);
  node.classList.add(...classes);
  return node;
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const inWords = (status) => term(status).replace("_", " ");
const badge = (status, count = "") =>
  h(`span.badge.${status}`, `${count} ${inWords(status)}`.trim());
const countOfElements = (count) => phrase("{count} element", "{count} elements", { count });
const linkButton = (text, onclick) => h("button.link", { type: "button", onclick }, text);
const note = (text) => h("p.note", text);
const bullets = (items, kind = "plain") =>
  items.length > 0 &&
  h(
    `ul.${kind}`,
    items.map((item) => h("li", item)),
  );
const titled = (title, content) => content && h("div.block", h("h4", title), content);
const joined = (nodes) => nodes.map((node, i) => [i > 0 && ", ", node]);

function statusCounts(items) {
  const groups = groupBy(items, statusOf);
  return report.statuses.filter((s) => groups.has(s)).map((s) => [s, groups.get(s).length]);
}

/** As many names as fit in about `letters`, and at least one. */
function someNames(elements, letters = 45) {
  const names = [...new Set(elements.map(nameOf))];
  let used = 0;
  const shown = names.filter((name, i) => (used += name.length + 2) <= letters || i === 0);
  return shown.join(", ") + (shown.length < names.length ? ", …" : "");
}

/** A header that ends in "#" marks a column of figures. */
function table(headers, rows) {
  return h(
    "table",
    tableHead(headers),
    h(
      "tbody",
      rows.map((cells) => tableRow(headers, cells)),
    ),
  );
}

const figureHeader = (text) => `${text}#`;
const figureClass = (header) => (header.endsWith("#") ? ".figure" : "");
const tableHead = (headers) =>
  h(
    "thead",
    h(
      "tr",
      headers.map((text) => h(`th${figureClass(text)}`, text.replace(/#$/, ""))),
    ),
  );
const tableRow = (headers, cells) =>
  h(
    "tr",
    cells.map((cell, i) => h(`td${figureClass(headers[i])}`, cell)),
  );

/** Puts the first items into `target`, and gives a button for the next ones. */
function paged(target, items, render, size = PAGE_ROWS) {
  let shown = 0;
  const more = h("button.more", { type: "button", onclick: () => show(4 * size) });
  function show(count) {
    fill(target, {}, items.slice(shown, shown + count).map(render));
    shown += count;
    more.textContent = phrase("Show more ({count} left)", { count: items.length - shown });
    more.hidden = shown >= items.length;
  }
  show(size);
  return more;
}

function pagedTable(headers, items, cellsOf, size) {
  const body = h("tbody");
  const more = paged(body, items, (item) => tableRow(headers, cellsOf(item)), size);
  return [h("table", tableHead(headers), body), more];
}

function pagedList(items, render) {
  const list = h("div");
  return [list, paged(list, items, render)];
}

/** Its content is built when it is first opened. */
function fold(summary, build, open = false) {
  const node = h("details", { open }, h("summary", summary));
  const expand = () => node.append(h("div.folded", build()));
  if (open) expand();
  else node.addEventListener("toggle", expand, { once: true });
  return node;
}

function factList(rows) {
  const known = rows.filter(([, value]) => value);
  const item = ([label, value]) =>
    h(value.length > 34 ? "div.wide" : "div", h("dt", label), h("dd", value));
  return known.length > 0 && h("dl.facts", known.map(item));
}

const factsOf = (record, labels) => labels.map(([key, label]) => [label, record[key]]);

function legend(entries) {
  const swatch = (kind) =>
    svg(
      "svg",
      { viewBox: "0 0 22 12", width: 22, height: 12 },
      kind.startsWith("line ")
        ? svg("path", { class: kind, d: "M0 6H22" })
        : svg("rect", { class: kind, width: 22, height: 12 }),
    );
  const item = ([kind, text]) => h("li", swatch(kind), text);
  return h("ul.legend", entries.filter(Boolean).map(item));
}

function bounds(points) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return {
    ...box,
    width: box.right - box.left,
    height: box.bottom - box.top,
    x: (box.left + box.right) / 2,
    y: (box.top + box.bottom) / 2,
  };
}

/** The least of 1, 2 or 5 times a power of ten that is not below `least`. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].find((factor) => factor * power >= least) * power;
}

const polyline = (points) =>
  "M" + points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L");
const label = (x, y, text, attributes = {}) => svg("text", { x, y, ...attributes }, text);
