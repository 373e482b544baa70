"""A row of a solution: one person's calendar day, and the shift that starts on it, if any.

The row is the shift's start, and then an activity and a length for each of its stints, all in slots.
The first activity that is `NONE` ends the list, so a day off has that in its first stint.
"""

from turnus.kernel import IntVector, Move, Solution, Struct, unchecked

START = 0
ACTIVITY = 1  # the column of the first stint's activity
LENGTH = 2  # and that of its length
STINT = 2  # how many columns each stint takes
NONE = 0


@unchecked
def activity_in(solution: Solution, row: int, column: int) -> int:
    """The activity in a column, or `NONE` past the last column."""
    if column >= solution.shape[1]:
        return NONE
    return solution[row, column]


@unchecked
def stint_count(solution: Solution, row: int) -> int:
    """How many stints a row has."""
    count = 0
    while activity_in(solution, row, ACTIVITY + count * STINT) != NONE:
        count += 1
    return count


@unchecked
class Draft(Struct):
    """A shift that an operator builds from its start to its end, and then writes into a row.

    No stint of it is too short: one that would be is absorbed by the stint that follows it, or at the
    end by the one before.

    Attributes:
        start: The slot at which it starts.
        end: The slot that it has reached.
    """

    start: int = 0
    end: int = 0
    least_stint: int
    count: int = 0
    activities: IntVector
    lengths: IntVector

    def begin(self, start: int) -> None:
        """Forget the last draft, and start another."""
        self.start = start
        self.end = start
        self.count = 0

    def extend(self, activity: int, until: int) -> None:
        """Go on with an activity up to a slot, unless the draft has reached that already."""
        length = until - self.end
        if length <= 0:
            return
        self.end = until
        count = self.count
        if count > 0 and self.lengths[count - 1] < self.least_stint:
            count -= 1
            length += self.lengths[count]
        is_full = count == len(self.lengths)
        if is_full or (count > 0 and self.activities[count - 1] == activity):
            self.lengths[count - 1] += length
        else:
            self.activities[count] = activity
            self.lengths[count] = length
            count += 1
        self.count = count

    def follow(self, solution: Solution, row: int, start: int, until: int) -> None:
        """Go on up to a slot with what a row's shift does at those times, if it starts at `start`.

        Before that shift this is its first activity, and after it its last.
        """
        column = ACTIVITY
        change = start + solution[row, LENGTH]
        while change < until and activity_in(solution, row, column + STINT) != NONE:
            self.extend(solution[row, column], change)
            column += STINT
            change += solution[row, column + 1]
        self.extend(solution[row, column], until)

    def write(self, move: Move, row: int, midnight: int) -> None:
        """Write the draft into a row, whose day begins at the slot `midnight`."""
        count = self.count
        if count > 1 and self.lengths[count - 1] < self.least_stint:
            count -= 1
            self.lengths[count - 1] += self.lengths[count]
            self.count = count
        move.set(row, START, self.start - midnight)
        column = ACTIVITY
        for stint in range(count):
            move.set(row, column, self.activities[stint])
            move.set(row, column + 1, self.lengths[stint])
            column += STINT
        if column < len(move.lower):
            move.set(row, column, NONE)
