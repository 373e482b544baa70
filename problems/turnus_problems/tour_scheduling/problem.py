"""Tour scheduling as a `Problem`."""

import functools
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

import numpy as np

from turnus import Evaluation, Kernel, Objective, Preset, Problem, Rule, Schedule, Shift, Space
from turnus.kernel import SWITCH, IntMatrix, IntVector, Random, Solution, zeros
from turnus.local_search import GENETIC
from turnus.report import Section
from turnus_problems.coverage.kernel import GENE
from turnus_problems.coverage.report import coverage_figure
from turnus_problems.coverage.shift_types import TypeRules
from turnus_problems.tour_scheduling import kernel, rules
from turnus_problems.tour_scheduling.instance import Horizon, SchedulingInstance
from turnus_problems.tour_scheduling.program import SchedulingProgram
from turnus_problems.tours.calendar import Calendar, Duty, kind_of_day
from turnus_problems.tours.construct import NO_DUTY, TourBuilder, encode_tours
from turnus_problems.tours.kernel import (
    KIND_COUNT,
    PATTERN,
    SHIFT,
    TOUR_COLUMNS,
    TOUR_LAYOUT,
    Tours,
)
from turnus_problems.tours.report import tour_sections

_SPARE_ROWS = 1.1


class TourScheduling(Problem[SchedulingInstance]):
    """The fewest people and the steadiest starts that cover a demand, in one stage."""

    instance_model = SchedulingInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        **TOUR_LAYOUT,
        "state.first_gene(kind) + i": GENE,
    }
    # At the paper's 1 / 20,000 a search would hardly feel the variation beside the cover.
    objectives = (Objective("employees"), Objective("variation", weight=1 / 500))
    operators: Mapping[str, float] = {
        "move-tour-break": 8,
        "move-tour": 2,
        "align-start": 1,
        "redraw-weekends": 1,
        "swap-duty": 0.5,
        "nudge": 0.5,
        "switch": 0.05,
    }

    def __init__(self, instance: SchedulingInstance) -> None:
        super().__init__(instance)
        self.calendar = calendar = Calendar(instance)
        self.horizon = Horizon(calendar, instance)
        self._tours = Tours.of(calendar, self.horizon.spans)
        self._builder = TourBuilder(self._tours)
        self._types = TypeRules(instance.types, instance.slot)
        days = range(1, 7 * calendar.weeks + 1)
        self._all_days = self.horizon.timeline_of([kind_of_day(day) for day in days])

    def _two_stages(self, rng: Random) -> IntMatrix:
        """A greedy plan for each kind of day, joined into tours."""
        calendar, horizon = self.calendar, self.horizon
        numbers = {option: number for number, option in enumerate(horizon.options)}
        duties: list[list[tuple[int, int]]] = [[] for _ in range(KIND_COUNT)]
        genes: list[list[list[int]]] = [[] for _ in range(KIND_COUNT)]
        for kind in calendar.kinds:
            turns = calendar.rotation(kind, calendar.people_for(kind, 1))
            for choice, breaks in horizon.alone[kind].greedy.cover(rng):
                option = horizon.catalogue.options[choice]
                duties[kind] += [(numbers[option], pattern) for pattern in turns]
                genes[kind] += [horizon.catalogue.shapes[option.kind].genes(breaks)] * len(turns)
        tours, held = self._builder.assign(duties, rng)
        columns = zeros(len(tours), KIND_COUNT, len(horizon.genes))
        for person, kind in np.argwhere(held != NO_DUTY):
            chosen = genes[kind][held[person, kind]]
            columns[person, kind, : len(chosen)] = chosen
        return np.hstack((tours, columns.reshape(len(tours), KIND_COUNT * len(horizon.genes))))

    @functools.cached_property
    def _first_start(self) -> IntMatrix:
        return self._two_stages(Random.seeded(0))

    def space(self) -> Space:
        upper = [*self._tours.upper_bounds(), *self.horizon.genes * KIND_COUNT]
        rows = math.ceil(_SPARE_ROWS * len(self._first_start)) + 4
        return Space(rows, [0] * len(upper), upper, optional_rows=True)

    def construct(self, rng: Random) -> IntMatrix:
        start = self._two_stages(rng)
        return start if len(start) <= self.space().rows else self._first_start

    def _duty(self, row: list[int], kind: int) -> Duty:
        horizon, number = self.horizon, row[SHIFT + kind]
        shape = horizon.catalogue.shapes[horizon.options[number].kind]
        breaks = shape.pattern(row[TOUR_COLUMNS + kind * len(horizon.genes) :])
        return Duty(horizon.shift(number, breaks), kind and row[PATTERN + kind])

    def decode(self, solution: Solution) -> Schedule:
        rows = solution[solution[:, SWITCH] == 1].tolist()
        kinds = self.calendar.kinds
        return self.calendar.schedule({k: self._duty(row, k) for k in kinds} for row in rows)

    def encode(self, schedule: Schedule) -> IntMatrix:
        horizon, width = self.horizon, len(self.horizon.genes)
        numbers = {(option.kind, option.start): n for n, option in enumerate(horizon.options)}

        def write(row: IntVector, kind: int, shift: Shift) -> None:
            if (key := (self._types.check(shift)[0], shift.span()[0])) not in numbers:
                raise shift.error(f"no shift may start as {shift} does")
            genes = horizon.catalogue.shapes[key[0]].genes_of(shift, self.instance.slot)
            row[SHIFT + kind], first = numbers[key], TOUR_COLUMNS + kind * width
            row[first : first + len(genes)] = genes

        return encode_tours(self.calendar, schedule, TOUR_COLUMNS + KIND_COUNT * width, write)

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.calendar, self._all_days, self._types, schedule)

    @property
    def _unit(self) -> float:
        """The weight of one uncovered slot, as in shift determination."""
        return 4 / min(shape.length for shape in self.horizon.catalogue.shapes)

    def rules(self) -> Sequence[Rule]:
        return [Rule("cover", self.horizon.timeline.need.size, self._unit), Rule("rest", 1, 1.0)]

    @functools.cached_property
    def _least_shifts(self) -> list[int]:
        return [math.ceil(day.known_bounds["cost"] - 1e-6) for day in self.horizon.alone]

    @property
    def _fewest(self) -> int:
        return max(self.calendar.people_for(*each) for each in enumerate(self._least_shifts))

    def kernel(self, rows: int) -> Kernel:
        return kernel.build(self.calendar, self.horizon, self._fewest)

    def settings(self, algorithm: str) -> Preset | None:
        unit = self._unit
        suited = {
            "sa": {"initial_temperature": 0.3 * unit, "final_temperature": 0.1 * unit},
            "tighten": {"temperature": 0.15 * unit},
        }
        evolution = {"population": 20, "crossover": 0.1, "local_search": 5000, "warm_up": 0.7}
        suited |= dict.fromkeys(GENETIC, evolution)
        return Preset(parameters=suited[algorithm]) if algorithm in suited else None

    def program(self) -> SchedulingProgram:
        return SchedulingProgram(self.calendar, self.horizon, self._least_shifts)

    def bounds(self) -> Mapping[str, float]:
        return {"employees": self._fewest, "variation": 0}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        coverage = coverage_figure(self._all_days, self._all_days.staffing(schedule))
        return [*tour_sections(self.calendar, schedule), coverage]
