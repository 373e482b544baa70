"""ILS and AjustaCoordenadas for shift design."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Problem, Result
from turnus.report import Section, Table
from turnus_problems.coverage.report import day_table
from turnus_problems.shift_design.instance import DesignInstance
from turnus_problems.shift_design.problem import ShiftDesign
from turnus_studies.common import printed, variant

_METHODS = {"ils": "ILS", "ac": "AjustaCoordenadas"}
_STAGES = {"before_breaks": "", "after_breaks": " with breaks"}
_SIZES = (100, 45, 30, 60, 75, 45, 90, 90, 40, 55, 60, 95, 105, 100, 100)
"""The demand of each generated week, in percent: roughly as the paper's greedy costs vary."""


def _week(number: int) -> ShiftDesign:
    keys = ShiftDesign.generate(number, _SIZES[number]) | {"name": f"generated-week-{number + 1}"}
    return ShiftDesign(DesignInstance.model_validate(keys))


def _breaks(week: ShiftDesign, design: Result) -> Problem[Any]:
    keys = {"demand": week.instance.demand, "shifts": {"shifts": design.schedule}}
    return variant(turnus.load("amca-breaks"), f"{design.instance} breaks", **keys)


class Amca(Paper):
    """Mecánica Computacional XXIX: shift design for a call centre, by ILS and coordinate search."""

    citation = "Mecánica Computacional XXIX (2010), 9091-9105."
    published: Mapping[str, Any] = {
        "tables 2 and 3": printed("amca-tables-2-3.csv"),
        "table 4": printed("amca-table-4.csv"),
    }
    assumptions = (
        "The weights are not stated. 1.2 for excess, 1.5 for shortage and 1 a shift were inferred "
        "from instance 1, so its four costs are a check of that inference: three numbers fit four.",
        "The 15 instances are unpublished; 15 weeks are generated in their place.",
        "Our ILS perturbs at random, where that of figures 2 to 4 is deterministic, so it is not the "
        "same method.",
        "Where the weekend split is kept, our repair `keep-split` restores it after each move.",
        "The ILS has no stated limits. Here it has 10 levels of 20 tries, within 300,000 evaluations.",
        "Figure 5 drops an improved vector; we keep it, as the text does.",
        "A break is not in the first or last hour, and the 5-minute break is left out.",
    )

    def _arithmetic(self) -> Iterator[Claim | Section]:
        weights, rows = turnus.load("amca-week").instance.weights, self.published["tables 2 and 3"]
        for method, name in _METHODS.items():
            for stage, suffix in _STAGES.items():
                days = [row for row in rows if (row["method"], row["stage"]) == (method, stage)]
                totals = {
                    key: sum(day[key] for day in days) for key in ("shortage", "excess", "shifts")
                }
                yield Claim(
                    f"cost of instance 1 by {name}{suffix}",
                    self.published["table 4"][0][method + suffix],
                    weights.cost(totals | {"distinct": 0}),
                    "A consistency check on tables 2 to 4: the weights were fitted to these costs.",
                    tolerance=0.05,
                    stand_in=True,
                )
        yield Table(
            "Tables 2 and 3, published", list(rows[0]), [list(row.values()) for row in rows]
        )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        yield from self._arithmetic()
        weeks = [_week(number) for number in range(2 if lab.quick else len(_SIZES))]
        free = [variant(week, f"{week.instance.name} free", weekend_split=None) for week in weeks]
        ils: dict[str, Any] = {"preset": "amca", "evaluations": 300_000}
        asked = {
            "greedy": [lab.solve(week, "construct") for week in free],
            "ILS, no split": [lab.solve(week, "ils", **ils) for week in free],
            "ILS": [lab.solve(week, "ils", **ils) for week in weeks],
            "AC": [lab.solve(w, "coordinate-search", preset="ajusta-coordenadas") for w in weeks],
            "our sa": [lab.solve(week, evaluations=1_000_000) for week in weeks],
        }
        runs = {name: [each[0] for each in all_] for name, all_ in asked.items()}
        with_breaks = {
            f"{name} with breaks": [
                lab.solve(_breaks(week, design), "construct")
                for week, design in zip(weeks, runs[name], strict=True)
            ]
            for name in ("ILS", "AC")
        }
        runs |= {name: [each[0] for each in all_] for name, all_ in with_breaks.items()}
        costs = {name: [r.objectives["cost"] for r in results] for name, results in runs.items()}
        yield from self._comparisons(costs, all(r.feasible for r in (*runs["ILS"], *runs["AC"])))

        table_4 = self.published["table 4"]
        yield Table("Table 4, published", list(table_4[0]), [list(row.values()) for row in table_4])
        bounds = [result.bound for result in runs["our sa"]]
        yield Table(
            "Table 4, on generated weeks",
            ("week", *costs, "bound"),
            list(zip(range(1, len(weeks) + 1), *costs.values(), bounds, strict=True)),
            "All but the first two columns keep the weekend split. The bound is before breaks.",
        )
        for name in ("ILS", "ILS with breaks", "AC", "AC with breaks"):
            table = day_table(weeks[0].timeline, runs[name][0].schedule)
            yield Table(f"Generated week 1, {name}", table.columns, table.rows, table.caption)

    def _comparisons(self, costs: Mapping[str, Sequence[float]], kept: bool) -> Iterator[Claim]:
        def wins(first: Sequence[float], second: Sequence[float]) -> float:
            return 100 * fmean(one < other for one, other in zip(first, second, strict=True))

        table = {
            key: [row[key] for row in self.published["table 4"]] for key in ("ils", "ac", "greedy")
        }
        for name, key in (("ILS", "ils"), ("AC", "ac")):
            rows = self.published["table 4"]
            yield Claim(
                f"table 4: breaks lower the cost of {name}, % of weeks",
                wins([row[f"{key} with breaks"] for row in rows], table[key]),
                wins(costs[f"{name} with breaks"], costs[name]),
                f"On generated weeks, where {'all' if kept else 'not all'} runs keep the split.",
                stand_in=True,
            )
        for name, ours, rival, published_rival, how in (
            ("ILS beats AC", "ILS, no split", "AC", "ac", "only AC keeps the split"),
            (
                "ILS beats the greedy start",
                "ILS, no split",
                "greedy",
                "greedy",
                "neither keeps the split",
            ),
        ):
            yield Claim(
                f"table 4: {name}, % of weeks",
                wins(table["ils"], table[published_rival]),
                wins(costs[ours], costs[rival]),
                f"On {len(costs[ours])} generated weeks, where {how}, the mean cost is "
                f"{fmean(costs[ours]):.0f} against {fmean(costs[rival]):.0f}.",
                stand_in=True,
            )
