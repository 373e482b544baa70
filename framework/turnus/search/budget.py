"""When a run stops, and how long each compiled slice may be."""

import math
from dataclasses import dataclass

from turnus.errors import InputError
from turnus.kernel.routine import Stopwatch

_SLICE_SECONDS = 0.01
_SLICES_AT_LEAST = 300  # so that cooling by the clock is smooth in a short run too
_MOST_EVALUATIONS = 1 << 62


@dataclass(frozen=True)
class Budget:
    """A run stops at whichever of these it meets first."""

    seconds: float | None = None
    evaluations: int | None = None
    target: float | None = None

    def __post_init__(self) -> None:
        if self.seconds is not None and not 0 < self.seconds < math.inf:
            raise InputError(f"The time limit must be above 0 seconds, not {self.seconds}.")
        count = self.evaluations
        if count is not None and not (1 <= count <= _MOST_EVALUATIONS and count == int(count)):
            raise InputError(f"Evaluations must be a whole number from 1 to 2^62, not {count}.")
        if self.target is not None and not math.isfinite(self.target):
            raise InputError(f"The target must be a finite number, not {self.target}.")


class Pace:
    """Sizes slices so that Python gets control back about every hundredth of a second."""

    def __init__(self, budget: Budget) -> None:
        self._started = Stopwatch.now()
        self._slice_seconds = min(_SLICE_SECONDS, (budget.seconds or math.inf) / _SLICES_AT_LEAST)
        self._length = 1
        self._mark = (0, 0.0)

    def seconds(self) -> float:
        """Since the run began, compilation excluded."""
        return Stopwatch.now() - self._started

    def restart(self) -> None:
        """Another loop takes over, and its moves may cost far more."""
        self._length = 1

    def next_length(self, evaluations: int) -> int:
        """How many evaluations the next slice may have, given how the last one went."""
        now = self.seconds()
        done, took = evaluations - self._mark[0], now - self._mark[1]
        if done > 0:
            fitting = int(done * self._slice_seconds / max(took, 1e-7))
            self._length = max(1, min(fitting, 4 * self._length))
        self._mark = (evaluations, now)
        return self._length
