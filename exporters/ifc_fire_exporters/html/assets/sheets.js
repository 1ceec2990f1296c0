// The sheet of an element, a case, a compartment or a kind of joint, and the drawer that shows one.

const drawer = document.getElementById("drawer");

function openDrawer(title, ...content) {
  document.getElementById("drawer-content").replaceChildren(h("article", h("h3", title), content));
  if (!drawer.open) drawer.showModal();
  drawer.scrollTop = 0;
}

const jointTitle = (each) => phrase("Joint: {type}", { type: each.joint_type });
const compartmentTitle = ({ name }) => phrase("Compartment {name}", { name });
const appliesTo = (count) =>
  phrase("Applies to {count} element", "Applies to {count} elements", { count });
/** Beside the 3D view it selects the element, where the drawer would cover the model. */
function elementLink(element) {
  const follow = ({ target }) =>
    target.closest(".view-sheet") ? showIn3d([element]) : openElement(element);
  return element.case ? linkButton(nameOf(element), follow) : element.global_id;
}

const compartmentLink = (room) => linkButton(room.name || room.key, () => openCompartment(room));
const caseLink = (each) => each.mark && linkButton(each.mark, () => openCase(each));
const jointLink = (each) =>
  linkButton(each.joint_type, () => openDrawer(jointTitle(each), jointSheet(each)));
const caseWords = (each) =>
  [term(each.kind), each.size, each.product, each.strength_class].filter(Boolean).join(" ");
const verdictOf = (each) => h(`p.verdict.${each.status}`, badge(each.status), " ", each.reason);

function caseTitle(each) {
  return [h("span.mark", each.mark), " ", caseWords(each), each.rating && `, ${each.rating}`];
}

/** The texts of all the items by code, each once, with a count where not all of them have it. */
function sharedTexts(items, textsOf, isFolded = false) {
  const found = groupBy(
    items.flatMap((item) => [...new Set(textsOf(item))]),
    (text) => text,
  );
  const line = ([text, { length }]) => [
    text,
    length < items.length &&
      h("small", " ", phrase("({some} of {all} elements)", { some: length, all: items.length })),
  ];
  const entry = ([heading, variants]) => {
    const list = () => bullets(variants.map(line));
    if (variants.length === 1) return line(variants[0]);
    return [heading, isFolded ? fold(phrase("{count} variants", { count: variants.length }), list) : list()];
  };
  return [...groupBy(found, ([text]) => report.headings.get(text) ?? text)].map(entry);
}

function originList(items) {
  const byOrigin = groupBy(
    items.flatMap((item) => item.origins),
    ([, origin]) => origin,
  );
  const rows = [...byOrigin].map(([origin, values]) => {
    const counts = [...groupBy(values, ([name]) => name)].map(([name, { length }]) =>
      length < items.length
        ? phrase("{name} ({some} of {all})", { name, some: length, all: items.length })
        : name,
    );
    return [origin, counts.join(", ")];
  });
  return rows.length > 0 && table([phrase("Origin"), phrase("Values")], rows);
}

function remedyList(remedies) {
  return bullets(
    remedies.map(([text, utilisation]) => [
      text,
      utilisation && h("small", " ", phrase("Utilisation {utilisation}.", { utilisation })),
    ]),
  );
}

/** `elements` are those whose assumptions, origins and warnings are listed. */
function caseBody(each, elements, onPaper = false) {
  const facts = ([title, labels]) => titled(title, factList(factsOf(each, labels)));
  return [
    verdictOf(each),
    elements.some((e) => e.unverified) && note(report.unverified),
    titled(
      phrase("Warnings"),
      bullets(
        sharedTexts(elements, (e) => e.warnings),
        "warnings",
      ),
    ),
    titled(phrase("Remedies, each verified by the same check"), remedyList(each.remedies)),
    h("div.fact-groups", report.labels.case.map(facts)),
    each.sides.length > 1 &&
      titled(
        phrase("Times with the fire on each side"),
        table([phrase("Fire from"), "R#", "E#", "I#"], each.sides),
      ),
    loadPathBlock(elements, onPaper),
    each.calculations.length > 0 && titled(phrase("Checks"), checkTable(each.calculations)),
    workings(
      each.calculations,
      elements.flatMap((e) => e.assumptions),
      onPaper,
    ),
    titled(phrase("Assumptions"), bullets(sharedTexts(elements, (e) => e.assumptions))),
    titled(phrase("Where the values came from"), originList(elements)),
  ];
}

function caseSheet(each) {
  const cells = (e) => [elementLink(e), e.storey, e.length_m, h("code", e.global_id)];
  const members = pagedTable([phrase("Element"), phrase("Storey"), figureHeader(phrase("Length")), "GlobalId"], each.items, cells, 10);
  return [
    linkTo3d(each.items, caseWords(each)),
    caseBody(each, each.items),
    titled(appliesTo(each.items.length), members),
  ];
}

function openCase(each) {
  if (each.items.length === 1) openElement(each.items[0]);
  else openDrawer(caseTitle(each), caseSheet(each));
}

/** `beneath` are the other elements at the spot that was clicked. */
function openElement(element, beneath = []) {
  openDrawer(
    nameOf(element),
    linkTo3d([element]),
    beneath.length > 0 &&
      h("p.note.on-screen", phrase("Also at this spot:"), " ", joined(beneath.map(elementLink))),
    elementSheet(element),
  );
}

function elementSheet(element) {
  const rooms = element.compartments.map((key) => report.compartmentByKey.get(key)).filter(Boolean);
  const jointHeaders = [phrase("Joint"), phrase("Status"), phrase("With"), phrase("Bearing"), figureHeader(phrase("Force in fire"))];
  const jointCells = (joint) => [
    jointLink(joint.case),
    badge(statusOf(joint)),
    joined(joint.members.filter((member) => member !== element).map(elementLink)),
    joint.bearing,
    joint.force_fire_kn,
  ];
  const { mark, items } = element.case;
  return [
    factList([
      ...factsOf(element, report.labels.element),
      [phrase("Compartments"), rooms.length > 0 && h("span", joined(rooms.map(compartmentLink)))],
      [
        phrase("Calculation"),
        mark &&
          (items.length > 1
            ? h("span", phrase("{mark}, shared by {count}", { mark: caseLink(element.case), count: items.length }))
            : mark),
      ],
    ]),
    caseBody(element.case, [element]),
    titled(phrase("Its joints"), element.joints && table(jointHeaders, element.joints.map(jointCells))),
  ];
}

function compartmentSheet(room) {
  const headers = report.labels.fire.map(([, text], i) => (i ? figureHeader(text) : text));
  const fireLimits = room.fires.flatMap(([[name], , limits]) =>
    limits.map((text) => `${name}: ${text}`),
  );
  return [
    room.status && verdictOf(room),
    factList(factsOf(room, report.labels.compartment)),
    titled(
      phrase("Outside the range of the parametric fire"),
      bullets([...room.limits, ...fireLimits], "warnings"),
    ),
    room.fires.length > 0 &&
      titled(phrase("Fires, the most severe first"), [
        fireFigure(room.fires),
        h(
          "div.scrolls",
          table(
            headers,
            room.fires.map(([cells]) => cells),
          ),
        ),
      ]),
    stepTable(room),
    titled(phrase("Assumptions"), bullets(room.assumptions)),
    titled(phrase("Where the values came from"), originList([room])),
  ];
}

const openCompartment = (room) => openDrawer(compartmentTitle(room), compartmentSheet(room));

function jointSheet(each, onPaper = false) {
  const headers = [phrase("Key"), phrase("Storey"), phrase("Members"), phrase("Bearing"), figureHeader(phrase("Force in fire"))];
  const cells = (joint) => [
    h("code", joint.key),
    joint.storey,
    joined(joint.members.map(elementLink)),
    joint.bearing,
    joint.force_fire_kn,
  ];
  return [
    verdictOf(each),
    each.unverified && note(report.unverified),
    factList(factsOf(each, report.labels.jointCase)),
    each.calculations.length > 0 && titled(phrase("Checks"), checkTable(each.calculations)),
    workings(each.calculations, each.assumptions, onPaper),
    titled(phrase("Assumptions"), bullets(each.assumptions)),
    titled(
      phrase("Applies to {count} joint", "Applies to {count} joints", { count: each.items.length }),
      onPaper
        ? firstOf(each.items, 20, phrase("joints"), (joints) => table(headers, joints.map(cells)))
        : pagedTable(headers, each.items, cells, 10),
    ),
  ];
}

/** For paper: renders the first items, and says if any were left out. */
function firstOf(items, most, things, render) {
  const leftOut =
    items.length > most &&
    h(
      "p.left-out",
      phrase("Only the first {most} of {count} {things} are printed. The report's file holds them all.", {
        most,
        count: items.length,
        things,
      }),
    );
  return [leftOut, render(items.slice(0, most))];
}
