// Which way each face of the selected element looks, and how its check took that face.

const FACE_COLOURS = { exposed: 0xff6a1a, lined: 0xffffff, shielded: 0x8590a0 };
const FACE_KINDS = Object.keys(FACE_COLOURS);
const FACING_COSINE = 0.7;

const faceName = (kind) =>
  ({
    exposed: phrase("face|exposed"),
    lined: phrase("face|lined"),
    shielded: phrase("face|shielded"),
  })[kind];

/** Its sides in the order of `Side`: bottom, right, top, left. */
function pieceOf(body, numbers) {
  const [start, across, up, along, [width, depth, length]] = [0, 1, 2, 3, 4].map((i) =>
    triple(numbers, i),
  );
  const middle = plus(plus(body.corner, start), along, length / 2);
  const outwards = [[up, -1, depth], [across, 1, width], [up, 1, depth], [across, -1, width]];
  const sides = outwards.map(([axis, sign, size], side) => ({
    kind: body.result.faces[side],
    normal: axis.map((x) => sign * x),
    point: plus(middle, axis, (sign * size) / 2),
  }));
  function distance(point) {
    const offset = plus(point, middle, -1);
    const beyond = (axis, size) => Math.max(Math.abs(dot(offset, axis)) - size / 2, 0);
    return Math.hypot(beyond(across, width), beyond(up, depth), beyond(along, length));
  }
  return { sides, distance };
}

function panelOf(body) {
  const { faces, normal } = body.result;
  const { middle } = withParts(body).find((each) => each.shape) ?? {};
  const sideOf = (kind, i) => ({ kind, normal: normal.map((x) => (i ? x : -x)), point: middle });
  return middle ? [{ sides: faces.map(sideOf), distance: () => 0 }] : [];
}

const isReversible = ({ result: { faces, mayBeReversed } }) =>
  mayBeReversed && faces[0] !== faces[1] && !faces.includes("shielded");

/** The straight pieces of a member, or a panel as one. None if its faces are not known. */
function facedPieces(body) {
  const { faces, pieces, normal } = body.result;
  if (faces.length === 4) return body.shape ? pieces.map((each) => pieceOf(body, each)) : [];
  return faces.length && normal.length && !isReversible(body) ? panelOf(body) : [];
}

/** Each triangle once for either way that it may be wound, in the row that has its colour. */
function faceTriangles(body, pieces, firstRow) {
  const found = [];
  const { points, corners } = (pieces.length && body.shape) || { corners: [] };
  for (let at = 0; at < corners.length; at += 3) {
    const triangle = [0, 1, 2].map((i) => plus(body.corner, triple(points, corners[at + i])));
    const centre = triangle.reduce((sum, point) => plus(sum, point, 1 / 3), [0, 0, 0]);
    const { sides } = pieces.reduce((a, b) => (b.distance(centre) < a.distance(centre) ? b : a));
    const normal = normalOf(points, corners, at);
    for (const sign of [1, -1]) {
      const side = sides.find((each) => sign * dot(each.normal, normal) > FACING_COSINE);
      if (side) found.push(...triangle.flatMap((x) => [...x, firstRow + FACE_KINDS.indexOf(side.kind)]));
      triangle.reverse();
    }
  }
  return new Float32Array(found);
}

function facesNote(scene, body) {
  if (!body.result.faces.length) return phrase("No faces are shown, since it has no calculation.");
  if (isReversible(body))
    return phrase("One face is lined and one exposed, but the model does not show which.");
  if (scene.isNatural && body.isPanel)
    return phrase("These are its faces in the standard fire. A natural fire may reach both.");
  return body.isPanel
    ? phrase("A shielded face is one on which the check takes no fire.")
    : phrase("The faces are those of its governing section. Elsewhere they may differ.");
}
