"""A folder's record of its inputs as they were last run.

A user may edit `plugins/` or `study.toml` in the folder and run it again. So the hidden folder
`.as-run` has a second copy of each input, which is the one that goes to `earlier/` and to an archive.
"""

import ast
import hashlib
import json
import os
import shutil
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Literal

from pydantic import Field

from turnus.errors import InputError, TurnusWarning
from turnus.files.keeping import RECORD_FILE, read_record, write_folder
from turnus.files.model import Model, validate
from turnus.files.reading import reading
from turnus.files.replacing import content_of
from turnus.files.text import read_bytes
from turnus.loading.instances import find_instance
from turnus.places import write_atomically
from turnus.results.folder import writing_to
from turnus.results.run_files import json_text
from turnus.studies.copies.helpers import is_inner_path, parsed
from turnus.studies.copies.inputs import Inputs
from turnus.studies.copies.machine import Machine, this_machine
from turnus.studies.publishing import COPY_FILE
from turnus.studies.session import Session

AS_RUN = ".as-run"
_RECORD = "inputs.json"
_COPIES = "files"


class IncompleteCopyWarning(TurnusWarning):
    """The study runs, but the copy in its folder will not."""


class Sitting(Model):
    """A command at work in the folder. On a cluster, the `machine` of its runs is not known."""

    machine: Machine | None
    runs_before: int


class AsRun(Model):
    """What a folder's last command was given.

    Attributes:
        files: The name of each input in the folder.
        benchmarks: By each public instance's address, the checksums of its files, which are named
            from the address's folder.
        lacking: What could not be copied, and why.
        sittings: The commands that made runs, and the last one.
        paper: A reproduction's paper: a registered name, a TOML file or `file.py:Class`.
        quick: Whether that reproduction was a quick one.
    """

    format: Literal[1] = 1
    files: tuple[str, ...] = ()
    benchmarks: dict[str, dict[str, str]] = Field(default_factory=dict)
    lacking: tuple[str, ...] = ()
    sittings: tuple[Sitting, ...] = ()
    paper: str | None = None
    quick: bool | None = None


def checksum(content: bytes) -> str:
    """SHA-256, as `sha256sum` prints it."""
    return hashlib.sha256(content).hexdigest()


def benchmark_checksums(address: str) -> dict[str, str]:
    """The checksum of each file that a public instance is read from."""
    with warnings.catch_warnings(action="ignore"), reading() as read:
        before = set(read.paths)
        find_instance(address, Path())
    path = Path(address)
    if path.is_file():
        checksums = {path.name: checksum(path.read_bytes())}
    else:
        checksums = {}
    for each in sorted(read.paths - before - {path.resolve()}):
        if each.is_relative_to(path.parent.resolve()):
            name = each.relative_to(path.parent.resolve()).as_posix()
            checksums[name] = checksum(each.read_bytes())
    return checksums


def read_as_run(folder: Path) -> tuple[AsRun, dict[str, bytes]] | None:
    """A folder's record and the inputs that it lists, unless an earlier release made the folder."""
    path = folder / AS_RUN / _RECORD
    try:
        record = validate(AsRun, json.loads(path.read_bytes()), path)
        names = filter(is_inner_path, record.files)
        return record, {name: read_bytes(folder / AS_RUN / _COPIES / name) for name in names}
    except (OSError, ValueError, InputError):
        return None


def fruitful(sittings: tuple[Sitting, ...], folder: Path) -> tuple[Sitting, ...]:
    """The sittings without the last, if that one made no run."""
    if sittings and sittings[-1].runs_before == _run_count(folder):
        return sittings[:-1]
    return sittings


def _run_count(folder: Path) -> int:
    return sum(1 for _ in folder.glob("runs/*/run.json"))


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write some files, each in one step, with the folders that they need."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(folder / name, content)


def _meaning(name: str, content: bytes | None) -> bytes | str | None:
    """An edit to a comment changes no run, and so is no reason to keep the earlier tables."""
    if content is not None and name.endswith(".py"):
        return ast.dump(parsed(content))
    return content


def _update_visible(folder: Path, inputs: Inputs, old: Iterable[str]) -> None:
    """Put the copies where the user sees them, and remove the `old` ones that are no longer used.

    An original is never written over, and never removed.
    """
    ours = read_record(folder)
    changes: dict[str, bytes | None] = {name: None for name in old if name in ours}
    changes |= inputs.files
    changes.pop(COPY_FILE, None)
    for name, content in list(changes.items()):
        path = folder / name
        if path.resolve() in inputs.originals or content_of(path) == content:
            del changes[name]
    if changes:
        write_folder(folder, changes, last=RECORD_FILE)


def keep_inputs(
    session: Session, inputs: Inputs, paper: str | None = None, quick: bool | None = None
) -> None:
    """Give a folder its inputs. If they have changed, the old ones go with the old tables."""
    folder = session.folder
    last, old = read_as_run(folder) or (AsRun(), {})
    if any(_meaning(k, v) != _meaning(k, inputs.files.get(k)) for k, v in old.items()):
        session.publisher.keep_earlier()
    machine = None if session.workers.scheduler else this_machine()
    sitting = Sitting(machine=machine, runs_before=_run_count(folder))
    with writing_to(folder):
        if session.publisher.earlier:
            write_files(session.publisher.earlier, old)
        _update_visible(folder, inputs, old)
        record = AsRun(
            files=tuple(sorted(inputs.files)),
            benchmarks={address: benchmark_checksums(address) for address in inputs.benchmarks},
            lacking=tuple(inputs.lacking),
            sittings=(*fruitful(last.sittings, folder), sitting),
            paper=paper,
            quick=quick,
        )
        copies = folder / AS_RUN / _COPIES
        if old != inputs.files and os.path.isdir(copies):
            shutil.rmtree(copies)
        write_files(copies, inputs.files)
        write_files(folder / AS_RUN, {_RECORD: json_text(record.model_dump()).encode()})
    if inputs.lacking:
        message = " ".join(inputs.lacking) + (
            " The runs are made all the same, but the folder cannot make them again. Put code"
            " in a file of its own, with its data beside it, and name that file."
        )
        warnings.warn(message, IncompleteCopyWarning, stacklevel=3)
