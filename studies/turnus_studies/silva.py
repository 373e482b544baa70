"""A construction and two descents for a month's roster."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Result, Schedule, Shift
from turnus.report import Section, Table, side_by_side
from turnus.times import parse_time
from turnus_problems.day_off_fairness.generate import generate
from turnus_problems.day_off_fairness.instance import FairnessInstance
from turnus_problems.day_off_fairness.problem import DayOffFairness
from turnus_studies.common import DATA, printed, variant

_OBJECTIVES = {"z1": "stability", "z2": "unfairness"}
# The constructions, by what a claim's name says of the reading. The pseudocode's has no suffix.
_READINGS = {"": "csi", ", day by day": "csi-by-day"}
Lines = dict[str, list[str]]
Row = Mapping[str, Any]
Methods = Mapping[str, Sequence[Sequence[Result]]]  # by method, the runs on each month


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


def _month(seed: int, row: Row) -> DayOffFairness:
    """A generated month with the staff and the days of a row of table 8."""
    keys = generate(seed, int(row["staff"]), int(row["days"]))
    return DayOffFairness(FairnessInstance(name=f"generated-month-{seed}", **keys))


def _ask(lab: Lab, months: Sequence[DayOffFairness], construction: str) -> Methods:
    """Ask for a construction on each month, and for both descents from it."""
    start = [construction]
    methods = {
        "csi": [lab.solve(m, "construct", label=construction, operators=start) for m in months]
    }
    for preset in ("pl1", "pl2"):
        label = f"{preset} from {construction}"
        methods[preset] = [
            lab.solve(month, "descent", label=label, preset=preset, operators=start)
            for month in months
        ]
    return methods


def _columns(methods: Methods) -> dict[str, list[float]]:
    """The columns of table 8, with a value for each month."""
    columns = {}
    for method, asked in methods.items():
        results = [runs[0] for runs in asked]
        for symbol, objective in _OBJECTIVES.items():
            columns[f"{method} {symbol}"] = [result.objectives[objective] for result in results]
    for method, symbol, sign in (("pl1", "z1", 1), ("pl2", "z2", -1)):
        pairs = zip(columns[f"csi {symbol}"], columns[f"{method} {symbol}"], strict=True)
        columns[f"{method} gain"] = [100 * sign * (new - old) / (old or 1) for old, new in pairs]
    return columns


class Silva(Paper):
    """Silva: a month's roster with steady starts and fair days off, by CSI, PL1 and PL2."""

    citation = (
        'A. V. Silva, "Algoritmos heurísticos para problemas de escalonamento integrado de pessoal '
        'e tarefas", Universidade do Minho.'
    )
    published: Mapping[str, Any] = {
        "annex I order": "NAGMEKILBCHJDF",
        "annex II roster": {
            "A": "08:00 08:00 09:00 09:00 09:00 - - 09:00 09:00 09:00 08:00 08:00 - -",
            "B": "09:00 - - 09:30 09:30 09:30 09:30 09:30 - - 08:30 08:30 08:30 -",
            "C": "- - - - 10:00 10:00 10:00 10:00 10:00 - - 10:00 10:00 -",
            "D": "10:30 - - 10:30 10:30 10:30 10:30 09:00 - 09:00 - 09:00 09:00 09:00",
        },
        # A step is two people and the day on which they exchange their cells.
        "annex II z1": {
            "": 68.9,
            "AB1": 71.4,
            "AD1": 68.9,
            "BD1": 68.9,
            "AB1 AB4": 63.6,
            "AB1 AD4": 71.4,
        },
        "annex III z2": {
            "": 1,
            "AC1": 0.5,
            "BC1": 1,
            "DC1": 0.5,
            "AC1 AB2": 1,
            "AC1 AC2": 0.5,
            "AC1 AD2": 1,
        },
        "table 8 means": {
            "csi z1": 71.1,
            "csi z2": 1.7,
            "pl1 z1": 76.2,
            "pl1 z2": 1.7,
            "pl1 gain": 8.8,
            "pl2 z1": 68.4,
            "pl2 z2": 0.9,
            "pl2 gain": 38.9,
        },
        "table 8": printed("silva-table-8.csv"),
    }
    assumptions = (
        "A half in which someone has no shifts counts as 100 % stable.",
        "The days off after five days follow the pseudocode and annex I: an even id has two together.",
        "CSI is run under two readings. Algorithm 2 fills each start in turn (csi). The text of "
        "section 7.2 first gives people their previous start across the whole day, and then fills the "
        "rest (csi-by-day); its claims end in 'day by day'. PL1 and PL2 start from each.",
        "In CSI, those who have been free longest come first, after those whose last start fits.",
        "Step 4 of annex I starts day 2's shift at 10:00, where table 3 needs someone from 09:00. "
        "The annex's own day 2 is used.",
        "The roster of annexes II and III is used, not that of tables 4 and 5, as one period.",
        "The 39 instances are unpublished; months of the same sizes are generated, at 20 days in 31.",
        "PL1 and PL2 make one pass over the days, and keep every rule.",
        "PL2 gives a shift only to someone who is idle, never on one of the two days off that CSI "
        "assigned after five days. A day that only the weekly limit frees counts as idle.",
    )

    def _annex_1(self, lab: Lab) -> Iterator[Claim]:
        team, roster = turnus.load("silva-team-a"), turnus.read_schedule(DATA / "silva-annex-1.csv")
        order, demand = self.published["annex I order"], team.instance.demand
        people = sorted(team.instance.staff.people, key=lambda person: order.index(person.employee))
        start = next(shift.span()[0] for shift in roster if shift.day == "2")
        times = range(demand.start, demand.start + demand.step * len(demand.days["2"]), demand.step)
        day_2 = tuple(
            need * (time >= start) for need, time in zip(demand.days["2"], times, strict=True)
        )
        own = demand.model_copy(update={"days": {**demand.days, "2": day_2}})
        annex = variant(team, "silva-annex-1", staff={"people": people}, periods=1, demand=own)
        faults = "; ".join(each.message for each in annex.evaluate(roster).violations)
        for reading, name in _READINGS.items():
            in_order = {f"{name}.shuffle": False}
            [built] = lab.solve(
                annex, "construct", label=name, operators=[name], parameters=in_order
            )
            note = (
                f"Shifts with the same person, day and start. Our CSI builds {len(built.schedule)}, "
                f"and is {'' if built.feasible else 'not '}feasible. "
                f"The printed roster: {faults or 'no faults'}."
            )
            same = len({*roster} & {*built.schedule})
            yield Claim(f"annex I: printed shifts that CSI gives{reading}", len(roster), same, note)

    def _annexes_2_and_3(self) -> Iterator[Claim | Section]:
        demand = {"step": 30, "days": {str(day): [0] for day in range(1, 15)}}
        first = {name: line.split() for name, line in self.published["annex II roster"].items()}
        keys = {"demand": demand, "staff": {"people": [{"employee": name} for name in first]}}
        fortnight = DayOffFairness(FairnessInstance.model_validate(keys | {"periods": 1}))
        for annex, symbol in (("annex II", "z1"), ("annex III", "z2")):
            claims = {}
            for steps, figure in self.published[f"{annex} {symbol}"].items():
                lines, words = first, []
                for one, other, day in map(tuple, steps.split()):
                    lines = _swapped(lines, one, other, int(day))
                    words.append(f"{one} and {other} on day {day}")
                judged = fortnight.evaluate(_schedule(lines, fortnight.instance.length))
                when = f"after exchanging {', then '.join(words)}" if words else "at first"
                value, note = (
                    judged.objectives[_OBJECTIVES[symbol]],
                    "Our rules on the printed roster.",
                )
                claims[when] = Claim(
                    f"{annex}: {symbol} {when}", figure, value, note, tolerance=0.05
                )
            yield from claims.values()
            sides: Any = {
                "the thesis": [(when, each.published) for when, each in claims.items()],
                "ours": [(when, each.obtained) for when, each in claims.items()],
            }
            yield side_by_side(annex.replace("a", "A", 1), ("roster", symbol), sides)

    def _table_8(
        self, rows: Sequence[Row], asked: Mapping[str, Methods]
    ) -> Iterator[Claim | Section]:
        means = self.published["table 8 means"]
        sizes = [(f"{row['instance']:.0f}", int(row["staff"]), int(row["days"])) for row in rows]
        theirs = [(f"{row['instance']:.0f}", *list(row.values())[1:]) for row in rows]
        sides: Any = {"the thesis": [("mean", None, None, *means.values()), *theirs]}
        for reading, methods in asked.items():
            columns = _columns(methods)
            for column, figure in means.items():
                method, symbol = column.split()
                covered = sum(runs[0].feasible for runs in methods[method])
                note = f"On {len(rows)} generated months, of which {covered} are covered in full."
                measure = symbol.replace("gain", "improvement, %,")
                name = f"table 8: mean {measure} by {method.upper()}{reading}"
                yield Claim(name, figure, fmean(columns[column]), note, stand_in=True)
            ours = zip(sizes, *(columns[each] for each in means), strict=True)
            sides[f"ours, generated{reading}"] = [
                ("mean", None, None, *(fmean(columns[each]) for each in means)),
                *((*size, *values) for size, *values in ours),
            ]
        yield side_by_side(
            "Table 8",
            ("instance", "staff", "days", *means),
            sides,
            "Only the sizes are the same. A gain is the thesis's improvement over CSI, in percent.",
        )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        rows = self.published["table 8"][2:5] if lab.quick else self.published["table 8"]
        months = [_month(seed, row) for seed, row in enumerate(rows, 1)]
        asked = {reading: _ask(lab, months, name) for reading, name in _READINGS.items()}
        annealed = [lab.solve(month, evaluations=1_000_000) for month in months]
        yield from self._annex_1(lab)
        yield from self._annexes_2_and_3()
        yield from self._table_8(rows, asked)
        yield Table(
            "Our annealing on the generated months",
            ("instance", "covers", "z1", "z2", "bound on z2"),
            [
                (
                    f"{row['instance']:.0f}",
                    r.feasible,
                    *r.objectives.values(),
                    r.bounds["unfairness"],
                )
                for row, [r] in zip(rows, annealed, strict=True)
            ],
            "The bound holds for rosters that cover the demand.",
        )
