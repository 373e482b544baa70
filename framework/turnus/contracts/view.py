"""A task seen as a `Problem`, for where the public interface promises one.

`turnus.load` returns a problem, and an algorithm finds one in `run.problem`. Within the framework it
is the `Task` that is passed on.
"""

import dataclasses
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from turnus import registry
from turnus.contracts.evaluation import Evaluation
from turnus.contracts.parameter import Preset
from turnus.contracts.problem import Kernel, Problem, Rule, Space
from turnus.contracts.sections import Section
from turnus.contracts.task import Task
from turnus.files.schedule import Schedule
from turnus.kernel import IntMatrix, Random, Solution

if TYPE_CHECKING:
    from turnus.decomposition import Decomposition
    from turnus.program.model import Program, Subprogram


class TaskView(Problem[Any]):
    """It hands each call to its `task`, or to the task's problem. It cannot be re-planned itself."""

    def __init__(self, task: Task) -> None:
        super().__init__(task.problem.instance)
        self.task = task
        self.objectives = task.objectives
        self.operators = task.operators or task.problem.operators
        self.algorithm = task.algorithm or self._default_algorithm()

    def _default_algorithm(self) -> str:
        """The problem's best algorithm, unless it says that an own rule takes away what it needs."""
        name = self.task.problem.algorithm
        if self.task.own_rules and name in registry.names("algorithm"):
            algorithm = registry.load("algorithm", name)()
            if algorithm.missing(self):
                return Problem.algorithm
        return name

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (task_of(self),)

    def __getattr__(self, name: str) -> Any:
        """A script may read what its own problem adds to the contract, such as a roster's `grid`."""
        return getattr(self.task.problem, name)

    # What the own rules or the start change.

    def space(self) -> Space:
        return self.task.space()

    def construct(self, rng: Random) -> IntMatrix:
        return self.task.construct(rng)

    def decode(self, solution: Solution) -> Schedule:
        return self.task.decode(solution)

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return self.task.evaluate(schedule)

    def bounds(self) -> Mapping[str, float]:
        return self.task.bounds

    def report(self, schedule: Schedule) -> Sequence[Section]:
        return self.task.report(schedule)

    def parts(self) -> Sequence[Problem[Any]]:
        if len(self.task.parts) == 1:
            return (self,)
        return [view_of(part) for part in self.task.parts]

    # What knows nothing of the own rules, and so is withheld when there are any.

    def lacks(self, method: Literal["program", "subprogram"]) -> str | None:
        if self.task.own_rules:
            return f"an integer program for the rule {self.task.own_rules[0].name}"
        return self.task.problem.lacks(method)

    def program(self) -> "Program | None":
        return None if self.task.own_rules else self.task.problem.program()

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> "Subprogram | None":
        return None if self.task.own_rules else self.task.problem.subprogram(solution, free)

    def decomposition(self) -> "Decomposition | None":
        return None if self.task.own_rules else self.task.problem.decomposition()

    def solve_directly(self) -> Schedule | None:
        return None if self.task.own_rules else self.task.problem.solve_directly()

    def exact_front(self) -> Sequence[Sequence[float]]:
        return () if self.task.own_rules else self.task.problem.exact_front()

    # What stays the problem's own.

    def encode(self, schedule: Schedule) -> IntMatrix | None:
        return self.task.problem.encode(schedule)

    def rules(self) -> Sequence[Rule]:
        return self.task.problem.rules()

    def kernel(self, rows: int) -> Kernel | None:
        return self.task.problem.kernel(rows)

    def settings(self, algorithm: str) -> Preset | None:
        return self.task.problem.settings(algorithm)

    def schedules_of_parts(self, schedule: Schedule) -> Sequence[Schedule] | None:
        return self.task.problem.schedules_of_parts(schedule)

    def grid_labels(self) -> tuple[Sequence[str], Sequence[str]] | None:
        return self.task.problem.grid_labels()

    def conflict(self, evaluation: Evaluation) -> str | None:
        return self.task.problem.conflict(evaluation)

    def exports(self, schedule: Schedule) -> Mapping[str, str]:
        return self.task.problem.exports(schedule)

    def read_schedule(self, path: Path) -> Schedule:
        return self.task.problem.read_schedule(path)


def view_of(task: Task) -> Problem[Any]:
    """A task as a problem. With nothing added, that is the plugin's own object."""
    if task.own_rules or task.start is not None:
        return TaskView(task)
    return task.problem


def task_of(problem: Problem[Any]) -> Task:
    """The task behind a problem that a script gives us."""
    if isinstance(problem, TaskView):
        return dataclasses.replace(
            problem.task, algorithm=problem.algorithm, operators=problem.operators
        )
    return Task(problem, source=problem.loaded_from)
