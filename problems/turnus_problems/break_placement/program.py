"""The integer program: a crew of fixed size for each start and shape."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from turnus import Program
from turnus.kernel import IntMatrix
from turnus.program import Values
from turnus_problems.break_placement.instance import Layout, PlacementInstance
from turnus_problems.coverage.program import Crew, Terms, price_cover, staffing_terms


class PlacementProgram(Program):
    """Places the breaks of some `rows` of the plan, against the `need` that the others leave."""

    def __init__(
        self, instance: PlacementInstance, layout: Layout, rows: Iterable[int], need: IntMatrix
    ) -> None:
        super().__init__()
        alike = defaultdict(list)
        for row in rows:
            alike[layout.positions[row], layout.kinds[row]].append(row)
        self._crews = []
        for (position, kind), members in alike.items():
            count = self.variable(lower=len(members), upper=len(members))
            self._crews.append((position, Crew(self, layout.shapes[kind], count), members))
        terms = staffing_terms(layout.timeline, [each[:2] for each in self._crews])
        weights, needs = instance.weights, need.ravel().tolist()
        if instance.measure == "linear":
            self.constants[0] += weights.shifts * len(layout.shifts)
            price_cover(self, terms, needs, weights.shortage, weights.excess)
        else:
            for slot, people in enumerate(needs):
                self._price_square(terms[slot], people)

    def _price_square(self, terms: Terms, need: int) -> None:
        """The square is convex, so its steps are taken in order without any more constraints."""
        present = round(sum(self.upper[variable] for variable, sign in terms if sign > 0))
        self.constants[0] += (present - need) ** 2
        if away := [(variable, sign) for variable, sign in terms if sign < 0]:
            surpluses = range(present - need, -need, -1)
            self.constrain(away + [(self.variable(1 - 2 * s, upper=1), 1) for s in surpluses], 0, 0)

    def patterns(self, values: Values) -> dict[int, Sequence[int]]:
        """The pattern of breaks of each row."""
        return {
            row: pattern
            for _, crew, members in self._crews
            for row, pattern in zip(members, crew.patterns(values), strict=True)
        }

    def values_of(self, patterns: Sequence[Sequence[int]]) -> dict[int, float]:
        """The variables' values when each row of the plan has its pattern."""
        values: dict[int, float] = {}
        for _, crew, members in self._crews:
            values |= crew.values([patterns[row] for row in members])
        return values
