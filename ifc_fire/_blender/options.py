"""What a check was asked to do."""

from dataclasses import dataclass
from pathlib import Path

FORCES_CHANGED = "A file of forces has changed."


@dataclass(frozen=True)
class UserFile:
    """Equal to another only while the file stays as it was."""

    path: Path
    stamp: tuple[int, int] | None

    @classmethod
    def at(cls, path: Path) -> "UserFile":
        try:
            status = path.stat()
        except OSError:
            return cls(path, None)
        return cls(path, (status.st_mtime_ns, status.st_size))


@dataclass(frozen=True, kw_only=True)
class Options:
    """None leaves the choice to the settings file, or to the default."""

    rating: str | None = None
    regulation: str | None = None
    fire: str | None = None
    method: str | None = None
    loads: str | None = None
    settings: UserFile | None = None
    inputs: UserFile | None = None
    forces: tuple[UserFile, ...] = ()

    def change_since(self, earlier: "Options") -> str:
        """In words. Empty if there is none."""
        if self.settings != earlier.settings:
            return "The settings file has changed."
        if self.inputs != earlier.inputs:
            return "The input sheet has changed."
        if self.forces != earlier.forces:
            return FORCES_CHANGED
        return (
            "" if self == earlier else "The rating, regulation, fire, method or loads have changed."
        )
