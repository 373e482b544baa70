"""A study's folder at work: it runs what is missing, stores it, and keeps MLflow in step."""

import contextlib
import json
import re
import uuid
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from filelock import FileLock, Timeout

from turnus.errors import InputError, TurnusWarning
from turnus.files.text import read_text
from turnus.places import write_atomically
from turnus.progress import Update, progress_bar
from turnus.solving.folder import RUN_FILE, json_text, read_run, replace_files, writing_to
from turnus.studies.jobs import KEY_LENGTH, Job
from turnus.studies.records import Record
from turnus.studies.workers import Outcome, Workers
from turnus.tracking.family import Family
from turnus.tracking.tracker import Tracker

STUDY_FORMAT = 1
_STUDY_FILE, _ERROR_FILE = "study.json", "error.txt"


def _identity(folder: Path, name: str) -> str:
    """What ties a folder to its parent run in MLflow."""
    path = folder / _STUDY_FILE
    if not path.exists():
        write_atomically(
            path, json_text({"format": STUDY_FORMAT, "name": name, "id": uuid.uuid4().hex})
        )
    try:
        record = json.loads(read_text(path))
        if record["format"] == STUDY_FORMAT and re.fullmatch("[0-9a-f]{32}", record["id"]):
            return str(record["id"])
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError(f"{path}: this is not a study of format {STUDY_FORMAT}. Choose another --out.")


class Session:
    """`done` and `reused` count the runs made now and those found in the folder."""

    def __init__(self, folder: Path, workers: Workers, family: Family, update: Update) -> None:
        self.folder, self.workers, self.family, self.update = folder, workers, family, update
        self.done = self.reused = 0
        self._stored = {path.name[-KEY_LENGTH:]: path for path in (folder / "runs").glob("*")}
        self._warned: set[str] = set()

    def _record(self, job: Job, tracked: bool) -> Record | None:
        """A stored run that reads whole. A folder alone is not taken for one."""
        if (folder := self._stored.get(job.key)) is None:
            return None
        try:
            result = read_run(folder, schedules=False)
        except InputError:
            return None
        if not all((folder / name).is_file() for name in ("schedule.csv", *result.front_files())):
            return None
        if tracked and self.family.lacks(job.key):
            self.family.add_run(job.key, _name(job), result, _tags(job))
        return Record.of(job, folder, result)

    def _store(self, job: Job, outcome: Outcome, tracked: bool) -> Record:
        folder = self._stored.setdefault(job.key, self.folder / "runs" / job.folder_name)
        cause = outcome.error.partition("\n")[0]
        failure = [f"A run of '{job.cell.label}' failed; see {folder / _ERROR_FILE}: {cause}"]
        for message in failure if cause else outcome.warnings:
            if (kind := job.cell.label if cause else message) not in self._warned:
                self._warned.add(kind)
                warnings.warn(message, TurnusWarning, stacklevel=2)
        if cause:
            replace_files(folder, {_ERROR_FILE: outcome.error}, last=_ERROR_FILE)
            if tracked:
                tags = {**_tags(job), "error": cause[:1000]}
                self.family.add(job.key, _name(job), {"seed": job.seed}, {}, tags, "FAILED")
            return Record(job, folder, cause)
        replace_files(folder, outcome.files, last=RUN_FILE)
        (folder / _ERROR_FILE).unlink(missing_ok=True)
        return self._record(job, tracked) or Record(job, folder, "Its files cannot be read back.")

    def run(self, jobs: Sequence[Job], tracked: bool = True, shown: bool = True) -> list[Record]:
        """Each job's record. Runs that failed before are tried again."""
        distinct = {job.key: job for job in jobs}
        records = {key: self._record(job, tracked) for key, job in distinct.items()}
        missing = [distinct[key] for key, record in records.items() if record is None]
        self.reused += len(records) - len(missing)
        # Seed by seed, so that a study that is stopped early has some of every comparison.
        missing.sort(key=lambda job: job.seed)
        for count, (job, outcome) in enumerate(self.workers.outcomes(missing), 1):
            records[job.key] = self._store(job, outcome, tracked)
            self.done += 1
            if shown:
                self.update(count / len(missing), f"{count} of {len(missing)} runs")
        return [record for job in jobs if (record := records[job.key])]

    def publish(self, files: Mapping[str, str | bytes]) -> str | None:
        """Write the study's own files, and end its parent run. It returns the tracking URI."""
        replace_files(self.folder, files, last="report.html")
        return self.family.finish([self.folder / name for name in files if "/" not in name])


def _name(job: Job) -> str:
    return f"{job.cell.case.label} {job.cell.label} seed {job.seed}"


def _tags(job: Job) -> dict[str, str]:
    return {"instance": job.cell.case.label, "configuration": job.cell.label}


@contextlib.contextmanager
def open_session(
    folder: Path, name: str, workers: Workers, track: bool, progress: bool
) -> Iterator[Session]:
    """One command at a time may work in a folder."""
    with contextlib.ExitStack() as stack:
        with writing_to(folder):
            folder.mkdir(parents=True, exist_ok=True)
            try:
                stack.enter_context(FileLock(folder / ".lock", timeout=1))
            except Timeout:
                raise InputError(
                    f"{folder}: another command is at work there. Wait for it."
                ) from None
            family = Family(Tracker(track), name, _identity(folder, name))
        yield Session(folder, workers, family, stack.enter_context(progress_bar(name, progress)))
