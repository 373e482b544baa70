"""Where Turnus keeps things, and how it writes a file without ever leaving half of one."""

import itertools
import os
import re
import time
import uuid
from pathlib import Path

import platformdirs

# On Windows, a virus scanner or another reader may hold a file for a moment.
_MOVE_PAUSES = (0.02, 0.1, 0.4) if os.name == "nt" else ()


def cache_folder() -> Path:
    """Compiled code. It can be deleted at any time."""
    return Path(os.environ.get("TURNUS_CACHE") or platformdirs.user_cache_dir("turnus"))


def data_folder() -> Path:
    """The embedded tracking store."""
    return Path(os.environ.get("TURNUS_HOME") or platformdirs.user_data_dir("turnus")).absolute()


def as_bytes(content: bytes | str) -> bytes:
    """A file's content, with text in UTF-8."""
    return content.encode() if isinstance(content, str) else content


def move(source: Path, target: Path) -> None:
    """Give a file another name in one step, in place of any file that has that name."""
    for pause in _MOVE_PAUSES:
        try:
            os.replace(source, target)
            return
        except PermissionError:
            time.sleep(pause)
    os.replace(source, target)


def _temporary_in(folder: Path) -> Path:
    return folder / f".{uuid.uuid4().hex}.partial"


def write_atomically(path: Path, content: bytes | str) -> None:
    """Replace `path` in one step, or leave it as it was."""
    temporary = _temporary_in(path.parent)
    try:
        temporary.write_bytes(as_bytes(content))
        move(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def probe(folder: Path) -> None:
    """Raise `OSError` unless a folder could be made and written in. Nothing is left behind.

    It tries once. On Windows, `tempfile` would try some two billion names in a folder that refuses.
    """
    folder = folder.absolute()
    existing = next((path for path in (folder, *folder.parents) if path.exists()), folder)
    temporary = _temporary_in(existing)
    temporary.touch(exist_ok=False)
    temporary.unlink()


def unused_path(folder: Path, prefix: str = "", suffix: str = "") -> Path:
    """The path with the least number, from 1, between a prefix and a suffix that nothing has."""
    paths = (folder / f"{prefix}{number}{suffix}" for number in itertools.count(1))
    return next(path for path in paths if not os.path.lexists(path))


def slug(name: str) -> str:
    """A user's name as one harmless part of a path."""
    return re.sub(r"[^\w.=-]+", "-", name, flags=re.ASCII).strip(".-")[:60] or "unnamed"
