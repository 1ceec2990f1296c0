"""Any table of member forces, through the settings' ``[forces.columns]``."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifc_fire_calc.records.errors import InputError
from ifc_fire_mapping.inputs.analysis import axes
from ifc_fire_mapping.inputs.analysis.collect import Collector, ForceColumns
from ifc_fire_mapping.inputs.analysis.results import AnalysisMember, AnalysisResults
from ifc_fire_mapping.inputs.analysis.sheets import Sheet, text_of
from ifc_fire_mapping.inputs.analysis.table import Header, Table, header, keys
from ifc_fire_mapping.inputs.force_settings import ColumnMap
from ifc_fire_mapping.inputs.spreadsheet import Row, is_named
from ifc_fire_mapping.inputs.text import fold
from ifc_fire_mapping.text import quoted

_SLASH = re.compile(r"/(?![^\[(]*[\])])")
# The parts of a column such as Member/Point/Case are put beyond any real one.
_PARTS_FROM = 20_000


def is_mapped(sheets: Sequence[Sheet], columns: ColumnMap) -> bool:
    return any(_header_index(sheet, columns) is not None for sheet in sheets)


def missing_columns(sheets: Sequence[Sheet], columns: ColumnMap) -> list[str]:
    """In the row that is most like the header."""
    rows = [row for sheet in sheets for _, row in sheet.head]
    return min((_missing(row, columns) for row in rows), key=len, default=[])


def read_mapped(sheets: Sequence[Sheet], file_name: str, columns: ColumnMap) -> AnalysisResults:
    found = Collector(file_name, "[forces.columns]")
    # With z upwards, y is to the left, and a sagging moment is a negative one about it.
    forces = ForceColumns(
        n=(columns.n, -1 if columns.compression == "positive" else 1),
        vy=(columns.vy or (), 1),
        vz=(columns.vz or (), 1),
        mx=(columns.mx or (), 1),
        my=(columns.my, -1 if columns.sagging == "positive" else 1),
        mz=(columns.mz or (), -1 if columns.mz_stretches == "left" else 1),
    )
    for sheet in sheets:
        if (index := _header_index(sheet, columns)) is not None:
            table = _table(sheet, index, columns)
            members, cases = table.names(columns.member), table.names(columns.case)
            found.add_members(_members(table, members, columns))
            at_m = table.numbers(columns.position, "m")
            cases = _spelt_alike(cases, list(zip(members, at_m.tolist(), strict=True)))
            found.add_rows(members, cases, at_m, forces.read(table))
    up = axes.direction(columns.up) if columns.up else None
    return found.results(up, "Its table has headers, and no rows.")


def _spelt_alike(cases: list[str], places: list[tuple[str, float]]) -> list[str]:
    """In a typed table, Snow and SNOW are one case, unless both have a row for the same place."""
    first = {fold(case): case for case in reversed(dict.fromkeys(cases))}
    if len(first) == len(set(cases)):
        return cases
    alike = [first[fold(case)] for case in cases]
    rows, merged = (set(zip(names, places, strict=True)) for names in (cases, alike))
    return alike if len(merged) == len(rows) else cases


def _wanted(columns: ColumnMap) -> list[str]:
    names = (columns.member, columns.case, columns.position, columns.global_id)
    forces = (columns.n, columns.vy, columns.vz, columns.mx, columns.my, columns.mz)
    return list(filter(None, (*names, *forces, *columns.start, *columns.end)))


def _missing(row: dict[int, str], columns: ColumnMap) -> list[str]:
    present = keys(tuple(part for text in row.values() for part in (text, *_SLASH.split(text))))
    return [name for name in _wanted(columns) if keys(name)[0] not in present]


def _header_index(sheet: Sheet, columns: ColumnMap) -> int | None:
    if columns.sheet and not is_named(sheet.name, columns.sheet):
        return None
    return next((i for i, (_, row) in enumerate(sheet.head) if not _missing(row, columns)), None)


def _table(sheet: Sheet, index: int, columns: ColumnMap) -> Table:
    names, units = sheet.head[index][1], {}
    for _, row in sheet.head[index + 1 : index + 2]:
        if not any(letter.isdigit() for text in row.values() for letter in text):
            index, units = index + 1, row
    stated = {"kN": columns.force_unit, "kNm": columns.moment_unit, "m": columns.length_unit}
    headers = [header(column, text, units.get(column, "")) for column, text in names.items()]
    table = Table.below(sheet, index, headers, stated).filled()
    # A long listing repeats its header on each page.
    first = min(names)
    table = table.where(text_of(row.get(first, "")) != names[first] for _, row in table.rows)
    wanted = set(keys(tuple(_wanted(columns))))
    for column, text in names.items():
        parts = _SLASH.split(text)
        if len(parts) > 1 and wanted.intersection(keys(tuple(parts))):
            table = _split(table, column, parts)
    for name in filter(table.find, _wanted(columns)):
        _check_unit(table, name, stated)
    return table


def _check_unit(table: Table, name: str, stated: dict[str, str]) -> None:
    """The file and the settings may both give a unit. They must agree."""
    bare = replace(table, headers=[each._replace(unit="") for each in table.headers])
    for unit in filter(stated.get, stated):
        try:
            own, given = table.factor(name, unit), bare.factor(name, unit)
        except InputError:
            continue
        if abs(own / given - 1) > 1e-6:
            raise InputError(
                f"{table.sheet.label} gives {quoted(name)} in {table.need(name).unit}, "
                f"and [forces.columns] in {stated[unit]}."
            )


def _split(table: Table, column: int, parts: list[str]) -> Table:
    first = _PARTS_FROM + len(table.headers) * 10
    whole = replace(table, headers=[Header(column, "whole")])
    rows: list[tuple[int, Row]] = []
    for index, text in enumerate(whole.texts("whole")):
        pieces = [piece.strip() for piece in text.split("/", len(parts) - 1)]
        if len(pieces) != len(parts):
            whole.refuse(index, "whole", f"{quoted(text)} is no {'/'.join(parts)}.")
        number, row = table.rows[index]
        rows.append((number, row | dict(enumerate(pieces, first))))
    added = [header(first + n, part)._replace(shown_at=column) for n, part in enumerate(parts)]
    return replace(table, headers=[*table.headers, *added], rows=rows)


def _members(table: Table, names: list[str], columns: ColumnMap) -> Iterator[AnalysisMember]:
    """Each as its first row describes it."""
    first = {name: index for index, name in reversed(list(enumerate(names)))}
    table = replace(table, rows=[table.rows[index] for index in sorted(first.values())])
    ends = [table.points(end) for end in (columns.start, columns.end) if end]
    for index, (name, own_id) in enumerate(table.records(columns.member, columns.global_id or ())):
        points = tuple(axes.point(end[index]) for end in ends)
        # The side of a column that a moment stretches is not told by "sagging".
        local_z = axes.local_z(points, axes.direction(columns.up)) if columns.sagging else None
        global_ids = axes.as_global_ids(own_id, name)
        yield AnalysisMember(name, global_ids=global_ids, points_m=points, local_z=local_z)
