"""``ifc-fire init``."""

from pathlib import Path

from ifc_fire._job import prepare_job
from ifc_fire_calc.records.errors import InputError
from ifc_fire_exporters.messages import in_words
from ifc_fire_exporters.outputs import output_path
from ifc_fire_exporters.replacing import replace_files
from ifc_fire_mapping.ifc.model import read_model
from ifc_fire_mapping.ifc.source import open_model
from ifc_fire_mapping.template import OpenQuestion, settings_template


def write_settings(
    model: Path, out: Path | None, context: tuple[Path, ...], encoding: str | None = None
) -> Path:
    path = out or Path()
    if path.suffix.lower() != ".toml":
        path = output_path(path, model.stem, "toml")
    if path.exists():
        raise InputError(f"{path} exists already, and may hold your settings. Pass another --out.")
    job = prepare_job(context=context, encoding=encoding)
    source = open_model(model, job.settings.encoding)
    questions = [
        OpenQuestion(each.key, in_words(each.text), each.proposal, len(each.elements))
        for each in job.assess(source).questions
    ]
    text = settings_template(read_model(source, job.context), questions)
    if job.settings.encoding:
        text = f'encoding = "{job.settings.encoding}"\n\n{text}'
    replace_files({path: text.encode("utf-8")})
    return path
