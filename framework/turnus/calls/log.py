"""Calls as a log with a row a call. It may have millions, so each distinct text is parsed only once."""

import itertools
import re
from array import array
from collections.abc import Mapping, Sequence
from operator import add, itemgetter
from typing import Any

import numpy as np

from turnus.calls.calls import (
    COLUMNS,
    STAMP,
    TIME,
    Calls,
    day_labels,
    may_change_clocks,
    parse_seconds,
)
from turnus.calls.outcomes import is_phantom, served
from turnus.errors import InputError
from turnus.files.days import is_date
from turnus.files.labels import is_note, is_total
from turnus.files.reading import IGNORE, flag, some, warn
from turnus.files.rows import Rows
from turnus.files.table import Cell, Row, Table, ignore_rows
from turnus.files.values import DAY, parse_seconds_of_day

_USUAL_STAMP = re.compile(
    r"^(\d[\d/.-]{4,9})[ T](\d\d?:\d\d)(?:(?::00|(:)[0-5]\d)(?:[.,]\d+)?)?( [AP]M|Z|[+-][\d:]+|)$",
    re.MULTILINE,
)
_BATCH = 150  # so few rows are gone before the garbage collector looks at them
_MARKS = ("outcome", "abandoned", "answered")


def _moment(text: str) -> tuple[int, int | None]:
    """Seconds since midnight as they are written, and the minutes ahead of UTC if it says."""
    found: Any = TIME.fullmatch(text)
    seconds = min(parse_seconds_of_day(found[1] + found[2]), 60 * DAY - 1)
    if (zone := found[3]) is None or zone in ("Z", "UTC"):
        return seconds, zone and 0
    return seconds, int(f"{zone[0]}1") * (60 * int(zone[1:3]) + int(zone[3:].lstrip(":") or 0))


def _column(rows: Sequence[Any], place: int) -> list[Any]:
    return list(map(itemgetter(place), rows))


class _Column:
    """`values` has, for each call, the number of its text among the distinct ones."""

    def __init__(self) -> None:
        self.texts, self.first_rows, self.values = dict[Any, int](), list[int](), array("i")

    def add(self, texts: Sequence[Any], rows: Sequence[int]) -> None:
        numbers: list[Any] = list(map(self.texts.get, texts))
        for place in (
            [n for n, each in enumerate(numbers) if each is None] if None in numbers else ()
        ):
            if texts[place] not in self.texts:
                self.texts[texts[place]] = len(self.texts)
                self.first_rows.append(rows[place])
            numbers[place] = self.texts[texts[place]]
        self.values.fromlist(numbers)


class _Log:
    """`columns` are those of the dates, the times, the durations and the marks."""

    def __init__(self, source: Rows, header: Row, places: Mapping[str, int]) -> None:
        self.source, self.header = source, [cell.text for cell in header if cell.text]
        self.at = {name: header[place].column - 1 for name, place in places.items()}
        self.width = max(cell.column for cell in header if cell.text)
        self.columns, self.left = [_Column() for _ in range(4)], list[Row]()
        self.has_seconds = False
        self._read(header[0].row)

    def cells(self, place: int, *names: str) -> list[Cell]:
        """The first cell with each distinct text, in the first column of `names` that there is."""
        own, source = self.columns[place], self.source
        column = 1 + next((self.at[name] for name in names if name in self.at), 0)
        return [
            Cell(source.clean(text), source.path, row, column)
            for text, row in zip(own.texts, own.first_rows, strict=True)
        ]

    def _is_call(self, number: int, row: list[str]) -> bool:
        filled = [
            Cell(t, self.source.path, number, n)
            for n, t in enumerate(map(self.source.clean, row), 1)
            if t
        ]
        if not filled or [cell.text for cell in filled] == self.header:
            return False
        if is_total(filled[0].text) or (len(filled) == 1 and is_note(filled[0].text, True)):
            self.left.append(filled)
            return False
        if filled[-1].column > self.width:
            raise filled[-1].error(f"'{filled[-1].text}' is under no heading")
        return True

    def _split(self, date: str, time: str) -> tuple[str, str]:
        """A date and a time may share a cell. A spreadsheet leaves out the time of midnight."""
        own = self.source.clean(time) or self.source.clean(date)
        if found := STAMP.fullmatch(own):
            return found[1], found[2]
        if len(own) > 7 and is_date(own) and not ("date" in self.at and "time" in self.at):
            return own, "00:00"
        return found[1] if (found := STAMP.fullmatch(date)) else date, time

    def _when(self, batch: list[tuple[int, list[str]]]) -> tuple[Any, ...]:
        """The numbers, cells, dates and times of a batch's calls. Usual ones are split all at once."""
        numbers, rows = _column(batch, 0), _column(batch, 1)
        if set(map(len, rows)) == {self.width}:
            parts = [
                map(itemgetter(self.at[name]), rows) for name in ("date", "time") if name in self.at
            ]
            found = _USUAL_STAMP.findall("\n".join(map(" ".join, zip(*parts, strict=True))))
            if len(found) == len(rows):
                self.has_seconds |= any(map(itemgetter(2), found))
                times = _column(found, 1)
                if any(map(itemgetter(3), found)):
                    times = list(map(add, times, map(itemgetter(3), found)))
                return numbers, rows, _column(found, 0), times
        calls = []
        for number, row in batch:
            cells = row + [""] * (self.width - len(row))
            date, time = (
                cells[self.at[name]] if name in self.at else "" for name in ("date", "time")
            )
            is_usual = (
                len(row) == self.width and (time or date)[:1].isdigit() and not is_total(row[0])
            )
            if is_usual or self._is_call(number, row):
                calls.append((number, cells, *self._split(date, time)))
        return tuple(zip(*calls, strict=True)) or ((), (), (), ())

    def _read(self, first: int) -> None:
        source = itertools.dropwhile(lambda row: row[0] <= first, self.source)
        length = "duration" if "duration" in self.at else "minutes"
        while batch := list(itertools.islice(source, _BATCH)):
            numbers, rows, dates, times = self._when(batch)
            durations, *marks = (
                _column(rows, self.at[name]) if name in self.at else [""] * len(rows)
                for name in (length, *_MARKS)
            )
            for column, texts in zip(
                self.columns, (dates, times, durations, list(zip(*marks, strict=True))), strict=True
            ):
                column.add(texts, numbers)


def _second_pass(minutes: Any, offsets: Any, every: list[str]) -> Any:
    """Which calls are in an hour that came again, as the clocks went back."""
    again, hours = np.zeros(len(minutes), bool), minutes // 60
    if offsets.min() != offsets.max():
        return offsets != offsets[0]
    for day, label in enumerate(every):
        for hour in (h for h in (0, 1, 2, 3, 23) if may_change_clocks(label, h)):
            calls = np.flatnonzero(hours == 24 * day + hour)
            steps = np.diff(minutes[calls]) * (1 if minutes[0] <= minutes[-1] else -1)
            # A log in the order of time has the hour in one piece, with one long step back.
            if len(calls) > 3 and calls[-1] - calls[0] < len(calls) and (steps < -20).sum() == 1:
                again[calls[steps.argmin() + 1 :]] = True
    return again


def _check_is_log(head: Table, number: int, places: Mapping[str, int]) -> None:
    """Times that are all on the five minutes are intervals, and some column may count their calls."""
    for cell in head.unused(number, places):
        below = [
            c.text for row in head.rows[number + 1 :][:5] for c in row if c.column == cell.column
        ]
        if any(re.fullmatch(r"[\d., ]+", text) for text in below):
            raise cell.error(
                f"the rows may be single calls, or intervals with their count under '{cell.text}'. Say "
                f"which, with {flag(cell.text, 'count')} or {flag(cell.text, IGNORE)}"
            )


def from_log(source: Rows, head: Table, number: int, places: Mapping[str, int], step: int) -> Calls:
    """`head` has the file's first rows, of which that `number` is the header."""
    log, path = _Log(source, head.rows[number], places), source.path
    marks: list[Any] = [tuple(map(source.clean, each)) for each in log.columns[3].texts]
    dates, lengths_written = log.cells(0, "date", "time"), log.cells(2, "duration", "minutes")
    moments = [cell.parse(_moment) for cell in log.cells(1, "time", "date")]
    calls = np.array([column.values for column in log.columns], np.int32).T
    count, calls = (
        len(calls),
        calls[~np.array([is_phantom(each[0]) for each in marks], bool)[calls[:, 3]]],
    )
    if not len(calls):
        raise InputError(f"{path}: the file has a header and no calls.")
    date, time, duration, mark = calls.T
    labels, every = day_labels({dates[n].text: dates[n] for n in np.unique(date)})
    numbers = {label: place for place, label in enumerate(every)}
    days = np.array([numbers.get(labels.get(cell.text, ""), 0) for cell in dates])
    seconds, offsets = np.array([(each, offset or 0) for each, offset in moments]).T
    if not (log.has_seconds or (seconds % 300).any()):
        _check_is_log(head, number, places)
    minutes, offsets = DAY * days[date] + seconds[time] // 60, offsets[time]
    changes = np.count_nonzero(np.diff(offsets[np.argsort(minutes - offsets, kind="stable")]))
    seasons = any(may_change_clocks(label, 2) for label in every) + len(every) // 100
    if changes > seasons or np.ptp(offsets) > 60:  # several zones, and not summer time
        raise InputError(f"{path}: its times are in several time zones. Write them all in one.")
    again = _second_pass(minutes, offsets, every)
    first, second = (
        np.bincount(minutes[own] // step, minlength=len(every) * DAY // step)
        for own in (~again, again)
    )
    if twice := sorted({every[place * step // DAY] for place in np.flatnonzero(first * second)}):
        warn(
            path,
            f"an hour comes twice on {some(twice)}, as the clocks went back; the busier counts",
        )
    counts = np.maximum(first, second).reshape(len(every), -1).astype(float)
    _check_merged_hour(np.bincount(minutes[~again] // 60, minlength=24 * len(every)), every, source)
    kept = served(marks, "answered" in places, path)
    duration, lengths = (
        duration[np.array([each in kept for each in marks])[mark]],
        np.zeros(len(lengths_written)),
    )
    for place in np.unique(duration):
        if (cell := lengths_written[place]).text:
            unit = 1 if "duration" in places or ":" in cell.text else 60
            lengths[place] = unit * cell.parse(parse_seconds)
    phantoms = f", without {count - len(calls):,} marked PHANTOM" * (count > len(calls))
    zone = ", in UTC" * all(offset == 0 for _, offset in moments)
    rows = (
        f"a log of {len(calls):,} call{'s' * (len(calls) > 1)}{phantoms}{zone}; days {some(every)}"
    )
    head.account(number, places, COLUMNS, rows)
    ignore_rows(log.left)
    durations = lengths[duration][lengths[duration] > 0].tolist()
    return Calls(step, 0, dict(zip(every, counts.tolist(), strict=True)), durations)


def _check_merged_hour(hours: Any, every: list[str], source: Rows) -> None:
    """In a log that was sorted by its local times, nothing tells the two passes of an hour apart."""
    for day, label in enumerate(every):
        for hour in (h for h in (1, 2) if may_change_clocks(label, h)):
            before, own, after = hours[24 * day + hour - 1 :][:3]
            if own >= 20 and own > 1.6 * max(before, after):
                warn(
                    source.path,
                    f"0{hour}:00 on {label} has twice its neighbours' calls. If the clocks went back "
                    "then, give the times with their offsets, as in 02:10+01:00",
                )
