"""Shifts with breaks in an integer program, without a variable for each pattern of breaks."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from turnus import Program
from turnus.program import Values
from turnus_problems.coverage.breaks import Shape
from turnus_problems.coverage.timeline import Timeline

Terms = list[tuple[int, float]]


class Crew:
    """The people who work one shape from one start. `count` is their variable.

    For each break and slot, a variable counts those who take the break then. If they take each
    break in the same order, first out and first back, the gaps need only running totals, as in
    the implicit models that follow Bechtold and Jacobs (Management Science 36, 1990).
    """

    def __init__(self, program: Program, shape: Shape, count: int) -> None:
        self.shape, self.count = shape, count
        most = program.upper[count]
        self.takers = [
            {start: program.variable(upper=most) for start in range(w.earliest, w.latest + 1)}
            for w in shape.windows
        ]
        for takers in self.takers:
            program.constrain([(count, -1), *((each, 1) for each in takers.values())], 0, 0)
        for which, window in enumerate(shape.windows[1:], 1):
            length = shape.windows[which - 1].length
            self._in_step(program, which - 1, which, -length - window.least_gap)
            self._in_step(program, which, which - 1, length + window.most_gap)

    def _in_step(self, program: Program, leader: int, follower: int, offset: int) -> None:
        """No more have begun `follower` by a time than have begun `leader` by that time + offset."""
        for time in self.takers[follower]:
            if time + offset < self.shape.windows[leader].latest:
                ahead = [(v, 1.0) for t, v in self.takers[leader].items() if t <= time + offset]
                behind = [(v, -1.0) for t, v in self.takers[follower].items() if t <= time]
                program.constrain(ahead + behind, lower=0)

    def work(self) -> Iterator[tuple[int, int, int, float]]:
        """(offset, length, variable, sign): the shift's span, less each break."""
        yield 0, self.shape.length, self.count, 1.0
        for window, takers in zip(self.shape.windows, self.takers, strict=True):
            for start, variable in takers.items():
                yield start, window.length, variable, -1.0

    def patterns(self, values: Values) -> list[Sequence[int]]:
        """Each person's pattern of breaks."""
        starts = [
            [start for start, variable in takers.items() for _ in range(round(values[variable]))]
            for takers in self.takers
        ]
        return list(zip(*starts, strict=True)) if starts else [()] * round(values[self.count])

    def values(self, patterns: Sequence[Sequence[int]]) -> dict[int, float]:
        """The variables' values when people work these patterns."""
        values = {variable: 0.0 for takers in self.takers for variable in takers.values()}
        for pattern in patterns:
            for takers, start in zip(self.takers, pattern, strict=True):
                values[takers[start]] += 1
        return values | {self.count: len(patterns)}


def staffing_terms(timeline: Timeline, crews: Iterable[tuple[int, Crew]]) -> dict[int, Terms]:
    """The staff at work in each slot, given each crew's first position."""
    terms: dict[int, Terms] = defaultdict(list)
    for position, crew in crews:
        for offset, length, variable, sign in crew.work():
            for slot in timeline.slots(position + offset, length):
                terms[slot].append((variable, sign))
    return terms


def require_cover(program: Program, terms: dict[int, Terms], need: Iterable[int]) -> None:
    """Every slot gets at least the staff that it needs."""
    for slot, people in enumerate(need):
        if people > 0:
            program.constrain(terms[slot], lower=people)


def price_cover(
    program: Program, terms: dict[int, Terms], need: Iterable[int], shortage: float, excess: float
) -> None:
    """Each person too few or too many in a slot has a cost."""
    for slot, people in enumerate(need):
        if not terms[slot]:
            program.constants[0] += shortage * max(people, 0) + excess * max(-people, 0)
        elif excess:
            slack = [(program.variable(shortage), 1.0), (program.variable(excess), -1.0)]
            program.constrain(terms[slot] + slack, people, people)
        elif people > 0:
            program.constrain([*terms[slot], (program.variable(shortage), 1)], lower=people)
