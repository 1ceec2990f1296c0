// From what the reader has chosen to each body's colour and layers.

const PANEL_LAYERS = { solid: LAYER.SOLID, glass: LAYER.GLASS, off: 0 };
const MOST_GLOWING = 200;

function initialChoices(scene) {
  const members = scene.results.filter((body) => body.shape && !body.isPanel);
  return {
    colouring: "status",
    minute: 0,
    hiddenClasses: new Set(),
    /** The highest storey that is shown, or null for all. */
    storey: null,
    hidesRest: false,
    panels: members.length ? "glass" : "solid",
    showsBackdrop: true,
    showsPath: true,
    selected: null,
    /** A `title` and the `bodies` of a finding or question. */
    group: null,
  };
}

const hasFocus = ({ trace, group }) => Boolean(trace || group);

function isCutAway(body, { storey, hidesRest }) {
  return storey !== null && (hidesRest ? body.storey !== storey : body.storey > storey);
}

/** What the selection or the group stands out by. Undefined for all the rest. */
function focusLayers(body, view) {
  const { selected, trace, group } = view;
  if (selected && (body === selected || selected.parts.includes(body)))
    return selected.isPanel ? LAYER.SOLID : LAYER.FOREMOST;
  if (trace?.below.has(body))
    return (body.isPanel || body.isFoundation ? LAYER.GLASS : LAYER.SOLID) | LAYER.TRACED;
  if (isCutAway(body, view)) return;
  if (trace?.above.has(body)) return LAYER.GLASS | (body.isPanel ? 0 : LAYER.GLOWING);
  if (!trace && group?.bodies.has(body)) return LAYER.SOLID;
}

function ordinaryLayers(body, kind, view) {
  const { hidesRest, panels, selected, group } = view;
  if (isCutAway(body, view) || (hidesRest && (selected || group))) return 0;
  if (view.hiddenClasses.has(kind) || (body.isPanel && panels === "off")) return 0;
  if (!body.element) return view.showsBackdrop ? LAYER.GHOST : 0;
  if (hasFocus(view)) return LAYER.FADED;
  return body.isPanel ? PANEL_LAYERS[panels] : LAYER.SOLID;
}

/** For each body its colour and layers. A few failures show through whatever hides them. */
function looksOf(scene, view) {
  const isAlarm = (kind) => kind?.colour === HUES.red;
  const glows = !hasFocus(view) && view.classes.filter(isAlarm).length <= MOST_GLOWING;
  return scene.bodies.map((body) => {
    const kind = view.classes[body.row];
    let layers = focusLayers(body, view) ?? ordinaryLayers(body, kind, view);
    if (layers && glows && isAlarm(kind)) layers |= body.isPanel ? LAYER.TRACED : LAYER.GLOWING;
    if (layers && !body.isPanel) layers |= LAYER.PROUD;
    const colour = view.trace?.above.has(body) ? CARRIED_COLOUR : kind?.colour;
    return [colour ?? BACKDROP_COLOUR, layers];
  });
}
