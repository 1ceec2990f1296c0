// Finds the body under the pointer, by drawing the few pixels round it with rows for colours.

const PICK_REACH = 4;
const PICK_SIDE = 2 * PICK_REACH + 1;

function pickingTarget(gl) {
  const target = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, target);
  const formats = { COLOR_ATTACHMENT0: gl.RGBA8, DEPTH_ATTACHMENT: gl.DEPTH_COMPONENT24 };
  for (const [attachment, format] of Object.entries(formats)) {
    const store = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, store);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, PICK_SIDE, PICK_SIDE);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl[attachment], gl.RENDERBUFFER, store);
  }
  return target;
}

/** The row nearest to x, y, or -1. A click goes through what can be seen through. */
function pickedRow(renderer, camera, x, y) {
  const { gl } = renderer;
  const near = camera.copy();
  near.pan(camera.width / 2 - x, camera.height / 2 - y);
  near.resize(PICK_SIDE, PICK_SIDE);
  gl.bindFramebuffer(gl.FRAMEBUFFER, (renderer.pickingTarget ??= pickingTarget(gl)));
  gl.viewport(0, 0, PICK_SIDE, PICK_SIDE);
  const pixels = new Uint8Array(4 * PICK_SIDE ** 2);
  let [found, least] = [-1, Infinity];
  for (const layer of [LAYER.FOREMOST, LAYER.SOLID, LAYER.GLASS, LAYER.FADED]) {
    renderer.begin(near, 0);
    renderer.pass(renderer.surfaces, layer, { paint: PAINT.ROW });
    gl.readPixels(0, 0, PICK_SIDE, PICK_SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    for (let i = 0; i < PICK_SIDE ** 2; i++) {
      const row = (pixels[4 * i] | (pixels[4 * i + 1] << 8) | (pixels[4 * i + 2] << 16)) - 1;
      const off = Math.hypot((i % PICK_SIDE) - PICK_REACH, Math.floor(i / PICK_SIDE) - PICK_REACH);
      if (row >= 0 && off < least) [found, least] = [row, off];
    }
    if (found >= 0) break;
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  return found;
}
