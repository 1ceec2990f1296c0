"""A table with named columns, whose cells are read as names or as numbers in a known unit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple, NoReturn

import numpy as np

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.ifc.element import Floats
from ifc_fire_mapping.inputs.analysis.sheets import Sheet, text_of
from ifc_fire_mapping.inputs.spreadsheet import Cell, Row, Unusable
from ifc_fire_mapping.inputs.text import letters
from ifc_fire_mapping.text import quoted
from ifc_fire_mapping.text.numbers import NUMBER, plain, readings
from ifc_fire_mapping.text.quantities import conversion_factor

Names = str | tuple[str, ...]
"""A header, or its several spellings."""

_LARGEST = 1e15
_UNIT = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]\s*")
_SIGNED = re.compile(rf"([+-]?) ?({NUMBER})")
# What programs write. It is read without the grammar, unless it could be thousands: 1.234.
_PLAIN = re.compile(r"-?(?![1-9]\d{0,2}[.,]\d{3}$)\d+(?:([.,])\d+)?(?:[eE][+-]?\d+)?", re.ASCII)
_DEGREES = ("deg", "degrees", "degree", "°")
# Tonnes and kilograms of force, by standard gravity.
_GRAVITATIONAL_KN = {"tonf": 9.80665, "tf": 9.80665, "kgf": 9.80665e-3}


class Header(NamedTuple):
    column: int
    key: str
    """Its letters and digits, without the unit."""
    unit: str = ""
    shown_at: int | None = None
    """The sheet's column, if this is a part of one."""


def header(column: int, text: str, unit: str = "") -> Header:
    name, own_unit = match.groups() if (match := _UNIT.fullmatch(text)) else (text, "")
    return Header(column, letters(name), own_unit.strip() or unit.strip("[]() "))


def keys(names: Names) -> list[str]:
    return [header(0, name).key for name in ([names] if isinstance(names, str) else names)]


def header_row(sheet: Sheet, *needed: Names) -> int | None:
    """The place in the sheet's head of the first row that has all these headers."""
    for index, (_, row) in enumerate(sheet.head):
        present = set(keys(tuple(row.values())))
        if all(present.intersection(keys(names)) for names in needed):
            return index
    return None


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    sheet: Sheet
    headers: Sequence[Header]
    rows: Sequence[tuple[int, Row]]
    usual_units: Mapping[str, str]
    """For a column that names none: the unit that it is written in, by the one that is wanted."""

    @classmethod
    def below(
        cls,
        sheet: Sheet,
        index: int,
        headers: Iterable[Header],
        usual_units: Mapping[str, str] | None = None,
    ) -> "Table":
        """Of the rows after the one at that place in the sheet's head."""
        last = sheet.head[index][0]
        rows = [numbered for numbered in sheet.rows() if numbered[0] > last]
        return cls(sheet, list(headers), rows, usual_units or {})

    def __len__(self) -> int:
        return len(self.rows)

    def where(self, kept: Iterable[object]) -> "Table":
        return replace(self, rows=list(compress(self.rows, kept)))

    def filled(self) -> "Table":
        """Without the rows that have nothing under these headers."""
        columns = {each.column for each in self.headers}
        return self.where(
            any(column in columns and str(cell).strip() for column, cell in row.items())
            for _, row in self.rows
        )

    def find(self, names: Names) -> Header | None:
        for key in keys(names):
            found = [each for each in self.headers if each.key == key]
            if len(found) > 1:
                raise InputError(f"{self.sheet.label} has the column {_shown(names)} twice.")
            if found:
                return found[0]
        return None

    def need(self, names: Names) -> Header:
        if (found := self.find(names)) is None:
            raise InputError(f"{self.sheet.label} has no column {_shown(names)}.")
        return found

    def refuse(self, index: int, names: Names, why: str) -> NoReturn:
        found = self.need(names)
        column = found.column if found.shown_at is None else found.shown_at
        place = self.sheet.place(self.rows[index][0], column)
        raise InputError(f"{place}: {why}")

    def texts(self, names: Names) -> list[str]:
        """Empty where the cell or the whole column is missing."""
        if (found := self.find(names)) is None:
            return [""] * len(self)
        cells = self._cells(found)
        texts = {cell: text_of(cell) for cell in set(cells)}
        for cell, text in texts.items():
            if isinstance(cell, Unusable) and not text:
                self.refuse(cells.index(cell), names, cell.why)
        return [texts[cell] for cell in cells]

    def names(self, names: Names, *, unique: bool = False) -> list[str]:
        """Of a column in which every row needs one."""
        self.need(names)
        texts = self.texts(names)
        if "" in texts:
            self.refuse(texts.index(""), names, f"The cell needs a value for {_shown(names)}.")
        first: dict[str, int] = {}
        for index, text in enumerate(texts if unique else ()):
            if first.setdefault(text, index) != index:
                self.refuse(index, names, f"The name {quoted(text)} is given twice.")
        return texts

    def records(self, *columns: Names) -> list[tuple[str, ...]]:
        return list(zip(*map(self.texts, columns), strict=True))

    def pairs(self, key: Names, value: Names) -> dict[str, str]:
        return dict(zip(self.texts(key), self.texts(value), strict=True))

    def numbers(self, names: Names, unit: str = "", *, blank: float | None = None) -> Floats:
        """In ``unit``. An empty cell is refused, unless ``blank`` stands for it."""
        if blank is not None and self.find(names) is None:
            return np.full(len(self), blank)
        cells = self._cells(self.need(names))
        read = cells
        if set(map(type, cells)) != {float}:
            by_text = self._readings(names, cells)
            read = [cell if type(cell) is float else by_text.get(cell, np.nan) for cell in cells]
        values = np.array(read, float)
        for index in map(int, np.flatnonzero(~(np.abs(values) < _LARGEST))):
            cell = cells[index]
            if blank is None or not (isinstance(cell, str) and _is_blank(cell)):
                self.refuse(index, names, _why_no_number(cell, names))
        is_blank = np.isnan(values)
        values *= 1.0 if is_blank.all() else self.factor(names, unit)
        return values if blank is None else np.where(is_blank, blank, values)

    def numbers_if_any(self, names: Names, unit: str) -> Floats:
        """NaN if the column is missing. A column that is there has a number in each row."""
        return self.numbers(names, unit) if self.find(names) else np.full(len(self), np.nan)

    def points(self, columns: Iterable[Names], *, blank: float | None = None) -> Floats:
        return np.column_stack([self.numbers(names, "m", blank=blank) for names in columns])

    def factor(self, names: Names, unit: str) -> float:
        written = self.need(names).unit or self.usual_units.get(unit, "")
        if not unit or (unit == "deg" and plain(written) in (*_DEGREES, "")):
            return 1.0
        if unit == "deg" and plain(written) == "rad":
            return 180 / np.pi
        place = f"{self.sheet.label}, column {_shown(names)}"
        if not written:
            raise InputError(f"{place}: Its unit is unknown. Export the table with its units.")
        weight = re.match("|".join(_GRAVITATIONAL_KN), plain(written))
        try:
            if weight is None:
                return conversion_factor(written, unit)
            in_kn = "kN" + plain(written)[weight.end() :]
            return _GRAVITATIONAL_KN[weight[0]] * conversion_factor(in_kn, unit)
        except InputError as error:
            raise InputError(f"{place}: {error}") from error

    def _cells(self, found: Header) -> list[Cell]:
        column = found.column
        return [row.get(column, "") for _, row in self.rows]

    def _readings(self, names: Names, cells: Sequence[Cell]) -> dict[Cell, float]:
        """The numbers that came as text, all under one decimal mark."""
        read = {cell: _by_mark(cell) for cell in set(cells) if type(cell) is str}
        marks = _marks_shown(read.values())
        doubtful = [cell for cell, values in read.items() if len(set(values.values())) > 1]
        if len(marks) > 1:
            index = next(i for i, x in enumerate(cells) if set(read.get(str(x), ())) == {","})
            self.refuse(index, names, "The column mixes decimal commas and decimal points.")
        if doubtful and not marks:
            texts = {cell for _, row in self.rows for cell in row.values() if type(cell) is str}
            marks = _marks_shown(map(_by_mark, texts)) or set(self.sheet.usual_decimal_mark or "")
        if doubtful and len(marks) != 1:
            index = min(map(cells.index, doubtful))
            small, large = sorted(read[str(cells[index])].values(), key=abs)
            self.refuse(
                index,
                names,
                f"{quoted(cells[index])} could mean {large:g} or {small:g}. "
                "Export the table with another number of decimals.",
            )
        mark = marks.pop() if marks else "."
        return {cell: values[mark] for cell, values in read.items() if mark in values}


def _by_mark(text: str) -> dict[str, float]:
    if simple := _PLAIN.fullmatch(text):
        return dict.fromkeys(simple[1] or ".,", float(text.replace(",", ".")))
    match = _SIGNED.fullmatch(plain(text))
    if match is None or "/" in text:
        return {}
    return {mark: -x if match[1] == "-" else x for mark, x in readings(match[2]).items()}


def _marks_shown(read: Iterable[dict[str, float]]) -> set[str]:
    return {mark for values in read if len(values) == 1 for mark in values}


def _is_blank(text: str) -> bool:
    return not text_of(text).strip("-")


def _why_no_number(cell: Cell, names: Names) -> str:
    if isinstance(cell, Unusable):
        return cell.why
    found = f"not {quoted(text_of(cell))}" if text_of(cell) else "but the cell is empty"
    return f"{_shown(names)} must be a number, {found}."


def _shown(names: Names) -> str:
    return quoted(names if isinstance(names, str) else names[0])
