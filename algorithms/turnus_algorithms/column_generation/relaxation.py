"""Schedules the sweeps of the master problem: to its optimum for a bound, and down dives."""

import dataclasses
import functools
import itertools
import math
from collections.abc import Callable

import numpy as np

from turnus import Run
from turnus.decomposition import Decomposition, RunningSums, Totals
from turnus.kernel import FloatVector, IntMatrix
from turnus_algorithms.column_generation.bands import Bands, with_sums_of_spreads
from turnus_algorithms.column_generation.master import (
    Master,
    measure_mix,
    plan_all,
    round_rows,
    sweep,
)

# A limit of up to so many marks goes into the graphs; see `Decomposition.counting`.
_COUNTED_MARKS = 5
_REACH = 2  # of the running sums in a dive; see `RunningSums`
_OWN_LEVEL = 8  # a row's own total that is larger than this is held less stiffly, in proportion

# Relaxing.
_RELAXING_STEP = 0.5
_RELAXING_MOMENTUM = 0.7
_SWEEPS_A_BOUND = 10
_FEWEST_BOUNDS = 21  # before the bound can be said to stand still
_STANDSTILL = 1e-4  # the bound's relative gain over the latter half of the sweeps

# Proving.
_ROUNDING_ERROR = 1e-9  # as a share of the sums that make a bound
_BOUND_DECIMALS = 6
_LAST_DECIMAL = 1e-6

# Diving. A dive's *progress* goes from 0 to 1.
_DIVING_STEP = 0.3
_OWN_STIFFENING = 5  # the factor by which the rows' own totals stiffen over a dive
_PROVING_UNTIL = 0.3  # up to this progress the pull is weak, and the bound may still improve
_SWEEPS_A_DIVING_BOUND = 20
_SWEEPS_A_KEEPING = 4
_KEEPING_ODDS = 0.3
_SURGE = 3  # the factor by which the pull grows at the end, so that the last mixed rows settle too
_SURGE_FROM = 0.6
_SETTLED_MIX = 0.03  # below this `Master.mixed`, the rows have all but settled
_SETTLING_PROGRESS = 0.45  # when they should
_PULL_FACTORS = (0.65, 1.8)  # the least and the most that one dive's pull is of the one's before
_CENTRING_UNTIL = 0.5  # up to this progress, the bands follow the mean of their sums
_SWEEPS_A_CENTRING = 5


class Relaxation:
    """The master problem of one run. Each method works until the run's stage ends, at the latest.

    Attributes:
        run: Gives the budget and the random numbers, and is told of every bound.
        model: The decomposition, with its small limits on marks moved into the graphs.
        master: The compiled state.
        multipliers: The mean multipliers when `relax` last ended. It starts from them the next time.
        bound: The best lower bound so far, before it is rounded.
    """

    def __init__(
        self, run: Run, model: Decomposition, stiffness: float, reach: float = _REACH
    ) -> None:
        """`stiffness` is the algorithm's parameter, and `reach` is as for `RunningSums`."""
        self.run = run
        self._given_model = model
        self.model = with_sums_of_spreads(model.counting(_COUNTED_MARKS))
        self._sums = RunningSums(self.model, reach)
        planner = self._sums.planner
        self.master = Master.of(planner, run.rng)
        self.multipliers = np.zeros(len(planner.prices))
        self.bound = -math.inf
        self._bands = Bands(self.model, planner.totals)

        # The rows that keep their total among all their paths. A dive adds others, among only some.
        self._always_kept = planner.keeps_sum.copy()
        self._own_totals = planner.totals.by_row.items

        least_weight, greatest_weight = model.weights()
        self._stiffness = stiffness
        self._base_stiffness = stiffness * math.sqrt(least_weight * greatest_weight)
        self._relative_stiffness = _relative_stiffness(planner.totals)

        self._sweep = run.bind(sweep, self.master, run.ledger)
        self._round_rows = run.bind(round_rows, self.master)
        self._measure_mix = run.bind(measure_mix, self.master)
        self._plan_all = run.bind(plan_all, self.master)

    @property
    def sweeps(self) -> int:
        """How often every row has been planned; 0 if some row has no legal path."""
        if self.master.is_stuck:
            return 0
        return self.master.visits // len(self.master.order)

    @property
    def left_out(self) -> list[str]:
        """The names of the rules that the rows are planned without, since they would be too large."""
        names = [*self.model.left_out, *self.master.planner.graphs.left_out()]
        return list(dict.fromkeys(name or "a rule with no name" for name in names))

    def _sweep_once(self) -> bool:
        """Make as many visits as there are rows. Return False if that could not be finished."""
        master = self.master
        ledger = self.run.ledger
        rows, columns = master.solution.shape
        end = master.visits + rows
        while master.visits < end and not master.is_stuck and self.run.running():
            evaluations_left = (end - master.visits) * columns
            ledger.slice_end = min(ledger.slice_end, ledger.evaluations + evaluations_left)
            self._sweep.call()
        return master.visits == end

    def prove(self) -> float:
        """Find the Lagrangian bound at the mean multipliers. Return the best bound so far.

        Give a total any price p from -`under` to `over`. At every level, its true cost is at least
        p * (level - limit), where the limit is `most` if p is positive and otherwise `least`. With that
        in place of the true cost, no solution is dearer, and the rows are independent. So no solution
        costs less than the sum of the rows' shortest paths, less the sum of p * limit.
        """
        totals = self.master.planner.totals
        prices = np.clip(self.master.lagrangian.means, -totals.under, totals.over)
        prices[self._bands.numbers] = 0
        shortest_sum = self._shortest_sum(prices)
        if not math.isfinite(shortest_sum):  # some row has no legal path
            return self.bound
        priced_limits = np.where(prices > 0, totals.most, totals.least) * prices
        margin = _ROUNDING_ERROR * (abs(shortest_sum) + np.abs(priced_limits).sum() + 1)
        bound = shortest_sum - priced_limits.sum() - margin
        self.bound = max(self.bound, bound)
        self.run.prove(self.run.problem.objectives[0].name, self._rounded(bound))
        return self.bound

    def _shortest_sum(self, prices: FloatVector) -> float:
        """The sum of the rows' shortest paths at these prices. The master is left as it was."""
        planner = self.master.planner
        held_prices = planner.prices.copy()
        held_keeps_sum = planner.keeps_sum.copy()
        planner.prices[:] = prices
        planner.keeps_sum[:] = self._always_kept  # a bound must search all of a row's paths
        self._plan_all.call()
        planner.prices[:] = held_prices
        planner.keeps_sum[:] = held_keeps_sum
        self.run.ledger.spend(self.master.solution.size)
        return self.master.shortest_sum

    def _rounded(self, bound: float) -> float:
        """A bound as it is reported: up to a cost that a solution can have, or else safely down."""
        step = self.model.step
        if step:
            return step * math.ceil(bound / step)
        return round(bound, _BOUND_DECIMALS) - _LAST_DECIMAL

    def relax(self, sweeps: float = math.inf) -> None:
        """Approach the linear program's optimum, for so many sweeps or until the bound stands still."""
        self._end_any_dive()
        bounds: list[float] = []
        for number in itertools.count(1):
            if number > sweeps or not self._sweep_once():
                break
            if number % _SWEEPS_A_BOUND == 0:
                bounds.append(self.prove())
                gain = bounds[-1] - bounds[len(bounds) // 2]
                if len(bounds) >= _FEWEST_BOUNDS and gain < _STANDSTILL * abs(self.bound):
                    break
        self.multipliers = self.master.lagrangian.means.copy()

    def _end_any_dive(self) -> None:
        """Set the master for the linear program: no pull, and the multipliers from before the dive."""
        master = self.master
        lagrangian = master.lagrangian
        master.pull = 0.0
        self._bands.switch_off()
        lagrangian.step = _RELAXING_STEP
        lagrangian.momentum = _RELAXING_MOMENTUM
        lagrangian.stiffness[:] = self._base_stiffness * self._relative_stiffness
        lagrangian.multipliers[:] = self.multipliers
        # A row that stops keeping its sum has other nodes, so its flow cannot be mixed with new paths.
        master.is_new[master.planner.keeps_sum != self._always_kept] = 1
        master.planner.keeps_sum[:] = self._always_kept

    def tighten(self) -> None:
        """Improve the bound, with paths that each keep their row's own totals, as a mix need not.

        Such paths take longer to plan, so this solves a second master problem, from the first one's
        multipliers. The dives go on with the first.
        """
        model = dataclasses.replace(self._given_model, spreads=[])
        model = model.counting(_COUNTED_MARKS, cells=True)
        counts_more = len(model.totals) < len(self.model.totals) - len(self._bands.numbers)
        can_keep_sums = self._sums.totals.max() >= 0
        if not (counts_more or can_keep_sums):
            return
        build = functools.partial(Relaxation, self.run, model, self._stiffness, reach=math.inf)
        tighter = self.run.in_time(build, self.run.ledger.stage_share)
        if tighter is None:
            return
        multiplier_of = dict(zip(self.model.totals, self.multipliers, strict=True))
        tighter.multipliers[:] = [multiplier_of[total] for total in tighter.model.totals]
        kept_totals = tighter._sums.totals[tighter._always_kept > 0]
        tighter.multipliers[kept_totals] = 0
        tighter.relax()
        self.bound = max(self.bound, tighter.bound)

    def dive(self, pull: float, offer: Callable[[IntMatrix], None], keeping: float) -> float:
        """Pull the rows ever harder toward single paths.

        The dive spans the run's stage. Meanwhile the shared totals soften, so that rows are freer to
        settle, and the rows' own totals stiffen. No one schedule suits every instance, so each dive
        draws its own softening and its own strength of pull.

        Args:
            pull: The pull at the end, but for the surge, as a share of the stiffness.
            offer: It is given the rows' heaviest paths now and then once they have settled, and at
                the end. The multipliers still move then, so the last solution need not be the best.
            keeping: After this progress, rows that miss their hard total begin to keep it.

        Returns:
            The pull that would have had the rows settle about halfway through the dive.
        """
        master = self.master
        final_softening = 0.3 + 0.7 * self.run.rng.uniform()  # from 0.3 to 1
        pull *= 0.7 + 0.6 * self.run.rng.uniform()  # within 30 % of what was given
        self._begin_dive()
        settled_at = math.inf
        for number in itertools.count(1):
            progress = min(self.run.ledger.fraction(), 1.0)
            if progress < _CENTRING_UNTIL and number % _SWEEPS_A_CENTRING == 0:
                self._bands.centre(master.lagrangian.levels)
            if progress > keeping and number % _SWEEPS_A_KEEPING == 0:
                self._round_rows.call()
                self._keep_broken_sums()
                if settled_at < progress:
                    offer(master.solution)
            self._set_forces(progress, pull, softening=final_softening**progress)
            if not self._sweep_once():
                break
            if progress < _PROVING_UNTIL and number % _SWEEPS_A_DIVING_BOUND == 0:
                self.prove()
            if progress < settled_at:
                self._measure_mix.call()
                if master.mixed < _SETTLED_MIX:
                    settled_at = progress
        self._round_rows.call()
        offer(master.solution)
        return pull * float(np.clip(settled_at / _SETTLING_PROGRESS, *_PULL_FACTORS))

    def _begin_dive(self) -> None:
        lagrangian = self.master.lagrangian
        lagrangian.step = _DIVING_STEP
        lagrangian.momentum = 0.0
        self._bands.switch_on(self.run.rng)
        self._bands.centre(lagrangian.levels)
        self._relative_stiffness = _relative_stiffness(self.master.planner.totals)

    def _set_forces(self, progress: float, pull: float, softening: float) -> None:
        """Set the stiffness and the pull for some point of a dive."""
        lagrangian = self.master.lagrangian
        stiffness = self._base_stiffness * softening
        lagrangian.stiffness[:] = stiffness * self._relative_stiffness
        lagrangian.stiffness[self._own_totals] *= _OWN_STIFFENING**progress
        surging = max(progress - _SURGE_FROM, 0) / (1 - _SURGE_FROM)
        self.master.pull = pull * stiffness * progress * _SURGE**surging

    def _keep_broken_sums(self) -> None:
        """Have some of the rows whose heaviest path misses their hard total keep it from now on.

        Otherwise a row may go on mixing a path that is over the total with one that is under it.
        """
        master = self.master
        for row in self._sums.broken(master.solution).tolist():
            has_kept_path = master.planner.keeps_sum[row] and not master.is_new[row]
            if not has_kept_path and self.run.rng.chance(_KEEPING_ODDS):
                self._sums.keep(row, master.solution[row])
                master.is_new[row] = 1


def _relative_stiffness(totals: Totals) -> FloatVector:
    """Each total's stiffness as a share of the base, such that its unit of measure does not matter."""
    shares = 1 / totals.sizes**2
    own = totals.by_row.items
    most_cells = totals.most[own] / totals.sizes[own]
    shares[own] *= _OWN_LEVEL / np.maximum(most_cells, _OWN_LEVEL)
    return shares
