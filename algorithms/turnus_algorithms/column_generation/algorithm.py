"""The phases of a run: find a legal solution, relax, dive, anneal, and fix and optimise."""

import functools
from dataclasses import KW_ONLY, dataclass
from typing import Any

from turnus import Problem, Run, parameter
from turnus.kernel import TOLERANCE, Candidate
from turnus.local_search import Archiving, never_used
from turnus_algorithms.column_generation.annealer import Annealer
from turnus_algorithms.column_generation.diver import FEWEST_SWEEPS, Diver
from turnus_algorithms.column_generation.master import measure_mix, plan_all, round_rows, sweep
from turnus_algorithms.column_generation.relaxation import Relaxation
from turnus_algorithms.lns import LargeNeighbourhoodSearch
from turnus_algorithms.sa import Cooling

_LEGAL_BY = 0.25  # the most of the budget that goes to a first legal solution
_BUILDING_SHARE = 0.25  # the most of the time for the planner's graphs
_NEAR_GAP = 0.03  # while the best solution is within this share of the bound, diving goes on longer
_DIVES_MUST_PAY_BY = 0.45  # the share of the budget after which dives end if the trial still leads
_MILD_SHARE = 0.4  # of the annealing after dives that have paid
_NAMES_SHOWN = 5


@dataclass(frozen=True)
class ColumnGeneration(LargeNeighbourhoodSearch):
    """Plans whole rows against prices, for a true bound, and dives from there to solutions."""

    loops = (measure_mix, plan_all, round_rows, sweep)
    finds_bounds = True

    warm_up: float = parameter(
        0.85,
        "The share of the budget before fix and optimise takes over.",
        low=0,
        high=1,
        tune=(0.5, 1),
    )
    _: KW_ONLY
    trial: float = parameter(
        0.0,
        "The share of the budget for a first annealing, which the dives must beat in order to go on.",
        low=0,
        high=1,
    )
    relaxation: float = parameter(
        0.2,
        "The most of the budget for the linear program, before any dive.",
        low=0,
        high=1,
        tune=(0.05, 0.4),
    )
    diving: float = parameter(
        0.5,
        "The share of the budget after which annealing takes over, unless the dives are near the bound.",
        low=0,
        high=1,
        tune=(0.2, 0.9),
        at_most="warm_up",
    )
    stiffness: float = parameter(
        0.5,
        "How fast a price answers a total that is off, as a share of a typical weight.",
        low=1e-6,
        high=1e3,
        tune=(0.1, 3),
        log=True,
    )
    pull: float = parameter(
        0.6,
        "How hard the first dive pulls toward whole rows, as a share of the stiffness.",
        low=0,
        high=100,
        tune=(0.2, 1.5),
    )
    keeping: float = parameter(
        0.25,
        "The share of a dive after which lines are planned to keep their hours, which takes longer.",
        low=0,
        high=1,
    )

    archive: int | None = never_used(Archiving, "archive")  # one objective has no front

    def missing(self, problem: Problem[Any]) -> str | None:
        if problem.decomposition():
            return None
        return "one objective, and rows that can be planned alone"

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        ledger = run.ledger
        candidate = run.candidate()
        adaptation = self.adaptation(run)
        cooling = self.cooling(run, candidate)
        annealer = Annealer(run, candidate, self)

        annealer.find_legal(min(_LEGAL_BY, self.warm_up))
        annealer.on_trial(ledger.spent() + self.trial)
        have_dives_paid = self._generate_columns(run, candidate, cooling)

        has_subprogram = not run.problem.lacks("subprogram")
        end = self.warm_up if has_subprogram else 1
        if have_dives_paid and self.trial:
            annealer.mildly(ledger.spent() + _MILD_SHARE * (end - ledger.spent()))
        annealer.cool(cooling, end)
        if has_subprogram and run.running():
            cooling.share = TOLERANCE  # the cooling is over, so it stays at the final temperature
            self.fix_and_optimise(run, candidate, cooling, adaptation)

    def _generate_columns(self, run: Run, candidate: Candidate, cooling: Cooling) -> bool:
        """Relax and dive. Return whether the dives have found the best solution so far."""
        model = run.problem.decomposition() if run.running() else None
        if not model:
            return False
        build = functools.partial(Relaxation, run, model, self.stiffness)
        relaxation = run.in_time(build, _BUILDING_SHARE)
        if relaxation is None:
            run.notes.append(
                "There was no time to build the lines' graphs, so the run made no dives."
            )
            return False
        _note_left_out(run, relaxation)

        annealed = _standing(run)
        sweep_share = self._relax(run, relaxation)
        if relaxation.sweeps and self.relaxation < 1:
            diver = Diver(run, candidate, relaxation, self, self.pull, self.keeping, sweep_share)
            while diver.dive(self._diving_until(run, relaxation, annealed)):
                pass
        if relaxation.sweeps >= FEWEST_SWEEPS:
            _price_targets(run, cooling, relaxation)
        return _standing(run) < annealed

    def _relax(self, run: Run, relaxation: Relaxation) -> float:
        """Solve the linear program. Return the share of the budget that one sweep took."""
        ledger = run.ledger
        relaxation.prove()  # at prices of 0, so that even the shortest run has a bound
        run.running()  # this brings `ledger.spent()` up to date with the clock

        began = ledger.spent()
        until = began + self.relaxation * (1 - began)
        with run.stage(until):
            relaxation.relax()
        sweep_share = (ledger.spent() - began) / max(relaxation.sweeps, 1)

        # If over half of this phase's budget is left, that half goes to a tighter bound.
        tightening_until = ledger.spent() + (until - began) / 2
        if relaxation.sweeps and tightening_until < until:
            with run.stage(tightening_until):
                relaxation.tighten()
        return max(sweep_share, TOLERANCE)

    def _diving_until(self, run: Run, relaxation: Relaxation, annealed: tuple[int, float]) -> float:
        """The share of the budget by which the dives must end, given how they are doing."""
        if _is_near_bound(run, relaxation):
            return self.warm_up
        if self.trial and _standing(run) >= annealed:
            return min(self.diving, _DIVES_MUST_PAY_BY)
        return self.diving


def _standing(run: Run) -> tuple[int, float]:
    """The best solution's violation and value. Less is better."""
    return run.ledger.best_violation, run.ledger.best_value


def _note_left_out(run: Run, relaxation: Relaxation) -> None:
    if relaxation.model.spreads:
        run.notes.append(
            "The bound counts nothing for a balance, so it may be far below the optimum."
        )
    names = relaxation.left_out
    if not names:
        return
    shown = ", ".join(names[:_NAMES_SHOWN])
    if len(names) > _NAMES_SHOWN:
        shown += f" and {len(names) - _NAMES_SHOWN} more"
    run.notes.append(
        f"These rules are too large for the planner, so the bound and the dives leave them out: "
        f"{shown}. The moves and the result heed them."
    )


def _is_near_bound(run: Run, relaxation: Relaxation) -> bool:
    """Whether the best solution is feasible, and close to the relaxation's bound."""
    ledger = run.ledger
    gap = ledger.best_value / ledger.scales[0] - relaxation.bound
    return ledger.best_violation == 0 and gap < _NEAR_GAP * relaxation.bound


def _price_targets(run: Run, cooling: Cooling, relaxation: Relaxation) -> None:
    """Have annealing smooth the soft targets around the linear program's dual values.

    A target's price is what one more unit is worth, so its sign is opposite to a multiplier's.
    """
    for total, multiplier in zip(relaxation.model.totals, relaxation.multipliers, strict=True):
        if total.target >= 0:
            cooling.targets.prices[total.target] = -multiplier * run.ledger.scales[0]
