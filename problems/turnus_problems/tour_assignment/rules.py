"""The plain rules (Rosário et al., section 3)."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from turnus import Evaluation, Schedule, Violation
from turnus.times import span_text
from turnus_problems.tour_assignment.instance import Posts
from turnus_problems.tours.calendar import KINDS, WEEKDAY, Calendar, kind_of_day
from turnus_problems.tours.rules import Tour, days_text, evaluate_tours, tours_of, work_of


def _staffing(calendar: Calendar, posts: Posts, tours: dict[str, Tour]) -> Iterator[Violation]:
    staffed = Counter((day, work_of(shift)) for tour in tours.values() for day, shift in tour)
    unplanned = {(d, work) for d, work in staffed if work not in posts.copies[kind_of_day(d)]}
    for name, tour in tours.items() if unplanned else ():
        if days := [day for day, shift in tour if (day, work_of(shift)) in unplanned]:
            yield Violation("plan", f"{name} works a shift outside the plan on {days_text(days)}")
    short = defaultdict(list)
    for day in range(1, 7 * calendar.weeks + 1):
        kind = kind_of_day(day)
        for work, copies in posts.copies[kind].items():
            if (missing := copies - staffed[day, work]) > 0:
                short[kind, work, missing].append(day)
    for (kind, work, missing), days in short.items():
        message = f"the {KINDS[kind]} shift {span_text(*work[:2])} lacks {missing}"
        # The same gap on many weekdays is one gap, since one person would fill it.
        amount = missing * (1 if kind == WEEKDAY else len(days))
        yield Violation("cover", f"{message} on {days_text(days)}", amount)


def evaluate(calendar: Calendar, posts: Posts, schedule: Schedule) -> Evaluation:
    """Each tour is legal and has only the plan's shifts, and each of those is staffed every week."""
    tours = tours_of(calendar, schedule)
    return evaluate_tours(calendar, tours, _staffing(calendar, posts, tours))
