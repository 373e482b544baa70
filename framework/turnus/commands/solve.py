"""`turnus solve`."""

import contextlib
import os
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.problem import Problem
from turnus.errors import InputError, warned
from turnus.files.reading import reading
from turnus.files.values import plain
from turnus.progress import Update, progress_bar
from turnus.report.run_report import run_report
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving import known
from turnus.solving.execute import execute
from turnus.solving.folder import check_writable, save_run
from turnus.solving.instances import RuleSource, Source, Table, load
from turnus.solving.result import Result
from turnus.solving.settings import AlgorithmSource, OperatorSource, configure
from turnus.solving.starts import Start, started
from turnus.tracking.tracker import Tracker

_FINAL = ("optimal", "interrupted")


def _best_so_far(update: Update) -> Callable[[Run], None]:
    """A watcher of a run that reports its best solution."""

    def watch(run: Run) -> None:
        if (best := run.scheduler.history.best()) is None:
            return
        names = [objective.name for objective in run.problem.objectives]
        status = ", ".join(
            f"{name} {plain(value)}" for name, value in zip(names, best[1], strict=True)
        )
        by_time = run.seconds() / run.budget.seconds if run.budget.seconds else 0.0
        fraction = min(max(run.ledger.spent(), by_time), 1.0) or None
        update(fraction, f"best {status}" + (f", violation {best[0]}" if best[0] else ""))

    return watch


def _keep(result: Result, problem: Problem[Any], folder: Path, track: bool, xlsx: bool) -> None:
    """Plots and tracking take seconds, so after Ctrl-C the files go first; a second one skips them."""
    if result.stop_reason == "interrupted":
        save_run(result, folder, run_report(result))
    try:
        if result.front and not result.reference and result.stop_reason not in _FINAL:
            with warned("The exact front could not be found"):
                result.reference = known.reference_front(problem)
        save_run(result, folder, run_report(result, problem), xlsx)
    except KeyboardInterrupt:
        save_run(result, folder, run_report(result), xlsx)
        return
    with contextlib.suppress(KeyboardInterrupt):
        Tracker(track).track(result)


def solve(
    instance: Source,
    algorithm: AlgorithmSource = None,
    *,
    operators: Sequence[OperatorSource] = (),
    preset: str | None = None,
    parameters: Mapping[str, Any] | None = None,
    demand: Table = None,
    shifts: Table = None,
    staff: Table = None,
    rules: Sequence[RuleSource] = (),
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    start: Start = None,
    keep_until: Any = None,
    change_cost: float | None = None,
    reference_front: Table | Sequence[Sequence[float]] = None,
    seed: int = 0,
    time: float | None = None,
    evaluations: int | None = None,
    target: float | None = None,
    out: str | os.PathLike[str] | None = None,
    track: bool = True,
    xlsx: bool = False,
    plain: bool = False,
    progress: bool = False,
) -> Result:
    """Search for a schedule, recheck it with the plain rules, and return the result.

    `instance` is a bundled name, a TOML or benchmark file, or a `Problem`. `operators` are names,
    `file.py:function` or functions; they replace the defaults of their role unless "default" is
    among them. `out` is the run's own folder; without it no folder is left. `plain` runs the
    operators as Python, for a debugger.

    `rules`, `columns` and `encoding` are as in `load`.
    `start` is a schedule or its file, to search from. On a roster,
    `keep_until` locks it up to and including a day, and `change_cost` prices each changed cell.
    `reference_front` is a list of points or their table, for the report to set the run's front against.
    """
    budget = Budget(time, evaluations, target)
    with reading(columns, encoding) as read:
        problem = load(instance, demand=demand, shifts=shifts, staff=staff, rules=rules)
        problem = started(problem, start, keep_until, change_cost)
        if reference_front is not None and len(problem.objectives) < 2:
            raise InputError(
                "A reference front needs several objectives, and this instance has one."
            )
        given = None if reference_front is None else known.given_points(reference_front, problem)
    setup = configure(problem, algorithm, operators=operators, preset=preset, parameters=parameters)
    if out is not None:
        check_writable(Path(out))
    with progress_bar(setup.name, progress) as update:
        result = execute(setup, seed, budget, plain=plain, on_slice=_best_so_far(update))
        if not result.feasible and result.stop_reason != "interrupted":
            update(None, "looking for rules that conflict")
            with contextlib.suppress(KeyboardInterrupt):
                found = problem.conflict(Evaluation(result.objectives, result.violations))
                result.notes = [*result.notes, *filter(None, [found])]
    known.remember_front(problem, result)
    result.reference = {"is": "given", "points": given} if given else None
    if out is not None:
        with reading() as keeping:
            keeping.paths |= read.paths
            _keep(result, problem, Path(out), track, xlsx)
    elif track:
        with tempfile.TemporaryDirectory() as scratch:
            _keep(result, problem, Path(scratch), track, xlsx)
        result.folder = None
    return result
