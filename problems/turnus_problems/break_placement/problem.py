"""Break placement as a `Problem`."""

import dataclasses
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from turnus import Evaluation, Kernel, Preset, Problem, Rule, Schedule, Space, Subprogram
from turnus.kernel import IntMatrix, Solution
from turnus.program import Values, relaxation_bound
from turnus.report import Section
from turnus_problems.break_placement import generate, kernel, rules
from turnus_problems.break_placement.instance import Layout, PlacementInstance
from turnus_problems.break_placement.program import PlacementProgram
from turnus_problems.coverage.breaks import largest_genes
from turnus_problems.coverage.kernel import GENE
from turnus_problems.coverage.report import cover_sections


class BreakPlacement(Problem[PlacementInstance]):
    """Breaks for given shifts, placed so that the staff at work follow the demand."""

    instance_model = PlacementInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A shift of the plan.",
        "column i": GENE,
    }
    operators: Mapping[str, float] = {
        "breaks-in-excess": 1,
        "move-break": 4,
        "relieve-shortage": 1,
        "redraw-breaks": 1,
        "mutate-breaks": 1,
    }

    def __init__(self, instance: PlacementInstance) -> None:
        super().__init__(instance)
        self.layout = Layout(instance)
        self.timeline = self.layout.timeline
        self._shapes = [self.layout.shapes[kind] for kind in self.layout.kinds]

    def space(self) -> Space:
        upper = largest_genes(self.layout.shapes) or [0]
        return Space(len(self._shapes), [0] * len(upper), upper)

    def _patterns(self, solution: Solution) -> list[list[int]]:
        return [s.pattern(row) for s, row in zip(self._shapes, solution.tolist(), strict=True)]

    def _schedule(self, patterns: Iterable[tuple[int, Sequence[int]]]) -> Schedule:
        schedule = []
        for row, pattern in sorted(patterns):
            shift = self.layout.shifts[row]
            breaks = self._shapes[row].breaks(shift.span()[0], pattern, self.instance.slot)
            schedule.append(dataclasses.replace(shift, breaks=breaks))
        return schedule

    def decode(self, solution: Solution) -> Schedule:
        return self._schedule(enumerate(self._patterns(solution)))

    def encode(self, schedule: Schedule) -> IntMatrix:
        solution, rows = self.space().blank(), defaultdict(list)
        for row, shift in reversed(list(enumerate(self.layout.shifts))):
            rows[self.timeline.day_of(shift), shift.span()].append(row)
        for shift in schedule:
            if not (left := rows[self.timeline.day_of(shift), shift.span()]):
                raise shift.error(f"{shift} is not one of the plan's shifts")
            genes = self._shapes[row := left.pop()].genes_of(shift, self.instance.slot)
            solution[row, : len(genes)] = genes
        return solution

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.instance, self.timeline, schedule)

    @property
    def _unit(self) -> float:
        """What it costs to move a break from a slot with excess to one with none."""
        weights = self.instance.weights
        return 2.0 if self.instance.measure == "squared" else weights.shortage + weights.excess or 1

    def rules(self) -> Sequence[Rule]:
        steered = self.timeline.need.size * (self.instance.measure == "linear")
        return [Rule("cover", steered, 4 * self._unit, hard=False)]

    def kernel(self, rows: int) -> Kernel:
        return kernel.build(self.instance, self.layout)

    def settings(self, algorithm: str) -> Preset | None:
        unit, timeline = self._unit, self.timeline
        cooling = {"initial_temperature": 0.7 * unit, "final_temperature": 0.5 * unit}
        unbroken = timeline.staffing(
            [dataclasses.replace(s, breaks=()) for s in self.layout.shifts]
        )
        if self.instance.measure == "squared" or (unbroken < timeline.need).any():
            # Adaptive weights help to close the last gap, and only mislead where some must stay.
            cooling |= {"final_temperature": 0.05 * unit, "weight_step": 0}
        return Preset(parameters=cooling) if algorithm == "sa" else None

    def program(self) -> PlacementProgram:
        rows, slot = range(len(self._shapes)), self.instance.slot
        program = PlacementProgram(self.instance, self.layout, rows, self.timeline.need)
        program.decode = lambda values: self._schedule(program.patterns(values).items())
        program.encode = lambda schedule: program.values_of(
            [[(begin - shift.span()[0]) // slot for begin, _ in shift.breaks] for shift in schedule]
        )
        return program

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> Subprogram:
        """A shift's breaks are free together, if any of them is."""
        patterns, is_free = self._patterns(solution), free.any(axis=1)
        held = self._schedule((row, patterns[row]) for row in np.flatnonzero(~is_free).tolist())
        need = self.timeline.need - self.timeline.staffing(held)
        program = PlacementProgram(self.instance, self.layout, np.flatnonzero(is_free), need)

        def rebuilt(values: Values) -> IntMatrix:
            result = solution.copy()
            for row, pattern in program.patterns(values).items():
                result[row, : len(pattern)] = self._shapes[row].genes(pattern)
            return result

        return Subprogram(program, program.values_of(patterns), rebuilt, is_exact=True)

    def bounds(self) -> Mapping[str, float]:
        return {"cost": relaxation_bound(self.program) or 0}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        return cover_sections(self.timeline, schedule)

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is the number of shifts."""
        return generate.generate(seed, size or 200)
