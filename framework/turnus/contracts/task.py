"""A task is all that a run is asked to solve: a problem, and what the user has added to it."""

import dataclasses
import functools
import inspect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from turnus import registry
from turnus.contracts.evaluation import Evaluation, Violation, number
from turnus.contracts.origin import Origin
from turnus.contracts.problem import Objective, Problem, Space
from turnus.contracts.rule import OwnRule
from turnus.contracts.sections import Section
from turnus.errors import InputError
from turnus.files.schedule import Schedule, Shift
from turnus.kernel import SWITCH, IntMatrix, Random, Solution


class DecodedSchedule(list[Shift]):
    """A schedule with the solution that it stands for.

    Own rules read a solution. This lets them judge a schedule of a problem that has no `encode`.
    """

    solution: IntMatrix


@dataclass(frozen=True, eq=False)
class Task:
    """What goes from loading to the run. Its methods are the problem's, with the additions applied.

    Attributes:
        problem: The problem as its plugin made it. Rules listed in TOML are part of it.
        own_rules: The rules that the user wrote as Python functions.
        start: The solution that every search begins from, in place of a constructed one.
        source: Where all this was read from, unless the instance or a rule was a Python object.
        algorithm: What a script has set on the task's view, in place of the problem's own default.
        operators: Likewise, the default operators.
    """

    problem: Problem[Any]
    own_rules: tuple[OwnRule, ...] = ()
    start: IntMatrix | None = None
    source: Origin | None = None
    algorithm: str | None = None
    operators: Mapping[str, float] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        # A worker computes the cached properties again.
        return type(self), tuple(getattr(self, each.name) for each in dataclasses.fields(self))

    @property
    def problem_name(self) -> str:
        """The name under which the problem is registered, or else that of its class."""
        return registry.name_of("problem", type(self.problem))

    @property
    def class_name(self) -> str:
        """The name of the problem's class, for a message to its author."""
        return type(self.problem).__name__

    @functools.cached_property
    def objectives(self) -> Sequence[Objective]:
        """The problem's objectives, and then any new ones that soft own rules name."""
        objectives = {each.name: each for each in self.problem.objectives}
        for rule in self.own_rules:
            if rule.weight is not None:
                objectives.setdefault(rule.objective, Objective(rule.objective))
        return tuple(objectives.values())

    @property
    def bounds(self) -> Mapping[str, float]:
        """The problem's bounds. They hold, since a rule only forbids schedules or makes them dearer."""
        return {**self.problem.known_bounds, **self.bounds_of_own_objectives}

    @property
    def bounds_of_own_objectives(self) -> Mapping[str, float]:
        """An objective that only own rules name is a sum of their costs, and so at least 0."""
        added = self.objectives[len(self.problem.objectives) :]
        return {objective.name: 0 for objective in added}

    def space(self) -> Space:
        """The problem's space, with more rows if the start needs them."""
        space = self.problem.space()
        if self.start is None or len(self.start) <= space.rows:
            return space
        return Space(len(self.start), space.lower, space.upper, space.optional_rows)

    def construct(self, rng: Random) -> IntMatrix:
        """A copy of the start, or else a solution by the problem's constructor."""
        if self.start is None:
            return self.problem.construct(rng)
        return self.start.copy()

    @functools.cached_property
    def parts(self) -> Sequence["Task"]:
        """A task for each independent part of the problem, with its share of the start.

        A task that cannot be divided is its own only part. Own rules prevent it, since they see
        the rows of the whole solution.
        """
        problems = self.problem.parts()
        if len(problems) == 1 or self.own_rules:
            return (self,)
        if self.start is None:
            return [Task(problem) for problem in problems]
        schedules = self.problem.schedules_of_parts(self.problem.decode(self.start))
        if schedules is None:
            return (self,)
        return [
            Task(problem, start=problem.encode(schedule))
            for problem, schedule in zip(problems, schedules, strict=True)
        ]

    def decode(self, solution: Solution) -> Schedule:
        """The schedule that a solution stands for."""
        schedule = self.problem.decode(solution)
        if not self.own_rules:
            return schedule
        decoded = DecodedSchedule(schedule)
        decoded.solution = solution.copy()
        return decoded

    def evaluate(self, schedule: Schedule) -> Evaluation:
        """What the problem's plain rules and the own rules together say of a schedule."""
        evaluation = self.problem.evaluate(schedule)
        if not self.own_rules:
            return evaluation
        breaches = list(self.own_breaches(self._solution_of(schedule)))
        objectives = {}
        for objective in self.objectives:
            cost = sum(each.cost for each in breaches if each.objective == objective.name)
            value = evaluation.objectives.get(objective.name, 0)
            objectives[objective.name] = value + objective.sign * cost
        violations = [*evaluation.violations, *breaches]
        return dataclasses.replace(evaluation, objectives=objectives, violations=violations)

    def report(self, schedule: Schedule) -> Sequence[Section]:
        """The problem's figures. If it can mark breaches, it is given those of the own rules too."""
        report: Any = self.problem.report
        if self.own_rules and "violations" in inspect.signature(report).parameters:
            return report(schedule, violations=self.evaluate(schedule).violations)
        return report(schedule)

    def _solution_of(self, schedule: Schedule) -> IntMatrix:
        try:
            solution = self.problem.encode(schedule)
        except InputError:
            # A search may pass through a solution that `encode` would refuse as a start.
            if not isinstance(schedule, DecodedSchedule):
                raise
            return self._tidied(schedule.solution)
        if solution is not None:
            return solution
        if isinstance(schedule, DecodedSchedule):
            return schedule.solution
        raise InputError(
            f"A rule of your own reads a solution, and {self.problem_name} cannot make one from a "
            "schedule's file. Give the problem the method `encode`."
        )

    @functools.cached_property
    def _state(self) -> Any:
        """A kernel's state, whose fixed tables an own rule may read."""
        kernel = self.problem.kernel(self.space().rows)
        return None if kernel is None else kernel.state

    def _tidied(self, solution: IntMatrix) -> IntMatrix:
        """A solution's rows as the compiled own rules see them."""
        rows = solution.copy()
        if hasattr(self._state, "tidy"):
            for place, row in enumerate(rows):
                self._state.tidy(solution, place, row)
        return rows

    def own_breaches(self, solution: IntMatrix) -> Iterator[Violation]:
        """Run the own rules as plain Python, on the rows that are in use."""
        cells = np.array(solution)
        used_rows = np.arange(len(cells))
        if self.problem.space().optional_rows:
            used_rows = np.flatnonzero(cells[:, SWITCH])
        if hasattr(self._state, "tidy"):  # it gives each row its one canonical form
            for row in used_rows:
                self._state.tidy(solution, row, cells[row])
        cells.flags.writeable = False
        for rule in self.own_rules:
            if rule.over == "row":
                lines = {row: cells[row] for row in used_rows.tolist()}
            else:
                lines = dict(enumerate(cells[used_rows].T.copy()))
            for place, line in lines.items():
                amount = rule.amount(line, place, self._state)
                if amount:
                    yield self._breach(rule, place, amount)

    def _breach(self, rule: OwnRule, place: int, amount: float) -> Violation:
        """On a roster, a row is named by its person and a column by its day."""
        labels = self.problem.grid_labels()
        employee = ""
        days: tuple[str, ...] = ()
        if labels is None:
            where = f"{rule.over} {place}"
        elif rule.over == "row":
            employee = labels[0][place]
            where = employee
        else:
            days = (labels[1][place],)
            where = f"day {days[0]}"
        is_hard = rule.weight is None
        return Violation(
            rule=rule.name,
            message=f"{where} breaks it by {number(amount)}",
            amount=amount,
            hard=is_hard,
            cost=amount * (rule.weight or 0),
            objective="" if is_hard else rule.objective,
            employee=employee,
            days=days,
        )
