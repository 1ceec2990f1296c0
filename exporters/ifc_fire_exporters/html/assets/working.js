// A calculation line by line, and the methods side by side.

const GREEK = {
  alpha: "α",
  beta: "β",
  gamma: "γ",
  Gamma: "Γ",
  delta: "δ",
  Delta: "Δ",
  epsilon: "ε",
  zeta: "ζ",
  eta: "η",
  theta: "θ",
  Theta: "Θ",
  kappa: "κ",
  lambda: "λ",
  mu: "μ",
  xi: "ξ",
  rho: "ρ",
  sigma: "σ",
  tau: "τ",
  phi: "φ",
  chi: "χ",
  psi: "ψ",
  omega: "ω",
};
const [INCH_MM, FOOT_M, KIP_KN] = [25.4, 0.3048, 4.4482216152605];
/** For each SI unit: its US counterpart, and how many of it make one of that. */
const US_UNITS = new Map([
  ["mm", ["in", INCH_MM]],
  ["mm²", ["in²", INCH_MM ** 2]],
  ["mm³", ["in³", INCH_MM ** 3]],
  ["mm⁴", ["in⁴", INCH_MM ** 4]],
  ["mm²/m", ["in²/ft", INCH_MM ** 2 / FOOT_M]],
  ["mm³/m", ["in³/ft", INCH_MM ** 3 / FOOT_M]],
  ["mm⁴/m", ["in⁴/ft", INCH_MM ** 4 / FOOT_M]],
  ["mm/min", ["in/h", INCH_MM / 60]],
  ["m", ["ft", FOOT_M]],
  ["m²", ["ft²", FOOT_M ** 2]],
  ["kN", ["kip", KIP_KN]],
  ["kNm", ["kip ft", KIP_KN * FOOT_M]],
  ["kN/m", ["kip/ft", KIP_KN / FOOT_M]],
  ["kN/m²", ["psf", KIP_KN / 1000 / FOOT_M ** 2]],
  ["kNm/m", ["kip ft/ft", KIP_KN]],
  ["MPa", ["psi", KIP_KN / INCH_MM ** 2]],
]);

function symbolNode(symbol) {
  const [base, ...indices] = symbol
    .split("_")
    .map((part) => (Object.hasOwn(GREEK, part) ? GREEK[part] : part));
  return [h("var", base), indices.length > 0 && h("sub", indices.join(","))];
}

function numberNode(text) {
  const [digits, power] = decimal(text).replace(/^-/, "−").split("e");
  return power ? [`${digits}·10`, h("sup", String(Number(power)).replace("-", "−"))] : digits;
}

/** The formula with each "{symbol}" replaced, and each "^power" raised. */
function formulaNodes(formula, replace) {
  return formula
    .split(/\{([^{}]+)\}/)
    .map((part, i) =>
      i % 2
        ? replace(part)
        : part.split(/\^(-?\d+(?:[.,]\d+)?)/).map((text, j) => (j % 2 ? h("sup", decimal(text)) : text)),
    );
}

function valueNodes(value, unit) {
  const [usUnit, size] = (report.usUnits && US_UNITS.get(unit)) || [];
  const converted = Number(value) / size;
  const inUs =
    Number.isFinite(converted) &&
    h("small.us", numberNode(String(Number(converted.toPrecision(4)))), ` ${usUnit}`);
  return [h("strong", numberNode(value)), unit && [" ", formulaNodes(unit, String)], inUs];
}

function stepTable({ lines, values }) {
  if (!lines.length) return null;
  const numbers = values.split(" ");
  const latest = new Map();
  const substitute = (symbol) => {
    const value = latest.get(symbol);
    if (value === undefined) return symbolNode(symbol);
    return /[-e]/.test(value) ? ["(", numberNode(value), ")"] : numberNode(value);
  };
  const rows = lines.map(([symbol, unit, formula, reference, text], i) => {
    const inSymbols = h("span", formulaNodes(formula, symbolNode));
    const inNumbers = h("span.numbers", " = ", formulaNodes(formula, substitute));
    const saysMore = formula.includes("{") && !/^\{[^{}]+\}$/.test(formula);
    latest.set(symbol, numbers[i]);
    const working = [symbolNode(symbol), formula && [" = ", inSymbols], saysMore && inNumbers];
    return [text, h("span.formula", working), valueNodes(numbers[i], unit), reference];
  });
  const node = table([phrase("Quantity"), phrase("Formula"), figureHeader(phrase("Value")), phrase("Clause")], rows);
  node.className = "steps";
  return node;
}

function utilisationNode(text) {
  if (!text) return "–";
  const ratio = text === "∞" ? Infinity : figureValue(text);
  const bar = h("span.bar.on-screen", h("span", { style: `width:${Math.min(ratio, 1) * 100}%` }));
  return h(ratio > 1 ? "span.ratio.over-limit" : "span.ratio", text, bar);
}

const calculationTitle = (calculation) =>
  [calculation.method, calculation.case].filter(Boolean).join(": ");

function outcomeOf(calculation) {
  if (calculation.limits.length) return phrase("outside its range");
  if (!calculation.utilisation) return phrase("no figure");
  return calculation.passes ? phrase("holds") : phrase("falls short");
}

/** A column for each calculation, a row for each check. */
function checkTable(calculations) {
  const names = new Set(
    calculations.flatMap((each) =>
      each.checks.filter((_, i) => each.ratios[i]).map(([name]) => name),
    ),
  );
  const row = (title, cellOf) => [title, ...calculations.map(cellOf)];
  const check = (name) => (each) =>
    each.checks.map(
      ([other, reference], i) =>
        other === name && h("div", utilisationNode(each.ratios[i]), h("small", reference)),
    );
  const figures = [
    row(
      phrase("Time"),
      (each) =>
        each.minutes > 0 &&
        (each.natural ? phrase("{minutes} min, natural fire", each) : `${decimal(each.minutes)} min`),
    ),
    row(phrase("Char depth"), (each) => each.char),
    row(phrase("Effective area"), (each) => each.area),
    row(phrase("Resistance"), (each) => each.resistance),
    row(phrase("Outcome"), (each) => h("strong", outcomeOf(each))),
  ];
  if (!names.size && calculations.length === 1) return null;
  const node = table(
    [phrase("Check"), ...calculations.map(calculationTitle)],
    [
      ...[...names].map((name) => row(name, check(name))),
      ...(calculations.length > 1 ? figures.filter((cells) => cells.slice(1).some(Boolean)) : []),
    ],
  );
  node.className = "checks";
  return h("div.scrolls", node);
}

function workingOf(calculation, alreadyListed) {
  const drawing = calculation.outline
    ? sectionFigure(calculation)
    : calculation.panel && panelFigure(calculation);
  return [
    titled(phrase("Outside the method's range"), bullets(calculation.limits, "warnings")),
    h("div.figures", drawing, utilisationFigure(calculation)),
    stepTable(calculation),
    titled(
      phrase("This calculation also assumes"),
      bullets(calculation.assumptions.filter((text) => !alreadyListed.has(text))),
    ),
  ];
}

/** The deciding calculation is open. On paper, so are the others by the same method. */
function workings(calculations, assumptions, onPaper) {
  const first = calculations.find((each) => each.lines.length);
  const listed = new Set(assumptions);
  const isOpen = (each) =>
    each === first || each === calculations[0] || (onPaper && each.method === first?.method);
  return calculations
    .filter((each) => !onPaper || isOpen(each) || each.limits.length)
    .map((each) => {
      const summary = [h("strong", calculationTitle(each)), h("span.aside", outcomeOf(each))];
      if (!onPaper || isOpen(each))
        return fold(summary, () => workingOf(each, listed), isOpen(each));
      return fold(summary, () => bullets(each.limits, "warnings"), true);
    });
}
