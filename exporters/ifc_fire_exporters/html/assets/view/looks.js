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

/** What the selection or the group stands out by. Undefined for all the rest. */
function focusLayers(body, { selected, trace, group }) {
  const solid = body.isPanel ? LAYER.GLASS : LAYER.SOLID;
  if (selected && (body === selected || selected.parts.includes(body))) return LAYER.SOLID;
  if (trace?.below.has(body)) return solid | LAYER.TRACED;
  if (trace?.above.has(body)) return LAYER.GLASS;
  if (!trace && group?.bodies.has(body)) return LAYER.SOLID | LAYER.TRACED;
}

function ordinaryLayers(body, kind, view) {
  const { storey, hidesRest, panels, selected, group } = view;
  if (hidesRest && (selected || group || (storey !== null && body.storey !== storey))) return 0;
  if (storey !== null && body.storey > storey) return 0;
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
    return [kind?.colour ?? BACKDROP_COLOUR, layers];
  });
}
