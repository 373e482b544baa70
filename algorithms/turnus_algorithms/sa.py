"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, Science 220, 1983)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from turnus import Preset, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, Ledger, Operators, Struct, Targets
from turnus.local_search import Adaptation, LocalSearch, Sweeping, most_rise, passes

WHEN_FROZEN = ("reheat", "stop", "stay")
REHEAT, STOP, STAY = range(len(WHEN_FROZEN))

# Calibrating the temperatures.
_SAMPLES = 500
_FIRST_ODDS = 0.05  # of accepting the mean rise in cost, at the initial temperature
_LAST_ODDS = 1e-4  # of accepting the least rise, at the final one
_WIDEST_RANGE = 1e-4  # the final temperature is at least this share of the initial one

_FEWEST_TEMPERATURES = 100  # in a cooling that spans a budget of evaluations

_SANTOS: dict[str, Any] = {
    "initial_temperature": 50,
    "final_temperature": 0.01,
    "cooling_rate": 0.99,
    "moves_per_temperature": 1568,
    "when_frozen": "stop",
    "weight_step": 0,
    "pressure_step": 0,
}
_SANTOS_OPERATORS = ("santos-start", "swap-worked-days", "redraw-equal-hours")


class Cooling(Struct):
    """The temperature. An `initial`, `final` or `rate` of 0 is to be settled by the search.

    Without a rate, the cooling spans a `share` of the budget.
    """

    initial: float
    final: float
    rate: float
    length: int
    cycles: int
    reheat_share: float
    when_frozen: int
    samples_left: int
    share: float = 1.0
    targets: Targets
    smoothing: float
    price_step: float
    guidance: float = 0.0
    is_reheated: bool = False
    temperature: float = 0.0
    left: int = 0
    rises: int = 0
    total_rise: float = 0.0
    least_rise: float = math.inf

    def sample(self, delta: float) -> None:
        """Calibrate: begin where a mean rise is sometimes taken, end where the least hardly is."""
        if delta > TOLERANCE:
            self.rises += 1
            self.total_rise += delta
            self.least_rise = min(self.least_rise, delta)
        self.samples_left -= 1
        if self.samples_left == 0:
            mean = self.total_rise / self.rises if self.rises else 1.0
            if self.initial == 0:
                self.initial = max(mean / -math.log(_FIRST_ODDS), self.final)
            if self.final == 0:
                least = min(self.least_rise, mean) / -math.log(_LAST_ODDS)
                self.final = min(max(least, _WIDEST_RANGE * self.initial), self.initial)

    def cool(self, ledger: Ledger) -> None:
        """Move on to the next temperature."""
        self.left = self.length
        spent = min(ledger.fraction() / self.share, 1.0)
        if self.guidance > 0:
            self.targets.guide(self.guidance, 1 - spent**4)
        if self.smoothing < 1:
            # The slopes steepen slowly at first: most is gained while they are gentle.
            self.targets.adapt(self.smoothing ** (1 - spent**2), self.price_step)
        reheated = max(self.reheat_share * self.initial, self.final)
        if self.rate == 0:
            progress = min(ledger.fraction() / self.share, 1 - TOLERANCE) * self.cycles
            top = self.initial if progress < 1 and not self.is_reheated else reheated
            self.temperature = top * (self.final / top) ** (progress % 1.0)
        elif self.temperature == 0:
            self.temperature = reheated if self.is_reheated else self.initial
        elif self.temperature * self.rate >= self.final:
            self.temperature *= self.rate
        elif self.when_frozen == REHEAT:
            self.temperature = reheated
        elif self.when_frozen == STOP:
            ledger.finish()


def anneal(
    candidate: Candidate, moves: Operators, cooling: Cooling, adaptation: Adaptation
) -> None:
    """The loop. It returns when the ledger's slice ends."""
    ledger = candidate.ledger
    rng = candidate.rng
    while ledger.running():
        if cooling.left == 0 and cooling.samples_left == 0:
            cooling.cool(ledger)
            continue
        candidate.propose(moves)
        draw = rng.uniform()
        temperature = cooling.temperature
        limit = math.inf if cooling.samples_left > 0 else most_rise(temperature, draw)
        delta = candidate.evaluate_within(limit)
        if passes(delta, temperature, draw):
            candidate.accept()
        else:
            candidate.reject()
        if cooling.samples_left > 0:
            cooling.sample(delta)
        else:
            cooling.left -= 1
        adaptation.update(candidate, moves)


@dataclass(frozen=True)
class SimulatedAnnealing(Sweeping, LocalSearch):
    """Simulated annealing, cooled at a rate or over the budget, with adaptive constraint weights."""

    loops: ClassVar[tuple[Callable[..., None], ...]] = (anneal,)

    presets: ClassVar[Mapping[str, Preset]] = {
        "santos": Preset(
            "Santos (2016), section 5.1, with its start and two moves. It gives no final "
            "temperature; this one stops at 0.01.",
            _SANTOS,
            _SANTOS_OPERATORS,
        ),
        "santos-rotation": Preset(
            "Santos (2016), section 5.1, with the days off given in turn, as in its table 5.",
            _SANTOS | {"santos-start.rotation": True},
            _SANTOS_OPERATORS,
        ),
    }

    initial_temperature: float | None = parameter(
        None, "Auto: calibrated on the first 500 moves.", low=1e-12, tune=(0.01, 100), log=True
    )
    final_temperature: float | None = parameter(
        None, "Auto: calibrated likewise.", low=1e-12, at_most="initial_temperature"
    )
    cooling_rate: float | None = parameter(
        None,
        "Each temperature is this share of the last. Auto: cool over the budget.",
        low=1e-6,
        high=1,
        tune=(0.8, 0.999),
    )
    moves_per_temperature: int = parameter(
        1000, "Evaluations at each temperature.", low=1, tune=(100, 20_000), log=True
    )
    when_frozen: str = parameter(
        "reheat",
        "With a cooling rate: what to do at the final temperature.",
        choices=WHEN_FROZEN,
        when=lambda a: a.cooling_rate,
    )
    reheats: int = parameter(
        0,
        "Without a cooling rate: reheats within the budget.",
        low=0,
        when=lambda a: not a.cooling_rate,
    )
    reheat_share: float = parameter(
        1.0,
        "A reheat, or a later stage of a sweep, goes to this share of the initial temperature.",
        low=0,
        high=1,
        when=lambda a: (
            a.sweep != "none" or (a.when_frozen == "reheat" if a.cooling_rate else a.reheats)
        ),
    )
    smoothing: float = parameter(
        1.0,
        "Where a problem has soft targets, the share of their costs that is felt at first.",
        low=1e-6,
        high=1,
    )
    price_step: float = parameter(
        0.05,
        "With smoothing: how fast the targets' prices move at each temperature.",
        low=0,
        high=1,
        when=lambda a: a.smoothing < 1,
    )
    _: KW_ONLY
    guidance: float = parameter(
        0.0,
        "Where a problem limits a spread: each member's pull to the mean, as a share of its weight.",
        low=0,
        high=10,
    )

    def cooling(self, run: Run, candidate: Candidate) -> Cooling:
        """The cooling of one run."""
        initial = self.initial_temperature or 0.0
        final = self.final_temperature or 0.0
        length = self.moves_per_temperature
        if self.cooling_rate is None and run.budget.evaluations:
            length = min(length, 1 + run.budget.evaluations // _FEWEST_TEMPERATURES)
        return Cooling(
            initial=initial,
            final=final,
            rate=self.cooling_rate or 0.0,
            length=length,
            cycles=1 + self.reheats,
            reheat_share=self.reheat_share,
            when_frozen=WHEN_FROZEN.index(self.when_frozen),
            targets=run.targets(candidate),
            smoothing=self.smoothing,
            price_step=self.price_step,
            guidance=self.guidance,
            samples_left=0 if initial and final else _SAMPLES,
        )

    def anneal(self, run: Run, candidate: Candidate, share: float = 1.0) -> None:
        """Search from a candidate for a share of the budget, as the whole or a part of an algorithm."""
        cooling = self.cooling(run, candidate)
        moves = run.operators(candidate, "move")
        adaptation = self.adaptation(run)
        longest = cooling.length
        for stage in self.stages(run, candidate, share=share):
            if self.cooling_rate is None and run.ledger.budget:
                evaluations = int(run.ledger.stage_share * run.ledger.budget)
                cooling.length = min(longest, 1 + evaluations // _FEWEST_TEMPERATURES)
            cooling.is_reheated = stage > 0
            cooling.temperature = 0.0
            cooling.left = 0
            run.drive(anneal, candidate, moves, cooling, adaptation)

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        self.anneal(run, run.candidate())
