"""Timestamps, as logs and files of counts both write them: a date, a time and perhaps an offset."""

import re
from typing import NamedTuple

from turnus.files.days import is_date

_STAMP = re.compile(r"(?P<date>\d[\d/.-]{4,9})[ T]+(?P<time>\d.*)")
_FRACTION = re.compile(r"(?<=:\d\d:\d\d)[.,]\d+")
_OFFSET = re.compile(
    r"""
    \ ?(?:
        Z | UTC |
        # A minus before one digit counts only after seconds, since 8:00-9:00 is a range.
        (?P<sign> \+ | -(?=\d\d) | (?<=:\d\d:\d\d)- )
        (?P<hours> \d\d? )
        (?: :? (?P<minutes> \d\d ) )?
    )$
    """,
    re.VERBOSE,
)


class Stamp(NamedTuple):
    """The two parts of a timestamp, as they were written. The time includes any offset."""

    date: str
    time: str


class LocalTime(NamedTuple):
    """A time as the local clock shows it, and its minutes ahead of UTC if those were written."""

    text: str
    offset: int | None


def is_stamp(text: str) -> bool:
    """Whether a text has the form of a date followed by a time."""
    return bool(_STAMP.fullmatch(text))


def is_full_date(text: str) -> bool:
    """Whether a text is a date, and too long to be a number that only looks like one."""
    return len(text) > 7 and is_date(text)


def split_stamp(text: str, *, date_is_midnight: bool) -> Stamp | None:
    """The date and the time in one cell, or None if it does not have both.

    A spreadsheet leaves out the time of midnight. With `date_is_midnight`, a date alone is read so.
    """
    found = _STAMP.fullmatch(text)
    if found:
        return Stamp(date=found["date"], time=found["time"])
    if date_is_midnight and is_full_date(text):
        return Stamp(date=text, time="00:00")
    return None


def split_offset(time: str) -> LocalTime:
    """Take the offset from UTC off a time, and drop any fraction of a second."""
    time = _FRACTION.sub("", time)
    found = _OFFSET.search(time)
    if not found:
        return LocalTime(text=time, offset=None)
    offset = 60 * int(found["hours"] or 0) + int(found["minutes"] or 0)
    if found["sign"] == "-":
        offset = -offset
    return LocalTime(text=time[: found.start()], offset=offset)
