"""A roster's days, and the ones among them that a user's text stands for."""

import contextlib
import datetime
import functools
import itertools
import warnings
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from turnus import InputError, TurnusWarning
from turnus.times import WEEK, DateError, day_key, parse_dates
from turnus_problems.roster.written_days import (
    ORDERS,
    Order,
    Span,
    WrittenDay,
    in_order,
    is_doubtful,
    readings,
    span_of,
)

SATURDAY = 5
SUNDAY = 6
_KINDS_OF_DAY: dict[str, Sequence[int]] = {
    "weekday": range(5),
    **dict.fromkeys(("weekend", "weekends", "fim de semana"), (SATURDAY, SUNDAY)),
    **dict.fromkeys(("all", "any", "all days", "every day", "daily", "todos"), range(7)),
}
_MOST_NAMED = 6


class Found(NamedTuple):
    """The days that a text stands for, from 0, and whether it also has dates outside the roster."""

    days: Sequence[int]
    is_cut: bool = False


def listed(texts: Collection[str]) -> str:
    """The first few of some texts, for a message."""
    shown = ", ".join(itertools.islice(texts, _MOST_NAMED))
    if len(texts) > _MOST_NAMED:
        return f"{shown} and {len(texts) - _MOST_NAMED} more"
    return shown


@dataclass(frozen=True)
class Calendar:
    """The days of a horizon. They are numbered from 0, and those before it are negative.

    Attributes:
        labels: By day, its label.
        first: The date of day 0, if it is given apart from the labels.
    """

    labels: Sequence[str]
    first: datetime.date | None = None

    @functools.cached_property
    def dates(self) -> dict[datetime.date, int]:
        """The days by their dates, if they have any."""
        if self.first:
            return {self.first + datetime.timedelta(day): day for day in range(len(self.labels))}
        with contextlib.suppress(DateError):
            dates = parse_dates(self.labels)
            return {dates[label]: day for day, label in enumerate(self.labels)}
        return {}

    @functools.cached_property
    def first_weekday(self) -> int:
        """The weekday of day 0, where Monday is 0. It is Monday unless a date or a label says not."""
        if self.dates:
            return next(iter(self.dates)).weekday()
        span = span_of(self.labels[0])
        return (span[0].weekday or 0) if span else 0

    def weekday(self, day: int) -> int:
        """A day's place in the week, from Monday."""
        return (self.first_weekday + day) % 7

    def weekday_name(self, day: int) -> str:
        """A day's weekday, in three letters."""
        return WEEK[self.weekday(day)][:3].title()

    @functools.cached_property
    def _by_label(self) -> dict[str, int]:
        keyed = {day_key(label): day for day, label in enumerate(self.labels)}
        return keyed | {label: day for day, label in enumerate(self.labels)}

    def labelled(self, text: str) -> int | None:
        """The day with a label, however it is spelt. The exact spelling wins."""
        if text in self._by_label:
            return self._by_label[text]
        return self._by_label.get(day_key(text))

    def weekdays_named(self, name: object) -> Sequence[int]:
        """The days of the week that `saturday`, `weekend` or `Mon-Fri` stands for; or else none."""
        if not isinstance(name, str):
            return ()
        span = span_of(name)
        if span is None:
            return _KINDS_OF_DAY.get(day_key(name), ())
        first, last = span[0].weekday, span[-1].weekday
        if first is None or last is None or span[0].number is not None:
            return ()
        return [(first + step) % 7 for step in range((last - first) % 7 + 1)]

    def find(self, name: object) -> Found:
        """The days of a weekday, a label, a number from 1, a date, or a range."""
        count = len(self.labels)
        if isinstance(name, int) and 1 <= name <= count:
            return Found([name - 1])
        weekdays = self.weekdays_named(name)
        if weekdays:
            return Found([day for day in range(count) if self.weekday(day) in weekdays])
        text = str(name)
        day = None if isinstance(name, int) else self.labelled(text)
        if day is not None:
            return Found([day])
        spans = readings(text)
        if not spans:
            raise self.no_day(text)
        if is_doubtful(text):
            return self._of_span(spans[self.order_of([text])], text)
        return self._of_span(next(iter(spans.values())), text)

    def is_outside(self, text: str) -> bool:
        """Whether a text is a date that the roster does not have."""
        with contextlib.suppress(InputError):
            found = self.find(text)
            return found.is_cut and not found.days
        return False

    def one_day(self, text: str) -> int:
        """The day of a shift in a schedule. A bare number counts only as a label."""
        day = self.labelled(text)
        if day is not None:
            return day
        span = span_of(text) or ()
        days = self.find(text).days if len(span) == 1 and not span[0].is_bare_number else ()
        if len(days) > 1:
            raise InputError(f"'{text}' is several days of the roster. Write a number or a date.")
        if not days:
            raise InputError(f"there is no day '{text}' in {self.labels[0]} to {self.labels[-1]}.")
        return days[0]

    def no_day(self, text: str, reason: str = "") -> InputError:
        """The error for a text that is none of the days."""
        days = f"The days are 1 to {len(self.labels)}"
        if self.dates:
            days += f", or {min(self.dates)} to {max(self.dates)}"
        return InputError(f"There is no day '{text}'{reason}. {days}.")

    def _of_span(self, span: Span, text: str) -> Found:
        if span[0].month:
            return self._of_dates(span, text)
        are_positions = all(day.is_bare_number for day in span)
        ends = [
            (day.number or 0) - 1 if are_positions else self._numbered(day, text) for day in span
        ]
        if not 0 <= ends[0] <= ends[-1] < len(self.labels):
            raise self.no_day(text)
        return Found(range(ends[0], ends[-1] + 1))

    def _numbered(self, written: WrittenDay, text: str) -> int:
        """The day that `Fri 12` is. Where there are dates, its number is the day of the month."""
        if self.dates:
            days = [day for date, day in self.dates.items() if date.day == written.number]
        else:
            labelled = self.labelled(str(written.number))
            days = [(written.number or 0) - 1 if labelled is None else labelled]
        fitting = [day for day in days if written.weekday in (None, self.weekday(day))]
        if len(fitting) > 1:
            raise InputError(f"'{text}' is in several months of the roster. Write its date.")
        if days and not fitting:
            weekday = WEEK[self.weekday(days[0])].title()
            raise self.no_day(text, f": {written.number} is a {weekday}")
        if not fitting:
            raise self.no_day(text)
        return fitting[0]

    def _of_dates(self, span: Span, text: str) -> Found:
        if not self.dates:
            raise self.no_day(text, ": the roster has no dates. Give it one for day 1, as `first`")
        first = self._date(span[0], text)
        last = self._date(span[-1], text)
        if last < first and span[-1].year is None and last.month != first.month:
            last = span[-1].date_in(last.year + 1) or last
        if last < first:
            raise self.no_day(text, ": the range ends before it begins")
        if first == last:
            days = [self.dates[first]] if first in self.dates else []
        else:
            days = [day for date, day in self.dates.items() if first <= date <= last]
        return Found(days, is_cut=len(days) <= (last - first).days)

    def _date(self, written: WrittenDay, text: str) -> datetime.date:
        """A date without a year takes the one that puts it nearest to the roster."""
        if written.year:
            dates = [written.date_in(written.year)]
        else:
            years = range(min(self.dates).year - 1, max(self.dates).year + 2)
            dates = [written.date_in(year) for year in years]
        if sum(date in self.dates for date in dates) > 1:
            raise InputError(f"'{text}' is in several years of the roster. Write its year.")
        date = min(filter(None, dates), key=self._distance, default=None)
        if date is None:
            raise self.no_day(text)
        if written.weekday not in (None, date.weekday()):
            raise self.no_day(text, f": {date} is a {WEEK[date.weekday()].title()}")
        return date

    def _distance(self, date: datetime.date) -> int:
        return max((min(self.dates) - date).days, (date - max(self.dates)).days, 0)

    def _finds(self, texts: Sequence[str], order: Order) -> list[Found] | None:
        """What some texts stand for in one order, or None if it makes no sense of one of them."""
        try:
            return [self._of_span(readings(text)[order], text) for text in texts]
        except InputError:
            return None

    def order_of(self, doubtful: Sequence[str]) -> Order:
        """The order of day and month that puts all these dates in the roster, or else any of them.

        Raises:
            InputError: Both orders do.
        """
        finds = {order: found for order in ORDERS if (found := self._finds(doubtful, order))}
        whole = [order for order in finds if not any(each.is_cut for each in finds[order])]
        partial = [order for order in finds if any(each.days for each in finds[order])]
        orders = whole or partial
        if len(orders) > 1:
            meanings = " or ".join(in_order(doubtful[0], order) for order in ORDERS)
            raise InputError(f"'{doubtful[0]}' may be {meanings}. Write dates like 2024-04-03.")
        return next(iter([*orders, *finds, *ORDERS]))

    def settled(self, texts: Iterable[str]) -> dict[str, str]:
        """The doubtful dates among some texts, all in the order that the roster shows. It says which."""
        doubtful = [text for text in dict.fromkeys(texts) if is_doubtful(text)]
        doubtful = [text for text in doubtful if self.labelled(text) is None]
        if not doubtful or not self.dates:
            return {}
        order = self.order_of(doubtful)
        plain = {text: in_order(text, order) for text in doubtful}
        message = (
            f"Dates are read with the {order}, going by the roster's own: '{doubtful[0]}' is "
            f"{plain[doubtful[0]]}. To leave no doubt, write dates like 2024-04-03."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)
        return plain

    def outside(self, texts: Collection[str]) -> str:
        """The warning that some dates are left out."""
        horizon = f"{min(self.dates)} to {max(self.dates)}"
        return f"left out what is outside the roster, {horizon}: {listed(texts)}."
