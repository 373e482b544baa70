"""Plans a whole row with the running sum of one hard total beside each state, so that it is kept."""

import dataclasses
import math

import numpy as np

from turnus.compiler.memory import address_of, relax
from turnus.compiler.routine import bind_soon
from turnus.decomposition.model import HARD, Decomposition, Distinction
from turnus.decomposition.planner import Planner
from turnus.kernel import FloatMatrix, IntMatrix, IntVector, Struct, zeros

_NONE = -1
_BLOCK = 4
_LONGEST_STEP = 24  # in finer units, a band would be too wide
_MOST_DISTANCES = 4_000_000


class _Band(Struct):
    """The sums that a path may have before a column are `width` many, from its `lows`.

    They are in a row's own unit, as are its `steps` by value and its `limits`. Each state's row of
    `distances` has a `margin` on both sides that no path reaches.
    """

    planner: Planner
    steps: IntMatrix
    limits: IntMatrix
    lows: IntMatrix
    width: int
    margin: int
    shifts: IntVector
    distances: FloatMatrix

    def find_shifts(self, column: int) -> None:
        """For each letter, how much further on in the band an arc starts than it ends."""
        planner, row = self.planner, self.planner.row
        letters = planner.graphs.letter_counts[planner.graphs.graph_of[row]]
        rise = self.lows[row, column + 1] - self.lows[row, column]
        for letter in range(letters):
            step = self.steps[row, planner.letter_values[column, letter]]
            self.shifts[letter] = self.shifts[letters + letter] = rise - step

    def advance(self, column: int) -> None:
        planner, graphs, stride = self.planner, self.planner.graphs, 8 * self.distances.shape[1]
        first = (column + 1) * graphs.most_states
        for state in range(first, first + graphs.ends_of(planner.row, column)):
            for place in range(self.margin, self.margin + self.width):
                self.distances[state, place] = math.inf
        new = address_of(self.distances) + first * stride + 8 * self.margin
        old = new - graphs.most_states * stride
        for arc in graphs.arcs_of(planner.row, column):
            start, end, kind, weight = graphs.unpacked(arc)
            cost = planner.letter_costs[column, kind] + weight
            if cost < math.inf:
                source = old + np.int64(start) * stride + 8 * self.shifts[kind]
                relax(new + np.int64(end) * stride, source, cost, self.width // _BLOCK)

    def trace_back(self, state: int, place: int) -> None:
        planner, graphs = self.planner, self.planner.graphs
        for column in range(len(planner.line) - 1, -1, -1):
            self.find_shifts(column)
            least, chosen, earlier = math.inf, 0, 0
            for arc in graphs.arcs_into(planner.row, column, state):
                start, _, kind, weight = graphs.unpacked(arc)
                at = place + self.shifts[kind]
                length = self.distances[
                    column * graphs.most_states + np.int64(start), self.margin + at
                ]
                length += planner.letter_costs[column, kind] + weight
                if length < least:
                    least, chosen, earlier = length, arc, at
            state, place = planner.take(column, chosen, place * graphs.most_states + state), earlier


def _shortest_path(band: _Band) -> None:
    planner, graphs = band.planner, band.planner.graphs
    row, columns = planner.row, len(planner.line)
    planner.add_own_prices()
    band.distances[planner.start, band.margin - band.lows[row, 0]] = 0.0
    for column in range(columns):
        planner.choose_values(column)
        band.find_shifts(column)
        band.advance(column)
    last, at, planner.length = 0, 0, math.inf
    low, high = band.limits[row, 0] - band.lows[row, -1], band.limits[row, 1] - band.lows[row, -1]
    for state in range(graphs.ends_of(row, columns - 1)):
        for place in range(max(low, 0), min(high + 1, band.width)):
            length = band.distances[columns * graphs.most_states + state, band.margin + place]
            if length < planner.length:
                last, at, planner.length = state, place, length
    if planner.length < math.inf:
        band.trace_back(last, at)
    band.distances[planner.start, band.margin - band.lows[row, 0]] = math.inf


class RunningSums:
    """Lets a planner keep, for some rows, the hard total over every column that counts the most values.

    Such a row is planned only whole, and only among the sums near those of a given line.

    Attributes:
        planner: A planner of the decomposition.
        totals: For each row the number of that total, or -1. It needs no price while it is kept.
    """

    def __init__(self, model: Decomposition, reach: float) -> None:
        """`reach` is how far from that line's a sum may be, in its greatest steps.

        With an infinite one, every row keeps its total from the start, among all its paths,
        unless its tables would be too large.
        """
        rows, columns, values = model.costs.shape
        self.totals, steps, limits = np.full(rows, _NONE), zeros(rows, values), zeros(rows, 2)
        allowed, automata = (model.costs < HARD).any(axis=1), list(model.automata)
        for number, total in enumerate(model.totals):
            is_hard = {total.under, total.over} <= {0, HARD}
            if is_hard and len(total.rows) == 1 and len(total.columns) == columns:
                own = np.asarray(allowed)[row := total.rows[0]] * total.coefficients
                if np.count_nonzero(own) > np.count_nonzero(steps[row]):
                    self.totals[row], steps[row] = number, own
        for row in np.flatnonzero(self.totals != _NONE).tolist():
            total, unit = model.totals[self.totals[row]], np.gcd.reduce(steps[row])
            most = min(total.most if total.over else math.inf, columns * steps[row].max())
            limits[row] = -(-total.least // unit) * bool(total.under), most // unit
            steps[row] //= unit
            distinction = Distinction(columns=(None,) * columns, values=tuple(total.coefficients))
            automata.append((distinction, {row: None}))
        self.totals[steps.max(axis=1) > _LONGEST_STEP] = _NONE
        self.planner = planner = Planner.of(dataclasses.replace(model, automata=automata))
        if math.isinf(reach):
            is_wide = (limits[:, 1] + 1) * planner.distances.size > _MOST_DISTANCES
            self.totals[is_wide | (steps.min(axis=1) < 0)] = _NONE
        has_total = self.totals != _NONE
        margin = int(steps[has_total].max(initial=0))
        sums = limits[has_total, 1].max(initial=0) + 1 if math.isinf(reach) else 2 * reach * margin
        width = _BLOCK * math.ceil(sums / _BLOCK)
        self._band = _Band(
            planner=planner,
            steps=steps,
            limits=limits,
            lows=zeros(rows, columns + 1),
            width=width,
            margin=margin,
            shifts=zeros(planner.letter_costs.shape[1]),
            distances=np.full((planner.distances.size, width + 2 * margin), np.inf),
        )
        planner.nodes *= max(width, 1)
        if math.isinf(reach) and has_total.any():
            planner.search_with_sums = bind_soon(_shortest_path, self._band)
            planner.keeps_sum[:] = has_total

    def broken(self, solution: IntMatrix) -> IntVector:
        """The rows that miss their total."""
        band = self._band
        sums = np.take_along_axis(band.steps, solution, 1).sum(axis=1)
        is_off = (sums < band.limits[:, 0]) | (sums > band.limits[:, 1])
        return np.flatnonzero(is_off & (self.totals != _NONE))

    def keep(self, row: int, line: IntVector) -> None:
        """From now on, until the planner's `keeps_sum` is cleared."""
        band, planner = self._band, self.planner
        if planner.search_with_sums is planner.search:
            planner.search_with_sums = bind_soon(_shortest_path, band)
        sums = np.cumsum([0, *band.steps[row, line]])
        miss = np.clip(sums[-1], *band.limits[row]) - sums[-1]
        centres = np.rint(sums + np.linspace(0, miss, len(sums))).astype(np.int64)
        band.lows[row, 1:] = np.diff(centres).clip(0, band.margin).cumsum() - band.width // 2
        band.lows[row, 0], planner.keeps_sum[row] = -(band.width // 2), 1
