"""A change to one person's line, as the compiled part of a kind of rule sees it."""

from turnus.kernel import FloatVector, IntMatrix, IntVector, Score, Struct, Targets

NONE = -1

# The columns of `Edit.accounts`, in the order of the fields of `accounts.Account`.
_CONSTRAINT = 0
_OBJECTIVE = 1
_SEVERITY = 2


class Edit(Struct):
    """One person's line is changing, between the days `first` and `last`.

    `old` and `new` hold the whole roster as one vector, line after line. An index into them is a
    *position*. Unless the roster is cyclic, each line has `margin` positions in front, which end with
    the person's history, and one position behind. A cell that is not known has the code `nothing`,
    which is in no rule's scope, so a scan along a line stops there by itself.

    A solution is loaded as a change from such unknown cells, so a kind needs no code for loading.

    Attributes:
        old: By position, the code before the change.
        new: By position, the code after it.
        person_at: By position, whose line it is in.
        day_at: By position, its column in the masks of `Accounts.day_masks`.
        nothing: The code of a cell that is not known.
        days: The number of days in the horizon.
        margin: The number of positions in front of each line.
        person: Whose line is changing.
        origin: The position of that person's day 0.
        first: The first day that may differ.
        last: The last day that may differ.
        changed: The memory behind `changed_days`.
        changed_count: How much of that memory is in use.
        ring_start: The first position of the person's ring. A ring is their line with its margins,
            or on a rotation all the lines.
        ring: The number of positions in a ring.
        is_cyclic: Whether the end of a ring runs on into its start.
        counts: The counters that the kinds have reserved with `Accounts.count`.
        targets: The counts of people that the rules on cover ask for.
        costs: By objective, the cost of the soft rules, times `Accounts.scale`.
        accounts: By account, its first constraint, its objective and its severity.
        weights: By account, what one unit of a soft rule adds to `costs`.
    """

    old: IntVector
    new: IntVector
    person_at: IntVector
    day_at: IntVector
    nothing: int
    days: int
    margin: int
    person: int = 0
    origin: int = 0
    first: int = 0
    last: int = 0
    changed: IntVector
    changed_count: int = 0
    ring_start: int = 0
    ring: int = 0
    is_cyclic: bool
    counts: IntVector
    targets: Targets
    costs: FloatVector
    accounts: IntMatrix
    weights: FloatVector

    def changed_days(self) -> IntVector:
        """The days whose cells differ, in order."""
        return self.changed[: self.changed_count]

    def wrap(self, position: int) -> int:
        """On a cyclic roster, bring a position round into the ring. Otherwise leave it as it is."""
        if self.is_cyclic:
            while position < self.ring_start:
                position += self.ring
            while position >= self.ring_start + self.ring:
                position -= self.ring
        return position

    def starts(self, reach: int) -> tuple[int, int]:
        """The positions from which a stretch of `reach` days can overlap the change.

        The result is the first of them and the one after the last. Pass each through `wrap`.
        """
        first = self.origin + self.first - reach + 1
        end = self.origin + self.last + 1
        if self.is_cyclic:
            return max(first, end - self.ring), end  # No position may come round twice.
        return max(first, self.ring_start), end

    def hard_weight(self, score: Score, account: int, place: int) -> float:
        """What one unit of a hard rule now adds to the search's cost; 0 for a soft rule."""
        if self.accounts[account, _OBJECTIVE] != NONE:
            return 0.0
        constraint = self.accounts[account, _CONSTRAINT] + place
        return score.weights[constraint] * self.accounts[account, _SEVERITY]

    def charge(self, score: Score, account: int, place: int, change: int) -> None:
        """Add `change` to the amount by which a rule is broken.

        A soft rule's amount goes into its objective's cost. A hard rule's goes to one of its
        constraints, and `place` says which: usually it is the person.
        """
        if change != 0:
            objective = self.accounts[account, _OBJECTIVE]
            if objective == NONE:
                constraint = self.accounts[account, _CONSTRAINT] + place
                step = change * self.accounts[account, _SEVERITY]
                score.set(constraint, score.amounts[constraint] + step)
            else:
                # The kernel's `update` has put the old costs in the journal, once for the move.
                self.costs[objective] += change * self.weights[account]
