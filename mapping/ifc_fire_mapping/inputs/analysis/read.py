"""Tells from a file's content which program wrote it, and reads it."""

import zipfile
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.messages import input_warning
from ifc_fire_mapping.inputs.analysis.cases import with_final_kinds
from ifc_fire_mapping.inputs.analysis.csi import is_csi, read_csi
from ifc_fire_mapping.inputs.analysis.dlubal import is_dlubal, read_dlubal
from ifc_fire_mapping.inputs.analysis.dlubal_tables import model_table
from ifc_fire_mapping.inputs.analysis.gravity import with_signs_checked
from ifc_fire_mapping.inputs.analysis.ifc_results import read_ifc_results
from ifc_fire_mapping.inputs.analysis.mapped import is_mapped, missing_columns, read_mapped
from ifc_fire_mapping.inputs.analysis.results import AnalysisResults
from ifc_fire_mapping.inputs.analysis.saf import is_saf, read_saf
from ifc_fire_mapping.inputs.analysis.sheets import Sheet, csv_files, open_sheets
from ifc_fire_mapping.inputs.force_settings import ColumnMap
from ifc_fire_mapping.inputs.settings import Settings
from ifc_fire_mapping.text import quoted


def read_analysis(path: str | PathLike[str], settings: Settings) -> AnalysisResults:
    """Of a workbook, a CSV file, a folder of CSV files or an IFC analysis model."""
    path = Path(path)
    results = read_ifc_results(path, settings.encoding) if _is_ifc(path) else _read(path, settings)
    return with_signs_checked(with_final_kinds(results, settings.forces.cases))


def _is_ifc(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(200)
        if start.startswith(b"PK"):
            with zipfile.ZipFile(path) as archive:
                return any(name.lower().endswith(".ifc") for name in archive.namelist())
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return False
    return b"ISO-10303-21" in start.replace(b"\0", b"")


def _read(path: Path, settings: Settings) -> AnalysisResults:
    def opened(paths: list[Path]) -> list[Sheet]:
        return [sheet for each in paths for sheet in open_sheets(each, settings.encoding)]

    sheets = opened(csv_files(path) if path.is_dir() else [path])
    if path.is_file() and path.suffix.lower() == ".csv" and is_dlubal(sheets):
        sheets += opened([x for x in csv_files(path.parent) if model_table(x.stem)])
    results = _by_program(sheets, path.name or str(path), settings.forces.columns)
    guesses = [input_warning(text) for sheet in sheets for text in sheet.warnings]
    return replace(results, warnings=(*results.warnings, *guesses[:1]))


def _by_program(sheets: list[Sheet], name: str, columns: ColumnMap | None) -> AnalysisResults:
    if is_saf(sheets):
        return read_saf(sheets, name)
    if is_csi(sheets):
        return read_csi(sheets, name)
    if is_dlubal(sheets):
        return read_dlubal(sheets, name)
    if columns and is_mapped(sheets, columns):
        return read_mapped(sheets, name, columns)
    raise InputError(_why_unknown(sheets, name, columns))


def _why_unknown(sheets: list[Sheet], name: str, columns: ColumnMap | None) -> str:
    if not any(sheet.head for sheet in sheets):
        return f"{name} is empty." if sheets else f"{name} holds no CSV files."
    if columns is None:
        return (
            f"{name} holds no member forces in the layout of SAF, ETABS, SAP2000, RFEM or RSTAB. "
            "For another table, name its columns under [forces.columns] in the settings."
        )
    if missing := missing_columns(sheets, columns):
        return f"{name} has no column {', '.join(map(quoted, missing))}, as [forces.columns] says."
    return f"{name} has no sheet {quoted(columns.sheet)} with the columns of [forces.columns]."
