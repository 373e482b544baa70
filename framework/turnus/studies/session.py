"""A study's folder at work: it runs what is missing, stores it, and keeps MLflow in step."""

import contextlib
import functools
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from turnus.errors import TurnusWarning
from turnus.progress import Update, progress_bar
from turnus.results.folder import replace_files
from turnus.results.run_files import RUN_FILE
from turnus.studies.analysis import Analysis
from turnus.studies.jobs import KEY_LENGTH, Cell, Job
from turnus.studies.manifest import STUDY_FILE, Manifest, read_manifest
from turnus.studies.publishing import Publisher, locked
from turnus.studies.records import ERROR_FILE, Record, whole_run
from turnus.studies.standing import settings_of, standing_of
from turnus.studies.stored import KEY_FILE, Earlier, StoredRuns, key_text, still_holds
from turnus.studies.workers import Outcome, Workers
from turnus.tracking.family import Family, Summary
from turnus.tracking.secrets import without_secret_variables
from turnus.tracking.sources import Source, source_files, source_tags, sources_of
from turnus.tracking.tracker import FOLDER_TAG, SOURCE_TAG, Tracker


class Session:
    """`done` and `reused` count the runs made now and those found in the folder.

    With `keep_runs`, a stored run stands for its job although the code or a default has changed.
    """

    def __init__(
        self,
        publisher: Publisher,
        workers: Workers,
        family: Family,
        update: Update,
        keep_runs: bool,
    ) -> None:
        self.publisher, self.folder, self.keep_runs = publisher, publisher.folder, keep_runs
        self.workers, self.family, self.update = workers, family, update
        self.done = self.reused = 0
        self.kept: dict[str, Earlier] = {}
        self._stored = StoredRuns(self.folder, [run[3] for run in publisher.manifest.runs])
        self._warned: set[str] = set()
        self._sources: dict[Cell, list[Source]] = {}
        self._children: dict[Job, Record] = {}  # the runs directly under the parent

    def warn(self, message: str, kind: str = "") -> None:
        """Say something, unless it or another of its kind has been said."""
        if (kind := kind or message) not in self._warned:
            self._warned.add(kind)
            warnings.warn(message, TurnusWarning, stacklevel=3)

    def folder_of(self, job: Job) -> Path:
        """Where the run that stands for a job is, or will be."""
        return self.kept[job.key].folder if job.key in self.kept else self._stored.folder_of(job)

    def _sources_of(self, cell: Cell) -> list[Source]:
        if cell not in self._sources:
            self._sources[cell] = sources_of(cell.setup)
        return self._sources[cell]

    @functools.cached_property
    def _copied_plugins(self) -> dict[str, bytes]:
        """The folder's own copies of the plugins, which have their helpers with them."""
        top = self.folder / "plugins"
        return {path.relative_to(top).as_posix(): path.read_bytes() for path in top.rglob("*.py")}

    def _tags(self, job: Job) -> dict[str, str]:
        """A run's labels, and the way back to its folder and to its plugins' source."""
        tags = {
            "instance": job.cell.case.label,
            "configuration": job.cell.label,
            FOLDER_TAG: str(self.folder_of(job).absolute()),
        }
        sources = self._sources_of(job.cell)
        if not sources or job.key in self.kept:  # a run that was kept had other code
            return tags
        tags |= source_tags(sources)
        files = self._copied_plugins or source_files(sources)
        if files and (address := self.family.add_sources(files)):
            tags[SOURCE_TAG] = address
        return tags

    def record(self, job: Job, family: Family | None = None) -> Record | None:
        """A job's stored run, if there is one. It is logged under `family`, unless it is there."""
        folder = self.folder_of(job)
        if (result := whole_run(folder)) is None:
            return None
        if family and family.lacks(key := folder.name[-KEY_LENGTH:]):
            family.add_run(key, _name(job), result, self._tags(job))
        return Record.of(job.place, folder, result)

    def log(self, job: Job, family: Family) -> bool:
        """Log a run that has been made, or its failure. False if it has not been made."""
        if self.record(job, family):
            return True
        if not (path := self.folder_of(job) / ERROR_FILE).is_file():
            return False
        tags = {**self._tags(job), "error": path.read_text("utf-8").partition("\n")[0][:1000]}
        family.add(job.key, _name(job), {"seed": job.seed}, {}, tags, "FAILED")
        return True

    def notes(self) -> tuple[str, ...]:
        """What a report must say of the runs that were kept."""
        reasons = Counter(each.reason for each in self.kept.values())
        return tuple(f"{n} stored runs are kept although {why}." for why, n in reasons.items())

    def review(self, jobs: Sequence[Job], by_label: bool = False) -> None:
        """Before any run: keep the outdated ones, or say how many are made again and why."""
        distinct, reasons, can_keep = {job.key: job for job in jobs}, Counter[str](), False
        for job in distinct.values():
            if (self.folder_of(job) / RUN_FILE).is_file():
                continue
            if (earlier := self._stored.earlier(job, by_label)) is None:
                continue
            if not (self.keep_runs and earlier.is_asked_for):
                reasons[earlier.reason] += 1
                can_keep |= earlier.is_asked_for
            elif still_holds(job, earlier.folder):
                self.kept[job.key] = earlier
            else:
                reasons["the instance's rules now judge their schedules otherwise"] += 1
        if reasons:
            causes = "; ".join(f"{count} because {why}" for why, count in reasons.items())
            place = self.publisher.keep_earlier()
            message = f"{reasons.total()} of {len(distinct)} runs are made again: {causes}."
            if place:
                message += f" The earlier tables are in {place}."
            if can_keep:
                message += " --keep-runs would take the stored runs as they are."
            self.warn(message, kind=str(sorted(reasons)))

    def _store(self, job: Job, outcome: Outcome, family: Family | None) -> Record:
        self.kept.pop(job.key, None)
        folder = self._stored.add(job)
        error = without_secret_variables(outcome.error)  # they may be unset when it is packed
        cause = error.partition("\n")[0]
        for message in outcome.warnings:
            self.warn(message)
        if cause:
            label = job.cell.label
            self.warn(f"A run of '{label}' failed; see {folder / ERROR_FILE}: {cause}", label)
            replace_files(folder, {ERROR_FILE: error}, last=ERROR_FILE)
            if family:
                self.log(job, family)
            return Record(*job.place, folder, cause)
        replace_files(folder, {**outcome.files, KEY_FILE: key_text(job)}, last=RUN_FILE)
        (folder / ERROR_FILE).unlink(missing_ok=True)
        return self.record(job, family) or Record(*job.place, folder, "Its files cannot be read.")

    def run(self, jobs: Sequence[Job], family: Family | None, shown: bool = True) -> list[Record]:
        """Each job's record, logged under `family`. Runs that failed before are tried again."""
        distinct = {job.key: job for job in jobs}
        if self.family.tracker.enabled:
            for job in jobs:  # they are read now, since a file may be edited during a long study
                self._sources_of(job.cell)
        records = {key: self.record(job, family) for key, job in distinct.items()}
        missing = [distinct[key] for key, record in records.items() if record is None]
        self.reused += len(records) - len(missing)
        # Seed by seed, so that a study that is stopped early has some of every comparison.
        missing.sort(key=lambda job: job.seed)
        for count, (job, outcome) in enumerate(self.workers.outcomes(missing), 1):
            records[job.key] = self._store(job, outcome, family)
            self.done += 1
            if shown:
                self.update(count / len(missing), f"{count} of {len(missing)} runs")
        found = {job: record for job in jobs if (record := records[job.key])}
        if family is self.family:
            self._children |= found
        return [found[job] for job in jobs if job in found]

    def listed(self, jobs: Sequence[Job]) -> tuple[tuple[str, str, int, str], ...]:
        """Some jobs, as the manifest has them."""
        return tuple((*job.place, self.folder_of(job).name) for job in jobs)

    def publish(
        self,
        files: Mapping[str, str | bytes],
        manifest: Manifest,
        analysis: Analysis | None = None,
        sentences: Sequence[str] = (),
    ) -> None:
        """Write the study's own files, and end its parent run.

        That gets the standing in `analysis`, and the `sentences` as its description.
        """
        for note in self.notes():
            self.warn(note)
        self.publisher.publish(files, **{k: v for k, v in manifest if k != "files"})
        uri = None
        if self.family.tracker.enabled:
            if self._copied_plugins:
                self.family.add_sources(self._copied_plugins)
            summary = Summary(
                folder=self.folder,
                files=self.publisher.manifest.files,
                settings=settings_of(manifest, list(self._children)),
                metrics=standing_of(analysis) if analysis else {},
                answer=" ".join(sentences) or manifest.description,
            )
            uri = self.family.finish(summary)
        self.publisher.note(mlflow_uri=uri)


def _name(job: Job) -> str:
    return f"{job.cell.case.label} {job.cell.label} seed {job.seed}"


@contextlib.contextmanager
def open_session(
    folder: Path, name: str, workers: Workers, track: bool, progress: bool, keep_runs: bool
) -> Iterator[Session]:
    """Lock a folder, and give it a manifest if it has none."""
    with locked(folder), progress_bar(name, progress) as update:
        is_new = not (folder / STUDY_FILE).exists()
        publisher = Publisher(
            folder, Manifest(name=name) if is_new else read_manifest(folder, False)
        )
        if is_new:
            publisher.note()
        family = Family.of_study(Tracker(track), name, publisher.manifest.id)
        yield Session(publisher, workers, family, update, keep_runs)
