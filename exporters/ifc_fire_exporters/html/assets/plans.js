// The plan of each storey. Its coordinates are centimetres.

const SIGNS = { fail: "×", unproven: "!", not_checked: "?" };
const LAYERS = {
  members: phrase("layer|members"),
  walls: phrase("layer|walls"),
  floors: phrase("layer|floors"),
  compartments: phrase("layer|compartments"),
  backdrop: phrase("layer|other materials"),
};
const PLAN_WIDTH = 1100;
const TALLEST_PLAN = 680;
const PLAN_MARGIN = 36;
const MOST_LABELS = 60;

function layerOf(element) {
  const kind = element.case.kind || element.ifc_class;
  if (/^(floor|roof)$|^Ifc(Slab|Roof|Covering)/.test(kind)) return "floors";
  return /^wall$|^Ifc(Wall|CurtainWall|Plate)/.test(kind) ? "walls" : "members";
}

/** The storeys that have something of ours to show. */
function plannedStoreys() {
  const [elements, rooms, backdrop] = [
    report.elements.filter((element) => element.plan),
    report.compartments.filter((room) => room.rings.length),
    report.backdrop.filter((each) => each.plan),
  ].map((items) => groupBy(items, (item) => item.storey));
  return report.storeys
    .map(({ name, level }) => ({
      title: name || phrase("No storey"),
      level,
      elements: elements.get(name) ?? [],
      rooms: rooms.get(name) ?? [],
      backdrop: backdrop.get(name) ?? [],
    }))
    .filter((storey) => storey.elements.length || storey.rooms.length);
}

/** The box round the outlines, but for strays so far off that they would shrink the rest to a dot. */
function frameOf(outlines) {
  const boxes = outlines.map((outline) => bounds(pairs(outline)));
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const [x, y] = [median(boxes.map((box) => box.x)), median(boxes.map((box) => box.y))];
  const distance = (box) => Math.hypot(box.x - x, box.y - y);
  const reach = 10 * median(boxes.map(distance)) + 5000;
  const near = boxes.filter((box) => distance(box) <= reach);
  const frame = bounds(
    near.flatMap((box) => [
      [box.left, box.top],
      [box.right, box.bottom],
    ]),
  );
  return { ...frame, strays: boxes.length - near.length };
}

/** Marks keep their size on the page, whatever the zoom. */
const pinned = (x, y, ...children) =>
  svg("g", { transform: `translate(${x} ${y})` }, svg("g", { class: "pinned" }, children));

function elementShape(element) {
  const status = statusOf(element);
  const box = bounds(pairs(element.plan));
  const [name, { utilisation }] = [nameOf(element), element.case];
  const tip = () =>
    svg("title", {}, `${name}: ${inWords(status)}`, [
      utilisation && `, ${phrase("utilisation {utilisation}", { utilisation })}`,
    ]);
  const shape = svg("polygon", { class: `element ${status}`, points: element.plan }, tip());
  // Off the middle, where a slab's sign would meet a room's name or a beam.
  const offset = layerOf(element) === "floors" ? 0.12 : 0;
  const sign =
    SIGNS[status] &&
    pinned(
      box.x + offset * box.width,
      box.y + offset * box.height,
      svg("circle", { class: `sign ${status}`, r: 7 }, tip()),
      label(0, 4, SIGNS[status]),
      label(9, 16, element.case.mark, { class: "case-mark start halo" }),
    );
  shape.element = element;
  if (sign) sign.querySelector("circle").element = element;
  sign?.classList.add("marker");
  return { shape, sign, upright: element.case.kind === "column" };
}

function planLayers(storey) {
  // The worst lie on top, but columns above all: a beam would hide them.
  const byLayer = groupBy([...storey.elements].reverse(), layerOf);
  const drawn = (layer) =>
    (byLayer.get(layer) ?? []).map(elementShape).sort((a, b) => a.upright - b.upright);
  const [floors, walls, members] = ["floors", "walls", "members"].map(drawn);
  const group = (layer, nodes) => svg("g", { class: `layer-${layer}` }, nodes);
  const part = (key) => (items) => items.map((item) => item[key]);
  const [shapes, signs] = [part("shape"), part("sign")];
  const roomName = (room) =>
    pinned(
      ...pairs(room.centre)[0],
      label(0, -12, room.name.length > 24 ? `${room.name.slice(0, 23)}…` : room.name, {
        class: "room-name halo",
        onclick: () => openCompartment(room),
      }),
    );
  return [
    group("floors", shapes(floors)),
    group(
      "backdrop",
      storey.backdrop.map((each) => svg("polygon", { points: each.plan })),
    ),
    group("walls", shapes(walls)),
    group(
      "compartments",
      storey.rooms.map((room) =>
        svg("path", { class: "room", d: room.rings.map((ring) => `M${ring}Z`).join("") }),
      ),
    ),
    group("members", shapes(members)),
    group("compartments", storey.rooms.map(roomName)),
    group("floors", signs(floors)),
    group("walls", signs(walls)),
    group("members", signs(members)),
  ];
}

function scaleBar(scale, height) {
  const length = roundStep(60 / scale);
  const feet = report.usUnits ? ` (${tenths(length / 30.48)} ft)` : "";
  return [
    svg("path", { class: "axis", d: `M14 ${height - 16}v5h${length * scale}v-5` }),
    label(20 + length * scale, height - 10, `${decimal(length / 100)} m${feet}`, { class: "start halo" }),
  ];
}

function axisArrow(height) {
  return svg(
    "g",
    { transform: `translate(${PLAN_WIDTH - 20} ${height - 22}) rotate(${report.turn})` },
    svg("path", { class: "axis", d: "M0 12V-6m-4 5l4 -5l4 5" }),
    label(0, -10, "Y"),
  );
}

function openAt(event) {
  const found = document
    .elementsFromPoint(event.clientX, event.clientY)
    .map((node) => node.element);
  const [top, ...beneath] = new Set([event.target.element, ...found].filter(Boolean));
  if (event.target.element) openElement(top, beneath);
}

/** Dragging moves the view, Ctrl and the wheel zoom it, and a click opens what lies there. */
function makeMovable(picture, view) {
  let dragged = 0;
  picture.addEventListener("pointerdown", () => (dragged = 0));
  picture.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1) return;
    dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
    const unit = 1 / picture.getScreenCTM().a;
    if (dragged > 4) view.move(event.movementX * unit, event.movementY * unit);
  });
  picture.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(
        picture.getScreenCTM().inverse(),
      );
      view.zoom(event.deltaY < 0 ? 1.25 : 0.8, at);
    },
    { passive: false },
  );
  picture.addEventListener("click", (event) => dragged <= 4 && openAt(event));
}

function planOf(storey) {
  const outlines = [...storey.elements, ...storey.backdrop].map((item) => item.plan);
  const frame = frameOf([...outlines, ...storey.rooms.flatMap((room) => room.rings)]);
  const room = (size) => size - 2 * PLAN_MARGIN;
  const fitting = Math.min(room(PLAN_WIDTH) / frame.width, room(TALLEST_PLAN) / frame.height, 1.5);
  const height = Math.max(240, frame.height * fitting + 2 * PLAN_MARGIN);
  const [world, bar] = [svg("g", {}, planLayers(storey)), svg("g", {})];
  const picture = svg(
    "svg",
    {
      class: "plan",
      viewBox: `0 0 ${PLAN_WIDTH} ${height}`,
      role: "img",
      "aria-label": phrase("Plan of {title}", storey),
    },
    world,
    bar,
    axisArrow(height),
  );
  const crowded = picture.querySelectorAll(".sign").length > MOST_LABELS;
  picture.classList.toggle("uncrowded", !crowded);
  let scale, x, y;
  function show(newScale, newX, newY) {
    [scale, x, y] = [newScale, newX, newY];
    world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    world.style.setProperty("--unit", 1 / scale);
    // From afar, signs shrink and rooms lose their names, or they would hide the plan.
    world.style.setProperty("--marker", crowded ? Math.min(1, Math.max(0.4, 3 * scale)) : 1);
    world.classList.toggle("distant", storey.rooms.length > 10 && scale < 0.15);
    bar.replaceChildren(...scaleBar(scale, height));
  }
  const view = {
    fit: () => show(fitting, PLAN_WIDTH / 2 - frame.x * fitting, height / 2 - frame.y * fitting),
    move: (dx, dy) => show(scale, x + dx, y + dy),
    zoom: (factor, at = { x: PLAN_WIDTH / 2, y: height / 2 }) =>
      show(scale * factor, at.x + (x - at.x) * factor, at.y + (y - at.y) * factor),
  };
  view.fit();
  makeMovable(picture, view);
  const caption = h(
    "figcaption",
    storey.title,
    storey.level && h("small", " ", phrase("at {level}", storey), " "),
    statusCounts(storey.elements).map(([status, count]) => badge(status, count)),
  );
  const strays =
    frame.strays > 0 &&
    note(
      phrase(
        "Outside this view, far from the rest: {count} outline.",
        "Outside this view, far from the rest: {count} outlines.",
        { count: frame.strays },
      ),
    );
  return { node: h("figure.storey", caption, picture, strays), view };
}

function planLegend() {
  const unplaced = report.elements.filter((element) => !element.plan).length;
  const status = (name) => [`element ${name}`, `${inWords(name)} ${SIGNS[name] ?? ""}`];
  return [
    legend([
      ...report.statuses.map(status),
      ["line room", term("compartment")],
      ["backdrop", phrase("other material")],
    ]),
    Math.abs(report.turn) >= 0.5 &&
      note(
        phrase("The plans are turned by {angle}°. The arrow shows the model's Y axis.", {
          angle: tenths(Math.abs(report.turn)),
        }),
      ),
    unplaced > 0 && note(phrase("Not drawn, for lack of geometry: {elements}.", { elements: countOfElements(unplaced) })),
  ];
}

function planViewer(storeys) {
  const holder = h("div");
  let plan;
  const tabs = storeys.map((storey, i) => {
    const [worst] = statusCounts(storey.elements)[0] ?? [];
    const sign = SIGNS[worst] && h(`span.dot.${worst}`, { title: inWords(worst) }, SIGNS[worst]);
    return h("button.tab", { type: "button", onclick: () => choose(i) }, storey.title, sign);
  });
  function choose(chosen) {
    tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", i === chosen));
    plan = planOf(storeys[chosen]);
    holder.replaceChildren(plan.node);
  }
  const toggle = (layer) =>
    h(
      "label",
      h("input", {
        type: "checkbox",
        checked: true,
        onchange: () => holder.classList.toggle(`without-${layer}`),
      }),
      LAYERS[layer],
    );
  const button = (text, title, onclick) => h("button", { type: "button", title, onclick }, text);
  const worstElement = report.elements.find((element) => element.plan);
  choose(
    Math.max(
      0,
      storeys.findIndex((storey) => storey.elements[0] === worstElement),
    ),
  );
  return [
    h("div.toolbar", tabs),
    holder,
    h(
      "div.toolbar",
      button("+", phrase("Zoom in"), () => plan.view.zoom(1.5)),
      button("−", phrase("Zoom out"), () => plan.view.zoom(1 / 1.5)),
      button(phrase("Fit"), phrase("Show the whole storey"), () => plan.view.fit()),
      Object.keys(LAYERS).map(toggle),
      h(
        "span.aside",
        phrase("Click an element or a compartment's name. Drag to move; Ctrl + wheel zooms."),
      ),
    ),
  ];
}

function plansChapter() {
  const storeys = plannedStoreys();
  if (!storeys.length) return { both: note(phrase("There is nothing to draw.")) };
  return {
    screen: [planViewer(storeys), planLegend()],
    paper: () => [planLegend(), storeys.map((storey) => planOf(storey).node)],
  };
}
