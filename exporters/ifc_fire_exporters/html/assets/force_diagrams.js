// A bar with its loads and supports, above the envelopes of its forces. A column lies foot to the left.

const FORCES = { width: 760, left: 120, right: 50, loads: 44, supports: 50, plot: 58, gap: 36 };
const LABEL_ROOM = 84;
const stroke = (kind, ...points) => svg("path", { class: kind, d: polyline(points) });

/** Those that have room for a label, taken in order. */
function spacedOut(items, xOf) {
  const kept = [];
  for (const item of items)
    if (kept.every((other) => Math.abs(xOf(other) - xOf(item)) >= LABEL_ROOM)) kept.push(item);
  return kept;
}

function arrow([x0, y0], [x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const barb = (side) => [x1 - 6 * dx + 3 * side * dy, y1 - 6 * dy - 3 * side * dx];
  return [
    stroke("load-arrow", [x0, y0], [x1, y1]),
    stroke("load-arrow", barb(1), [x1, y1], barb(-1)),
  ];
}

/** The sum of the spread loads, as steps. */
function spreadLoadSketch(loads, x, y) {
  const edges = [...new Set(loads.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const steps = edges.slice(1).map((to, i) => {
    const over = loads.filter((load) => load.from <= edges[i] && load.to >= to);
    return { from: edges[i], to, value: sumOf(over, perMetre) };
  });
  const highest = Math.max(...steps.map(({ value }) => value));
  if (!(highest > 0)) return null;
  const top = (value) => y - 2 - (14 * Math.max(value, 0)) / highest;
  const outline = steps.flatMap(({ from, to, value }) =>
    [from, to].map((at) => [x(at), top(value)]),
  );
  return [
    stroke("spread-load", [x(edges[0]), y - 2], ...outline, [x(edges.at(-1)), y - 2]),
    label(FORCES.left - 14, y - 6, phrase("up to {load} kN/m", { load: twoDecimals(highest) }), {
      class: "end",
    }),
  ];
}

/** On a column, every load acts along the bar. */
function pointLoadSketch(loads, x, y, isUpright) {
  const places = [...groupBy(loads, ({ from, to }) => Math.round(x((from + to) / 2)))]
    .map(([at, there]) => ({ at, value: sumOf(there, (load) => load.inFire) }))
    .filter(({ value }) => value)
    .sort((a, b) => b.value - a.value);
  return [
    places.map(({ at }) =>
      isUpright ? arrow([at + 24, y - 8], [at, y - 8]) : arrow([at, y - 28], [at, y - 2]),
    ),
    spacedOut(places, ({ at }) => at).map(({ at, value }) =>
      label(at + 12 * isUpright, y - (isUpright ? 16 : 32), `${twoDecimals(value)} kN`),
    ),
  ];
}

function supportSign({ from, to, kind, isDoubtful }, x, y, isUpright) {
  const at = x((from + to) / 2);
  const style = `support${isDoubtful ? " doubtful" : ""}`;
  const block = (left, top, width, height) =>
    svg("rect", { class: `${style} solid`, x: left, y: top, width, height });
  if (isUpright) return stroke(style, [at, y], [at - 11, y - 7], [at - 11, y + 7], [at, y]);
  if (kind === "built in") return block(at - 4, y - 12, 8, 26);
  if (kind === "bedded")
    return block(Math.min(x(from), at - 2), y + 2, Math.max(x(to) - x(from), 4), 9);
  if (kind === "hung")
    return stroke(
      `${style} open`,
      [at - 6, y - 9],
      [at - 6, y + 8],
      [at + 6, y + 8],
      [at + 6, y - 9],
    );
  return stroke(style, [at, y + 2], [at - 7, y + 13], [at + 7, y + 13], [at, y + 2]);
}

function systemSketch(path, x, y) {
  const isUpright = path.role === "column";
  const middle = ({ from, to }) => x((from + to) / 2);
  const ends = isUpright ? [`${phrase("foot")}, 0`, `${phrase("head")}, `] : ["0", ""];
  return [
    !isUpright && spreadLoadSketch(path.loads.filter(isSpread), x, y),
    pointLoadSketch(
      path.loads.filter((load) => !isSpread(load)),
      x,
      y,
      isUpright,
    ),
    path.reactions.map((each) => supportSign(each, x, y, isUpright)),
    stroke(
      "leader",
      ...[0, ...path.pins, ...path.reactions.map(({ from }) => from)].map((at) => [x(at), y]),
    ),
    stroke("member", [x(0), y], [x(path.length), y]),
    path.pins.map((at) => svg("circle", { class: "support", cx: x(at), cy: y, r: 3.5 })),
    spacedOut(path.reactions, middle).map((each) =>
      label(middle(each), y + 26, [each.mark, each.inFire && `: ${twoDecimals(each.inFire)} kN`], {
        class: "strong",
      }),
    ),
    label(x(0), y + 40, ends[0], { class: "muted" }),
    label(x(path.length), y + 40, `${ends[1]}${twoDecimals(path.length)} m`, { class: "muted" }),
  ];
}

/** The area between the axis and the largest and least values, with both extremes in figures. */
function envelopePlot({ title, unit, sense, places, values, downwards }, x, top) {
  const [largest, least] = [Math.max, Math.min].map((pick) =>
    values.map((pair) => pick(...pair, 0)),
  );
  const [high, low] = [Math.max(...largest), Math.min(...least)];
  const y = (value) =>
    top + (FORCES.plot * (downwards ? value - low : high - value)) / (high - low);
  const ends = [places[0], places.at(-1)].map((at) => [x(at), y(0)]);
  const area = (line) =>
    stroke("envelope", ends[0], ...line.map((value, i) => [x(places[i]), y(value)]), ends[1]);
  const extreme = (line, value) =>
    label(
      x(places[line.indexOf(value)]),
      y(value) + (y(value) > y(0) ? 12 : -4),
      twoDecimals(value),
      {
        class: "strong halo",
      },
    );
  const caption = (row, text, kind) =>
    label(0, top + FORCES.plot / 2 + 13 * row, text, { class: `start ${kind}` });
  return svg(
    "g",
    { class: "plot" },
    caption(0, `${title} [${unit}]`, "strong"),
    caption(1, sense, "muted"),
    [high > 0 && area(largest), low < 0 && area(least), stroke("axis", ...ends)],
    [high > 0 && extreme(largest, high), low < 0 && extreme(least, low)],
  );
}

/** A wall's axial force is its reaction, spread over each length that it is bedded on. */
function pierPlots(reactions) {
  const piers = reactions.filter((each) => isSpread(each) && each.inFire);
  const places = piers.flatMap(({ from, to }) => [from, from, to, to]);
  const values = piers.flatMap((pier) => [0, perMetre(pier), perMetre(pier), 0].map((x) => [x, x]));
  return piers.length
    ? [{ title: phrase("Axial"), unit: "kN/m", sense: phrase("mean of each pier"), places, values }]
    : [];
}

function forceFigure(path) {
  const [places = [], moment, shear, axial] = path.diagram ?? [];
  const per = path.strip ? "/m" : "";
  const isWall = path.role === "wall";
  const plots = [
    {
      title: phrase("Moment"),
      unit: `kNm${per}`,
      sense: isWall ? phrase("in its plane") : phrase("sagging +"),
      text: moment,
      downwards: true,
    },
    { title: phrase("Shear"), unit: `kN${per}`, sense: "", text: shear },
    { title: phrase("Axial"), unit: `kN${per}`, sense: phrase("compression +"), text: axial },
  ]
    .filter(({ text }) => text)
    .map((plot) => ({ ...plot, places, values: pairs(plot.text) }));
  if (isWall && path.diagram) plots.push(...pierPlots(path.reactions));
  if (!plots.length && !path.reactions.length && !path.pins.length) return null;
  const extents = [...path.reactions, ...path.loads].flatMap(({ from, to }) => [from, to]);
  const reach = [...extents, ...path.pins, ...places];
  const [first, last] = [Math.min(0, ...reach), Math.max(path.length, ...reach)];
  const x = (metres) =>
    FORCES.left + ((metres - first) / (last - first)) * (FORCES.width - FORCES.left - FORCES.right);
  const barY = path.loads.length ? FORCES.loads : 14;
  const top = (i) => barY + FORCES.supports + 12 + i * (FORCES.plot + FORCES.gap);
  const title = plots.length ? phrase("Design loads and forces in fire") : phrase("Supports");
  return h(
    "figure",
    h("figcaption", title),
    svg(
      "svg",
      {
        class: "forces",
        viewBox: `0 0 ${FORCES.width} ${top(plots.length) - 16}`,
        role: "img",
        "aria-label": title,
      },
      systemSketch(path, x, barY),
      plots.map((plot, i) => envelopePlot(plot, x, top(i))),
    ),
  );
}
