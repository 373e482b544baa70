"""Writes a study's own files. Tables that they replace are first copied to `earlier/`."""

import contextlib
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path

from filelock import FileLock, Timeout

from turnus.errors import InputError, TurnusWarning
from turnus.files.keeping import beside, copy_to_earlier, read_record, write_folder
from turnus.files.replacing import FileInUseError, Files, content_of, replace_together
from turnus.places import as_bytes, slug
from turnus.results.folder import writing_to
from turnus.results.run_files import json_text
from turnus.solving.termination import deferring_sigterm, interruptible
from turnus.studies.manifest import STUDY_FILE, Manifest

COPY_FILE = "study.toml"
TUNED_FOLDER = "tuned/"
"""Where a tuning of all the configurations puts the file of each."""
_REDRAWN = ("tables/", "figures/")


def tuned_files(labels: Iterable[str]) -> dict[str, str]:
    """The name of each tuned configuration's file. No two are alike, whatever their case."""
    names: dict[str, str] = {}
    for label in labels:
        stem = slug(label).lower()
        while f"{TUNED_FOLDER}{stem}.toml" in names.values():
            stem += "_"
        names[label] = f"{TUNED_FOLDER}{stem}.toml"
    return names


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """One command at a time may work in a folder. SIGTERM stops it as Ctrl-C does, and then exits."""
    with deferring_sigterm(), interruptible(), contextlib.ExitStack() as stack:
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
        self.folder = folder
        self.manifest = manifest
        self.earlier: Path | None = None

    def _published(self) -> list[str]:
        inside = self.folder.resolve()
        paths = {name: (self.folder / name).resolve() for name in self.manifest.files}
        return [name for name, path in paths.items() if path.is_file() and inside in path.parents]

    def keep_earlier(self) -> Path | None:
        """Copy what was published, once."""
        names = self._published()
        if self.earlier is None and "results.csv" in names:
            with writing_to(self.folder):
                self.earlier = copy_to_earlier(self.folder, [*names, STUDY_FILE])
        return self.earlier

    def note(self, **changes: object) -> None:
        """Change the manifest."""
        self.manifest = self.manifest.model_copy(update=changes)
        with writing_to(self.folder):
            replace_together(self.folder, {STUDY_FILE: json_text(self.manifest.model_dump())})

    def _differs(self, name: str, content: str | bytes) -> bool:
        try:
            return content_of(self.folder / name) != as_bytes(content)
        except FileInUseError:
            return True

    def _write(self, files: Files, last: str, expendable: Collection[str]) -> list[str]:
        """Write the files, and return the names of any that are in use and so stay as they were."""
        files = dict(files)
        names = {self.folder / name: name for name in files}
        refusals = {}
        while True:
            try:
                write_folder(self.folder, files, last, expendable)
                break
            except FileInUseError as refusal:
                if refusal.path not in names:
                    raise
                name = names.pop(refusal.path)
                refusals[name] = f"{refusal}. It is out of date until the command is given again."
                content = files.pop(name)
                if content is not None:
                    other = beside(refusal.path, "new")
                    files[other.relative_to(self.folder).as_posix()] = content
                    refusals[name] += f" The new one is {other.name}."
        for message in refusals.values():
            warnings.warn(message, TurnusWarning, stacklevel=3)
        return list(refusals)

    def publish(self, files: Mapping[str, str | bytes], **changes: object) -> None:
        """Write some files. A table or a figure that is no longer among them goes."""
        old = self._published()
        is_report = "report.html" in files
        gone = [name for name in old if is_report and name not in files]
        is_tuning = any(name == "best.toml" or name.startswith(TUNED_FOLDER) for name in files)
        gone = [name for name in gone if name.startswith(_REDRAWN) or is_tuning]
        gone = [name for name in gone if name != COPY_FILE]
        last = "report.html" if is_report else COPY_FILE
        with writing_to(self.folder):
            changed = [name for name in old if name in files and self._differs(name, files[name])]
            # Of a file that is not in the record, nothing says whether it was edited. It may go only
            # once it has been copied.
            record = read_record(self.folder)
            unrecorded = [name for name in (*changed, *gone) if name not in record]
            if gone or unrecorded or any(name.endswith((".csv", ".toml")) for name in changed):
                self.keep_earlier()
            expendable = unrecorded if self.earlier else []
            in_use = self._write({**files, **dict.fromkeys(gone)}, last, expendable)
        published = ({*old, *files} - set(gone)) | set(in_use)
        self.note(files=tuple(sorted(published)), **changes)
