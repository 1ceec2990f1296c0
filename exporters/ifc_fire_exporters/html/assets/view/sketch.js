// Without a graphics card, a large building takes seconds to draw. While it is moved, the box of
// each storey stands in for it.

const MOST_TRIANGLES_IN_SOFTWARE = 20000;
const SKETCH_LINGERS_MS = 300;
const BOX_CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

function isTooSlowToTurn({ gl, surfaces }) {
  const info = gl.getExtension("WEBGL_debug_renderer_info");
  const name = gl.getParameter(info ? info.UNMASKED_RENDERER_WEBGL : gl.RENDERER);
  const isSoftware = /swiftshader|llvmpipe|basic render|software/i.test(name);
  return isSoftware && surfaces.count / 3 > MOST_TRIANGLES_IN_SOFTWARE;
}

/** Each as its lowest and highest corner. */
function storeyBoxes(bodies) {
  const boxes = new Map();
  for (const { storey, corner, shape } of bodies) {
    const top = plus(corner, shape.size);
    const [low, high] = boxes.get(storey) ?? [corner, top];
    boxes.set(storey, [
      low.map((x, i) => Math.min(x, corner[i])),
      high.map((x, i) => Math.max(x, top[i])),
    ]);
  }
  return [...boxes.values()];
}

/** Bit i of a corner's number says whether it is high along axis i. */
function sketchOf(boxes, camera) {
  const edges = boxes.flatMap((box) => {
    const at = (corner) => camera.project([0, 1, 2].map((i) => box[(corner >> i) & 1][i]));
    return BOX_CORNERS.flatMap((corner) =>
      [1, 2, 4].filter((bit) => !(corner & bit)).map((bit) => polyline([at(corner), at(corner | bit)])),
    );
  });
  return svg("path", { class: "outline sketch", d: edges.join("") });
}
