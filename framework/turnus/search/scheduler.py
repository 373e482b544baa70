"""Runs compiled loops in slices, and between them looks at the clock and the budget."""

import contextlib
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from turnus.compiler.routine import Routine, Stopwatch, compile_waiting
from turnus.kernel import Ledger
from turnus.search.budget import Budget
from turnus.search.history import History

_SLICE_SECONDS = 0.01
_SLICES_AT_LEAST = 300  # so that cooling by the clock is smooth in a short run too
_SLICES_A_STAGE = 20


class Scheduler:
    """Python gets control back about every hundredth of a second, and then calls `on_slice`."""

    def __init__(self, ledger: Ledger, budget: Budget, started: float) -> None:
        self.ledger, self.budget, self.history = ledger, budget, History(len(ledger.signs))
        self.stop_reason: str | None = None
        self.on_slice: Callable[[], None] = lambda: None
        self._started, self._address, self._length, self._mark = started, 0, 1, (0, 0.0)
        self._stage_end = math.inf
        self.fixed_length: int | None = None  # of a slice, for checks
        ledger.budget = int(budget.evaluations or 0)

    @contextlib.contextmanager
    def stage(self, end: float) -> Iterator[None]:
        """Meanwhile the budget seems to end at this share of it, and `finish` ends only the stage."""
        ledger, outer = (
            self.ledger,
            (self.ledger.stage_start, self.ledger.stage_share, self._stage_end),
        )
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
        """Move the ledger's new improvements, or these, into the history."""
        ledger = self.ledger
        if entries is None:
            entries, ledger.trace_length = ledger.trace[: ledger.trace_length].copy(), 0
        self.history.extend(entries, ledger.scales, (ledger.evaluations, self.seconds()))
