"""Simulated annealing for a shop's week."""

import re
from collections.abc import Iterator, Mapping
from statistics import fmean, stdev
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Shift
from turnus.report import Section, Table, side_by_side
from turnus_problems.coverage.report import coverage_figure
from turnus_studies.common import DATA, READY, printed

_MARGIN = 1.0  # means within one staff-hour are the same result
_SWEPT = ("initial_temperature", "cooling_rate")
_READINGS = {"random days off": "santos", "days off in turn": "santos-rotation"}


def _shift(employee: str, hours: str) -> Shift:
    """A row of table 6."""
    (start, pause), (resumed, end) = (
        [360 + 60 * n for n in m.span()] for m in re.finditer("1+", hours)
    )
    return Shift(employee=employee, day="sunday", start=start, end=end, breaks=((pause, resumed),))


class Santos(Paper):
    """Santos: a shop's week with exact hours, by simulated annealing."""

    citation = (
        'I. C. V. Santos, "Utilização da metaheurística Simulated Annealing para a otimização da '
        'programação de turnos dos funcionários de uma loja varejista", UFOP, 2016.'
    )
    bundled = READY
    published: Mapping[str, Any] = {
        "table 3": printed("santos-table-3.csv"),
        "table 4": [4] * 38 + [5] * 2,
        "shortfall with 14": 4,
        "shortfall with 16": 0,
        "short rests": 0,
        "table 6": (  # Sunday's hours from 06:00, for the eight of 16 who work it
            "0000001110011111",
            "1111110011110000",
            "0000001110011111",
            "0000001110011111",
            "0000011111001111",
            "1111110011100000",
            "1111110011110000",
            "1111100111110000",
        ),
    }
    assumptions = (
        "The catalogue of 90 shifts is not printed; the 15 shapes of table 5 are used, at every start, "
        "which makes 105.",
        "No final temperature is given; the annealing stops at 0.01.",
        "Sunday is open until 22:00, as in table 5, though rule 6 closes it at 21:00.",
        "The annealing does not enforce the 11-hour rest, as table 5 does not.",
        "The moves never change a day off, so the start decides them, and it is run under two readings. "
        "Section 4.2 shuffles each person's pattern of hours, which gives random days off. Table 5 "
        "has them in turn: Thursday to Saturday for staff 1 to 7, and Monday to Wednesday for the rest. "
        "The second reading was found by trying several, with no printed parameter changed.",
    )

    def _table_3(self, lab: Lab) -> Iterator[Claim | Section]:
        table, seeds = self.published["table 3"], 3 if lab.quick else 30
        columns = list(table[0])[2:]
        labels = ["T0 {}, alpha {}".format(*column.split()) for column in columns]
        sweeps = {
            reading: [
                lab.solve(
                    "santos-14", "sa", label=f"{label}, {reading}", preset=preset, seeds=seeds,
                    parameters=dict(zip(_SWEPT, column.split(), strict=True)),
                )
                for label, column in zip(labels, columns, strict=True)
            ]
            for reading, preset in _READINGS.items()
        }  # fmt: skip
        theirs = [[row[column] for row in table] for column in ("initial", *columns)]
        sides, numbers = {"the thesis": theirs}, [str(n + 1) for n in range(len(table))]
        for reading, sweep in sweeps.items():
            starts = [result.trace[0]["shortfall"] for result in sweep[0]]
            yield Claim.of_samples(f"table 3: mean initial shortfall, {reading}", theirs[0], starts)
            for label, figures, runs in zip(labels, theirs[1:], sweep, strict=True):
                name = f"table 3: mean at {label}, {reading}"
                yield Claim.of_samples(
                    name, figures, runs.values(), better="lower", tolerance=_MARGIN
                )
            sides[reading] = [starts, *(runs.values() for runs in sweep)]
        yield side_by_side(
            "Table 3",
            ("run", "initial", *labels),
            {
                name: [("mean", *map(fmean, side)), *zip(numbers, *side, strict=False)]
                for name, side in sides.items()
            },
            f"Our means are of {seeds} runs, of which the first are shown. Our seeds are not its own.",
        )

    def _printed_rosters(self) -> Iterator[Claim | Section]:
        published, roster = self.published, turnus.read_schedule(DATA / "santos-table-5.csv")
        judged, note = turnus.evaluate("santos-14-rest", roster), "Our rules on the printed roster."
        shortfall = judged.objectives["shortfall"]
        yield Claim("table 5: shortfall", published["shortfall with 14"], shortfall, note)
        rests = sum(violation.rule == "rest" for violation in judged.violations)
        yield Claim("table 5: rests under 11 hours", published["short rests"], rests, note)
        timeline = turnus.load("santos-14").week.timeline  # type: ignore[attr-defined]
        yield coverage_figure(timeline, timeline.staffing(roster), "Coverage of table 5")
        sunday = [
            _shift(str(number), hours) for number, hours in enumerate(published["table 6"], 9)
        ]
        missing = (
            (timeline.need - timeline.staffing(sunday))[timeline.day_of(sunday[0])].clip(0).sum()
        )
        note = "Our rules on the printed day; the other six are not printed."
        yield Claim(
            "table 6: shortfall on Sunday", published["shortfall with 16"], int(missing), note
        )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        published, seeds = self.published, 3 if lab.quick else 10
        count = len(published["table 4"])
        final = {
            reading: lab.solve("santos-14", "sa", preset=preset, seeds=4 if lab.quick else count)
            for reading, preset in _READINGS.items()
        }
        larger = {
            r: lab.solve("santos-16", "sa", preset=p, seeds=seeds) for r, p in _READINGS.items()
        }
        names = ("santos-14", "santos-16", "santos-14-rest")
        ours = {name: lab.solve(name, seeds=seeds, evaluations=2_000_000) for name in names}
        yield from self._table_3(lab)
        for reading, runs in final.items():
            best, values = published["shortfall with 14"], runs.values()
            note = f"{values.count(best)} of our {len(runs)} runs reach {best}."
            yield Claim.of_samples(
                f"table 4: mean, {reading}", published["table 4"], values, note=note, better="lower",
                tolerance=_MARGIN,
            )  # fmt: skip
            note = f"The bound is {runs[0].bound}."
            yield Claim.of_best(f"table 4: least, {reading}", best, values, count, note=note)
            name = f"section 5.2: best shortfall with 16 staff, {reading}"
            yield Claim.of_best(name, published["shortfall with 16"], larger[reading].values(), 10)
        yield from self._printed_rosters()
        samples = {"the thesis": published["table 4"]} | {
            r: runs.values() for r, runs in final.items()
        }
        measures: Any = {
            "mean": fmean,
            "deviation": stdev,
            "least": min,
            "most": max,
            "sum": sum,
            "count": len,
        }
        yield side_by_side(
            "Table 4",
            ("statistic", "shortfall"),
            {
                side: [(name, of(values)) for name, of in measures.items()]
                for side, values in samples.items()
            },
        )
        yield Table(
            "Our own search",
            ("instance", "runs", "mean", "least", "bound"),
            [(n, len(r), fmean(r.values()), min(r.values()), r[0].bound) for n, r in ours.items()],
            "santos-14-rest keeps the 11-hour rule.",
        )
        timeline = turnus.load("santos-14").week.timeline  # type: ignore[attr-defined]
        for staff, each in ((14, final), (16, larger)):
            schedule = each["days off in turn"][0].schedule
            yield coverage_figure(
                timeline, timeline.staffing(schedule), f"Coverage of our run with {staff} staff"
            )
