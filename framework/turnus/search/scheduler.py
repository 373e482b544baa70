"""Runs compiled loops in slices, and between them looks at the clock and the budget."""

import contextlib
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from turnus.compiler.routine import Routine, Stopwatch, compile_waiting
from turnus.kernel import Ledger
from turnus.kernel.ledger import TRACE_EVALUATIONS
from turnus.search.budget import Budget
from turnus.search.front_history import FrontHistory
from turnus.search.history import History

_SLICE_SECONDS = 0.01
_SLICES_AT_LEAST = 300  # so that cooling by the clock is smooth in a short run too
_SLICES_A_STAGE = 20


class Scheduler:
    """Python gets control back about every hundredth of a second, and then calls `on_slice`."""

    def __init__(self, ledger: Ledger, budget: Budget, started: float) -> None:
        self.ledger = ledger
        self.budget = budget
        self.history = History(len(ledger.signs))
        self.front_history = FrontHistory(ledger.signs)
        self.stop_reason: str | None = None
        self.on_slice: Callable[[], None] = lambda: None
        self._started = started
        self._address = 0  # of the loop that was driven last
        self._length = 1  # of the last slice
        self._mark = (0, 0.0)  # the evaluations and the seconds when that slice was opened
        self._collected = (0, 0.0)  # the same, when the ledger was last emptied
        self._stage_end = math.inf
        self.fixed_length: int | None = None  # of a slice, for checks
        ledger.budget = int(budget.evaluations or 0)

    @contextlib.contextmanager
    def stage(self, end: float) -> Iterator[None]:
        """Meanwhile the budget seems to end at this share of it, and `finish` ends only the stage."""
        ledger = self.ledger
        outer = (ledger.stage_start, ledger.stage_share, self._stage_end)
        ledger.stage_start = ledger.spent()
        ledger.stage_share = max(end - ledger.stage_start, 1e-9)
        self._stage_end = end if end < 1 else math.inf
        try:
            yield
        finally:
            ledger.stage_start, ledger.stage_share, self._stage_end = outer
            if self.stop_reason in (None, "finished") and not ledger.is_solved:
                self.stop_reason, ledger.finished = None, False

    def seconds(self) -> float:
        """Since the run began, compilation excluded."""
        return Stopwatch.now() - self._started

    def charge(self, seconds: float) -> None:
        """Put the clock forward, for work that was done before the run began."""
        self._started -= seconds

    def slice_length(self) -> int:
        """How many evaluations the next slice may have, given how the last one went."""
        now, evaluations = self.seconds(), self.ledger.evaluations
        done, took = evaluations - self._mark[0], now - self._mark[1]
        if done > 0:
            share = min(1 / _SLICES_AT_LEAST, max(self.ledger.stage_share / _SLICES_A_STAGE, 1e-5))
            seconds = min(_SLICE_SECONDS, (self.budget.seconds or math.inf) * share)
            self._length = max(1, min(int(done * seconds / max(took, 1e-7)), 4 * self._length))
        self._mark = (evaluations, now)
        return self.fixed_length or self._length

    def drive(self, loop: Routine, until: Callable[[], bool] | None, end: int | None) -> None:
        """Call a loop until the budget ends, `until` holds, or the evaluations reach `end`."""
        compile_waiting()
        if loop.address != self._address:  # another loop's moves may cost far more
            self._address, self._length = loop.address, 1
        ledger, last = self.ledger, math.inf if end is None else end
        while self.running() and ledger.evaluations < last and not (until and until()):
            ledger.slice_end = int(min(ledger.slice_end, last))
            loop.call()

    def running(self) -> bool:
        """Whether any budget is left. If so, the next slice is opened."""
        self.collect()
        self.on_slice()
        ledger, budget, seconds = self.ledger, self.budget, self.seconds()
        out_of_time = budget.seconds is not None and seconds >= budget.seconds
        if self.stop_reason is None:
            if ledger.finished:
                self.stop_reason = "finished"
            elif ledger.budget and ledger.evaluations >= ledger.budget:
                self.stop_reason = "evaluations"
            elif out_of_time:
                self.stop_reason = "time"
        ledger.time_fraction = min(seconds / budget.seconds, 1.0) if budget.seconds else 0.0
        if self.stop_reason is not None or ledger.spent() >= self._stage_end:
            ledger.slice_end = 0
            return False
        end = ledger.evaluations + self.slice_length()
        last = max(math.ceil(min(self._stage_end, 1) * ledger.budget), ledger.evaluations + 1)
        ledger.slice_end = min(end, last, ledger.budget) if ledger.budget else end
        return True

    def collect(self, entries: NDArray[np.float64] | None = None) -> None:
        """Move the ledger's new improvements, or else these, into the histories."""
        ledger = self.ledger
        since = self._collected
        now = self._collected = (ledger.evaluations, self.seconds())
        if entries is None:
            entries = ledger.trace[: ledger.trace_length].copy()
            ledger.trace_length = 0
        if len(entries):
            seconds = _seconds_at(entries[:, TRACE_EVALUATIONS], since, now)
            self.history.extend(entries, seconds, ledger.scales)
        if ledger.arrivals_length:
            arrivals = ledger.arrivals[: ledger.arrivals_length].copy()
            ledger.arrivals_length = 0
            arrivals[:, 1] = _seconds_at(arrivals[:, 0], since, now)
            self.front_history.extend(arrivals)


def _seconds_at(
    evaluations: NDArray[np.float64], since: tuple[int, float], now: tuple[int, float]
) -> NDArray[np.float64]:
    """Compiled code has no clock, so times are interpolated within the slice."""
    seconds = np.interp(evaluations, (since[0], now[0]), (since[1], now[1]))
    seconds[evaluations >= now[0]] = now[1]
    return seconds
