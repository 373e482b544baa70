"""An automaton as rows of the integer program: one unit of flow through its layers.

The formulation is that of Côté, Gendron and Rousseau (2007). Held cells need no variables, so a small
part of a roster gives a small program.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from turnus_problems.roster.derived.steps import Steps
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Scope

Flow = Mapping[int, Sum]
"""By state, a sum that is 1 if the automaton is in it. States that it cannot be in are left out."""

_ALWAYS: Sum = ([], 1)
_NEVER: Sum = ([], 0)


def _added(sums: Sequence[Sum]) -> Sum:
    return total((each, 1) for each in sums)


class _Network:
    """Adds the rows of one rule, a cell at a time."""

    def __init__(self, steps: Steps, scope: Scope, program: RosterProgram) -> None:
        self._steps = steps
        self._scope = scope
        self._program = program
        self._nexts: list[list[list[int]]] = steps.nexts.tolist()
        self._amounts: list[list[list[int]]] = steps.amounts.tolist()
        self._codes_of: dict[int, set[int]] = defaultdict(set)
        for code, letter in enumerate(steps.letter_of):
            self._codes_of[letter].add(code)

    def _share(self) -> Sum:
        """A variable for some of the flow. It is whole wherever the cells are."""
        return [(self._program.variable(upper=1, integer=False), 1)], 0

    def _equate(self, first: Sum, second: Sum) -> None:
        self._program.require(total([(first, 1), (second, -1)]), lower=0, upper=0)

    def _arcs(
        self, flow: Flow, letters: Mapping[int, Sum], layer: int
    ) -> Iterator[tuple[int, int, Sum]]:
        """Each state and letter that may be taken, with a sum that is 1 if they are."""
        if len(flow) == 1 or len(letters) == 1:  # Then the other's sums serve.
            for state, is_in_state in flow.items():
                for letter, has_letter in letters.items():
                    yield state, letter, has_letter if len(flow) == 1 else is_in_state
            return
        by_state = defaultdict(list)
        by_letter = defaultdict(list)
        for state in flow:
            for letter in letters:
                if not (self._scope.is_hard and self._amounts[layer][state][letter]):
                    arc = self._share()
                    by_state[state].append(arc)
                    by_letter[letter].append(arc)
                    yield state, letter, arc
        for state, is_in_state in flow.items():
            self._equate(_added(by_state[state]), is_in_state)
        for letter, has_letter in letters.items():
            self._equate(_added(by_letter[letter]), has_letter)

    def _read(self, flow: Flow, person: int, day: int) -> Flow:
        """Add a cell's arcs and limit their amount. Return the flow after the cell."""
        layer = self._steps.layer_of[day]
        cells = {key: self._program.has(person, day, own) for key, own in self._codes_of.items()}
        letters = {letter: cell for letter, cell in cells.items() if cell != _NEVER}
        arcs_into = defaultdict(list)
        charges = []
        for state, letter, arc in self._arcs(flow, letters, layer):
            arcs_into[self._nexts[layer][state][letter]].append(arc)
            amount = self._amounts[layer][state][letter]
            if amount:
                charges.append((arc, amount))
        self._program.limit(self._scope, total(charges), most=0)
        if len(arcs_into) == 1:
            return dict.fromkeys(arcs_into, _ALWAYS)
        return {state: _added(arcs) for state, arcs in arcs_into.items()}

    def _through(self, flow: Flow, people: Sequence[int]) -> Flow:
        for person in people:
            for day in range(len(self._steps.layer_of)):
                flow = self._read(flow, person, day)
        return flow

    def add_line(self, person: int) -> None:
        """Add a line that has two ends."""
        self._through({self._steps.starts[person]: _ALWAYS}, [person])

    def add_cycle(self, people: Sequence[int]) -> None:
        """Add some lines, of which each runs on into the next, and the last into the first."""
        first = {state: self._share() for state in self._steps.reached[0]}
        self._equate(_added(list(first.values())), _ALWAYS)
        last = self._through(first, people)
        for state, is_in_state in first.items():
            self._equate(is_in_state, last.get(state, _NEVER))


def constrain(steps: Steps, scope: Scope, program: RosterProgram, people: Sequence[int]) -> None:
    """Add an automaton's rows for some people's lines."""
    network = _Network(steps, scope, program)
    if scope.grid.cyclic == "rotation":
        network.add_cycle(people)
        return
    for person in people:
        if scope.grid.cyclic:
            network.add_cycle([person])
        else:
            network.add_line(person)
