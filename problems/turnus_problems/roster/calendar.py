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
    USUAL_WEEKEND,
    Order,
    Span,
    WrittenDay,
    in_order,
    is_doubtful,
    readings,
    span_of,
    weekdays_of,
)

SATURDAY = 5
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
        weekend: The weekdays that the word `weekend` stands for.
    """

    labels: Sequence[str]
    first: datetime.date | None = None
    weekend: Sequence[int] = USUAL_WEEKEND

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

    def date_name(self, day: int) -> str:
        """A day like `Wed 2027-03-03`, in a roster that has a `first`."""
        assert self.first is not None
        return f"{self.weekday_name(day)} {self.first + datetime.timedelta(day)}"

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
        return weekdays_of(name, self.weekend) if isinstance(name, str) else ()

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
        first, last = self._ends(span, text)
        for written, date in ((span[0], first), (span[-1], last)):
            if written.weekday not in (None, date.weekday()):
                raise self.no_day(text, f": {date} is a {WEEK[date.weekday()].title()}")
        if first == last:
            days = [self.dates[first]] if first in self.dates else []
        else:
            days = [day for date, day in self.dates.items() if first <= date <= last]
        return Found(days, is_cut=len(days) <= (last - first).days)

    def _ends(self, span: Span, text: str) -> tuple[datetime.date, datetime.date]:
        """The first and the last date. Missing years put the whole range nearest to the roster."""
        written_years = [day.year for day in span if day.year]
        around = written_years or [min(self.dates).year, max(self.dates).year]
        years = [span[0].year] if span[0].year else range(min(around) - 1, max(around) + 2)
        crosses_new_year = (span[-1].month or 0) < (span[0].month or 0)
        ranges = []
        for year in years:
            last_year = year + 1 if crosses_new_year else year
            if span[0].year and span[-1].year:
                last_year = span[-1].year
            first = span[0].date_in(year)
            last = span[-1].date_in(last_year)
            if first and last and span[-1].year in (None, last_year):
                ranges.append((first, last))
        if not ranges:
            raise self.no_day(text)
        first, last = min(ranges, key=self._distance)
        if last < first:
            raise self.no_day(text, ": the range ends before it begins")
        if sum(self._distance(each) == 0 for each in ranges) > 1:
            raise InputError(f"'{text}' is in several years of the roster. Write its year.")
        return first, last

    def _distance(self, ends: tuple[datetime.date, datetime.date]) -> int:
        """The days between a range and the roster, which are 0 if they meet."""
        first, last = ends
        return max((min(self.dates) - last).days, (first - max(self.dates)).days, 0)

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

    def numbers_as_dates(self, texts: Iterable[str]) -> str | None:
        """The warning for numbers under a heading `date`, if they may be meant as dates."""
        if self.first is None:
            return None
        mend = "To say so, call the column `day`; or write dates like 2024-04-03."
        for text in texts:
            span = span_of(text)
            if not span or not span[0].is_bare_number:
                continue
            if len(span) == 2 and self._may_be_own_date(f"{span[0]}/{span[1]}"):
                return f"'{text}' is read as a range of the roster's days. {mend}"
            number = span[0].number or 0
            if self.first.day > 1 and 1 <= number <= len(self.labels):
                date = self.date_name(number - 1)
                return f"a number counts the roster's days, so {number} is {date}. {mend}"
        return None

    def _may_be_own_date(self, text: str) -> bool:
        """Whether a date is in the roster, in either order of day and month."""
        finds = (self._finds([text], order) for order in readings(text))
        return any(found and found[0].days for found in finds)

    def outside(self, texts: Collection[str]) -> str:
        """The warning that some dates are left out."""
        horizon = f"{min(self.dates)} to {max(self.dates)}"
        return f"left out what is outside the roster, {horizon}: {listed(texts)}."
