"""From calls to people, in three phases."""

import contextlib
import logging
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import fmean
from typing import Any

import turnus
from turnus import Claim, Lab, Paper, Staffing
from turnus.report import Section, Table, side_by_side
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
        "tolerance": 0.2,
    }
    assumptions = (
        "Our copy lacks the tables of calls, demand and preferences.",
        "The company's own bill is taken to be its head counts times the wages.",
        "The implied demand is what the published plan has on duty, so it is only a consistency check.",
        "Calls are generated to keep that staff 60 % busy.",
        "Durations are gamma, which section 4.1 found to fit best; the paper itself draws from its "
        "table 3. We lack that, so their deviation is taken as 0.7 of their mean.",
        "The simulation's first count of agents, to which it then adds, is from the mean duration of "
        "32.7 s. Section 4.1 takes the contract's 35 s for that count, and so may start higher.",
        "A call that waits too long is counted, and stays in the queue.",
    )

    def _phase_1(self, implied: turnus.Demand, runs: int, method: str) -> Staffing:
        published = self.published
        each = _OCCUPANCY * 60 * implied.step / published["handle time"]
        days = {day: tuple(round(each * n) for n in needs) for day, needs in implied.days.items()}
        log = logging.getLogger("turnus.tables")  # the file is ours, so its reading is no news
        with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as stack:
            stack.callback(log.setLevel, log.level)
            log.setLevel(logging.WARNING)
            implied.model_copy(update={"days": days}).write(calls := Path(folder, "calls.csv"))
            return turnus.staffing(
                calls,
                method=method,
                handle_time=published["handle time"],
                service_level=published["service level"],
                within=published["within"],
                durations="gamma:0.7",
                margin=published["margin"],
                runs=runs,
            )

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        published, shifts = self.published, turnus.load("barboza-shifts")
        staff, types = turnus.load("barboza-preferences"), shifts.instance.types
        plan, bill = staff.instance.shifts.shifts, published["wage bill"]
        methods = {
            "the paper's simulation": "simulation",
            "the fewest agents who meet it": "fewest",
        }
        staffings = {
            name: self._phase_1(shifts.instance.demand, 20 if lab.quick else 100, method)
            for name, method in methods.items()
        }
        phase_1 = staffings["the paper's simulation"]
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
            "section 4.2: wage bill of the published plan",
            bill,
            cost,
            "Arithmetic on the printed plan.",
        )
        before = sum(each.cap * each.cost for each in types)
        note = f"Arithmetic: against the company's {before:.0f}, its head counts times the wages."
        yield Claim(
            "section 5: saving, %",
            published["saving"],
            100 * (1 - cost / before),
            note,
            tolerance=0.05,
        )
        levels = []
        for name, staffing in staffings.items():
            busy = [each for each in staffing.intervals if each.calls]
            shares, calls = (
                [100 * each.service_level for each in busy],
                [each.calls for each in busy],
            )
            level, target = fmean(shares, calls), published["service level"]
            under = sum(share < target - 1e-9 for share in shares)
            note = f"On {sum(calls):.0f} generated calls, before the margin is added."
            claim = f"section 4.1: calls answered in time, %, by {name}"
            yield Claim(claim, target, level, note, stand_in=True)
            levels.append((name, sum(each.agents for each in busy), level, min(shares), under))
        yield Table(
            "Section 4.1, on generated calls",
            (
                "method",
                "agent half-hours",
                "level %",
                "in the worst half hour",
                "half hours under it",
            ),
            levels,
            f"The target is {target} % within {published['within']} s. Levels are before the margin.",
        )
        optimum = results["exact, implied demand"].objectives["cost"]
        note = (
            f"The paper does not call its plan optimal: it accepted {published['tolerance']} % over its "
            "linear program. "
            f"On the demand that the plan itself implies, the optimum is {optimum}; without the "
            f"caps it is {results['exact, no caps'].objectives['cost']}. This only checks consistency."
        )
        yield Claim("section 4.2: least wage bill", bill, optimum, note, stand_in=True)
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
            "section 4.3: shifts assigned", len(plan), details["assigned"], note, stand_in=True
        )

        rows = [
            (name, r.objectives["cost"], r.bound, len(r.schedule), r.feasible)
            for name, r in results.items()
        ]
        plans = {"the paper": plan} | {
            f"ours: {name}": results[name].schedule
            for name in ("exact, implied demand", "exact, no caps")
        }
        counted = {
            name: Counter(s.span()[1] - s.span()[0] for s in each) for name, each in plans.items()
        }
        yield side_by_side(
            "Section 4.2",
            ("contract", "shifts", "wage bill"),
            {
                name: [
                    (f"{t.length // 60} h", counts[t.length], counts[t.length] * t.cost)
                    for t in types
                ]
                + [("all", counts.total(), sum(counts[t.length] * t.cost for t in types))]
                for name, counts in counted.items()
            },
            "Ours are on the demand that the paper's plan implies.",
        )
        yield Table(
            "Every run",
            ("run", "cost", "bound", "shifts", "feasible"),
            [("published plan", bill, None, len(plan), None), *rows],
        )
        timeline = generated.timeline  # type: ignore[attr-defined]
        yield coverage_figure(
            timeline, timeline.staffing(phase_2.schedule), "Phases I and II on generated calls"
        )
