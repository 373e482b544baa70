"""From calls to people, in three phases."""

import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Staffing
from turnus.report import Section, Table
from turnus_problems.coverage.report import coverage_figure
from turnus_studies.common import variant

_OCCUPANCY = 0.6


class Barboza(Paper):
    """Barboza et al.: staffing by simulation, the cheapest shifts, and matching by preference."""

    citation = (
        'Barboza, Carnieri, Steiner and Siqueira, "Técnicas da pesquisa operacional no problema de '
        'horários de atendentes em centrais telefônicas" (2003).'
    )
    published: Mapping[str, Any] = {
        "wage bill": 30_684,
        "saving": 11.6,
        "service level": 99,
        "within": 10,
        "handle time": 32.7,
        "margin": 0.1,
    }
    assumptions = (
        "Our copy lacks the tables of calls, demand and preferences.",
        "The company's own bill is taken to be its head counts times the wages.",
        "The implied demand is what the published plan has on duty, so it is only a consistency check.",
        "Calls are generated to keep that staff 60 % busy, with lognormal durations.",
        "A call that waits too long is counted, and stays in the queue.",
    )

    def _phase_1(self, implied: turnus.Demand, runs: int) -> Staffing:
        published = self.published
        each = _OCCUPANCY * 60 * implied.step / published["handle time"]
        days = {day: tuple(round(each * n) for n in needs) for day, needs in implied.days.items()}
        with tempfile.TemporaryDirectory() as folder:
            implied.model_copy(update={"days": days}).write(calls := Path(folder, "calls.csv"))
            return turnus.staffing(
                calls,
                method="simulation",
                handle_time=published["handle time"],
                service_level=published["service level"],
                within=published["within"],
                durations="lognormal:0.7",
                margin=published["margin"],
                runs=runs,
            )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        published, shifts = self.published, turnus.load("barboza-shifts")
        staff, types = turnus.load("barboza-preferences"), shifts.instance.types
        plan, bill = staff.instance.shifts.shifts, published["wage bill"]
        phase_1 = self._phase_1(shifts.instance.demand, 20 if lab.quick else 100)
        generated = variant(
            shifts, "generated calls", demand=phase_1.demand, description="Generated."
        )
        uncapped = [each.model_copy(update={"cap": None}) for each in types]
        runs = {
            "exact, implied demand": lab.solve(shifts, "exact"),
            "sa, implied demand": lab.solve(shifts, "sa", evaluations=3_000_000),
            "exact, no caps": lab.solve(variant(shifts, "no caps", types=uncapped), "exact"),
            "exact, generated calls": lab.solve(generated, "exact"),
        }
        results = {name: each[0] for name, each in runs.items()}

        cost = shifts.evaluate(plan).objectives["cost"]
        yield Claim(
            "wage bill of the published plan", bill, cost, "Arithmetic on the printed plan."
        )
        before = sum(each.cap * each.cost for each in types)
        note = f"Arithmetic: against the company's {before:.0f}, its head counts times the wages."
        yield Claim(
            "saving, %", published["saving"], 100 * (1 - cost / before), note, tolerance=0.05
        )
        calls = sum(each.calls for each in phase_1.intervals)
        level = 100 * sum(each.calls * each.service_level for each in phase_1.intervals) / calls
        note = f"On {calls:.0f} generated calls, before the margin is added."
        yield Claim(
            "phase I: calls answered in time, %",
            published["service level"],
            level,
            note,
            stand_in=True,
        )
        optimum = results["exact, implied demand"].objectives["cost"]
        note = (
            f"On the demand that the plan itself implies, the optimum is {optimum}; without the "
            f"caps it is {results['exact, no caps'].objectives['cost']}. This only checks consistency."
        )
        yield Claim("phase II: least wage bill", bill, optimum, note, stand_in=True)
        phase_2 = results["exact, generated calls"]
        keys = {"shifts": {"shifts": phase_2.schedule}, "unlisted_weight": 200}
        matched = lab.solve(staff), lab.solve(variant(staff, "generated plan", **keys))
        results |= {
            "matching, published plan": matched[0][0],
            "matching, generated plan": matched[1][0],
        }
        details = matched[0][0].details
        note = f"With generated preferences; {details['spare']} people are spare."
        yield Claim(
            "phase III: shifts assigned", len(plan), details["assigned"], note, stand_in=True
        )

        rows = [
            (name, r.objectives["cost"], r.bound, len(r.schedule), r.feasible)
            for name, r in results.items()
        ]
        yield Table(
            "Published and ours",
            ("run", "cost", "bound", "shifts", "feasible"),
            [("published plan", bill, None, len(plan), None), *rows],
        )
        timeline = generated.timeline  # type: ignore[attr-defined]
        yield coverage_figure(
            timeline, timeline.staffing(phase_2.schedule), "Phases I and II on generated calls"
        )
