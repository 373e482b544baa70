"""Nurse rostering as a `Problem`."""

import dataclasses
import functools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from turnus import Evaluation, Preset, Rule, Schedule, Violation
from turnus.kernel import IntMatrix, zeros
from turnus.program import relaxation_bound
from turnus.report import Figure, Section
from turnus_problems.nurse_rostering import curtois_qu, kernel, rules
from turnus_problems.nurse_rostering.instance import NurseInstance
from turnus_problems.roster.base import RosterProblem

_LARGE = 25_000  # people by days by codes
_TINY, _VAST = 150, 5_000  # people by days
_BOUND_TERMS = 80_000  # past this, the relaxation takes over a second


class NurseRostering(RosterProblem[NurseInstance]):
    """A roster within each nurse's contract that best meets the cover and the requests."""

    instance_model = NurseInstance
    bundled = Path(__file__).parent / "data"
    algorithm = "column-generation"
    operators: Mapping[str, float] = {
        "exchange-blocks": 6,
        "swap-lines": 3,
        "reassign-block": 2,
        "move-shift": 2,
        "rebuild-line": 0.7,
        "mend-line": 1,
    }

    def __init__(self, instance: NurseInstance) -> None:
        super().__init__(instance)
        self.state_rules(rules.grid_of(instance), rules.rules_of(instance))
        if self.lacks("program") and self.algorithm == NurseRostering.algorithm:
            self.algorithm = "sa"  # an added kind of rule has only its plain check
        self._wanted = zeros(instance.days, self.grid.other)
        for day, shift, wanted, _, _ in reversed(instance.cover):
            self._wanted[day, min(self.grid.codes_named(shift))] = wanted

    def evaluate(self, schedule: Schedule) -> Evaluation:
        """The amount of one of the benchmark's soft breaches is its cost."""
        found = super().evaluate(schedule)
        violations = [
            dataclasses.replace(each, amount=round(each.cost))
            if each.rule in rules.SOFT and not each.hard
            else each
            for each in found.violations
        ]
        return Evaluation(
            found.objectives, violations, dict.fromkeys(rules.SOFT, 0.0) | dict(found.details)
        )

    @functools.cached_property
    def _wishes(self) -> IntMatrix:
        return self.listed.limits.prices.round().astype(np.int64)

    @functools.cached_property
    def _unit(self) -> float:
        """The dearest single fault."""
        return float(
            max(1, self._wishes.max(), *(scope.weight or 0 for _, scope in self.listed.scoped))
        )

    def rules(self) -> Sequence[Rule]:
        return self.listed.constraints(self._unit)

    def state(self) -> kernel.NurseState:
        return self.listed.state(kernel.NurseState, wanted=self._wanted, wishes=self._wishes)

    def settings(self, algorithm: str) -> Preset | None:
        cooling = {
            "initial_temperature": 0.007 * self._unit,
            "final_temperature": 0.002 * self._unit,
            "moves_per_temperature": max(1000, 2 * self._wanted.size),
            "smoothing": 0.03,
            "weight_step": 0.02,
            "pressure_step": 0.01,
        }
        is_large = self._wishes.size > _LARGE  # then annealing still gains more than HiGHS does
        solving = cooling | {"subproblem_seconds": 0.5}
        if algorithm == "column-generation" and self._wishes[..., 0].size > _VAST:
            one_dive = {"relaxation": 0.25, "diving": 0.8, "warm_up": 1, "pull": 0.4}
            mild = {"initial_temperature": 0.003 * self._unit, "smoothing": 0.1}
            one_dive["keeping"] = 0.6  # on so long a horizon, the dive has few sweeps to spare
            return Preset("", solving | one_dive | mild | {"rebuild-line.weight": 2.0})
        if algorithm == "column-generation":
            shares = {"trial": 0.04, "relaxation": 0.1, "diving": 0.7, "stiffness": 0.25}
            shares["warm_up"] = 1 if is_large else 0.85
            if self._wishes[..., 0].size <= _TINY:  # HiGHS can solve it whole, and prove it
                solving |= {"first_cells": _TINY, "subproblem_seconds": 10}
            return Preset("", solving | shares)
        if algorithm == "tabu":  # chosen on the benchmark's instances 3, 5, 9, 11 and 15
            return Preset("", {"sample": 300, "tenure": 3})
        if algorithm == "lns":
            return Preset("", solving | {"warm_up": 0.95 if is_large else 0.6})
        return Preset("", cooling) if algorithm == "sa" else super().settings(algorithm)

    def bounds(self) -> Mapping[str, float]:
        return {**super().bounds(), "cost": relaxation_bound(self.program, terms=_BOUND_TERMS) or 0}

    def report(
        self, schedule: Schedule, violations: Sequence[Violation] | None = None
    ) -> Sequence[Section]:
        solution, surplus = self.grid.encode(schedule), -self._wanted
        np.add.at(surplus, (np.indices(solution.shape)[1], solution), 1)
        names, most = list(self.grid.lengths), max(np.abs(surplus[:, 1:]).max(), 1)

        def draw(figure: Any) -> None:
            axes, extent = figure.subplots(), (0.5, len(surplus) + 0.5, len(names) - 0.5, -0.5)
            style = {"vmin": -most, "vmax": most, "aspect": "auto", "interpolation": "nearest"}
            image = axes.imshow(surplus[:, 1:].T, "RdBu", extent=extent, **style)
            figure.colorbar(image, label="staffed less wanted")
            axes.set(xlabel="day", yticks=range(len(names)), yticklabels=names)
            axes.grid(visible=False)

        size = (10, min(1.8 + 0.18 * len(names), 9))
        return [
            *super().report(schedule, violations),
            Figure("Cover", draw, "Red is a shortage.", size),
        ]

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        return curtois_qu.read(text, path)
