"""Names and dates of days, in English and Portuguese."""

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
_NAMED_DATE = re.compile(r"(\d\d?)[-/ ](?:de )?([a-z]{3})[a-z]*\.?[-/ ](?:de )?(\d{4}|\d\d)")
_MONTHS = {
    name: number
    for year in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "jan fev mar abr mai jun jul ago set out nov dez",
    )
    for number, name in enumerate(year.split(), 1)
}
_LEAP_YEAR = 2000


def day_key(label: str) -> str:
    """One spelling for all the ways of naming a day: `Sáb.` and `SATURDAY`, or `Dia 3` and `03`."""
    name = re.sub(r"[- ]feira$", "", fold(label).rstrip("."))
    if numbered := _NUMBERED.fullmatch(name):
        return numbered[1]
    return _NAMES.get(name, name)


def _readings(label: str) -> dict[str, datetime.date]:
    """The dates that a label may mean, by the order of its parts."""
    text = label.strip().lower()
    if re.fullmatch(r"[2-6]\d{4}", text, re.ASCII):  # a spreadsheet's count of days
        return {"year first": datetime.date(1899, 12, 30) + datetime.timedelta(int(text))}
    if (named := _NAMED_DATE.fullmatch(fold(text))) and named[2] in _MONTHS:
        orders = {"year first": (named[3], str(_MONTHS[named[2]]), named[1])}
    elif re.fullmatch(r"\d{6}|\d{8}", text, re.ASCII):
        orders = {"year first": (text[:-4], text[-4:-2], text[-2:])}
    elif (found := _DATE.fullmatch(text)) and len(found[1]) == 4:
        orders = {"year first": (found[1], found[2], found[3] or "0")}
    elif found:
        year = found[3] or str(_LEAP_YEAR)
        orders = {
            "day first": (year, found[2], found[1]),
            "month first": (year, found[1], found[2]),
        }
    else:
        return {}
    readings = {}
    for order, (year, month, day) in orders.items():
        century = 0 if len(year) > 2 else 1900 if int(year) >= 70 else 2000
        try:
            readings[order] = datetime.date(century + int(year), int(month), int(day))
        except ValueError:
            continue
    return readings


def is_date(label: str) -> bool:
    """Whether a label can be read as a date in some way."""
    return bool(_readings(label))


class DateError(ValueError):
    """One of several labels cannot be read; `label` says which."""

    def __init__(self, label: str, message: str) -> None:
        super().__init__(message)
        self.label = label


def parse_dates(labels: Sequence[str]) -> dict[str, datetime.date]:
    """Dates from one file. Day-or-month order is settled by a day past 12, or by a run of days."""
    readings = {label: _readings(label) for label in labels}
    orders = ["day first", "month first"]
    for label, meanings in readings.items():
        if "year first" not in meanings:
            orders = [order for order in orders if order in meanings]
            if not orders:
                raise DateError(label, f"'{label}' is not a date like the others; use 2024-04-03")
    options = [
        {
            label: meanings.get("year first") or meanings[order]
            for label, meanings in readings.items()
        }
        for order in orders
    ]
    if options[0] == options[-1]:
        return options[0]
    for dates in options:
        days = set(dates.values())
        if len(days) > 1 and (max(days) - min(days)).days == len(days) - 1:
            return dates
    label = next(label for label in readings if options[0][label] != options[1][label])
    first, second = (f"{dates[label].day} {dates[label]:%B}" for dates in options)
    raise DateError(label, f"'{label}' may be {first} or {second}; write dates like 2024-04-03")


def is_day(label: str) -> bool:
    """Whether a label plainly names a day."""
    words = [day_key(word) for word in (label, *label.replace(",", " ").split())]
    return any(
        w.isdigit() or w in (*WEEK, "weekday", "weekend", "holiday") or is_date(w) for w in words
    )


def dates_of(labels: Sequence[str]) -> dict[str, datetime.date] | None:
    """The dates of a table's days, if all are dates, perhaps beside a day's name: `Mon 2025-05-05`.

    Those with no year are taken to lie within one, so December may lead into January.
    """
    bare = [
        " ".join(w for w in each.replace(",", " ").split() if day_key(w) not in WEEK)
        for each in labels
    ]
    if not all(map(is_date, bare)):
        return None
    if not any(re.fullmatch(r"\d\d?[-/.]\d\d?", each) for each in bare):
        dates = parse_dates(bare)
        return {label: dates[each] for label, each in zip(labels, bare, strict=True)}
    options = []
    for order in ("day first", "month first"):
        found = [_readings(each).get(order) for each in bare]
        if days := [each for each in found if each] * all(found):
            year = _LEAP_YEAR + all((each.month, each.day) != (2, 29) for each in days)
            is_winter = {1, 12} <= {each.month for each in days} and len(days) < 180
            days = [each.replace(year=year - (is_winter and each.month > 6)) for each in days]
            options.append(dict(zip(labels, days, strict=True)))
    if not options:
        raise DateError(labels[0], "the dates are not all alike; write them like 2024-04-03")
    return min(options, key=lambda dates: max(dates.values()) - min(dates.values()))
