// The switches beside the picture and the slider below it. Each calls `choose` with what changed.

function viewToolbar(scene, colourings, choose) {
  const refreshers = [];
  function menu(name, caption, options) {
    const onchange = () => choose({ [name]: options[node.selectedIndex][0] });
    const node = h("select", { name, onchange }, options.map(([, text]) => h("option", text)));
    refreshers.push((view) => (node.selectedIndex = options.findIndex(([x]) => x === view[name])));
    return h("label.menu", h("span", caption), node);
  }
  function tick(name, caption, isUsable = () => true) {
    const node = h("input", { name, type: "checkbox", onchange: () => choose({ [name]: node.checked }) });
    refreshers.push((view) => Object.assign(node, { checked: view[name], disabled: !isUsable(view) }));
    return h("label", node, caption);
  }
  const used = new Set(scene.drawn.map((body) => body.storey));
  const storeys = report.storeys.map(({ name }, place) => [place, name]);
  const named = storeys.filter(([place, name]) => name && used.has(place)).reverse();
  const panels = [
    ["solid", phrase("panels|solid")],
    ["glass", phrase("panels|see-through")],
    ["off", phrase("panels|hidden")],
  ];
  const colouring = menu(
    "colouring",
    phrase("Colour by"),
    Object.entries(colourings).map(([name, { title }]) => [name, title]),
  );
  const switches = [
    named.length > 1 &&
      menu("storey", phrase("Cut above"), [[null, phrase("storey|nothing")], ...named]),
    scene.drawn.some((body) => body.isPanel) && menu("panels", phrase("Walls, floors"), panels),
    tick("hidesRest", phrase("Hide the rest"), (x) => x.storey !== null || x.selected || x.group),
    !scene.drawn.at(-1).element && tick("showsBackdrop", phrase("Other materials")),
    tick("showsPath", phrase("Load path of the selection")),
  ];

  const last = lastMinute(scene);
  const oninput = () => choose({ colouring: "time", minute: slider.valueAsNumber });
  const slider = h("input", { name: "minute", type: "range", min: 0, max: last, value: 0, oninput });
  const minute = h("b");
  refreshers.push((view) => {
    slider.value = view.minute;
    minute.textContent = phrase("{minutes} min", { minutes: view.minute });
    timeline.classList.toggle("idle", view.colouring !== "time");
  });
  const timeline = h("label.timeline", h("span", colourings.time.title), slider, minute);
  return { colouring, switches, timeline, refresh: (view) => refreshers.forEach((x) => x(view)) };
}
