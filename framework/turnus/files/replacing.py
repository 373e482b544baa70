"""Changes several files of a folder together, or else none of them."""

import contextlib
import errno
import shutil
import uuid
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from turnus.places import as_bytes, move, write_atomically

Files = Mapping[str, str | bytes | None]
"""The new content of each file by its name in a folder, or None for one that is to be removed."""


class FileInUseError(OSError):
    """The system refuses to let a file be replaced, as Windows does while Excel has it open."""

    def __init__(self, path: Path) -> None:
        super().__init__(f"{path} cannot be replaced, perhaps because another program has it open")
        self.path = path


@dataclass(frozen=True)
class _Change:
    """What is to happen to one file.

    Attributes:
        path: The file.
        old: Its content so far, or None if it does not exist.
        staged: Where its new content waits, or None if it is to be removed.
        kept: The path that the old file is to have, or None if it may go.
    """

    path: Path
    old: bytes | None
    staged: Path | None
    kept: Path | None


@contextlib.contextmanager
def _touching(path: Path) -> Iterator[None]:
    """Tell a refusal that concerns this one file from any other failure."""
    try:
        yield
    except OSError as error:
        is_refused = isinstance(error, PermissionError) or error.errno == errno.EBUSY
        if is_refused and path.is_file():
            raise FileInUseError(path) from error
        raise


def content_of(path: Path) -> bytes | None:
    """What a file holds, or None if there is none."""
    with _touching(path):
        return path.read_bytes() if path.is_file() else None


def _staged(folder: Path, files: Files, kept: Mapping[str, Path], aside: Path) -> list[_Change]:
    """Write into `aside` whatever differs from the folder's own files."""
    changes = []
    for number, (name, content) in enumerate(files.items()):
        path = folder / name
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, f"{name} is a folder")
        old = content_of(path)
        new = None if content is None else as_bytes(content)
        if new == old:
            continue
        staged = None
        if new is not None:
            staged = aside / str(number)
            staged.write_bytes(new)
            path.parent.mkdir(parents=True, exist_ok=True)
        changes.append(_Change(path=path, old=old, staged=staged, kept=kept.get(name)))
    return changes


def _make(change: _Change) -> None:
    with _touching(change.path):
        if change.kept:
            move(change.path, change.kept)
        if change.staged:
            move(change.staged, change.path)
        else:
            change.path.unlink(missing_ok=True)


def _undo(change: _Change) -> None:
    """Put a file back, however much of its change was made."""
    if change.kept and change.kept.exists():
        move(change.kept, change.path)
    elif change.old is None:
        change.path.unlink(missing_ok=True)
    elif content_of(change.path) != change.old:
        write_atomically(change.path, change.old)


def _with_last(changes: Sequence[_Change], last: Path) -> list[_Change]:
    """The same changes, in an order in which `last` goes before any other, and comes after all."""
    ordered = [change for change in changes if change.path != last]
    for change in changes:
        if change.path == last:
            ordered.insert(0, _Change(path=last, old=change.old, staged=None, kept=change.kept))
            ordered.append(_Change(path=last, old=None, staged=change.staged, kept=None))
    return ordered


def replace_together(
    folder: Path, files: Files, last: str | None = None, kept: Mapping[str, Path] | None = None
) -> None:
    """Write every file aside, and then move them in. After a failure, the old ones are put back.

    Args:
        folder: It is made if need be.
        files: The changes. A file that already has its content is not touched.
        last: The file that is absent while the set is mixed, in case the process is killed.
        kept: For each old file that must not be lost, the path that it is to have.
    """
    # Not `tempfile`, which on Windows tries for hours if it is refused.
    aside = folder / f".partial-{uuid.uuid4().hex[:12]}"
    aside.mkdir(parents=True)
    begun = []
    try:
        changes = _staged(folder, files, kept or {}, aside)
        if last:
            changes = _with_last(changes, folder / last)
        for change in changes:
            begun.append(change)
            _make(change)
    except BaseException:
        for change in reversed(begun):
            _undo(change)
        raise
    finally:
        shutil.rmtree(aside, ignore_errors=True)
