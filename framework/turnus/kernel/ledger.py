"""The compiled half of a run: the budget, the best solution, the front and the counts."""

from typing import Self

import numpy as np

from turnus.compiler.memory import address_of
from turnus.compiler.struct import FloatMatrix, FloatVector, IntMatrix, Struct, zeros
from turnus.kernel.front import TOLERANCE as TOLERANCE, Front
from turnus.kernel.move import Move
from turnus.kernel.score import Score

COUNTS = ("tried", "unchanged", "accepted", "improved", "new_best")
TRIED, UNCHANGED, ACCEPTED, IMPROVED, NEW_BEST = range(len(COUNTS))
TRACE_EVALUATIONS, TRACE_VIOLATION, TRACE_OBJECTIVES = range(3)

_TRACE_LENGTH = 4096
_WORST = 1 << 62


class Aim(Struct):
    """What a stage of a sweep follows: a weighted sum, and a price on passing one objective's limit."""

    scales: FloatVector
    limited: int = 0
    sign: float = 1.0
    limit: float = np.inf
    price: float = 0.0

    def value(self, objectives: FloatVector) -> float:
        """Less is better."""
        total = self.price * max(self.sign * objectives[self.limited] - self.limit, 0.0)
        for objective in range(len(objectives)):
            total += self.scales[objective] * objectives[objective]
        return total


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
    stage_start: float = 0.0
    stage_share: float = 1.0
    finished: bool = False
    is_solved: bool = False  # the goal or the floor has been met
    aim: Aim
    is_aimed: bool = False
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
        return cls(
            signs=signs,
            scales=signs * weights,
            best=zeros(*shape),
            front=Front.empty(count * (count > 1), count, shape),
            aim=Aim(scales=np.zeros(count)),
            trace=np.zeros((_TRACE_LENGTH, TRACE_OBJECTIVES + count)),
            counts=zeros(operators + 1, len(COUNTS)),  # the last row is for edits of no operator
            operator=operators,
        )

    def running(self) -> bool:
        """Whether the loop may make another evaluation before it returns to Python."""
        return self.evaluations < self.slice_end

    def has_budget(self) -> bool:
        """For a step of several evaluations, which must not stop where a slice happens to end."""
        return not 0 < self.budget <= self.evaluations

    def spend(self, evaluations: int) -> None:
        """Charge for work that is no move, but never past the budget."""
        self.evaluations += evaluations
        if 0 < self.budget < self.evaluations:
            self.evaluations = self.budget

    def spent(self) -> float:
        """The share of the budget that is spent. Evaluations, if limited, decide it alone."""
        return self.evaluations / self.budget if self.budget > 0 else self.time_fraction

    def fraction(self) -> float:
        """As `spent`; in a stage of the run, the share of that stage."""
        return max(self.spent() - self.stage_start, 0.0) / self.stage_share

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
        """What the search follows: the weighted sum, or the aim of a sweep. Less is better."""
        return self.aim.value(objectives) if self.is_aimed else self.weighted_sum(objectives)

    def weighted_sum(self, objectives: FloatVector) -> float:
        """What makes a solution the run's best."""
        total = 0.0
        for objective in range(len(objectives)):
            total += self.scales[objective] * objectives[objective]
        return total

    def observe(self, score: Score, value: float, move: Move) -> bool:
        """Keep a solution that has just been evaluated if it is the best so far or on the front."""
        is_on_front = score.violation == 0 and len(self.signs) > 1
        if is_on_front:
            for objective in range(len(self.signs)):
                self.front.point[objective] = self.signs[objective] * score.objectives[objective]
            is_on_front = self.front.offer(move.after)
        return self.keep_best(score, value, move) | is_on_front

    def may_keep(self, score: Score, value: float) -> bool:
        """False only where `observe` would do nothing, as after most moves."""
        if score.violation != self.best_violation:
            return score.violation < self.best_violation
        on_target = self.signs[0] * score.objectives[0] <= self.goal
        is_open = (len(self.signs) > 1) | self.is_aimed | (self.best_value <= self.floor)
        return (value < self.best_value) | on_target | is_open

    def keep_best(self, score: Score, value: float, move: Move) -> bool:
        violation = score.violation
        if violation > self.best_violation:
            return False
        if self.is_aimed:
            value = self.weighted_sum(score.objectives)
        on_target = violation == 0 and self.signs[0] * score.objectives[0] <= self.goal
        is_better = value < self.best_value - TOLERANCE * min(abs(self.best_value), 1.0)
        is_kept = violation < self.best_violation or is_better or on_target
        if is_kept:
            self.best_violation = violation
            self.best_value = value
            source = address_of(move.pending)
            move.copy_to(self.best, source == self.best_source)
            self.best_source = source
            self.record(score)
        if on_target or (violation == 0 and self.beaten <= self.best_value <= self.floor):
            self.is_solved = True
            self.finish()
        return is_kept

    def record(self, score: Score) -> None:
        entry = min(self.trace_length, _TRACE_LENGTH - 1)
        self.trace[entry, TRACE_EVALUATIONS] = self.evaluations
        self.trace[entry, TRACE_VIOLATION] = score.violation
        for objective in range(len(self.signs)):
            self.trace[entry, TRACE_OBJECTIVES + objective] = score.objectives[objective]
        self.trace_length = entry + 1
        if self.trace_length == _TRACE_LENGTH:
            self.slice_end = 0  # Python empties the trace between slices
