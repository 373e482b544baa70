"""The checks of an unpacked archive, in their order."""

import contextlib
import functools
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from turnus.artifacts.archive import is_safe_name
from turnus.artifacts.findings import Finding
from turnus.artifacts.index import Index
from turnus.artifacts.packing import ReportOf
from turnus.artifacts.rechecks import schedule_faults, trace_faults
from turnus.artifacts.replay import replayed
from turnus.artifacts.reruns import Stored, has_budget, rerun, sample_of
from turnus.artifacts.stated_study import StatedStudy, task_by_name
from turnus.artifacts.tables import check_tables, table_names
from turnus.artifacts.trials import check_equal_effort, trial_checkers
from turnus.errors import InputError, TurnusError
from turnus.progress import Update
from turnus.reproduction.report import find_paper
from turnus.results.folder import read_run
from turnus.studies.manifest import Manifest
from turnus.studies.publishing import COPY_FILE
from turnus.studies.records import ERROR_FILE, whole_run
from turnus.studies.report import Report


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, TurnusError) else repr(error)


def _has_failed(run: Stored) -> bool:
    return (run.folder / ERROR_FILE).is_file() and not (run.folder / "run.json").is_file()


def _without_whole_runs(finding: Finding) -> Finding:
    """A table that was made again without some run differs for that reason alone."""
    if finding.kind == "table" and finding.verdict == "differs":
        return Finding("table", finding.name, "not checked", "a run is missing or cannot be read")
    return finding


def _recheck(run: Stored) -> Finding:
    if not run.folder.is_dir():
        return Finding("run", run.name, "differs", "the run is missing")
    result = read_run(run.folder)
    faults = list(trace_faults(result))
    if run.seed not in (None, result.seed):
        faults.append(f"it has the seed {result.seed}, and stands for {run.seed}")
    if run.budget and not has_budget(result, run.budget):
        faults.append("its budget is not the study's")
    obstacle = None
    if isinstance(run.task, str):
        obstacle = run.task
    elif run.task.own_rules and run.task.problem.encode(result.schedule) is None:
        obstacle = "its rules in Python read a solution, and its problem has no `encode`"
    else:
        faults += schedule_faults(result, run.task)
    if faults:
        return Finding("run", run.name, "differs", "; ".join(faults[:3]))
    if obstacle:
        return Finding("run", run.name, "not checked", obstacle)
    return Finding("run", run.name, "agrees")


class Verifier:
    """A stranger's files can make anything fail. Each such failure is a finding, and the rest goes on.

    Attributes:
        findings: What has been found so far.
        notes: What the findings do not show.
    """

    def __init__(self, folder: Path, manifest: Manifest, index: Index) -> None:
        self._folder = folder
        self._manifest = manifest
        self._index = index
        self._runs: Sequence[Stored] = ()
        self.findings: list[Finding] = []
        self.notes: list[str] = []

    @contextlib.contextmanager
    def _or_else(self, failure: Callable[[str], Finding]) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.findings.append(failure(_cause(error)))

    def _unstated_runs(self, reason: str | None) -> list[Stored]:
        """The runs, when nothing says what they are. With no `reason`, bundled instances are tried."""
        by_name = functools.cache(task_by_name)
        trials = [(label, "trial", None, name) for name, label in self._index.trial_runs.items()]
        runs = []
        for instance, label, seed, name in (*self._manifest.runs, *trials):
            folder = self._folder / "runs" / Path(name).name
            runs.append(Stored(folder, (instance, label), seed, reason or by_name(instance)))
        return runs

    def _read_study(self) -> None:
        if not (self._folder / COPY_FILE).is_file():
            self._runs = self._unstated_runs(None)
            return
        try:
            study = StatedStudy(self._folder, self._manifest, self._index)
        except Exception as error:
            self._runs = self._unstated_runs(_cause(error))
            return
        self._runs = study.runs()
        self.findings += study.check_plan()
        with self._or_else(functools.partial(Finding, "table", "the published columns", "differs")):
            self.findings += study.check_published()

    def _read_paper(self) -> Report | None:
        name = self._index.paper or self._manifest.name.removeprefix("Reproduction: ")
        try:
            if not is_safe_name(name.rpartition(":")[0] or name):
                raise InputError(f"the paper {name} is outside the archive")
            _, paper = find_paper(name, self._folder)
            report, runs = replayed(paper, self._folder, self._manifest, self._index.quick)
        except Exception as error:
            reason = _cause(error)
            self._runs = self._unstated_runs(reason if self._index.paper else None)
            for table in table_names(self._folder):
                self.findings.append(Finding("table", table, "not checked", reason))
            return None
        asked = {run.folder for run in runs}
        others = self._unstated_runs("the paper asks for no such run")
        self._runs = [*runs, *(run for run in others if run.folder not in asked)]
        return report

    def recheck(self, report_of: ReportOf, update: Update) -> None:
        """Recheck each run's schedules, and make each table again."""
        with self._or_else(functools.partial(Finding, "table", "the tables", "differs")):
            if self._manifest.kind == "reproduction":
                report = self._read_paper()
            else:
                self._read_study()
                report = report_of(self._folder)
            if report is not None:
                self.findings += check_tables(self._folder, report)
        failed = sum(map(_has_failed, self._runs))
        if failed:
            self.notes.append(f"{failed} of the runs failed, and so have no schedule to check.")
        self._runs = [run for run in self._runs if not _has_failed(run)]
        if not all(whole_run(run.folder) for run in self._runs):
            self.findings = list(map(_without_whole_runs, self.findings))
        for count, run in enumerate(self._runs):
            update(count / len(self._runs), "rechecking the schedules")
            with self._or_else(functools.partial(Finding, "run", run.name, "differs")):
                self.findings.append(_recheck(run))
        if self._manifest.kind == "tuning":
            with self._or_else(functools.partial(Finding, "trial", "the trials", "differs")):
                for checker in trial_checkers(self._folder, self._manifest):
                    self.notes += checker.notes()
                    self.findings += checker.findings()
                self.findings += check_equal_effort(self._folder, self._manifest)

    def rerun(self, count: int | None, update: Update) -> None:
        """Make the runs again: all of them, or a sample of `count`."""
        sample = sample_of(self._runs, count)
        if len(sample) < len(self._runs):
            self.notes.append(
                f"A sample of {len(sample)} of {len(self._runs)} runs was made again."
            )
        peers = defaultdict(list)
        for run in self._runs:
            result = whole_run(run.folder)
            if result and result.budget["seconds"] is not None:
                peers[run.group].append(result)
        for number, run in enumerate(sample):
            update(number / len(sample), f"{number} of {len(sample)} runs")
            with self._or_else(functools.partial(Finding, "rerun", run.name, "not checked")):
                self.findings.append(rerun(run, read_run(run.folder), peers[run.group]))
