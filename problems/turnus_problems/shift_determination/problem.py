"""Shift determination as a `Problem`."""

import functools
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from turnus import (
    Evaluation,
    InputError,
    Kernel,
    Preset,
    Problem,
    Rule,
    Schedule,
    Shift,
    Space,
    Subprogram,
)
from turnus.kernel import SWITCH, IntMatrix, Random, Solution
from turnus.program import Values, relaxation_bound
from turnus.report import Section
from turnus_problems.coverage.breaks import largest_genes
from turnus_problems.coverage.kernel import GENE
from turnus_problems.coverage.report import cover_sections
from turnus_problems.coverage.shift_types import TypeRules
from turnus_problems.shift_determination import generate, kernel, rules
from turnus_problems.shift_determination.construct import Choice, Greedy
from turnus_problems.shift_determination.instance import Catalogue, DeterminationInstance
from turnus_problems.shift_determination.kernel import FIRST_GENE, OPTION
from turnus_problems.shift_determination.program import CoveringProgram

_SPARE_ROWS = 1.2
# For several contracts with breaks, as `turnus tune` chose them on the suite's tuning half.
_MIXED_MOVES = {
    "move-break": 11.9, "slide-start": 9.6, "change-type": 1.2, "redraw-breaks": 0.66, "switch": 0.49,
    "move-start": 0, "redraw-row": 0, "recut": 0,
}  # fmt: skip
_MIXED_TIGHTEN = {
    "move-start.weight": 5, "redraw-breaks.weight": 3.6, "relieve-shortage.weight": 3.2,
    "slide-start.weight": 2.5, "redraw-row.weight": 1.4, "switch.weight": 0.68,
    "change-type.weight": 0.49, "move-break.weight": 0.46, "weight_step": 0.2, "weight_period": 325,
}  # fmt: skip


class ShiftDetermination(Problem[DeterminationInstance]):
    """The cheapest shifts, with their breaks, that cover a demand."""

    instance_model = DeterminationInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A shift, worked by one person.",
        "SWITCH": "1 if the shift is in use.",
        "OPTION": "Its day, type and start as one number: see `state.days`, `kinds` and `positions`.",
        "FIRST_GENE + i": GENE,
    }
    algorithm = "tighten"

    def __init__(self, instance: DeterminationInstance) -> None:
        super().__init__(instance)
        self.catalogue = catalogue = Catalogue(instance)
        self.timeline = catalogue.timeline
        self.greedy = Greedy(catalogue)
        if not catalogue.options:
            raise InputError("no shift is legal: the closed hours and the caps rule them all out.")
        self._is_mixed = len(set(catalogue.costs)) > 1
        self._genes = largest_genes(catalogue.shapes)
        self.operators = {"move-start": 1, "redraw-row": 0.3, "switch": 0.1, "cover-gap": 1}
        if any(self._genes):
            self.operators |= {"move-break": 12, "redraw-breaks": 2}
            self.operators |= {"mutate-breaks": 1}
        if self._is_mixed:
            self.operators |= {"switch": 0.5, "redraw-row": 1, "change-type": 1, "recut": 2}
        if self._is_mixed and any(self._genes):
            self.operators |= _MIXED_MOVES

    @functools.cached_property
    def _rows(self) -> int:
        """Room for a greedy cover, and for trading its shifts for more of a cheaper type."""
        kinds = self.catalogue.kinds[[option for option, _ in self.greedy.cover(Random.seeded(0))]]
        cheapest = self.catalogue.costs.min() + 1e-9
        traded = min(self.catalogue.costs[kinds].sum() / cheapest, 3 * len(kinds))
        return math.ceil(max(_SPARE_ROWS * len(kinds), traded)) + 4

    def space(self) -> Space:
        upper = [1, len(self.catalogue.options) - 1, *self._genes]
        return Space(self._rows, [0] * len(upper), upper, optional_rows=True)

    def _write(self, choices: Sequence[Choice], solution: IntMatrix, rows: Sequence[int]) -> None:
        for row, (option, pattern) in zip(rows, choices, strict=False):
            genes = self.catalogue.shapes[self.catalogue.kinds[option]].genes(pattern)
            solution[row, : FIRST_GENE + len(genes)] = (1, option, *genes)

    def _choices(self, solution: Solution) -> list[Choice]:
        shapes, kinds = self.catalogue.shapes, self.catalogue.kinds
        rows = solution[solution[:, SWITCH] == 1].tolist()
        return sorted((r[OPTION], shapes[kinds[r[OPTION]]].pattern(r[FIRST_GENE:])) for r in rows)

    def construct(self, rng: Random) -> IntMatrix:
        choices = self.greedy.cover(rng)
        if len(choices) > self._rows:  # rare; the cover that sized the space always fits
            choices = self.greedy.cover(Random.seeded(0))
        solution = self.space().random(rng)
        solution[:, SWITCH] = 0
        self._write(choices, solution, range(len(solution)))
        return solution

    def decode(self, solution: Solution) -> Schedule:
        options = self.catalogue.options
        return [self.catalogue.shift(options[n], pattern) for n, pattern in self._choices(solution)]

    def encode(self, schedule: Schedule) -> IntMatrix:
        catalogue, types = self.catalogue, TypeRules(self.instance.types, self.instance.slot)
        numbers = {(o.day, o.kind, o.start): number for number, o in enumerate(catalogue.options)}
        solution = self.space().blank(max(len(schedule), 1))
        for row, shift in zip(solution, schedule, strict=False):
            key = self.timeline.day_of(shift), types.check(shift)[0], shift.span()[0]
            if key not in numbers:
                raise shift.error(f"no shift may start as {shift} does")
            genes = catalogue.shapes[key[1]].genes_of(shift, self.instance.slot)
            row[: FIRST_GENE + len(genes)] = 1, numbers[key], *genes
        return solution

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.instance, self.timeline, schedule)

    @property
    def _slot_cost(self) -> float:
        """What a shift costs for each slot of it, at the dearest."""
        lengths = [shape.length for shape in self.catalogue.shapes]
        return float((self.catalogue.costs / lengths).max()) or 1.0

    def rules(self) -> Sequence[Rule]:
        caps = len(self.timeline.days) * len(self.instance.types)
        dearest = self.catalogue.costs.max() or 1.0
        return [
            Rule("cover", self.timeline.need.size, 4 * self._slot_cost),
            Rule("cap", caps, dearest),
        ]

    def kernel(self, rows: int) -> Kernel:
        return kernel.build(self.catalogue)

    def settings(self, algorithm: str) -> Preset | None:
        unit = 4 * self._slot_cost
        suited = {
            "sa": {
                "initial_temperature": 0.12 * unit,
                "final_temperature": 0.04 * unit,
                "pressure_step": 0.01,
            },
            "tighten": {"temperature": 0.15 * unit, "weight_period": 200},
        }
        # The mix of contracts is what moves find hardest, and a linear program easiest.
        start = ("lp-start",) if self._is_mixed else ()
        if self._is_mixed and any(self._genes):
            suited["sa"] = {
                "initial_temperature": 0.066 * unit, "final_temperature": 0.043 * unit,
                "weight_step": 0.058, "pressure_step": 0.007,
            }  # fmt: skip
            if algorithm == "tighten":
                tuned = _MIXED_TIGHTEN | {"temperature": 0.066 * unit}
                return Preset("", tuned, ("default", "relieve-shortage", *start))
        if algorithm == "tighten" and any(self._genes):
            # It is nearly always short somewhere, so a move that looks for the shortage pays.
            mix = {"relieve-shortage.weight": 5, "move-start.weight": 8, "move-break.weight": 5}
            brisk = {"temperature": 0.095 * unit, "weight_step": 0.28, "weight_period": 150}
            return Preset("", mix | brisk, ("default", "relieve-shortage"))
        operators = ("default", *start) if algorithm == "tighten" else ()
        return Preset("", suited[algorithm], operators) if algorithm in suited else None

    def program(self) -> CoveringProgram:
        room = np.tile(self.catalogue.caps, (len(self.timeline.days), 1))
        return CoveringProgram(self.catalogue, self.timeline.need, room)

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> Subprogram:
        """A shift is free as a whole, if any of its cells is."""
        is_free = free.any(axis=1) | (solution[:, SWITCH] == 0)
        catalogue, held = self.catalogue, solution[~is_free]
        room = np.tile(catalogue.caps, (len(self.timeline.days), 1))
        np.subtract.at(room, (catalogue.days[held[:, OPTION]], catalogue.kinds[held[:, OPTION]]), 1)
        need = self.timeline.need - self.timeline.staffing(self.decode(held))
        program = CoveringProgram(catalogue, need, np.maximum(room, 0))
        program.constrain([(crew.count, 1) for crew in program.crews.values()], upper=is_free.sum())

        def rebuilt(values: Values) -> IntMatrix:
            result = solution.copy()
            result[is_free, SWITCH] = 0
            self._write(program.choices(values), result, np.flatnonzero(is_free).tolist())
            return result

        return Subprogram(program, program.values_of(self._choices(solution[is_free])), rebuilt)

    @functools.cached_property
    def _days(self) -> Sequence["ShiftDetermination"]:
        demand = self.instance.demand
        days = [
            self.instance.model_copy(update={"demand": demand.only(day)}) for day in demand.days
        ]
        return [type(self)(instance) for instance in days]

    def parts(self) -> Sequence[Problem[Any]]:
        is_split = self.timeline.has_independent_days and len(self.timeline.days) > 1
        return self._days if is_split else (self,)

    def schedules_of_parts(self, schedule: Schedule) -> Sequence[Schedule]:
        days: list[list[Shift]] = [[] for _ in self.timeline.days]
        for shift in schedule:
            days[self.timeline.day_of(shift)].append(shift)
        return days

    def bounds(self) -> Mapping[str, float]:
        parts = self.parts()
        if len(parts) > 1:
            return {"cost": sum(part.known_bounds["cost"] for part in parts)}
        bound = relaxation_bound(self.program)
        lengths = [shape.length for shape in self.catalogue.shapes]
        by_area = float(self.timeline.need.sum() * (self.catalogue.costs / lengths).min())
        return {"cost": by_area if bound is None else bound}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        return cover_sections(self.timeline, schedule)

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is the staff at a weekday's peak."""
        return generate.generate(seed, size or 80)
