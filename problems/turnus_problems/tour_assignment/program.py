"""The integer program. Counting by triples of starts makes it small enough to solve at once."""

from collections import defaultdict

from turnus.program import Values, ones
from turnus_problems.tour_assignment.instance import Posts
from turnus_problems.tours.calendar import Calendar, Duty
from turnus_problems.tours.kernel import Tours
from turnus_problems.tours.program import Group, TourProgram


class AssignmentProgram(TourProgram):
    """People who take the weeks in turn staff a shift with none to spare, so a count is enough."""

    def __init__(self, calendar: Calendar, posts: Posts) -> None:
        super().__init__(calendar, Tours.of(calendar, posts.spans))
        self._posts = posts
        self._shifts: dict[Group, list[int]] = defaultdict(list)
        self._takers: dict[Group, dict[tuple[int, int], int]] = {}
        for kind in calendar.kinds:
            for shift, first in enumerate(self.firsts[kind]):
                self._shifts[kind, first].append(shift)
        for group, shifts in self._shifts.items():
            least = sum(self._least(group[0], shift) for shift in shifts)
            self.constrain(ones(self.people[group]), lower=least)
            if self.is_tied(group):
                self._count_patterns(group)

    def _least(self, kind: int, shift: int) -> int:
        return self.calendar.people_for(kind, self._posts.needs[kind][shift])

    def _count_patterns(self, group: Group) -> None:
        kind, shifts = group[0], self._shifts[group]
        patterns = list(enumerate(self.calendar.patterns[kind]))
        takers = {(shift, p): self.variable() for shift in shifts for p, _ in patterns}
        self.split(group, {p: [takers[shift, p] for shift in shifts] for p, _ in patterns})
        for shift in shifts:
            for week in range(self.calendar.weeks):
                present = [takers[shift, p] for p, weeks in patterns if week in weeks]
                self.constrain(ones(present), lower=self._posts.needs[kind][shift])
        self._takers[group] = takers

    def duties(self, group: Group, values: Values) -> list[Duty]:
        kind, shifts = group[0], self._posts.shifts[group[0]]
        if group in self._takers:
            takers = self._takers[group].items()
            return [Duty(shifts[s], p) for (s, p), v in takers for _ in range(round(values[v]))]
        duties = [
            Duty(shifts[shift], pattern)
            for shift in self._shifts[group]
            for pattern in self.calendar.rotation(kind, self._least(kind, shift))
        ]
        people = round(values[self.people[group]].sum())
        return [duties[person % len(duties)] for person in range(people)]  # the rest double up
