"""`artifact.json`: what an archive holds, and what it only names."""

import json
from pathlib import Path
from typing import Literal

from pydantic import Field

from turnus.errors import InputError
from turnus.files.model import Model, validate
from turnus.files.text import read_text
from turnus.studies.copies.machine import Machine

INDEX_FILE = "artifact.json"
DATA = "data"
"""The folder in which an archive's study looks for public benchmark files."""


class Index(Model):
    """An archive's table of contents.

    Attributes:
        format: The version of the archive's layout.
        files: The SHA-256 of every other member.
        public: That of each public benchmark file, by the name that it has or would have here.
        trial_runs: For each run of a tuning's trials, by its folder, the label of its instance.
        paper: A reproduction's paper: a registered name, a TOML file or `file.py:Class`.
        quick: Whether that reproduction was a quick one, if that was recorded.
        versions: The pinned version of Python and of each package.
        machines: Where the runs were made, as far as that was recorded.
        packed_on: The packing machine, if some run's own is not known.
        notes: What the archive lacks, and what packing has changed.
    """

    format: Literal[1] = 1
    files: dict[str, str] = Field(default_factory=dict)
    public: dict[str, str] = Field(default_factory=dict)
    trial_runs: dict[str, str] = Field(default_factory=dict)
    paper: str | None = None
    quick: bool | None = None
    versions: dict[str, str] = Field(default_factory=dict)
    machines: tuple[Machine, ...] = ()
    packed_on: Machine | None = None
    notes: tuple[str, ...] = ()


def read_index(folder: Path, archive: Path) -> Index:
    """The index of an archive that has been unpacked in a folder."""
    if not (folder / INDEX_FILE).is_file():
        raise InputError(f"{archive}: `turnus pack` did not write this; it has no {INDEX_FILE}.")
    try:
        keys = json.loads(read_text(folder / INDEX_FILE))
        if keys["format"] != 1:
            raise ValueError(f"its format is {keys['format']}, and this Turnus reads 1")
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError(f"{archive}: cannot read its {INDEX_FILE}: {error}.") from None
    return validate(Index, keys, archive / INDEX_FILE)
