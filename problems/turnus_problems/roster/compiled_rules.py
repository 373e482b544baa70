"""Passes a changed line to the compiled function of each kind of rule, the early ones first."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from turnus.kernel import IntMatrix, IntVector, Move, Routine, Score, Solution, Struct
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.paths import Paths

# The columns of `CompiledRules.at_first`, in the order of the fields of `accounts.Charge`.
_ACCOUNT = 0
_PLACE = 1
_CHANGE = 2


class Part(NamedTuple):
    """One kind's part of the kernel: what its `table` returned, and whether any rule is of the kind."""

    table: Struct
    change: Callable[[Any, Edit, Score], None]
    has_rules: bool


class CompiledRules(Struct):
    """A roster's listed rules, bound to one solution.

    The early routines run for every move. The late ones have only hard rules on single lines, and stop
    as soon as the search is sure to reject the move. The last ones have the rules in the `paths`,
    which tell beforehand the least that they can charge. So they seldom run for a move that is lost.

    Attributes:
        edit: The change that the routines are pricing.
        routines: One for each kind in use: the early ones, the late, and then the last.
        count: The number of routines.
        early_count: The number of early routines.
        late_end: The number of early and late routines.
        paths: The lines' paths through the planner's graphs.
        late_constraints: For each block of constraints that a late routine charges, that of person 0.
        scale: What `Edit.costs` must be divided by.
        is_rotation: Whether each line runs on into the next.
        blank_lines: The edit's cells before any day is known.
        wanted: By target, the count that is wanted.
        at_first: A row for each charge that stands before any day is known.
        first_counts: A row for each counter that does not start from 0: its index, and its value.
        days_off: One line of days off.
    """

    edit: Edit
    routines: list[Routine]
    count: int = 0
    early_count: int
    late_end: int
    paths: Paths
    late_constraints: IntVector
    scale: float
    is_rotation: bool
    blank_lines: IntVector
    wanted: IntVector
    at_first: IntMatrix
    first_counts: IntMatrix
    days_off: Solution
    # What `link` makes the routines from. The underscore keeps it out of the compiled fields.
    _parts: Sequence[Part] = ()

    def use(self, parts: Sequence[Part]) -> None:
        """Take the kinds' parts, in the order in which they are to run."""
        self._parts = parts

    def link(self, score: Score, bind: Callable[..., Routine]) -> None:
        """Bind each part to this edit and to a score.

        A part without rules is bound too, and then dropped. So the first roster that is solved
        compiles every built-in kind, and no later one has to wait.
        """
        routines = []
        for part in self._parts:
            routine = bind(part.change, part.table, self.edit, score)
            if part.has_rules:
                routines.append(routine)
        self.routines = routines
        self.count = len(routines)

    def clear(self, score: Score) -> None:
        """Forget every day, and charge what is broken while nobody works."""
        edit = self.edit
        edit.counts.fill(0)
        for row in self.first_counts:
            edit.counts[row[0]] = row[1]
        edit.costs.fill(0.0)
        for position in range(len(edit.old)):
            edit.old[position] = self.blank_lines[position]
            edit.new[position] = self.blank_lines[position]
        for target in range(len(self.wanted)):
            edit.targets.surplus[target] = -self.wanted[target]
        for charge in self.at_first:
            edit.charge(score, charge[_ACCOUNT], charge[_PLACE], charge[_CHANGE])

    def aim_edit(self, person: int, line: IntVector, first: int, last: int) -> None:
        """Turn the edit to a person, and list the days on which their new line differs."""
        edit = self.edit
        line_length = edit.margin + edit.days + int(edit.margin > 0)
        line_start = person * line_length
        origin = line_start + edit.margin
        edit.person = person
        edit.first = first
        edit.last = last
        edit.origin = origin
        edit.ring_start = 0 if self.is_rotation else line_start
        # Every day is written, and the next overwrites it unless it differs. This avoids a branch
        # that the processor could not predict.
        count = 0
        for day in range(first, last + 1):
            edit.changed[count] = day
            count += edit.old[origin + day] != line[day]
        edit.changed_count = count

    def write(self, score: Score, cells: IntVector, line: IntVector) -> None:
        """Copy the changed days of a line into `edit.old` or `edit.new`, through the journal."""
        for day in self.edit.changed_days():
            score.put(cells, self.edit.origin + day, line[day])

    def change(
        self, score: Score, person: int, line: IntVector, first: int, last: int, count: int
    ) -> None:
        """Pass a person's new line to the first `count` routines.

        If that leaves any out, `edit.old` keeps the old line until `finish` has shown it to them.
        """
        self.aim_edit(person, line, first, last)
        self.write(score, self.edit.new, line)
        for place in range(count):
            self.routines[place].call()
        if count == self.count:
            self.write(score, self.edit.old, line)

    def gives_up(self, score: Score, move: Move) -> bool:
        """Pass each changed line to the late routines, unless or until the move has lost.

        At best, the late routines mend all that the changed lines break of their rules, and the
        last ones charge only what the paths say. The move has lost if even then it costs too much.
        """
        least_to_come = 0.0
        if self.late_end < self.count:
            for person in move.changed_rows():
                first = move.first_column[person]
                last = move.last_column[person]
                line = move.after[person]
                least_to_come += self.paths.least_rise(score, person, line, first, last)
        if score.saved_violation:
            for person in move.changed_rows():
                for place in range(len(self.late_constraints)):
                    constraint = self.late_constraints[place] + person
                    least_to_come -= score.amounts[constraint] * score.weights[constraint]
        if score.has_lost(least_to_come):
            return True
        for person in move.changed_rows():
            line = move.after[person]
            self.aim_edit(person, line, move.first_column[person], move.last_column[person])
            for place in range(self.early_count, self.late_end):
                self.routines[place].call()
                if score.has_lost(least_to_come):
                    return True
        return False

    def finish(self, score: Score, person: int, line: IntVector, first: int, last: int) -> None:
        """Pass a person's new line to the last routines, and forget the old one."""
        self.aim_edit(person, line, first, last)
        for place in range(self.late_end, self.count):
            self.routines[place].call()
        self.write(score, self.edit.old, line)
