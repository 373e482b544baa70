"""The columns of a table of rules: what they may be called, and how their cells are read."""

import re
import typing
from collections.abc import Mapping
from typing import Any

from pydantic.fields import FieldInfo

from turnus.tables import SCHEDULE_COLUMNS, Cell, fold, name_key, parse_number
from turnus_problems.roster.cells import split_names
from turnus_problems.roster.day_lists import split_days
from turnus_problems.roster.written_days import span_of, weekdays_of

Columns = dict[str, tuple[str, ...]]
Fields = Mapping[str, FieldInfo]

_PERSON = tuple(each for each in SCHEDULE_COLUMNS["employee"] if each != "name")
_SPELLINGS: Columns = {
    "who": ("employee", "employees", "employee name", *_PERSON),
    "days": (
        "day",
        *SCHEDULE_COLUMNS["day"],
        "dias",
        "dates",
        "weekday",
        "day type",
        "day of week",
    ),
    "shifts": ("shift", "turno", "turnos"),
    "skills": ("skill", "aptidao"),
    "least": ("min", "minimum", "needed", "required", "minimo"),
    "most": ("max", "maximum", "maximo"),
    "weight": ("peso",),
    "name": ("rule", "rule name"),
}
RANGE: Columns = {
    "from": ("start", "begin", "first day", "start date", "from date", "date from", "de", "inicio"),
    "to": ("end", "until", "last day", "end date", "to date", "date to", "ate", "fim"),
}
"""Two columns that together are `days`."""
NAME_LISTS = ("who", "shifts", "skills")
_NUMBERS = ("least", "most", "weight")
_ANSWERS = {"x": True, "sim": True, "nao": False, "verdadeiro": True, "falso": False}
_REMARKS = re.compile(
    r"(note|nota|remark|comment|coment|reason|motivo|obs|descri|status|total|approved)|id$"
)


def columns_of(fields: Fields) -> Columns:
    """A column for each key of a kind of rule, with its other spellings."""
    keys = [key for key in (*_SPELLINGS, *fields) if key in fields and key != "kind"]
    return {key: _SPELLINGS.get(key, ()) for key in keys if not fields[key].exclude}


def is_remark(heading: Cell) -> bool:
    """Whether a column plainly has no key of a rule in it."""
    return heading.is_total() or bool(_REMARKS.match(fold(heading.text)))


def days_in(text: str) -> list[str]:
    """The days in a cell. A label of several words, such as `Good Friday`, stays whole."""
    phrases = [text] if weekdays_of(text) else split_days(text)
    if all(span_of(phrase) or weekdays_of(phrase) for phrase in phrases):
        return phrases
    return split_names(text)


def _numbers(cell: Cell) -> Any:
    """A number, or a list of them for the days of a week or of the horizon."""
    pieces = re.split(r"\s*[,;|]\s*|\s+", cell.text.strip("[]"))
    if len(pieces) > 2 and all(piece.isdecimal() and piece[:2] != "00" for piece in pieces):
        return [int(piece) for piece in pieces]
    return cell.parse(parse_number)


def _steps(text: str) -> list[list[str]]:
    """A sequence such as `N, off, E or L`, `N > E` or `N E`."""
    steps = re.split(r"\s*(?:[,;\u2192]|-?>)\s*", text)
    if len(steps) == 1:
        steps = re.sub(r"\s+or\s+|\s*\|\s*", "|", text).split()
    return [re.split(r"\s+or\s+|\s*\|\s*", step or "off") for step in steps]


def _options(annotation: Any) -> list[Any]:
    """A type, and all that it is made of, such as the words of a `Literal`."""
    inner = [each for part in typing.get_args(annotation) for each in _options(part)]
    return [typing.get_origin(annotation) or annotation, *inner]


def value_of(key: str, cell: Cell, field: FieldInfo) -> Any:
    """A cell as the value of a key. What is left as text, pydantic reads."""
    if key == "days":
        return days_in(cell.text)
    if key == "shifts" and cell.meaning(["off"]):
        return ["off"]
    if key in NAME_LISTS:
        return split_names(cell.text)
    if key in ("least", "most") and cell.text.endswith("%"):
        return cell.text
    if key in _NUMBERS and ":" not in cell.text:
        return _numbers(cell)
    if key == "sequence":
        return _steps(cell.text)
    options = _options(field.annotation)
    for option in options:
        if isinstance(option, str) and name_key(option) == name_key(cell.text):
            return option
    if bool in options:
        return _ANSWERS.get(name_key(cell.text), cell.text)
    if tuple in options:
        return split_names(cell.text)
    return cell.text
