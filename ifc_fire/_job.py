"""One set of options, checked once and then applied to any number of models."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

import ifcopenshell

from ifc_fire._regulation import choices_made, usual_method
from ifc_fire_calc.assess.building import assess
from ifc_fire_calc.assess.standard_fire import Calculate, calculate
from ifc_fire_calc.framework.method import Method
from ifc_fire_calc.methods import choose_method
from ifc_fire_calc.records.common import Fire, Origin, Rating
from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.layers import Layer
from ifc_fire_calc.records.member import Cover
from ifc_fire_calc.records.messages import Messages, input_warning
from ifc_fire_calc.records.questions import LOADS, RATING, Answer
from ifc_fire_calc.records.regulation import Regulation
from ifc_fire_calc.records.results import Assessment
from ifc_fire_calc.standards.regulations import choose_regulation
from ifc_fire_mapping.ifc.source import Source, open_model
from ifc_fire_mapping.inputs import Settings, Sheet, load_settings, read_sheet
from ifc_fire_mapping.inputs.property_sets import stored_answers
from ifc_fire_mapping.inputs.resolve import answers_of
from ifc_fire_mapping.inputs.settings import Loads, read_loads
from ifc_fire_mapping.read import read_building
from ifc_fire_mapping.requirements import DefaultRating
from ifc_fire_mapping.structure.analysis import NO_FORCES, ForceFiles, read_force_files
from ifc_fire_mapping.text import read_rating
from ifc_fire_mapping.text.code_pages import read_encoding

PathInput: TypeAlias = str | PathLike[str]
ModelInput: TypeAlias = Any
"""A path, or an open ``ifcopenshell.file``."""
Progress: TypeAlias = Callable[[str, float], None]

_READING_SHARE = 0.7
_Choice = TypeVar("_Choice")


class _Asked(NamedTuple):
    """The options as they were passed, before any answer is weighed against them."""

    settings: Settings
    sheet: Sheet | None
    rating: str | float | None
    method: str | None
    fire: str | None
    loads: str | None
    regulation: str | None


@dataclass(frozen=True)
class Job:
    asked: _Asked
    settings: Settings
    sheet: Sheet | None
    default_rating: DefaultRating
    method: Method
    fire: Fire
    loads: Loads
    context: tuple[Source, ...] = ()
    overruled: tuple[str, ...] = ()
    """A warning for each answer that an option or the settings overrule."""
    regulation_choices: Messages = ()
    forces: ForceFiles = NO_FORCES

    def for_model(self, source: Source) -> "Job":
        """With the answers that the model holds, which may name its rating, regulation or loads."""
        stored, settings = stored_answers(source.file), self.asked.settings
        if stored == settings.stored_answers:
            return self
        asked = self.asked._replace(settings=replace(settings, stored_answers=stored))
        return replace(_decided(asked), forces=self.forces, context=self.context)

    def assess(
        self,
        source: Source,
        only: Collection[str] | None = None,
        progress: Progress | None = None,
        calculate: Calculate = calculate,
    ) -> Assessment:
        report = progress or (lambda stage, done: None)
        return self.for_model(source)._assess(source, only, report, calculate)

    def _assess(
        self, source: Source, only: Collection[str] | None, report: Progress, calculate: Calculate
    ) -> Assessment:
        building = read_building(
            source,
            self.settings,
            self.sheet,
            self.default_rating,
            cache(self._protection_min),
            context=self.context,
            forces=self.forces,
            only=only,
            natural_fire=self.fire is Fire.NATURAL,
            progress=lambda stage, done: report(stage, done * _READING_SHARE),
        )
        return assess(
            replace(
                building,
                regulation_choices=self.regulation_choices,
                warnings=(*map(input_warning, self.overruled), *building.warnings),
            ),
            self.settings.basis,
            self.method,
            self.fire,
            lambda done: report("Checking", _READING_SHARE + done * (1 - _READING_SHARE)),
            typical_loads=self.loads is Loads.TYPICAL,
            calculate=calculate,
        )

    def _protection_min(self, layers: tuple[Layer, ...]) -> float:
        code = self.method.code
        return code.protection(Cover(layers), code.basis(self.settings.basis)).t_ch


def prepare_job(
    *,
    settings: PathInput | None = None,
    inputs: PathInput | Sheet | None = None,
    rating: str | float | None = None,
    method: str | None = None,
    fire: str | None = None,
    loads: str | None = None,
    forces: PathInput | Iterable[PathInput] | ForceFiles | None = None,
    regulation: str | None = None,
    context: Iterable[ModelInput] | None = None,
    encoding: str | None = None,
) -> Job:
    """An option that is passed wins over the same one in the settings, and both over an answer."""
    named = None if encoding is None else read_encoding("The option encoding", encoding)
    loaded = read_settings(settings, named)
    if isinstance(context, str | PathLike | ifcopenshell.file):
        context = [context]
    if inputs is not None and not isinstance(inputs, Sheet):
        inputs = read_sheet(_path("inputs", inputs), loaded.encoding)
    asked = _Asked(loaded, inputs, rating, method, fire, loads, regulation)
    return replace(
        _decided(asked),
        forces=_forces(forces, loaded),
        context=tuple(open_model(model, loaded.encoding) for model in context or ()),
    )


def _decided(asked: _Asked) -> Job:
    settings, method, fire = asked.settings, asked.method, asked.fire
    answers = {answer.topic: answer for answer in answers_of(settings, asked.sheet)[0]}
    overruled: list[str] = []

    def settled(
        option: _Choice | None,
        setting: _Choice | None,
        answer: Answer | None,
        read: Callable[[str], _Choice],
        named: Callable[[_Choice], str],
    ) -> _Choice | None:
        stated, answered = option or setting, read(str(answer.value)) if answer else None
        if answer and stated and stated != answered:
            overruled.append(
                f"{answer.place}: This answer was NOT USED. "
                f"An option or the settings ask for {named(stated)}."
            )
        return stated or answered

    known, on_rating, on_regulation = settings.regulations, answers.get(RATING), None
    if on_rating and on_rating.value in known:
        on_rating, on_regulation = None, on_rating
    named = None if asked.regulation is None else choose_regulation(str(asked.regulation), known)
    regulation = settled(
        named, settings.regulation, on_regulation, known.__getitem__, lambda x: x.name
    )
    if method is None and fire is None:
        method, fire = settings.method, settings.fire
    preferred = settings.method or usual_method(regulation, settings)
    chosen, chosen_fire = choose_method(method, fire, preferred=preferred)
    if settings.allowed_methods and chosen.name not in settings.allowed_methods:
        allowed = ", ".join(settings.allowed_methods)
        raise InputError(f"The settings do not allow the method {chosen.name}, only: {allowed}.")
    rated = None if asked.rating is None else read_rating(str(asked.rating))
    rating = settled(rated, settings.rating, on_rating, read_rating, "the rating {}".format)
    unstated = Origin.ANSWER if on_rating else Origin.ASSUMED
    origin = Origin.SETTINGS if rated or settings.rating else unstated
    loaded = None if asked.loads is None else read_loads("The option loads", asked.loads)
    loads = settled(loaded, settings.loads, answers.get(LOADS), Loads, "{} loads".format)
    return Job(
        asked=asked,
        settings=_under(regulation, settings),
        sheet=asked.sheet,
        default_rating=DefaultRating(rating or Rating(60, "R"), origin),
        method=chosen,
        fire=chosen_fire,
        loads=loads or Loads.GIVEN,
        overruled=tuple(overruled),
        regulation_choices=tuple(choices_made(regulation, settings, chosen) if regulation else ()),
    )


def read_settings(path: PathInput | None, encoding: str | None = None) -> Settings:
    return load_settings(None if path is None else _path("settings", path), encoding)


def _forces(option: object, settings: Settings) -> ForceFiles:
    if isinstance(option, ForceFiles):
        return option
    paths: Iterable[object] = () if option is None else [option]
    if isinstance(option, Iterable) and not isinstance(option, str | bytes):
        paths = option
    return read_force_files([_path("forces", x) for x in paths] or settings.forces.files, settings)


def _path(option: str, value: object) -> Path:
    if not isinstance(value, str | PathLike):
        raise InputError(f"{option} takes the path of a file, not a {type(value).__name__}.")
    return Path(value)


def _under(regulation: Regulation | None, settings: Settings) -> Settings:
    if regulation is None:
        return settings
    choices = {"design": regulation.design} if regulation.design else {}
    return replace(settings, regulation=regulation, basis=settings.basis.underlaid(choices))
