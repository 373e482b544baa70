"""Makes dives, and anneals the solution of each until it keeps the hard rules."""

import math
from dataclasses import replace

from turnus import Run
from turnus.kernel import Candidate, IntMatrix
from turnus_algorithms.column_generation.annealer import start_from
from turnus_algorithms.column_generation.relaxation import Relaxation
from turnus_algorithms.sa import SimulatedAnnealing, anneal

FEWEST_SWEEPS = 40
"""Fewer are not worth a dive, and give no prices worth annealing at."""

# The lengths of dives, in sweeps.
_FIRST_DIVE = 300
_LONGEST_DIVE = 4000
_DIVE_GROWTH = 2
_LAST_DIVE = 2.5  # a dive takes all that is left, if that is less than so many times its length
_DIVE_TO_RELAXING = 8  # a dive's length over that of the relaxing before it

_SHARE_OF_PENALTY = 0.5  # of a breach's base weight: what it is expected to cost to repair
_REPAIR_SHARE = 0.15  # of a dive's budget
_REPAIR_HEAT = 4  # a repair starts at no more than so many times the final temperature
_REPAIR_PRESSURE_STEP = 0.1  # so that even a short repair ends without breaches


class Diver:
    """The dives of one run. Each is longer than the last, and pulls as that one suggests."""

    def __init__(
        self,
        run: Run,
        candidate: Candidate,
        relaxation: Relaxation,
        annealing: SimulatedAnnealing,
        pull: float,
        keeping: float,
        sweep_share: float,
    ) -> None:
        """`annealing` has the repair's settings. A sweep takes a `sweep_share` of the budget."""
        self._run = run
        self._candidate = candidate
        self._relaxation = relaxation
        self._pull = pull
        self._keeping = keeping
        self._sweep_share = sweep_share
        self._sweeps = _FIRST_DIVE
        self._has_dived = False
        repairing = replace(annealing, smoothing=1.0, pressure_step=_REPAIR_PRESSURE_STEP)
        self._moves = run.operators(candidate, "move")
        self._adaptation = repairing.adaptation(run)
        self._cooling = repairing.cooling(run, candidate)
        self._cooling.initial = min(_REPAIR_HEAT * self._cooling.final, self._cooling.initial)
        self._start = relaxation.master.solution.copy()
        self._start_cost = math.inf

    def _consider(self, solution: IntMatrix) -> None:
        """Show the run a solution of the dive, and remember it if it is the best one to repair."""
        candidate = self._candidate
        self._run.bind(Candidate.become, candidate, solution).call()
        penalty = float(candidate.score.amounts @ self._run.weights.base)
        cost = candidate.value + _SHARE_OF_PENALTY * penalty
        if cost < self._start_cost:
            self._start_cost = cost
            self._start[:] = solution

    def dive(self, until: float) -> bool:
        """Make one dive that ends by this share of the budget. Return False if there is no room."""
        run = self._run
        if not run.running() or until - run.ledger.spent() < FEWEST_SWEEPS * self._sweep_share:
            return False
        if self._has_dived:  # Let the mixes spread again, for this dive to start from.
            halfway = (run.ledger.spent() + until) / 2
            with run.stage(halfway):
                self._relaxation.relax(self._sweeps // _DIVE_TO_RELAXING)
        began = run.ledger.spent()
        share = self._sweeps * self._sweep_share
        if _LAST_DIVE * share > until - began:
            share = until - began

        self._start_cost = math.inf
        with run.stage(began + (1 - _REPAIR_SHARE) * share):
            self._pull = self._relaxation.dive(self._pull, self._consider, self._keeping)
        with run.stage(began + share):
            self._repair()
        self._has_dived = True
        self._sweeps = min(_DIVE_GROWTH * self._sweeps, _LONGEST_DIVE)
        return True

    def _repair(self) -> None:
        run = self._run
        start_from(run, self._candidate, self._start)
        self._cooling.left = 0  # so that it takes its temperature from the new stage at once
        run.drive(anneal, self._candidate, self._moves, self._cooling, self._adaptation)
