"""Times and numbers as people write them. Each parser raises ValueError with the mend."""

import math
import re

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
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<mark>[., '])\d{3}(?:(?P=mark)\d{3})*(?P<rest>[.,]\d+)?"
)
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?", re.ASCII)


def _tidy(text: str) -> str:
    return " ".join(text.lower().split())


def parse_number(text: str) -> float:
    """A finite number, with a decimal point or a decimal comma."""
    tidy = _tidy(text).replace("\u2212", "-")
    if grouped := _GROUPED.fullmatch(tidy):
        mark = grouped["mark"]
        if mark in ".," and tidy.count(mark) == 1 and not grouped["rest"]:
            raise ValueError(
                f"'{text}' may mean {tidy.replace(mark, '')} or {float(tidy.replace(mark, '.')):g}"
                "; write it without a thousands mark, or with another number of decimals"
            )
        if not (grouped["rest"] or "").startswith(mark):
            tidy = tidy.replace(mark, "")
    if not _PLAIN.fullmatch(tidy) or not math.isfinite(value := float(tidy.replace(",", "."))):
        raise ValueError(f"'{text}' is not a number" if text else "it is empty; write a number")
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
    share = float(digits) if _PLAIN.fullmatch(digits.strip()) else -1.0
    share /= 100 if share > 1 or "%" in text else 1
    if not 0 <= share <= 1:
        raise ValueError(f"'{text}' is not a share; write it like 0.97, 97 or 97%")
    return share


def parse_seconds_of_day(text: str) -> int:
    """Seconds since midnight, from 8:00, 08:00:30, 8h00, 8:00 AM or 24:00."""
    tidy = _EXCEL_DAY_ZERO.sub("", _tidy(text))
    tidy = _NAMED_TIMES.get(tidy, tidy)
    found = _TIME.fullmatch(tidy)
    if found and not tidy.isdigit():
        hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
        if found["half"]:
            hour = hour % 12 + 12 * (found["half"] == "p") if hour <= 12 else 99
        total = 3600 * hour + 60 * minute + second
        if minute < 60 and second < 60 and total <= 60 * DAY:
            return total
    raise ValueError(f"'{text}' is not a time of day; write it like 08:30")


def parse_time(text: str) -> int:
    """Minutes since midnight. A spreadsheet's fraction of a day, such as 0.5, counts too."""
    if re.fullmatch(r"0|0?[.,]\d+|1[.,]0+|\d[.,]\d+e-0?\d", _tidy(text), re.ASCII):
        exact = float(text.replace(",", ".")) * DAY
        if abs(exact - round(exact)) < 0.1:
            return round(exact)
    minutes, seconds = divmod(parse_seconds_of_day(text), 60)
    if seconds:
        raise ValueError(f"'{text}' must be a whole minute")
    return minutes


def parse_span(text: str) -> tuple[int, int | None]:
    """A time, or a range such as 08:00-09:00. An end at or before the start is on the next day."""
    parts = _RANGE.split(_EXCEL_DAY_ZERO.sub("", _tidy(text)))
    if len(parts) != 2 or parts[0].endswith("e") or not parts[0]:
        return parse_time(text) % DAY, None
    start = parse_time(parts[0]) % DAY
    return start, start + ((parse_time(parts[1]) - start) % DAY or DAY)


def clock(minutes: int) -> str:
    """Minutes since midnight as HH:MM, on whichever day they fall."""
    hour, minute = divmod(int(minutes) % DAY, 60)
    return f"{hour:02}:{minute:02}"


def span_text(start: int, end: int) -> str:
    """A range of time as HH:MM-HH:MM."""
    return f"{clock(start)}-{clock(end)}"


def plain(number: float | None) -> str:
    """A number for people: no trailing zeros, and four decimals, or four digits if it is tiny."""
    if number is None or not math.isfinite(number):
        return "" if number is None or math.isnan(number) else str(number)
    if 0 < abs(number) < 0.01:
        return f"{number:.4g}"
    return f"{number + 0.0:.4f}".rstrip("0").rstrip(".")
