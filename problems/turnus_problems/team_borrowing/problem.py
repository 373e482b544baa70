"""Team borrowing as a `Problem`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar, Literal

from turnus import Evaluation, Objective, Preset, Rule, Schedule, Violation
from turnus.kernel import IntMatrix, Random
from turnus.report import Section
from turnus_problems.day_off_fairness import DayOffFairness, FairnessState
from turnus_problems.day_off_fairness.bound import unfairness_bound
from turnus_problems.day_off_fairness.problem import search_settings
from turnus_problems.day_off_fairness.report import days_worked_figures
from turnus_problems.day_off_fairness.rules import line_rules
from turnus_problems.day_off_fairness.shortage import (
    shifts_short,
    shortage_in_words,
    workable_shifts,
)
from turnus_problems.roster.base import RosterProblem
from turnus_problems.team_borrowing import generate, kernel, rules
from turnus_problems.team_borrowing.construct import assign_shifts
from turnus_problems.team_borrowing.instance import BorrowingInstance, Teams
from turnus_problems.team_borrowing.report import team_sections

# Weights, in units of what one shift at an unusual start costs in stability.
_UNEVEN_DAY = 1  # one day of one person's deviation from the mean
_LOAN = 6
_SHORT_SLOT = 3
_BREACH = 10


class TeamBorrowing(RosterProblem[BorrowingInstance]):
    """Day-off fairness for several teams, of which one that is short borrows from the others."""

    instance_model = BorrowingInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A person.",
        "a column": "A day. The cell is `OFF` (0), or the code of a start in a team: team by team.",
    }
    objectives: Sequence[Objective] = (
        Objective("stability", maximise=True),
        Objective("unfairness"),
        Objective("loans"),
    )
    operators = DayOffFairness.operators
    outside_program = ("the cover of the demand",)

    def __init__(self, instance: BorrowingInstance) -> None:
        super().__init__(instance)
        self.teams = teams = Teams(instance)
        self._unit = 100 / max(teams.needed, len(teams.people))
        self._slots = sum(month.timeline.need.size for month in teams.months)
        self.objectives = (
            Objective("stability", maximise=True),
            Objective("unfairness", weight=_UNEVEN_DAY * self._unit * len(teams.people)),
            Objective("loans", weight=_LOAN * self._unit),
        )
        own = line_rules(instance, teams.grid, teams.people, teams.severity)
        self.state_rules(teams.grid, [*own, *rules.borrowing_rules(teams)], self._slots + 1)

    def construct(self, rng: Random) -> IntMatrix:
        return assign_shifts(self.teams, self.listed.limits, rng)

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.teams, self.listed, schedule)

    def rules(self) -> Sequence[Rule]:
        return [
            Rule("cover", self._slots, _SHORT_SLOT * self._unit),
            Rule("shifts", 1, 2 * _BREACH * self._unit / self.teams.severity),
            *self.listed.constraints(_BREACH * self._unit),
        ]

    def state(self) -> FairnessState:
        return kernel.build(self.teams, self.listed)

    def settings(self, algorithm: str) -> Preset | None:
        return search_settings(algorithm, self._unit) or super().settings(algorithm)

    def lacks(self, method: Literal["program", "subprogram"]) -> str | None:
        return "an integer program"

    def bounds(self) -> Mapping[str, float]:
        teams = self.teams
        most_a_week = 7 - self.instance.days_off_a_week
        loans = 0
        for month, is_member in zip(teams.months, teams.is_member, strict=True):
            loans += shifts_short(month, self.listed.limits.is_off[is_member], most_a_week)
        return {
            **super().bounds(),
            "stability": 100,
            "unfairness": unfairness_bound(teams.people, len(self.grid.days), teams.needed),
            "loans": loans,
        }

    def conflict(self, evaluation: Evaluation) -> str | None:
        return " ".join(self._shortages()) or super().conflict(evaluation)

    def _shortages(self) -> list[str]:
        """What counting shows: a team is short with all that it may borrow, or all are together."""
        teams = self.teams
        is_off = self.listed.limits.is_off
        most_a_week = 7 - self.instance.days_off_a_week
        sentences = []
        for team, (name, month) in enumerate(zip(teams.names, teams.months, strict=True)):
            may_work = teams.is_member[team] | teams.may_borrow[team]
            short = shifts_short(month, is_off[may_work], most_a_week)
            if not short:
                continue
            if teams.may_borrow[team].any():
                who = f"Even with everyone who has its skill, team {name} is"
            else:
                who = f"Team {name} can borrow nobody, and is"
            sentences.append(shortage_in_words(who, short, month.needed))
        short = teams.needed - workable_shifts(is_off, most_a_week)
        if short > 0:
            sentences.append(shortage_in_words("Together, the teams are", short, teams.needed))
        return sentences

    def report(
        self, schedule: Schedule, violations: Sequence[Violation] | None = None
    ) -> Sequence[Section]:
        return [
            *super().report(schedule, violations),
            *days_worked_figures(self.grid, self.teams.people, schedule),
            *team_sections(self.teams, schedule),
        ]

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is the staff of three teams, over 14 days."""
        return generate.generate(seed, size or 18)
