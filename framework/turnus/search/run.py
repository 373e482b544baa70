"""The run: an algorithm's one way to its problem, its operators and its budget."""

import dataclasses
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

import numpy as np

from turnus.compiler.routine import Routine, Stopwatch
from turnus.contracts.evaluation import Evaluation, slack
from turnus.contracts.problem import Space
from turnus.errors import InputError
from turnus.files.schedule import Schedule
from turnus.kernel import Candidate, IntMatrix, Operators, Random, Targets, zeros
from turnus.kernel.front import Front
from turnus.kernel.weights import Periodic
from turnus.limits import LIMITS, check_limit
from turnus.search.binding import bind_function
from turnus.search.budget import Budget
from turnus.search.factory import Factory
from turnus.search.parts import take_turns
from turnus.search.scheduler import Scheduler

if TYPE_CHECKING:
    from turnus.search.algorithm import Setup

_ARCHIVE = 1000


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
        self.setup, self.problem, self.seed, self.budget = setup, setup.problem, seed, budget
        self.rng, started = Random.seeded(seed), Stopwatch.now()
        self.factory = factory = Factory(self.problem, setup.operators, self.rng, plain)
        self.space, self.weights, self.ledger = factory.space, factory.weights, factory.ledger
        self.scheduler = Scheduler(self.ledger, budget, started)
        self.bounds: dict[str, float] = {}
        self.notes: list[str] = []
        self.figures: dict[str, float] = {}
        self.population: list[IntMatrix] = []
        self.front_is_population = False
        self.offered: list[tuple[Schedule, Evaluation]] = []
        self.parts: list[Run] = []
        self._size_archive()
        self._whole, factory.supplied["run"], factory.loops = self, self, setup.algorithm.loops
        if (steps := setup.algorithm.weight_steps()) and len(self.weights.base):
            period = max(steps[2], len(self.weights.base))
            factory.periodic = Periodic(
                weights=self.weights, step=steps[0], pressure_step=steps[1], period=period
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
        if (count := len(ledger.signs)) > 1:
            room = LIMITS["cells in a population"] // ledger.best.size
            if asked := self.setup.algorithm.archive_size():
                check_limit("cells in a population", asked * ledger.best.size, "archive")
            if asked and asked < count:
                raise InputError(f"The archive needs a point for each of the {count} objectives.")
            ledger.front = Front.empty(
                asked or min(max(room, 200), _ARCHIVE), count, ledger.best.shape
            )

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
        tighter = (
            min if any(o.maximise for o in self.problem.objectives if o.name == objective) else max
        )
        if np.isfinite(bound):
            self.bounds[objective] = tighter(bound, self.bounds.get(objective, bound))
            self._set_floor()

    def _set_floor(self) -> None:
        names = [objective.name for objective in self.problem.objectives]
        self.ledger.floor = self.ledger.beaten = -np.inf
        if all(name in self.bounds for name in names) and self.ledger.scales.all():
            bounds, scales = np.array([self.bounds[name] for name in names]), self.ledger.scales
            near = slack(np.abs(bounds).max()) * np.abs(scales).min()
            self.ledger.floor = scales @ bounds + near
            self.ledger.beaten = scales @ bounds - near - 1e-6 * np.abs(scales) @ np.abs(bounds)

    def seconds(self) -> float:
        """The time spent so far, without imports or compilation."""
        return self.scheduler.seconds()

    def allowance(self, share: float) -> float | None:
        """A share of the time limit, divided among any parts. None if the clock must have no say."""
        whole = self._whole
        if whole.budget.evaluations or not whole.budget.seconds:
            return None
        return share * whole.budget.seconds / max(len(whole.parts), 1)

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
        if evaluation.feasible and ledger.signs[0] * values[0] <= ledger.goal:
            ledger.finish()
        return evaluation

    def share(self, prepare: Callable[["Run"], Routine]) -> None:
        """Search each of the problem's independent parts in turn, under this run's budget.

        `prepare` gets a part's own run, and returns its loop as `bind` makes it.
        """
        if len(self.problem.parts()) == 1:
            self.scheduler.drive(prepare(self), None, None)
            return
        for problem in self.problem.parts():
            setup = dataclasses.replace(self.setup, problem=problem)
            part = Run(setup, self.seed, Budget(), self.factory.plain)
            part._whole, part.notes = self, self.notes
            part.rng = part.factory.rng = self.rng
            part.ledger.counts, part.ledger.scales = self.ledger.counts, self.ledger.scales
            for name, bound in problem.known_bounds.items():
                part.prove(name, bound)
            self.parts.append(part)
        take_turns(self.scheduler, [(part.scheduler, prepare(part)) for part in self.parts])
