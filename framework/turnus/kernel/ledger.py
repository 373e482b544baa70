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
    """What one stage of a sweep over several objectives minimises.

    It is the sum of the objectives times `scales`, plus `price` for each unit by which the objective
    `limited`, times its `sign`, is over `limit`.
    """

    scales: FloatVector
    limited: int = 0
    sign: float = 1.0
    limit: float = np.inf
    price: float = 0.0

    def value(self, objectives: FloatVector) -> float:
        """Less is better."""
        excess = max(self.sign * objectives[self.limited] - self.limit, 0.0)
        total = self.price * excess
        for objective in range(len(objectives)):
            total += self.scales[objective] * objectives[objective]
        return total


class Ledger(Struct):
    """A run's budget, its best solution and its counts, as compiled code sees them.

    Loops run `while ledger.running()` and follow `ledger.fraction()` of the budget.

    The search ends at a feasible solution whose first objective reaches `goal` (the user's
    target), or whose weighted sum reaches `floor` (the bound). A sum under `beaten` shows that
    the bound is false, and the search goes on.
    """

    evaluations: int = 0
    slice_end: int = 0  # the count of evaluations at which the loop returns to Python
    budget: int = 0  # the most evaluations, or 0 if they are not limited
    time_fraction: float = 0.0  # the share of the time that is spent, set between slices
    stage_start: float = 0.0  # the share of the budget that was spent when this stage began
    stage_share: float = 1.0  # the share that this stage has
    finished: bool = False
    is_solved: bool = False  # the goal or the floor has been met
    aim: Aim
    is_aimed: bool = False
    signs: FloatVector  # 1 for each objective to minimise, and -1 for each to maximise
    scales: FloatVector  # each objective's sign times its weight
    goal: float = -np.inf
    floor: float = -np.inf
    beaten: float = -np.inf
    best: IntMatrix
    best_source: int = 0  # the address of the solution that `best` was last copied from
    best_violation: int = _WORST
    best_value: float = np.inf
    front: Front
    trace: FloatMatrix  # a row for each new best: the evaluations, the violation, the objectives
    trace_length: int = 0
    arrivals: FloatMatrix  # a row for each point that enters the front, as in `FrontHistory`
    arrivals_length: int = 0
    counts: IntMatrix  # a row for each operator, and a column for each of `COUNTS`
    operator: int = 0  # the last operator that wrote edits in the pending move
    contributors: int = 0  # a bit for each earlier operator that has edits in the pending move

    @classmethod
    def empty(
        cls, shape: tuple[int, ...], signs: FloatVector, weights: FloatVector, operators: int
    ) -> Self:
        """A new ledger. `signs` turn objectives to minima, and `weights` sum them to one value."""
        count = len(signs)
        front_length = count if count > 1 else 0
        return cls(
            signs=signs,
            scales=signs * weights,
            best=zeros(*shape),
            front=Front.empty(front_length, count, shape),
            aim=Aim(scales=np.zeros(count)),
            trace=np.zeros((_TRACE_LENGTH, TRACE_OBJECTIVES + count)),
            arrivals=np.zeros((_TRACE_LENGTH if count > 1 else 0, TRACE_OBJECTIVES + count)),
            counts=zeros(operators + 1, len(COUNTS)),  # the last row is for edits of no operator
            operator=operators,
        )

    def running(self) -> bool:
        """Whether the loop may make another evaluation before it returns to Python."""
        return self.evaluations < self.slice_end

    def has_budget(self) -> bool:
        """Whether any evaluations are left, in this slice or a later one.

        A step of several evaluations asks this, since it must not stop where a slice happens to end.
        """
        return self.budget <= 0 or self.evaluations < self.budget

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
        """Add `step` to one of `COUNTS`, for each operator that wrote edits in the pending move."""
        self.counts[self.operator, count] += step
        bits = self.contributors
        operator = 0
        while bits > 0:
            self.counts[operator, count] += step * (bits & 1)
            bits >>= 1
            operator += 1

    def value(self, objectives: FloatVector) -> float:
        """What the search follows: the weighted sum, or the aim of a sweep. Less is better."""
        return self.aim.value(objectives) if self.is_aimed else self.weighted_sum(objectives)

    def weighted_sum(self, objectives: FloatVector) -> float:
        """The objectives as one value. Of the solutions with the least violation, the best has least."""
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
            if is_on_front:
                self.record_arrival(score)
        return self.keep_best(score, value, move) | is_on_front

    def may_keep(self, score: Score, value: float) -> bool:
        """A quick test of whether `observe` might keep a solution. After most moves it would not."""
        if score.violation != self.best_violation:
            return score.violation < self.best_violation
        on_target = self.signs[0] * score.objectives[0] <= self.goal
        # `|` and not `or`, which would add branches to every move.
        needs_full_test = (len(self.signs) > 1) | self.is_aimed | (self.best_value <= self.floor)
        return (value < self.best_value) | on_target | needs_full_test

    def keep_best(self, score: Score, value: float, move: Move) -> bool:
        # Keep the solution if it is the best so far, and end the search at the goal or the floor.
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
            is_same_source = source == self.best_source
            move.copy_to(self.best, is_same_source)
            self.best_source = source
            self.record(score)
        if on_target or (violation == 0 and self.beaten <= self.best_value <= self.floor):
            self.is_solved = True
            self.finish()
        return is_kept

    def record(self, score: Score) -> None:
        # Add a row to the trace. If the trace is full, its last row is replaced.
        entry = min(self.trace_length, _TRACE_LENGTH - 1)
        self.trace[entry, TRACE_EVALUATIONS] = self.evaluations
        self.trace[entry, TRACE_VIOLATION] = score.violation
        for objective in range(len(self.signs)):
            self.trace[entry, TRACE_OBJECTIVES + objective] = score.objectives[objective]
        self.trace_length = entry + 1
        if self.trace_length == _TRACE_LENGTH:
            self.slice_end = 0  # Python empties the trace between slices

    def record_arrival(self, score: Score) -> None:
        # Note a point that has entered the front. Python fills in the column of the seconds.
        entry = min(self.arrivals_length, _TRACE_LENGTH - 1)
        self.arrivals[entry, TRACE_EVALUATIONS] = self.evaluations
        for objective in range(len(self.signs)):
            self.arrivals[entry, TRACE_OBJECTIVES + objective] = score.objectives[objective]
        self.arrivals_length = entry + 1
        if self.arrivals_length >= _TRACE_LENGTH // 2:
            self.slice_end = 0  # early, since a step of several evaluations does not stop at once
