"""Which days head the columns of a grid. The headings are read together, since each may be in doubt."""

import datetime
from collections.abc import Sequence

from turnus import InputError
from turnus.times import WEEK
from turnus_problems.roster.calendar import Calendar
from turnus_problems.roster.written_days import WrittenDay, settled, span_of


def days_under(headings: Sequence[str], calendar: Calendar, is_weekly: bool = False) -> list[str]:
    """For each heading, a text that `Calendar.find` takes on its own.

    Args:
        headings: Numbers of the roster's days or of the month's, weekdays, dates or labels.
        calendar: The roster's days.
        is_weekly: Whether one week of weekdays stands for every week, and not for the first.
    """
    if list(headings) == list(calendar.labels):
        return list(headings)
    days = [span[0] for span in map(span_of, headings) if span]
    if len(days) == len(headings) and all(day.number is None for day in days):
        return _under_weekdays(headings, days, calendar, is_weekly)
    if len(days) == len(headings) and all(day.month is None for day in days):
        return _under_numbers(headings, days, calendar)
    texts = list(map(settled(headings).__getitem__, headings))
    plain = calendar.settled(texts)
    return [plain.get(text, text) for text in texts]


def _label(calendar: Calendar, day: int) -> str:
    """A day past the last keeps its number, and is refused if anything is under it."""
    return calendar.labels[day] if day < len(calendar.labels) else str(day + 1)


def _under_weekdays(
    headings: Sequence[str], days: Sequence[WrittenDay], calendar: Calendar, is_weekly: bool
) -> list[str]:
    is_one_week = len(set(days)) == len(days)
    if is_one_week and (is_weekly or len(calendar.labels) <= 7):
        return list(headings)
    for place, day in enumerate(days):
        if day.weekday != calendar.weekday(place):
            raise InputError(
                f"day {place + 1} of the roster is a {WEEK[calendar.weekday(place)].title()}, but its "
                f"column is headed '{headings[place]}'. Head the columns with dates or numbers."
            )
    return [_label(calendar, place) for place in range(len(days))]


def _month_runs(days: Sequence[WrittenDay], calendar: Calendar) -> list[list[datetime.date]]:
    """Each run of dates that meets the roster and has these days of the month, and weekdays."""
    if not calendar.dates:
        return []
    runs = []
    for offset in range(1 - len(days), len(calendar.labels)):
        start = min(calendar.dates) + datetime.timedelta(offset)
        if start.day != days[0].number:
            continue
        dates = [start + datetime.timedelta(step) for step in range(len(days))]
        pairs = zip(days, dates, strict=True)
        if all(
            day.number == date.day and day.weekday in (None, date.weekday()) for day, date in pairs
        ):
            runs.append(dates)
    return runs


def _under_numbers(
    headings: Sequence[str], days: Sequence[WrittenDay], calendar: Calendar
) -> list[str]:
    """Numbers that count up from 0 or 1 are the roster's days. Others may be the month's."""
    numbers = [day.number or 0 for day in days]
    runs = _month_runs(days, calendar)
    for run in runs:
        if run[0] == min(calendar.dates):
            return list(map(str, run))
    counts_days = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(days)))
    fits_weekdays = all(day.weekday in (None, calendar.weekday(n)) for n, day in enumerate(days))
    has_weekdays = any(day.weekday is not None for day in days)
    is_whole = len(days) == len(calendar.labels)
    is_too_long = len(days) > len(calendar.labels)
    if counts_days and fits_weekdays and (is_whole or not (runs and (has_weekdays or is_too_long))):
        return [_label(calendar, place) for place in range(len(days))]
    if not runs:
        return list(headings)
    places = [calendar.labelled(str(number)) for number in numbers]
    may_be_labels = not has_weekdays and None not in places and numbers == sorted(numbers)
    is_same = places == [calendar.dates.get(date) for date in runs[0]]
    if len(runs) > 1 or (may_be_labels and not is_same):
        raise InputError(
            f"the headings '{headings[0]}' to '{headings[-1]}' may be the days from {runs[0][0]}, or "
            "others of the roster. Head the columns with dates."
        )
    return list(map(str, runs[0]))
