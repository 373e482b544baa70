"""The plain rules on each person's tour (Rosário et al., section 3)."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator

from turnus import Evaluation, Schedule, Shift, Violation
from turnus.times import DAY, day_key
from turnus_problems.tours.calendar import KINDS, WEEKDAY, Calendar, kind_of_day

Work = tuple[int, int, tuple[tuple[int, int], ...]]
Tour = list[tuple[int, Shift]]
"""A person's shifts, each with the number of its day."""


def work_of(shift: Shift) -> Work:
    """What makes two shifts the same: start, end and breaks."""
    start, end = shift.span()
    return start, end, shift.breaks


def tours_of(calendar: Calendar, schedule: Schedule) -> dict[str, Tour]:
    """The schedule by person."""
    tours: dict[str, Tour] = defaultdict(list)
    numbers = {str(day): day for day in range(1, 7 * calendar.weeks + 1)}
    for shift in schedule:
        if not shift.employee:
            raise shift.error("a tour's shift needs an employee")
        if (day := numbers.get(shift.day) or numbers.get(day_key(shift.day))) is None:
            raise shift.error(f"the day must be a number from 1, a Monday, to {len(numbers)}")
        tours[shift.employee].append((day, shift))
    return tours


def starts_of(tour: Tour) -> list[int]:
    """A person's start on each kind of day that they work."""
    return [shift.span()[0] for shift in {kind_of_day(day): each for day, each in tour}.values()]


def _violations(calendar: Calendar, name: str, tour: Tour) -> Iterator[Violation]:
    by_day = dict(tour)
    if len(by_day) < len(tour):
        yield Violation("one shift a day", f"{name} has two shifts on one day")
    by_kind: list[list[Shift]] = [[] for _ in KINDS]
    for day, shift in by_day.items():
        by_kind[kind_of_day(day)].append(shift)
    for kind, (label, shifts) in enumerate(zip(KINDS, by_kind, strict=True)):
        due = calendar.worked[kind] * (5 if kind == WEEKDAY else 1)
        if len(shifts) != due:
            yield Violation("days worked", f"{name} works {len(shifts)} {label}s, not {due}")
        if len({(each.start, each.end, each.breaks) for each in shifts}) > 1:
            yield Violation("same shift", f"{name} has different shifts on their {label}s")
    for day, shift in by_day.items() if calendar.instance.rest else ():
        if following := by_day.get(day % (7 * calendar.weeks) + 1):
            rest = DAY + following.span()[0] - shift.span()[1]
            if rest < calendar.instance.rest:
                yield Violation("rest", f"{name} rests {rest} minutes after day {day}")


def evaluate_tours(
    calendar: Calendar, tours: dict[str, Tour], staffing: Iterable[Violation]
) -> Evaluation:
    """The objectives, and the faults of the tours beside those that `staffing` found."""
    violations = [
        each for name, tour in tours.items() for each in _violations(calendar, name, tour)
    ]
    starts = [starts_of(tour) for tour in tours.values()]
    squares = sum((a - b) ** 2 for each in starts for a, b in itertools.combinations(each, 2))
    changes = [max(each) - min(each) for each in starts]
    return Evaluation(
        {"employees": len(tours), "variation": squares / calendar.instance.slot**2},
        [*violations, *staffing],
        {
            "people with one start": changes.count(0),
            "people whose starts are within an hour": sum(change <= 60 for change in changes),
            "largest change of start, in hours": max(changes, default=0) / 60,
        },
    )


def days_text(days: Iterable[int]) -> str:
    """Some days in words."""
    numbers = sorted(days)
    listed = ", ".join(map(str, numbers[:6])) + (", ..." if len(numbers) > 6 else "")
    return f"days {listed}" if len(numbers) > 1 else f"day {listed}"
