// Mouse, touch and keys move the camera. The plain wheel is left to the page.

const CLICK_PIXELS = 5;
const TURN_PER_PIXEL = 0.007;
const KEY_PIXELS = 25;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** `on` has `moved`, `click` (x, y), `fit` and `escape`. */
function attachControls(canvas, camera, on) {
  const pointers = new Map();
  let dragged = 0;
  const placeOf = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  function drag(dx, dy, pans) {
    if (pans) camera.pan(dx, dy);
    else camera.orbit(-dx * TURN_PER_PIXEL, dy * TURN_PER_PIXEL);
  }
  function pinch(from, to, other) {
    const apart = (place) => Math.hypot(place[0] - other[0], place[1] - other[1]) || 1;
    camera.pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
    camera.zoom(apart(to) / apart(from), (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
  }
  const release = (event) => pointers.delete(event.pointerId);
  const keys = {
    "+": () => camera.zoom(1.25),
    "=": () => camera.zoom(1.25),
    "-": () => camera.zoom(0.8),
    f: on.fit,
    Escape: on.escape,
  };
  const handlers = {
    onpointerdown(event) {
      if (!pointers.size) dragged = 0;
      pointers.set(event.pointerId, placeOf(event));
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    },
    onpointermove(event) {
      const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
      if (!from) return;
      pointers.set(event.pointerId, to);
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      dragged += Math.hypot(dx, dy);
      if (dragged <= CLICK_PIXELS) return;
      const other = [...pointers].find(([id]) => id !== event.pointerId);
      if (other) pinch(from, to, other[1]);
      else drag(dx, dy, event.shiftKey || event.buttons > 1);
      on.moved();
    },
    onpointerup: release,
    onpointercancel: release,
    onclick: (event) => dragged <= CLICK_PIXELS && on.click(...placeOf(event)),
    oncontextmenu: (event) => event.preventDefault(),
    onmousedown: (event) => event.button === 1 && event.preventDefault(),
    onwheel(event) {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      // A pinch on a touchpad comes as many small steps, and a wheel as few large ones.
      const step = Math.max(-25, Math.min(25, event.deltaY * (event.deltaMode ? 25 : 1)));
      camera.zoom(Math.exp(-step / 100), ...placeOf(event));
      on.moved();
    },
    onkeydown(event) {
      const arrow = ARROWS[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || keys[event.key])) return;
      event.preventDefault();
      if (arrow) drag(arrow[0] * KEY_PIXELS, arrow[1] * KEY_PIXELS, event.shiftKey);
      else keys[event.key]();
      on.moved();
    },
  };
  fill(canvas, handlers, []);
}
