"""A construction and two descents for a month's roster."""

from collections.abc import Iterator, Mapping
from statistics import fmean
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Schedule, Shift
from turnus.report import Section, Table
from turnus.times import parse_time
from turnus_problems.day_off_fairness.generate import generate
from turnus_problems.day_off_fairness.instance import FairnessInstance
from turnus_problems.day_off_fairness.problem import DayOffFairness
from turnus_studies.common import DATA, printed, variant

_OBJECTIVES = {"z1": "stability", "z2": "unfairness"}
Lines = dict[str, list[str]]


def _swapped(lines: Lines, first: str, second: str, day: int) -> Lines:
    changed = {name: list(line) for name, line in lines.items()}
    changed[first][day - 1], changed[second][day - 1] = (
        lines[second][day - 1],
        lines[first][day - 1],
    )
    return changed


def _schedule(lines: Lines, length: int) -> Schedule:
    return [
        Shift(employee=name, day=str(day), start=parse_time(cell), end=parse_time(cell) + length)
        for name, line in lines.items()
        for day, cell in enumerate(line, 1)
        if cell != "-"
    ]


class Silva(Paper):
    """Silva: a month's roster with steady starts and fair days off, by CSI, PL1 and PL2."""

    citation = (
        'A. V. Silva, "Algoritmos heurísticos para problemas de escalonamento integrado de pessoal '
        'e tarefas", Universidade do Minho.'
    )
    published: Mapping[str, Any] = {
        "annex I order": "NAGMEKILBCHJDF",
        "annex I days short": 0,
        "annex II roster": {
            "A": "08:00 08:00 09:00 09:00 09:00 - - 09:00 09:00 09:00 08:00 08:00 - -",
            "B": "09:00 - - 09:30 09:30 09:30 09:30 09:30 - - 08:30 08:30 08:30 -",
            "C": "- - - - 10:00 10:00 10:00 10:00 10:00 - - 10:00 10:00 -",
            "D": "10:30 - - 10:30 10:30 10:30 10:30 09:00 - 09:00 - 09:00 09:00 09:00",
        },
        "annex II z1": (68.9, 71.4, 63.6),
        "annex III z2": (1, 0.5),
        "table 8": printed("silva-table-8.csv"),
    }
    assumptions = (
        "A half in which someone has no shifts counts as 100 % stable.",
        "The days off after five days follow the pseudocode and annex I: an even id has two together.",
        "In CSI, those who have been free longest come first, after those whose last start fits.",
        "The roster of annexes II and III is used, not that of tables 4 and 5, as one period.",
        "The 39 instances are unpublished; months of the same sizes are generated, at 20 days in 31.",
        "PL1 and PL2 make one pass over the days, and keep every rule.",
    )

    def _annex_1(self, lab: Lab) -> Iterator[Claim]:
        team, roster = turnus.load("silva-team-a"), turnus.read_schedule(DATA / "silva-annex-1.csv")
        order = self.published["annex I order"]
        people = sorted(team.instance.staff.people, key=lambda person: order.index(person.employee))
        annex = variant(team, "silva-annex-1", staff={"people": people}, periods=1)
        built = lab.solve(annex, "construct", operators=["csi"], parameters={"csi.shuffle": False})[
            0
        ]
        faults = [each.message for each in team.evaluate(roster).violations]
        note = f"The printed roster, rechecked against table 3: {'; '.join(faults) or 'no faults'}."
        yield Claim(
            "annex I: days short of staff", self.published["annex I days short"], len(faults), note
        )
        note = (
            f"Our CSI, from the annex's order, is {'' if built.feasible else 'not '}feasible; "
            f"the demand needs {built.details['shifts needed']} shifts."
        )
        yield Claim("annex I: shifts built by CSI", len(roster), len(built.schedule), note)
        for name, last in (("on day 1", 1), ("in all", len(team.instance.demand.days))):
            theirs = {shift for shift in roster if int(shift.day) <= last}
            note = (
                "Shifts with the same person, day and start. One early difference changes the rest."
            )
            same = len(theirs & set(built.schedule))
            yield Claim(f"annex I: printed shifts that CSI gives {name}", len(theirs), same, note)

    def _annexes_2_and_3(self) -> Iterator[Claim]:
        lines = {name: line.split() for name, line in self.published["annex II roster"].items()}
        demand = {"step": 30, "days": {str(day): [0] for day in range(1, 15)}}
        staff = {"people": [{"employee": name} for name in lines]}
        fortnight = FairnessInstance.model_validate(
            {"demand": demand, "staff": staff, "periods": 1}
        )
        once = _swapped(lines, "A", "B", 1)
        twice, passed = _swapped(once, "A", "B", 4), _swapped(lines, "A", "C", 1)
        swaps = {"at first": lines, "after the day 1 swap": once, "after the day 4 swap": twice}
        passes = {"at first": lines, "after the pass": passed}
        stages = (("annex II", "z1", swaps), ("annex III", "z2", passes))
        for annex, symbol, rosters in stages:
            for (name, roster), figure in zip(
                rosters.items(), self.published[f"{annex} {symbol}"], strict=True
            ):
                judged = DayOffFairness(fortnight).evaluate(_schedule(roster, fortnight.length))
                note, value = (
                    "Our rules on the printed roster.",
                    judged.objectives[_OBJECTIVES[symbol]],
                )
                yield Claim(f"{annex}: {symbol} {name}", figure, value, note, tolerance=0.05)

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        table = self.published["table 8"]
        sizes = [(int(row["staff"]), int(row["days"])) for row in table[2:5] if lab.quick]
        sizes = sizes or [(int(row["staff"]), int(row["days"])) for row in table]
        months = [
            DayOffFairness(
                FairnessInstance(name=f"generated-month-{seed}", **generate(seed, *size))
            )
            for seed, size in enumerate(sizes, 1)
        ]
        asked = {
            "csi": [
                lab.solve(month, "construct", label="csi", operators=["csi"]) for month in months
            ],
            "pl1": [lab.solve(month, "descent", preset="pl1") for month in months],
            "pl2": [lab.solve(month, "descent", preset="pl2") for month in months],
            "our sa": [lab.solve(month, evaluations=1_000_000) for month in months],
        }
        yield from self._annex_1(lab)
        yield from self._annexes_2_and_3()
        runs = {name: [each[0] for each in all_] for name, all_ in asked.items()}
        columns = {
            f"{name} {symbol}": [result.objectives[objective] for result in results]
            for name, results in runs.items()
            for symbol, objective in _OBJECTIVES.items()
        }
        for column in ("csi z1", "pl1 z1", "csi z2", "pl2 z2"):
            method, symbol = column.split()
            ours = fmean(columns[f"our sa {symbol}"])
            note = (
                f"On {len(months)} generated months, of which {method.upper()} covers "
                f"{sum(r.feasible for r in runs[method])} in full. Our annealing covers "
                f"{sum(r.feasible for r in runs['our sa'])}, with {ours:.2f}."
            )
            name, figure = (
                f"table 8: mean {symbol} by {method.upper()}",
                fmean(r[column] for r in table),
            )
            yield Claim(name, round(figure, 1), fmean(columns[column]), note, stand_in=True)
        yield Table("Table 8, published", list(table[0]), [list(row.values()) for row in table])
        bounds = [result.bounds["unfairness"] for result in runs["our sa"]]
        covers = [result.feasible for result in runs["csi"]]
        yield Table(
            "Table 8, on generated months",
            ("staff", "days", "csi covers", *columns, "bound on z2"),
            [
                (*size, *rest)
                for size, *rest in zip(sizes, covers, *columns.values(), bounds, strict=True)
            ],
            "The bound holds for rosters that cover the demand.",
        )
