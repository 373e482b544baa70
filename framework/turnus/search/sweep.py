"""Takes a search that follows one value along a front, stage by stage, in one archive.

It is two-phase local search (Paquete and Stützle, EMO 2003): each stage starts from the best that
the archive has for its aim.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from turnus.contracts.evaluation import slack
from turnus.errors import unknown
from turnus.kernel import Candidate, FloatVector
from turnus.search.run import Run

_ENDS_SHARE = 0.35  # of what the first stage leaves
_SLIGHT = 1e-4  # of its weight, for an objective that only breaks ties


class _Aims:
    """Sets what each stage of a sweep minimises.

    An aim only lowers the objectives' weights, so temperatures and penalties keep their meaning.
    """

    def __init__(self, run: Run, limited: str | None) -> None:
        self._run, self._ledger = run, run.ledger
        self._names = [objective.name for objective in run.problem.objectives]
        if limited is not None and limited not in self._names:
            raise unknown("objective", limited, self._names)
        self._limited, own = limited, np.abs(run.ledger.scales)
        self._weights = np.where(
            own > 0, own, [each.weight or 1 for each in run.problem.objectives]
        )

    def _range(self) -> tuple[FloatVector, FloatVector]:
        points = self._ledger.front.points[: self._ledger.front.size]
        spans = np.ptp(points, axis=0) if len(points) else np.zeros(len(self._names))
        return points.min(axis=0, initial=np.inf), spans

    def _set(self, factors: FloatVector) -> None:
        ledger = self._ledger
        ledger.aim.scales[:] = (
            ledger.signs * self._weights * np.maximum(factors / factors.max(), _SLIGHT)
        )
        ledger.aim.price, ledger.is_aimed = 0.0, True

    def open_ends(self) -> list[int]:
        """The objectives that have not met their bounds."""
        bounds = np.array([self._run.bounds.get(name, np.nan) for name in self._names])
        reached = zip(self._range()[0], self._ledger.signs * bounds, strict=True)
        return [n for n, (best, bound) in enumerate(reached) if not best <= bound + slack(bound)]

    def end(self, objective: int) -> None:
        self._set(np.eye(len(self._names))[objective])

    def weights(self, place: float) -> None:
        """Evenly between two ends; among more, at random."""
        shares, spans = np.array([1 - place, place]), self._range()[1]
        if len(spans) > 2:
            shares = -np.log([self._run.rng.uniform() for _ in spans])
        self._set(
            shares / np.where(spans > 0, self._weights * spans, (self._weights * spans).max() or 1)
        )

    def limit(self, place: float) -> None:
        """Unless one is named, the limit is on the objective that spans most of the weighted sum."""
        (best, spans), aim = self._range(), self._ledger.aim
        widths = self._weights * spans
        limited = self._names.index(self._limited) if self._limited else int(widths.argmax())
        self._set(1.0 - np.eye(len(spans))[limited])
        if spans[limited] > 0:
            slope = (widths.sum() - widths[limited]) / spans[limited]
            aim.limited, aim.sign = limited, self._ledger.signs[limited]
            aim.limit = best[limited] + place * spans[limited]
            aim.price = max(self._weights[limited], 10 * slope)
        else:
            self._ledger.is_aimed = False


def _resume(run: Run, candidates: Sequence[Candidate], number: int) -> None:
    ledger, front = run.ledger, run.ledger.front
    for candidate in candidates:
        candidate.value = ledger.value(candidate.score.objectives)
    if front.size:
        objectives, aim = ledger.signs * front.points[: front.size], ledger.aim
        values = objectives @ (aim.scales if ledger.is_aimed else ledger.scales)
        values += aim.price * np.maximum(aim.sign * objectives[:, aim.limited] - aim.limit, 0)
        start = front.solutions[values.argmin()].copy()
        run.bind(Candidate.become, candidates[number % len(candidates)], start).call()


def sweep(
    run: Run,
    candidates: Sequence[Candidate],
    kind: str,
    steps: int,
    limited: str | None = None,
    first: float = 0.3,
    share: float = 1.0,
) -> Iterator[int]:
    """Yield the number of each stage, over a `share` of the budget.

    The `first` share of that has the run's own weights. Then each objective that is not at its bound is
    followed alone, and then come `steps` of "weights" or of a "limit" between the ends that were found.
    """
    aims, numbers = _Aims(run, limited), itertools.count(1)
    with run.stage(share * first):
        yield 0
    ends, between = aims.open_ends(), aims.weights if kind == "weights" else aims.limit
    middle = first + _ENDS_SHARE * (1 - first) * bool(ends)
    plan = zip(itertools.repeat(aims.end), ends, np.linspace(first, middle, len(ends) + 1)[1:])
    places = (np.arange(steps) + 0.5) / steps
    stages = zip(itertools.repeat(between), places, np.linspace(middle, 1, steps + 1)[1:])
    for aim, where, end in (*plan, *stages):
        if run.ledger.spent() >= share * end:
            continue
        if not run.running():
            break
        aim(where)
        _resume(run, candidates, number := next(numbers))
        with run.stage(share * end):
            yield number
    run.ledger.is_aimed = False
    for candidate in candidates:
        candidate.value = run.ledger.value(candidate.score.objectives)
    run.running()
