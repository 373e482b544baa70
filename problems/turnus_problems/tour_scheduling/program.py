"""The integer program: a crew for each kind of day, start and pattern of weeks."""

from collections import defaultdict

from turnus.program import Values, ones
from turnus_problems.coverage.program import Crew, require_cover, staffing_terms
from turnus_problems.tour_scheduling.instance import Horizon
from turnus_problems.tours.calendar import WEEKDAY, Calendar, Duty
from turnus_problems.tours.kernel import Tours
from turnus_problems.tours.program import Group, TourProgram


class SchedulingProgram(TourProgram):
    """`least[kind]` is a bound on the shifts of one such day; stating it shortens the proof."""

    def __init__(self, calendar: Calendar, horizon: Horizon, least: list[int]) -> None:
        super().__init__(calendar, Tours.of(calendar, horizon.spans))
        self._horizon, timeline = horizon, horizon.timeline
        self._crews: dict[Group, list[tuple[int, int, Crew]]] = defaultdict(list)
        placed, by_day = [], defaultdict(list)
        for kind in calendar.kinds:
            for number, option in enumerate(horizon.options):
                for pattern, weeks in enumerate(calendar.patterns[kind]):
                    crew = Crew(self, horizon.catalogue.shapes[option.kind], self.variable())
                    self._crews[kind, self.firsts[kind][number]].append((number, pattern, crew))
                    for week in (0,) if kind == WEEKDAY else weeks:
                        day = horizon.first_days[kind] + week
                        placed.append((timeline.position(day, option.start), crew))
                        by_day[kind, day].append(crew.count)
        for group, crews in self._crews.items():
            by_pattern = defaultdict(list)
            for _, pattern, crew in crews:
                by_pattern[pattern].append(crew.count)
            self.split(group, by_pattern)
        for (kind, _), counts in by_day.items():
            self.constrain(ones(counts), lower=least[kind])
        require_cover(self, staffing_terms(timeline, placed), timeline.need.ravel().tolist())

    def duties(self, group: Group, values: Values) -> list[Duty]:
        return [
            Duty(self._horizon.shift(number, list(breaks)), pattern)
            for number, pattern, crew in self._crews[group]
            for breaks in crew.patterns(values)
        ]
