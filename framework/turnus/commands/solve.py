"""`turnus solve`."""

import contextlib
import functools
import os
import tempfile
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.task import Task
from turnus.diagnostics.advice import idle_advice
from turnus.errors import InputError, TurnusWarning, warned
from turnus.files.reading import reading
from turnus.files.user_code import short_name
from turnus.files.values import plain
from turnus.loading import known
from turnus.loading.rules import RuleSource
from turnus.loading.starts import Start, started
from turnus.loading.tasks import InstanceSource, TablePath, load_task
from turnus.places import slug, unused_path
from turnus.progress import Update, announcing, progress_bar
from turnus.results.folder import check_writable, replace_report, save_run
from turnus.results.result import Result
from turnus.results.run_report import run_page, run_report
from turnus.results.shown import with_page
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.execute import execute
from turnus.solving.operators import OperatorSource
from turnus.solving.processes import check_workers
from turnus.solving.settings import AlgorithmSource, configure
from turnus.solving.termination import deferring_sigterm, interruptible, is_terminating
from turnus.tracking.tracker import Tracker

_FINAL = ("optimal", "interrupted")


def _best_so_far(update: Update) -> Callable[[Run], None]:
    """A watcher of a run that shows its best solution on the progress bar."""

    def watch(run: Run) -> None:
        best = run.scheduler.history.best()
        if best is None:
            return
        violation, values = best
        pairs = zip(run.problem.objectives, values, strict=True)
        status = "best " + ", ".join(f"{each.name} {plain(value)}" for each, value in pairs)
        if violation:
            status += f", violation {violation}"
        share_of_time = run.seconds() / run.budget.seconds if run.budget.seconds else 0.0
        share = min(max(run.ledger.spent(), share_of_time), 1.0)
        update(share or None, status)

    return watch


def _given_front(source: Any, task: Task) -> dict[str, Any] | None:
    """The user's reference front, as a result keeps it."""
    if source is None:
        return None
    if len(task.objectives) < 2:
        raise InputError("A reference front needs several objectives, and this instance has one.")
    return {"is": "given", "points": known.given_points(source, task)}


def _note_conflict(result: Result, task: Task) -> None:
    """Say which hard rules cannot all hold, if the problem can tell. A signal skips this."""
    with contextlib.suppress(KeyboardInterrupt), interruptible():
        conflict = task.problem.conflict(Evaluation(result.objectives, result.violations))
        if conflict:
            result.notes = [*result.notes, conflict]


def _note_record(result: Result, task: Task) -> None:
    """Say so if the run beats the best known value or front. The search has seen neither."""
    if not result.feasible:
        return
    found = [point.objectives for point in result.front] or [result.objectives]
    points = [[each[objective.name] for objective in task.objectives] for each in found]
    note = known.beaten_note(task, points)
    if note:
        result.notes = [*result.notes, note]


def _finish_saved(
    result: Result, task: Task, track: bool, on_saved: Callable[[Result], None] | None
) -> None:
    """Draw a saved run's figures, and track it. That takes seconds, and a signal skips it."""
    with contextlib.suppress(KeyboardInterrupt):
        if on_saved:
            on_saved(result)
        with interruptible():
            if result.front and not result.reference and result.stop_reason not in _FINAL:
                with warned("The exact front could not be found"):
                    result.reference = known.reference_front(task)
            replace_report(result, run_report(result, task))
            Tracker(track).track(result)


def _searched(
    setup: Setup, seed: int, budget: Budget, plain: bool, workers: int, progress: bool
) -> Result:
    """The result of the search, on one seed or on several."""
    with progress_bar(setup.name, progress) as update, announcing(progress):
        if workers > 1:
            from turnus.solving.seeds import best_of_seeds

            result = best_of_seeds(setup, seed, budget, workers, _best_so_far(update))
        else:
            result = execute(setup, seed, budget, plain=plain, on_slice=_best_so_far(update))
        if not (result.feasible or result.stop_reason == "interrupted" or is_terminating()):
            update(None, "looking for rules that conflict")
            _note_conflict(result, setup.task)
    _note_record(result, setup.task)
    if result.stop_reason == "optimal":
        known.remember_front(setup.task, [point.objectives.values() for point in result.front])
    return result


def _rescue_folder(result: Result) -> Path:
    """A folder for a result that SIGTERM will keep from being returned."""
    folder = unused_path(Path("runs"), f"{slug(result.instance)}-terminated-")
    message = f"SIGTERM ends this program, so the best so far is saved in {folder}."
    warnings.warn(message, TurnusWarning, stacklevel=3)
    return folder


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
    instance: InstanceSource,
    algorithm: AlgorithmSource = None,
    *,
    operators: Sequence[OperatorSource] = (),
    preset: str | None = None,
    parameters: Mapping[str, Any] | None = None,
    demand: TablePath = None,
    shifts: TablePath = None,
    staff: TablePath = None,
    rules: Sequence[RuleSource] = (),
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    start: Start = None,
    keep_until: Any = None,
    change_cost: float | None = None,
    reference_front: TablePath | Sequence[Sequence[float]] = None,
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
        out: The run's own folder. Without it, none is left, unless SIGTERM ends the program.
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
    tables = {"demand": demand, "shifts": shifts, "staff": staff}
    with reading(columns, encoding) as read:
        task = load_task(instance, tables=tables, rules=rules)
        task = started(task, start, keep_until, change_cost)
        reference = _given_front(reference_front, task)
    setup = configure(task, algorithm, operators=operators, preset=preset, parameters=parameters)
    if out is not None:
        check_writable(Path(out))

    with deferring_sigterm():
        result = _searched(setup, seed, budget, plain, workers, progress)
        result.reference = reference
        if out is None and is_terminating():
            out = _rescue_folder(result)
        if out is not None:
            save_run(result, Path(out), run_report(result), xlsx, inputs=read.paths)
            _finish_saved(result, task, track, on_saved)
        elif track:
            with tempfile.TemporaryDirectory() as folder:  # MLflow takes files from a folder
                save_run(result, Path(folder), run_report(result), xlsx)
                _finish_saved(result, task, track, on_saved)
            result.folder = None
    _warn_of_idle(result, setup, operators)
    return with_page(result, functools.partial(run_page, result, task))
