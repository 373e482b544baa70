"""The compiled half of a run: the budget, the best solution, the front and the counts."""

from typing import Self

import numpy as np

from turnus.compiler.memory import address_of
from turnus.compiler.struct import (
    FloatMatrix,
    FloatVector,
    IntCube,
    IntMatrix,
    Solution,
    Struct,
    zeros,
)
from turnus.kernel.move import Move, copy_matrix
from turnus.kernel.score import Score

TOLERANCE = 1e-9
COUNTS = ("tried", "unchanged", "accepted", "improved", "new_best")
TRIED, UNCHANGED, ACCEPTED, IMPROVED, NEW_BEST = range(len(COUNTS))
TRACE_EVALUATIONS, TRACE_VIOLATION, TRACE_OBJECTIVES = range(3)

_TRACE_LENGTH = 4096
_FRONT_LENGTH = 200
_WORST = 1 << 62


class Front(Struct):
    """The non-dominated feasible points met so far, with every objective turned to a minimum."""

    points: FloatMatrix
    solutions: IntCube
    point: FloatVector
    size: int = 0

    def covers(self, first: FloatVector, second: FloatVector) -> bool:
        for objective in range(len(first)):
            if first[objective] > second[objective] + TOLERANCE * min(abs(second[objective]), 1.0):
                return False
        return True

    def offer(self, solution: Solution) -> bool:
        """Keep `point` and its solution, unless a known point is as good."""
        for place in range(self.size):
            if self.covers(self.points[place], self.point):
                return False
        for place in range(self.size - 1, -1, -1):
            if self.covers(self.point, self.points[place]):
                self.size -= 1
                self.write(place, self.points[self.size], self.solutions[self.size])
        if self.size < len(self.points):
            self.size += 1
            self.write(self.size - 1, self.point, solution)
        else:
            self.write(self.nearest(), self.point, solution)
        return True

    def write(self, place: int, point: FloatVector, solution: Solution) -> None:
        for objective in range(len(point)):
            self.points[place, objective] = point[objective]
        copy_matrix(solution, self.solutions[place])

    def nearest(self) -> int:
        """A full front gives up the new point's neighbour, which keeps it spread."""
        best = 0
        for place in range(self.size):
            distance = abs(self.points[place, 0] - self.point[0])
            if distance < abs(self.points[best, 0] - self.point[0]):
                best = place
        return best


class Ledger(Struct):
    """Loops run `while ledger.running()` and follow `ledger.fraction()` of the budget.

    The search ends at a feasible solution whose first objective reaches `goal` (the user's
    target), or whose weighted sum reaches `floor` (the bound). A sum under `beaten` shows that
    the bound is false, and the search goes on.
    """

    evaluations: int = 0
    slice_end: int = 0
    budget: int = 0
    time_fraction: float = 0.0
    finished: bool = False
    signs: FloatVector
    scales: FloatVector
    goal: float = -np.inf
    floor: float = -np.inf
    beaten: float = -np.inf
    best: IntMatrix
    best_source: int = 0
    best_violation: int = _WORST
    best_value: float = np.inf
    front: Front
    trace: FloatMatrix
    trace_length: int = 0
    counts: IntMatrix
    operator: int = 0
    contributors: int = 0  # a bit for each earlier operator that has edits in the pending move

    @classmethod
    def empty(
        cls, shape: tuple[int, ...], signs: FloatVector, weights: FloatVector, operators: int
    ) -> Self:
        """`signs` turn objectives to minima, and `weights` then sum them to one value."""
        count = len(signs)
        length = _FRONT_LENGTH if count > 1 else 0
        front = Front(
            points=np.zeros((length, count)), solutions=zeros(length, *shape), point=np.zeros(count)
        )
        return cls(
            signs=signs,
            scales=signs * weights,
            best=zeros(*shape),
            front=front,
            trace=np.zeros((_TRACE_LENGTH, TRACE_OBJECTIVES + count)),
            counts=zeros(operators + 1, len(COUNTS)),  # the last row is for edits of no operator
            operator=operators,
        )

    def running(self) -> bool:
        """Whether the loop may make another evaluation before it returns to Python."""
        return self.evaluations < self.slice_end

    def fraction(self) -> float:
        """The share of the budget that is spent. Evaluations, if limited, decide it alone."""
        return self.evaluations / self.budget if self.budget > 0 else self.time_fraction

    def finish(self) -> None:
        """End the search: the algorithm has nothing more to do."""
        self.finished = True
        self.slice_end = 0

    def credit(self, count: int, step: int) -> None:
        """Count something for each operator that wrote the pending move."""
        self.counts[self.operator, count] += step
        left, number = self.contributors, 0
        while left > 0:
            self.counts[number, count] += step * (left & 1)
            left, number = left >> 1, number + 1

    def value(self, objectives: FloatVector) -> float:
        """The weighted sum of the objectives; less is better."""
        total = 0.0
        for objective in range(len(objectives)):
            total += self.scales[objective] * objectives[objective]
        return total

    def observe(self, score: Score, value: float, move: Move) -> bool:
        """Keep a solution that has just been evaluated if it is the best so far or on the front."""
        violation = score.violation
        if violation > self.best_violation:
            return False
        kept = False
        if violation == 0 and len(self.signs) > 1:
            for objective in range(len(self.signs)):
                self.front.point[objective] = self.signs[objective] * score.objectives[objective]
            kept = self.front.offer(move.after)
        on_target = violation == 0 and self.signs[0] * score.objectives[0] <= self.goal
        is_better = value < self.best_value - TOLERANCE * min(abs(self.best_value), 1.0)
        if violation < self.best_violation or is_better or on_target:
            self.best_violation = violation
            self.best_value = value
            source = address_of(move.pending)
            move.copy_to(self.best, source == self.best_source)
            self.best_source = source
            self.record(score)
            kept = True
        if on_target or (violation == 0 and self.beaten <= self.best_value <= self.floor):
            self.finish()
        return kept

    def record(self, score: Score) -> None:
        entry = min(self.trace_length, _TRACE_LENGTH - 1)
        self.trace[entry, TRACE_EVALUATIONS] = self.evaluations
        self.trace[entry, TRACE_VIOLATION] = score.violation
        for objective in range(len(self.signs)):
            self.trace[entry, TRACE_OBJECTIVES + objective] = score.objectives[objective]
        self.trace_length = entry + 1
        if self.trace_length == _TRACE_LENGTH:
            self.slice_end = 0  # Python empties the trace between slices
