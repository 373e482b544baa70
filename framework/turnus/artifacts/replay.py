"""Takes a paper through its steps again, and answers each of its requests with a stored run."""

from collections.abc import Sequence
from pathlib import Path

from turnus.artifacts.packed_runs import parts_in
from turnus.artifacts.reruns import Stored, has_budget, other_parameters
from turnus.errors import InputError
from turnus.reproduction.lab import Lab
from turnus.reproduction.paper import Paper
from turnus.reproduction.report import paper_report
from turnus.studies.jobs import Job
from turnus.studies.manifest import Manifest
from turnus.studies.provenance import DATA
from turnus.studies.records import Record, whole_run
from turnus.studies.report import Report
from turnus.tracking.family import Family


class _StoredSession:
    """Stands in for a `Session`, and makes no run. `runs` are those that the paper has asked for."""

    family: Family | None = None

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.runs: dict[Path, Stored] = {}
        self._results = {}
        for _, label, _, name in manifest.runs:
            path = folder / "runs" / Path(name).name
            if result := whole_run(path):
                self._results[path] = label, result

    def review(self, jobs: Sequence[Job]) -> None:
        """Nothing is made again, so there is nothing to say."""

    def _record(self, job: Job) -> Record:
        """A key may differ between systems, so a run is known by its instance and its settings."""
        cell = job.cell
        fits = {}
        for path, (label, result) in self._results.items():
            is_same = (result.instance, result.seed, result.algorithm) == (
                cell.case.label,
                job.seed,
                cell.setup.name,
            )
            if (
                is_same
                and has_budget(result, cell.budget)
                and not other_parameters(cell.setup, result)
            ):
                fits[path] = parts_in(path).get(DATA) == cell.parts[DATA], label == cell.label
        if not fits:
            raise InputError(
                "the archive lacks the run of {1} on {0} with seed {2}".format(*job.place)
            )
        path = max(fits, key=fits.__getitem__)
        self.runs[path] = Stored(
            path, job.place[:2], job.seed, cell.case.task, cell.budget, lambda _: cell.setup
        )
        return Record.of(job.place, path, self._results[path][1])

    def run(self, jobs: Sequence[Job], family: Family | None) -> list[Record]:
        """Each job's stored record."""
        records = {job.key: self._record(job) for job in jobs}
        return [records[job.key] for job in jobs]


def replayed(
    paper: Paper, folder: Path, manifest: Manifest, quick: bool | None
) -> tuple[Report, list[Stored]]:
    """A reproduction's report from its stored runs, and what each run is.

    An earlier release did not record whether it was `quick`. It was if a full one lacks runs.
    """
    session = _StoredSession(folder, manifest)
    try:
        report, _ = paper_report(paper, Lab(session, bool(quick)), folder, manifest)
    except InputError:
        if quick is None:
            return replayed(paper, folder, manifest, quick=True)
        raise
    return report, list(session.runs.values())
