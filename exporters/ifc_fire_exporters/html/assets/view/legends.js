// What the colours and marks mean, and what the picture leaves out.

function swatchOf({ colour, sign }) {
  const isDark = ((colour >> 8) & 255) < 110;
  const style = `background: ${cssColour(colour)}; color: ${isDark ? "#fff" : "#000"}`;
  return h("span.swatch", { style, "aria-hidden": true }, sign);
}

/** The counts are those of the whole model. With `toggle`, a click hides a class. */
function colourLegend(scene, view, toggle) {
  const { classes } = view.colours;
  const counts = groupBy(view.classes, (kind) => kind);
  const entry = (kind) => {
    const content = [swatchOf(kind), h("span", kind.text), h("b", String(counts.get(kind)?.length ?? 0))];
    const isShown = !view.hiddenClasses.has(kind);
    const button = { type: "button", "aria-pressed": String(isShown), title: phrase("Show or hide these") };
    if (!toggle) return h(isShown ? "li" : "li.hidden", content);
    return h("li", h("button", { ...button, onclick: () => toggle(kind) }, content));
  };
  // While the slider moves, the legend keeps its rows.
  const listed = classes.filter((kind) => view.colouring === "time" || counts.has(kind));
  const hasBackdrop = view.showsBackdrop && scene.drawn.at(-1).element === undefined;
  return h(
    "ul.key",
    listed.map(entry),
    hasBackdrop && h("li", swatchOf({ colour: 0xe8eaed }), h("span", phrase("has no result"))),
  );
}

function selectionLegend({ trace, pieces }) {
  const icon = (...nodes) => svg("svg", { class: "marks", viewBox: "-12 -10 24 20" }, nodes);
  const faces = FACE_KINDS.filter((kind) => pieces[0]?.sides.some((side) => side.kind === kind));
  const entries = [
    ...faces.map((kind) => [swatchOf({ colour: FACE_COLOURS[kind] }), faceName(kind)]),
    trace?.above.size > 0 && [swatchOf({ colour: CARRIED_COLOUR }), phrase("carried by it")],
    trace && [icon(marksAt("bearing", [[0, 9]])), phrase("passes its load on")],
    trace && [icon(marksAt("ground", [[0, -7]])), phrase("ground or foundation")],
    trace?.open.length > 0 && [icon(openMark([0, 0])), phrase("path unresolved")],
  ];
  return h("ul.key.inline", entries.filter(Boolean).map(([mark, text]) => h("li", mark, text)));
}

function omissions(scene) {
  const shapeless = scene.results.filter((body) => !withParts(body).some((each) => each.shape));
  const strays = scene.results.filter((body) => body.isStray);
  const counts = [shapeless.length, strays.length, scene.simplified.length, scene.dropped];
  const texts = [
    phrase("Elements not drawn, for lack of geometry: {count}.", { count: counts[0] }),
    phrase("Elements outside this view, far from the rest: {count}.", { count: counts[1] }),
    phrase("Drawn simplified, to keep this file small: {count}.", { count: counts[2] }),
    phrase("Backdrop left out, to keep this file small: {count}.", { count: counts[3] }),
  ];
  return texts.filter((_, i) => counts[i]);
}

/** On paper, nothing else shows what was chosen. */
function choicesInWords({ storey, hidesRest, panels, selected, group, hiddenClasses }) {
  const name = storey !== null && report.storeys[storey].name;
  const isolates = hidesRest && (selected || group);
  return [
    isolates && phrase("The rest of the building is hidden."),
    !isolates && name && hidesRest && phrase("Only the storey {name} is shown.", { name }),
    name && !hidesRest && phrase("The storeys above {name} are hidden.", { name }),
    panels === "off" && phrase("Walls, floors and roofs are hidden."),
    hiddenClasses.size > 0 && phrase("The classes that are struck out are hidden."),
    phrase("The counts are those of the whole model."),
  ];
}

const colouringTitle = ({ colouring, colours, minute }) =>
  colouring === "time" ? phrase("After {minutes} min of fire", { minutes: minute }) : colours.title;
