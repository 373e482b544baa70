"""When a run stops."""

import math
from dataclasses import dataclass

from turnus.errors import InputError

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
