// Starts the 3D view, links the rest of the report to it, and falls back to the plans.

let viewer = null;

function fallBackToPlans(why) {
  viewer?.body.remove();
  viewer = null;
  document.body.classList.remove("has-view");
  const plans = document.getElementById("plans");
  plans.querySelector("h2").after(h("p.verdict.not_required.on-screen.no-view", why));
  document.getElementById("summary").before(plans);
}

function startViewer() {
  if (!report.scene) return;
  // The class gives the view its size, which the camera needs from the start.
  document.body.classList.add("has-view");
  viewer = Viewer.in(document.getElementById("model"));
  if (!viewer)
    return fallBackToPlans(phrase("This browser has no WebGL 2, so the plans stand in for the 3D view."));
  viewer.canvas.addEventListener("webglcontextlost", () =>
    fallBackToPlans(
      phrase("The browser stopped the 3D view, so the plans stand in. Reload the page to try again."),
    ),
  );
}

function showIn3d(elements, title) {
  drawer.close();
  viewer?.show(elements, title);
}

/** The styles hide it where there is no view. */
const linkTo3d = (elements, title) =>
  report.scene &&
  elements.length > 0 &&
  h("button.link.to-3d", { type: "button", onclick: () => showIn3d(elements, title) }, phrase("Show in 3D"));
