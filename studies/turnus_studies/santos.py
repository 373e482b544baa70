"""Simulated annealing for a shop's week."""

import re
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean, median, stdev
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Result, Shift
from turnus.report import Section, Table, side_by_side
from turnus_problems.coverage.report import coverage_figure
from turnus_studies.common import DATA, READY, printed
from turnus_studies.moreira import BOUND, OBJECTIVE, Moreira

_MARGIN = 1.0  # means within one staff-hour are the same result
_MOST_NODES = 5_000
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
        "optimum of the program": 4,
        "seconds of the program": 15 * 60,
        "annealing is quicker": 1,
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
        "Moreira's program is taken as printed, with its soft hours and its own rows for rest, but for "
        "four slips. 4.2, 4.5 and 4.8 together give everyone Sunday off, so we follow the text, in "
        "which half of the staff have it off. 4.3 adds both deviations, and we subtract one. 4.1 and "
        "4.6 count the shortfall once for each person, and we count it once. 4.6 asks for staff in the "
        "hour that 4.7 closes, and we ask for none.",
    )

    def _conclusion(
        self, annealed: Sequence[Result], moreira: Result, ours: Result
    ) -> Iterator[Claim | Section]:
        """Annealing takes seconds to reach what the integer program took 15 minutes for."""
        published, best = self.published, self.published["shortfall with 14"]
        value, bound = moreira.figures.get(OBJECTIVE), moreira.figures[BOUND]
        note = (
            f"Its bound is {bound:g}. The program closes an hour earlier on Sunday than table 5 does, "
            "and our catalogue of shifts is not the thesis's."
        )
        name = "conclusion: optimum of Moreira's program"
        yield Claim(name, published["optimum of the program"], value, note)
        seconds = median(run.seconds for run in annealed)
        reached = sum(run.objectives["shortfall"] <= best for run in annealed)
        is_usual = 2 * reached > len(annealed)
        for program, run in (("Moreira's program", moreira), ("our program", ours)):
            note = (
                f"1 if most runs of the annealing reach {best}, in a median time under HiGHS's. "
                f"{reached} of {len(annealed)} do, in {seconds:.1f} s against {run.seconds:.1f} s. "
                "HiGHS's time includes its proof."
            )
            is_quicker = is_usual and seconds < run.seconds
            name = f"conclusion: annealing is quicker than {program}"
            yield Claim(
                name,
                published["annealing is quicker"],
                int(is_quicker),
                note,
                has_too_few_runs=len(annealed) < len(published["table 4"]),
            )
        least = min(run.objectives["shortfall"] for run in annealed)
        yield Table(
            "Annealing against integer programs",
            ("method", "objective", "bound", "seconds"),
            [
                (
                    "Moreira's program, in the thesis",
                    best,
                    None,
                    published["seconds of the program"],
                ),
                ("Moreira's program, by HiGHS", value, bound, moreira.seconds),
                ("our program, by HiGHS", ours.objectives["shortfall"], ours.bound, ours.seconds),
                ("the thesis's annealing, as we run it", least, None, seconds),
            ],
            "Our program has the instance's rules, with exact hours. The thesis's time is from another "
            "machine. The annealing's row has its best value and its median time.",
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
        moreira = lab.solve("santos-14", Moreira, label="moreira", evaluations=_MOST_NODES)
        exact = lab.solve("santos-14", "exact", evaluations=_MOST_NODES)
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
        yield from self._conclusion(final["days off in turn"], moreira[0], exact[0])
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
