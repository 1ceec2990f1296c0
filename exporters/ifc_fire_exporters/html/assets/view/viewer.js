// The building in 3D: holds what the reader has chosen, and keeps picture, legend and sheet to it.

const PAPER_PIXELS = [880, 620];
const PAPER_DENSITY = 2;
const FIT_MARGINS = { plain: [30, 28], labelled: [110, 60] };
const MOST_DENSITY = 2;

class Viewer {
  /** Null without WebGL. */
  static in(section) {
    const scene = loadScene(report.scene);
    const canvas = h("canvas", { tabindex: 0, role: "img", "aria-label": phrase("The building in 3D") });
    const rows = scene.bodies.length + FACE_KINDS.length;
    const renderer = Renderer.on(canvas, mergedBuffers(scene.bodies), rows);
    return renderer && new Viewer(section, scene, canvas, renderer);
  }

  constructor(section, scene, canvas, renderer) {
    Object.assign(this, { section, scene, canvas, renderer });
    this.camera = new Camera(scene.radius);
    this.sketches = isTooSlowToTurn(renderer);
    this.colourings = {
      status: byStatus(),
      utilisation: byUtilisation(scene),
      achieved: byAchievedRating(scene),
      time: byTime(scene),
    };
    this.omissions = omissions(scene);
    this.view = initialChoices(scene);
    this.toolbar = viewToolbar(scene, this.colourings, (changes) => this.choose(changes));
    this.layOut();
    this.choose({ selected: null });
    this.fit();
    attachControls(canvas, this.camera, {
      moved: () => (this.sketches ? this.sketch() : this.redraw()),
      click: (x, y) => this.select(this.bodyAt(x, y)),
      fit: () => this.fit(),
      escape: () => this.choose({ selected: null, group: null }),
    });
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  layOut() {
    const { toolbar, camera } = this;
    const button = (text, title, act) =>
      h("button", { type: "button", title, onclick: () => (act(), this.redraw()) }, text);
    const buttons = h(
      "div.view-buttons",
      button("+", phrase("Zoom in"), () => camera.zoom(1.4)),
      button("−", phrase("Zoom out"), () => camera.zoom(1 / 1.4)),
      button(phrase("Fit"), phrase("Show all that stands out"), () => this.fit()),
    );
    const help = phrase(
      "Click an element for its sheet. Drag to turn, with Shift to move. Ctrl + wheel zooms. The arrow keys, + and − do the same.",
    );
    this.legend = h("div");
    this.overlay = svg("svg", { class: "marks", "aria-hidden": true });
    this.groupBar = h("p.view-group");
    this.sheet = h("aside.view-sheet");
    const stage = h("div.stage", this.canvas, this.overlay, buttons, this.groupBar);
    const switches = h("div.switches", toolbar.switches);
    this.body = h(
      "div.view",
      h("div.view-side", toolbar.colouring, this.legend, switches, note(help)),
      h("div.view-middle", stage, toolbar.timeline),
      this.sheet,
    );
    this.section.append(this.body);
  }

  choose(changes) {
    const { scene, view, renderer } = this;
    if (changes.colouring && changes.colouring !== view.colouring) view.hiddenClasses.clear();
    Object.assign(view, changes);
    view.hidesRest &&= Boolean(view.storey !== null || view.selected || view.group);
    if ("selected" in changes || "showsPath" in changes) this.followSelection();
    view.colours = this.colourings[view.colouring];
    view.classes = scene.results.map((body) => view.colours.classOf(body, view.minute));
    const looks = looksOf(scene, view);
    for (const kind of FACE_KINDS) looks.push([FACE_COLOURS[kind], LAYER.PROUD]);
    this.looks = looks;
    renderer.setStates(looks);
    this.toolbar.refresh(view);
    this.showLegend();
    if (this.camera.fitted && ("storey" in changes || "hidesRest" in changes)) this.fit();
    this.redraw();
  }

  followSelection() {
    const { scene, view, sheet } = this;
    const { selected } = view;
    view.trace = selected && view.showsPath ? traceOf(scene, selected) : null;
    view.pieces = selected ? facedPieces(selected) : [];
    this.renderer.setFaces(faceTriangles(selected, view.pieces, scene.bodies.length));
    sheet.hidden = !selected;
    if (!selected) return sheet.replaceChildren();
    const close = h("button", { type: "button", onclick: () => this.select(null) }, phrase("Close"));
    const larger = linkButton(phrase("Open the sheet at full width"), () => openElement(selected.element));
    const heading = h("div.view-heading", h("h3", selected.name), badge(statusOf(selected.element)), close);
    sheet.replaceChildren(h("article", heading, this.selectionAccount(), h("p", larger), elementSheet(selected.element)));
    sheet.scrollTop = 0;
  }

  selectionAccount() {
    const { scene, view } = this;
    return [
      view.trace && traceAccount(view.trace),
      selectionLegend(view),
      note(facesNote(scene, view.selected)),
      scene.simplified.includes(view.selected) && note(phrase("Its shape is drawn simplified.")),
    ];
  }

  notes() {
    return [...(this.view.colours.notes?.() ?? []), ...this.omissions].filter(Boolean);
  }

  showLegend() {
    const { view, legend, groupBar } = this;
    const toggle = (kind) => {
      if (!view.hiddenClasses.delete(kind)) view.hiddenClasses.add(kind);
      const place = [...legend.querySelectorAll("button")].indexOf(document.activeElement);
      this.choose({});
      legend.querySelectorAll("button")[place]?.focus();
    };
    legend.replaceChildren(colourLegend(this.scene, view, toggle), ...this.notes().map(note));
    const showAll = linkButton(phrase("Show all"), () => (this.choose({ group: null }), this.fit()));
    groupBar.replaceChildren(view.group?.title ?? "", " ", showAll);
    groupBar.hidden = !view.group;
  }

  bodyAt(x, y) {
    const body = this.scene.bodies[pickedRow(this.renderer, this.camera, x, y)];
    return body?.element ? body : null;
  }

  select(body) {
    this.choose({ selected: body });
  }

  /** Brings these elements into view. One alone is selected. */
  show(elements, title) {
    const bodies = elements.map((element) => element.body);
    const group = { title, bodies: new Set(bodies.flatMap(withParts)) };
    const focus = bodies.length > 1 ? { selected: null, group } : { selected: bodies[0], group: null };
    this.choose({ storey: null, ...focus });
    this.section.scrollIntoView();
    this.fit();
  }

  /** To the selection with its path, or the group, or else all that is shown. */
  fit() {
    const { scene, view, looks } = this;
    const shown = scene.drawn.filter((body) => looks[body.row][1]);
    const focus = shown.filter((body) => focusLayers(body, view));
    const framed = (bodies) => bodies.filter((body) => body.isFramed);
    const own = view.selected ? withParts(view.selected).filter((body) => body.shape) : [];
    const near = framed(focus.filter((body) => !view.trace?.above.has(body) && !body.isFoundation));
    const choices = [near, own, focus, framed(shown), shown];
    this.camera.resize(this.canvas.clientWidth, this.canvas.clientHeight);
    this.camera.margins = FIT_MARGINS[view.selected ? "labelled" : "plain"];
    this.camera.fit(choices.find((bodies) => bodies.length) ?? []);
    this.redraw();
  }

  redraw() {
    this.waiting ??= requestAnimationFrame(() => this.draw());
  }

  /** Until the camera rests, and the pointer has let go. */
  sketch() {
    const { scene, looks, canvas } = this;
    this.boxes ??= storeyBoxes(scene.drawn.filter((body) => body.isFramed && looks[body.row][1]));
    canvas.style.opacity = 0;
    this.overlay.replaceChildren(sketchOf(this.boxes, this.camera));
    const rest = () => (canvas.matches(":active") ? this.sketch() : this.redraw());
    clearTimeout(this.resting);
    this.resting = setTimeout(rest, SKETCH_LINGERS_MS);
  }

  draw() {
    const { camera, canvas } = this;
    [this.boxes, canvas.style.opacity] = [null, 1];
    cancelAnimationFrame(this.waiting);
    this.waiting = null;
    camera.resize(canvas.clientWidth, canvas.clientHeight);
    this.renderer.draw(camera, Math.min(devicePixelRatio, MOST_DENSITY), hasFocus(this.view));
    this.overlay.replaceChildren(svg("g", {}, overlayMarks(this.view, camera)));
  }

  /** A copy on a plain canvas, which keeps its pixels. */
  picture(camera = this.camera, density = 1) {
    this.renderer.draw(camera, density, hasFocus(this.view));
    const copy = h("canvas", { width: this.canvas.width, height: this.canvas.height });
    copy.getContext("2d").drawImage(this.canvas, 0, 0);
    this.redraw();
    return copy;
  }

  onPaper() {
    const { scene, view } = this;
    const camera = this.camera.copy();
    // The paper shows all that the screen does, whatever the window's shape.
    const [width, height] = PAPER_PIXELS;
    camera.pixelsPerMetre *= Math.min(width / camera.width, height / camera.height);
    camera.resize(width, height);
    const box = { class: "marks", viewBox: `0 0 ${width} ${height}` };
    const marks = svg("svg", box, overlayMarks(view, camera));
    return h(
      "figure.view-print",
      this.section.querySelector(".headline").cloneNode(true),
      h("div.stage", this.picture(camera, PAPER_DENSITY), marks),
      h(
        "figcaption",
        h("strong", colouringTitle(view)),
        colourLegend(scene, view),
        view.group && h("p", view.group.title),
        view.selected && [h("strong", view.selected.name), this.selectionAccount()],
        note([...this.notes(), ...choicesInWords(view)].filter(Boolean).join(" ")),
      ),
    );
  }
}
