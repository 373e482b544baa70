"""Shift design as a `Problem`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from turnus import Evaluation, Kernel, Preset, Problem, Rule, Schedule, Shift, Space, Subprogram
from turnus.kernel import IntMatrix, Random, Solution
from turnus.limits import check_limit
from turnus.program import relaxation_bound
from turnus.report import Section, Table
from turnus.times import span_text
from turnus_problems.coverage.report import cover_sections
from turnus_problems.shift_design import generate, kernel, rules, tu_wien
from turnus_problems.shift_design.instance import DesignInstance, Designs
from turnus_problems.shift_design.program import DesignProgram


class ShiftDesign(Problem[DesignInstance]):
    """Few distinct shifts, and their staff on each day, that follow a demand closely."""

    instance_model = DesignInstance
    bundled = Path(__file__).parent / "data"
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A start and a length that some template allows: see `state.starts` and `ends`.",
        "a column": "The staff on it, on each day of one group: see `state.column_of_day`.",
    }

    def __init__(self, instance: DesignInstance) -> None:
        super().__init__(instance)
        self.designs = designs = Designs(instance)
        self.timeline = designs.timeline
        shortest = min(end - start for start, end in designs.spans) // instance.slot
        check_limit("people or shifts in a solution", self.timeline.need.sum() // shortest)
        self.operators = {"greedy-start": 1, "shift-staff": 3, "step-staff": 1}
        if instance.weights.distinct:
            self.algorithm = "lns"
            self.operators |= {"move-border": 2, "merge-shifts": 1, "split-shift": 2}
        if len({end - start for start, end in designs.spans}) > 1:
            self.operators |= {"exchange-ends": 6, "move-joint": 2}
        if instance.weekend_split:
            self.operators |= {"resize-team": 1, "keep-split": 1}

    def space(self) -> Space:
        designs = self.designs
        return Space(len(designs.spans), [0] * len(designs.groups), designs.most_staff)

    def construct(self, rng: Random) -> IntMatrix:
        """No shifts at all, which is legal; the operator `greedy-start` goes on from it."""
        return self.space().blank()

    def decode(self, solution: Solution) -> Schedule:
        designs, schedule = self.designs, []
        for day, column in sorted((d, c) for c, days in enumerate(designs.groups) for d in days):
            for row in np.flatnonzero(solution[:, column]):
                start, end = designs.spans[row]
                name, label = designs.names[start, end], self.timeline.days[day]
                schedule += [Shift(day=label, shift=name, start=start, end=end)] * solution[
                    row, column
                ]
        return schedule

    def encode(self, schedule: Schedule) -> IntMatrix:
        rows = {span: row for row, span in enumerate(self.designs.spans)}
        columns = {days[0]: column for column, days in enumerate(self.designs.groups)}
        solution = self.space().blank()
        for shift in schedule:
            if shift.span() not in rows:
                raise shift.error(f"{shift} fits no template")
            if (day := self.timeline.day_of(shift)) in columns:
                solution[rows[shift.span()], columns[day]] += 1
        return solution

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.instance, self.designs, schedule)

    @property
    def _unit(self) -> float:
        """What it costs to move a person's slot of work to where it is not needed."""
        weights = self.instance.slot_weights
        return weights.shortage + weights.excess or 1

    def rules(self) -> Sequence[Rule]:
        longest = max(end - start for start, end in self.designs.spans) // self.instance.slot
        return [Rule("weekend split", 2 * bool(self.instance.weekend_split), longest * self._unit)]

    def kernel(self, rows: int) -> Kernel:
        return kernel.build(self.instance, self.designs)

    def settings(self, algorithm: str) -> Preset | None:
        hot, cold, reheats = 2 * self._unit, 0.1 * self._unit, 9
        cooling = {"initial_temperature": hot, "final_temperature": cold, "reheats": reheats}
        if algorithm == "lns" and self.instance.weights.distinct:
            # From annealing's design, HiGHS soon finds the shift or two that would be better.
            whole = {"warm_up": 0.2, "first_cells": 10_000, "subproblem_seconds": 10}
            return Preset("", cooling | whole)
        if algorithm == "de":  # a row is a shift with its staff, which fits no other design
            return Preset("", {"local_search": 500})
        return Preset(parameters=cooling) if algorithm == "sa" else None

    def program(self) -> DesignProgram:
        blank = self.space().blank()
        program = DesignProgram(self.instance, self.designs, blank, blank == 0)
        program.decode = lambda values: self.decode(program.solution(values))
        program.encode = lambda schedule: program.values_of(self.encode(schedule))
        return program

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> Subprogram:
        program = DesignProgram(self.instance, self.designs, solution, free)
        return Subprogram(program, program.values_of(solution), program.solution, is_exact=True)

    def _border_bound(self) -> float:
        """Where the demand rises, a shift starts, or one of the two slots there misses it."""
        timeline, weights = self.timeline, self.instance.slot_weights
        steps = np.diff(timeline.need, axis=1)
        miss = min(weights.shortage, weights.excess) / 2  # a slot lies at two borders
        return max(
            float(np.minimum(miss * np.maximum(change, 0).sum(axis=0), weights.distinct).sum())
            for change in (steps, -steps)
        )

    def bounds(self) -> Mapping[str, float]:
        return {"cost": max(relaxation_bound(self.program) or 0, self._border_bound())}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        coverage, _, by_day = cover_sections(self.timeline, schedule)
        staff = {
            span: [0] * len(self.timeline.days) for span in sorted({s.span() for s in schedule})
        }
        for shift in schedule:
            staff[shift.span()][self.timeline.day_of(shift)] += 1
        rows = [(span_text(*span), *counts) for span, counts in staff.items()]
        return [
            coverage,
            by_day,
            Table("Staff on each shift", ("shift", *self.timeline.days), rows),
        ]

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        return tu_wien.read(text, path)

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        return generate.generate(seed, size)
