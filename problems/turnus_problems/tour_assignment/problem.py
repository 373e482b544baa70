"""Tour assignment as a `Problem`."""

import functools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

from turnus import Evaluation, Kernel, Objective, Preset, Problem, Rule, Schedule, Shift, Space
from turnus.kernel import SWITCH, IntMatrix, IntVector, Random, Solution
from turnus.limits import LIMITS
from turnus.local_search import GENETIC
from turnus.program import quick_front, relaxation_bound
from turnus.report import Section
from turnus_problems.tour_assignment import generate, kernel, rules
from turnus_problems.tour_assignment.instance import AssignmentInstance, Posts
from turnus_problems.tour_assignment.program import AssignmentProgram
from turnus_problems.tours.calendar import Calendar, Duty
from turnus_problems.tours.construct import TourBuilder, encode_tours
from turnus_problems.tours.kernel import PATTERN, SHIFT, TOUR_COLUMNS, TOUR_LAYOUT, Tours
from turnus_problems.tours.report import tour_sections
from turnus_problems.tours.rules import work_of


class TourAssignment(Problem[AssignmentInstance]):
    """The fewest people to staff a plan for some weeks, against the variation in their starts."""

    instance_model = AssignmentInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {**TOUR_LAYOUT}
    objectives = (Objective("employees"), Objective("variation", weight=1 / 20_000))
    algorithm = "nsga2"
    operators: Mapping[str, float] = {
        "trade-duty": 8,
        "swap-duty": 1,
        "align-start": 0.5,
        "hand-over": 0.5,
        "redraw-weekends": 0.5,
        "hire": 0.3,
        "dismiss": 0.1,
        "staff-post": 1,
    }

    def __init__(self, instance: AssignmentInstance) -> None:
        super().__init__(instance)
        self.calendar = calendar = Calendar(instance)
        self.posts = Posts(calendar, instance.shifts)
        self._tours = Tours.of(calendar, self.posts.spans)
        self._builder = TourBuilder(self._tours)
        self._duties = [
            [
                (shift, pattern)
                for shift, need in enumerate(needs)
                for pattern in calendar.rotation(kind, calendar.people_for(kind, need))
            ]
            for kind, needs in enumerate(self.posts.needs)
        ]
        self._fewest = max(map(len, self._duties))
        for kind, shifts in enumerate(self.posts.shifts):
            for number, shift in enumerate(shifts):
                if self._builder.tour_for(kind, number, 0) is None:
                    raise shift.error(
                        f"nobody can work {shift}: with any of the plan's shifts on their other "
                        f"days, some rest would be under {instance.rest} minutes"
                    )

    def space(self) -> Space:
        # On the front nobody is wholly spare, so one person for each duty holds all of it.
        rows = min(sum(map(len, self._duties)), LIMITS["people or shifts in a solution"])
        return Space(rows, [0] * TOUR_COLUMNS, self._tours.upper_bounds(), optional_rows=True)

    def construct(self, rng: Random) -> IntMatrix:
        return self._builder.assign(self._duties, rng)[0]

    def decode(self, solution: Solution) -> Schedule:
        return self.calendar.schedule(
            {
                kind: Duty(self.posts.shifts[kind][row[SHIFT + kind]], kind and row[PATTERN + kind])
                for kind in self.calendar.kinds
            }
            for row in solution[solution[:, SWITCH] == 1].tolist()
        )

    def encode(self, schedule: Schedule) -> IntMatrix:
        numbers = [{work_of(each): n for n, each in enumerate(own)} for own in self.posts.shifts]

        def write(row: IntVector, kind: int, shift: Shift) -> None:
            if work_of(shift) not in numbers[kind]:
                raise shift.error(f"{shift} is not one of the plan's shifts")
            row[SHIFT + kind] = numbers[kind][work_of(shift)]

        return encode_tours(self.calendar, schedule, TOUR_COLUMNS, write)

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.calendar, self.posts, schedule)

    def rules(self) -> Sequence[Rule]:
        posts = sum(map(len, kernel.post_needs(self.calendar, self.posts)))
        return [Rule("cover", posts, 2.0), Rule("rest", 1, 2.0)]

    def kernel(self, rows: int) -> Kernel:
        return kernel.build(self.calendar, self.posts, self._fewest)

    def settings(self, algorithm: str) -> Preset | None:
        step = self.objectives[1].weight * 2 * (30 / self.instance.slot) ** 2  # half an hour
        if algorithm == "sa":
            cooling = {"initial_temperature": 3 * step, "final_temperature": 0.05 * step}
            return Preset("", cooling | {"sweep_steps": 100})
        if algorithm == "de":
            return Preset("", {"local_search": 1000, "same_start": True})
        if algorithm in GENETIC:
            evolution = {"population": 20, "crossover": 0.1, "local_search": 3000, "warm_up": 0.5}
            return Preset("", evolution, ("restaff",))
        return None

    def program(self) -> AssignmentProgram:
        return AssignmentProgram(self.calendar, self.posts)

    @functools.cached_property
    def _front(self) -> Sequence[Sequence[float]]:
        return quick_front(self.program)

    def exact_front(self) -> Sequence[Sequence[float]]:
        return self._front

    def bounds(self) -> Mapping[str, float]:
        return {"employees": self._fewest, "variation": relaxation_bound(self.program, 1) or 0}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        return tour_sections(self.calendar, schedule)

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is a weekday's shifts."""
        return generate.generate(seed, size or 60)
