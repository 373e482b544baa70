"""The compiled evaluator of any roster. It passes each changed line to every kind of rule in use."""

from collections.abc import Callable
from typing import Any

from turnus.decomposition import Window
from turnus.kernel import (
    FloatMatrix,
    IntMatrix,
    IntVector,
    Move,
    Random,
    Routine,
    Score,
    Solution,
    Struct,
    Targets,
)
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.kinds.cover import CoverTable
from turnus_problems.roster.lines import Lines


class Rules(Struct):
    """The kinds' routines, and what holds before any cell is known. `empty` is a line of days off.

    The routines after the first `early` have only hard rules on single lines, whose constraints for
    person 0 are `late`. They run last, and only until the move has lost.
    """

    edit: Edit
    routines: list[Routine]
    count: int = 0
    early: int
    late: IntVector
    scale: float
    is_rotation: bool
    blank_lines: IntVector
    wanted: IntVector
    at_first: IntMatrix
    empty: Solution

    def clear(self, score: Score) -> None:
        edit = self.edit
        edit.counts.fill(0)
        edit.costs.fill(0.0)
        for position in range(len(edit.old)):
            edit.old[position] = edit.new[position] = self.blank_lines[position]
        for target in range(len(self.wanted)):
            edit.targets.surplus[target] = -self.wanted[target]
        for entry in self.at_first:
            edit.charge(score, entry[0], entry[1], entry[2])

    def look_at(self, person: int, line: IntVector, first: int, last: int) -> None:
        edit = self.edit
        start = person * (edit.margin + edit.days + (edit.margin > 0))
        origin = start + edit.margin
        edit.person, edit.first, edit.last, edit.origin = person, first, last, origin
        edit.ring_start = 0 if self.is_rotation else start
        count = 0
        for day in range(first, last + 1):  # without a branch, which no processor could foresee
            edit.changed[count] = day
            count += edit.old[origin + day] != line[day]
        edit.changed_count = count

    def write(self, score: Score, cells: IntVector, line: IntVector) -> None:
        for day in self.edit.changed_days():
            score.put(cells, self.edit.origin + day, line[day])

    def change(
        self, score: Score, person: int, line: IntVector, first: int, last: int, count: int
    ) -> None:
        self.look_at(person, line, first, last)
        self.write(score, self.edit.new, line)
        for place in range(count):
            self.routines[place].call()
        if count == self.count:
            self.write(score, self.edit.old, line)

    def finish(self, score: Score, move: Move) -> None:
        mendable, gain = 0, 0.0
        for person in move.changed_rows():
            for place in range(len(self.late) if score.saved_violation else 0):
                constraint = self.late[place] + person
                mendable += score.amounts[constraint]
                gain += score.amounts[constraint] * score.weights[constraint]
        for person in move.changed_rows():
            line = move.after[person]
            self.look_at(person, line, move.first_column[person], move.last_column[person])
            for place in range(self.early, self.count):
                self.routines[place].call()
                if score.violation > mendable and score.has_lost(-gain):
                    return
            self.write(score, self.edit.old, line)


class RosterRows(Struct):
    """The state of a problem whose rows are people and whose columns are days.

    Attributes:
        lines: Each person's limits and totals.
    """

    lines: Lines
    rules: Rules
    targets: Targets

    def link(self, score: Score, bind: Callable[..., Routine]) -> None:
        """Every built-in kind is bound, used or not, so that no other roster compiles anything."""
        parts: Any = vars(self)["parts"]
        bound = [
            (bind(change, table, self.rules.edit, score), is_used)
            for table, change, is_used in parts
        ]
        self.rules.routines = [routine for routine, is_used in bound if is_used]
        self.rules.count = len(self.rules.routines)

    def clear(self, score: Score) -> None:
        """Nobody works. A subclass with a cover of its own overrides this, `change` and `settle`."""

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        """Bring a person from one line to another, which differ only from `first` to `last`."""

    def settle(self, score: Score) -> None:
        """Write the problem's own objectives."""

    def replace(
        self,
        score: Score,
        person: int,
        old: IntVector,
        new: IntVector,
        first: int,
        last: int,
        count: int,
    ) -> None:
        self.rules.change(score, person, new, first, last, count)
        self.lines.count(score, self.rules.edit, old, new)
        self.change(score, person, old, new, first, last)

    def total(self, score: Score) -> None:
        costs = self.rules.edit.costs
        for objective in range(len(costs)):
            score.objectives[objective] = 0.0
        self.settle(score)
        for objective in range(len(costs)):
            score.objectives[objective] += costs[objective] / self.rules.scale


class RosterState(RosterRows):
    """A roster that has only listed rules.

    Attributes:
        prices: By person and then day, and by code, the cost of requests.
    """

    prices: FloatMatrix
    cover: CoverTable
    window: Window

    def price(self, person: int, day: int, code: int, held: int) -> float:
        """What the search sees a shift cost for a person, were they taken off the one `held`."""
        cover = self.cover.price(self.targets, person, day, code, held)
        return self.prices[person * self.rules.edit.days + day, code] + cover

    def short_of(self, day: int, code: int) -> int:
        """How many more people the rules on cover ask for, on a day's shift."""
        short = 0
        for entry in self.cover.by_cell.at(day * self.cover.sets.shape[1] + code):
            if self.cover.has_least(entry):
                short = max(short, -self.targets.surplus[self.cover.first + entry])
        return short

    def shortage(self, rng: Random) -> tuple[int, int]:
        """A day and a code that are short of people, the next after a random one; or -1, -1."""
        codes = len(self.lines.lengths)
        count = self.rules.edit.days * codes
        first = rng.below(count)
        for step in range(count):
            day, code = divmod((first + step) % count, codes)
            if self.short_of(day, code) > 0:
                return day, code
        return -1, -1


def load(solution: Solution, score: Score, state: RosterRows) -> None:
    state.lines.clear()
    state.rules.clear(score)
    state.clear(score)
    for person in range(len(solution)):
        state.replace(
            score,
            person,
            state.rules.empty[0],
            solution[person],
            0,
            solution.shape[1] - 1,
            state.rules.count,
        )
    state.total(score)


def update(move: Move, score: Score, state: RosterRows) -> None:
    costs = state.rules.edit.costs
    for objective in range(len(costs)):
        score.put(costs, objective, costs[objective])  # type: ignore[arg-type]
    for person in move.changed_rows():
        first, last = move.first_column[person], move.last_column[person]
        state.replace(
            score, person, move.before[person], move.after[person], first, last, state.rules.early
        )
    state.total(score)
    if state.rules.early < state.rules.count:
        state.rules.finish(score, move)
