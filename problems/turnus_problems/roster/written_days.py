"""A day or a range as people write it: `Fri 12`, `05/03/2027`, `12-15 March` or `weekend`.

Nothing here knows a roster's own days. `calendar.py` finds these among them, and `day_lists.py`
reads a cell that has several.
"""

import contextlib
import dataclasses
import datetime
import functools
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, Self

from turnus.tables import fold
from turnus.times import WEEK, DateError, day_key, parse_dates

Order = Literal["day first", "month first"]
ORDERS: tuple[Order, ...] = ("day first", "month first")

_LEAP_YEAR = 2000
_NUMBER = r"(?P<number>\d\d?)(?:st|nd|rd|th|o|er|\.)?"
_MONTH = r"(?P<month>[a-z]{3,10})\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_ORDINAL = re.compile(r"(\d\d?)(?:st|nd|rd|th|o|er)")
_IN_FIGURES = re.compile(
    r"(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?:(?P=mark)(?P<year>\d{4}|\d\d)|\.)?"
)
_WITH_MONTH = (
    re.compile(rf"{_NUMBER}[-/ ]?(?:de |of )?{_MONTH}(?:(?:[-/ ]|, (?=\d{{4}}))(?:de )?{_YEAR})?"),
    re.compile(rf"{_MONTH}[-/ ]{_NUMBER}(?:,? (?P<year>\d{{4}}))?"),
)
_TIME = re.compile(
    r"(?:,? |(?<=\d)t)(?P<clock>\d\d?[:h]\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?|\d\d? ?[ap]m)"
    r"(?:z|\+\d\d:?\d\d)?$"
)
_MIDNIGHT = re.compile(r"[0:h.]+|12[0:]* ?am")
_RANGE_MARK = re.compile(
    r" ?(?:[-\u2010-\u2015]|\.\.+) ?| (?:to|till|until|through|a|ate|bis|au|al|hasta) "
)
_DASHED = re.compile(r"(\d\d?)-(\d\d?)")
# Short weekdays in German, French and Spanish. Alone, some are also people's names.
_SHORT_WEEKDAYS = {
    name: weekday
    for week in (
        "mo di mi do fr sa so",
        "lun mar mer jeu ven sam dim",
        "lun mar mie jue vie sab dom",
    )
    for weekday, name in enumerate(week.split())
    if day_key(name) not in WEEK
}
_WEEKEND = ("weekend", "weekends", "week-end", "week end", "wochenende")
_WEEKEND_ALONE = (*_WEEKEND, "fim de semana", "fin de semana")
_OTHER_DAYS = ("weekday", "week days", "wochentag", "semaine", "entre semana")
_ALL_DAYS = ("all", "any", "all days", "every day", "daily", "todos")

USUAL_WEEKEND = (5, 6)
"""Saturday and Sunday."""


@dataclass(frozen=True)
class WrittenDay:
    """The parts of a day that were written down.

    Attributes:
        weekday: Its place in the week, from Monday as 0.
        number: The day of the month; or, if it stands alone, the day of the roster.
        month: From 1.
        year: In full.
        is_ordinal: Whether the number was written like `12th`, and so is a day of the month.
        may_swap: Whether it is a date in figures, whose `number` and `month` may be the other way round.
        has_time: Whether a time of day, other than midnight, was written after it.
    """

    weekday: int | None = None
    number: int | None = None
    month: int | None = None
    year: int | None = None
    is_ordinal: bool = False
    may_swap: bool = False
    has_time: bool = False

    def __str__(self) -> str:
        words = []
        if self.weekday is not None:
            words.append(WEEK[self.weekday][:3].title())
        if self.number is not None:
            words.append(str(self.number))
        if self.month and self.year:
            words[-1] = f"{self.year}-{self.month:02}-{self.number:02}"
        elif self.month:
            words.append(f"{datetime.date(_LEAP_YEAR, self.month, 1).ctime().split()[1]}")
        return " ".join(words)

    @property
    def is_bare_number(self) -> bool:
        """Whether it is a number and nothing else."""
        return self == WrittenDay(number=self.number)

    def date_in(self, year: int) -> datetime.date | None:
        """Its date in a year, if the calendar has that day."""
        try:
            return datetime.date(year, self.month or 0, self.number or 0)
        except ValueError:
            return None

    def read(self, order: Order) -> Self | None:
        """The day with its figures taken in one order, or None if that gives no date."""
        if not self.may_swap:
            return self
        day = dataclasses.replace(self, may_swap=False)
        if order == "month first":
            day = dataclasses.replace(day, number=self.month, month=self.number)
        return day if day.date_in(day.year or _LEAP_YEAR) else None

    @property
    def has_wrong_weekday(self) -> bool:
        """Whether it is a whole date, beside a weekday that is not that date's."""
        date = self.date_in(self.year) if self.year else None
        return date is not None and self.weekday not in (None, date.weekday())


Span = tuple[WrittenDay, ...]
"""One day, or the first and the last of a range."""


def _full_year(text: str | None) -> int | None:
    if text is None:
        return None
    return parse_dates([f"1 jan {text}"])[f"1 jan {text}"].year


def _without_weekday(text: str) -> WrittenDay | None:
    """A number or a date, from folded text."""
    key = day_key(text)
    if key.isdecimal() and len(key) <= 4:
        return WrittenDay(number=int(key))
    ordinal = _ORDINAL.fullmatch(text)
    if ordinal:
        return WrittenDay(number=int(ordinal[1]), is_ordinal=True)
    figures = _IN_FIGURES.fullmatch(text)
    with contextlib.suppress(DateError):
        if figures and (figures["year"] or figures["mark"] != "-"):  # 3-5 is a range.
            return WrittenDay(
                number=int(figures["first"]),
                month=int(figures["second"]),
                year=_full_year(figures["year"]),
                may_swap=True,
            )
        for form in _WITH_MONTH:
            found = form.fullmatch(text)
            if found:
                whole = f"{found['number']} {found['month']} {found['year'] or _LEAP_YEAR}"
                date = parse_dates([whole])[whole]
                return WrittenDay(number=date.day, month=date.month, year=_full_year(found["year"]))
        if text[:4].isdecimal():
            date = parse_dates([text])[text]
            return WrittenDay(number=date.day, month=date.month, year=date.year)
    return None


def _weekday(word: str) -> int | None:
    key = day_key(word.strip("(),"))
    return WEEK.index(key) if key in WEEK else _SHORT_WEEKDAYS.get(key)


def _one_day(text: str) -> WrittenDay | None:
    """A weekday, a number or a date, or a weekday beside either, from folded text.

    A date may have a time after it.
    """
    time = _TIME.search(text)
    day = _without_time(text[: time.start()] if time else text)
    if day is None or time is None or _MIDNIGHT.fullmatch(time["clock"]):
        return day
    return dataclasses.replace(day, has_time=True) if day.month else None


def _without_time(text: str) -> WrittenDay | None:
    if _weekday(text) is not None:
        return WrittenDay(weekday=_weekday(text))
    first, _, after = text.partition(" ")
    before, _, last = text.rpartition(" ")
    is_march = "mar" in (day_key(first), day_key(last))  # The month comes before the Tuesday.
    if is_march and _without_weekday(text):
        return _without_weekday(text)
    for word, rest in ((first, after), (last, before.removesuffix(","))):
        day = None if _weekday(word) is None else _without_weekday(rest)
        if day:
            return dataclasses.replace(day, weekday=_weekday(word))
    return _without_weekday(text)


def _range(first: WrittenDay, last: WrittenDay) -> Span | None:
    """A range whose ends are of one sort. In `12-15 March`, one end lends the other its month."""
    if (first.number is None) != (last.number is None):
        return None
    if first.month and not last.month:
        last = dataclasses.replace(last, month=first.month, year=first.year)
        first = dataclasses.replace(first, may_swap=False)
    elif last.month and not first.month:
        first = dataclasses.replace(first, month=last.month, year=last.year)
        last = dataclasses.replace(last, may_swap=False)
    if first.month and not all(_is_date(day) for day in (first, last)):
        return None
    return first, last


def _is_date(day: WrittenDay) -> bool:
    readings = filter(None, map(day.read, ORDERS))
    return any(each.date_in(each.year or _LEAP_YEAR) for each in readings)


@functools.lru_cache(maxsize=4096)
def span_of(text: str) -> Span | None:
    """The day or the range that a whole text is, or None if it is neither."""
    if len(text) > 100:
        return None
    text = fold(text)
    day = _one_day(text)
    if day:
        return (day,) if day.month is None or _is_date(day) else None
    for mark in _RANGE_MARK.finditer(text):
        first = _one_day(text[: mark.start()])
        last = _one_day(text[mark.end() :])
        if first and last:
            return _range(first, last)
    return None


def is_one_day(text: str) -> bool:
    """Whether a text is plainly a weekday, a number or a date. `Sam` alone may be a person."""
    return len(span_of(text) or ()) == 1 and day_key(text) not in _SHORT_WEEKDAYS


def _kind_of_day(word: str, weekend: Sequence[int]) -> Sequence[int]:
    if word in _WEEKEND_ALONE:
        return weekend
    if word in _OTHER_DAYS:
        return [weekday for weekday in range(7) if weekday not in weekend]
    return range(7) if word in _ALL_DAYS else ()


def weekdays_of(text: str, weekend: Sequence[int] = USUAL_WEEKEND) -> Sequence[int]:
    """The days of the week that `saturday`, `weekend`, `Mon-Fri` or `Sat/Sun` stands for; or none."""
    span = span_of(text)
    if span is None and "/" in text:
        each = [weekdays_of(part.strip(), weekend) for part in text.split("/")]
        return [weekday for part in each for weekday in part] if all(each) else ()
    if span is None:
        return _kind_of_day(day_key(text), weekend)
    first = span[0].weekday
    last = span[-1].weekday
    if first is None or last is None or span[0].number is not None:
        return ()
    return [(first + step) % 7 for step in range((last - first) % 7 + 1)]


def as_dates(texts: Sequence[str]) -> list[str]:
    """Texts that should be dates, with `03-12` as `03/12` if any shows that those are no ranges.

    It shows that by a leading zero, or by running backward.
    """
    dashed = filter(None, map(_DASHED.fullmatch, texts))
    pairs = [found.groups() for found in dashed]
    if not any("0" in (first[0], last[0]) or int(first) >= int(last) for first, last in pairs):
        return list(texts)
    return [text.replace("-", "/") if _DASHED.fullmatch(text) else text for text in texts]


def readings(text: str) -> dict[Order, Span]:
    """What a text means in each order of day and month that makes sense of it.

    A weekday settles the order. If it fits neither, both are left for the calendar to refuse.
    """
    found = {}
    for order in ORDERS:
        days = [day.read(order) for day in span_of(text) or ()]
        if days and all(days):
            found[order] = tuple(day for day in days if day)
    fitting = {
        order: span
        for order, span in found.items()
        if not any(day.has_wrong_weekday for day in span)
    }
    return fitting or found


def is_doubtful(text: str) -> bool:
    """Whether a text has a date such as 05/03/2027, which is another in the other order."""
    return len(set(readings(text).values())) > 1


def in_order(text: str, order: Order) -> str:
    """A text whose dates are no longer in doubt."""
    if not is_doubtful(text):
        return text
    return " to ".join(map(str, readings(text)[order]))


def orders_shown(texts: Iterable[str]) -> dict[Order, str]:
    """Each order that some text must be in, with the first such text."""
    shown: dict[Order, str] = {}
    for text in texts:
        orders = list(readings(text))
        if len(orders) == 1:
            shown.setdefault(orders[0], text)
    return shown


def settled(texts: Sequence[str]) -> dict[str, str]:
    """The texts of one table, with its doubtful dates in the order that its other dates show.

    If they show none, the doubt remains.

    Raises:
        DateError: There is a doubtful date, and the others are in both orders.
    """
    distinct = list(dict.fromkeys(texts))
    shown = orders_shown(distinct)
    doubtful = next(filter(is_doubtful, distinct), None)
    if doubtful is None or not shown:
        return {text: text for text in distinct}
    if len(shown) > 1:
        examples = " and ".join(f"'{text}' has the {order}" for order, text in shown.items())
        message = f"'{doubtful}' may be in either order, since {examples}; write it like 2024-04-03"
        raise DateError(doubtful, message)
    (order,) = shown
    return {text: in_order(text, order) for text in distinct}
