"""Each person's line as a path through the planner's graph, which joins all their automata.

One look-up a day then tells what all the rules on runs and patterns make of a change. The kernel uses
that to give up on a move early, and operators use it to propose only lines that keep those rules.
"""

import math
from collections.abc import Iterable
from typing import Self

import numpy as np

from turnus.decomposition import Planner
from turnus.kernel import FloatVector, Index, IntMatrix, IntVector, Score, Struct, zeros

_UNREAD = -1


class Paths(Struct):
    """The step that each cell takes. A step reads a letter in a state, on one day.

    Attributes:
        is_kept: Whether there is a graph. If not, every table is empty.
        days: The number of days.
        first_steps: By person and day, the first step of that day's layer.
        letters: By person and code, its letter.
        letter_counts: By person, the number of letters.
        starts: By person, the state before day 0.
        nexts: By step, the state that it leads to.
        costs: By step, its cost. That is infinite if it breaks a hard rule.
        hard_constraints: By person, the constraints of the hard rules in their graph.
        taken: By person and then day, the step.
    """

    is_kept: bool
    days: int
    first_steps: IntMatrix
    letters: IntMatrix
    letter_counts: IntVector
    starts: IntVector
    nexts: IntVector
    costs: FloatVector
    hard_constraints: Index
    taken: IntVector

    @classmethod
    def of(cls, planner: Planner, hard_constraints: Iterable[tuple[int, int]]) -> Self:
        """Paths that are yet to be read. `hard_constraints` are pairs of a person and a constraint."""
        graphs = planner.graphs
        first_steps = graphs.first_steps[graphs.layer_of[graphs.graph_of]]
        people, days = first_steps.shape
        return cls(
            is_kept=True,
            days=days,
            first_steps=first_steps,
            letters=graphs.letter_of[graphs.graph_of],
            letter_counts=graphs.letter_counts[graphs.graph_of],
            starts=graphs.start_of,
            nexts=graphs.next_states,
            costs=graphs.next_costs,
            hard_constraints=Index.of(people, hard_constraints),
            taken=np.full(people * days, _UNREAD),
        )

    @classmethod
    def none(cls) -> Self:
        """For a roster whose lines are not planned."""
        return cls(
            is_kept=False,
            days=0,
            first_steps=zeros(0, 0),
            letters=zeros(0, 0),
            letter_counts=zeros(0),
            starts=zeros(0),
            nexts=zeros(0),
            costs=np.zeros(0),
            hard_constraints=Index.of(0, ()),
            taken=zeros(0),
        )

    def state_before(self, person: int, day: int) -> int:
        """The state in which a person's line comes to a day."""
        if day == 0:
            return self.starts[person]
        return self.nexts[self.taken[person * self.days + day - 1]]

    def step(self, person: int, day: int, state: int, code: int) -> int:
        """The step that reads a code in a state."""
        first = self.first_steps[person, day] + state * self.letter_counts[person]
        return first + self.letters[person, code]

    def follow(self, score: Score, person: int, line: IntVector, first: int, last: int) -> None:
        """Take the path of a line that has changed only from the day `first` to `last`."""
        state = self.state_before(person, first)
        for day in range(first, self.days):
            step = self.step(person, day, state, line[day])
            cell = person * self.days + day
            if day > last and step == self.taken[cell]:
                return
            score.put(self.taken, cell, step)
            state = self.nexts[step]

    def least_rise(
        self, score: Score, person: int, line: IntVector, first: int, last: int
    ) -> float:
        """A lower bound on what such a change adds to the search's cost, by the rules in the graph.

        A step that breaks a hard rule does not say which, or by how much. So if the new path has
        one, it counts as the lightest breach; and if the old path had one, there is no bound.
        """
        state = self.state_before(person, first)
        old_cost = 0.0
        new_cost = 0.0
        hard_steps = 0
        for day in range(first, self.days):
            step = self.step(person, day, state, line[day])
            old_step = self.taken[person * self.days + day]
            cost = self.costs[step]
            old_cost += self.costs[old_step]
            new_cost += cost if cost < math.inf else 0.0
            hard_steps += cost == math.inf
            state = self.nexts[step]
            if (day >= last) & (state == self.nexts[old_step]):  # One branch, and not two.
                break
        if old_cost == math.inf:
            return -math.inf
        rise = score.scale * (new_cost - old_cost)
        if hard_steps:
            lightest = math.inf
            for constraint in self.hard_constraints.at(person):
                lightest = min(lightest, score.weights[constraint])
            rise += hard_steps * lightest
        return rise

    def may_go_on(self, person: int, line: IntVector, first: int, state: int) -> bool:
        """Whether a person's present line, entered on a day in another state, breaks no more."""
        for day in range(first, self.days):
            step = self.step(person, day, state, line[day])
            old_step = self.taken[person * self.days + day]
            if step == old_step:
                break
            if self.costs[step] == math.inf and self.costs[old_step] < math.inf:
                return False
            state = self.nexts[step]
        return True
