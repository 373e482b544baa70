"""Plans a whole row so that it keeps one hard total exactly, such as a person's hours.

This is a shortest path with a resource constraint. A node is a state of the row's graph together with
the total's running sum. To keep the nodes few, only a *band* of consecutive sums is searched before
each column: either those near the running sums of a given line, or all that can be legal.
"""

import dataclasses
import math
from dataclasses import dataclass

import numpy as np

from turnus.compiler.memory import address_of, relax
from turnus.compiler.routine import bind_soon
from turnus.decomposition.model import HARD, Decomposition, Distinction
from turnus.decomposition.planner import Planner
from turnus.decomposition.totals import NONE, divided_up
from turnus.kernel import FloatMatrix, IntMatrix, IntVector, Struct, zeros

_BLOCK = 4  # the number of floats that `relax` handles at once
_FLOAT_BYTES = 8
# A row does not keep a total to which one value adds more units than this: its band would be too wide.
_LONGEST_STEP = 24
# Nor does it search all the sums if that takes a table of more distances than this.
_MOST_DISTANCES = 4_000_000


class _Band(Struct):
    """The tables of the search. Sums are in each row's own unit; a *place* is a sum's index in a band.

    Attributes:
        planner: Has the row to plan and its costs, and takes the path.
        steps: By row and value, what a cell adds to the sum.
        least: Each row's lower limit on the sum at its end.
        most: Its upper limit.
        lows: By row and column, the lowest sum in the band before that column.
        width: The number of sums in a band.
        margin: The number of unreachable places on each side of a band. An arc from outside the
            band reads infinity there, so the search needs no test for it.
        shifts: By label, the place that an arc starts at less the place that it ends at.
        distances: The least cost of each node. Its row is `column * most_states + state`, and its
            column is `margin + place`.
    """

    planner: Planner
    steps: IntMatrix
    least: IntVector
    most: IntVector
    lows: IntMatrix
    width: int
    margin: int
    shifts: IntVector
    distances: FloatMatrix

    def find_shifts(self, column: int) -> None:
        """Set `shifts` for a column whose values have been chosen."""
        planner = self.planner
        row = planner.row
        letters = planner.graphs.letter_counts[planner.graphs.graph_of[row]]
        rise = self.lows[row, column + 1] - self.lows[row, column]
        for letter in range(letters):
            shift = rise - self.steps[row, planner.letter_values[column, letter]]
            self.shifts[letter] = shift
            self.shifts[letters + letter] = shift

    def advance(self, column: int) -> None:
        """Find the distances after a column from those before it."""
        planner = self.planner
        graphs = planner.graphs
        first_after = (column + 1) * graphs.most_states
        for state in range(graphs.ends_of(planner.row, column)):
            for place in range(self.margin, self.margin + self.width):
                self.distances[first_after + state, place] = math.inf

        # An arc relaxes a whole band at once. `relax` does that with vector instructions, and takes
        # addresses: `after` and `before` are those of place 0 of state 0, on each side of the column.
        state_bytes = _FLOAT_BYTES * self.distances.shape[1]
        after = address_of(self.distances) + first_after * state_bytes + _FLOAT_BYTES * self.margin
        before = after - graphs.most_states * state_bytes
        for arc in graphs.arcs_of(planner.row, column):
            start, end, label, arc_cost = graphs.unpacked(arc)
            cost = planner.letter_costs[column, label] + arc_cost
            if cost < math.inf:
                source = before + np.int64(start) * state_bytes + _FLOAT_BYTES * self.shifts[label]
                target = after + np.int64(end) * state_bytes
                relax(target, source, cost, self.width // _BLOCK)

    def distance(self, column: int, state: int, place: int) -> float:
        """The least cost of reaching a state, with a sum, before a column."""
        first = column * self.planner.graphs.most_states
        return self.distances[first + state, self.margin + place]

    def best_end(self) -> tuple[int, int]:
        """The state and the place of the cheapest end within the limits. It sets `planner.length`."""
        planner = self.planner
        row = planner.row
        columns = len(planner.line)
        first_place = max(self.least[row] - self.lows[row, columns], 0)
        last_place = min(self.most[row] - self.lows[row, columns], self.width - 1)
        best_state = 0
        best_place = 0
        planner.length = math.inf
        for state in range(planner.graphs.ends_of(row, columns - 1)):
            for place in range(first_place, last_place + 1):
                length = self.distance(columns, state, place)
                if length < planner.length:
                    planner.length = length
                    best_state = state
                    best_place = place
        return best_state, best_place

    def trace_back(self, state: int, place: int) -> None:
        """Write the planner's `path` that ends in this state and place."""
        planner = self.planner
        graphs = planner.graphs
        for column in range(len(planner.line) - 1, -1, -1):
            self.find_shifts(column)
            least = math.inf
            best_arc = 0
            best_place = 0
            for arc in graphs.arcs_into(planner.row, column, state):
                start, _, label, cost = graphs.unpacked(arc)
                start_place = place + self.shifts[label]
                length = self.distance(column, np.int64(start), start_place)  # type: ignore[arg-type]
                length += planner.letter_costs[column, label] + cost
                if length < least:
                    least = length
                    best_arc = arc
                    best_place = start_place
            node = place * graphs.most_states + state
            state = planner.take(column, best_arc, node)
            place = best_place


def _shortest_path(band: _Band) -> None:
    """The search behind `Planner.plan`, for a row that keeps its total."""
    planner = band.planner
    planner.add_own_prices()
    zero_sum = band.margin - band.lows[planner.row, 0]
    band.distances[planner.start, zero_sum] = 0.0
    for column in range(len(planner.line)):
        planner.choose_values(column)
        band.find_shifts(column)
        band.advance(column)
    state, place = band.best_end()
    if planner.length < math.inf:
        band.trace_back(state, place)
    band.distances[planner.start, zero_sum] = math.inf  # the next row may start elsewhere


@dataclass
class _ChosenTotals:
    """The total that each row could keep: its number or `NONE`, and its tables as in `_Band`."""

    numbers: IntVector
    steps: IntMatrix
    least: IntVector
    most: IntVector


def _choose_totals(model: Decomposition) -> _ChosenTotals:
    """Of each row's hard totals over every column, choose the one that counts the most values."""
    rows, columns, values = model.costs.shape
    chosen = _ChosenTotals(
        numbers=np.full(rows, NONE), steps=zeros(rows, values), least=zeros(rows), most=zeros(rows)
    )
    is_allowed = np.asarray((model.costs < HARD).any(axis=1))
    for number, total in enumerate(model.totals):
        is_hard = total.under in (0, HARD) and total.over in (0, HARD)
        has_limit = total.under or total.over
        if is_hard and has_limit and len(total.rows) == 1 and len(total.columns) == columns:
            row = total.rows[0]
            steps = np.where(is_allowed[row], total.coefficients, 0)
            if np.count_nonzero(steps) > np.count_nonzero(chosen.steps[row]):
                chosen.numbers[row] = number
                chosen.steps[row] = steps

    for row in np.flatnonzero(chosen.numbers != NONE).tolist():
        total = model.totals[chosen.numbers[row]]
        unit = np.gcd.reduce(chosen.steps[row])
        most = columns * chosen.steps[row].max()
        if total.over:
            most = min(total.most, most)
        if total.under:
            chosen.least[row] = divided_up(total.least, unit)
        chosen.most[row] = most // unit
        chosen.steps[row] //= unit
    return chosen


def _with_distinctions(model: Decomposition, numbers: IntVector) -> Decomposition:
    """The same model, where values that add differently to a row's total have different letters."""
    columns = model.costs.shape[1]
    automata = list(model.automata)
    for row in np.flatnonzero(numbers != NONE).tolist():
        coefficients = tuple(model.totals[numbers[row]].coefficients)
        distinction = Distinction(columns=(None,) * columns, values=coefficients)
        automata.append((distinction, {row: None}))
    return dataclasses.replace(model, automata=automata)


class RunningSums:
    """Lets a planner keep one hard total of a row exactly, rather than price it.

    The total is one over every column; of several, it is the one that counts the most values. A row
    that keeps its total can only be planned whole.

    Attributes:
        planner: A planner of the decomposition.
        totals: For each row the number of that total, or -1. It needs no price while it is kept.
    """

    def __init__(self, model: Decomposition, reach: float) -> None:
        """Make the planner and the tables.

        Args:
            model: The decomposition.
            reach: How far a path's running sum may stray from that of the line given to `keep`, as a
                multiple of the most that one cell adds. If it is infinite, every row keeps its total
                from the start, among all its paths, unless its tables would be too large.
        """
        rows, columns, _ = model.costs.shape
        chosen = _choose_totals(model)
        planner = Planner.of(_with_distinctions(model, chosen.numbers))
        self.planner = planner

        searches_all_sums = math.isinf(reach)
        self.totals = chosen.numbers
        self.totals[chosen.steps.max(axis=1) > _LONGEST_STEP] = NONE
        if searches_all_sums:
            is_too_wide = (chosen.most + 1) * planner.distances.size > _MOST_DISTANCES
            can_fall = chosen.steps.min(axis=1) < 0  # and so leave the band from 0 to the most
            self.totals[is_too_wide | can_fall] = NONE
        has_total = self.totals != NONE

        margin = int(chosen.steps[has_total].max(initial=0))
        if searches_all_sums:
            sum_count = chosen.most[has_total].max(initial=0) + 1
        else:
            sum_count = 2 * reach * margin
        width = _BLOCK * math.ceil(sum_count / _BLOCK)
        self._band = _Band(
            planner=planner,
            steps=chosen.steps,
            least=chosen.least,
            most=chosen.most,
            lows=zeros(rows, columns + 1),
            width=width,
            margin=margin,
            shifts=zeros(planner.letter_costs.shape[1]),
            distances=np.full((planner.distances.size, width + 2 * margin), np.inf),
        )
        planner.nodes *= max(width, 1)
        if searches_all_sums and has_total.any():
            self._bind_search()
            planner.keeps_sum[:] = has_total

    def _bind_search(self) -> None:
        """Give the planner the search with sums. It is compiled only in a run that needs it."""
        if self.planner.search_with_sums is self.planner.search:
            self.planner.search_with_sums = bind_soon(_shortest_path, self._band)

    def broken(self, solution: IntMatrix) -> IntVector:
        """The rows of a solution that miss the limits of their total."""
        band = self._band
        sums = np.take_along_axis(band.steps, solution, axis=1).sum(axis=1)
        is_off = (sums < band.least) | (sums > band.most)
        return np.flatnonzero(is_off & (self.totals != NONE))

    def keep(self, row: int, line: IntVector) -> None:
        """Have a row keep its total, with sums near a line's, until its `keeps_sum` is cleared.

        If the line misses the limits, the band drifts from it evenly, so as to end within them.
        """
        band = self._band
        self._bind_search()
        sums = np.cumsum([0, *band.steps[row, line]])
        correction = np.clip(sums[-1], band.least[row], band.most[row]) - sums[-1]
        centres = np.rint(sums + np.linspace(0, correction, len(sums))).astype(np.int64)
        # A band that fell, or rose by more than the margin, would have arcs read past the margins.
        rises = np.diff(centres).clip(0, band.margin)
        band.lows[row] = np.cumsum([0, *rises]) - band.width // 2
        self.planner.keeps_sum[row] = 1
