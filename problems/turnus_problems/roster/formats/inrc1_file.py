"""Reads a text file of INRC-I, field by field. `inrc1.py` says what the fields mean as rules."""

import datetime
import functools
import itertools
import re
import warnings
from collections.abc import Callable, Collection
from pathlib import Path
from typing import NamedTuple, TypeVar

from turnus import TurnusWarning
from turnus.limits import LIMITS
from turnus.tables import Lines, parse_whole
from turnus.times import WEEK, parse_span

_SEPARATOR = re.compile(r"^[ \t]*//.*$", re.MULTILINE)
ANY = "Any"
NONE = "None"

ItemT = TypeVar("ItemT")


class Setting(NamedTuple):
    """One rule of a contract. If it is switched off, its weight is 0."""

    weight: int
    limit: int = 0


class BothLimits(NamedTuple):
    """The two settings that limit one thing."""

    most: Setting
    least: Setting


class Contract(NamedTuple):
    """The rules that the competition scored. `patterns` has ids."""

    assignments: BothLimits
    run: BothLimits
    run_off: BothLimits
    run_of_weekends: BothLimits
    weekend: tuple[str, ...]
    complete_weekends: Setting
    identical_weekends: Setting
    skill: Setting
    patterns: list[str]


class ShiftType(NamedTuple):
    """Its times in minutes, and the skills that it needs."""

    start: int
    end: int
    skills: list[str]


class Unwanted(NamedTuple):
    """A shift, `Any` or `None` for each day, and the weekdays on which a match may start."""

    weight: int
    shifts: list[str]
    first_weekdays: set[int]


class Nurse(NamedTuple):
    """The id of their contract, and their skills."""

    contract: str
    skills: list[str]


class Wish(NamedTuple):
    """A request, but for its day. `shift` is `work` if it is about the whole day."""

    nurse: str
    shift: str
    avoid: bool
    weight: int


class _Fields:
    """The fields of one line, taken in order. A fault is a ValueError."""

    def __init__(self, line: str) -> None:
        if not line.endswith(";"):
            raise ValueError("the line does not end with a semicolon")
        self._left = [field.strip() for field in line.removesuffix(";").split(",")]

    def word(self, what: str, among: Collection[str] | None = None) -> str:
        if not self._left:
            raise ValueError(f"it ends before {what}")
        word = self._left.pop(0)
        if among is not None and word not in among:
            raise ValueError(f"'{word}' is not {what}: {', '.join(list(among)[:12])}")
        return word

    def number(self, what: str) -> int:
        return parse_whole(self.word(what))

    def date(self) -> datetime.date:
        return datetime.date.fromisoformat(self.word("a date"))

    def weekday(self) -> int:
        return _weekday(self.word("a day of the week"))

    def counted_words(self, among: Collection[str] | None = None) -> list[str]:
        """The rest of the line: a count, and then so many words."""
        count, *words = " ".join(self._left).split() or [""]
        self._left = []
        if len(words) != parse_whole(count):
            raise ValueError(f"it lists {len(words)} items, not {count}")
        for word in words:
            if among is not None and word not in among:
                raise ValueError(f"'{word}' is none of {', '.join(list(among)[:12])}")
        return words

    def setting(self, what: str, has_limit: bool = False) -> Setting:
        """A field like `(1|10)`, or with a limit `(1|3|20)`. The first figure is its switch."""
        word = self.word(what)
        figures = [parse_whole(each) for each in word.strip("()").split("|")]
        if len(figures) != (3 if has_limit else 2) or figures[0] > 1:
            form = "(on|weight|limit)" if has_limit else "(on|weight)"
            raise ValueError(f"'{word}' is not {form}, for {what}")
        is_on, weight, *limit = figures
        return Setting(weight if is_on else 0, *limit)

    def limits(self, what: str) -> BothLimits:
        most = self.setting(f"the most {what}", has_limit=True)
        least = self.setting(f"the least {what}", has_limit=True)
        return BothLimits(most=most, least=least)

    def finish(self) -> None:
        if any(self._left):
            raise ValueError(f"'{self._left[0]}' is one field too many")


def _weekday(name: str) -> int:
    if name.lower() not in WEEK:
        raise ValueError(f"'{name}' is not a day of the week")
    return WEEK.index(name.lower())


class Inrc1File:
    """All that a file says. Shifts, contracts, patterns and nurses are by their ids.

    Attributes:
        cover: By a day from 0 and a shift, the number of nurses that it needs.
        requests: Each request, with its day from 1.
    """

    def __init__(self, text: str, path: Path) -> None:
        self._lines = Lines(_SEPARATOR.sub("", text), path)
        self._lines.take("the heading", str)
        self.first, self.days = self._take("the scheduling period", self._period)
        self.skills = self._section("SKILLS", lambda fields: fields.word("a skill"))
        self.shifts = self._by_id("SHIFT_TYPES", self._shift)
        self.contracts = self._by_id("CONTRACTS", self._contract)
        self.patterns = self._by_id("PATTERNS", self._pattern)
        for name, contract in self.contracts.items():
            for pattern in contract.patterns:
                if pattern not in self.patterns:
                    message = f"contract {name} has the pattern {pattern}, which is not listed"
                    raise self._lines.error(message)
        self.nurses = self._by_id("EMPLOYEES", self._nurse)

        self.cover: dict[tuple[int, str], int] = {}
        self._section("DAY_OF_WEEK_COVER", self._add_weekly_cover)
        self._section("DATE_SPECIFIC_COVER", self._add_dated_cover)
        self.requests: list[tuple[Wish, int]] = []
        for about, side in itertools.product(("DAY", "SHIFT"), ("OFF", "ON")):
            parse = functools.partial(
                self._request, has_shift=about == "SHIFT", avoid=side == "OFF"
            )
            self.requests += self._section(f"{about}_{side}_REQUESTS", parse)
        if self._lines.peek():
            self._lines.take("the rest", str)  # The error then points to this line.
            raise self._lines.error("there is more here than the count of SHIFT_ON_REQUESTS")

    def _take(self, what: str, parse: Callable[[_Fields], ItemT]) -> ItemT:
        def parse_line(line: str) -> ItemT:
            fields = _Fields(line)
            item = parse(fields)
            fields.finish()
            return item

        return self._lines.take(what, parse_line)

    def _section(self, name: str, parse: Callable[[_Fields], ItemT]) -> list[ItemT]:
        """A heading with its count, and then so many lines."""

        def count_of(line: str) -> int:
            found = re.fullmatch(rf"{name}\s*=?\s*(\d+)\s*;", line)
            if not found:
                raise ValueError(
                    f"'{line[:40]}' is in its place; check the count of the last section"
                )
            return int(found[1])

        count = self._lines.take(f"the heading {name}", count_of)
        return [self._take(f"item {number + 1} of {name}", parse) for number in range(count)]

    def _by_id(self, name: str, parse: Callable[[_Fields], ItemT]) -> dict[str, ItemT]:
        items: dict[str, ItemT] = {}

        def add(fields: _Fields) -> None:
            key = fields.word("an id")
            if key in items:
                raise ValueError(f"the id {key} is used twice")
            items[key] = parse(fields)

        self._section(name, add)
        return items

    def _period(self, fields: _Fields) -> tuple[datetime.date, int]:
        fields.word("a name")
        first = fields.date()
        days = (fields.date() - first).days + 1
        if not 1 <= days <= LIMITS["days"]:
            raise ValueError(f"it has {days:,} days, and may have 1 to {LIMITS['days']:,}")
        return first, days

    def _shift(self, fields: _Fields) -> ShiftType:
        fields.word("a description")
        start, end = parse_span(f"{fields.word('a start')}-{fields.word('an end')}")
        if end is None:
            raise ValueError("it needs a start and an end")
        return ShiftType(start=start, end=end, skills=fields.counted_words(self.skills))

    def _contract(self, fields: _Fields) -> Contract:
        fields.word("a description")
        fields.setting("one shift a day")  # That is always hard.
        assignments = fields.limits("shifts")
        run = fields.limits("run of work")
        run_off = fields.limits("run of free days")
        run_of_weekends = fields.limits("run of weekends")
        self._skip_unused(fields, "weekends in four weeks", has_limit=True)
        names = re.findall(r"[A-Z][^A-Z]*|.+", fields.word("the weekend")) or [""]
        weekend = tuple(WEEK[_weekday(name)] for name in names)
        complete_weekends = fields.setting("complete weekends")
        identical_weekends = fields.setting("identical weekends")
        fields.setting("a night before a free weekend")  # The competition never scored it.
        self._skip_unused(fields, "free days after nights")
        return Contract(
            assignments=assignments,
            run=run,
            run_off=run_off,
            run_of_weekends=run_of_weekends,
            weekend=weekend,
            complete_weekends=complete_weekends,
            identical_weekends=identical_weekends,
            skill=fields.setting("skills"),
            patterns=fields.counted_words(),
        )

    def _skip_unused(self, fields: _Fields, what: str, has_limit: bool = False) -> None:
        """Pass over a rule that the competition did not use, with a warning if it is on."""
        if fields.setting(what, has_limit).weight:
            error = self._lines.error(f"the rule on {what} is on, but is not scored")
            warnings.warn(str(error), TurnusWarning, stacklevel=2)

    def _pattern(self, fields: _Fields) -> Unwanted:
        weight = fields.number("a weight")
        shifts = []
        first_weekdays = set(range(7))
        for place, entry in enumerate(fields.counted_words()):
            shift, _, day = entry.strip("()").partition("|")
            shifts.append(shift)
            if day != ANY:
                first_weekdays &= {(_weekday(day) - place) % 7}
        absent = [shift for shift in shifts if shift not in (ANY, NONE, *self.shifts)]
        if absent or not first_weekdays:
            cause = (
                f"there is no shift {absent[0]}" if absent else "its days do not follow each other"
            )
            error = self._lines.error(f"this pattern never matches, since {cause}")
            warnings.warn(str(error), TurnusWarning, stacklevel=2)
        return Unwanted(weight=weight, shifts=shifts, first_weekdays=first_weekdays)

    def _nurse(self, fields: _Fields) -> Nurse:
        fields.word("a name")
        contract = fields.word("a contract", self.contracts)
        return Nurse(contract=contract, skills=fields.counted_words(self.skills))

    def _day(self, fields: _Fields) -> int:
        date = fields.date()
        day = (date - self.first).days
        if not 0 <= day < self.days:
            raise ValueError(f"{date} is outside the scheduling period")
        return day

    def _add_weekly_cover(self, fields: _Fields) -> None:
        first_day = (fields.weekday() - self.first.weekday()) % 7
        shift = fields.word("a shift", self.shifts)
        count = fields.number("a cover")
        if (first_day, shift) in self.cover:
            raise ValueError(f"the cover of {shift} on that day is given twice")
        self.cover |= {(day, shift): count for day in range(first_day, self.days, 7)}

    def _add_dated_cover(self, fields: _Fields) -> None:
        """It replaces that of the weekday."""
        day = self._day(fields)
        shift = fields.word("a shift", self.shifts)
        self.cover[day, shift] = fields.number("a cover")

    def _request(self, fields: _Fields, has_shift: bool, avoid: bool) -> tuple[Wish, int]:
        nurse = fields.word("a nurse", self.nurses)
        day = self._day(fields)
        shift = fields.word("a shift", self.shifts) if has_shift else "work"
        wish = Wish(nurse=nurse, shift=shift, avoid=avoid, weight=fields.number("a weight"))
        return wish, day + 1
