// An element's system, loads and reactions, from which a checker can follow a load down by hand.

const asLoad = ([from, to, inFire, permanent, imposed = [], snow]) => ({
  from,
  to,
  inFire,
  permanent,
  imposed,
  snow,
});
const perMetre = ({ inFire, from, to }) => inFire / (to - from);
const isSpread = ({ from, to }) => to > from;
const sumOf = (items, valueOf) => items.reduce((sum, item) => sum + valueOf(item), 0);

/** The path that the element shares with others, with its own supports and sources. */
function loadPathOf(element) {
  const { path, parties } = element;
  const party = (i) =>
    report.elements[parties[i]] ?? report.otherElements[parties[i] - report.elements.length];
  const reactions = path.reactions.map(([load, kind, isDoubtful], i) => ({
    ...asLoad(load),
    kind,
    isDoubtful,
    party: party(i),
    mark: `S${i + 1}`,
  }));
  const loads = path.loads.map((load, i) => ({
    ...asLoad(load),
    party: party(reactions.length + i),
  }));
  const further = parties.map((_, i) => party(i)).slice(reactions.length + loads.length);
  return { ...path, reactions, loads, further };
}

const twoDecimals = (value) =>
  decimal(value.toFixed(2))
    .replace(/^-(?=.*[1-9])/, "−")
    .replace("-", "");

/** A figure of a table whose header names the unit. */
function amount(value, unit) {
  if (value === undefined) return "";
  if (!value) return "–";
  const [usUnit, size] = US_UNITS.get(unit);
  const inUsUnits = report.usUnits && h("small.us", `${twoDecimals(value / size)} ${usUnit}`);
  return [twoDecimals(value), inUsUnits];
}

function placeCell({ from, to }) {
  const place = (size) => {
    const [start, end] = [from, to].map((metres) => twoDecimals(metres / size));
    return start === end ? start : phrase("{start} to {end}", { start, end });
  };
  return [place(1), report.usUnits && h("small.us", `${place(FOOT_M)} ft`)];
}

function partyCell(party, element) {
  if (party === element) return phrase("Its own weight, and loads given on it");
  if (party.case) return elementLink(party);
  return party.global_id ? [party.name, " ", h("code", party.global_id)] : phrase("The ground");
}

/** A header and a value for each action that occurs, and for the design value in fire. */
function actionColumns(rows) {
  const known = rows.filter((row) => row.inFire !== undefined);
  const categories = [...new Set(known.flatMap((row) => row.imposed.map(([name]) => name)))].sort();
  const imposed = (category) => (row) =>
    row.inFire === undefined ? undefined : (new Map(row.imposed).get(category) ?? 0);
  return [
    [figureHeader(phrase("Permanent [kN]")), (row) => row.permanent],
    ...categories.map((category) => [
      figureHeader(phrase("Imposed {category} [kN]", { category })),
      imposed(category),
    ]),
    known.some((row) => row.snow) && [figureHeader(phrase("Snow [kN]")), (row) => row.snow],
    [figureHeader(phrase("In fire [{unit}]", { unit: "kN" })), (row) => row.inFire],
  ].filter((column) => column && known.length > 0);
}

/** Per metre of what is spread. A deck's figures are per metre of its strip's width as well. */
function intensityColumn(rows, strip) {
  const spread = rows.some(isSpread);
  if (!(spread || strip) || !rows.some((row) => row.inFire)) return [];
  const intensity = (row) => (spread ? perMetre(row) : row.inFire) / (strip ?? 1);
  const valueOf = (row) => (row.parts || isSpread(row) !== spread ? undefined : intensity(row));
  const unit = strip && spread ? "kN/m²" : "kN/m";
  return [[figureHeader(phrase("In fire [{unit}]", { unit })), valueOf, unit]];
}

/** Several loads as one, which keeps them as its `parts`. */
function summed(parts) {
  const sum = (key) => sumOf(parts, (load) => load[key]);
  const categories = groupBy(
    parts.flatMap((load) => load.imposed),
    ([category]) => category,
  );
  return {
    parts,
    party: parts[0].party,
    from: Math.min(...parts.map((load) => load.from)),
    to: Math.max(...parts.map((load) => load.to)),
    ...Object.fromEntries(["inFire", "permanent", "snow"].map((key) => [key, sum(key)])),
    imposed: [...categories].map(([category, values]) => [category, sumOf(values, ([, x]) => x)]),
  };
}

const amounts = (columns, row) =>
  columns.map(([, valueOf, unit = "kN"]) => amount(valueOf(row), unit));

/** A row for each source, to compare with its reaction, and below it the parts if it has several. */
function loadTable({ loads, strip }, element, onPaper) {
  const columns = [...actionColumns(loads), ...intensityColumn(loads, strip)];
  const headers = [phrase("Load from"), figureHeader(phrase("Place [m]")), ...columns.map(([header]) => header)];
  const row = (load, source) =>
    tableRow(headers, [source, placeCell(load), ...amounts(columns, load)]);
  const rowsOf = ([party, parts]) => [
    row(parts.length > 1 ? summed(parts) : parts[0], partyCell(party, element)),
    parts.length > 1 && parts.map((part) => fill(row(part, phrase("of which")), { class: "part" }, [])),
  ];
  const [sources, body] = [[...groupBy(loads, (load) => load.party)], h("tbody")];
  const more = paged(body, sources, rowsOf, onPaper ? sources.length : 15);
  const total = sources.length > 1 && h("tfoot", row(summed(loads), phrase("All loads")));
  return [h("table", tableHead(headers), body, total), more];
}

function reactionTable({ reactions, strip }, element) {
  const columns = [...actionColumns(reactions), ...intensityColumn(reactions, strip)];
  const cells = (each) => [
    [h("span.mark", each.mark), " ", partyCell(each.party, element)],
    [term(each.kind), each.isDoubtful && h("small.line", phrase("doubtful: solved with and without it"))],
    placeCell(each),
    ...amounts(columns, each),
  ];
  const headers = [phrase("Support"), phrase("Bearing"), figureHeader(phrase("Place [m]")), ...columns.map(([header]) => header)];
  return table(headers, reactions.map(cells));
}

function loadPathNote(path) {
  const hasReactions = path.reactions.some((each) => each.inFire !== undefined);
  return note([
    path.loads.length > 0 &&
      phrase("Each load is the total over its length. Permanent, imposed and snow are characteristic values.") + " ",
    hasReactions &&
      phrase("Each reaction is the largest of all load patterns and systems, so together they can exceed the loads.") + " ",
    path.strip &&
      phrase("Loads and reactions are those of the governing strip, {width} m wide.", {
        width: twoDecimals(path.strip),
      }),
  ]);
}

/** What the loads below have to do with the verdict, unless it rests on just them. */
function standingOf(path, { blocker }) {
  if (path.analysis.length) return h("p", phrase("Its forces are those of the analysis."));
  if (path.diagram)
    return (
      !path.isUsed && h("p", phrase("The check uses the given forces, not the take-down shown below."))
    );
  const isPart = path.loads.length > 0 && phrase("Only the known part of its load is shown.") + " ";
  return (isPart || blocker) && h("p", isPart, blocker);
}

/** Of the first of the elements, which share a case. */
function loadPathBlock([element, ...others], onPaper) {
  const path = loadPathOf(element);
  const facts = factList([
    ...factsOf({ ...path, role: term(path.role) }, report.labels.loadPath),
    ...path.analysis,
  ]);
  if (!facts && !path.system) return null;
  return titled(
    others.length ? phrase("Load path of {element}", { element: elementLink(element) }) : phrase("Load path"),
    h(
      "div.load-path",
      others.length > 0 && note(phrase("Each of the other elements has its own, on its own sheet.")),
      path.system && h("p.system", path.system),
      path.piece &&
        h(
          "p",
          phrase(
            "It is the piece from {start} to {end} m of the bar shown. Its own forces are those of that piece.",
            { start: twoDecimals(path.piece[0]), end: twoDecimals(path.piece[1]) },
          ),
        ),
      standingOf(path, element),
      facts,
      path.isPanel && path.diagram && note(phrase("These forces are per metre.")),
      path.length > 0 && forceFigure(path),
      path.loads.length > 0 && h("div.scrolls.loads", loadTable(path, element, onPaper)),
      path.reactions.length > 0 && h("div.scrolls.reactions", reactionTable(path, element)),
      path.further.length > 0 &&
        h(
          "p.further",
          path.pins.length ? phrase("Pinned to:") : phrase("Elsewhere it bears on:"),
          " ",
          joined(path.further.map((party) => partyCell(party, element))),
        ),
      loadPathNote(path),
    ),
  );
}
