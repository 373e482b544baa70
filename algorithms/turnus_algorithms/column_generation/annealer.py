"""The annealings that come before and after the dives."""

import math
from dataclasses import replace

from turnus import Run
from turnus.kernel import Candidate, IntMatrix
from turnus_algorithms.sa import Cooling, SimulatedAnnealing, anneal

_WALL = 100  # a pressure on the hard constraints at which no soft cost counts beside them

# The search for a first legal solution.
_LEGAL_HEAT = 0.05  # the temperature, as a share of the penalty of a breach
_LEGAL_WEIGHT_STEP = 0.1

# An annealing has strayed if, after this share of its stage, ...
_STRAYED_FROM = 0.4
_STRAYED_FOR = 0.25  # ... it has not been legal for this share.
_PERIODS_A_LOOK = 3


def start_from(run: Run, candidate: Candidate, solution: IntMatrix, pressure: float = 1.0) -> None:
    """Give a candidate a solution, and forget how the constraints' weights have adapted."""
    run.bind(Candidate.become, candidate, solution).call()
    weights = run.weights
    weights.shares.fill(1.0)
    weights.pressure = pressure
    weights.current[:] = pressure * weights.base
    run.bind(Candidate.reload, candidate).call()


class Annealer:
    """Anneals one candidate from the run's best solution. Each method works until a share of the budget.

    Passing through breaches usually pays. But where a few days are very tight, the search may never
    find its way back, and all that it gains elsewhere is lost. Once an annealing has *strayed* like
    that, the hard rules are walls for the rest of the run.
    """

    def __init__(self, run: Run, candidate: Candidate, settings: SimulatedAnnealing) -> None:
        self._run = run
        self._candidate = candidate
        self._settings = settings
        self._moves = run.operators(candidate, "move")
        self._has_strayed = False

    def find_legal(self, until: float) -> None:
        """Anneal until a solution is legal, at a temperature at which only the hard rules are felt."""
        run = self._run
        if run.ledger.best_violation == 0:
            return
        temperature = _LEGAL_HEAT * _WALL * float(run.weights.base.max())
        blind = SimulatedAnnealing(
            initial_temperature=temperature,
            final_temperature=temperature,
            weight_step=_LEGAL_WEIGHT_STEP,
            pressure_step=0,
            guidance=self._settings.guidance,
        )
        cooling = blind.cooling(run, self._candidate)
        adaptation = blind.adaptation(run)
        start_from(run, self._candidate, run.ledger.best.copy(), _WALL)
        arguments = (self._candidate, self._moves, cooling, adaptation)
        with run.stage(until):
            # Slices end by the clock, so it is counts of evaluations that say when to look.
            while run.ledger.best_violation > 0 and run.running():
                run.drive(anneal, *arguments, evaluations=adaptation.period)

    def on_trial(self, until: float) -> None:
        """A whole cooling in a short time, within walls. It shows what annealing can do here."""
        self._within_walls(self._cooling(), until)

    def mildly(self, until: float) -> None:
        """A cooling from halfway down, since the full heat may melt what the dives have found."""
        cooling = self._cooling()
        cooling.initial = math.sqrt(cooling.initial * cooling.final)
        self.cool(cooling, until)

    def cool(self, cooling: Cooling, until: float) -> None:
        """Cool with the usual weights, or within walls from when that has strayed."""
        if not self._has_strayed:
            start_from(self._run, self._candidate, self._run.ledger.best.copy())
            with self._run.stage(until):
                self._cool_unless_straying(cooling)
        if self._has_strayed:
            self._within_walls(cooling, until)

    def _cooling(self) -> Cooling:
        return replace(self._settings, smoothing=1.0).cooling(self._run, self._candidate)

    def _cool_unless_straying(self, cooling: Cooling) -> None:
        run = self._run
        adaptation = self._settings.adaptation(run)
        arguments = (self._candidate, self._moves, cooling, adaptation)
        legal_at = 0.0
        while run.running() and not self._has_strayed:
            run.drive(anneal, *arguments, evaluations=_PERIODS_A_LOOK * adaptation.period)
            progress = run.ledger.fraction()
            if self._candidate.score.violation == 0 or run.ledger.best_violation > 0:
                legal_at = progress
            self._has_strayed = progress > max(_STRAYED_FROM, legal_at + _STRAYED_FOR)

    def _within_walls(self, cooling: Cooling, until: float) -> None:
        run = self._run
        if run.ledger.spent() >= until:
            return
        adaptation = replace(self._settings, pressure_step=0).adaptation(run)
        start_from(run, self._candidate, run.ledger.best.copy(), _WALL)
        with run.stage(until):
            run.drive(anneal, self._candidate, self._moves, cooling, adaptation)
