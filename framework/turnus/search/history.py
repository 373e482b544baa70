"""The trace of a run: each time that the best solution improved."""

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import column_of
from turnus.kernel.ledger import TOLERANCE, TRACE_EVALUATIONS, TRACE_OBJECTIVES, TRACE_VIOLATION

_POINTS_PER_E_FOLD = 300


class History:
    """Rows of (evaluations, violation, objectives..., seconds), thinned as the run grows long."""

    def __init__(self, objectives: int) -> None:
        self.rows: list[NDArray[np.float64]] = []
        self._width = TRACE_OBJECTIVES + objectives

    def _stage(self, evaluations: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.floor(_POINTS_PER_E_FOLD * np.log1p(evaluations))

    def extend(
        self,
        entries: NDArray[np.float64],
        seconds: NDArray[np.float64],
        scales: NDArray[np.float64],
    ) -> None:
        """Add some rows of the ledger's trace, which were made at these `seconds`.

        Of the improvements within one stage of the run, only the last is kept.
        """
        stages = self._stage(entries[:, TRACE_EVALUATIONS])
        is_last_of_stage = np.append(stages[1:] != stages[:-1], True)
        for row in np.column_stack((entries, seconds))[is_last_of_stage]:
            if self.rows and not self._improves(row, scales):
                continue
            if len(self.rows) > 1:  # the start is always kept
                now = row[TRACE_EVALUATIONS]
                before = self.rows[-1][TRACE_EVALUATIONS]
                if now != before and self._stage(now) == self._stage(before):
                    self.rows.pop()
            self.rows.append(row)

    def _improves(self, row: NDArray[np.float64], scales: NDArray[np.float64]) -> bool:
        change = row - self.rows[-1]
        if change[TRACE_VIOLATION]:
            return bool(change[TRACE_VIOLATION] < 0)
        size = min(abs(float(scales @ row[TRACE_OBJECTIVES : self._width])), 1.0)
        return bool(scales @ change[TRACE_OBJECTIVES : self._width] < -TOLERANCE * size)

    def best(self) -> tuple[int, list[float]] | None:
        """The violation and the objectives of the best solution so far."""
        if not self.rows:
            return None
        last = self.rows[-1]
        return int(last[TRACE_VIOLATION]), last[TRACE_OBJECTIVES : self._width].tolist()

    def table(self, names: list[str]) -> list[dict[str, float]]:
        """The rows by column name, as `trace.csv` has them."""
        columns = [column_of(name) for name in names]
        return [
            {
                "evaluations": int(row[TRACE_EVALUATIONS]),
                "seconds": round(float(row[-1]), 6),
                "violation": int(row[TRACE_VIOLATION]),
                **dict(zip(columns, row[TRACE_OBJECTIVES : self._width].tolist(), strict=True)),
            }
            for row in self.rows
        ]
