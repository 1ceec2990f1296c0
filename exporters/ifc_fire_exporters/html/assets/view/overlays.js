// Marks that are drawn over the picture, so that nothing can hide them.

const MOST_MARKS = 120;
const MOST_ARROWS = 40;
const MOST_OUTLINE_POINTS = 2000;
const LEADER_PIXELS = 46;
const MARK_PATHS = {
  bearing: "l-5.5 -9h3.5v-9h4v9h3.5z",
  ground: "l-7 10h14zm-11 10h22m-19 0l-3 4m8 -4l-3 4m8 -4l-3 4m8 -4l-3 4",
};

const cssColour = (colour) => `#${colour.toString(16).padStart(6, "0")}`;
const moveTo = ([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}`;

const marksAt = (kind, places) =>
  svg("path", { class: `mark-${kind}`, d: places.map((x) => moveTo(x) + MARK_PATHS[kind]).join("") });

const openMark = ([x, y]) => [
  svg("circle", { class: "mark-open", cx: x, cy: y, r: 8 }),
  label(x, y + 4.5, "?", { class: "mark-sign" }),
];

function outlineOf({ shape, corner }, camera) {
  if (!shape || shape.edges.length > MOST_OUTLINE_POINTS) return "";
  const places = shape.edges.map((x) => camera.project(plus(corner, triple(shape.points, x))));
  return places.map((place, i) => (i % 2 ? moveTo(place).replace("M", "L") : moveTo(place))).join("");
}

/** A leader along the face's normal, dashed where the face looks away. */
function faceLeader({ kind, normal, point }, camera) {
  const from = camera.project(point);
  const [dx, dy] = [dot(normal, camera.right), -dot(normal, camera.up)];
  const length = Math.hypot(dx, dy);
  const isAway = dot(normal, camera.back) < 0;
  const way = length > 0.05 ? [dx / length, dy / length] : [isAway ? -0.7 : 0.7, isAway ? -0.7 : 0.7];
  const [x, y] = plus(from, way, LEADER_PIXELS);
  const side = way[0] < -0.1 ? -1 : 1;
  return svg(
    "g",
    { class: `face ${kind}` },
    svg("path", { class: isAway ? "leader away" : "leader", d: polyline([from, [x, y]]) }),
    svg("circle", { cx: x, cy: y, r: 5.5, fill: cssColour(FACE_COLOURS[kind]) }),
    label(x + 9 * side, y + 4, faceName(kind), { class: side < 0 ? "end" : "start" }),
  );
}

/** Of a crowd of bearings only the element's own and those on the ground are marked. */
function traceMarks({ bearings, open }, camera) {
  const isCrowded = bearings.length > MOST_ARROWS;
  const placesOf = (test) => bearings.filter(test).map(({ point }) => camera.project(point));
  return [
    marksAt("bearing", placesOf((x) => !x.isGround && (x.isOwn || !isCrowded))),
    marksAt("ground", placesOf((x) => x.isGround)),
    open
      .filter((body) => body.shape)
      .slice(0, MOST_MARKS)
      .map((body) => openMark(camera.project(body.middle))),
  ];
}

function overlayMarks({ selected, trace, pieces }, camera) {
  if (!selected) return [];
  const outline = withParts(selected).map((body) => outlineOf(body, camera));
  return [
    svg("path", { class: "outline", d: outline.join("") }),
    trace && traceMarks(trace, camera),
    pieces[pieces.length >> 1]?.sides.map((side) => faceLeader(side, camera)),
  ];
}
