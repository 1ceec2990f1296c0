"""Replaces files so that each is always whole, and none that a user has worked on is lost."""

import errno
import itertools
import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ifc_fire_calc.records.errors import InputError


def replace_files(
    contents: Mapping[Path, bytes],
    must_keep: Callable[[Path], bool] = lambda path: False,
    on_kept: Callable[[Path], None] | None = None,
) -> None:
    """Writes all files beside their places, and only then moves them in: all of them, or none.

    An earlier file that ``must_keep`` is renamed, and ``on_kept`` is told its new name.
    """
    drafts = {path: _hidden_name(path) for path in contents}
    # Nothing can fail after the last, so it is never taken back.
    copies = {path: _hidden_name(path) for path in list(contents)[:-1] if path.is_file()}
    kept: dict[Path, Path | None] = {}
    try:
        for path, content in contents.items():
            with write_errors_explained(path):
                _write_draft(path, drafts[path], content)
                if path in copies:
                    shutil.copy2(path, copies[path])
        for path, draft in drafts.items():
            with write_errors_explained(path):
                kept[path] = _move_in(draft, path, keep=path.exists() and must_keep(path))
    except BaseException as error:
        new = [path for path in kept if not _take_back(path, kept[path] or copies.get(path))]
        if new and isinstance(error, InputError):
            names = ", ".join(path.name for path in new)
            raise InputError(f"{error} But these are already of this run: {names}.") from error
        raise
    finally:
        for path in (*drafts.values(), *copies.values()):
            with suppress(OSError):
                path.unlink()
    for path in filter(None, kept.values()):
        if on_kept:
            on_kept(path)


def _hidden_name(path: Path) -> Path:
    return path.with_name(f".{secrets.token_hex(6)}.tmp")


def _take_back(path: Path, earlier: Path | None) -> bool:
    try:
        if earlier:
            earlier.replace(path)
        else:
            path.unlink()
    except OSError:
        return False
    return True


def _write_draft(path: Path, draft: Path, content: bytes) -> None:
    if path.is_dir():
        raise InputError(f"Cannot write {path}: a folder has that name.")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError) as error:
        raise InputError(f"Cannot write into {path.parent}: it is not a folder.") from error
    with draft.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _move_in(draft: Path, path: Path, *, keep: bool) -> Path | None:
    if not keep:
        draft.replace(path)
        return None
    kept = _reserve_name(path)
    try:
        path.replace(kept)
        draft.replace(path)
    except BaseException:
        if not path.exists():
            kept.replace(path)
        elif draft.exists():
            kept.unlink()  # Nothing has moved: this is still the empty reservation.
        raise
    return kept


def _reserve_name(path: Path) -> Path:
    """Creates an empty file under the first free name, so that no other run can take it."""
    numbers = itertools.count(1)
    while True:
        candidate = path.with_name(f"{path.stem}.edited-{next(numbers)}{path.suffix}")
        with suppress(FileExistsError):
            candidate.touch(exist_ok=False)
            return candidate


@contextmanager
def write_errors_explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno == errno.ENOSPC:
            cause = "the disk is full. Free some space and run again"
        elif isinstance(error, PermissionError):
            cause = (
                "it is open in another program, such as Excel, or you may not write there. "
                "Close it, or choose another folder, and run again"
            )
        else:
            cause = error.strerror or str(error)
        raise InputError(f"Cannot write {path}: {cause}. Earlier outputs are whole.") from error
