"""What every roster problem does in the same way: all that follows from its list of rules."""

import functools
import warnings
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
    TurnusWarning,
    Violation,
)
from turnus.decomposition import Decomposition
from turnus.kernel import IntMatrix, Random, Solution
from turnus.report import Section
from turnus_problems.roster import kernel
from turnus_problems.roster.conflict import Formulation, find_conflict, no_conflict_in_words
from turnus_problems.roster.formats.grid_file import GRID_FILE, grid_text
from turnus_problems.roster.formats.schedule_file import read_roster
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Scoped, has_rows
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.report import roster_sections
from turnus_problems.roster.rule_list import RuleList, limits_of
from turnus_problems.roster.scope import Worked

_LOCKED = 10**9
"""The severity of a change to a day that is kept. No other breaches can add up to it."""


def _days_kept(grid: Grid, keep_until: str | None) -> int:
    """The number of days from the first to the one that `--keep-until` names."""
    if keep_until is None:
        return 0
    days = grid.days_named(keep_until)
    if len(days) != 1:
        raise InputError(
            f"--keep-until needs one day, as a number from 1 or a date, not '{keep_until}'."
        )
    return days[0] + 1


def _requests_to_keep(
    grid: Grid, start: IntMatrix, days_kept: int, change_cost: float | None
) -> list[Request]:
    """Requests for a roster's cells: by person and code, one for the kept days and one for the rest."""
    days_of: dict[tuple[int, int, bool], list[int]] = defaultdict(list)
    for (person, day), cell in np.ndenumerate(start):
        is_kept = day < days_kept
        if is_kept or change_cost is not None:
            days_of[person, int(cell), is_kept].append(day + 1)
    requests = []
    for (person, code, is_kept), days in days_of.items():
        cells: dict[str, Any] = {
            "who": (grid.names[person],),
            "days": tuple(days),
            "shifts": (grid.code_name(code),),
        }
        if is_kept:
            requests.append(Request(name="kept", severity=_LOCKED, **cells))
        else:
            requests.append(Request(name="changes", weight=change_cost, **cells))
    return requests


class RosterInstance(Instance):
    """Any roster takes `rules`, beside those that its other keys stand for."""

    rules: Rules = ()


InstanceT = TypeVar("InstanceT", bound=RosterInstance)


class RosterProblem(Problem[InstanceT]):
    """The base of the problems whose solution is a grid of people by days.

    A subclass calls `state_rules`. If it has a cover or objectives that are no listed rule, it also
    extends `evaluate`, `rules`, `state` and `complete`.
    """

    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A person, in the order of the staff.",
        "a column": "A day. The cell is `OFF` (0), or a shift's code: its place in the list, from 1.",
    }
    grid: Grid
    listed: RuleList
    beside_rules: ClassVar[str] = ""
    """What `complete` adds to the program, in a few words. A conflict's description uses them."""
    outside_program: ClassVar[tuple[str, ...]] = ()
    """What must hold that is no listed rule, and that `complete` does not add either."""

    def state_rules(
        self, grid: Grid, rules: Sequence[ListedRule], first_constraint: int = 0
    ) -> None:
        """Set the grid, and the problem's own rules. The instance's `rules` follow them."""
        self.grid = grid
        self.listed = RuleList(
            grid, [*rules, *self.instance.rules], self.objectives, first_constraint
        )
        self.objectives = self.listed.objectives
        self._warn_of_subtracted_costs()

    def _warn_of_subtracted_costs(self) -> None:
        """A maximised objective, such as a percentage, is no longer that once a rule has its share."""
        for objective in self.objectives:
            names = dict.fromkeys(
                scope.name
                for _, scope in self.listed.scoped
                if not scope.is_hard and scope.objective == objective.name
            )
            if objective.maximise and names:
                message = (
                    f"The cost of these rules is subtracted from `{objective.name}`, which is "
                    f"maximised: {', '.join(names)}. To keep it apart, name another `objective`."
                )
                warnings.warn(message, TurnusWarning, stacklevel=3)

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
        for violation in violations:
            if not violation.hard:
                details[violation.rule] += violation.cost
        return Evaluation(self.listed.costs(violations, {}), violations, details)

    def kernel(self, rows: int) -> Kernel:
        return Kernel(self.state(), kernel.load, kernel.update)

    def settings(self, algorithm: str) -> Preset | None:
        if algorithm == "de":
            # A line from another roster upsets the cover, so a trial needs mending to be taken.
            return Preset("", {"local_search": 500})
        return None

    def lacks(self, method: Literal["program", "subprogram"]) -> str | None:
        name = self.listed.without_program()
        if name is None:
            return None
        return f"an integer program for the rule {name}"

    def program_of(self, held: IntMatrix, free: NDArray[np.bool_]) -> RosterProgram:
        """The integer program of the free cells."""
        program = RosterProgram(self.grid, self.objectives, self.listed.limits, held, free)
        for rule, scope in self.listed.scoped:
            rule.constrain(scope, program)
        self.complete(program)
        return program

    def program(self) -> RosterProgram | None:
        if self.lacks("program"):
            return None
        blank = self.space().blank()
        return self.program_of(blank, free=np.full(blank.shape, True))

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> Subprogram:
        return self.program_of(solution.copy(), free).as_subprogram()

    def decomposition(self) -> Decomposition | None:
        if self.beside_rules or len(self.objectives) != 1:
            return None
        return self.listed.decomposition

    def bounds(self) -> Mapping[str, float]:
        return {each.name: 0 for each in self.objectives if not each.maximise}

    def conflict(self, evaluation: Evaluation) -> str | None:
        hard = [
            (rule, scope)
            for rule, scope in self.listed.scoped
            if scope.is_hard and has_rows(rule, scope)
        ]
        names = dict.fromkeys(each.employee for each in evaluation.violations if each.hard)
        suspects = [self.grid.names.index(name) for name in names if name]
        formulations = [Formulation(functools.partial(self._program_with, is_complete=False))]
        if self.beside_rules:
            build = functools.partial(self._program_with, is_complete=True)
            formulations.append(Formulation(build, beside_rules=self.beside_rules))
        without_rows = dict.fromkeys(
            f"the rule {scope.name}"
            for rule, scope in self.listed.scoped
            if scope.is_hard and not has_rows(rule, scope)
        )
        unchecked = [*self.outside_program, *without_rows]
        if_none = no_conflict_in_words(unchecked, has_exact=not self.lacks("program"))
        return find_conflict(hard, suspects, formulations, if_none)

    def _program_with(self, rules: Scoped, is_complete: bool) -> RosterProgram:
        """A program that has only some of the rules, and if `is_complete`, what `complete` adds."""
        grid = self.grid
        blank = self.space().blank()
        # Only the lines that the rules are about need variables, unless lines bear on each other.
        free = np.full(blank.shape, is_complete or grid.cyclic == "rotation")
        for _, scope in rules:
            free[list(scope.people)] = True
        program = RosterProgram(grid, self.objectives, limits_of(grid, rules), blank, free)
        program.is_whole = True
        for rule, scope in rules:
            rule.constrain(scope, program)
        if is_complete:
            self.complete(program)
        return program

    def replanned(
        self, start: IntMatrix, keep_until: str | None, change_cost: float | None
    ) -> Problem[Any]:
        """The start's cells become requests: hard ones on the kept days, and soft ones after them."""
        added = _requests_to_keep(self.grid, start, _days_kept(self.grid, keep_until), change_cost)
        instance = self.instance.model_copy(update={"rules": (*self.instance.rules, *added)})
        return type(self)(instance)

    def read_schedule(self, path: Path) -> Schedule:
        """The file may also be a grid of people by days."""
        return read_roster(path, self.grid)

    def exports(self, schedule: Schedule) -> Mapping[str, str]:
        return {GRID_FILE: grid_text(self.grid, schedule)}

    def report(
        self, schedule: Schedule, violations: Sequence[Violation] | None = None
    ) -> Sequence[Section]:
        if violations is None:
            violations = self.evaluate(schedule).violations
        return roster_sections(self.grid, schedule, violations)
