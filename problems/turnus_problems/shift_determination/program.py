"""The integer program: Dantzig's set covering, with breaks counted rather than listed."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from turnus import Program, Schedule
from turnus.kernel import IntMatrix
from turnus.program import Values, ones
from turnus_problems.coverage.program import Crew, require_cover, staffing_terms
from turnus_problems.shift_determination.construct import Choice
from turnus_problems.shift_determination.instance import Catalogue


class CoveringProgram(Program):
    """Cover `need` at least cost, with at most `room[day, type]` shifts."""

    def __init__(self, catalogue: Catalogue, need: IntMatrix, room: IntMatrix) -> None:
        super().__init__()
        self._catalogue, timeline = catalogue, catalogue.timeline
        flat, self.crews = need.ravel(), {}
        capped = defaultdict(list)
        for number, option in enumerate(catalogue.options):
            shape = catalogue.shapes[option.kind]
            needs = flat[timeline.slots(option.position, shape.length)]
            if (needs > 0).any():
                # Each slot can make a shift necessary for at most the staff that it needs.
                most = np.maximum(needs, 0).sum() if shape.windows else needs.max()
                count = self.variable(catalogue.costs[option.kind], upper=most)
                self.crews[number] = Crew(self, shape, count)
                capped[option.day, option.kind].append(count)
        for (day, kind), counts in capped.items():
            if catalogue.types[kind].cap is not None:
                self.constrain(ones(counts), upper=room[day, kind])
        placed = [(catalogue.options[number].position, crew) for number, crew in self.crews.items()]
        require_cover(self, staffing_terms(timeline, placed), flat.tolist())
        self.leading = [crew.count for crew in self.crews.values()]
        self.decode, self.encode = self._schedule, self._values

    def choices(self, values: Values) -> list[Choice]:
        """The shifts that the variables' values stand for."""
        return [
            (number, list(pattern))
            for number, crew in self.crews.items()
            for pattern in crew.patterns(values)
        ]

    def values_of(self, choices: Sequence[Choice]) -> dict[int, float]:
        """The inverse of `choices`."""
        patterns = defaultdict(list)
        for number, pattern in choices:
            patterns[number].append(pattern)
        return {v: x for n, crew in self.crews.items() for v, x in crew.values(patterns[n]).items()}

    def _schedule(self, values: Values) -> Schedule:
        catalogue = self._catalogue
        return [catalogue.shift(catalogue.options[n], each) for n, each in self.choices(values)]

    def _values(self, schedule: Schedule) -> dict[int, float]:
        catalogue, timeline = self._catalogue, self._catalogue.timeline
        numbers = {
            (timeline.days[option.day], catalogue.types[option.kind].name, option.start): number
            for number, option in enumerate(catalogue.options)
        }
        choices = []
        for shift in schedule:
            start = shift.span()[0]
            pattern = [(begin - start) // timeline.slot for begin, _ in shift.breaks]
            choices.append((numbers[shift.day, shift.shift, start], pattern))
        return self.values_of(choices)
