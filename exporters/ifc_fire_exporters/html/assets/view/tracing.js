// An element's path to the ground, and what it carries.

const MOST_OPEN_ENDS = 5;

function reached(starts, nextOf) {
  const found = new Set(starts);
  for (const body of found) for (const next of nextOf(body)) found.add(next);
  for (const body of starts) found.delete(body);
  return found;
}

/** `bearings` are where load is passed on; `open` are the bodies at which the path is lost. */
function traceOf(scene, selected) {
  const own = withParts(selected);
  const supportsOf = (body) => body.bearsOn.map((row) => scene.bodies[row]).filter(Boolean);
  const below = reached(own, supportsOf);
  const above = reached(own, (body) => body.carried.filter((each) => !below.has(each)));
  const path = [...own, ...below];
  const bearings = path.flatMap((body) =>
    body.bearsOn.map((row, i) => ({
      point: plus(body.corner, triple(body.bearsAt, i), 0.01),
      isKnown: Boolean(body.shape),
      isOwn: own.includes(body),
      isGround: row === GROUND || Boolean(scene.bodies[row]?.isFoundation),
    })),
  );
  const isLoose = (body) => !body.bearsOn.length && !body.isFoundation && below.has(body);
  return {
    own: new Set(own),
    below,
    above,
    bearings: bearings.filter((bearing) => bearing.isKnown),
    isGrounded: selected.isFoundation || bearings.some((bearing) => bearing.isGround),
    open: path.filter((body) => body.unresolved || isLoose(body)),
  };
}

function pathSentence({ below, isGrounded, open }) {
  const count = below.size;
  if (!isGrounded) return phrase("No path to the ground was found for it.");
  if (open.length) return phrase("Only a part of its load is followed to the ground.");
  if (!count) return phrase("It stands on the ground, as the model shows nothing below it.");
  return phrase(
    "Its load reaches the ground through {count} element.",
    "Its load reaches the ground through {count} elements.",
    { count },
  );
}

function openEnds([cause, bodies]) {
  const link = (body) => (body.element ? elementLink(body.element) : body.name);
  const named = joined(bodies.slice(0, MOST_OPEN_ENDS).map(link));
  const names = h("span", named, bodies.length > MOST_OPEN_ENDS && `, … (${bodies.length})`);
  return [
    phrase("The path ends unresolved at {names}.", { names }),
    " ",
    cause || phrase("Nothing was found under it."),
  ];
}

function traceAccount(trace) {
  const count = trace.above.size;
  const carries = count
    ? phrase("It carries {count} element.", "It carries {count} elements.", { count })
    : phrase("It carries no other element.");
  const ends = [...groupBy(trace.open, (body) => body.unresolved)].map(openEnds);
  return [h("p", pathSentence(trace), " ", carries), bullets(ends, "warnings")];
}
