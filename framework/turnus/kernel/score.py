"""What a kernel writes: objectives and violations, with a journal that undoes them."""

from typing import Self

import numpy as np

from turnus.compiler.checks import unchecked
from turnus.compiler.memory import address_of, fetch, store
from turnus.compiler.struct import FloatVector, IntMatrix, IntVector, Struct, zeros

_ADDRESS, _OLD_VALUE = range(2)
_JOURNAL_LENGTH = 1 << 14


class MiscountError(IndexError):
    """A kernel set a constraint that its problem's `rules` do not count."""


class Score(Struct):
    """The cost of one solution.

    A kernel assigns `objectives`, reports each constraint with `set`, and changes its own state
    only through `put` and `add`. In return it never has to undo anything.

    `violation` sums the hard constraints' amounts. `penalty` sums amount times weight over all
    constraints, so a soft one can steer the search too.

    A kernel may leave a move half priced once `has_lost` says so.
    """

    objectives: FloatVector
    amounts: IntVector
    weights: FloatVector
    hard_count: int
    violation: int = 0
    penalty: float = 0.0
    saved_objectives: FloatVector
    saved_violation: int = 0
    saved_penalty: float = 0.0
    journal: IntMatrix  # the address and the old value of each write since the last `commit`
    journal_length: int = 0
    limit: float = np.inf  # the search rejects a move whose cost rises by more
    scale: float = 0.0  # the objective's weight in that cost
    is_lost: bool = False

    @classmethod
    def empty(cls, objective_count: int, weights: FloatVector, hard_count: int) -> Self:
        """A score of zero. Scores that share `weights` adapt together."""
        return cls(
            objectives=np.zeros(objective_count),
            saved_objectives=np.zeros(objective_count),
            amounts=zeros(len(weights)),
            weights=weights,
            hard_count=hard_count,
            journal=zeros(_JOURNAL_LENGTH, 2),
        )

    def put(self, vector: IntVector, index: int, value: int) -> None:
        """`vector[index] = value`, undone if the move is rejected. It may be any view of a field."""
        length = self.journal_length
        _ = vector[index]  # in checked code, this fails before the address is read
        if length < _JOURNAL_LENGTH:
            place = index + len(vector) if index < 0 else index
            address = address_of(vector) + vector.strides[0] * place
            self.journal[length, _ADDRESS] = address
            self.journal[length, _OLD_VALUE] = fetch(address)  # the bits, so a float may be undone
        self.journal_length = length + 1
        vector[index] = value

    def add(self, vector: IntVector, index: int, change: int) -> None:
        """`vector[index] += change`, undone if the move is rejected."""
        self.put(vector, index, vector[index] + change)

    @unchecked
    def set(self, constraint: int, amount: int) -> None:
        """Say by how much a constraint is now broken; 0 if it holds."""
        if not -len(self.amounts) <= constraint < len(self.amounts):
            raise MiscountError
        change = amount - self.amounts[constraint]
        if change != 0:
            self.put(self.amounts, constraint, amount)
            self.penalty += change * self.weights[constraint]
            if constraint < self.hard_count:
                self.violation += change

    @unchecked
    def has_lost(self, more: float) -> bool:
        """Whether the search will reject the move anyway. If so, `update` must return at once.

        Ask once the objective so far is written. `more` is the least that the rest of the move can add
        to the search's cost, and may be negative. A lost move cannot become the run's best solution.
        """
        rise = self.scale * (self.objectives[0] - self.saved_objectives[0])
        self.is_lost = rise + self.penalty - self.saved_penalty + more > self.limit
        return self.is_lost

    @unchecked
    def clear(self) -> None:
        self.objectives.fill(0.0)
        self.amounts.fill(0)
        self.violation = 0
        self.penalty = 0.0

    @unchecked
    def reweigh(self) -> None:
        """Bring `penalty` up to date after the weights have changed."""
        penalty = 0.0
        for constraint in range(len(self.amounts)):
            penalty += self.amounts[constraint] * self.weights[constraint]
        self.penalty = penalty
        self.saved_penalty = penalty

    @unchecked
    def commit(self) -> None:
        for objective in range(len(self.objectives)):
            self.saved_objectives[objective] = self.objectives[objective]
        self.saved_violation = self.violation
        self.saved_penalty = self.penalty
        self.journal_length = 0

    @unchecked
    def undo(self) -> bool:
        """Go back to the last commit. False if the move outgrew the journal."""
        length = self.journal_length
        if length > _JOURNAL_LENGTH:
            return False
        for entry in range(length - 1, -1, -1):
            store(self.journal[entry, _ADDRESS], self.journal[entry, _OLD_VALUE])
        for objective in range(len(self.objectives)):
            self.objectives[objective] = self.saved_objectives[objective]
        self.violation = self.saved_violation
        self.penalty = self.saved_penalty
        self.journal_length = 0
        return True
