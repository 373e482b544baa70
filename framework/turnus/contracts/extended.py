"""A problem with a user's own rules added, or with a schedule to start from."""

import dataclasses
import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal

import numpy as np

from turnus import registry
from turnus.contracts.evaluation import Evaluation, Violation, number
from turnus.contracts.problem import Objective, Problem, Space
from turnus.contracts.rule import OwnRule
from turnus.contracts.sections import Section
from turnus.errors import InputError
from turnus.files.schedule import Schedule, Shift
from turnus.kernel import SWITCH, IntMatrix, Random, Solution

# What stays true of a problem whatever is added to it, and what does only with no rule added.
_ALWAYS = ("rules", "kernel", "settings", "encode", "grid_labels", "exports", "read_schedule")
_WITHOUT_RULES = ("program", "subprogram", "decomposition", "solve_directly", "exact_front")


class Decoded(list[Shift]):
    """A schedule that carries the `solution` that it was decoded from, or its `violations`."""

    solution: IntMatrix | None = None
    violations: Sequence[Violation] = ()


class Extended(Problem[Any]):
    """The `base` problem in all else, its own attributes included."""

    def __init__(
        self, base: Problem[Any], own_rules: Sequence[OwnRule], start: IntMatrix | None
    ) -> None:
        super().__init__(base.instance)
        self.base, self.own_rules, self.start = base, tuple(own_rules), start
        names = [objective.name for objective in base.objectives]
        added = {rule.objective: None for rule in own_rules if rule.weight is not None}
        self.objectives = (*base.objectives, *(Objective(n) for n in added if n not in names))
        self.operators, self.algorithm = base.operators, base.algorithm
        if own_rules and base.algorithm in (
            "exact",
            "lns",
            "column-generation",
        ):  # they have no integer program
            self.algorithm = "sa"
        for name in _ALWAYS + _WITHOUT_RULES * (not own_rules):
            setattr(self, name, getattr(base, name))
        if own_rules:  # a mistake in one shows now, with its line, and not from compiled code
            list(self.breaches(np.asarray(self.construct(Random.seeded(0)))))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.base, self.own_rules, self.start)

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self).get("base"), name)

    def space(self) -> Space:
        space = self.base.space()
        if self.start is None or len(self.start) <= space.rows:
            return space
        return Space(len(self.start), space.lower, space.upper, space.optional_rows)

    def construct(self, rng: Random) -> IntMatrix:
        return self.base.construct(rng) if self.start is None else self.start.copy()

    def decode(self, solution: Solution) -> Schedule:
        schedule = Decoded(self.base.decode(solution))
        schedule.solution = solution.copy()
        return schedule

    @functools.cached_property
    def _state(self) -> Any:
        kernel = self.base.kernel(self.space().rows)
        return kernel and kernel.state

    def breaches(self, solution: IntMatrix) -> Iterator[Violation]:
        """The own rules as plain Python, on the rows in use."""
        cells, labels = np.array(solution), self.base.grid_labels()
        used = np.flatnonzero(cells[:, SWITCH] | (not self.base.space().optional_rows))
        for row in used if hasattr(self._state, "tidy") else ():
            self._state.tidy(solution, row, cells[row])
        cells.flags.writeable = False
        for rule in self.own_rules:
            is_row = rule.over == "row"
            for place in used.tolist() if is_row else range(cells.shape[1]):
                if amount := rule.amount(
                    cells[place] if is_row else cells[used, place], place, self._state
                ):
                    label = labels[not is_row][place] if labels else ""
                    where = (
                        label
                        if is_row and labels
                        else f"day {label}"
                        if labels
                        else f"{rule.over} {place}"
                    )
                    cost = amount * (rule.weight or 0)
                    yield Violation(
                        rule.name, f"{where} breaks it by {number(amount)}", amount, rule.weight is None,
                        cost, rule.objective * (rule.weight is not None), label * is_row,
                        (label,) if label and not is_row else (),
                    )  # fmt: skip

    def evaluate(self, schedule: Schedule) -> Evaluation:
        evaluation = self.base.evaluate(schedule)
        if not self.own_rules:
            return evaluation
        solution = self.base.encode(schedule)
        if solution is None and (solution := getattr(schedule, "solution", None)) is None:
            raise InputError(
                f"A rule of your own reads a solution, and {name_of(self)} cannot make one from a "
                "schedule's file. Give the problem the method `encode`."
            )
        found = list(self.breaches(solution))
        objectives = {
            each.name: evaluation.objectives.get(each.name, 0)
            + each.sign * sum(v.cost for v in found if v.objective == each.name)
            for each in self.objectives
        }
        violations = [*evaluation.violations, *found]
        return dataclasses.replace(evaluation, objectives=objectives, violations=violations)

    def lacks(self, method: Literal["program", "subprogram"]) -> str | None:
        if self.own_rules:
            return f"an integer program for the rule {self.own_rules[0].name}"
        return self.base.lacks(method)

    def bounds(self) -> Mapping[str, float]:
        """A rule only takes schedules away or makes them dearer, so the bounds hold."""
        added = self.objectives[len(self.base.objectives) :]
        return {**self.base.known_bounds, **{objective.name: 0 for objective in added}}

    def conflict(self, evaluation: Evaluation) -> str | None:
        return self.base.conflict(evaluation)

    def report(self, schedule: Schedule) -> Sequence[Section]:
        marked = Decoded(schedule)
        marked.violations = self.evaluate(schedule).violations
        return self.base.report(marked)


def base_of(problem: Problem[Any]) -> Problem[Any]:
    """A problem without what the user has added to it."""
    return problem.base if isinstance(problem, Extended) else problem


def own_rules_of(problem: Problem[Any]) -> Sequence[OwnRule]:
    """The rules in Python that the user has added."""
    return problem.own_rules if isinstance(problem, Extended) else ()


def name_of(problem: Problem[Any]) -> str:
    """The name under which a problem is registered, or else its class's."""
    return registry.name_of("problem", type(base_of(problem)))
