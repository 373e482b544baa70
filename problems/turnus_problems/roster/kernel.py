"""The compiled evaluator of any roster. It passes each changed line to every kind of rule in use."""

from collections.abc import Callable

from turnus.decomposition import Window
from turnus.kernel import (
    FloatMatrix,
    IntVector,
    Move,
    Random,
    Routine,
    Score,
    Solution,
    Struct,
    Targets,
)
from turnus_problems.roster.compiled_rules import CompiledRules
from turnus_problems.roster.kinds.cover_table import CoverTable
from turnus_problems.roster.lines import LineState


class RosterRows(Struct):
    """The state of a problem whose rows are people and whose columns are days.

    Attributes:
        lines: Each person's limits and totals.
    """

    lines: LineState
    rules: CompiledRules
    targets: Targets

    def link(self, score: Score, bind: Callable[..., Routine]) -> None:
        """Bind the kinds of rule to a solution's score. The framework calls this before `load`."""
        self.rules.link(score, bind)

    def clear(self, score: Score) -> None:
        """Reset a subclass's own state to that of a roster in which nobody works.

        A subclass with a cover or objectives of its own overrides this, `change` and `settle`.
        """

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        """Update a subclass's own state for a line that differs only from `first` to `last`."""

    def settle(self, score: Score) -> None:
        """Write the problem's own objectives."""

    def count_line(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        # Pass the line that the edit is aimed at to the totals, to the paths and to the subclass.
        self.lines.count(score, self.rules.edit, old, new)
        if self.rules.paths.is_kept:
            self.rules.paths.follow(score, person, new, first, last)
        self.change(score, person, old, new, first, last)

    def total(self, score: Score) -> None:
        # Write each objective: the problem's own value, plus the cost of the soft rules.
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
    """Score a whole solution, as one change to each line from a roster in which nobody works."""
    rules = state.rules
    state.lines.clear()
    rules.clear(score)
    state.clear(score)
    last_day = solution.shape[1] - 1
    for person in range(len(solution)):
        line = solution[person]
        rules.change(score, person, line, 0, last_day, rules.count)
        state.count_line(score, person, rules.days_off[0], line, 0, last_day)
    state.total(score)


def update(move: Move, score: Score, state: RosterRows) -> None:
    """Score a move: by the early kinds, and then by the others unless it has lost by then."""
    rules = state.rules
    costs = rules.edit.costs
    for objective in range(len(costs)):  # Journal each cost once, so that no charge has to.
        score.put(costs, objective, costs[objective])  # type: ignore[arg-type]
    # A subclass's objectives must be known before a move can be given up. Without any, counting waits.
    counts_last = rules.late_end < rules.count
    for person in move.changed_rows():
        new = move.after[person]
        first = move.first_column[person]
        last = move.last_column[person]
        rules.change(score, person, new, first, last, rules.early_count)
        if not counts_last:
            state.count_line(score, person, move.before[person], new, first, last)
    state.total(score)
    if rules.early_count == rules.count or rules.gives_up(score, move):
        return
    for person in move.changed_rows():
        new = move.after[person]
        first = move.first_column[person]
        last = move.last_column[person]
        rules.finish(score, person, new, first, last)
        if counts_last:
            state.count_line(score, person, move.before[person], new, first, last)
    if counts_last:
        state.total(score)
