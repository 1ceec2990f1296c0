// A chapter gives nodes for the `screen`, a function that builds those for `paper`, or nodes for `both`.

const MOST_PRINTED_SHEETS = 300;
const MOST_FINDINGS = 10;

const printedSheet = (title, ...content) => h("article.sheet", h("h3", title), content);

const paragraphs = (texts) => texts.map((text) => h("p", text));
const firstAndOthers = ([first, ...others]) =>
  others.length > 0
    ? phrase("{first} and {count} other", "{first} and {count} others", { first, count: others.length })
    : first;
const casesOf = (items) => [...groupBy(items, (item) => item.case)];

/** A line for each case of a finding, with its own reason and remedies. */
function caseList(cases, link) {
  const line = ([each, items]) =>
    h(
      "div",
      h("p", link(each, items), ` (${items.length}): `, each.reason),
      bullets((each.remedies ?? []).map(([text]) => text)),
    );
  return cases.length > 1 && fold(phrase("All {count} cases", { count: cases.length }), () => pagedList(cases, line));
}

function findingCells({ items, example, account, remedies }, onPaper) {
  const cases = casesOf(items);
  const marks = cases.map(([each]) => each).filter((each) => each.mark);
  const sizes = [...new Set(cases.map(([each]) => caseWords(each)))].filter(Boolean);
  const link = (each, its) => linkButton(someNames(its), () => openCase(each));
  return [
    badge(statusOf(items[0]), items.length),
    [
      link(items[0].case, items),
      h("small.line", firstAndOthers(sizes)),
      !onPaper && linkTo3d(items, example),
    ],
    [
      paragraphs(onPaper ? account : [example]),
      bullets(
        sharedTexts(items, (e) => e.warnings, !onPaper),
        "warnings",
      ),
      bullets(remedies),
      !onPaper && caseList(cases, (each, its) => [link(each, its), " ", caseWords(each)]),
    ],
    [joined(marks.slice(0, 8).map(caseLink)), marks.length > 8 && ", …"],
  ];
}

function jointFindingCells({ items, example, account }, onPaper) {
  const cases = casesOf(items);
  const count = new Set(cases.map(([each]) => each.joint_type)).size - 1;
  const kinds = count
    ? phrase("joint and {count} other type", "joint and {count} other types", { count })
    : term("joint");
  return [
    badge(statusOf(items[0]), items.length),
    [jointLink(items[0].case), h("small.line", kinds)],
    onPaper ? paragraphs(account) : [example, caseList(cases, jointLink)],
    "",
  ];
}

function attentionChapter() {
  const rank = ({ items }) => report.statuses.indexOf(statusOf(items[0]));
  const findings = [...report.findings, ...report.jointFindings].sort((a, b) => rank(a) - rank(b));
  if (!findings.length) return {};
  const cells = (onPaper) => (each) =>
    (each.items[0].members ? jointFindingCells : findingCells)(each, onPaper);
  const headers = [phrase("Status"), phrase("Elements"), phrase("Finding and remedies"), phrase("Cases")];
  const title = () => h("h3", phrase("What needs attention"));
  return {
    screen: [title(), pagedTable(headers, findings, cells(false), MOST_FINDINGS)],
    paper: () => [title(), table(headers, findings.map(cells(true)))],
  };
}

function calculationsChapter() {
  if (!report.worked.length) return { both: note(phrase("Nothing was calculated.")) };
  const summary = (each) => [
    badge(each.status),
    h("span.title", caseTitle(each)),
    h("span.names", someNames(each.items)),
    h("span.aside", countOfElements(each.items.length)),
    utilisationNode(each.utilisation),
  ];
  const printed = (each) =>
    printedSheet(
      caseTitle(each),
      note(`${appliesTo(each.items.length)}: ${someNames(each.items, 200)}`),
      caseBody(each, each.items, true),
    );
  const wanted = () => report.worked.filter((each) => each.items.some(matchesFilter));
  return {
    screen: [
      note(phrase("Identical elements share one case. The worst come first.")),
      pagedList(report.worked, (each) => fold(summary(each), () => caseSheet(each))),
    ],
    paper: () => firstOf(wanted(), MOST_PRINTED_SHEETS, phrase("cases"), (cases) => cases.map(printed)),
  };
}

function compartmentsChapter() {
  const rooms = report.compartments;
  if (!rooms.length)
    return {
      both: note(phrase("No compartments were found. They are worked out from the model's spaces.")),
    };
  const burns = rooms.some((room) => room.fires.length);
  const keys = [
    "floor_area_m2",
    "opening_area_m2",
    "opening_factor",
    "fire_load_floor_mj_m2",
    "exposed_timber_m2",
  ];
  const labels = report.labels.compartment.filter(([key]) => keys.includes(key));
  const headers = [
    phrase("Compartment"),
    phrase("Storey"),
    phrase("Occupancy"),
    ...labels.map(([, text]) => figureHeader(text)),
    ...(burns ? [phrase("Burns out")] : []),
  ];
  const outcome = (room) => [
    h(room.status ? "strong.red" : "span", room.burns_out),
    room.limits.length > 0 && h("small.line", phrase("outside the range")),
  ];
  const cells = (room) => [
    compartmentLink(room),
    room.storey,
    room.occupancy,
    ...labels.map(([key]) => room[key]),
    ...(burns ? [outcome(room)] : []),
  ];
  const printed = (room) =>
    h("article.room-sheet", h("h3", compartmentTitle(room)), compartmentSheet(room));
  return {
    screen: h("div.scrolls", pagedTable(headers, rooms, cells, 25)),
    paper: () => [
      table(headers, rooms.map(cells)),
      firstOf(rooms, MOST_PRINTED_SHEETS, phrase("compartments"), (first) => first.map(printed)),
    ],
  };
}

function jointsChapter() {
  if (!report.joints.length) return { both: note(phrase("No joints were found.")) };
  const types = groupBy(report.jointCases, (each) => each.joint_type);
  const jointsOf = (cases) => cases.flatMap((each) => each.items);
  const badges = (cases) =>
    statusCounts(jointsOf(cases)).map(([status, count]) => badge(status, count));
  const variant = (each) =>
    fold(
      [
        badge(each.status, each.items.length),
        h("span.names", each.reason),
        utilisationNode(each.utilisation),
      ],
      () => jointSheet(each),
    );
  const type = ([name, cases]) =>
    fold([h("span.title", name), h("span.aside", badges(cases))], () =>
      cases.length === 1 ? jointSheet(cases[0]) : pagedList(cases, variant),
    );
  const row = ({ name, account }) => [name, badges(types.get(name)), paragraphs(account)];
  const worked = report.jointCases.filter((each) => each.calculations.length);
  const printed = (each) => printedSheet(jointTitle(each), jointSheet(each, true));
  return {
    screen: pagedList([...types], type),
    paper: () => [
      table([phrase("Type"), phrase("Status"), phrase("Finding")], report.jointTypes.map(row)),
      firstOf(worked, MOST_PRINTED_SHEETS, phrase("joint cases"), (cases) => cases.map(printed)),
    ],
  };
}

function assumptionsChapter() {
  const rows = report.assumptions;
  if (!rows.length) return { both: note(phrase("Nothing was assumed.")) };
  const headers = [phrase("No."), phrase("Assumption"), figureHeader(phrase("Elements")), figureHeader(phrase("Compartments")), figureHeader(phrase("Joints"))];
  const cells = ({ number, variant, text, uses }) => [
    number,
    variant ? h("small.variant", text) : text,
    ...uses.map((count) => String(count || "–")),
  ];
  return {
    screen: pagedTable(headers, rows, cells),
    paper: () =>
      firstOf(rows, MOST_PRINTED_ROWS, phrase("assumptions"), (first) => table(headers, first.map(cells))),
  };
}
