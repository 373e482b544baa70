"""Column generation with diving, then annealing at its prices, then fix and optimise."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np

from turnus import Problem, Run, parameter
from turnus.kernel import TOLERANCE, Candidate
from turnus.local_search import Adaptation
from turnus_algorithms.lns import LargeNeighbourhoodSearch
from turnus_algorithms.master import plan_all, round_rows, sweep
from turnus_algorithms.relaxation import Relaxation
from turnus_algorithms.sa import anneal

_FEWEST_SWEEPS, _FIRST_DIVE, _LONGEST_DIVE = 40, 200, 2000
_NEAR = 0.03
_REPAIR_SHARE = 0.1
_REPAIR_PRESSURE = 10  # so that no rule is worth breaking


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
        0.2, "The most of the budget for the linear program, before any dive.",
        low=0, high=1, tune=(0.05, 0.4),
    )  # fmt: skip
    diving: float = parameter(
        0.5,
        "The share of the budget after which annealing takes over, unless the dives are near the bound.",
        low=0, high=1, tune=(0.2, 0.9), at_most="warm_up",
    )  # fmt: skip
    stiffness: float = parameter(
        0.5, "How fast a price answers a total that is off, as a share of a typical weight.",
        low=1e-6, high=1e3, tune=(0.1, 3), log=True,
    )  # fmt: skip
    pull: float = parameter(
        0.6, "How hard a dive pulls toward whole rows, as a share of the stiffness.",
        low=0, high=100, tune=(0.2, 1.5),
    )  # fmt: skip

    def missing(self, problem: Problem[Any]) -> str | None:
        return (
            None if problem.decomposition() else "one objective, and rows that can be planned alone"
        )

    def _dive(
        self,
        run: Run,
        candidate: Candidate,
        adaptation: Adaptation,
        relaxation: Relaxation,
        each: float,
    ) -> None:
        """Ever longer dives, each mended by a cold search. A sweep takes `each` of the budget."""
        ledger, sweeps, moves = run.ledger, _FIRST_DIVE, run.operators(candidate, "move")
        cooling = replace(self, smoothing=1.0).cooling(run, candidate)
        cooling.initial = min(2 * cooling.final, cooling.initial)
        while run.running():
            gap = ledger.best_value / ledger.scales[0] - relaxation.bound
            is_near = not ledger.best_violation and gap < _NEAR * relaxation.bound
            began, share = ledger.spent(), sweeps * each
            left = (self.warm_up if is_near else self.diving) - began
            if left < _FEWEST_SWEEPS * each:
                return
            share = left if 2.5 * share > left else share
            with run.stage(began + (1 - _REPAIR_SHARE) * share):
                relaxation.dive(self.pull)
            run.bind(Candidate.become, candidate, relaxation.master.solution).call()
            _press(run, candidate, _REPAIR_PRESSURE)
            cooling.left = 0
            with run.stage(began + share):
                run.drive(anneal, candidate, moves, cooling, adaptation)
            if share < left:
                relaxation.relax(sweeps // 4)
            sweeps = min(int(1.5 * sweeps), _LONGEST_DIVE)

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, ledger, adaptation = run.candidate(), run.ledger, self.adaptation(run)
        cooling = self.cooling(run, candidate)
        if run.running() and (model := run.problem.decomposition()):
            relaxation = Relaxation(run, model, self.stiffness)
            relaxation.prove()
            run.running()
            began = ledger.spent()
            with run.stage(until := began + self.relaxation * (1 - began)):
                relaxation.relax()
            each = (ledger.spent() - began) / max(relaxation.sweeps, 1)
            if relaxation.sweeps and (end := ledger.spent() + (until - began) / 2) < until:
                with run.stage(end):
                    relaxation.tighten()
            if relaxation.sweeps and self.relaxation < 1:
                self._dive(run, candidate, adaptation, relaxation, max(each, TOLERANCE))
            if relaxation.sweeps >= _FEWEST_SWEEPS:
                targets = np.array([total.target for total in relaxation.model.totals], np.int64)
                prices = -relaxation.multipliers * ledger.scales[0]
                cooling.targets.prices[targets[targets >= 0]] = prices[targets >= 0]
            run.bind(Candidate.become, candidate, ledger.best.copy()).call()
            _press(run, candidate, 1)
        has_program = not run.problem.lacks("subprogram")
        with run.stage(self.warm_up if has_program else 1):
            run.drive(anneal, candidate, run.operators(candidate, "move"), cooling, adaptation)
        if has_program and run.running():
            cooling.share = TOLERANCE
            self.fix_and_optimise(run, candidate, cooling, adaptation)


def _press(run: Run, candidate: Candidate, pressure: float) -> None:
    """Start the constraints' weights afresh."""
    run.weights.shares.fill(1.0)
    run.weights.pressure, run.weights.current[:] = pressure, pressure * run.weights.base
    run.bind(Candidate.reload, candidate).call()
