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
from turnus_problems.roster.formats import inrc1, inrc2, rotating
from turnus_problems.roster.generated import wards
from turnus_problems.roster.instance import ListedInstance
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.kinds.balance import Balance
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.run import RunLength
from turnus_problems.roster.kinds.share import Share
from turnus_problems.roster.kinds.together import Together
from turnus_problems.roster.overlap import overlap_rules
from turnus_problems.roster.scope import Scope
from turnus_problems.roster.staff import warn_of_days_worked

_LEAST_SMOOTHING = 1e-6
_GUIDANCE = 0.2

_BOUND_TERMS = 80_000
"""The size of the largest program that is relaxed for a bound. A larger one takes over a second."""


def _objectives_of(instance: ListedInstance) -> list[Objective]:
    """The objectives that the soft rules name, with `cost` first. If there are none, just `cost`."""
    names = []
    for rule in instance.rules:
        is_soft = rule.weight is not None or rule.objective
        name = rule.objective or "cost"
        if is_soft and name not in names:
            names.append(name)
    names = sorted(names or ["cost"], key=lambda name: name != "cost")
    for name in instance.objectives:
        if name not in names:
            raise unknown("objective", name, names)
    return [Objective(name, weight=instance.objectives.get(name, 1)) for name in names]


def _counts_earlier_days(rule: Kind, scope: Scope) -> bool:
    return isinstance(rule, Balance) and rule.counts_earlier_days(scope)


class Roster(RosterProblem[ListedInstance]):
    """Any people, days and shifts, under a list of hard and soft rules."""

    instance_model = ListedInstance
    bundled = Path(__file__).parent / "data"

    def __init__(self, instance: ListedInstance) -> None:
        super().__init__(instance)
        self.objectives = _objectives_of(instance)
        grid = instance.grid()
        rules = instance.staff_rules(grid)
        if not instance.allow_overlaps:
            rules += overlap_rules(grid, instance.rules)
        self.state_rules(grid, rules)
        if not any(_counts_earlier_days(rule, scope) for rule, scope in self.listed.scoped):
            warn_of_days_worked(instance.staff.people, "only a balance of all shifts counts them")
        self.algorithm = self._default_algorithm()
        self.operators = self._default_operators()

    def _default_algorithm(self) -> str:
        if len(self.objectives) > 1:
            return "nsga2"
        if not self._has_costs or self.lacks("program"):
            return "sa"
        return "column-generation" if self._can_plan_lines else "lns"

    def _default_operators(self) -> dict[str, float]:
        if self._has_fixed_cover():  # Then only swaps keep the cover.
            swaps = {"swap-runs": 8, "swap-lines": 2, "change-shifts": 0.2}
            if self._has_hard_runs() and not self.grid.cyclic:
                swaps |= {"exchange-blocks": 8, "fill-shortage": 0.5}
            return swaps
        operators: dict[str, float] = {
            "swap-lines": 2,
            "change-shifts": 3,
            "move-shift": 1,
            "swap-runs": 1,
            "exchange-blocks": 6,
            "fill-shortage": 0.3,
        }
        if self._has_rule(Balance, Together):
            operators["change-day"] = 0.2
        if self._can_plan_lines:
            operators["rebuild-line"] = 0.1
        return operators

    def _has_rule(self, *kinds: type[Kind]) -> bool:
        return any(isinstance(rule, kinds) for rule, _ in self.listed.scoped)

    def _has_hard_runs(self) -> bool:
        return any(
            scope.is_hard and isinstance(rule, RunLength) for rule, scope in self.listed.scoped
        )

    def _has_fixed_cover(self) -> bool:
        """Whether hard rules give the exact number of people on each shift of each day."""
        shifts = self.grid.work - {self.grid.other}
        fixed: set[int] = set()
        for rule, scope in self.listed.scoped:
            is_exact = isinstance(rule, Cover) and scope.is_hard and rule.least == rule.most
            is_one_shift = len(scope.codes - {self.grid.other}) == 1
            if is_exact and is_one_shift and scope.has_everyone and scope.has_every_day:
                fixed |= scope.codes
        return fixed >= shifts

    @property
    def _has_costs(self) -> bool:
        return any(scope.weight for _, scope in self.listed.scoped)

    @property
    def _can_plan_lines(self) -> bool:
        """Planning a line needs costs to follow, and a line with two ends."""
        return self._has_costs and not self.grid.cyclic

    def construct(self, rng: Random) -> IntMatrix:
        return fill_cover(self.listed, rng)

    @functools.cached_property
    def _weights(self) -> tuple[float, float]:
        """What the cheapest and the dearest soft breach add to the weighted sum of the objectives."""
        shares = {objective.name: objective.weight for objective in self.objectives}
        weights = []
        for _, scope in self.listed.scoped:
            if scope.weight and shares[scope.objective]:
                weights.append(scope.weight * shares[scope.objective])
        return min(weights, default=1.0), max(weights, default=1.0)

    def rules(self) -> Sequence[Rule]:
        _, dearest = self._weights
        return self.listed.constraints(2 * dearest)

    def settings(self, algorithm: str) -> Preset | None:
        if algorithm in GENETIC:
            evolution = {"population": 20, "crossover": 0.2, "local_search": 10_000, "warm_up": 0.7}
            return Preset("", evolution, ("column-crossover", "pass-shifts"))
        if algorithm == "column-generation":
            return Preset("", self._column_generation())
        if algorithm == "sa":
            return Preset("", self._annealing())
        if algorithm == "lns":
            return Preset("", self._annealing() | {"warm_up": 0.7})
        if algorithm == "tighten":
            cheapest, _ = self._weights
            return Preset("", {"temperature": 0.3 * cheapest})
        return super().settings(algorithm)

    def _column_generation(self) -> dict[str, float]:
        settings = self._annealing() | {
            "stiffness": 0.4,
            "warm_up": 0.95,
            "trial": 0.06,
            "diving": 0.7,
            "relaxation": 0.15,
            "pull": 1.2,
        }
        if self._has_rule(Together, Share):
            settings |= {"relaxation": 0.08, "diving": 0.3}  # the dives are blind to these
        if self._has_costs and self._has_fixed_cover():
            # Moves mend an exact cover only at a cost. So a dive pulls hard enough to end on whole
            # lines that meet it, and is then annealed cold enough to keep what it has found.
            cheapest, _ = self._weights
            settings |= {"pull": 2.5, "final_temperature": 0.08 * cheapest}
        return settings

    def _annealing(self) -> dict[str, float]:
        """Settings in proportion to the soft weights. With only hard rules, there is no cooling."""
        if all(scope.is_hard for _, scope in self.listed.scoped):
            return {
                "initial_temperature": 0.3,
                "final_temperature": 0.3,
                "pressure_step": 0,
                "weight_step": 0.1,
                "guidance": _GUIDANCE,
            }
        cheapest, dearest = self._weights
        return {
            "initial_temperature": min(0.5 * dearest, 3 * cheapest),
            "final_temperature": 0.15 * cheapest,
            "smoothing": min(max(10 * cheapest / dearest, _LEAST_SMOOTHING), 1),
            "guidance": _GUIDANCE,
            "weight_step": 0.02,
            "pressure_step": 0.01,
        }

    def bounds(self) -> Mapping[str, float]:
        if not self._has_costs:
            return {objective.name: 0 for objective in self.objectives}
        return {
            objective.name: relaxation_bound(self.program, place, _BOUND_TERMS) or 0
            for place, objective in enumerate(self.objectives)
        }

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """`size` is about the number of people."""
        return wards.generate(seed, size or 30)

    def exports(self, schedule: Schedule) -> Mapping[str, str]:
        files = dict(super().exports(schedule))
        if self.instance.dataset:
            files |= inrc2.solution_files(self.instance.dataset, self.grid, schedule)
        return files

    def read_schedule(self, path: Path) -> Schedule:
        if self.instance.dataset and path.is_dir():
            return inrc2.read_solution(path, self.instance.dataset, self.instance.days // 7)
        return super().read_schedule(path)

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        return inrc1.read(text, path) or rotating.read(text, path)

    @classmethod
    def find_benchmark(cls, path: Path) -> dict[str, Any] | None:
        return inrc2.read(path)
