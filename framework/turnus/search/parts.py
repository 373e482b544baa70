"""Shares one budget among a problem's independent parts."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.compiler.routine import Routine
from turnus.kernel.ledger import TRACE_EVALUATIONS
from turnus.search.scheduler import Scheduler

_TURN = 20_000  # evaluations, not seconds, so that a run repeats exactly


def _standing(part: Scheduler) -> NDArray[np.float64]:
    """A part's best, as a row of the trace with no evaluations."""
    violation, objectives = part.history.best() or (0, [0.0])
    return np.array([0, violation, *objectives], dtype=float)


def _advance(
    run: Scheduler, part: Scheduler, loop: Routine, others: NDArray[np.float64], most: int
) -> None:
    whole, ledger = run.ledger, part.ledger
    head_start = whole.evaluations - ledger.evaluations
    ledger.slice_end = min(whole.slice_end - head_start, most)
    ledger.time_fraction = whole.fraction()
    ledger.goal = -np.inf if others[1] else whole.goal - whole.signs[0] * others[2]
    loop.call()
    whole.evaluations = ledger.evaluations + head_start
    entries = ledger.trace[: ledger.trace_length] + others
    entries[:, TRACE_EVALUATIONS] += head_start
    run.collect(entries)
    part.collect()


def take_turns(run: Scheduler, parts: Sequence[tuple[Scheduler, Routine]]) -> None:
    """Go round the parts that have not reached their bounds, until the budget ends."""
    for part, _ in parts:
        part.collect()
    total = np.sum([_standing(part) for part, _ in parts], axis=0)
    run.collect(total[None])

    def on_target() -> bool:
        return bool(not total[1] and run.ledger.signs[0] * total[2] <= run.ledger.goal)

    while open_parts := [(part, loop) for part, loop in parts if not part.ledger.finished]:
        for part, loop in open_parts:
            others, turn_end = total - _standing(part), part.ledger.evaluations + _TURN
            while not part.ledger.finished and part.ledger.evaluations < turn_end:
                if on_target() or not run.running():
                    return
                _advance(run, part, loop, others, turn_end)
                total = others + _standing(part)
