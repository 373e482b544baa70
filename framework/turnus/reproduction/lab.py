"""How a paper asks for runs."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, overload

from turnus.errors import PluginError
from turnus.loading.tasks import InstanceSource, load_task
from turnus.reproduction.claim import Sample
from turnus.results.folder import read_run
from turnus.results.result import Result
from turnus.search.budget import Budget
from turnus.solving.configuration import Configuration
from turnus.solving.operators import OperatorSource
from turnus.solving.settings import AlgorithmSource, configure
from turnus.studies.jobs import Case, Cell, Job
from turnus.studies.records import Record
from turnus.tracking.family import Family


class Runner(Protocol):
    """What a lab needs of a study's `Session`. `verify` has one that only finds stored runs."""

    @property
    def family(self) -> Family | None: ...
    def review(self, jobs: Sequence[Job]) -> None: ...
    def run(self, jobs: Sequence[Job], family: Family | None) -> list[Record]: ...


class Runs(Sequence[Result]):
    """The results of one call of `Lab.solve`, by seed. Using them starts every run asked for so far."""

    def __init__(self, lab: "Lab", jobs: Sequence[Job]) -> None:
        self._lab, self._jobs = lab, jobs

    def __len__(self) -> int:
        return len(self._jobs)

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> "Runs": ...
    def __getitem__(self, index: int | slice) -> "Result | Runs":
        if isinstance(index, slice):
            return Runs(self._lab, self._jobs[index])
        return read_run(self._lab.record(self._jobs[index]).folder)

    def values(self, objective: str | None = None) -> list[float]:
        """An objective, by default the first, of each feasible run. A claim knows of the others."""
        records = [record for record in map(self._lab.record, self._jobs) if record.feasible]
        values = Sample(r.objectives[objective] if objective else r.value for r in records)
        values.infeasible = len(self) - len(values)
        return values


class Lab:
    """Its runs are a study's: parallel, tracked, and made only if the folder lacks them.

    With `quick`, a paper should make fewer runs and still test every claim.
    """

    def __init__(self, session: Runner, quick: bool) -> None:
        self.quick, self._session = quick, session
        self._waiting: list[Job] = []
        self.records: dict[str, Record] = {}
        self._cases: dict[Any, Case] = {}

    def solve(
        self,
        instance: InstanceSource,
        algorithm: AlgorithmSource = None,
        *,
        label: str = "",
        seeds: int = 1,
        operators: Sequence[OperatorSource] = (),
        preset: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        time: float | None = None,
        evaluations: int | None = None,
    ) -> Runs:
        """Ask for runs with seeds from 0. Ask for all before using any, and they run in parallel."""
        if instance not in self._cases:
            task = load_task(instance)
            self._cases[instance] = Case(task.problem.instance.name, task)
        case = self._cases[instance]
        setup = configure(
            case.task, algorithm, operators=operators, preset=preset, parameters=parameters
        )
        label = label or " ".join(filter(None, (setup.name, preset)))
        stated = Configuration(
            name=algorithm,
            preset=preset,
            operators=tuple(operators),
            parameters=dict(parameters or {}),
        )
        cell = Cell(case, label, setup, Budget(time, evaluations), stated)
        jobs = [Job(cell, seed) for seed in range(seeds)]
        self._waiting += jobs
        return Runs(self, jobs)

    def record(self, job: Job) -> Record:
        """A run's record. The first one asked for starts all that are waiting."""
        if job.key not in self.records:
            self._session.review(self._waiting)
            records = self._session.run(self._waiting, self._session.family)
            self.records |= {j.key: r for j, r in zip(self._waiting, records, strict=True)}
            self._waiting = []
        if (record := self.records[job.key]).error:
            raise PluginError(f"The run in {record.folder} failed: {record.error}")
        return record
