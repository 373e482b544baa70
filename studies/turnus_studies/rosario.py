"""Discrete differential evolution for shifts and tours."""

from collections import Counter
from collections.abc import Iterator, Mapping
from statistics import fmean
from typing import Any

import numpy as np

import turnus
from turnus import Claim, Lab, Paper, Result
from turnus.report import Figure, Section, Table, side_by_side
from turnus_problems.tours.rules import starts_of, tours_of
from turnus_studies.common import READY, mean

_WEIGHT = 20_000
_READINGS = {"fixed generations": "", "generations without improvement": "-stall"}
_MARGIN = 1.0  # means within one shift are the same result


def _figure_1(best: Result) -> Figure:
    def draw(figure: Any) -> None:
        rows, axes = [row for row in best.trace if not row["violation"]], figure.subplots()
        counts = [*(row["evaluations"] for row in rows), best.evaluations]
        costs = [row["cost"] for row in (*rows, rows[-1])]
        axes.plot(np.array(counts) / best.parameters["population"], costs, drawstyle="steps-post")
        axes.set(xlabel="generation", ylabel="shifts in the best feasible plan")

    return Figure("Figure 1", draw, "The best of our runs of the paper's DE on shifts.", (10, 3))


def _figure_2(results: Mapping[str, Result]) -> Figure:
    calendar = turnus.load("rosario-tours").calendar  # type: ignore[attr-defined]

    def draw(figure: Any) -> None:
        import seaborn

        for axes, (name, result) in zip(
            figure.subplots(1, len(results)), results.items(), strict=True
        ):
            tours = tours_of(calendar, result.schedule).values()
            changes = [np.ptp(starts_of(tour)) / 60 for tour in tours]
            seaborn.histplot(
                x=changes, bins=np.arange(-0.25, max([*changes, 6]) + 0.5, 0.5), ax=axes
            )
            axes.set(title=name, xlabel="largest change of start, in hours", ylabel="people")

    return Figure("Figure 2", draw, "How far each person's start moves.", (10, 3))


class Rosario(Paper):
    """Rosário et al.: a call centre's shifts and five-week tours, by discrete DE."""

    citation = (
        'Rosário, Barboza, Souza and Coelho, "Evolução Diferencial Discreta para Programação de '
        'Turnos de Trabalho".'
    )
    bundled = READY
    published: Mapping[str, Any] = {
        "optima": {"weekday": 61, "saturday": 42, "sunday": 23},
        "de shifts": [126] * 4 + [127] * 5 + [128] * 2,
        "employees": 115,
        "de employees": [115] * 7 + [116] * 3,
        "weighted variation": 1.98,
        "one start": 13,
        "within an hour": 79,
    }
    assumptions = (
        "Work past midnight covers nothing, and each day is covered by its own shifts.",
        "The DE is run under two readings. In the first it stops after the stated generations, as "
        "sections 5.1 and 5.2 say, and for shifts each uncovered staff-slot costs 1.",
        "In the second, those generations are counted from the last improvement, since section 5.1 "
        "reports a best at generation 86,522 of 75,000; and an uncovered trial is rejected, since the "
        "fitness of section 4.1 is the count alone. It was found by trying several readings, with no "
        "printed parameter changed.",
        "The paper's start gene is one of the 432 slots of its three days. Ours numbers only the 78 "
        "starts that are allowed, so the same F acts on another scale: its least step is 30 minutes.",
        "In the DE for tours, a trial that leaves a shift unstaffed is rejected.",
        "The paper lists eleven results for ten runs; all eleven are used.",
        "Differences between starts are in 10-minute slots.",
        "The paper's plan of 126 shifts is unpublished, so tours are built on our plan of 120.",
    )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        published, seeds = self.published, 2 if lab.quick else 10
        exact = lab.solve("rosario-shifts", "exact")
        shifts, tours = (
            {
                reading: lab.solve(name, "de", label=reading, preset=preset + ending, seeds=seeds)
                for reading, ending in _READINGS.items()
            }
            for name, preset in (("rosario-shifts", "rosario"), ("rosario-tours", "rosario-tours"))
        )
        our_shifts = lab.solve("rosario-shifts", seeds=seeds, evaluations=5_000_000)
        our_tours = lab.solve("rosario-tours", seeds=seeds, evaluations=1_000_000)
        together = lab.solve("rosario-integrated", seeds=seeds, evaluations=3_000_000)

        optimum = exact[0]
        counts = Counter(shift.day for shift in optimum.schedule)
        proof = (
            f"HiGHS ended as '{optimum.stop_reason}'. The paper may have had unprinted rules, "
            "or its solver may have stopped within its default gap; neither has been tested."
        )
        for day, count in published["optima"].items():
            name = f"section 5.1: optimal shifts on a {day}, on the printed rules"
            yield Claim(name, count, counts[day], proof, better="lower")
        for reading, runs in shifts.items():
            yield Claim.of_samples(
                f"section 5.1: mean shifts by DE, {reading}",
                published["de shifts"],
                runs.values(),
                note="Its optimum is 126 and ours 120, so an equal mean is further from ours.",
                better="lower",
                tolerance=_MARGIN,
            )
        by_day = [(day, counts[day]) for day in published["optima"]]
        sides: dict[str, Any] = {
            "the paper": published["optima"].items(),
            "ours, on the printed rules": by_day,
        }
        yield side_by_side("Section 5.1, the optimum", ("day", "shifts"), sides)
        samples = {"the paper": published["de shifts"]} | {
            name: r.values() for name, r in shifts.items()
        }
        sides = {name: sorted(Counter(values).items()) for name, values in samples.items()}
        yield side_by_side("Section 5.1, the DE", ("shifts", "runs"), sides)
        sides = {"the paper, on its plan": {}} | {f"ours, {reading}": {} for reading in tours}
        for reading, runs in tours.items():
            best = min(runs, key=lambda r: (not r.feasible, *r.objectives.values()))
            steady, over = best.details, [each - (best.bound or 0) for each in runs.values()]
            near = steady["people whose starts are within an hour"]
            for name, figure, value in (
                ("mean employees", fmean(published["de employees"]), mean(runs.values())),
                (
                    "mean over the bound",
                    fmean(published["de employees"]) - published["employees"],
                    mean(over),
                ),
                (
                    "weighted variation",
                    published["weighted variation"],
                    best.objectives["variation"] / _WEIGHT,
                ),
                ("people with one start", published["one start"], steady["people with one start"]),
                ("people within an hour", published["within an hour"], near),
            ):
                sides["the paper, on its plan"][name], sides[f"ours, {reading}"][name] = (
                    figure,
                    value,
                )
                note = f"The paper's DE on our plan of 120 shifts, which needs {best.bound} people."
                yield Claim(
                    f"section 5.2: {name} by DE, {reading}", figure, value, note, stand_in=True
                )
        sides = {name: figures.items() for name, figures in sides.items()}
        yield side_by_side(
            "Section 5.2", ("figure", "value"), sides, "Ours are on our plan of 120 shifts."
        )
        ours = min(together, key=lambda r: (not r.feasible, *r.objectives.values()))
        note = (
            "Our search, with shifts and tours chosen together from the paper's demand. "
            "The saving comes from the Sunday's 21 shifts, on the printed rules, against its 23. "
            f"The variation is {ours.objectives['variation']}; the bound on employees is {ours.bound}."
        )
        name, count = "section 5.2: employees for the demand", len(published["de employees"])
        yield Claim.of_best(name, published["employees"], together.values(), count, note=note)

        rows = [
            ("published DE", "shifts", published["de shifts"], None),
            *(
                (f"DE, {name}", "shifts", runs.values(), optimum.bound)
                for name, runs in shifts.items()
            ),
            ("tighten", "shifts", our_shifts.values(), optimum.bound),
            ("published DE, on its plan", "employees", published["de employees"], None),
            *(
                (f"DE on our plan, {name}", "employees", runs.values(), best.bound)
                for name, runs in tours.items()
            ),
            ("nsga2, on our plan", "employees", our_tours.values(), best.bound),
            ("sa, in one stage", "employees", together.values(), ours.bound),
        ]
        yield Table(
            "Every method",
            ("method", "objective", "feasible runs", "best", "mean", "worst", "bound"),
            [
                (m, o, len(v), min(v, default=None), mean(v), max(v, default=None), b)
                for m, o, v, b in rows
            ],
        )
        if feasible := [result for runs in shifts.values() for result in runs if result.feasible]:
            yield _figure_1(min(feasible, key=lambda result: result.objectives["cost"]))
        yield _figure_2({"the paper's DE": best, "nsga2": our_tours[0]})
