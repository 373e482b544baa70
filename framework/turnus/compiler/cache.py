"""The folder of machine code. Past its size, what has been unused for longest goes.

An entry's file begins with a checksum, since damaged machine code would crash the process.
"""

import contextlib
import hashlib
import os
import warnings
from pathlib import Path

from turnus.errors import TurnusWarning
from turnus.places import cache_folder, write_atomically

_MEGABYTES = 200
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_ENTRY_PATTERN = "[0-9a-f]" * 24 + ".bin"

_failures: dict[Path, str] = {}
"""Why a folder could not be written."""

_reported: set[Path] = set()


class UnwritableCacheWarning(TurnusWarning):
    """Machine code cannot be kept, so every process has to compile it."""


def limit() -> float:
    """The most bytes that the cache may hold, which `TURNUS_CACHE_MB` sets."""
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
    with contextlib.suppress(OSError):  # the folder may be closed to this user
        for path in cache_folder().glob(_ENTRY_PATTERN):
            with contextlib.suppress(OSError):  # another process may have dropped it
                found[path] = path.stat()
    return dict(sorted(found.items(), key=lambda item: item[1].st_mtime))


def _path_of(name: str) -> Path:
    return cache_folder() / f"{name}.bin"


def _checksum(name: str, content: bytes) -> bytes:
    """It covers the name too, so that one entry cannot pass for another."""
    return hashlib.sha256(name.encode() + content).digest()


def read(name: str) -> bytes | None:
    """An entry's content, if it is there and whole. Compiling it again replaces a damaged one."""
    path = _path_of(name)
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    content = stored[_CHECKSUM_BYTES:]
    if stored[:_CHECKSUM_BYTES] != _checksum(name, content):
        return None
    with contextlib.suppress(OSError):  # a cache that is read-only still serves
        os.utime(path)
    return content


def write(name: str, content: bytes) -> None:
    """Store an entry. A failure only costs time, and is kept for `warn_if_unwritable`."""
    folder = cache_folder()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(_path_of(name), _checksum(name, content) + content)
    except OSError as error:
        # Windows cannot replace a file while another process, which made it too, reads it.
        if read(name) is None:
            _failures[folder] = error.strerror or type(error).__name__


def warn_if_unwritable() -> None:
    """Say, once for a folder, that an entry could not be written."""
    folder = cache_folder()
    if folder not in _failures or folder in _reported:
        return
    _reported.add(folder)
    warnings.warn(
        f"Compiled code cannot be kept in {folder} ({_failures[folder]}), so each command will "
        "compile it again. Set TURNUS_CACHE to a folder that you can write to.",
        UnwritableCacheWarning,
        stacklevel=2,
    )


def trim(size: float) -> None:
    """Drop entries until the rest have at most so many bytes."""
    found = entries()
    excess = sum(status.st_size for status in found.values()) - size
    for path, status in found.items():
        if excess <= 0:
            break
        excess -= status.st_size
        with contextlib.suppress(OSError):
            path.unlink()
