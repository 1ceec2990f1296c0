// The ways to colour the results. Each has `classes` for its legend, and puts a body in one.
// The colours of one legend stay apart in red-, green- and blue-blind sight.

const HUES = {
  red: 0xc4281c,
  orange: 0xf0903c,
  amber: 0xf7b731,
  yellow: 0xf6e73c,
  violet: 0x7a45c8,
  sky: 0x8fd6f2,
  teal: 0x35a6bd,
  deep: 0x14526b,
  stone: 0xcdc6b3,
  slate: 0x4a4a4a,
};
const BACKDROP_COLOUR = 0xb4bac2;
const CARRIED_COLOUR = 0xe878b4;

const colourClass = (hue, text, sign = "") => ({ colour: HUES[hue], text, sign });

function byStatus() {
  const hues = { fail: "red", unproven: "amber", not_checked: "violet", pass: "teal" };
  const classes = report.statuses.map((x) => colourClass(hues[x] ?? "stone", inWords(x), SIGNS[x]));
  return {
    title: phrase("Status"),
    classes,
    classOf: (body) => classes[report.statuses.indexOf(statusOf(body.element))],
  };
}

function assumedLoadNote(scene) {
  const count = scene.results.filter((body) => lifetimeOf(body).hasAssumedLoad).length;
  return (
    count > 0 &&
    phrase(
      "The figure of {count} element rests on an assumed load.",
      "The figures of {count} elements rest on an assumed load.",
      { count },
    )
  );
}

function byUtilisation(scene) {
  const figure = (x) => decimal(x.toFixed(2));
  const band = (hue, low, high) => ({
    high,
    ...colourClass(hue, phrase("{low} to {high}", { low: figure(low), high: figure(high) })),
  });
  const over = colourClass("red", phrase("over {limit}", { limit: figure(1) }));
  const concern = colourClass("violet", phrase("no pass, for another reason"));
  const none = colourClass("stone", phrase("no utilisation"));
  const bands = [
    band("amber", 0.9, 1),
    band("deep", 0.75, 0.9),
    band("teal", 0.5, 0.75),
    band("sky", 0, 0.5),
  ];
  return {
    title: phrase("Utilisation"),
    classes: [over, concern, ...bands, none],
    classOf({ element, result: { utilisation } }) {
      if (utilisation > 1) return over;
      // A wall that carries its load but lets the heat through must not look safe.
      if (needsAttention(statusOf(element))) return concern;
      return utilisation === null ? none : bands.findLast(({ high }) => utilisation <= high);
    },
    notes: () => [assumedLoadNote(scene)],
  };
}

function byAchievedRating(scene) {
  const from = (least, hue, text) => ({ least, ...colourClass(hue, text) });
  const bands = [
    from(0, "red", phrase("under {minutes} min", { minutes: 15 })),
    from(15, "orange", phrase("{minutes} min", { minutes: 15 })),
    from(30, "yellow", phrase("{low} or {high} min", { low: 30, high: 45 })),
    from(60, "sky", phrase("{minutes} min", { minutes: 60 })),
    from(90, "teal", phrase("{minutes} min", { minutes: 90 })),
    from(120, "deep", phrase("{minutes} min or more", { minutes: 120 })),
  ];
  const unknown = colourClass("violet", phrase("no class shown"));
  const idle = colourClass("stone", inWords("not_required"));
  return {
    title: phrase("Achieved rating"),
    classes: [...bands, unknown, idle],
    classOf({ element, result: { achieved } }) {
      if (achieved !== null) return bands.findLast(({ least }) => achieved >= least);
      return statusOf(element) === "not_required" ? idle : unknown;
    },
    notes: () => [
      phrase("The highest class of the standard fire at which each element would pass."),
      assumedLoadNote(scene),
    ],
  };
}
