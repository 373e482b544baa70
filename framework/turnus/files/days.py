"""Names and dates of days, in English, Portuguese, German, French and Spanish."""

import datetime
import re
from collections.abc import Sequence

from turnus.files.text import fold

WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")

_PORTUGUESE = ("segunda", "terca", "quarta", "quinta", "sexta", "sabado", "domingo")
_NAMES = {
    spelling: english
    for english, portuguese in zip(WEEK, _PORTUGUESE, strict=True)
    for name in (english, portuguese)
    for spelling in (name, name[:3], f"{name}s")
}
# These are known only in full, since `Sam`, `Don` and `Mar` may be people or a month.
_NAMES |= {
    name: english
    for week in (
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
        "lunes martes miercoles jueves viernes sabado domingo",
    )
    for english, name in zip(WEEK, week.split(), strict=True)
}
_NAMES |= {"tues": "tuesday", "thur": "thursday", "thurs": "thursday"}
_NAMES |= {f"{number}a": WEEK[number - 2] for number in range(2, 7)}
_NAMES |= dict.fromkeys(
    ("weekdays", "week day", "workday", "dia util", "dias uteis", "util", "dia de semana"),
    "weekday",
)
_NUMBERED = re.compile(r"(?:day|dia|d)? ?0*(\d{1,4})(?:[.,]0+)?", re.ASCII)
_DATE = re.compile(
    r"(\d{1,4})[-/.](\d{1,2})(?:[-/.](\d{2}|\d{4}|\d))?"
    r"(?:[ t]00:00(?::00(?:\.0+)?)?(?:z|[+-]\d\d:?\d\d)?)?"
)
_NAMED_DATE = re.compile(
    r"(\d\d?)[-/ ](?:de )?(jui[nl]|[a-z]{3})[a-z]*\.?[-/ ](?:de )?(\d{4}|\d\d)"
)
_MONTHS = {
    name: number
    for year in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "jan fev mar abr mai jun jul ago set out nov dez",
        "jan feb mrz apr mai jun jul aug sep okt nov dez",
        "jan fev mar avr mai juin juil aou sep oct nov dec",
        "ene feb mar abr may jun jul ago sep oct nov dic",
    )
    for number, name in enumerate(year.split(), 1)
}
_WITHOUT_YEAR = re.compile(r"\d\d?[-/.]\d\d?")
_LEAP_YEAR = 2000  # the year of a date that has none, so that 29 February can be read
_SPREADSHEET_DAY_ZERO = datetime.date(1899, 12, 30)

# The orders in which a date's parts may be written. Any date that is not in doubt is `_CERTAIN`.
_CERTAIN = "certain"
_DAY_FIRST = "day first"
_MONTH_FIRST = "month first"


def day_key(label: str) -> str:
    """One spelling for all the ways of naming a day: `Sáb.` and `SATURDAY`, or `Dia 3` and `03`."""
    name = re.sub(r"[- ]feira$", "", fold(label).rstrip("."))
    if numbered := _NUMBERED.fullmatch(name):
        return numbered[1]
    return _NAMES.get(name, name)


def _date(year: str, month: str | int, day: str) -> datetime.date | None:
    """The date with these parts, if there is one. A year of two digits is from 1970 to 2069."""
    full_year = int(year)
    if len(year) <= 2:
        full_year += 1900 if full_year >= 70 else 2000
    try:
        return datetime.date(full_year, int(month), int(day))
    except ValueError:
        return None


def _candidates(text: str) -> dict[str, datetime.date | None]:
    """For each order that a text's form allows, its date, or None if the calendar has no such day."""
    if re.fullmatch(r"[2-6]\d{4}", text, re.ASCII):  # a spreadsheet's count of days
        return {_CERTAIN: _SPREADSHEET_DAY_ZERO + datetime.timedelta(int(text))}
    named = _NAMED_DATE.fullmatch(fold(text))
    if named and named[2] in _MONTHS:
        return {_CERTAIN: _date(year=named[3], month=_MONTHS[named[2]], day=named[1])}
    if re.fullmatch(r"\d{6}|\d{8}", text, re.ASCII):
        return {_CERTAIN: _date(year=text[:-4], month=text[-4:-2], day=text[-2:])}
    found = _DATE.fullmatch(text)
    if not found:
        return {}
    first, second, third = found.groups()
    if len(first) == 4:
        return {_CERTAIN: _date(year=first, month=second, day=third)} if third else {}
    year = third or str(_LEAP_YEAR)
    return {
        _DAY_FIRST: _date(year, month=second, day=first),
        _MONTH_FIRST: _date(year, month=first, day=second),
    }


def _readings(label: str) -> dict[str, datetime.date]:
    """The dates that a label may mean, by the order of its parts."""
    candidates = _candidates(label.strip().lower())
    return {order: date for order, date in candidates.items() if date}


def is_date(label: str) -> bool:
    """Whether a label can be read as a date in some way."""
    return bool(_readings(label))


class DateError(ValueError):
    """One of several labels cannot be read; `label` says which."""

    def __init__(self, label: str, message: str) -> None:
        super().__init__(message)
        self.label = label


def _possible_orders(readings: dict[str, dict[str, datetime.date]]) -> list[str]:
    """The orders of day and month in which every label is a date."""
    orders = [_DAY_FIRST, _MONTH_FIRST]
    for label, dates in readings.items():
        if _CERTAIN not in dates:
            orders = [order for order in orders if order in dates]
        if not orders:
            raise DateError(label, f"'{label}' is not a date like the others; use 2024-04-03")
    return orders


def _span(dates: dict[str, datetime.date]) -> int:
    """The days from the first date to the last."""
    return (max(dates.values()) - min(dates.values())).days


def parse_dates(labels: Sequence[str]) -> dict[str, datetime.date]:
    """Dates from one file. Day-or-month order is settled by a day past 12, or by a run of days."""
    readings = {label: _readings(label) for label in labels}
    options = [
        {label: dates.get(_CERTAIN) or dates[order] for label, dates in readings.items()}
        for order in _possible_orders(readings)
    ]
    if len(options) == 1 or options[0] == options[1]:
        return options[0]
    for dates in options:
        count = len(set(dates.values()))
        if count > 1 and _span(dates) == count - 1:
            return dates
    label = next(label for label in readings if options[0][label] != options[1][label])
    meanings = " or ".join(f"{dates[label].day} {dates[label]:%B}" for dates in options)
    raise DateError(label, f"'{label}' may be {meanings}; write dates like 2024-04-03")


def _words(label: str) -> list[str]:
    return label.replace(",", " ").split()


def is_day(label: str) -> bool:
    """Whether a label, or a word in it, plainly names a day: by its name, its number or its date."""
    for word in (label, *_words(label)):
        key = day_key(word)
        if key.isdigit() or key in (*WEEK, "weekday", "weekend", "holiday") or is_date(key):
            return True
    return False


def _within_a_year(dates: Sequence[datetime.date]) -> list[datetime.date]:
    """Give years to dates that were written without. December may lead into January."""
    has_leap_day = any((date.month, date.day) == (2, 29) for date in dates)
    year = _LEAP_YEAR if has_leap_day else _LEAP_YEAR + 1
    months = {date.month for date in dates}
    crosses_new_year = {12, 1} <= months and len(dates) < 180
    placed = []
    for date in dates:
        if crosses_new_year and date.month > 6:
            placed.append(date.replace(year=year - 1))
        else:
            placed.append(date.replace(year=year))
    return placed


def _without_weekday(label: str) -> str:
    return " ".join(word for word in _words(label) if day_key(word) not in WEEK)


def dates_of(labels: Sequence[str]) -> dict[str, datetime.date] | None:
    """The dates of a table's days, if all are dates, perhaps beside a day's name: `Mon 2025-05-05`.

    Dates with no year are read in the order of day and month that puts them closest together.
    """
    texts = [_without_weekday(label) for label in labels]
    if not all(map(is_date, texts)):
        return None
    if not any(map(_WITHOUT_YEAR.fullmatch, texts)):
        dates = parse_dates(texts)
        return {label: dates[text] for label, text in zip(labels, texts, strict=True)}
    readings = [_readings(text) for text in texts]
    options = []
    for order in (_DAY_FIRST, _MONTH_FIRST):
        if all(order in each for each in readings):
            placed = _within_a_year([each[order] for each in readings])
            options.append(dict(zip(labels, placed, strict=True)))
    if not options:
        raise DateError(labels[0], "the dates are not all alike; write them like 2024-04-03")
    return min(options, key=_span)
