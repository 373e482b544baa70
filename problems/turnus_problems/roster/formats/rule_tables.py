"""Rules from a table, such as the cover of each day or everyone's requests."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from turnus import InputError
from turnus.tables import SCHEDULE_COLUMNS, Cell, parse_number, read_table

_COLUMNS = {
    "who": ("employee", "group", "grupo", *SCHEDULE_COLUMNS["employee"]),
    "days": ("day", *SCHEDULE_COLUMNS["day"], "dias"),
    "shifts": ("shift", "turno", "turnos"),
    "skills": ("skill", "aptidao"),
    "least": ("min", "minimum", "needed", "required", "minimo"),
    "most": ("max", "maximum", "maximo"),
    "weight": ("peso",),
    "avoid": (),
    "objective": (),
}
_LISTS, _NUMBERS = ("who", "days", "shifts", "skills"), ("least", "most", "weight")


def _value(key: str, cell: Cell) -> Any:
    if key in _LISTS:
        marks = r"\s*[,;|]\s*" + r"|(?<=\d)\s+(?=\d)" * (key == "days")
        return [each for each in re.split(marks, cell.text) if each]
    return cell.parse(parse_number) if key in _NUMBERS and ":" not in cell.text else cell.text


def rows_of(
    path: Path, keys: Collection[str], given: Mapping[str, Any]
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each row's place, and the keys that it has. A cover may instead have a column for each shift."""
    table, columns = read_table(path), {key: each for key, each in _COLUMNS.items() if key in keys}
    required = next(
        ([key] for key in ("days", "who", "shifts") if table.header(columns, [key])), ["days"]
    )
    number, places = table.header(columns, required) or (0, {})
    if "least" in keys and places.keys() == {"days"} and not {"least", "most"} & given.keys():
        named = {
            cell.text: ()
            for cell in table.rows[number]
            if cell in table.unused(number, places) and not cell.is_total()
        }
        for record in table.records({"days": columns["days"], **named}, required):
            for name in (name for name in named if record[name].text):
                place = f"{path}, row {record[name].row}"
                yield (
                    place,
                    {
                        "days": _value("days", record["days"]),
                        "shifts": name,
                        "least": _value("least", record[name]),
                    },
                )
        return
    rows = list(table.records(columns, required))
    if not rows:
        raise InputError(f"{path}: the table has a header and no rules.")
    for record in rows:
        for key in ("who", "days") if "avoid" in keys else ():  # a request for everyone is a slip
            if key in places and not record[key].text:
                raise record[key].error("this cell is empty; a request needs a person and a day")
        yield (
            f"{path}, row {record[required[0]].row}",
            {key: _value(key, cell) for key, cell in record.items() if cell.text},
        )
