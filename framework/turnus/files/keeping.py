"""Sets a user's file aside where Turnus is about to write one of that name."""

import contextlib
import hashlib
import itertools
import json
import os
from collections.abc import Collection, Mapping
from pathlib import Path

from turnus.files.reading import current, warn
from turnus.places import cache_folder, write_atomically


def _digest(content: str | bytes) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()


def set_aside(path: Path, reason: str = "Turnus did not write it, or it has been edited") -> None:
    """Give a file a name that nothing has, and say so."""
    names = (path.with_name(f"{path.stem}.kept-{n}{path.suffix}") for n in itertools.count(1))
    path.rename(kept := next(name for name in names if not os.path.lexists(name)))
    warn(path, f"{reason}, so it is kept as {kept.name}")


def make_room(
    folder: Path, files: Mapping[str, str | bytes | None], presumed: Collection[str] = ()
) -> None:
    """Before `files` are written, or for None removed, set aside those there that are not ours.

    A file is ours if this command has not read it, and it is what we last wrote there. That is noted in
    the cache, to leave nothing in the user's folder. With no note, only those `presumed` are ours.
    """
    note, written = cache_folder() / "written" / _digest(os.fsencode(folder.resolve())), {}
    with contextlib.suppress(OSError, ValueError):
        written = json.loads(note.read_bytes())
    for name, content in files.items():
        new = None if content is None else _digest(content)
        if (path := folder / name).is_file() and (old := _digest(path.read_bytes())) != new:
            if path.resolve() in current().paths:
                current().paths.remove(path.resolve())
                set_aside(path, "this command has read it")
            elif old != written.get(name, old if name in presumed else None):
                set_aside(path)
        written[name] = new
    with contextlib.suppress(OSError):  # without the note, more is set aside
        note.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(note, json.dumps(written))
