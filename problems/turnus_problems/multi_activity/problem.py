"""Multi-activity shift scheduling as a `Problem`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from turnus import Evaluation, Kernel, Preset, Problem, Rule, Schedule, Shift, Space
from turnus.kernel import IntMatrix, Random, Solution
from turnus.report import Section
from turnus_problems.multi_activity import kernel, qu_curtois, report, rules, solution_xml
from turnus_problems.multi_activity.conflict import conflict
from turnus_problems.multi_activity.construct import construct
from turnus_problems.multi_activity.grid import Grid
from turnus_problems.multi_activity.instance import ActivityInstance
from turnus_problems.multi_activity.row import ACTIVITY, LENGTH, NONE, START, STINT
from turnus_problems.multi_activity.shifts import worked_shifts


class MultiActivity(Problem[ActivityInstance]):
    """Each person's shifts, and the activities within them, that cover a demand with least surplus."""

    instance_model = ActivityInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "One person's calendar day, and the shift that starts on it: `person * days + day`.",
        "START": "The shift's start, in slots from that day's midnight.",
        "ACTIVITY": "Its first activity, from 1, or NONE on a day off.",
        "LENGTH": "The slots that this lasts.",
        "the other columns": "The same pair for each later stint, STINT columns on, up to a NONE.",
    }
    operators: Mapping[str, float] = {
        "resize-shift": 1,
        "trade-length": 4,
        "slide-ends": 1.5,
        "move-changeover": 2.5,
        "repaint": 1,
        "exchange-stints": 1.2,
        "exchange-tails": 0.7,
        "exchange-shifts": 0.7,
        "hand-over-shift": 0.15,
        "relocate-shift": 0.05,
        "add-or-drop-shift": 0.04,
    }

    def __init__(self, instance: ActivityInstance) -> None:
        super().__init__(instance)
        self.grid = Grid(instance)
        if self.grid.shortest == self.grid.longest:
            idle = ("resize-shift", "trade-length")
            self.operators = {
                name: odds for name, odds in self.operators.items() if name not in idle
            }

    def space(self) -> Space:
        grid = self.grid
        stints = kernel.most_stints(grid)
        lower = [0] + [NONE, grid.stint] * stints
        upper = [grid.per_day - 1] + [len(self.instance.activities), grid.longest] * stints
        return Space(len(self.instance.staff.people) * grid.days, lower, upper)

    def construct(self, rng: Random) -> IntMatrix:
        return construct(self.grid, self.space().blank(), rng)

    def decode(self, solution: Solution) -> Schedule:
        """A row of the schedule for each stint, with its activity as `shift` and its shift's day."""
        instance = self.instance
        schedule = []
        for number in np.flatnonzero(solution[:, ACTIVITY] != NONE).tolist():
            person, day = divmod(number, self.grid.days)
            row = solution[number].tolist()
            start = row[START] * instance.slot
            for activity, length in zip(row[ACTIVITY::STINT], row[LENGTH::STINT], strict=True):
                if activity == NONE:
                    break
                end = start + length * instance.slot
                stint = Shift(
                    employee=instance.staff.people[person].name,
                    day=str(day + 1),
                    shift=instance.activities[activity - 1],
                    start=start,
                    end=end,
                )
                schedule.append(stint)
                start = end
        return schedule

    def encode(self, schedule: Schedule) -> IntMatrix:
        grid = self.grid
        solution = self.space().blank()
        for shift in worked_shifts(grid, schedule):
            row = solution[shift.person * grid.days + shift.day]
            lengths = [(stint.end - stint.start) // grid.slot for stint in shift.stints]
            if row[ACTIVITY] != NONE:
                raise shift.row.error("a search cannot hold two shifts in a day, or one with a gap")
            if sum(lengths) > grid.longest:
                raise shift.row.error("a search cannot hold this shift, which is too long")
            if min(lengths) < grid.stint:
                raise shift.row.error("a search cannot hold this shift: a stint of it is too short")
            row[START] = shift.start // grid.slot % grid.per_day
            row[ACTIVITY::STINT][: len(lengths)] = [stint.activity + 1 for stint in shift.stints]
            row[LENGTH::STINT][: len(lengths)] = lengths
        return solution

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.instance, self.grid, worked_shifts(self.grid, schedule))

    def rules(self) -> Sequence[Rule]:
        # A breach must cost more than the slot of surplus that it can save.
        surplus_cost = 2 * (self.grid.least_surplus() // self.grid.cells) + 1
        return kernel.constraints(
            self.grid, shortage_weight=surplus_cost + 3, hours_weight=surplus_cost + 2
        )

    def kernel(self, rows: int) -> Kernel:
        return Kernel(kernel.ActivityState.of(self.grid), kernel.load, kernel.update)

    def settings(self, algorithm: str) -> Preset | None:
        if algorithm != "sa":
            return None
        # These, and the operators' weights, were chosen on the tuning half of the public suite.
        parameters = {
            "initial_temperature": 1.8,
            "final_temperature": 0.12,
            "weight_step": 0.15,
            "pressure_step": 0.02,
        }
        return Preset(parameters=parameters)

    def bounds(self) -> Mapping[str, float]:
        return {"cost": self.grid.counting_bound()}

    def conflict(self, evaluation: Evaluation) -> str | None:
        return conflict(self.instance, self.grid)

    def report(self, schedule: Schedule) -> Sequence[Section]:
        return report.sections(self.instance, self.grid, worked_shifts(self.grid, schedule))

    def exports(self, schedule: Schedule) -> Mapping[str, str]:
        shifts = worked_shifts(self.grid, schedule)
        return {"solution.xml": solution_xml.write(self.instance, shifts)}

    def read_schedule(self, path: Path) -> Schedule:
        if path.suffix.lower() in (".xml", ".roster"):
            return solution_xml.read(path)
        return super().read_schedule(path)

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        return qu_curtois.read(text, path)
