"""Simulated annealing for a shop's week."""

from collections.abc import Iterator, Mapping
from statistics import fmean, stdev
from typing import Any

import turnus
from turnus import Claim, Lab, Paper
from turnus.report import Section, Table
from turnus_problems.coverage.report import coverage_figure
from turnus_studies.common import DATA, READY, printed

_MARGIN = 1.0  # means within one staff-hour are the same result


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
    }
    assumptions = (
        "The catalogue of 90 shifts is not printed; the 15 shapes of table 5 are used, at every start, "
        "which makes 105.",
        "No final temperature is given; the annealing stops at 0.01.",
        "Sunday is open until 22:00, as in table 5, though rule 6 closes it at 21:00.",
        "The annealing does not enforce the 11-hour rest, as table 5 does not.",
    )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        published, seeds = self.published, 4 if lab.quick else 10
        table_3 = published["table 3"]
        sweep = {}
        for column in list(table_3[0])[2:]:
            hot, rate = column.split()
            settings = {"initial_temperature": hot, "cooling_rate": rate}
            label = f"T0 {hot}, alpha {rate}"
            runs = lab.solve(
                "santos-14", "sa", label=label, preset="santos", parameters=settings, seeds=seeds
            )
            sweep[label] = [row[column] for row in table_3], runs
        starts = lab.solve("santos-14", "construct", seeds=seeds)
        final = lab.solve("santos-14", "sa", preset="santos", seeds=4 * seeds)
        larger = lab.solve("santos-16", "sa", preset="santos", seeds=seeds)
        names = ("santos-14", "santos-16", "santos-14-rest")
        ours = {name: lab.solve(name, seeds=seeds, evaluations=2_000_000) for name in names}

        initial = [row["initial"] for row in table_3]
        yield Claim.of_samples("table 3: mean initial shortfall", initial, starts.values())
        for label, (theirs, runs) in sweep.items():
            yield Claim.of_samples(
                f"table 3: mean at {label}",
                theirs,
                runs.values(),
                better="lower",
                tolerance=_MARGIN,
            )
        note = (
            f"{final.values().count(min(final.values()))} of our {len(final)} runs reach our best."
        )
        yield Claim.of_samples(
            "table 4: mean",
            published["table 4"],
            final.values(),
            note=note,
            better="lower",
            tolerance=_MARGIN,
        )
        for staff, runs in ((14, final), (16, larger)):
            name, note = f"shortfall with {staff}", f"The bound is {runs[0].bound}."
            yield Claim(
                f"best {name} staff", published[name], min(runs.values()), note, better="lower"
            )
        roster = turnus.read_schedule(DATA / "santos-table-5.csv")
        judged = turnus.evaluate("santos-14-rest", roster)
        note = "Our rules on the printed roster."
        yield Claim(
            "table 5: shortfall",
            published["shortfall with 14"],
            judged.objectives["shortfall"],
            note,
        )
        rests = sum(violation.rule == "rest" for violation in judged.violations)
        note = f"With the 11-hour rule kept, our search reaches {min(ours[names[2]].values())}."
        yield Claim("table 5: rests under 11 hours", published["short rests"], rests, note)

        for title, side in (("Table 3, published", 0), ("Table 3, ours", 1)):
            columns = [pair[0] if side == 0 else pair[1].values() for pair in sweep.values()]
            rows = [(label, *column) for label, column in zip(sweep, columns, strict=True)]
            yield Table(
                title, ("settings", *map(str, range(1, len(rows[0])))), rows, "A column is a run."
            )
        samples = [
            ("published", published["table 4"], None),
            ("the thesis's method", final.values(), final[0].bound),
        ]
        samples += [
            (f"our sa on {name}", runs.values(), runs[0].bound) for name, runs in ours.items()
        ]
        yield Table(
            "Table 4",
            ("method", "runs", "mean", "deviation", "least", "most", "bound"),
            [
                (name, len(v), fmean(v), stdev(v), min(v), max(v), bound)
                for name, v, bound in samples
            ],
        )
        timeline = turnus.load("santos-14").week.timeline  # type: ignore[attr-defined]
        for title, schedule in (
            ("Coverage of table 5", roster),
            ("Coverage of our run with 14 staff", final[0].schedule),
            ("Coverage of our run with 16 staff", larger[0].schedule),
        ):
            yield coverage_figure(timeline, timeline.staffing(schedule), title)
