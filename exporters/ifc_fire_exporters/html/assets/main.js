// Fills the chapters, and builds the paper version only while it is printed.

const chapters = Object.entries({
  "model-picture": { paper: () => viewer?.onPaper() },
  questions: questionsChapter(),
  attention: attentionChapter(),
  plans: plansChapter(),
  elements: scheduleChapter(),
  calculations: calculationsChapter(),
  compartments: compartmentsChapter(),
  joints: jointsChapter(),
  assumptions: assumptionsChapter(),
}).map(([id, chapter]) => ({
  ...chapter,
  section: document.getElementById(id),
  page: h("div.on-paper"),
}));

for (const { section, both, screen, page } of chapters) {
  fill(section, {}, [both, h("div.on-screen", screen), page]);
}
document.getElementById("no-script").remove();
startViewer();

addEventListener("beforeprint", () => {
  // With a sheet open, only that is printed.
  document.body.classList.toggle("one-sheet", drawer.open);
  if (drawer.open) return;
  for (const { page, paper } of chapters) page.replaceChildren(h("div", paper?.()));
});
addEventListener("afterprint", () => chapters.forEach(({ page }) => page.replaceChildren()));
for (const button of document.querySelectorAll(".print"))
  button.addEventListener("click", () => print());
drawer.addEventListener("click", (event) => event.target === drawer && drawer.close());

/** A GlobalId or a compartment's key after "#" opens its sheet. After "#3d=", a GlobalId selects. */
function openAddressed() {
  const key = location.hash.slice(1).replaceAll("%24", "$");
  const id = key.replace(/^3d=/, "");
  const element = id && report.elements.find((each) => each.global_id === id);
  if (element && id !== key && viewer) showIn3d([element]);
  else if (element) openElement(element);
  else if (key && report.compartmentByKey.has(key))
    openCompartment(report.compartmentByKey.get(key));
}
addEventListener("hashchange", openAddressed);
openAddressed();
