"""Preference matching as a `Problem`."""

import dataclasses
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from turnus import Evaluation, Kernel, Preset, Problem, Rule, Schedule, Space, read_schedule
from turnus.kernel import FloatMatrix, IntMatrix, Random, Solution
from turnus.report import Figure, Section, Table
from turnus.tables import Spellings
from turnus.times import day_key, span_text
from turnus_problems.preference_matching import generate, kernel, rules
from turnus_problems.preference_matching.instance import (
    CURRENT,
    SPARE,
    UNLISTED,
    Matching,
    MatchingInstance,
    rank_of,
)

_DATA = Path(__file__).parent / "data"


class PreferenceMatching(Problem[MatchingInstance]):
    """People for a plan's shifts, by their contracts, their seniority and their ranked choices."""

    instance_model = MatchingInstance
    bundled = _DATA
    solution_layout: ClassVar[Mapping[str, str]] = {
        "a row": "A person.",
        "a column": "A day. The cell is the code of their shift, from 1, or `SPARE` (0).",
    }
    algorithm = "exact"
    operators: Mapping[str, float] = {"take-choice": 4, "swap": 1}

    def __init__(self, instance: MatchingInstance) -> None:
        super().__init__(instance)
        self.matching = Matching(instance)

    def space(self) -> Space:
        days = len(self.matching.days)
        return Space(len(self.matching.people), [SPARE] * days, [len(self.matching.spans)] * days)

    def _match(self, weights: FloatMatrix) -> IntMatrix:
        """Fill as many shifts as can be, and do that at the least weight."""
        from scipy.optimize import linear_sum_assignment

        solution, is_banned = self.space().blank(), np.isinf(self.matching.weights)
        prize = 1 + len(weights) * weights[~is_banned].max()  # more than any saving in weight
        for day, wanted in enumerate(self.matching.wanted):
            codes = np.repeat(np.arange(len(wanted)), wanted)
            people, posts = linear_sum_assignment(np.where(is_banned, 0, weights - prize)[:, codes])
            solution[people, day] = np.where(is_banned[people, codes[posts]], SPARE, codes[posts])
        return solution

    def construct(self, rng: Random) -> IntMatrix:
        """A matching that fills what can be filled, and takes no heed of the weights."""
        return self._match(np.random.default_rng(rng.bits()).random(self.matching.weights.shape))

    def solve_directly(self) -> Schedule:
        return self.decode(self._match(self.matching.weights))

    def decode(self, solution: Solution) -> Schedule:
        matching, schedule, taken = self.matching, [], Counter[tuple[int, int]]()
        labels = {day: shifts[0].day for (day, _), shifts in matching.posts.items()}
        examples = {code: shifts[0] for (_, code), shifts in matching.posts.items()}
        for person, day in np.argwhere(solution != SPARE).tolist():
            cell = day, int(solution[person, day])
            shifts = matching.posts.get(
                cell, [examples[cell[1]]]
            )  # they may differ in their breaks
            name, shift = matching.people[person].employee, shifts[taken[cell] % len(shifts)]
            schedule.append(dataclasses.replace(shift, employee=name, day=labels[day]))
            taken[cell] += 1
        return schedule

    def read_schedule(self, path: Path) -> Schedule:
        """People's names may be spelt in any way."""
        names = Spellings(person.employee for person in self.matching.people)
        return [
            dataclasses.replace(shift, employee=names.find(shift.employee) or shift.employee)
            for shift in super().read_schedule(path)
        ]

    def encode(self, schedule: Schedule) -> IntMatrix:
        matching, solution = self.matching, self.space().blank()
        rows = {person.employee: row for row, person in enumerate(matching.people)}
        for shift in schedule:
            day = matching.days.get(day_key(shift.day))
            if shift.employee not in rows or day is None or shift.span() not in matching.codes:
                raise shift.error(f"{shift} is not one of the plan's shifts for one of the staff")
            solution[rows[shift.employee], day] = matching.codes[shift.span()]
        return solution

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.matching, schedule)

    @property
    def _dearest(self) -> float:
        return float(self.matching.weights[np.isfinite(self.matching.weights)].max()) or 1

    def rules(self) -> Sequence[Rule]:
        return [
            Rule("cover", self.matching.wanted.size, 2 * self._dearest),
            Rule("ban", 1, 2 * self._dearest),
        ]

    def kernel(self, rows: int) -> Kernel:
        return kernel.build(self.matching)

    def settings(self, algorithm: str) -> Preset | None:
        cooling = {
            "initial_temperature": self._dearest / 20,
            "final_temperature": self._dearest / 1000,
        }
        return Preset("", cooling) if algorithm == "sa" else None

    def bounds(self) -> Mapping[str, float]:
        best = self.evaluate(self.solve_directly())
        return best.objectives if best.feasible else {}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        people = {person.employee: person for person in self.matching.people}
        ranks = [rank_of(people[shift.employee], shift.span()[0]) for shift in schedule]
        names = {CURRENT: "current"} | {n: f"choice {n}" for n in range(1, max([1, *ranks]) + 1)}
        names |= {UNLISTED: "unlisted"} if UNLISTED in ranks else {}
        busy = {shift.employee for shift in schedule}
        spare = [
            (p.employee, p.contract / 60, p.months)
            for p in people.values()
            if p.employee not in busy
        ]

        def draw(figure: Any) -> None:
            axes, counts = figure.subplots(), [*map(ranks.count, names), len(spare)]
            axes.bar([*names.values(), "spare"], counts)
            axes.xaxis.grid(False)
            axes.bar_label(axes.containers[0])
            axes.set(ylabel="people" if len(self.matching.days) == 1 else "shifts")
            axes.margins(y=0.1)

        rows = [
            (s.employee, people[s.employee].months, s.day, span_text(*s.span()), names[rank])
            for s, rank in zip(schedule, ranks, strict=True)
        ]
        return [
            Figure("Choices granted", draw, size=(10, 3)),
            Table(
                "Who got what", ("employee", "months of service", "day", "shift", "choice"), rows
            ),
            Table(
                "Spare",
                ("employee", "hours", "months of service"),
                spare,
                "" if spare else "Nobody.",
            ),
        ]

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any]:
        """Staff for the published plan, which fixes their number."""
        plan = read_schedule(_DATA / "barboza-plan.csv")
        shifts = [{"day": s.day, "shift": s.shift, "start": s.start, "end": s.end} for s in plan]
        return {
            "description": f"Generated (seed {seed}): made-up staff for the plan of Barboza et al.",
            "shifts": {"shifts": shifts},
            "staff": {"people": generate.generate(seed, plan)},
        }
