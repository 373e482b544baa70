"""`turnus solve`."""

import contextlib
import os
import tempfile
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.problem import Problem
from turnus.errors import InputError, TurnusWarning, warned
from turnus.files.reading import reading
from turnus.files.user_code import short_name
from turnus.files.values import plain
from turnus.progress import Update, announcing, progress_bar
from turnus.report.run_report import run_report
from turnus.search.advice import idle_advice
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving import known
from turnus.solving.execute import execute
from turnus.solving.folder import check_writable, replace_report, save_run
from turnus.solving.instances import RuleSource, Source, Table, load
from turnus.solving.processes import check_workers
from turnus.solving.result import Result
from turnus.solving.settings import AlgorithmSource, OperatorSource, configure
from turnus.solving.shown import LIVE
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


def _draw(result: Result, problem: Problem[Any]) -> None:
    """Give a saved run its figures."""
    if result.front and not result.reference and result.stop_reason not in _FINAL:
        with warned("The exact front could not be found"):
            result.reference = known.reference_front(problem)
    replace_report(result, run_report(result, problem))


def _warn_of_idle(result: Result, setup: Setup, named: Sequence[OperatorSource]) -> None:
    """A default may rightly have nothing to do, but one that the user asked for should."""
    names = {short_name(each) for each in ([named] if isinstance(named, str) else named)}
    for chosen in setup.operators:
        is_named = chosen.name in names and chosen.operator.role != "neighbourhood"
        if is_named and chosen.name in result.idle_operators():
            tries = result.operator_counts[chosen.name]["tried"]
            message = f"The operator {chosen.name} never changed anything, in {tries:,} tries."
            warnings.warn(f"{message} {idle_advice(chosen.operator)}", TurnusWarning, stacklevel=3)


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
    workers: int = 1,
    on_saved: Callable[[Result], None] | None = None,
) -> Result:
    """Search for a schedule, recheck it with the plain rules, and return the result.

    Args:
        instance: A bundled name, a TOML or benchmark file, or a `Problem`.
        algorithm: A name, `file.py:Class`, an `Algorithm` or its class, or the TOML file that `tune`
            wrote. By default, the problem's best.
        operators: Names, `file.py:function` or functions. They replace the defaults of their role,
            unless "default" is among them.
        preset: The name of a paper's settings for the algorithm.
        parameters: The algorithm's by their names, and an operator's as `operator.name`.
        demand: As in `load`.
        shifts: As in `load`.
        staff: As in `load`.
        rules: As in `load`.
        columns: As in `load`.
        encoding: As in `load`.
        start: A schedule, or its file, to search from.
        keep_until: On a roster, the last day on which `start` must be kept.
        change_cost: On a roster, the cost of each cell that differs from `start`.
        reference_front: Points, or their table, for the report to set the run's front against.
        seed: It decides every random draw.
        time: The limit in seconds, without compiling. With no limit given, a search has 10.
        evaluations: A limit on the moves that are priced. Only such a run repeats exactly.
        target: Stop once a feasible schedule's first objective is this good.
        out: The run's own folder. Without it, none is left.
        track: Whether to log the run to MLflow.
        xlsx: Whether to write `schedule.xlsx` too.
        plain: Run the operators as Python, for a debugger.
        progress: Whether to show a progress bar, and what is being compiled.
        workers: Run so many seeds side by side, from `seed` on, each with the whole budget. The best
            is kept, and fronts are merged.
        on_saved: It is given the result as soon as that is on disk, before the figures are drawn.
    """
    if check_workers(workers) > 1 and plain:
        raise InputError("A plain run is for a debugger, so it has one worker.")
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
    with progress_bar(setup.name, progress) as update, announcing(progress):
        if workers > 1:
            from turnus.solving.seeds import best_of_seeds

            result = best_of_seeds(setup, seed, budget, workers, _best_so_far(update))
        else:
            result = execute(setup, seed, budget, plain=plain, on_slice=_best_so_far(update))
        if not result.feasible and result.stop_reason != "interrupted":
            update(None, "looking for rules that conflict")
            with contextlib.suppress(KeyboardInterrupt):
                found = problem.conflict(Evaluation(result.objectives, result.violations))
                result.notes = [*result.notes, *filter(None, [found])]
    known.remember_front(problem, result)
    result.reference = {"is": "given", "points": given} if given else None
    vars(result)[LIVE] = problem
    if out is not None or track:
        with contextlib.ExitStack() as stack:
            folder = Path(
                stack.enter_context(tempfile.TemporaryDirectory()) if out is None else out
            )
            stack.enter_context(reading()).paths |= read.paths
            save_run(result, folder, run_report(result), xlsx)
            with contextlib.suppress(
                KeyboardInterrupt
            ):  # the rest takes seconds, and can be skipped
                if on_saved:
                    on_saved(result)
                _draw(result, problem)
                Tracker(track).track(result)
        result.folder = None if out is None else result.folder
    _warn_of_idle(result, setup, operators)
    return result
