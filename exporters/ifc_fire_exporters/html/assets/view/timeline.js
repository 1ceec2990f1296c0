// What has failed by each minute. Only what is shown to last is coloured as lasting.

const LEAST_TIMELINE_MIN = 120;

/** As lifetimes.py gives it. */
function lifetimeOf(body) {
  const [lasts, fails, falls, hasAssumedLoad, failsByAssumption] = body.result.lifetime;
  return { lasts, fails, falls, hasAssumedLoad, failsByAssumption };
}

/** By body, the first minute after which something on its path to the ground has fallen. */
function underminedAfter(scene) {
  const falling = scene.results.map((body) => [body, lifetimeOf(body).falls]);
  const after = new Map();
  for (const [body, falls] of falling.filter(([, x]) => x !== null).sort((a, b) => a[1] - b[1])) {
    const waiting = [...body.carried];
    for (const above of waiting) {
      if (after.has(above)) continue;
      after.set(above, falls);
      for (const next of above.carried) waiting.push(next);
    }
  }
  return after;
}

function lastMinute(scene) {
  const latest = (body) => (scene.isNatural ? lifetimeOf(body).fails : body.result.required) ?? 0;
  const least = scene.fireEnd || LEAST_TIMELINE_MIN;
  return 30 * Math.ceil(scene.results.reduce((a, body) => Math.max(a, latest(body)), least) / 30);
}

function byTime(scene) {
  const failed = colourClass("red", phrase("failed"), "×");
  const perhaps = colourClass("orange", phrase("failed, by an assumed load or value"), "!");
  const undermined = colourClass("yellow", phrase("bears on something that has failed"), "!");
  const unknown = colourClass("violet", phrase("time unknown"), "?");
  const beyond = colourClass("slate", phrase("not shown to last this long"), "?");
  const assumed = colourClass("sky", phrase("lasts, under an assumed load"));
  const lasting = colourClass("teal", phrase("lasts"));
  const idle = colourClass("stone", inWords("not_required"));
  const after = underminedAfter(scene);
  return {
    title: phrase("Time in the fire"),
    classes: [failed, perhaps, undermined, unknown, beyond, assumed, lasting, idle],
    classOf(body, minute) {
      const { lasts, fails, hasAssumedLoad, failsByAssumption } = lifetimeOf(body);
      // A time of zero means that it is overloaded from the start.
      const isPast = (time) => time === 0 || minute > (time ?? Infinity);
      if (statusOf(body.element) === "not_required") return idle;
      if (isPast(fails)) return failsByAssumption ? perhaps : failed;
      if (isPast(after.get(body))) return undermined;
      if (lasts === null) return unknown;
      if (isPast(lasts)) return beyond;
      return hasAssumedLoad ? assumed : lasting;
    },
    notes: () => [
      scene.isNatural
        ? phrase("Each element is in the worst natural fire of its own compartments.")
        : phrase("Each element is in the standard fire, as if every room burned at once."),
      phrase("Loads are not redistributed, and joints are left out."),
    ],
  };
}
