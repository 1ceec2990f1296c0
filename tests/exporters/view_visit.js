// What test_view_browser.py does on the page, noting all that it sees.

const seen = {}, { camera, canvas, scene } = viewer;
const body = (name) => scene.bodies.find((each) => each.name === name);
const set = (name, text) => {
  const node = one(`#model [name=${name}]`);
  if (node.type === "checkbox") node.click();
  else enter(`#model [name=${name}]`, text);
};
function look(from) {
  camera.orbit(VIEWS[from][0] - camera.yaw, VIEWS[from][1] - camera.pitch);
  viewer.fit();
}
function pixels(...names) {
  const picture = viewer.picture().getContext("2d");
  const at = (name) => picture.getImageData(...camera.project(body(name).middle), 1, 1).data;
  return Object.fromEntries(names.map((name) => [name, [...at(name)].slice(0, 3)]));
}
const legend = (root = ".view-side") =>
  Object.fromEntries(all(`${root} .key li`).map((li) => [
    li.querySelector(".swatch + span")?.textContent ?? li.textContent,
    [li.querySelector(".swatch")?.style.backgroundColor.match(/\d+/g).map(Number),
     Number(li.querySelector("b")?.textContent)],
  ]));
function send(type, [x, y], more = {}) {
  const { left, top } = canvas.getBoundingClientRect();
  const init = { clientX: left + x, clientY: top + y, cancelable: true, ...more };
  return canvas.dispatchEvent(new (type === "wheel" ? WheelEvent : PointerEvent)(type, init));
}
function click(name) {
  viewer.draw();
  const place = name ? camera.project(body(name).middle) : [3, 3];
  for (const type of ["pointerdown", "pointerup", "click"]) send(type, place);
  viewer.draw();
}
const key = (key) => canvas.dispatchEvent(new KeyboardEvent("keydown", { key }));
const edges = (selector) => one(selector).getBoundingClientRect().toJSON();

seen.opening = { canvas: edges("#model canvas"), headline: edges(".headline"), innerHeight };
look("front");
seen.status = [legend(), pixels("Girder", "Stick", HOSTILE, "Panel")];
set("panels", "solid");
seen.solidPanel = pixels("Panel").Panel;
set("panels", "hidden");
seen.hiddenPanel = pixels("Panel").Panel;
set("panels", "solid");
for (const name of ["Utilisation", "Achieved rating"]) {
  set("colouring", name);
  seen[name] = [legend(), pixels("Girder", "Stick", HOSTILE)];
}
seen.time = {};
for (const minute of [0, 60, 120]) {
  set("minute", minute);
  seen.time[minute] = [legend(), pixels("Girder", "Stick", "Finial", HOSTILE)];
}
set("colouring", "Status");
set("storey", "Ground");
camera.fit(scene.drawn);
seen.cutPixels = pixels("Girder", "Finial");
set("storey", "Upper");
set("hidesRest");
camera.fit(scene.drawn);
seen.alone = pixels("Girder", "Finial");
set("storey", "nothing");

look("front");
click("Stick");
seen.clicked = {
  title: one(".view-sheet h3").textContent, text: one(".view-sheet").textContent,
  sheet: edges(".view-sheet"), canvas: edges("#model canvas"), isModal: drawer.open,
  below: [...viewer.view.trace.below].map((each) => each.name).sort(),
  above: [...viewer.view.trace.above].map((each) => each.name),
  marks: ["bearing", "ground"].map((x) => one(`.stage .mark-${x}`).getAttribute("d").split("M").length - 1),
};
dispatchEvent(new Event("beforeprint"));
const printed = one("#model-picture canvas");
const { data } = printed.getContext("2d").getImageData(0, 0, printed.width, printed.height);
seen.printed = {
  orange: data.filter((red, i) => i % 4 === 0 && red > 180 && data[i + 1] < 120 && data[i + 2] < 40).length,
  legend: legend("#model-picture"), text: one("#model-picture").textContent,
};
dispatchEvent(new Event("afterprint"));
click(HOSTILE);
seen.hostile = [one(".view-sheet h3").textContent, all("img").length, one(".view-sheet").textContent];
click(null);
seen.closed = one(".view-sheet").hidden;

seen.faces = {};
for (const name of ["Rafter", "Panel"]) {
  viewer.show([body(name).element]);
  for (const from of Object.keys(VIEWS)) {
    look(from);
    seen.faces[`${name} from ${from}`] = pixels(name)[name];
  }
}
seen.faceColours = FACE_COLOURS;
viewer.show([body("Girder").element]);
look("front");
camera.orbit(Math.PI / 2 - 0.02, 0); // The wall and the rafter now stand before the posts.
seen.throughOthers = pixels("Right").Right;
key("Escape");

all("#attention tr").find((row) => row.textContent.includes("Stick")).querySelector(".to-3d").click();
seen.fromFinding = viewer.view.selected.name;
openElement(body("Left").element);
one("#drawer .to-3d").click();
seen.fromSheet = [viewer.view.selected.name, drawer.open];
const question = report.questions.find((each) => each.rows.length > 1);
all("#questions tr").find((row) => row.textContent.includes(question.text)).querySelector(".to-3d").click();
seen.fromQuestion = [viewer.view.group.bodies.size, question.rows.length];
key("Escape");

const change = (act) => {
  const [yaw, scale] = [camera.yaw, camera.pixelsPerMetre];
  const isLeftToPage = act();
  return { turned: camera.yaw - yaw, zoomed: camera.pixelsPerMetre / scale, isLeftToPage };
};
seen.wheel = change(() => send("wheel", [99, 99], { deltaY: -100 }));
seen.ctrlWheel = change(() => send("wheel", [99, 99], { deltaY: -100, ctrlKey: true }));
seen.arrow = change(() => key("ArrowLeft"));
seen.drag = change(() => ["down", "move", "up"].map((x, i) => send(`pointer${x}`, [i ? 200 : 100, 99])));
seen.pinch = change(() => {
  send("pointerdown", [100, 99], { pointerId: 1 });
  send("pointerdown", [200, 99], { pointerId: 2 });
  send("pointermove", [300, 99], { pointerId: 2 });
});
seen.legends = Object.values(viewer.colourings).map(({ classes }) => classes.map((x) => x.colour));

canvas.dispatchEvent(new Event("webglcontextlost"));
seen.lost = [one(".no-view").textContent, one("#model").offsetHeight, one("main section").id];
return seen;
