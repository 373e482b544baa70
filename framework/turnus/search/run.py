"""The run: an algorithm's one way to its problem, its operators and its budget."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from turnus.compiler.routine import Routine, Stopwatch
from turnus.contracts.evaluation import Evaluation, slack
from turnus.contracts.problem import Problem, Space
from turnus.contracts.task import Task
from turnus.contracts.view import task_of
from turnus.deadline import OutOfTimeError, within
from turnus.errors import InputError
from turnus.files.schedule import Schedule
from turnus.kernel import Candidate, IntMatrix, Operators, Random, Targets, zeros
from turnus.kernel.front import Front
from turnus.kernel.weights import Periodic
from turnus.limits import LIMITS, check_limit
from turnus.search.binding import bind_function
from turnus.search.bounds import allowance_for_bounds, bounds_of
from turnus.search.budget import Budget
from turnus.search.factory import Factory
from turnus.search.parts import take_turns
from turnus.search.scheduler import Scheduler

if TYPE_CHECKING:
    from turnus.search.algorithm import Setup

T = TypeVar("T")

_ARCHIVE = 1000
_LEAST_ARCHIVE = 200


class Run:
    """What an algorithm works with.

    `setup`, `factory`, `scheduler`, `offered` and `parts` are the framework's, and may change.

    Attributes:
        problem: The problem being solved.
        rng: The one generator, which the seed governs.
        ledger: The budget, the best solution and the front.
        space: The shape of a solution.
        weights: The constraints' adaptive weights.
        notes: Sentences that the algorithm leaves for the result.
        figures: Counts that it leaves, such as its generations.
        population: On several objectives, the last population, if it leaves one.
        front_is_population: Whether that, and not the archive, is the result's front.
    """

    def __init__(self, setup: "Setup", seed: int, budget: Budget, plain: bool = False) -> None:
        started = Stopwatch.now()
        self.setup = setup
        self.problem = setup.problem
        self.seed = seed
        self.budget = budget
        self.rng = Random.seeded(seed)
        self.factory = factory = Factory(setup.task, setup.operators, self.rng, plain)
        self.space = factory.space
        self.weights = factory.weights
        self.ledger = factory.ledger
        self.scheduler = Scheduler(self.ledger, budget, started)
        self.bounds: dict[str, float] = {}
        self.notes: list[str] = []
        self.figures: dict[str, float] = {}
        self.population: list[IntMatrix] = []
        self.front_is_population = False
        self.offered: list[tuple[Schedule, Evaluation]] = []
        self.parts: list[Run] = []
        self._size_archive()
        self._whole = self  # for the run of a part, it is the run that shares out the budget
        factory.supplied["run"] = self
        factory.is_out_of_time = self._is_out_of_time
        factory.loops = setup.algorithm.loops
        steps = setup.algorithm.weight_steps()
        constraint_count = len(self.weights.base)
        if steps and constraint_count:
            step, pressure_step, period = steps
            factory.periodic = Periodic(
                weights=self.weights,
                step=step,
                pressure_step=pressure_step,
                period=max(period, constraint_count),
            )
        if budget.target is not None:
            self.ledger.goal = self.ledger.signs[0] * budget.target + slack(budget.target)

    @property
    def stop_reason(self) -> str | None:
        """Why the run has ended, once it has. An algorithm that proves its result sets "optimal"."""
        return self.scheduler.stop_reason

    @stop_reason.setter
    def stop_reason(self, reason: str | None) -> None:
        self.scheduler.stop_reason = reason

    def resize(self, rows: int) -> None:
        """Search with another number of rows, where they are optional. Call it first."""
        space = self.space
        self.space = self.factory.space = Space(rows, space.lower, space.upper, space.optional_rows)
        self.ledger.best = zeros(rows, len(space.lower))
        self._size_archive()

    def _size_archive(self) -> None:
        ledger = self.ledger
        objective_count = len(ledger.signs)
        if objective_count == 1:
            return
        size = self.setup.algorithm.archive_size()
        if not size:
            room = LIMITS["cells in a population"] // ledger.best.size
            size = min(max(room, _LEAST_ARCHIVE), _ARCHIVE)
        elif size < objective_count:
            raise InputError(
                f"The archive needs a point for each of the {objective_count} objectives."
            )
        else:
            check_limit("cells in a population", size * ledger.best.size, "archive")
        ledger.front = Front.empty(size, objective_count, ledger.best.shape)

    def stage(self, end: float) -> AbstractContextManager[None]:
        """A block in which the budget seems to end at this share of it.

        There `ledger.fraction()` is the share of the stage, and `ledger.finish()` ends only the stage.
        """
        return self.scheduler.stage(end)

    def weigh(self, weights: Sequence[float] | None) -> None:
        """Sum the objectives with these weights, not the problem's. Call it before `candidate`."""
        names = [objective.name for objective in self.problem.objectives]
        if weights is None:
            return
        if len(weights) != len(names) or not any(weights):
            raise InputError(f"Give one weight for each of {', '.join(names)}, not all 0.")
        self.ledger.scales[:] = self.ledger.signs * weights
        self._set_floor()

    def prove(self, objective: str, bound: float) -> None:
        """Record a true bound on an objective, if it is tighter than the one known."""
        if not np.isfinite(bound):
            return
        maximised = [each.name for each in self.problem.objectives if each.maximise]
        tighter = min if objective in maximised else max
        self.bounds[objective] = tighter(bound, self.bounds.get(objective, bound))
        self._set_floor()

    def bounds_of_part(self, part: Problem[Any]) -> Mapping[str, float]:
        """The bounds of one of the problem's `parts`, as they were found for this run."""
        allowance = allowance_for_bounds(self.budget, self.setup.algorithm.finds_bounds)
        return bounds_of(task_of(part), allowance).values

    def _set_floor(self) -> None:
        """Tell the ledger which weighted sum meets the bounds, and which would show them false."""
        names = [objective.name for objective in self.problem.objectives]
        self.ledger.floor = self.ledger.beaten = -np.inf
        scales = self.ledger.scales
        if all(name in self.bounds for name in names) and scales.all():
            bounds = np.array([self.bounds[name] for name in names])
            near = slack(np.abs(bounds).max()) * np.abs(scales).min()
            self.ledger.floor = scales @ bounds + near
            self.ledger.beaten = scales @ bounds - near - 1e-6 * np.abs(scales) @ np.abs(bounds)

    def seconds(self) -> float:
        """The time spent so far, without imports or compilation."""
        return self.scheduler.seconds()

    def _is_out_of_time(self) -> bool:
        limit = self._whole.budget.seconds
        return limit is not None and self._whole.seconds() >= limit

    def allowance(self, share: float) -> float | None:
        """A share of the time limit, divided among any parts. None if the clock must have no say."""
        whole = self._whole
        if whole.budget.evaluations or not whole.budget.seconds:
            return None
        return share * whole.budget.seconds / max(len(whole.parts), 1)

    def afford(self, evaluations: int, share: float) -> bool:
        """Charge for a solver's work, unless that is over a share of the evaluations. Say which.

        The share is divided among any parts. If evaluations are not limited, nothing is charged.
        """
        whole = self._whole
        limit = whole.budget.evaluations
        if not limit:
            return True
        if evaluations > share * limit / max(len(whole.parts), 1):
            return False
        whole.ledger.spend(evaluations)
        return True

    def in_time(self, build: Callable[[], T], share: float = 1.0) -> T | None:
        """Build programs or planners, or return None if that takes over a share of the time limit."""
        limit = self._whole.budget.seconds
        seconds = None if limit is None else min(share * limit, limit - self._whole.seconds())
        try:
            with within(seconds):
                return build()
        except OutOfTimeError:
            return None

    def fix_weights(self) -> None:
        """Leave the constraints' weights to the algorithm: they no longer adapt by themselves."""
        self.factory.fix_weights()

    def off_the_clock(self) -> AbstractContextManager[None]:
        """A block, such as a slow import, whose time is not the search's."""
        return Stopwatch.stopped()

    def candidate(self, within: IntMatrix | None = None) -> Candidate:
        """A constructed and repaired solution to search from. The run's first costs no evaluations.

        It lives in `within`, if that is given, such as one layer of a population.
        """
        solution = self.space.blank() if within is None else within
        solution[:] = self.factory.construct()
        candidate = self.factory.candidate(solution)
        self.factory.complete(candidate)
        self.scheduler.collect()
        return candidate

    def restart(self, candidate: Candidate) -> None:
        """Give a candidate a newly constructed solution."""
        self.bind(Candidate.overwrite, candidate, self.factory.construct()).call()
        self.factory.complete(candidate)
        self.scheduler.collect()

    def operators(self, candidate: Candidate, role: str, **supplied: Any) -> Operators:
        """The run's operators of a role, bound to a candidate. There may be none.

        Crossovers need `parents=`, neighbourhoods `free=`, and rebuilders `removed=`. The operators of a
        role of your own may be given any struct, array or number, by the name of their argument.
        """
        return self.factory.operators(candidate, role, **supplied)

    def targets(self, candidate: Candidate) -> Targets:
        """The soft targets in a candidate's kernel state. There may be none."""
        targets = getattr(self.factory.states[candidate], "targets", None)
        return targets if isinstance(targets, Targets) else Targets.of((), ())

    def bind(self, function: Callable[..., Any], *arguments: Any) -> Routine:
        """Compile a function of structs, arrays and numbers; `.call()` then runs it."""
        return bind_function(function, *arguments)

    def drive(
        self,
        loop: Callable[..., None],
        *arguments: Any,
        until: Callable[[], bool] | None = None,
        evaluations: int | None = None,
    ) -> None:
        """Compile a loop and run it in slices until the budget ends or it calls `finish`.

        The loop must run `while ledger.running()`, make at most one evaluation a turn, and keep
        in its arguments whatever it needs to carry on; then slices cannot affect the result.
        It also returns after so many more `evaluations`, or once `until()` holds between slices.
        """
        end = None if evaluations is None else self.ledger.evaluations + evaluations
        self.scheduler.drive(self.bind(loop, *arguments), until, end)

    def running(self) -> bool:
        """Whether any budget is left. A loop written in Python calls this before each step."""
        return self.scheduler.running()

    def offer(self, schedule: Schedule) -> Evaluation:
        """Enter a schedule that was found without a candidate, as by an exact solver."""
        evaluation = self.problem.evaluate(schedule)
        values = [evaluation.objectives[objective.name] for objective in self.problem.objectives]
        ledger = self.ledger
        self.offered.append((schedule, evaluation))
        self.scheduler.collect()
        self.scheduler.collect(
            np.array([[ledger.evaluations, evaluation.violation, *values]], dtype=float)
        )
        if evaluation.feasible and len(values) > 1:
            arrival = [ledger.evaluations, self.seconds(), *values]
            self.scheduler.front_history.extend(np.array([arrival]))
        if evaluation.feasible and ledger.signs[0] * values[0] <= ledger.goal:
            ledger.finish()
        return evaluation

    def share(self, prepare: Callable[["Run"], Routine]) -> None:
        """Search each of the problem's independent parts in turn, under this run's budget.

        `prepare` gets a part's own run, and returns its loop as `bind` makes it.
        """
        task = self.setup.task
        if len(task.parts) == 1:
            if task.start is not None and not task.own_rules and len(task.problem.parts()) > 1:
                self.notes.append(
                    f"The parts are searched as one, since {task.problem_name} has no method "
                    "`schedules_of_parts` to divide the start among them."
                )
            self.scheduler.drive(prepare(self), None, None)
            return
        self.parts += [self._run_of_part(part) for part in task.parts]
        take_turns(self.scheduler, [(part.scheduler, prepare(part)) for part in self.parts])

    def _run_of_part(self, task: Task) -> "Run":
        """It has its own ledger and bounds, and shares this run's generator, counts and notes."""
        setup = dataclasses.replace(self.setup, task=task)
        part = Run(setup, self.seed, Budget(), self.factory.plain)
        part._whole = self
        part.notes = self.notes
        part.rng = part.factory.rng = self.rng
        part.ledger.counts = self.ledger.counts
        part.ledger.scales = self.ledger.scales
        for name, bound in self.bounds_of_part(task.problem).items():
            part.prove(name, bound)
        return part
