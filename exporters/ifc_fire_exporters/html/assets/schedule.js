// The table of elements, with its filters. They also decide what is printed.

const MOST_PRINTED_ROWS = 2000;
const filter = { words: [], status: "", storey: "", kind: "", assembly: "", selected: null };
const byText = new Intl.Collator(undefined, { numeric: true }).compare;
const asNumber = (text) => (text === "∞" ? Number.MAX_VALUE : figureValue(text) || 0);

/** Each column's header, cell, and value to sort by. */
const COLUMNS = [
  [
    phrase("Element"),
    (e) => [
      elementLink(e),
      e.assembly && h("small", " ", phrase("in {assembly}", { assembly: e.assembly })),
      h("code.on-paper", e.global_id),
      !e.case.mark && h("small.on-paper", e.case.reason),
    ],
    nameOf,
  ],
  [
    phrase("Status"),
    (e) => [
      badge(statusOf(e)),
      e.warnings.length > 0 && h("small.red", " ", phrase("warning")),
      e.unverified && h("small", { title: report.unverified }, " ", phrase("unverified")),
    ],
    (e) => report.statuses.indexOf(statusOf(e)),
  ],
  [phrase("Storey"), (e) => e.storey],
  [phrase("Kind"), (e) => term(e.case.kind) || e.ifc_class],
  [phrase("Size"), (e) => e.case.size],
  [phrase("Timber"), (e) => `${e.case.product} ${e.case.strength_class}`],
  [phrase("Rating"), (e) => e.case.rating],
  [phrase("Achieved"), (e) => e.case.achieved_rating, (e) => Number(/\d+/.exec(e.case.achieved_rating) ?? -1)],
  [figureHeader(phrase("Resistance")), (e) => e.case.resistance_min, (e) => asNumber(e.case.resistance_min)],
  [figureHeader(phrase("Utilisation")), (e) => utilisationNode(e.case.utilisation), (e) => asNumber(e.case.utilisation)],
  [phrase("Case"), (e) => caseLink(e.case), (e) => e.case.mark ?? ""],
];

const folded = (text) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/(\d)\s*[×x]\s*(?=\d)/g, "$1x");

function searchText(element) {
  const { name, global_id, ifc_class, type_name, material_name, storey, case: each } = element;
  return (element.searchText ??= folded(
    [
      name,
      global_id,
      ifc_class,
      type_name,
      material_name,
      storey,
      element.assembly,
      caseWords(each),
      each.rating,
      each.mark,
      each.governing_check,
      term(element.path.role),
      element.warnings.length ? phrase("warning") : "",
      element.unverified ? phrase("unverified") : "",
    ].join(" "),
  ));
}

function matchesFilter(element) {
  const status = statusOf(element);
  const wanted =
    filter.status === "attention"
      ? needsAttention(status) || element.warnings.length > 0
      : status === filter.status;
  return (
    (!filter.status || wanted) &&
    (!filter.selected || filter.selected.has(element)) &&
    (!filter.storey || element.storey === filter.storey) &&
    (!filter.assembly || element.assembly === filter.assembly) &&
    (!filter.kind || element.case.kind === filter.kind) &&
    filter.words.every((word) => searchText(element).includes(word))
  );
}

function filterBar(onChange) {
  const choice = (key, all, options) =>
    h(
      "select",
      { "aria-label": term(key), onchange: (event) => onChange({ [key]: event.target.value }) },
      [["", all], ...options].map(([value, text]) => h("option", { value }, text)),
    );
  const present = (values) => [...new Set(values)].filter(Boolean).map((value) => [value, value]);
  const search = h("input", {
    type: "search",
    "aria-label": phrase("Search"),
    placeholder: phrase("Search name, GlobalId, type, size…"),
    oninput: () => onChange({ words: folded(search.value).split(/\s+/).filter(Boolean) }),
  });
  const frames = [...groupBy(report.elements.filter((e) => e.assembly), (e) => e.assembly)]
    .sort(([a], [b]) => byText(a, b))
    .map(([name, members]) => {
      const counts = statusCounts(members).map(([status, count]) => `${count} ${inWords(status)}`);
      return [name, `${name}: ${counts.join(", ")}`];
    });
  const statuses = statusCounts(report.elements).map(([status]) => [status, inWords(status)]);
  const kinds = present(report.cases.map((each) => each.kind).sort());
  return [
    search,
    choice("status", phrase("Any status"), [["attention", phrase("needs attention")], ...statuses]),
    choice("storey", phrase("Any storey"), present(report.storeys.map((storey) => storey.name))),
    choice("kind", phrase("Any kind"), kinds.map(([kind]) => [kind, term(kind)])),
    frames.length > 0 && choice("assembly", phrase("Any frame"), frames),
  ];
}

function scheduleChapter() {
  if (!report.elements.length) return { both: note(phrase("No timber was found.")) };
  const headers = COLUMNS.map(([header]) => header);
  const cells = (element) => COLUMNS.map(([, cellOf]) => cellOf(element));
  const [holder, count] = [h("div.schedule.scrolls"), h("span.aside", { role: "status" })];
  let order = { column: null, sign: 1 };

  function listed() {
    const elements = report.elements.filter(matchesFilter);
    if (order.column === null) return elements;
    const [, cellOf, keyOf = cellOf] = COLUMNS[order.column];
    const compare = (a, b) => (typeof a === "number" ? a - b : byText(a, b));
    return elements.sort((a, b) => order.sign * compare(keyOf(a), keyOf(b)));
  }
  function sortBy(column) {
    order = { column, sign: order.column === column ? -order.sign : 1 };
    refresh();
  }
  function refresh(change = {}) {
    Object.assign(filter, change);
    const elements = listed();
    count.textContent = phrase("{shown} of {count} element", "{shown} of {count} elements", {
      shown: elements.length,
      count: report.elements.length,
    });
    holder.replaceChildren(...pagedTable(headers, elements, cells, 25));
    holder.querySelectorAll("th").forEach((cell, column) => {
      if (column === order.column)
        cell.setAttribute("aria-sort", order.sign > 0 ? "ascending" : "descending");
      cell.replaceChildren(linkButton(cell.textContent, () => sortBy(column)));
    });
  }
  const selection = h("p.selection", { hidden: true });
  function select(question) {
    selection.hidden = !question;
    selection.replaceChildren(`${question?.text ?? ""} `, linkButton(phrase("Show all"), () => select(null)));
    refresh({ selected: question && new Set(question.rows.map((row) => report.elements[row])) });
  }
  addEventListener("select-elements", ({ detail }) => {
    select(detail);
    document.getElementById("elements").scrollIntoView();
  });
  refresh();
  return {
    screen: [h("div.toolbar", filterBar(refresh), count), selection, holder],
    paper: () => [
      listed().length < report.elements.length &&
        h("p.left-out", phrase("Filtered: {share}, and only their calculations.", { share: count.textContent })),
      firstOf(listed(), MOST_PRINTED_ROWS, phrase("elements"), (elements) =>
        h("div.schedule", table(headers, elements.map(cells))),
      ),
    ],
  };
}
