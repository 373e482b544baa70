"""What every roster problem does in the same way: all that follows from its list of rules."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from turnus import (
    Evaluation,
    InputError,
    Instance,
    Kernel,
    ListedRule,
    Preset,
    Problem,
    Rules,
    Schedule,
    Space,
    Subprogram,
)
from turnus.decomposition import Decomposition
from turnus.kernel import IntMatrix, Random, Solution
from turnus.report import Section
from turnus_problems.roster import kernel
from turnus_problems.roster.conflict import Build, find_conflict
from turnus_problems.roster.formats.grid_file import read_grid
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Kind, Scoped
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.report import roster_sections
from turnus_problems.roster.rule_list import RuleList, limits_of
from turnus_problems.roster.scope import Worked

_LOCKED = 10**9  # no other breaches can add up to a change in the past


class RosterInstance(Instance):
    """Any roster takes `rules`, beside those that its other keys stand for."""

    rules: Rules = ()


InstanceT = TypeVar("InstanceT", bound=RosterInstance)


class RosterProblem(Problem[InstanceT]):
    """A subclass calls `state_rules`. If it has a cover or objectives that are no listed rule, it
    also extends `evaluate`, `rules`, `state` and `complete`.
    """

    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A person, in the order of the staff.",
        "a column": "A day. The cell is `OFF` (0), or a shift's code: its place in the list, from 1.",
    }
    grid: Grid
    listed: RuleList
    beside_rules: ClassVar[str] = ""
    """What `complete` adds, for naming a conflict."""

    def state_rules(
        self, grid: Grid, rules: Sequence[ListedRule], first_constraint: int = 0
    ) -> None:
        """Set the grid, and the problem's own rules. The instance's `rules` follow them."""
        self.grid = grid
        self.listed = RuleList(
            grid, [*rules, *self.instance.rules], self.objectives, first_constraint
        )
        self.objectives = self.listed.objectives
        if self.lacks("program") and self.algorithm in ("exact", "lns", "column-generation"):
            self.algorithm = "sa"

    def state(self) -> kernel.RosterRows:
        """A fresh state for the kernel."""
        return self.listed.state(kernel.RosterState)

    def complete(self, program: RosterProgram) -> None:
        """Add to the program what is no listed rule."""

    def space(self) -> Space:
        return self.grid.space()

    def construct(self, rng: Random) -> IntMatrix:
        """The empty roster; the problem's construction or repair operator fills it."""
        return self.space().blank()

    def decode(self, solution: Solution) -> Schedule:
        return self.grid.decode(solution)

    def encode(self, schedule: Schedule) -> IntMatrix:
        return self.grid.encode(schedule)

    def grid_labels(self) -> tuple[Sequence[str], Sequence[str]]:
        return self.grid.names, self.grid.days

    def evaluate(self, schedule: Schedule) -> Evaluation:
        violations = self.listed.violations(Worked(self.grid, schedule))
        details = {scope.name: 0.0 for _, scope in self.listed.scoped if not scope.is_hard}
        for each in (each for each in violations if not each.hard):
            details[each.rule] += each.cost
        return Evaluation(self.listed.costs(violations, {}), violations, details)

    def kernel(self, rows: int) -> Kernel:
        return Kernel(self.state(), kernel.load, kernel.update)

    def settings(self, algorithm: str) -> Preset | None:
        # A line from another roster upsets the cover, so alone a trial is hardly ever taken.
        return Preset("", {"local_search": 500}) if algorithm == "de" else None

    def lacks(self, method: Literal["program", "subprogram"]) -> str | None:
        name = self.listed.without_program()
        return name and f"an integer program for the rule {name}"

    def program_of(self, held: IntMatrix, free: NDArray[np.bool_]) -> RosterProgram:
        """The integer program of the free cells."""
        program = RosterProgram(self.grid, self.objectives, self.listed.limits, held, free)
        for rule, scope in self.listed.scoped:
            rule.constrain(scope, program)
        self.complete(program)
        return program

    def program(self) -> RosterProgram | None:
        blank = self.space().blank()
        return None if self.lacks("program") else self.program_of(blank, blank == 0)

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> Subprogram:
        return self.program_of(solution.copy(), free).as_subprogram()

    def decomposition(self) -> Decomposition | None:
        is_listed = not self.beside_rules and len(self.objectives) == 1
        return self.listed.decomposition if is_listed else None

    def bounds(self) -> Mapping[str, float]:
        return {each.name: 0 for each in self.objectives if not each.maximise}

    def conflict(self, evaluation: Evaluation) -> str | None:
        grid, blank = self.grid, self.space().blank()

        def builder(is_complete: bool) -> Build:
            def build(rules: Scoped) -> RosterProgram:
                free = np.full(blank.shape, is_complete or grid.cyclic == "rotation")
                free[[person for _, scope in rules for person in scope.people]] = True
                program = RosterProgram(grid, self.objectives, limits_of(grid, rules), blank, free)
                program.is_whole = True
                for rule, scope in rules:
                    rule.constrain(scope, program)
                if is_complete:
                    self.complete(program)
                return program

            return build

        hard = [
            (r, s)
            for r, s in self.listed.scoped
            if s.is_hard and type(r).constrain is not Kind.constrain
        ]
        broken = {
            each.employee: None for each in evaluation.violations if each.hard and each.employee
        }
        builds = [
            (builder(False), ""),
            *[(builder(True), f" with {self.beside_rules}")] * bool(self.beside_rules),
        ]
        return find_conflict(hard, [grid.names.index(name) for name in broken], builds)

    def replanned(
        self, start: IntMatrix, keep_until: str | None, change_cost: float | None
    ) -> Problem[Any]:
        """The start's cells become requests: hard ones in the past, and soft ones after it."""
        grid, kept, cells = self.grid, 0, defaultdict(list)
        if keep_until is not None:
            if len(days := grid.days_named(keep_until)) != 1:
                raise InputError(
                    f"--keep-until needs one day, as a number from 1 or a date, not '{keep_until}'."
                )
            kept = days[0] + 1
        for (person, day), code in np.ndenumerate(start):
            if day < kept or change_cost is not None:
                cells[person, int(code), day < kept].append(day + 1)
        keys: list[Any] = [
            {"name": "changes", "weight": change_cost},
            {"name": "kept", "severity": _LOCKED},
        ]
        added = [
            Request(
                who=(grid.names[person],),
                days=tuple(days),
                shifts=(grid.code_name(code),),
                **keys[is_past],
            )
            for (person, code, is_past), days in cells.items()
        ]
        return type(self)(
            self.instance.model_copy(update={"rules": (*self.instance.rules, *added)})
        )

    def read_schedule(self, path: Path) -> Schedule:
        """Where shifts have names, the file may also be a grid of people by days."""
        shifts = read_grid(path) if self.grid.lengths else None
        return super().read_schedule(path) if shifts is None else shifts

    def report(self, schedule: Schedule) -> Sequence[Section]:
        violations = getattr(schedule, "violations", None) or self.evaluate(schedule).violations
        return roster_sections(self.grid, schedule, violations)
