"""A roster from a list of rules, as a `Problem`."""

import functools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import Objective, Preset, Rule, Schedule
from turnus.errors import unknown
from turnus.kernel import IntMatrix, Random
from turnus.local_search import GENETIC
from turnus.program import relaxation_bound
from turnus_problems.roster.base import RosterProblem
from turnus_problems.roster.construct import fill_cover
from turnus_problems.roster.formats import inrc2, rotating
from turnus_problems.roster.instance import ListedInstance
from turnus_problems.roster.kinds.cover import Cover

_BOUND_TERMS = 80_000  # past this, the relaxation takes over a second


class Roster(RosterProblem[ListedInstance]):
    """Any people, days and shifts, under a list of hard and soft rules."""

    instance_model = ListedInstance
    bundled = Path(__file__).parent / "data"

    def __init__(self, instance: ListedInstance) -> None:
        super().__init__(instance)
        named = [
            rule.objective or "cost"
            for rule in instance.rules
            if rule.weight is not None or rule.objective
        ]
        names = sorted(dict.fromkeys(named or ["cost"]), key=lambda name: name != "cost")
        for name in instance.objectives.keys() - names:
            raise unknown("objective", name, names)
        self.objectives = [
            Objective(name, weight=instance.objectives.get(name, 1)) for name in names
        ]
        self.state_rules(grid := instance.grid(), instance.staff_rules(grid))
        self.algorithm = "nsga2" if len(names) > 1 else "sa"
        self.operators = {"swap-lines": 5, "change-shifts": 3, "move-shift": 1, "swap-runs": 2}
        if not grid.cyclic and self._is_priced:
            self.operators = {**self.operators, "rebuild-line": 0.5}
            if len(names) == 1 and not self.lacks("program"):
                self.algorithm = "column-generation"
        covers = [
            (r, s)
            for r, s in self.listed.scoped
            if isinstance(r, Cover) and s.is_hard and s.has_everyone
        ]
        fixed = {
            c
            for r, s in covers
            if r.least == r.most and s.has_every_day and len(s.codes - {grid.other}) == 1
            for c in s.codes
        }
        if fixed >= grid.work - {grid.other}:  # only swaps keep the cover
            self.operators = {"swap-runs": 8, "swap-lines": 2, "change-shifts": 0.2}

    def construct(self, rng: Random) -> IntMatrix:
        return fill_cover(self.listed, rng)

    @functools.cached_property
    def _weights(self) -> tuple[float, float]:
        """The cheapest and the dearest soft breach."""
        shares = {each.name: each.weight for each in self.objectives}
        felt = [
            w for _, s in self.listed.scoped if (w := (s.weight or 0) * shares.get(s.objective, 0))
        ]
        return min(felt, default=1.0), max(felt, default=1.0)

    def rules(self) -> Sequence[Rule]:
        return self.listed.constraints(2 * self._weights[1])

    def settings(self, algorithm: str) -> Preset | None:
        least, most = self._weights
        cooling = {
            "initial_temperature": min(0.5 * most, 3 * least),
            "final_temperature": 0.15 * least,
        }
        cooling |= {
            "smoothing": min(10 * least / most, 1),
            "weight_step": 0.02,
            "pressure_step": 0.01,
        }
        if all(scope.is_hard for _, scope in self.listed.scoped):
            cooling = {
                "initial_temperature": 0.3,
                "final_temperature": 0.3,
                "pressure_step": 0,
                "weight_step": 0.1,
            }
        if algorithm in GENETIC:
            evolution = {"population": 20, "crossover": 0.2, "local_search": 10_000, "warm_up": 0.7}
            return Preset("", evolution, ("column-crossover", "pass-shifts"))
        if algorithm == "column-generation":
            return Preset("", cooling | {"stiffness": 0.4, "warm_up": 0.95})
        if algorithm == "tighten":
            return Preset("", {"temperature": 0.3 * least})
        return Preset("", cooling) if algorithm == "sa" else super().settings(algorithm)

    def bounds(self) -> Mapping[str, float]:
        return {
            each.name: relaxation_bound(self.program, place, _BOUND_TERMS) or 0
            if self._is_priced
            else 0
            for place, each in enumerate(self.objectives)
        }

    @property
    def _is_priced(self) -> bool:
        return any(scope.weight for _, scope in self.listed.scoped)

    def exports(self, schedule: Schedule) -> Mapping[str, str]:
        return (
            inrc2.solution_files(self.instance.dataset, self.grid, schedule)
            if self.instance.dataset
            else {}
        )

    def read_schedule(self, path: Path) -> Schedule:
        if self.instance.dataset and path.is_dir():
            return inrc2.read_solution(path, self.instance.dataset, self.instance.days // 7)
        return super().read_schedule(path)

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        return rotating.read(text, path)

    @classmethod
    def find_benchmark(cls, path: Path) -> dict[str, Any] | None:
        return inrc2.read(path)
