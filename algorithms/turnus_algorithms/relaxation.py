"""Drives the master problem of column generation: to its optimum for a bound, and down dives."""

import itertools
import math

import numpy as np

from turnus import Run
from turnus.decomposition import Decomposition, RunningSums
from turnus_algorithms.master import Master, plan_all, round_rows, sweep

_COUNTED_MARKS = 5
_REACH = 2
_OWN_LEVEL = 8  # a row's total that is larger than this is held less stiffly, in proportion
_OWN_STIFFENING = 5  # over a dive
_KEEPING_FROM, _KEEPING_ODDS = 0.6, 0.3
_SWEEPS_A_BOUND = 10
_STANDSTILL = 1e-4


class Relaxation:
    """The master problem of one run. Each method works until the run's stage ends, at the latest."""

    def __init__(
        self, run: Run, model: Decomposition, stiffness: float, reach: float = _REACH
    ) -> None:
        self.run, self.model = run, model.counting(_COUNTED_MARKS)
        self._sums = RunningSums(self.model, reach)
        planner, totals = self._sums.planner, self._sums.planner.totals
        self.master, self._always_kept = Master.of(planner, run.rng), planner.keeps_sum.copy()
        self._stiffness = stiffness
        self._scale = stiffness * math.sqrt(math.prod(model.weights()))
        self._own, self._shape = totals.by_row.items, 1 / totals.sizes**2
        levels = totals.most[self._own] / totals.sizes[self._own]
        self._shape[self._own] *= _OWN_LEVEL / np.maximum(levels, _OWN_LEVEL)
        self._sweep = run.bind(sweep, self.master, run.ledger)
        self._round = run.bind(round_rows, self.master)
        self._plan_all = run.bind(plan_all, self.master)
        self.multipliers = self.master.means.copy()
        self.bound = -math.inf

    @property
    def sweeps(self) -> int:
        """How often every row has been planned; 0 if some row has no legal path."""
        return 0 if self.master.is_stuck else self.master.visits // len(self.master.order)

    def _swept(self) -> bool:
        master, ledger = self.master, self.run.ledger
        end = master.visits + len(master.order)
        while master.visits < end and not master.is_stuck and self.run.running():
            left = (end - master.visits) * master.solution.shape[1]
            ledger.slice_end = min(ledger.slice_end, ledger.evaluations + left)
            self._sweep.call()
        return master.visits == end

    def prove(self) -> float:
        """Lagrange's bound, which holds whatever the multipliers are."""
        master, planner, step = self.master, self.master.planner, self.model.step
        totals, held = planner.totals, (planner.prices.copy(), planner.keeps_sum.copy())
        prices = np.clip(master.means, -totals.under, totals.over)
        planner.prices[:], planner.keeps_sum[:] = prices, self._always_kept
        self._plan_all.call()
        planner.prices[:], planner.keeps_sum[:] = held
        self.run.ledger.spend(master.solution.size)
        terms = np.where(prices > 0, totals.most, totals.least) * prices
        bound = master.bound - terms.sum() - 1e-9 * (abs(master.bound) + np.abs(terms).sum() + 1)
        if math.isfinite(bound):
            self.bound = max(self.bound, bound)
            name = self.run.problem.objectives[0].name
            self.run.prove(name, step * math.ceil(bound / step) if step else round(bound, 6) - 1e-6)
        return self.bound

    def relax(self, sweeps: float = math.inf) -> None:
        """Approach the linear program's optimum, until the bound stands still."""
        master, bounds = self.master, []
        master.pull, master.step, master.momentum = 0.0, 0.5, 0.7
        master.stiffness[:], master.multipliers[:] = self._scale * self._shape, self.multipliers
        master.is_new[:] |= master.planner.keeps_sum != self._always_kept
        master.planner.keeps_sum[:] = self._always_kept
        for made in itertools.count(1):
            if made > sweeps or not self._swept():
                break
            if made % _SWEEPS_A_BOUND == 0:
                bounds.append(self.prove())
                gain = bounds[-1] - bounds[len(bounds) // 2]
                if len(bounds) > 20 and gain < _STANDSTILL * abs(self.bound):
                    break
        self.multipliers = master.means.copy()

    def tighten(self) -> None:
        """A better bound, from paths that each keep their row's own totals, as a mix need not.

        Such paths take longer to plan, so the dives go on without them.
        """
        model = self.model.counting(_COUNTED_MARKS, cells=True)
        if len(model.totals) < len(self.model.totals) or self._sums.totals.max() >= 0:
            exact = Relaxation(self.run, model, self._stiffness, math.inf)
            prices = dict(zip(self.model.totals, self.multipliers, strict=True))
            exact.multipliers[:] = [prices[total] for total in exact.model.totals]
            exact.multipliers[exact._sums.totals[exact._always_kept > 0]] = 0
            exact.relax()
            self.bound = max(self.bound, exact.bound)

    def dive(self, pull: float) -> None:
        """Pull the rows ever harder toward single paths, which are left in the master's `solution`.

        No one schedule suits every instance, so each dive draws its own.
        """
        master, rng = self.master, self.run.rng
        master.step, master.momentum = 0.3, 0.0
        softening, pull = 0.3 + 0.7 * rng.uniform(), pull * (0.7 + 0.6 * rng.uniform())
        for made in itertools.count(1):
            done = min(self.run.ledger.fraction(), 1.0)
            if done > _KEEPING_FROM and made % 4 == 0:
                self._keep_sums()
            master.stiffness[:] = self._scale * softening**done * self._shape
            master.stiffness[self._own] *= _OWN_STIFFENING**done
            master.pull = pull * self._scale * softening**done * done
            if not self._swept():
                break
            if made % (2 * _SWEEPS_A_BOUND) == 0 and done < 0.3:  # it may not have converged before
                self.prove()
        self._round.call()

    def _keep_sums(self) -> None:
        """A row may go on mixing a path that is over its total with one that is under."""
        master = self.master
        self._round.call()
        for row in self._sums.broken(master.solution).tolist():
            is_open = master.is_new[row] or not master.planner.keeps_sum[row]
            if is_open and self.run.rng.chance(_KEEPING_ODDS):
                self._sums.keep(row, master.solution[row])
                master.is_new[row] = 1
