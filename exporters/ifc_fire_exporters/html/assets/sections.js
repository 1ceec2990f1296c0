// Drawings of a member's section and of a panel's layers.

const SIDES = [phrase("Bottom"), phrase("Right"), phrase("Top"), phrase("Left")];
const OUTWARDS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];
const THICKEST_COVER_PX = 26;
const ZONES = [
  ["char", phrase("char")],
  ["weak", phrase("zero-strength layer")],
  ["wood", phrase("what is left")],
];

const ringsOf = (wkt) => (wkt?.match(/\([^()]+\)/g) ?? []).map(pairs);
const tenths = (value) => decimal(Number(value.toFixed(1)));
const inMillimetres = (mm) =>
  tenths(mm) + (report.usUnits ? ` (${decimal((mm / 25.4).toFixed(2))} in)` : "");
const layerText = ([, mm, material]) => `${decimal(mm)} mm ${term(material)}`;

/** A dimension line between two points that lie level or plumb. */
function dimension([x0, y0], [x1, y1], text, kind = "") {
  const tick = (x, y) => `M${x - 3} ${y + 3}l6 -6`;
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  return svg(
    "g",
    { class: `dimension ${kind}` },
    svg("path", {
      d:
        polyline([
          [x0, y0],
          [x1, y1],
        ]) +
        tick(x0, y0) +
        tick(x1, y1),
    }),
    label(0, -5, text, { transform: `translate(${x} ${y}) rotate(${y0 === y1 ? 0 : -90})` }),
  );
}

/** An arrow that comes from the side `[dx, dy]` and ends at a point. */
function flame(x, y, [dx, dy]) {
  const turn = (Math.atan2(dy, dx) * 180) / Math.PI;
  return svg("path", {
    class: "flame",
    d: "M16 0H3m4 -3.5L3 0l4 3.5",
    transform: `translate(${x} ${y}) rotate(${turn})`,
  });
}

/** The widths on the page of a side's layers, from the timber outwards. Thick ones are cut short. */
function coverBands([layers, cavity], scale) {
  const bands = layers.map(([look, mm]) => [look, Math.min(Math.max(mm * scale, 2), 18)]).reverse();
  if (cavity && bands.length && bands[0][0] !== "air") bands.unshift(["air", 8]);
  const squeeze = Math.min(1, THICKEST_COVER_PX / bands.reduce((sum, [, px]) => sum + px, 0));
  return bands.map(([look, px]) => [look, px * squeeze]);
}

function coverDrawing(cover, side, box, scale) {
  const [dx, dy] = OUTWARDS[side];
  const at = (out, along) => [
    box.x + dx * (box.width / 2 + out) + Math.abs(dy) * along * box.width,
    box.y + dy * (box.height / 2 + out) + Math.abs(dx) * along * box.height,
  ];
  let out = 0;
  const bands = coverBands(cover, scale).map(([look, px]) => {
    const corners = [at(out, -0.5), at(out, 0.5), at(out + px, 0.5), at(out + px, -0.5)];
    out += px;
    return svg("path", { class: `layer ${look}`, d: polyline(corners) + "Z" });
  });
  const [layers, , outOfReach] = cover;
  const bare = !layers.length && !outOfReach;
  return bare ? [-0.3, 0, 0.3].map((along) => flame(...at(1, along), OUTWARDS[side])) : bands;
}

function coverNotes(covers) {
  const words = ([layers, cavity, outOfReach]) => {
    if (outOfReach) return phrase("out of the fire's reach");
    const lining = layers.map(layerText).join(" + ");
    return cavity && lining ? phrase("{lining}, then a void", { lining }) : lining;
  };
  const sides = groupBy(SIDES.keys(), (side) => words(covers[side]));
  sides.delete("");
  return [...sides].map(([text, same]) =>
    note(`${same.map((side) => SIDES[side]).join(", ")}: ${text}.`),
  );
}

function sectionFigure(calculation) {
  const { covers, isotherms } = calculation;
  const whole = bounds(ringsOf(calculation.outline).flat());
  const scale = Math.min(230 / whole.width, 190 / whole.height);
  const place = ([x, y]) => [180 + (x - whole.x) * scale, 150 - (y - whole.y) * scale];
  const placed = (wkt) => ringsOf(wkt).map((ring) => ring.map(place));
  const shape = (kind, wkt) =>
    svg("path", {
      class: kind,
      d: placed(wkt)
        .map((ring) => polyline(ring) + "Z")
        .join(""),
    });
  const box = bounds(placed(calculation.outline).flat());
  const left = bounds(placed(calculation.effective).flat());
  const gap = THICKEST_COVER_PX + 8;
  const zones = ZONES.filter(
    ([kind]) => kind !== "weak" || calculation.uncharred !== calculation.effective,
  );
  const isotherm = (i) => `line isotherm-${i % 6}`;
  const drawing = svg(
    "svg",
    { class: "section", viewBox: "0 0 360 290", role: "img", "aria-label": phrase("Cross-section") },
    covers.map((cover, side) => coverDrawing(cover, side, box, scale)),
    shape("char", calculation.outline),
    shape("weak", calculation.uncharred),
    shape("wood", calculation.effective),
    isotherms.map(([, region], i) => shape(isotherm(i), region)),
    shape("outline", calculation.outline),
    dimension([box.left, box.top - gap], [box.right, box.top - gap], inMillimetres(whole.width)),
    dimension([box.left - gap, box.top], [box.left - gap, box.bottom], inMillimetres(whole.height)),
    left.width > 0 && [
      dimension(
        [left.left, box.bottom + gap + 7],
        [left.right, box.bottom + gap + 7],
        inMillimetres(left.width / scale),
        "left",
      ),
      dimension(
        [box.right + gap + 10, left.top],
        [box.right + gap + 10, left.bottom],
        inMillimetres(left.height / scale),
        "left",
      ),
    ],
  );
  return h(
    isotherms.length ? "figure.detailed" : "figure",
    h(
      "figcaption",
      phrase("Section at {minutes} min [mm]", calculation),
      !(left.width > 0) && [": ", phrase("nothing is left")],
    ),
    drawing,
    legend([...zones, ...isotherms.map(([degrees], i) => [isotherm(i), `${degrees} °C`])]),
    coverNotes(covers),
  );
}

/** Moves labels apart, keeping their order and staying above `lowest`. */
function spread(wanted, spacing, lowest) {
  const places = [...wanted];
  places.forEach(
    (y, i) => (places[i] = Math.min(y, (places[i - 1] ?? lowest + spacing) - spacing)),
  );
  for (let i = places.length - 1; i >= 0; i--)
    places[i] = Math.max(places[i], (places[i + 1] ?? 0) + spacing);
  return places;
}

function panelFigure(calculation) {
  const [layers, charMm, ineffectiveMm, farMm] = calculation.panel;
  const faces = [0];
  for (const [, mm] of layers) faces.push(faces.at(-1) + mm);
  const total = faces.at(-1);
  if (!(total > 0)) return null;
  const [left, right, floor] = [66, 206, 246];
  const y = (depth) => floor - depth * Math.min(225 / total, 1.5);
  const band = (kind, from, to) =>
    to > from &&
    svg("rect", { class: kind, x: left, width: right - left, y: y(to), height: y(from) - y(to) });
  const studs = (kind, from, to) =>
    to > from &&
    [left + 22, right - 42].map((x) =>
      svg("rect", { class: kind, x, width: 20, y: y(to), height: y(from) - y(to) }),
    );
  // The depths count from the fire, but the linings in front of the timber do not char.
  const lost = (kind, from, to) =>
    layers.map(([look], i) =>
      ({ wood: band, across: band, frame: studs })[look]?.(
        kind,
        Math.max(from, faces[i]),
        Math.min(to, faces[i + 1]),
      ),
    );
  const middles = layers.map((_, i) => y((faces[i] + faces[i + 1]) / 2));
  const places = spread(middles, Math.min(13, 270 / layers.length), 280);
  const ply = ([, , , name]) =>
    name === "along" ? `, ${phrase("ply|along")}` : name === "across" ? `, ${phrase("ply|across")}` : "";
  const lostMm = Math.max(charMm, ineffectiveMm);
  const drawing = svg(
    "svg",
    { class: "section", viewBox: "0 0 360 290", role: "img", "aria-label": phrase("Layers of the panel") },
    layers.map(([look], i) => [
      band(look, faces[i], faces[i + 1]),
      look === "frame" && studs("wood", faces[i], faces[i + 1]),
    ]),
    lost("weak", 0, ineffectiveMm),
    lost("weak", total - farMm, total),
    lost("char", 0, charMm),
    layers.map((layer, i) => [
      band("layer seam", faces[i], faces[i + 1]),
      svg("path", {
        class: "leader",
        d: polyline([
          [right, middles[i]],
          [right + 12, places[i]],
        ]),
      }),
      label(right + 15, places[i] + 4, layerText(layer) + ply(layer), { class: "start" }),
    ]),
    dimension([22, floor], [22, y(total)], inMillimetres(total)),
    lostMm > 0 && dimension([50, floor], [50, y(lostMm)], inMillimetres(lostMm), "lost"),
    [0.2, 0.4, 0.6, 0.8].map((share) => flame(left + share * (right - left), floor + 1, [0, 1])),
    label((left + right) / 2, floor + 32, phrase("fire side"), { class: "red" }),
  );
  return h(
    "figure",
    h("figcaption", phrase("Layers at {minutes} min [mm]", calculation)),
    drawing,
    lostMm > 0 && legend(ZONES),
    farMm > 0 && note(phrase("On the far face, the hatching includes the char.")),
  );
}
