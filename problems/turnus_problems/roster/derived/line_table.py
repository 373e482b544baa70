"""The compiled update of every rule that is an automaton.

An *arc* is one step: a letter, read in a state on some day. For each rule, `Edit.counts` has the arc
that each cell takes. To price an edit, the automaton runs from each changed day until it is back in
the state that it had there before. All later arcs are then as they were.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.derived.steps import Steps
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.scope import Scope


class LineRule(NamedTuple):
    """A rule's scope, its steps, and the account that has been opened for it."""

    scope: Scope
    steps: Steps
    account: int


class _Reader(NamedTuple):
    """A row of `LineTable.readers`: one rule on one person's line.

    Attributes:
        rule: The rule's number.
        account: Its account.
        first_counter: The counter that has the arc of day 0.
        start: The state before day 0, unless the roster is cyclic.
        previous: On a cyclic roster, the reader of the line that runs on into this one.
        following: On a cyclic roster, the reader of the line that this one runs on into.
        person: Whose line it is.
    """

    rule: int
    account: int
    first_counter: int
    start: int
    previous: int
    following: int
    person: int


_RULE = _Reader._fields.index("rule")
_ACCOUNT = _Reader._fields.index("account")
_FIRST_COUNTER = _Reader._fields.index("first_counter")
_START = _Reader._fields.index("start")
_PREVIOUS = _Reader._fields.index("previous")
_FOLLOWING = _Reader._fields.index("following")
_PERSON = _Reader._fields.index("person")


class LineTable(Struct):
    """The steps of some automata. A state is kept as the place of its first arc within a layer.

    Arc 0 stands in every cell until a solution is loaded. It costs nothing, and leads to state 0.

    Attributes:
        readers_of: By person, the readers of their line.
        readers: The rows of `_Reader`.
        first_arcs: By rule and day, the first arc of that day's layer.
        letters: By rule and code, its letter.
        nexts: By arc, the state that it leads to.
        amounts: By arc, its amount.
    """

    readers_of: Index
    readers: IntMatrix
    first_arcs: IntMatrix
    letters: IntMatrix
    nexts: IntVector
    amounts: IntVector

    def state_before(self, edit: Edit, reader: int, day: int) -> int:
        """The state in which a reader comes to a day."""
        if day == 0:
            if not edit.is_cyclic:
                return self.readers[reader, _START]
            reader = self.readers[reader, _PREVIOUS]
            day = edit.days
        return self.nexts[edit.counts[self.readers[reader, _FIRST_COUNTER] + day - 1]]

    def follow(self, edit: Edit, score: Score, reader: int, day: int) -> int:
        """Read the new cells from a day on, until the old and the new states meet.

        Return the first day of the edited line that has not been read.
        """
        rule = self.readers[reader, _RULE]
        account = self.readers[reader, _ACCOUNT]
        first_counter = self.readers[reader, _FIRST_COUNTER]
        person = edit.person
        origin = edit.origin
        state = self.state_before(edit, reader, day)
        read_until = day
        while edit.new[origin + day] != edit.nothing:  # The line has ended, or is yet to load.
            arc = self.first_arcs[rule, day] + state + self.letters[rule, edit.new[origin + day]]
            old_arc = edit.counts[first_counter + day]
            score.put(edit.counts, first_counter + day, arc)
            edit.charge(score, account, person, self.amounts[arc] - self.amounts[old_arc])
            state = self.nexts[arc]
            read_until += 1
            if state == self.nexts[old_arc]:
                break
            day += 1
            if edit.is_cyclic and day == edit.days:
                reader = self.readers[reader, _FOLLOWING]
                first_counter = self.readers[reader, _FIRST_COUNTER]
                person = self.readers[reader, _PERSON]
                origin = person * edit.days
                day = 0
        return read_until


def change(table: LineTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the automata that read its line."""
    for reader in table.readers_of.at(edit.person):
        rule = table.readers[reader, _RULE]
        read_until = 0
        for day in edit.changed_days():
            was = table.letters[rule, edit.old[edit.origin + day]]
            now = table.letters[rule, edit.new[edit.origin + day]]
            if (was != now) & (day >= read_until):  # One branch, where `and` would take two.
                read_until = table.follow(edit, score, reader, day)


def _readers(rule: LineRule, number: int, first: int, accounts: Accounts) -> list[_Reader]:
    """A reader for each of a rule's people, numbered from `first`. It reserves their counters."""
    grid = accounts.grid
    people = rule.scope.people
    letter_count = rule.steps.nexts.shape[2]
    lines_on = int(grid.cyclic == "rotation")
    return [
        _Reader(
            rule=number,
            account=rule.account,
            first_counter=accounts.count(len(grid.days)),
            start=rule.steps.starts.get(person, 0) * letter_count,
            previous=first + (place - lines_on) % len(people),
            following=first + (place + lines_on) % len(people),
            person=person,
        )
        for place, person in enumerate(people)
    ]


def build(rules: Sequence[LineRule], accounts: Accounts) -> LineTable:
    """The table of some automata."""
    grid = accounts.grid
    first_arcs = zeros(len(rules), len(grid.days))
    letters = np.full((len(rules), accounts.width), -1)  # An unknown cell differs from every code.
    nexts = [zeros(1)]
    amounts = [zeros(1)]
    arc_count = 1
    first_arc_of: dict[Hashable, int] = {}
    readers: list[_Reader] = []
    for number, rule in enumerate(rules):
        steps = rule.steps
        _, state_count, letter_count = steps.nexts.shape
        content = (steps.nexts.shape, steps.nexts.tobytes(), steps.amounts.tobytes())
        if content not in first_arc_of:  # Equal rules share their arcs.
            first_arc_of[content] = arc_count
            nexts.append(steps.nexts.ravel() * letter_count)
            amounts.append(steps.amounts.ravel())
            arc_count += steps.nexts.size
        layer_size = state_count * letter_count
        first_arcs[number] = first_arc_of[content] + np.array(steps.layer_of) * layer_size
        letters[number, : grid.other] = steps.letter_of
        readers += _readers(rule, number, len(readers), accounts)
    person_and_reader = ((reader.person, number) for number, reader in enumerate(readers))
    return LineTable(
        readers_of=Index.of(len(grid.names), person_and_reader),
        readers=np.reshape(readers, (-1, len(_Reader._fields))),
        first_arcs=first_arcs,
        letters=letters,
        nexts=np.concatenate(nexts),
        amounts=np.concatenate(amounts),
    )
