"""Times and numbers as people write them. A parser's ValueError says what to write instead."""

import math
import re
from collections.abc import Callable

DAY = 1440
"""Minutes in a day."""

_TIME = re.compile(
    r"(?P<hour>\d{1,2})(?:(?:\s*[:h]\s*)(?P<minute>\d\d)?(?:min|m)?"
    r"(?::(?P<second>\d\d)(?:[.,]0+)?)?)?\s*(?:hs?|(?P<half>[ap])\.?\s?m\.?)?",
    re.ASCII,
)
_NAMED_TIMES = {"midnight": "0:00", "noon": "12:00", "midday": "12:00"}
_RANGE = re.compile(r"\s*(?:[-\u2010-\u2015]|\bto\b|\b[aà]s?\b(?!\.)|\baté\b)\s*")
_EXCEL_DAY_ZERO = re.compile(r"^(?:1899-12-3[01]|1900-01-00|3[01]/12/1899|12/3[01]/1899)[ t]")
_SHARE_OF_A_DAY = re.compile(r"0|0?[.,]\d+|1[.,]0+|\d[.,]\d+e-0?\d", re.ASCII)
# A number with a mark between its thousands, and perhaps decimals: 1,234,567.5 or 1 234.
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<mark>[., '])\d{3}(?:(?P=mark)\d{3})*(?P<decimals>[.,]\d+)?"
)
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?", re.ASCII)
# East Asian keyboards type digits and marks in forms of their own.
_FROM_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}


def _tidy(text: str) -> str:
    return " ".join(text.translate(_FROM_FULL_WIDTH).lower().split())


def can_parse(parser: Callable[[str], object], text: str) -> bool:
    """Whether one of these parsers accepts a text."""
    try:
        parser(text)
    except ValueError:
        return False
    return True


def _without_thousands_marks(tidy: str, as_typed: str) -> str:
    """A number without the marks between its thousands. 1.234 is refused: it may be a decimal."""
    grouped = _GROUPED.fullmatch(tidy)
    if not grouped:
        return tidy
    mark = grouped["mark"]
    decimals = grouped["decimals"] or ""
    if mark in ".," and tidy.count(mark) == 1 and not decimals:
        raise ValueError(
            f"'{as_typed}' may mean {tidy.replace(mark, '')} or {float(tidy.replace(mark, '.')):g}"
            "; write it without a thousands mark, or with another number of decimals"
        )
    if decimals.startswith(mark):  # 1.234.5 is no number, and must not become one
        return tidy
    return tidy.replace(mark, "")


def parse_number(text: str) -> float:
    """A finite number, with a decimal point or a decimal comma."""
    if not text:
        raise ValueError("it is empty; write a number")
    tidy = _tidy(text).replace("\u2212", "-")
    tidy = _without_thousands_marks(tidy, text)
    if _PLAIN.fullmatch(tidy):
        value = float(tidy.replace(",", "."))
        if math.isfinite(value):
            return value
    raise ValueError(f"'{text}' is not a number")


def parse_amount(text: str) -> float:
    """A number that is not negative."""
    if not text:
        raise ValueError("the cell is empty; write 0 if nothing is needed then")
    value = parse_number(text)
    if value < 0:
        raise ValueError(f"'{text}' is negative; write 0 or more")
    return value


def parse_whole(text: str) -> int:
    """A whole number that is not negative."""
    value = parse_number(text)
    if value < 0 or value != int(value):
        raise ValueError(f"'{text}' must be a whole number, 0 or more")
    return int(value)


def parse_share(text: str) -> float:
    """A share from 0 to 1, written as 0.97, 97 or 97%."""
    digits = text.strip().removesuffix("%").replace(",", ".")
    if _PLAIN.fullmatch(digits.strip()):
        share = float(digits)
        if share > 1 or "%" in text:
            share /= 100
        if 0 <= share <= 1:
            return share
    raise ValueError(f"'{text}' is not a share; write it like 0.97, 97 or 97%")


def _seconds_of(time: re.Match[str]) -> int | None:
    """The seconds since midnight of a match of `_TIME`, or None if no clock shows that time."""
    hour = int(time["hour"])
    minute = int(time["minute"] or 0)
    second = int(time["second"] or 0)
    if time["half"]:
        if hour > 12:
            return None
        hour %= 12
        if time["half"] == "p":
            hour += 12
    total = 3600 * hour + 60 * minute + second
    if minute >= 60 or second >= 60 or total > 60 * DAY:
        return None
    return total


def parse_seconds_of_day(text: str) -> int:
    """Seconds since midnight, from 8:00, 08:00:30, 8h00, 8:00 AM or 24:00."""
    tidy = _EXCEL_DAY_ZERO.sub("", _tidy(text))
    tidy = _NAMED_TIMES.get(tidy, tidy)
    found = _TIME.fullmatch(tidy)
    if found and not tidy.isdigit():
        seconds = _seconds_of(found)
        if seconds is not None:
            return seconds
    raise ValueError(f"'{text}' is not a time of day; write it like 08:30")


def parse_time(text: str) -> int:
    """Minutes since midnight. A spreadsheet's fraction of a day, such as 0.5, counts too."""
    if _SHARE_OF_A_DAY.fullmatch(_tidy(text)):
        exact = float(text.replace(",", ".")) * DAY
        if abs(exact - round(exact)) < 0.1:
            return round(exact)
    minutes, seconds = divmod(parse_seconds_of_day(text), 60)
    if seconds:
        raise ValueError(f"'{text}' must be a whole minute")
    return minutes


def end_after(start: int, end: int) -> int:
    """An end in minutes since the midnight before its start. At or before that, it is a day later."""
    length = (end - start) % DAY or DAY
    return start + length


def parse_span(text: str) -> tuple[int, int | None]:
    """A time, or a range such as 08:00-09:00. An end at or before the start is on the next day."""
    parts = _RANGE.split(_EXCEL_DAY_ZERO.sub("", _tidy(text)))
    # The dash of a negative number, or of an exponent as in 4.2e-2, makes no range.
    if len(parts) != 2 or parts[0].endswith("e") or not parts[0]:
        return parse_time(text) % DAY, None
    start = parse_time(parts[0]) % DAY
    return start, end_after(start, parse_time(parts[1]))


def clock(minutes: int) -> str:
    """Minutes since midnight as HH:MM, on whichever day they fall."""
    hour, minute = divmod(int(minutes) % DAY, 60)
    return f"{hour:02}:{minute:02}"


def span_text(start: int, end: int) -> str:
    """A range of time as HH:MM-HH:MM."""
    return f"{clock(start)}-{clock(end)}"


def plain(number: float | None) -> str:
    """A number for people: no trailing zeros, and four decimals, or four digits if it is tiny."""
    if number is None or math.isnan(number):
        return ""
    if math.isinf(number):
        return str(number)
    if 0 < abs(number) < 0.01:
        return f"{number:.4g}"
    return f"{number + 0.0:.4f}".rstrip("0").rstrip(".")  # adding 0.0 turns -0.0 into 0.0
