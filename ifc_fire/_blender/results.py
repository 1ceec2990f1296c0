"""A finished check, arranged for looking things up."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ifc_fire._blender.load_paths import LoadPaths
from ifc_fire._blender.options import FORCES_CHANGED, Options, UserFile
from ifc_fire._blender.palette import Colouring, legend
from ifc_fire._blender.relatives import with_wholes
from ifc_fire_calc.records.common import Status
from ifc_fire_calc.records.messages import Message, message
from ifc_fire_calc.records.reach import Reach
from ifc_fire_calc.records.results import Assessment, CompartmentResult, ElementResult
from ifc_fire_exporters.facts import reach
from ifc_fire_exporters.facts.wording import headline, joints_caveat
from ifc_fire_exporters.grouping import SHORT, Finding, element_findings, findings, grouped, outline
from ifc_fire_exporters.messages import in_words


class Row(NamedTuple):
    """A row of the list: the elements or joints with one reason code, or one warning code."""

    name: str
    status: Status
    detail: str
    global_ids: frozenset[str]


class Results:
    """Holds no object and no entity, as undo and Save As replace them."""

    def __init__(
        self,
        assessment: Assessment,
        options: Options,
        digest: int,
        *,
        is_selection: bool,
        force_files: Sequence[UserFile] = (),
    ) -> None:
        """``force_files`` are those that the settings name."""
        self.assessment = assessment
        self._options, self._force_files = options, force_files
        self.is_selection = is_selection
        self.digests = {digest}
        """Of the model as it was checked, and with these results written into it."""
        self.counts = assessment.counts
        self.legends = {
            colouring: legend(assessment.elements, colouring)
            for colouring in (Colouring.UTILISATION, Colouring.ACHIEVED)
        }
        self.reach = tuple(map(in_words, _reach(assessment.reach)))
        self.load_paths = LoadPaths(assessment.bodies.footings.of_all_parts())
        self.outcome = f"{in_words(headline(assessment))}\n{in_words(joints_caveat(assessment))}"
        self.warnings = outline(assessment.warnings)
        self.findings = sorted(_findings(assessment), key=lambda f: f.status.rank)
        # A GlobalId can be repeated, and an entity's number can be used again.
        self._elements = {(e.identity.step_id, e.global_id): e for e in assessment.elements}
        self._compartments: dict[str, CompartmentResult] = {}
        for compartment in assessment.compartments:
            for global_id in (compartment.key, *compartment.spaces):
                self._compartments.setdefault(global_id, compartment)

    def change_of(self, options: Options) -> str:
        """How the choices and their files differ from those of the check. Empty if they do not."""
        is_edited = any(UserFile.at(file.path) != file for file in self._force_files)
        return options.change_since(self._options) or (FORCES_CHANGED if is_edited else "")

    def element_for(self, entity: Any) -> ElementResult | None:
        """The entity's own result, or that of the element that it is a part of."""
        for each in with_wholes(entity):
            if found := self._elements.get((each.id(), str(each.GlobalId).strip())):
                return found
        return None

    def compartment_for(self, entity: Any) -> CompartmentResult | None:
        return self._compartments.get(entity.GlobalId)


def _reach(reached: Reach | None) -> Iterator[Message]:
    if reached is None or reached.unknown == reached.total:
        return
    yield from filter(None, (reach.heading(reached), reach.shares(reached), reach.weakest(reached)))
    for each in (each for each in reached.classes if each.groups):
        yield message("reach.for_class", minutes=each.minutes).then(*reach.changes(each, 1))


def _findings(assessment: Assessment) -> Iterator[Row]:
    for finding in element_findings(assessment):
        yield _of_elements(finding.results, _detail(finding))
    for joints in findings(joint for joint in assessment.joints if joint.status in SHORT):
        name = _counted(f"Joint: {joints.worst.joint_type}", len(joints.results))
        members = frozenset(member for joint in joints.results for member in joint.members)
        yield Row(name, joints.worst.status, _detail(joints), members)
    warned = (e for e in assessment.elements if e.warnings and not e.status.needs_attention)
    by_codes = grouped(warned, lambda e: (e.status, frozenset(x.code for x in e.warnings)))
    for alike in by_codes.values():
        yield _of_elements(alike, "\n".join(outline(x for e in alike for x in e.warnings)))


def _detail(finding: Finding[Any]) -> str:
    others = message("finding.each_its_own") if finding.varies else None
    return in_words(finding.example.then(others))


def _of_elements(elements: Sequence[ElementResult], detail: str) -> Row:
    first, global_ids = elements[0], frozenset(element.global_id for element in elements)
    name = _counted(first.name or first.ifc_class, len(elements))
    return Row(name, first.status, detail, global_ids)


def _counted(name: str, count: int) -> str:
    """The count leads, since the list cuts a long name short."""
    return f"{count} like {name}" if count > 1 else name
