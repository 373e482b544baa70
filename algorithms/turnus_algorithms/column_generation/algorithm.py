"""The phases of a run: relax, dive, anneal at the relaxation's prices, and fix and optimise."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

from turnus import Problem, Run, parameter
from turnus.decomposition import Decomposition
from turnus.kernel import TOLERANCE, Candidate
from turnus.local_search import Adaptation, Archiving, never_used
from turnus_algorithms.column_generation.master import plan_all, round_rows, sweep
from turnus_algorithms.column_generation.relaxation import Relaxation
from turnus_algorithms.lns import LargeNeighbourhoodSearch
from turnus_algorithms.sa import Cooling, anneal

_FEWEST_SWEEPS = 40  # fewer are not worth a dive, and give no prices worth annealing at

# The lengths of dives, in sweeps.
_FIRST_DIVE = 200
_LONGEST_DIVE = 2000
_DIVE_GROWTH = 1.5
_LAST_DIVE = 2.5  # a dive takes all that is left, if that is less than so many times its length
_DIVE_TO_RELAXING = 4  # a dive's length over that of the relaxing which follows it

_NEAR_GAP = 0.03  # while the best solution is within this share of the bound, diving goes on longer
_REPAIR_SHARE = 0.1  # of a dive's budget
_REPAIR_PRESSURE = 10  # on the hard constraints, so that none is worth breaking
_REPAIR_HEAT = 2  # a repair starts at no more than so many times the final temperature


@dataclass(frozen=True)
class ColumnGeneration(LargeNeighbourhoodSearch):
    """Plans whole rows against prices, for a true bound, and dives from there to solutions."""

    loops = (plan_all, round_rows, sweep)
    finds_bounds = True

    warm_up: float = parameter(
        0.85,
        "The share of the budget before fix and optimise takes over.",
        low=0,
        high=1,
        tune=(0.5, 1),
    )
    _: KW_ONLY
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
        "How hard a dive pulls toward whole rows, as a share of the stiffness.",
        low=0,
        high=100,
        tune=(0.2, 1.5),
    )

    archive: int | None = never_used(Archiving, "archive")  # one objective has no front

    def missing(self, problem: Problem[Any]) -> str | None:
        if problem.decomposition():
            return None
        return "one objective, and rows that can be planned alone"

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate = run.candidate()
        adaptation = self.adaptation(run)
        cooling = self.cooling(run, candidate)

        model = run.problem.decomposition() if run.running() else None
        if model:
            relaxation, sweep_share = self._relax(run, model)
            if relaxation.sweeps and self.relaxation < 1:
                self._dive(run, candidate, adaptation, relaxation, sweep_share)
            if relaxation.sweeps >= _FEWEST_SWEEPS:
                _price_targets(run, cooling, relaxation)
            run.bind(Candidate.become, candidate, run.ledger.best.copy()).call()
            _reset_weights(run, candidate, pressure=1)

        has_subprogram = not run.problem.lacks("subprogram")
        with run.stage(self.warm_up if has_subprogram else 1):
            run.drive(anneal, candidate, run.operators(candidate, "move"), cooling, adaptation)
        if has_subprogram and run.running():
            cooling.share = TOLERANCE  # the cooling is over, so it stays at the final temperature
            self.fix_and_optimise(run, candidate, cooling, adaptation)

    def _relax(self, run: Run, model: Decomposition) -> tuple[Relaxation, float]:
        """Solve the linear program. Also return the share of the budget that one sweep took."""
        ledger = run.ledger
        relaxation = Relaxation(run, model, self.stiffness)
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
        return relaxation, max(sweep_share, TOLERANCE)

    def _dive(
        self,
        run: Run,
        candidate: Candidate,
        adaptation: Adaptation,
        relaxation: Relaxation,
        sweep_share: float,
    ) -> None:
        """Make ever longer dives, and repair the solution of each by annealing it cold."""
        moves = run.operators(candidate, "move")
        cooling = replace(self, smoothing=1.0).cooling(run, candidate)
        cooling.initial = min(_REPAIR_HEAT * cooling.final, cooling.initial)
        sweeps = _FIRST_DIVE
        while run.running():
            began = run.ledger.spent()
            until = self.warm_up if _is_near_bound(run, relaxation) else self.diving
            left = until - began
            if left < _FEWEST_SWEEPS * sweep_share:
                return
            share = sweeps * sweep_share
            if _LAST_DIVE * share > left:
                share = left

            with run.stage(began + (1 - _REPAIR_SHARE) * share):
                relaxation.dive(self.pull)

            run.bind(Candidate.become, candidate, relaxation.master.solution).call()
            _reset_weights(run, candidate, _REPAIR_PRESSURE)
            cooling.left = 0  # so that it takes its temperature from the new stage at once
            with run.stage(began + share):
                run.drive(anneal, candidate, moves, cooling, adaptation)

            if share < left:  # let the mixes spread again, for the next dive to start from
                relaxation.relax(sweeps // _DIVE_TO_RELAXING)
            sweeps = min(int(_DIVE_GROWTH * sweeps), _LONGEST_DIVE)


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


def _reset_weights(run: Run, candidate: Candidate, pressure: float) -> None:
    """Forget how the constraints' weights have adapted, and start them at a multiple of their base."""
    weights = run.weights
    weights.shares.fill(1.0)
    weights.pressure = pressure
    weights.current[:] = pressure * weights.base
    run.bind(Candidate.reload, candidate).call()
