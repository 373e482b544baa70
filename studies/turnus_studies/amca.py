"""ILS and AjustaCoordenadas for shift design."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Problem, Result
from turnus.report import Section, Table, side_by_side
from turnus.times import day_key
from turnus_problems.shift_design.instance import DesignInstance
from turnus_problems.shift_design.problem import ShiftDesign
from turnus_studies.common import printed, variant

_METHODS = {"ils": "ILS", "ac": "AjustaCoordenadas"}
_STAGES = {"before_breaks": "", "after_breaks": " with breaks"}
_READINGS = {"figures": "amca-figures", "text": "amca-text"}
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
        "The 15 instances are unpublished; generated weeks take their place: 15, or 2 in a quick run.",
        "The ILS is run under two readings. In figure 3 a perturbation adds or removes staff at one "
        "start, and every descent gives a new position. In the text of section 6.3 it moves staff from "
        "one start to another, and only an improvement does. Neither was chosen by its results.",
        "Section 6.3 also perturbs the time at which a shift starts, in a step of its own. Figures 3 "
        "and 4 have no such step, and neither reading here has one.",
        "Figure 3 never raises the level; we do after a failure, as the text says. A descent that "
        "finds no better swap makes none.",
        "The ILS has no stated limits. Here it has 10 levels, and distances up to 24 half hours.",
        "The ILS does not keep the weekend split: section 7.3 says that it needs extra staff then, and "
        "table 2 has 259 + 171 against 384.",
        "In section 2.2 a person works Saturday in one week and Sunday in the next. We plan one week's "
        "numbers, split 60 to 40, and not who works which day. Under it, not all can alternate.",
        "AjustaCoordenadas does keep it, by no stated means. Here our repair `keep-split` restores it.",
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
                    f"table 4: cost of instance 1 by {name}{suffix}",
                    self.published["table 4"][0][method + suffix],
                    weights.cost(totals | {"distinct": 0}),
                    "A consistency check on tables 2 to 4: the weights were fitted to these costs.",
                    tolerance=0.05,
                    stand_in=True,
                )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        yield from self._arithmetic()
        weeks = [_week(number) for number in range(2 if lab.quick else len(_SIZES))]
        free = [variant(week, f"{week.instance.name} free", weekend_split=None) for week in weeks]
        asked = {
            "greedy": [lab.solve(week, "construct") for week in free],
            **{r: [lab.solve(w, "amca-ils", preset=p) for w in free] for r, p in _READINGS.items()},
            "ac": [lab.solve(w, "coordinate-search", preset="ajusta-coordenadas") for w in weeks],
            "our sa": [lab.solve(week, evaluations=1_000_000) for week in weeks],
        }
        for name in (*_READINGS, "ac"):
            pairs = zip(weeks, asked[name], strict=True)
            asked[f"{name} with breaks"] = [
                lab.solve(_breaks(w, each[0]), "construct") for w, each in pairs
            ]
        runs = {name: [each[0] for each in all_] for name, all_ in asked.items()}
        costs = {name: [r.objectives["cost"] for r in results] for name, results in runs.items()}
        theirs = {
            key: [row[key] for row in self.published["table 4"]]
            for key in self.published["table 4"][0]
        }
        sides = {"the paper": theirs} | {
            f"ours, by the {reading}": {"instance": theirs["instance"][: len(weeks)]}
            | {key: costs[key.replace("ils", reading)] for key in list(theirs)[1:]}
            for reading in _READINGS
        }
        yield from _comparisons(sides)
        yield side_by_side(
            "Table 4",
            list(theirs),
            {name: list(zip(*side.values(), strict=True)) for name, side in sides.items()},
            "Our weeks are generated, so only the order of the methods can be compared.",
        )
        for number, (method, names) in enumerate((("ils", _READINGS), ("ac", ["ac"])), 2):
            yield self._days(
                f"Table {number}",
                method,
                weeks[0],
                {n: runs[n][0] for n in runs if n.split()[0] in names},
            )
        yield Table(
            "Our annealing on the generated weeks",
            ("instance", "cost", "bound"),
            [(n, r.objectives["cost"], r.bound) for n, r in enumerate(runs["our sa"], 1)],
            "It keeps the weekend split. Both figures are before breaks.",
        )

    def _days(
        self, title: str, method: str, week: ShiftDesign, results: Mapping[str, Result]
    ) -> Table:
        keys, timeline = ("demand", "shifts", "allocated", "excess", "shortage"), week.timeline
        sides: dict[str, dict[str, list[float]]] = {"the paper": {}}
        for row in (row for row in self.published["tables 2 and 3"] if row["method"] == method):
            sides["the paper"].setdefault(row["day"], []).extend(map(row.get, keys))
        for name, result in results.items():
            label = "ours" if method == "ac" else f"ours, by the {name.split()[0]}"
            shifts = Counter(map(timeline.day_of, result.schedule))
            for place, (need, staff) in enumerate(
                zip(timeline.need, timeline.staffing(result.schedule), strict=True)
            ):
                sums = (each.clip(0).sum().item() for each in (staff, staff - need, need - staff))
                cells = [need.sum().item(), shifts[place], *sums]
                sides.setdefault(label, {}).setdefault(day_key(timeline.days[place]), []).extend(
                    cells
                )
        return side_by_side(
            title,
            ("day", *keys, *(f"{key} with breaks" for key in keys)),
            {name: [(day, *cells) for day, cells in days.items()] for name, days in sides.items()},
            f"{_METHODS[method]} on instance 1. Ours is a generated week with the same daily demand.",
        )


def _comparisons(sides: Mapping[str, Mapping[str, Sequence[float]]]) -> Iterator[Claim]:
    def wins(side: Mapping[str, Sequence[float]], first: str, second: str) -> float:
        return 100 * fmean(
            one < other for one, other in zip(side[first], side[second], strict=True)
        )

    (_, theirs), *ours = sides.items()
    for name, first, second, how in (
        ("ILS beats the greedy start", "ils", "greedy", "neither keeps the split"),
        ("ILS beats AC", "ils", "ac", "only AC keeps the split, as in the paper"),
        ("breaks lower the cost of ILS", "ils with breaks", "ils", "the split is not kept"),
        ("breaks lower the cost of AC", "ac with breaks", "ac", "the split is kept"),
    ):
        for label, side in ours if "ils" in first else ours[:1]:
            note = (
                f"On {len(side[first])} generated weeks, where {how}, the mean cost is "
                f"{fmean(side[first]):.0f} against {fmean(side[second]):.0f}."
            )
            claim = f"table 4: {name}{label.removeprefix('ours') * ('ils' in first)}, % of weeks"
            yield Claim(
                claim, wins(theirs, first, second), wins(side, first, second), note, stand_in=True
            )
