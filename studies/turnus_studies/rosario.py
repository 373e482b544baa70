"""Discrete differential evolution for shifts and tours."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from statistics import fmean
from typing import Any

import numpy as np

import turnus
from turnus import Claim, Lab, Paper, Result
from turnus.report import Figure, Section, Table
from turnus_problems.tours.rules import starts_of, tours_of
from turnus_studies.common import READY, mean

_WEIGHT = 20_000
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
        "de seconds": 159.6,
        "employees": 115,
        "de employees": [115] * 7 + [116] * 3,
        "weighted variation": 1.98,
        "one start": 13,
        "within an hour": 79,
    }
    assumptions = (
        "Work past midnight covers nothing, and each day is covered by its own shifts.",
        "In the DE for shifts, each uncovered staff-slot costs 1.",
        "In the DE for tours, a trial that leaves a shift unstaffed is rejected.",
        "The paper lists eleven results for ten runs; all eleven are used.",
        "Differences between starts are in 10-minute slots.",
        "The paper's plan of 126 shifts is unpublished, so tours are built on our plan of 120.",
    )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        published, seeds = self.published, 2 if lab.quick else 10
        exact = lab.solve("rosario-shifts", "exact")
        shifts = lab.solve(
            "rosario-shifts", "de", preset="rosario", seeds=2 * seeds if lab.quick else seeds
        )
        tours = lab.solve("rosario-tours", "de", preset="rosario-tours", seeds=seeds)
        our_shifts = lab.solve("rosario-shifts", seeds=seeds, evaluations=5_000_000)
        our_tours = lab.solve("rosario-tours", seeds=seeds, evaluations=1_000_000)
        together = lab.solve("rosario-integrated", seeds=seeds, evaluations=3_000_000)

        optimum = exact[0]
        counts = Counter(shift.day for shift in optimum.schedule)
        proof = f"HiGHS on the printed demand and rules ended as '{optimum.stop_reason}'."
        for day, count in published["optima"].items():
            yield Claim(f"optimal shifts on a {day}", count, counts[day], proof, better="lower")
        total = sum(published["optima"].values())
        yield Claim("optimal shifts in all", total, len(optimum.schedule), proof, better="lower")
        note = "How the paper handles uncovered demand is not stated, and that moves the result."
        yield Claim.of_samples(
            "mean shifts by DE",
            published["de shifts"],
            shifts.values(),
            note=note,
            better="lower",
            tolerance=_MARGIN,
        )
        seconds = fmean(result.seconds for result in shifts)
        note = "The paper's time is on a Pentium 4, so this compares machines as well as programs."
        yield Claim("seconds for a DE run", published["de seconds"], seconds, note, better="lower")

        instance = turnus.load("rosario-tours").instance
        needed = math.ceil(published["optima"]["sunday"] * instance.weeks / instance.sundays)
        note = "Arithmetic on the printed plan: its Sunday shifts, each week, one Sunday a person."
        yield Claim("employees for the paper's plan", published["employees"], needed, note)
        best = min(tours, key=lambda r: (not r.feasible, *r.objectives.values()))
        variation, steady = best.objectives["variation"] / _WEIGHT, best.details
        near = steady["people whose starts are within an hour"]
        for name, figure, value in (
            ("mean employees by DE", fmean(published["de employees"]), mean(tours.values())),
            ("weighted variation by DE", published["weighted variation"], variation),
            ("people with one start", published["one start"], steady["people with one start"]),
            ("people within an hour", published["within an hour"], near),
        ):
            note = f"The paper's DE on our plan of 120 shifts, which needs {best.bound} people."
            yield Claim(name, figure, value, note, stand_in=True)
        ours = min(together, key=lambda r: (not r.feasible, *r.objectives.values()))
        note = (
            "Our search, with shifts and tours chosen together from the paper's demand. "
            f"The variation is {ours.objectives['variation']}; the bound on employees is {ours.bound}."
        )
        employees = min(together.values(), default=None)
        yield Claim(
            "employees for the demand", published["employees"], employees, note, better="lower"
        )

        rows = [
            ("published DE", "shifts", published["de shifts"], None),
            ("the paper's DE, here", "shifts", shifts.values(), optimum.bound),
            ("tighten", "shifts", our_shifts.values(), optimum.bound),
            ("published DE, on its plan", "employees", published["de employees"], None),
            ("the paper's DE, on our plan", "employees", tours.values(), best.bound),
            ("nsga2, on our plan", "employees", our_tours.values(), best.bound),
            ("sa, in one stage", "employees", together.values(), ours.bound),
        ]
        yield Table(
            "Published and ours",
            ("method", "objective", "feasible runs", "best", "mean", "worst", "bound"),
            [
                (m, o, len(v), min(v, default=None), mean(v), max(v, default=None), b)
                for m, o, v, b in rows
            ],
        )
        if feasible := [result for result in shifts if result.feasible]:
            yield _figure_1(min(feasible, key=lambda result: result.objectives["cost"]))
        yield _figure_2({"the paper's DE": best, "nsga2": our_tours[0]})
