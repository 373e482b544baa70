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
        # Pass a changed line to the first `count` kinds, to the totals and to the subclass.
        self.rules.change(score, person, new, first, last, count)
        self.lines.count(score, self.rules.edit, old, new)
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
        state.replace(score, person, rules.days_off[0], solution[person], 0, last_day, rules.count)
    state.total(score)


def update(move: Move, score: Score, state: RosterRows) -> None:
    """Score a move: first by the early kinds, which settle the objectives, and then by the late."""
    rules = state.rules
    costs = rules.edit.costs
    for objective in range(len(costs)):  # Journal each cost once, so that no charge has to.
        score.put(costs, objective, costs[objective])  # type: ignore[arg-type]
    for person in move.changed_rows():
        old = move.before[person]
        new = move.after[person]
        first = move.first_column[person]
        last = move.last_column[person]
        state.replace(score, person, old, new, first, last, rules.early_count)
    state.total(score)
    if rules.early_count < rules.count:
        rules.run_late(score, move)
