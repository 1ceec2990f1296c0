import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

from ifc_fire_calc.records.errors import InputError
from ifc_fire_calc.records.inputs import InputRow
from ifc_fire_exporters.outputs import write_outputs
from ifc_fire_mapping.ifc.source import open_model
from sample_models.authoring import Author
from tests.exporters.results import assessment, beam, everything

FIRST, SECOND = assessment(beam("First")), assessment(beam("Second"))
WORKBOOK = "hall.fire.xlsx"


def run(results, folder):
    """Returns the names of the workbooks that were kept."""
    kept = []
    write_outputs(results, folder, "hall", ["json", "xlsx"], on_kept=kept.append)
    return [path.name for path in kept]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def edit(folder, note="Checked on site"):
    workbook = openpyxl.load_workbook(folder / WORKBOOK)
    workbook["Members"]["A2"].comment = Comment(note, "")
    workbook.save(folder / WORKBOOK)
    return (folder / WORKBOOK).read_bytes()


def test_each_format_is_written_once_in_the_order_asked(tmp_path):
    file = Author().file
    model = {"source": open_model(file)}
    folder = tmp_path / "new" / "Büro"
    paths = write_outputs(FIRST, folder, "v1.2", ["JSON", " ifc", "xlsx", "json"], **model)
    assert [path.name for path in paths] == ["v1.2.fire.json", "v1.2.fire.ifc", "v1.2.fire.xlsx"]
    assert sorted(folder.iterdir()) == sorted(paths)


def test_an_unknown_format_is_refused_before_anything_is_written(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'xlsx'"):
        write_outputs(FIRST, tmp_path, "hall", ["json", "xls"])
    assert contents(tmp_path) == {}


def test_json_needs_neither_openpyxl_nor_ifcopenshell():
    code = (
        "import sys, ifc_fire_exporters.outputs, ifc_fire_exporters.json_result;"
        "print({'openpyxl', 'ifcopenshell'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_an_input_model_is_never_overwritten(tmp_path):
    model = tmp_path / "hall.fire.ifc"
    model.write_bytes(b"model")
    other_spelling = tmp_path / ".." / tmp_path.name / model.name
    with pytest.raises(InputError, match="would overwrite an input model"):
        write_outputs(FIRST, tmp_path, "hall", ["ifc"], protected=[other_spelling])
    assert contents(tmp_path) == {model.name: b"model"}


def test_a_file_or_folder_in_the_way_is_named(tmp_path):
    (tmp_path / "out").touch()
    with pytest.raises(InputError, match="out: it is not a folder"):
        run(FIRST, tmp_path / "out")
    (tmp_path / "hall.fire.json").mkdir()
    with pytest.raises(InputError, match="json: a folder has that name"):
        run(FIRST, tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["hall.fire.json", "out"]


def test_an_untouched_workbook_is_simply_replaced(tmp_path):
    run(FIRST, tmp_path)
    assert run(SECOND, tmp_path) == []
    assert sorted(contents(tmp_path)) == ["hall.fire.json", WORKBOOK]
    assert openpyxl.load_workbook(tmp_path / WORKBOOK)["Members"]["A2"].value == "Second"


def test_every_edited_workbook_is_kept(tmp_path):
    run(FIRST, tmp_path)
    edited = {}
    for number in (1, 2):
        name = f"hall.fire.edited-{number}.xlsx"
        edited[name] = edit(tmp_path, f"Note {number}")
        assert run(SECOND, tmp_path) == [name]
    assert edited.items() <= contents(tmp_path).items()


def test_a_file_that_is_not_ours_is_kept(tmp_path):
    (tmp_path / WORKBOOK).write_bytes(b"encrypted")
    (kept,) = run(FIRST, tmp_path)
    assert contents(tmp_path)[kept] == b"encrypted"


def test_inputs_that_were_written_back_outlive_a_run_without_them(tmp_path):
    given = assessment(beam(), input_rows=(InputRow(name="B1", values={"span_m": 4.0}),))
    assert [run(results, tmp_path) for results in (given, given, FIRST, FIRST)] == [
        [],
        [],
        ["hall.fire.edited-1.xlsx"],
        [],
    ]


@pytest.mark.parametrize(
    ("name", "values", "is_kept"),
    [
        ("B1", {"span_m": 5.0}, False),
        ("B1", {"span_m": 4.0, "lining": "none"}, False),
        ("B1", {"lining": "none"}, True),
        ("B2", {"span_m": 4.0}, True),
    ],
)
def test_inputs_that_were_written_back_outlive_other_inputs(tmp_path, name, values, is_kept):
    run(assessment(beam(), input_rows=(InputRow(name="B1", values={"span_m": 4.0}),)), tmp_path)
    later = assessment(beam(), input_rows=(InputRow(name=name, values=values),))
    assert bool(run(later, tmp_path)) == is_kept


def test_a_full_folder_for_temporary_files_is_named(tmp_path, monkeypatch):
    def save(workbook, target):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr(openpyxl.Workbook, "save", save)
    with pytest.raises(InputError, match="the disk is full"):
        run(FIRST, tmp_path)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_reads_the_workbook_and_its_save_is_kept(tmp_path):
    run(everything(elements=(beam("=1+1"),)), tmp_path / "made")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved"]
    subprocess.run(["soffice", profile, *convert, tmp_path / "made" / WORKBOOK], check=True)
    (kept,) = run(FIRST, tmp_path / "saved")
    saved = openpyxl.load_workbook(tmp_path / "saved" / kept, data_only=True)
    assert [cell.value for cell in saved["Members"][2][:2]] == ["=1+1", "pass"]


@pytest.mark.parametrize(
    ("fault", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left"), InputError, "the disk is full"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_fault_in_the_last_file_changes_none(tmp_path, monkeypatch, fault, raised, message):
    run(FIRST, tmp_path)
    before, written = contents(tmp_path), []

    def fsync(descriptor):
        written.append(descriptor)
        if len(written) == 2:
            raise fault

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(raised, match=message):
        run(SECOND, tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("edited", [False, True])
def test_a_workbook_locked_by_excel_changes_nothing(tmp_path, monkeypatch, edited):
    run(FIRST, tmp_path)
    if edited:
        edit(tmp_path)
    before, replace = contents(tmp_path), Path.replace

    def as_on_windows(source, target):
        if WORKBOOK in (source.name, target.name):
            raise PermissionError(errno.EACCES, "In use by another process")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match="open in another program, such as Excel"):
        run(SECOND, tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("before", ["nothing", "outputs", "edits"])
def test_a_later_output_that_is_locked_takes_the_others_back(tmp_path, monkeypatch, before):
    if before != "nothing":
        run(FIRST, tmp_path)
    if before == "edits":
        edit(tmp_path)
    earlier, replace = contents(tmp_path), Path.replace

    def as_on_windows(source, target):
        if target.suffix == ".json":
            raise PermissionError(errno.EACCES, "In use by another process")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match=r"hall\.fire\.json: it is open in another program"):
        run(SECOND, tmp_path)
    assert contents(tmp_path) == earlier


def test_an_output_that_cannot_be_taken_back_is_named(tmp_path, monkeypatch):
    run(FIRST, tmp_path)
    moves = iter([Path.replace])

    def only_once(source, target):
        if (replace := next(moves, None)) is None:
            raise PermissionError(errno.EACCES, "In use by another process")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", only_once)
    with pytest.raises(InputError, match=f"already of this run: {WORKBOOK}"):
        run(SECOND, tmp_path)


def test_an_interruption_puts_an_edited_workbook_back(tmp_path, monkeypatch):
    run(FIRST, tmp_path)
    edit(tmp_path)
    before, replace = contents(tmp_path), Path.replace

    def interrupted(source, target):
        if source.suffix == ".tmp":
            raise KeyboardInterrupt
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        run(SECOND, tmp_path)
    assert contents(tmp_path) == before
