"""The retail week as a `Problem`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

from turnus import Evaluation, Objective, Preset, Rule, Schedule, Violation
from turnus.program import relaxation_bound
from turnus.report import Section
from turnus_problems.coverage.program import price_cover
from turnus_problems.coverage.report import coverage_figure
from turnus_problems.roster.base import RosterProblem
from turnus_problems.roster.program import RosterProgram
from turnus_problems.weekly_roster import generate, kernel, rules
from turnus_problems.weekly_roster.instance import Week, WeeklyInstance


class WeeklyRoster(RosterProblem[WeeklyInstance]):
    """A week in which everyone works their exact hours, and the least demand goes uncovered."""

    instance_model = WeeklyInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A person.",
        "a column": "A day. The cell is `OFF` (0), or the code of a shift: see `state.times`.",
    }
    objectives: Sequence[Objective] = (Objective("shortfall"),)
    operators: Mapping[str, float] = {
        "santos-start": 1,
        "redraw-equal-hours": 4,
        "trade-hours": 3,
        "swap-columns": 1,
        "swap": 1,
        "swap-block": 0.5,
    }

    def __init__(self, instance: WeeklyInstance) -> None:
        super().__init__(instance)
        self.week = Week(instance)
        self.state_rules(self.week.grid, rules.rules_of(instance, self.week))

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.week, self.listed, schedule)

    def rules(self) -> Sequence[Rule]:
        return self.listed.constraints(20)

    def state(self) -> kernel.WeeklyState:
        return kernel.build(self.week, self.listed)

    def settings(self, algorithm: str) -> Preset | None:
        unit = self.instance.slot / 60
        cooling = {"initial_temperature": 0.5 * unit, "final_temperature": 0.1 * unit}
        return (
            Preset("", cooling | {"cooling_rate": 0.99})
            if algorithm == "sa"
            else super().settings(algorithm)
        )

    def complete(self, program: RosterProgram) -> None:
        timeline = self.week.timeline
        price_cover(program, *program.cover_terms(timeline), timeline.slot / 60, 0)

    def bounds(self) -> Mapping[str, float]:
        return {**super().bounds(), "shortfall": relaxation_bound(self.program) or 0}

    def report(
        self, schedule: Schedule, violations: Sequence[Violation] | None = None
    ) -> Sequence[Section]:
        timeline = self.week.timeline
        return [
            *super().report(schedule, violations),
            coverage_figure(timeline, timeline.staffing(schedule)),
        ]

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is the staff."""
        return generate.shop(seed, size or 50)
