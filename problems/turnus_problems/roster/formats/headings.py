"""Which days head the columns of a grid. The headings are read together, since each may be in doubt."""

import datetime
import itertools
import warnings
from collections.abc import Sequence

from turnus import InputError, TurnusWarning
from turnus.times import WEEK
from turnus_problems.roster.calendar import Calendar
from turnus_problems.roster.written_days import WrittenDay, as_dates, settled, span_of

_WIDEST_GAP = 14  # days from one column to the next


def days_under(
    headings: Sequence[str], calendar: Calendar, table: str, is_weekly: bool = False
) -> list[str]:
    """For each heading, a text that `Calendar.find` takes on its own.

    Args:
        headings: Numbers of the roster's days or of the month's, weekdays, dates or labels.
        calendar: The roster's days.
        table: The table's file, for warnings.
        is_weekly: Whether one week of weekdays stands for every week, and not for the first.
    """
    if list(headings) == list(calendar.labels) and not calendar.first:
        return list(headings)
    if is_weekly and is_one_week(headings, calendar):
        return list(headings)
    headings = as_dates(headings)
    days = [span[0] for span in map(span_of, headings) if span and len(span) == 1]
    if len(days) == len(headings) and all(day.number is None for day in days):
        return _under_weekdays(headings, days, calendar)
    if len(days) == len(headings) and all(day.month is None for day in days):
        return _under_numbers(headings, days, calendar, table)
    texts = list(map(settled(headings).__getitem__, headings))
    plain = calendar.settled(texts)
    return [plain.get(text, text) for text in texts]


def is_one_week(headings: Sequence[str], calendar: Calendar) -> bool:
    """Whether the headings are days of the week, such as `Mon-Fri` and `Sat`, with none twice."""
    each = [calendar.weekdays_named(text) for text in headings]
    weekdays = list(itertools.chain.from_iterable(each))
    return all(each) and len(set(weekdays)) == len(weekdays)


def _label(calendar: Calendar, day: int) -> str:
    """A day past the last keeps its number, and is refused if anything is under it."""
    return calendar.labels[day] if day < len(calendar.labels) else str(day + 1)


def _under_weekdays(
    headings: Sequence[str], days: Sequence[WrittenDay], calendar: Calendar
) -> list[str]:
    """A roster of one week may have some of its weekdays, in its own order. Others have all."""
    places = [((day.weekday or 0) - calendar.first_weekday) % 7 for day in days]
    is_in_order = places == sorted(set(places))
    are_labels = all(calendar.labelled(text) is not None for text in headings)
    if (
        len(calendar.labels) <= 7
        and is_one_week(headings, calendar)
        and (is_in_order or are_labels)
    ):
        return list(headings)
    for place, day in enumerate(days):
        if day.weekday != calendar.weekday(place):
            raise InputError(
                f"day {place + 1} of the roster is a {WEEK[calendar.weekday(place)].title()}, but its "
                f"column is headed '{headings[place]}'. Head the columns with dates or numbers."
            )
    return [_label(calendar, place) for place in range(len(days))]


def _dates_from(start: datetime.date, days: Sequence[WrittenDay]) -> list[datetime.date] | None:
    """The dates of these days of the month, each within two weeks of the last; or else None."""
    dates = [start]
    for day in days[1:]:
        following = (dates[-1] + datetime.timedelta(step) for step in range(1, _WIDEST_GAP + 1))
        date = next((date for date in following if date.day == day.number), None)
        if date is None:
            return None
        dates.append(date)
    pairs = zip(days, dates, strict=True)
    return dates if all(day.weekday in (None, date.weekday()) for day, date in pairs) else None


def _month_runs(days: Sequence[WrittenDay], calendar: Calendar) -> list[list[datetime.date]]:
    """Each run of dates that meets the roster and has these days of the month, and weekdays."""
    if not calendar.dates:
        return []
    first = min(calendar.dates)
    offsets = range(-max(len(days), 31), len(calendar.labels))
    starts = [first + datetime.timedelta(offset) for offset in offsets]
    runs = [_dates_from(start, days) for start in starts if start.day == days[0].number]
    return [run for run in runs if run and any(date in calendar.dates for date in run)]


def _is_whole_month(run: Sequence[datetime.date]) -> bool:
    is_month_end = (run[-1] + datetime.timedelta(1)).day == 1
    return is_month_end and len(run) == run[-1].day


def _counts_days(days: Sequence[WrittenDay], calendar: Calendar) -> bool:
    """Whether the headings count up from 0 or 1, as the roster's days do."""
    numbers = [day.number or 0 for day in days]
    counts_up = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(days)))
    fits_weekdays = all(day.weekday in (None, calendar.weekday(n)) for n, day in enumerate(days))
    return counts_up and fits_weekdays


def _under_numbers(
    headings: Sequence[str], days: Sequence[WrittenDay], calendar: Calendar, table: str
) -> list[str]:
    """Numbers may be the roster's days or the month's. A choice between the two is said."""
    runs = _month_runs(days, calendar)
    for run in runs:
        if run[0] == min(calendar.dates):
            return list(map(str, run))
    named = f"the headings '{headings[0]}' to '{headings[-1]}'"
    are_bare = all(day.is_bare_number for day in days)
    fits_roster = len(days) <= len(calendar.labels)
    months = [run for run in runs if _is_whole_month(run) and len(run) != len(calendar.labels)]
    is_of_month = bool(months) or (bool(runs) and not (are_bare and fits_roster))
    if _counts_days(days, calendar) and not is_of_month:
        if runs:
            _warn_of_choice(table, f"{named} count the roster's days", min(calendar.dates))
        return [_label(calendar, place) for place in range(len(days))]
    if not runs:
        return list(headings)
    runs = months or _fullest(runs, calendar)
    numbers = [day.number or 0 for day in days]
    places = [calendar.labelled(str(number)) for number in numbers]
    may_be_labels = are_bare and None not in places and numbers == sorted(numbers)
    is_same = places == [calendar.dates.get(date) for date in runs[0]]
    is_in_doubt = may_be_labels and not is_same
    if len(runs) > 1 or (is_in_doubt and not months):
        raise InputError(
            f"{named} may be the days from {runs[0][0]}, or others of the roster. Head the columns "
            "with dates."
        )
    if is_in_doubt:
        _warn_of_choice(table, f"{named} are read as days of the month", runs[0][0])
    return list(map(str, runs[0]))


def _fullest(runs: list[list[datetime.date]], calendar: Calendar) -> list[list[datetime.date]]:
    """The runs that are wholly within the roster; or all of them, if none is."""
    return [run for run in runs if all(date in calendar.dates for date in run)] or runs


def _warn_of_choice(table: str, choice: str, start: datetime.date) -> None:
    message = f"{table}: {choice}, from {start}. To leave no doubt, head the columns with dates."
    warnings.warn(message, TurnusWarning, stacklevel=2)
