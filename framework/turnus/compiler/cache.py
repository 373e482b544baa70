"""The folder of machine code. Past its size, what has been unused for longest goes."""

import contextlib
import os
import warnings
from pathlib import Path

from turnus.errors import TurnusWarning
from turnus.places import cache_folder, write_atomically

_MEGABYTES = 200


def limit() -> float:
    """The most bytes, which `TURNUS_CACHE_MB` sets."""
    text = os.environ.get("TURNUS_CACHE_MB") or str(_MEGABYTES)
    with contextlib.suppress(ValueError):
        if float(text) >= 0:
            return float(text) * 1e6
    message = f"TURNUS_CACHE_MB is '{text}', which is no size, so it is taken as {_MEGABYTES}."
    warnings.warn(message, TurnusWarning, stacklevel=2)
    return _MEGABYTES * 1e6


def entries() -> dict[Path, os.stat_result]:
    """The files of machine code, the longest unused first. The folder may have the user's too."""
    found = {}
    for path in cache_folder().glob(f"{'[0-9a-f]' * 24}.bin"):
        with contextlib.suppress(OSError):  # another process may have dropped it
            found[path] = path.stat()
    return dict(sorted(found.items(), key=lambda item: item[1].st_mtime))


def read(name: str) -> bytes | None:
    """An entry, if it is there."""
    path, content = cache_folder() / f"{name}.bin", None
    with contextlib.suppress(OSError):
        content = path.read_bytes()
        os.utime(path)
    return content


def write(name: str, content: bytes) -> None:
    """A folder that cannot be written only costs time."""
    with contextlib.suppress(OSError):
        cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(cache_folder() / f"{name}.bin", content)


def trim(size: float) -> None:
    """Drop entries until the rest have at most so many bytes."""
    found = entries()
    excess = sum(each.st_size for each in found.values()) - size
    for path, status in found.items():
        if excess > 0:
            excess -= status.st_size
            with contextlib.suppress(OSError):
                path.unlink()
