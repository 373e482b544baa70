"""Writes files without destroying the user's. A file is ours if it is what we last wrote there.

The folder of a run or a study has its own record of that, which goes wherever the folder goes.
A single table is noted in the cache, so as to leave nothing beside it.
"""

import contextlib
import hashlib
import json
import os
import shutil
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from turnus.files.reading import warn
from turnus.files.replacing import FileInUseError, Files, content_of, replace_together
from turnus.places import as_bytes, cache_folder, unused_path, write_atomically

RECORD_FILE = ".turnus-written.json"
_RECORD_FORMAT = 1
_READ = "this command has read it"
_NOT_OURS = "Turnus did not write it, or it has been edited"


def _digest(content: str | bytes) -> str:
    """A text's line ends do not count, since git may change them on the way to another system."""
    data = as_bytes(content)
    if b"\0" not in data:
        data = data.replace(b"\r\n", b"\n")
    return hashlib.sha256(data).hexdigest()


def read_record(folder: Path) -> dict[str, str]:
    """The digest of each file that we wrote in a folder. It is empty if it cannot be understood."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        record = json.loads((folder / RECORD_FILE).read_bytes())
        if record["format"] == _RECORD_FORMAT:
            return dict(record["sha256"])
    return {}


def _note_path(folder: Path) -> Path:
    return cache_folder() / "written" / _digest(os.fsencode(folder.resolve()))


def _read_note(folder: Path) -> dict[str, str]:
    """The digest of each single table that we wrote in a folder, as far as the cache knows."""
    with contextlib.suppress(OSError, ValueError, TypeError):
        return dict(json.loads(_note_path(folder).read_bytes()))
    return {}


def _updated(written: Mapping[str, str], files: Files) -> dict[str, str]:
    digests = dict(written)
    for name, content in files.items():
        if content is None:
            digests.pop(name, None)
        else:
            digests[name] = _digest(content)
    return digests


def _reasons_to_keep(
    folder: Path,
    files: Files,
    written: Mapping[str, str],
    expendable: Collection[str],
    inputs: Collection[Path],
) -> dict[str, str]:
    """Why each of the files that would be replaced or removed must not be lost."""
    reasons = {}
    for name, content in files.items():
        path = folder / name
        old = content_of(path)
        if old is None:
            continue
        digest = _digest(old)
        if content is not None and digest == _digest(content):
            continue
        if path.resolve() in inputs:
            reasons[name] = _READ
        elif name not in expendable and digest != written.get(name):
            reasons[name] = _NOT_OURS
    return reasons


def _replace(folder: Path, files: Files, reasons: Mapping[str, str], last: str | None) -> None:
    """Replace the files, set aside those that have a reason, and say so."""
    kept = {name: beside(folder / name, "kept") for name in reasons}
    replace_together(folder, files, last, kept)
    for name, reason in reasons.items():
        warn(folder / name, f"{reason}, so it is kept as {kept[name].name}")


def beside(path: Path, word: str) -> Path:
    """A free name beside a file, such as `schedule.kept-1.csv` for the word "kept"."""
    return unused_path(path.parent, f"{path.stem}.{word}-", path.suffix)


def write_folder(
    folder: Path,
    files: Files,
    last: str,
    expendable: Collection[str] = (),
    inputs: Collection[Path] = (),
) -> None:
    """Change a folder's files and its record together, and set the user's files aside.

    Args:
        folder: The folder of a run or a study.
        files: The changes.
        last: The file that is absent while the set is mixed.
        expendable: The names of files that may go, whatever the record says.
        inputs: The resolved paths that the command has read. These are kept even if they are ours.

    Raises:
        FileInUseError: If a file cannot be replaced. Nothing has then changed.
    """
    written = read_record(folder)
    reasons = _reasons_to_keep(folder, files, written, expendable, inputs)
    record = {"format": _RECORD_FORMAT, "sha256": _updated(written, files)}
    text = json.dumps(record, indent=2, sort_keys=True) + "\n"
    _replace(folder, {**files, RECORD_FILE: text}, reasons, last)


def write_file(path: Path, content: str | bytes, inputs: Collection[Path] = ()) -> None:
    """As `write_folder`, for a single file in a folder that may be the user's."""
    folder = path.parent
    files = {path.name: content}
    noted = _read_note(folder)
    reasons = _reasons_to_keep(folder, files, read_record(folder) | noted, (), inputs)
    _replace(folder, files, reasons, last=None)
    with contextlib.suppress(OSError):  # without the note, more is set aside
        note = _note_path(folder)
        note.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(note, json.dumps(_updated(noted, files)))


def copy_to_earlier(folder: Path, names: Iterable[str]) -> Path:
    """Copy some of a folder's files to its `earlier/1`, or the next free number, and return that."""
    earlier = unused_path(folder / "earlier")
    for name in names:
        try:
            content = content_of(folder / name)
        except FileInUseError:
            continue  # what cannot be read is never replaced either
        if content is not None:
            (earlier / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(folder / name, earlier / name)
    return earlier
