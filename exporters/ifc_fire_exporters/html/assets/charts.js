// Line charts against time.

const CHART = { width: 400, height: 290, left: 46, right: 14, top: 18, bottom: 38 };
const TIME_STEPS_MIN = [1, 2, 5, 10, 15, 30, 60, 120, 240, 480, 1440];
const HIGHEST_UTILISATION = 2;

function ticks(step, end) {
  return Array.from({ length: Math.floor(end / step + 1e-9) + 1 }, (_, i) => i * step);
}

/** `draw` gets the functions that turn a time and a value into page coordinates. */
function chart({ title, lastMin, highest, width = CHART.width }, draw) {
  const timeStep = TIME_STEPS_MIN.find((step) => lastMin / step <= 8) ?? roundStep(lastMin / 8);
  const valueStep = roundStep(highest / 7);
  const end = Math.ceil(lastMin / timeStep) * timeStep;
  const top = Math.ceil(highest / valueStep - 1e-9) * valueStep;
  const floor = CHART.height - CHART.bottom;
  const x = (minutes) => CHART.left + (minutes / end) * (width - CHART.left - CHART.right);
  const y = (value) => floor - (value / top) * (floor - CHART.top);
  const line = (kind, from, to) => svg("path", { class: kind, d: polyline([from, to]) });
  return svg(
    "svg",
    {
      class: "chart",
      viewBox: `0 0 ${width} ${CHART.height}`,
      role: "img",
      "aria-label": phrase("{title} against time", { title }),
    },
    ticks(timeStep, end).map((t) => [
      line("grid", [x(t), floor], [x(t), CHART.top]),
      label(x(t), floor + 15, String(t)),
    ]),
    ticks(valueStep, top).map((v) => [
      line("grid", [x(0), y(v)], [x(end), y(v)]),
      label(x(0) - 6, y(v) + 4, decimal(Number(v.toFixed(2))), { class: "end" }),
    ]),
    svg("path", {
      class: "axis",
      d: polyline([
        [x(0), CHART.top],
        [x(0), floor],
        [x(end), floor],
      ]),
    }),
    label(x(end / 2), CHART.height - 5, phrase("Time [min]")),
    label(0, 0, title, { transform: `translate(11 ${y(top / 2)}) rotate(-90)` }),
    draw({ x, y, end, top, line }),
  );
}

/** The curve up to where it leaves the chart. */
function below(points, top) {
  const over = points.findIndex(([, value]) => value > top);
  if (over < 0) return points;
  if (over === 0) return [[points[0][0], top]];
  const [[t0, v0], [t1, v1]] = points.slice(over - 1, over + 1);
  return [...points.slice(0, over), [t0 + ((t1 - t0) * (top - v0)) / (v1 - v0), top]];
}

function utilisationFigure(calculation) {
  const points = pairs(calculation.history);
  if (points.length < 2) return null;
  const { minutes, resistance, natural } = calculation;
  const seen = below(points, HIGHEST_UTILISATION);
  const reached = bounds(seen);
  const options = {
    title: phrase("Utilisation"),
    lastMin: Math.max(reached.right, 1.1 * minutes, 1),
    highest: Math.max(1.2, reached.bottom),
  };
  const drawing = chart(options, ({ x, y, end, top, line }) => {
    const [utilisation, failure] = [calculation.utilisation, resistance].map(figureValue);
    const fails = failure <= end && reached.bottom > 1;
    const until = natural
      ? phrase("fire ends {minutes} min", { minutes })
      : phrase("required {minutes} min", { minutes });
    const side = minutes > 0.7 * end ? "end" : minutes < 0.2 * end ? "start" : "middle";
    return [
      svg("rect", {
        class: "over",
        x: x(0),
        y: y(top),
        width: x(end) - x(0),
        height: y(1) - y(top),
      }),
      line("line limit", [x(0), y(1)], [x(end), y(1)]),
      line("line required", [x(minutes), y(0)], [x(minutes), y(top)]),
      label(x(minutes), y(top) - 6, until, {
        class: `strong ${side}`,
      }),
      svg("path", { class: "line series-0", d: polyline(seen.map(([t, u]) => [x(t), y(u)])) }),
      fails && svg("circle", { class: "failure", cx: x(failure), cy: y(1), r: 3.5 }),
      fails &&
        (failure > 0.25 * end
          ? label(x(failure) - 7, y(1) - 6, resistance, { class: "end halo red" })
          : label(x(failure) + 7, y(1) + 14, resistance, { class: "start halo red" })),
      utilisation <= top && [
        svg("circle", { class: "point", cx: x(minutes), cy: y(utilisation), r: 3.5 }),
        label(
          x(minutes) + (minutes > 0.87 * end ? -6 : 6),
          y(utilisation) + 16,
          calculation.utilisation,
          { class: `strong halo ${minutes > 0.87 * end ? "end" : "start"}` },
        ),
      ],
    ];
  });
  return h("figure", h("figcaption", phrase("Utilisation against time")), drawing);
}

/** EN 1991-1-2 3.2.1, drawn for comparison only. */
const standardFire = (minutes) => 20 + 345 * Math.log10(8 * minutes + 1);

function fireFigure(fires) {
  const curves = fires.map(([, points]) => pairs(points));
  const reached = bounds(curves.flat());
  if (!(reached.right > 0)) return null;
  const series = (i) => `line series-${i % 4}`;
  const options = {
    title: phrase("Gas temperature [°C]"),
    lastMin: reached.right,
    highest: Math.max(1200, reached.bottom),
    width: 760,
  };
  const drawing = chart(options, ({ x, y, end, top }) => {
    const path = (kind, points) =>
      svg("path", { class: kind, d: polyline(points.map(([t, c]) => [x(t), y(c)])) });
    const standard = ticks(1, 60)
      .map((i) => end * (i / 60) ** 3)
      .map((t) => [t, standardFire(t)]);
    return [
      path("line reference", below(standard, top)),
      curves.map((points, i) => path(series(i), points)),
    ];
  });
  const names = fires.map(([[name]], i) => [series(i), name]);
  return h("figure", drawing, legend([...names, ["line reference", phrase("standard fire")]]));
}
