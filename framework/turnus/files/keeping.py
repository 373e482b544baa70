"""Sets a user's file aside where Turnus is about to write one of that name."""

import contextlib
import hashlib
import itertools
import json
import os
from collections.abc import Collection, Mapping
from pathlib import Path

from turnus.files.reading import warn
from turnus.places import cache_folder, write_atomically


def _digest(content: str | bytes) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def set_aside(path: Path, reason: str = "Turnus did not write it, or it has been edited") -> None:
    """Give a file a name that nothing has, and say so."""
    names = (path.with_name(f"{path.stem}.kept-{n}{path.suffix}") for n in itertools.count(1))
    kept = next(name for name in names if not os.path.lexists(name))
    path.rename(kept)
    warn(path, f"{reason}, so it is kept as {kept.name}")


def make_room(
    folder: Path,
    files: Mapping[str, str | bytes | None],
    presumed: Collection[str] = (),
    inputs: Collection[Path] = (),
) -> None:
    """Set aside the user's files that a write to a folder would replace or remove.

    A file is ours, and may go, if it is what we last wrote there. That is noted in the cache, so as
    to leave nothing in the user's folder.

    Args:
        folder: Where the files are about to be written.
        files: The new content of each by name, or None for one that is to be removed.
        presumed: The names that are taken to be ours if there is no note.
        inputs: The resolved paths that the command has read. These are kept even if they are ours.
    """
    note = cache_folder() / "written" / _digest(os.fsencode(folder.resolve()))
    written: dict[str, str | None] = {}
    with contextlib.suppress(OSError, ValueError):
        written = json.loads(note.read_bytes())
    for name, content in files.items():
        path = folder / name
        new = None if content is None else _digest(content)
        old = _digest(path.read_bytes()) if path.is_file() else None
        if old is not None and old != new:
            is_ours = written[name] == old if name in written else name in presumed
            if path.resolve() in inputs:
                set_aside(path, "this command has read it")
            elif not is_ours:
                set_aside(path)
        written[name] = new
    with contextlib.suppress(OSError):  # without the note, more is set aside
        note.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(note, json.dumps(written))
