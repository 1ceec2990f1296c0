// Reads what shapes.py and scene.py packed into one set of buffers. Lengths are in metres.

const GROUND = -1;
const FLAT_COSINE = Math.cos((25 * Math.PI) / 180);

const plus = (a, b, times = 1) => a.map((x, i) => x + times * b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const triple = (values, place) => [values[3 * place], values[3 * place + 1], values[3 * place + 2]];

/** Of the triangle whose corners start at `at`. Zero if it has no area. */
function normalOf(points, corners, at) {
  const [a, b, c] = [0, 1, 2].map((i) => triple(points, corners[at + i]));
  const [u, v] = [plus(b, a, -1), plus(c, a, -1)];
  const crossed = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const length = Math.hypot(...crossed) || 1;
  return crossed.map((x) => x / length);
}

function readRows(text, width) {
  const [bytes, values] = [atob(text), []];
  for (let i = 0, value = 0, weight = 1; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    value += (byte & 127) * weight;
    weight *= 128;
    if (byte > 127) continue;
    const above = values.length < width ? 0 : values[values.length - width];
    values.push(above + (value % 2 ? -(value + 1) / 2 : value / 2));
    [value, weight] = [0, 1];
  }
  return values;
}

/** Pairs of points between which the surface bends or ends. */
function featureEdges(points, corners) {
  const [count, open, edges] = [points.length / 3, new Map(), []];
  for (let at = 0; at < corners.length; at += 3) {
    const normal = normalOf(points, corners, at);
    if (!dot(normal, normal)) continue;
    for (let i = 0; i < 3; i++) {
      const [a, b] = [corners[at + i], corners[at + ((i + 1) % 3)]];
      const key = Math.min(a, b) * count + Math.max(a, b);
      const other = open.get(key);
      if (!other) open.set(key, normal);
      else if (open.delete(key) && Math.abs(dot(normal, other)) < FLAT_COSINE) edges.push(a, b);
    }
  }
  for (const key of open.keys()) edges.push(Math.floor(key / count), key % count);
  return edges;
}

function readShapes(packed) {
  const sizes = readRows(packed.sizes, 2);
  const [allPoints, allCorners] = [readRows(packed.points, 3), readRows(packed.corners, 1)];
  const shapes = [];
  for (let i = 0, point = 0, corner = 0; i < sizes.length; i += 2) {
    const points = allPoints.slice(point, (point += 3 * sizes[i])).map((mm) => mm / 1000);
    const corners = allCorners.slice(corner, (corner += 3 * sizes[i + 1]));
    const size = [0, 0, 0];
    points.forEach((x, place) => (size[place % 3] = Math.max(size[place % 3], x)));
    shapes.push({ points, corners, size, edges: featureEdges(points, corners) });
  }
  return shapes;
}

function readBodies(packed) {
  const [shapes, placements] = [readShapes(packed), readRows(packed.placements, 4)];
  const [bodies, results] = [unpack(packed.bodies), unpack(packed.results)];
  bodies.forEach((body, row) => {
    body.row = row;
    body.element = report.elements[row];
    body.result = results[row];
    body.shape = shapes[placements[4 * row]];
    body.corner = placements.slice(4 * row + 1, 4 * row + 4).map((mm) => mm / 1000);
    body.middle = body.shape && plus(body.corner, body.shape.size, 0.5);
    body.parts = body.parts.map((part) => bodies[part]);
    body.carried = [];
    if (body.element) [body.name, body.element.body] = [nameOf(body.element), body];
  });
  for (const body of bodies) for (const row of body.bearsOn) bodies[row]?.carried.push(body);
  return bodies;
}

/** Each point is x, y, z and its body's row. `starts` are where each row's places begin. */
function mergedBuffers(bodies) {
  const total = (name) => bodies.reduce((sum, { shape }) => sum + (shape?.[name].length ?? 0), 0);
  const points = new Float32Array((total("points") / 3) * 4);
  const [corners, edges] = [new Uint32Array(total("corners")), new Uint32Array(total("edges"))];
  let [point, corner, edge] = [0, 0, 0];
  const [cornerStarts, edgeStarts] = [[], []];
  for (const { shape, row, corner: from } of bodies) {
    cornerStarts.push(corner);
    edgeStarts.push(edge);
    if (!shape) continue;
    const first = point / 4;
    for (const place of shape.corners) corners[corner++] = first + place;
    for (const place of shape.edges) edges[edge++] = first + place;
    for (let i = 0; i < shape.points.length; i++) {
      points[point++] = shape.points[i] + from[i % 3];
      if (i % 3 === 2) points[point++] = row;
    }
  }
  return {
    points,
    corners: { places: corners, starts: [...cornerStarts, corner] },
    edges: { places: edges, starts: [...edgeStarts, edge] },
  };
}

/** Marks strays, which would shrink the rest to a dot, and backdrop well beyond the timber. */
function markOutliers(drawn) {
  const results = drawn.filter((body) => body.element);
  const distance = (body) => Math.hypot(...body.middle);
  const reach = 10 * results.map(distance).sort((a, b) => a - b)[results.length >> 1] + 50;
  for (const body of drawn) body.isStray = distance(body) > reach;
  const farthest = (body) => distance(body) + Math.hypot(...body.shape.size) / 2;
  const radius = (some) => some.reduce((r, b) => (b.isStray ? r : Math.max(r, farthest(b))), 1);
  const timber = radius(results);
  for (const body of drawn) body.isFramed = !body.isStray && farthest(body) <= 2 * timber + 5;
  return radius(drawn);
}

function loadScene(packed) {
  const bodies = readBodies(packed);
  const drawn = bodies.filter((body) => body.shape);
  const results = bodies.slice(0, report.elements.length);
  const { isNatural, fireEnd, dropped } = packed;
  const simplified = packed.simplified.map((row) => bodies[row]);
  const radius = markOutliers(drawn);
  return { bodies, drawn, results, radius, isNatural, fireEnd, dropped, simplified };
}

/** A whole is shown together with its parts. */
const withParts = (body) => [body, ...body.parts];
