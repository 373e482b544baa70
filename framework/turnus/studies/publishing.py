"""Writes a study's own files. Tables that they replace are first copied to `earlier/`."""

import contextlib
import itertools
import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path

from filelock import FileLock, Timeout

from turnus.errors import InputError
from turnus.files.keeping import make_room
from turnus.places import write_atomically
from turnus.results.folder import replace_files, writing_to
from turnus.results.run_files import json_text
from turnus.studies.manifest import STUDY_FILE, Manifest

COPY_FILE = "study.toml"
_REDRAWN = ("tables/", "figures/")


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """One command at a time may work in a folder."""
    with contextlib.ExitStack() as stack:
        with writing_to(folder):
            folder.mkdir(parents=True, exist_ok=True)
            try:
                stack.enter_context(FileLock(folder / ".lock", timeout=1))
            except Timeout:
                raise InputError(f"{folder}: another command is at work there.") from None
        yield


class Publisher:
    """`manifest` is the one on disk, and `earlier` is where this command has kept the old files."""

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.folder, self.manifest = folder, manifest
        self.earlier: Path | None = None

    def _published(self) -> list[str]:
        inside = self.folder.resolve()
        paths = {name: (self.folder / name).resolve() for name in self.manifest.files}
        return [name for name, path in paths.items() if path.is_file() and inside in path.parents]

    def keep_earlier(self) -> Path | None:
        """Copy what was published, once."""
        names = self._published()
        if self.earlier is None and "results.csv" in names:
            places = (self.folder / "earlier" / str(number) for number in itertools.count(1))
            self.earlier = next(place for place in places if not place.exists())
            with writing_to(self.folder):
                for name in (*names, STUDY_FILE):
                    (self.earlier / name).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copy2(self.folder / name, self.earlier / name)
        return self.earlier

    def note(self, **changes: object) -> None:
        """Change the manifest."""
        self.manifest = self.manifest.model_copy(update=changes)
        with writing_to(self.folder):
            write_atomically(self.folder / STUDY_FILE, json_text(self.manifest.model_dump()))

    def publish(self, files: Mapping[str, str | bytes], **changes: object) -> None:
        """Write some files. A table or a figure that is no longer among them goes."""
        old = self._published()
        is_report = "report.html" in files
        gone = [name for name in old if is_report and name not in files]
        gone = [name for name in gone if name.startswith(_REDRAWN) or "best.toml" in files]
        gone = [name for name in gone if name != COPY_FILE]
        if gone or any(
            (self.folder / name).read_bytes() != str(files[name]).encode()
            for name in old
            if name in files and name.endswith((".csv", ".toml"))
        ):
            self.keep_earlier()
        with writing_to(self.folder):
            make_room(self.folder, {**files, **dict.fromkeys(gone)}, presumed=old)
        replace_files(self.folder, files, last="report.html" if is_report else COPY_FILE)
        for name in gone:
            (self.folder / name).unlink(missing_ok=True)
        self.note(files=tuple(sorted({*old, *files} - set(gone))), **changes)
