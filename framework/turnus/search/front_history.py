"""The points that entered a run's archive, and when. From these a study follows the hypervolume."""

import numpy as np
from numpy.typing import NDArray

Entries = NDArray[np.float64]

_STAGES_PER_E_FOLD = 8
_MOST_WAITING = 200_000
_FIRST_OBJECTIVE = 2


class FrontHistory:
    """Rows of the evaluations, the seconds and each objective.

    A run is divided into stages, each about an eighth longer than all before it. A point is dropped if
    another of its own stage dominates it. So the archive can be rebuilt exactly at the end of any stage,
    and the rows are the same however the run was cut into slices.
    """

    def __init__(self, signs: NDArray[np.float64]) -> None:
        self._signs = signs
        self._chunks = [np.zeros((0, _FIRST_OBJECTIVE + len(signs)))]
        self._waiting = 0

    def extend(self, entries: Entries) -> None:
        """Add some rows. They are thinned only now and then, so that the search hardly pays."""
        self._chunks.append(entries)
        self._waiting += len(entries)
        if self._waiting > _MOST_WAITING:
            self._chunks = [self.rows()]
            self._waiting = 0

    def rows(self) -> Entries:
        """The rows that are kept, in the order in which they came."""
        entries = np.vstack(self._chunks)
        if not len(entries):
            return entries
        import moocore

        stages = np.floor(_STAGES_PER_E_FOLD * np.log1p(entries[:, 0]))
        kept = []
        for rows in np.split(entries, np.flatnonzero(np.diff(stages)) + 1):
            kept.append(rows[moocore.is_nondominated(self._signs * rows[:, _FIRST_OBJECTIVE:])])
        return np.vstack(kept)
