"""The sheet on which users replace assumptions, with all that they gave before written back."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any, NamedTuple

from openpyxl.formatting.rule import FormulaRule
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ifc_fire_calc.records.input_fields import (
    ADDRESS_HEADERS,
    COMMENT_HEADER,
    FIELD_BY_KEY,
    INFO_HEADERS,
    INPUT_FIELDS,
    INPUT_FORMAT_VERSION,
    INPUT_SHEET,
    VERSION_NOTE,
)
from ifc_fire_calc.records.inputs import Band, InputField, InputRow, InputValue, Scope, ValueKind
from ifc_fire_calc.records.results import Assessment
from ifc_fire_exporters.choices import choices_of, header_of, offered
from ifc_fire_exporters.grouping import grouped
from ifc_fire_exporters.messages import in_words, phrase, term
from ifc_fire_exporters.text import writable
from ifc_fire_exporters.workbook import look
from ifc_fire_exporters.workbook.folding import needed_fields
from ifc_fire_exporters.workbook.streaming import Value
from ifc_fire_exporters.workbook.tables import Book, Column, yes_no

_SPARE_ROWS = 1000
"""Rows below the last that have drop-downs too."""
_KIND_CELL = f"${get_column_letter(len(ADDRESS_HEADERS) + 1)}2"
_COMPARTMENT, _JOINT, _JOINT_TYPE = "compartment", "joint", "joint type"


class _Line(NamedTuple):
    row: InputRow
    kind: str = ""
    storey: str = ""
    status: str = ""


def instructions() -> str:
    return phrase(
        "Fill in the yellow cells, save, and run again with --inputs and this file. A blank cell "
        "changes nothing. To address all elements of one name or type, add a row without a "
        "GlobalId."
    )


def _does_not_apply(scope: Scope) -> str:
    """A formula. In every language the word for a joint type starts with that for a joint."""
    joint = term(_JOINT)
    is_joint = f'LEFT({_KIND_CELL},{len(joint)})="{joint}"'
    is_compartment = f'{_KIND_CELL}="{term(_COMPARTMENT)}"'
    if scope is Scope.ELEMENT:
        return f"OR({is_compartment},{is_joint})"
    return f'AND({_KIND_CELL}<>"",NOT({is_joint if scope is Scope.JOINT else is_compartment}))'


def add_inputs(book: Book, assessment: Assessment) -> None:
    lines = _merged(assessment)
    columns = _columns(lines, needed_fields(assessment))
    sheet = book.table(phrase(INPUT_SHEET), columns, frozen=2)
    # As the header of an ignored column, the version survives a save as CSV.
    version = VERSION_NOTE.format(version=INPUT_FORMAT_VERSION)
    look.put(sheet, 1, len(columns) + 1, f"# {version}", font=look.font(9))
    sheet.add_data_validation(
        DataValidation(
            sqref="A1", showInputMessage=True, promptTitle=sheet.title, prompt=instructions()
        )
    )
    lists = book.sheet(phrase("Lists"))
    lists.sheet_state = "hidden"
    last_row = 1 + len(lines) + _SPARE_ROWS
    places = {column.header: place for place, column in enumerate(columns, start=1)}
    for place in (places[column.header] for column in columns if column.heads_band):
        letter = get_column_letter(place)
        sheet.add_data_validation(_no_entry(f"{letter}1:{letter}{last_row}"))
    for field in INPUT_FIELDS:
        column = places[header_of(field)]
        letter = get_column_letter(column)
        cells = f"{letter}2:{letter}{last_row}"
        choices = [offered(field, each) for each in choices_of(field, assessment)]
        validation = _validation(field, _listed(lists, column, choices))
        validation.add(cells)
        sheet.add_data_validation(validation)
        grey = FormulaRule([_does_not_apply(field.scope)], fill=look.fill("EDEDED"))
        sheet.conditional_formatting.add(cells, grey)


def _merged(assessment: Assessment) -> list[_Line]:
    """The user's rows take the place of the blank one with their address. The rest come last."""
    given = grouped(assessment.input_rows, _address)
    lines = []
    for line in _blank_lines(assessment):
        if rows := given.pop(_address(line.row), None):
            filled = (replace(line.row, values=row.values, comment=row.comment) for row in rows)
            lines += [line._replace(row=row) for row in filled]
        else:
            lines.append(line)
    joints = {joint.key: joint for joint in assessment.joints}
    for row in assessment.input_rows:
        if _address(row) in given:
            joint = joints.get(row.global_id)
            lines.append(
                _Line(row, _JOINT, joint.storey, str(joint.status)) if joint else _Line(row)
            )
    return lines


def _address(row: InputRow) -> tuple[str, str, str]:
    return (row.global_id, "", "") if row.global_id else ("", row.name, row.type_name)


def _blank_lines(assessment: Assessment) -> Iterator[_Line]:
    for element in assessment.elements:
        who = element.identity
        row = InputRow(global_id=who.global_id, name=who.name, type_name=who.type_name)
        yield _Line(row, element.kind or who.ifc_class, who.storey, str(element.status))
    for compartment in assessment.compartments:
        row = InputRow(global_id=compartment.key, name=compartment.name)
        yield _Line(row, _COMPARTMENT, compartment.storey)
    for joint_type, joints in grouped(assessment.joints, lambda joint: joint.joint_type).items():
        worst = min((joint.status for joint in joints), key=lambda status: status.rank)
        yield _Line(InputRow(type_name=joint_type), _JOINT_TYPE, "", str(worst))


def _columns(lines: Sequence[_Line], needed: Set[str]) -> list[Column]:
    rows = [line.row for line in lines]
    fixed = [
        [row.global_id for row in rows],
        [in_words(row.name) for row in rows],
        [term(x.row.type_name) if x.kind == _JOINT_TYPE else x.row.type_name for x in lines],
        [term(line.kind) for line in lines],
        [line.storey for line in lines],
        [term(line.status) for line in lines],
    ]
    values: dict[str, list[Value]] = {field.key: [None] * len(rows) for field in INPUT_FIELDS}
    for index, row in enumerate(rows):
        for key, value in row.values.items():
            values[key][index] = _written_back(FIELD_BY_KEY[key], value)
    return [
        *(
            Column(
                phrase(header), cells, wraps=False, widest=28, is_status=header == INFO_HEADERS[-1]
            )
            for header, cells in zip((*ADDRESS_HEADERS, *INFO_HEADERS), fixed, strict=True)
        ),
        *_banded(values, needed),
        Column(phrase(COMMENT_HEADER), [row.comment for row in rows], editable=True, narrowest=36),
    ]


def _banded(values: Mapping[str, list[Value]], needed: Set[str]) -> Iterator[Column]:
    """A band's heading is a column that is not read, so that the headers stay in the first row."""
    for band, fields in grouped(INPUT_FIELDS, lambda field: field.band).items():
        blank = [None] * len(values[fields[0].key])
        yield Column(f"# {_band_names()[band]}", blank, wraps=False, heads_band=True)
        for field in fields:
            column = _field_column(field, values[field.key])
            yield replace(column, is_in_band=True, is_folded=field.key not in needed)


def _band_names() -> dict[Band, str]:
    return {
        Band.ELEMENT: phrase("band|Element"),
        Band.LINING: phrase("band|Protection"),
        Band.FORCES: phrase("band|Forces"),
        Band.LOADS: phrase("band|Loads"),
        Band.BUCKLING: phrase("band|Buckling"),
        Band.PANELS: phrase("band|Panels"),
        Band.ROOMS: phrase("band|Rooms"),
        Band.JOINTS: phrase("band|Joints"),
    }


def unfolding() -> str:
    return phrase(
        "Columns that this model does not seem to need are folded away. To show them all, click "
        "the small 2 above the row numbers."
    )


def _no_entry(cells: str) -> Any:
    """What is typed under a band's heading would not be read."""
    return DataValidation(
        type="custom",
        formula1="FALSE",
        sqref=cells,
        showInputMessage=True,
        prompt=unfolding(),
        showErrorMessage=True,
        error=phrase("This column only heads a group. Use those to its right."),
    )


def _written_back(field: InputField, value: InputValue) -> Value:
    """A text stays as the user typed it. A choice was read as one of ours."""
    if isinstance(value, bool):
        return yes_no(value)
    return offered(field, str(value)) if field.kind is ValueKind.CHOICE else value


def _field_column(field: InputField, values: list[Value]) -> Column:
    """Text is formatted as text, or Excel would take 20-40-20 or 30/30/30 for a date."""
    number_format = "General" if field.kind is ValueKind.NUMBER else "@"
    narrowest = max([12, *(len(offered(field, each)) for each in choices_of(field))])
    return Column(
        header_of(field), values, number_format, wraps=False, editable=True, narrowest=narrowest
    )


def _listed(lists: Any, column: int, choices: Sequence[str]) -> str | None:
    """A list inside a validation could hold no comma, and only 255 characters."""
    for row, choice in enumerate(choices, start=1):
        look.put(lists, row, column, choice)
    letter = get_column_letter(column)
    return f"{lists.title}!${letter}$1:${letter}${len(choices)}" if choices else None


def _validation(field: InputField, choices: str | None) -> Any:
    validation = DataValidation(
        allow_blank=True,
        showInputMessage=True,
        promptTitle=writable(header_of(field), 32),
        prompt=writable(phrase(field.help), 255),
        showErrorMessage=field.kind is not ValueKind.TEXT,
        errorStyle="warning",
    )
    if choices:
        validation.type, validation.formula1 = "list", choices
    elif field.kind is ValueKind.NUMBER:
        validation.type = "decimal"
        validation.formula1 = -1e99 if field.minimum is None else field.minimum
        validation.formula2 = 1e99 if field.maximum is None else field.maximum
        validation.error = _takes_a_number(field)
    return validation


def _takes_a_number(field: InputField) -> str:
    places = {"header": header_of(field), "low": field.minimum, "high": field.maximum}
    if field.minimum is None:
        return phrase("{header} takes a number.", **places)
    if field.maximum is None:
        return phrase("{header} takes a number from {low}.", **places)
    return phrase("{header} takes a number from {low} up to {high}.", **places)
