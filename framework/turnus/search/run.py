"""The run: it owns the generator, the budget, the best solution, the trace and the counts."""

import dataclasses
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.problem import Space
from turnus.errors import InputError, PluginError
from turnus.files.schedule import Schedule
from turnus.kernel import (
    Candidate,
    IntMatrix,
    Ledger,
    Move,
    Operators,
    Random,
    Score,
    Struct,
    Targets,
    Weights,
    zeros,
)
from turnus.kernel.routine import Routine, Stopwatch, bind_plain
from turnus.search.binding import bind_either, bind_kernel, constraint_rules
from turnus.search.budget import Budget, Pace
from turnus.search.history import History
from turnus.search.setup import Setup

_BOUND_TOLERANCE = 1e-7


class Run:
    """What an algorithm works with. `docs/plugins.md` shows a whole algorithm written on it."""

    def __init__(self, setup: Setup, seed: int, budget: Budget, plain: bool = False) -> None:
        self.problem, self.seed, self.budget = setup.problem, seed, budget
        self.rng = Random.seeded(seed)
        self.bounds: dict[str, float] = {}
        self.stop_reason: str | None = None
        self.notes: list[str] = []
        self._setup, self._plain = setup, plain
        self._pace = Pace(budget)
        self._on_slice: Callable[[Run], None] = lambda _: None
        self._states: dict[Candidate, Struct] = {}
        self._offered: list[tuple[Schedule, Evaluation]] = []
        self._parts: list[Run] = []
        self._history = History(len(self.problem.objectives))
        self._rules = constraint_rules(self.problem)
        base = np.repeat([float(r.weight) for r in self._rules], [r.count for r in self._rules])
        self.weights = Weights(current=base.copy(), base=base, shares=np.ones(len(base)))
        self.space = self.problem.space()
        self.resize(self.space.rows)

    def resize(self, rows: int) -> None:
        """Search with another number of rows, where they are optional. Call it first."""
        space = self.space = Space(
            rows, self.space.lower, self.space.upper, self.space.optional_rows
        )
        objectives = self.problem.objectives
        signs = np.array([objective.sign for objective in objectives])
        weights = np.array([objective.weight for objective in objectives])
        self.ledger = Ledger.empty(
            (rows, len(space.lower)), signs, weights, len(self._setup.operators)
        )
        self.ledger.budget = int(self.budget.evaluations or 0)
        if self.budget.target is not None:
            self.ledger.goal = signs[0] * self.budget.target + _BOUND_TOLERANCE
        self._set_floor()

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
        self.ledger.floor = -np.inf
        if all(name in self.bounds for name in names) and self.ledger.scales.all():
            ideal = float(self.ledger.scales @ [self.bounds[name] for name in names])
            self.ledger.floor = ideal + _BOUND_TOLERANCE * float(np.abs(self.ledger.scales).min())

    def seconds(self) -> float:
        """The time spent so far, without imports or compilation."""
        return self._pace.seconds()

    def off_the_clock(self) -> AbstractContextManager[None]:
        """A block, such as a slow import, whose time is not the search's."""
        return Stopwatch.paused()

    def candidate(self, within: IntMatrix | None = None) -> Candidate:
        """A constructed and repaired solution to search from. It costs no evaluations.

        It lives in `within`, if that is given, such as one layer of a population.
        """
        solution = self.space.blank() if within is None else within
        solution[:] = self._fit(self.problem.construct(self.rng))
        candidate = self._unseen(solution)
        self._complete(candidate)
        return candidate

    def restart(self, candidate: Candidate) -> None:
        """Give a candidate a newly constructed solution."""
        start = self._fit(self.problem.construct(self.rng))
        self.bind(Candidate.overwrite, candidate, start).call()
        self._complete(candidate)

    def _complete(self, candidate: Candidate) -> None:
        """The ledger sees the solution only after a construction operator has rewritten it."""
        constructions = self.operators(candidate, "construction")
        self.bind(Candidate.begin, candidate, constructions).call()
        if candidate.score.violation and (repairs := self.operators(candidate, "repair")).routines:
            step = self.bind(Candidate.repair_step, candidate, repairs)
            candidate.least_violation = candidate.score.violation + 1
            while candidate.least_violation:  # step by step, so that Ctrl-C is heard
                step.call()
        self._collect()

    def _unseen(self, solution: IntMatrix) -> Candidate:
        space = self.space
        move = Move.on(solution, space.lower, space.upper, space.optional_rows)
        hard_count = sum(rule.count for rule in self._rules if rule.hard)
        score = Score.empty(len(self.problem.objectives), self.weights.current, hard_count)
        state, load, update = bind_kernel(self.problem, move, score)
        candidate = Candidate(
            move=move, score=score, ledger=self.ledger, rng=self.rng, load=load, update=update
        )
        self._states[candidate] = state
        return candidate

    def _fit(self, solution: IntMatrix) -> IntMatrix:
        space, given = self.space, np.asarray(solution)
        fitted = space.blank()
        if space.optional_rows and given.ndim == 2 and given.shape[1] == len(space.lower):
            given = (
                given[np.argsort(-given[:, 0], kind="stable")] if len(given) > space.rows else given
            )
            given = np.concatenate((given, fitted))[: space.rows]
        if (
            given.shape != fitted.shape
            or (given < space.lower).any()
            or (given > space.upper).any()
        ):
            raise PluginError(
                f"A starting solution of shape {given.shape} does not fit the space of "
                f"{type(self.problem).__name__}: {fitted.shape}, within each column's bounds."
            )
        fitted[:] = given
        return fitted

    def operators(self, candidate: Candidate, role: str, **supplied: Any) -> Operators:
        """The run's operators of a role, bound to a candidate. There may be none.

        Crossovers need `parents=`, and neighbourhoods `free=`.
        """
        supplied["state"] = self._states[candidate]
        routines, numbers, weights = [], [], []
        for number, chosen in enumerate(self._setup.operators):
            operator = chosen.operator
            if operator.role != role:
                continue
            values = {**chosen.values, **supplied}
            for name in set(operator.extras) - values.keys():
                raise PluginError(f"The {role} operator {chosen.name} cannot be given '{name}'.")
            arguments = [candidate.move.before, candidate.move, self.rng]
            arguments += [values[name] for name in operator.extras]
            what, function = f"The operator {chosen.name}", operator.function
            routines.append(
                bind_plain(function, *arguments)
                if self._plain
                else bind_either(what, function, *arguments, checked=True)
            )
            numbers.append(number)
            weights.append(chosen.values["weight"])
        return Operators(
            routines=routines,
            numbers=np.array(numbers),
            weights=np.array(weights),
            thresholds=np.cumsum(weights),
            success=np.zeros(len(numbers)),
            tried=zeros(len(numbers)),
            improved=zeros(len(numbers)),
        )

    def targets(self, candidate: Candidate) -> Targets:
        """The soft targets in a candidate's kernel state. There may be none."""
        targets = getattr(self._states[candidate], "targets", None)
        return targets if isinstance(targets, Targets) else Targets.of((), ())

    def bind(self, function: Callable[..., Any], *arguments: Any) -> Routine:
        """Compile a function of structs, arrays and numbers; `.call()` then runs it."""
        return bind_either(f"The function {function.__name__}", function, *arguments)

    def drive(self, loop: Callable[..., None], *arguments: Any) -> None:
        """Compile a loop and run it in slices until the budget ends or it calls `finish`.

        The loop must run `while ledger.running()`, make at most one evaluation a turn, and keep
        in its arguments whatever it needs to carry on; then slices cannot affect the result.
        """
        self._drive(self.bind(loop, *arguments))

    def _drive(self, routine: Routine) -> None:
        self._pace.restart()
        while self.running():
            routine.call()

    def running(self) -> bool:
        """Whether any budget is left. A loop written in Python calls this before each step."""
        self._collect()
        self._on_slice(self)
        ledger, budget, seconds = self.ledger, self.budget, self.seconds()
        out_of_time = budget.seconds is not None and seconds >= budget.seconds
        if self.stop_reason is None:
            if ledger.finished:
                self.stop_reason = "finished"
            elif ledger.budget and ledger.evaluations >= ledger.budget:
                self.stop_reason = "evaluations"
            elif out_of_time:
                self.stop_reason = "time"
        if self.stop_reason is not None:
            ledger.slice_end = 0
            return False
        ledger.time_fraction = seconds / budget.seconds if budget.seconds else 0.0
        end = ledger.evaluations + self._pace.next_length(ledger.evaluations)
        ledger.slice_end = min(end, ledger.budget or end)
        return True

    def _collect(self, entries: NDArray[np.float64] | None = None) -> None:
        ledger = self.ledger
        if entries is None:
            entries, ledger.trace_length = ledger.trace[: ledger.trace_length].copy(), 0
        self._history.extend(entries, ledger.scales, (ledger.evaluations, self.seconds()))

    def offer(self, schedule: Schedule) -> Evaluation:
        """Enter a schedule that was found without a candidate, as by an exact solver."""
        evaluation = self.problem.evaluate(schedule)
        values = [evaluation.objectives[objective.name] for objective in self.problem.objectives]
        ledger = self.ledger
        self._offered.append((schedule, evaluation))
        self._collect()
        self._collect(np.array([[ledger.evaluations, evaluation.violation, *values]], dtype=float))
        if evaluation.feasible and ledger.signs[0] * values[0] <= ledger.goal:
            ledger.finish()
        return evaluation

    def share(self, prepare: Callable[["Run"], Routine]) -> None:
        """Search each of the problem's independent parts in turn, under this run's budget.

        `prepare` gets a part's own run, and returns its loop as `bind` makes it.
        """
        from turnus.search.parts import take_turns

        if len(self.problem.parts()) == 1:
            self._drive(prepare(self))
            return
        for problem in self.problem.parts():
            part = Run(
                dataclasses.replace(self._setup, problem=problem), self.seed, Budget(), self._plain
            )
            part.rng, part.ledger.counts = self.rng, self.ledger.counts
            part.ledger.scales[:] = self.ledger.scales
            for name, bound in problem.known_bounds.items():
                part.prove(name, bound)
            self._parts.append(part)
        take_turns(self, [(part, prepare(part)) for part in self._parts])
