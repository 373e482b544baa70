"""Day-off fairness as a `Problem`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from turnus import Evaluation, Objective, Preset, Rule, Schedule, Violation
from turnus.kernel import IntMatrix, Random
from turnus.local_search import GENETIC
from turnus.report import Section
from turnus_problems.coverage.report import coverage_figure
from turnus_problems.day_off_fairness import generate, kernel, rules
from turnus_problems.day_off_fairness.bound import stability_bound, unfairness_bound
from turnus_problems.day_off_fairness.construct import assign_shifts
from turnus_problems.day_off_fairness.instance import FairnessInstance, Month
from turnus_problems.day_off_fairness.program import complete
from turnus_problems.day_off_fairness.report import days_worked_figures
from turnus_problems.day_off_fairness.shortage import shifts_short, shortage_in_words
from turnus_problems.roster.base import RosterProblem
from turnus_problems.roster.program import RosterProgram


def search_settings(algorithm: str, unit: float) -> Preset | None:
    """What suits a month in which one shift at an unusual start costs `unit` of stability."""
    if algorithm == "sa":
        hot, cold = 0.4 * unit, 0.05 * unit
        sweep = {"sweep": "weights", "first_stage": 0.3, "sweep_steps": 12, "reheat_share": 0.35}
        return Preset("", {"initial_temperature": hot, "final_temperature": cold} | sweep)
    if algorithm in GENETIC:
        evolution = {"population": 20, "crossover": 0.1, "local_search": 3000, "warm_up": 0.9}
        return Preset("", evolution, ("column-crossover", "pass-shifts"))
    return None


class DayOffFairness(RosterProblem[FairnessInstance]):
    """A roster in which people keep their starts, against one in which they share the days off."""

    instance_model = FairnessInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A person.",
        "a column": "A day. The cell is `OFF` (0), or the code of a start: see `state.offsets`.",
    }
    beside_rules = "covering the demand by the fewest shifts"
    objectives: Sequence[Objective] = (
        Objective("stability", maximise=True),
        Objective("unfairness", weight=50),
    )
    operators: Mapping[str, float] = {
        "swap": 2,
        "swap-block": 2,
        "take-usual-start": 3,
        "slide-shift": 1,
        "slide-usual-start": 0.5,
        "trade-days": 3,
        "reassign-block": 0.3,
        "redeal-posts": 0.005,
        "posts-start": 1,
    }

    def __init__(self, instance: FairnessInstance) -> None:
        super().__init__(instance)
        self.month = month = Month(instance)
        own = rules.line_rules(instance, month.grid, month.people, month.severity)
        self.state_rules(month.grid, own, month.timeline.need.size + 1)

    def construct(self, rng: Random) -> IntMatrix:
        return assign_shifts(self.month, self.listed.limits, rng)

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.month, self.listed, schedule)

    @property
    def _unit(self) -> float:
        """About what one shift at an unusual start costs in stability."""
        return 100 / max(self.month.needed, len(self.grid.names))

    def rules(self) -> Sequence[Rule]:
        unit, severity = self._unit, self.month.severity
        own = [
            Rule("cover", self.month.timeline.need.size, unit),
            Rule("shifts", 1, 20 * unit / severity),
        ]
        return [*own, *self.listed.constraints(3 * unit)]

    def state(self) -> kernel.FairnessState:
        return kernel.build(self.month, self.listed)

    def assigned_days_off(self, solution: IntMatrix) -> IntMatrix:
        """1 for the two days off that follow each longest run. Any other free day is merely idle."""
        state = self.state()
        assigned = np.zeros_like(solution)
        for person, day in np.ndindex(solution.shape):
            if state.ends_longest_run(solution[person], person, day):
                for off in (day + 1, state.second_day_off(person, day)):
                    assigned[person, off : off + 1] = 1
        return assigned

    def settings(self, algorithm: str) -> Preset | None:
        return search_settings(algorithm, self._unit) or super().settings(algorithm)

    def complete(self, program: RosterProgram) -> None:
        complete(program, self.month)

    def bounds(self) -> Mapping[str, float]:
        month = self.month
        return {
            **super().bounds(),
            "stability": stability_bound(month, 7 - self.instance.days_off_a_week),
            "unfairness": unfairness_bound(month.people, len(self.grid.days), month.needed),
        }

    def conflict(self, evaluation: Evaluation) -> str | None:
        most_a_week = 7 - self.instance.days_off_a_week
        short = shifts_short(self.month, self.listed.limits.is_off, most_a_week)
        if short:
            return shortage_in_words("The team is", short, self.month.needed)
        return super().conflict(evaluation)

    def report(
        self, schedule: Schedule, violations: Sequence[Violation] | None = None
    ) -> Sequence[Section]:
        timeline = self.month.timeline
        return [
            *super().report(schedule, violations),
            *days_worked_figures(self.grid, self.month.people, schedule),
            coverage_figure(timeline, timeline.staffing(schedule)),
        ]

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is the staff, over 31 days."""
        return generate.generate(seed, size or 46, 31)
