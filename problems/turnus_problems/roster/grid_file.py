"""A roster as a table of people by days."""

from pathlib import Path

from turnus import Shift
from turnus.tables import read_table


def read_grid(path: Path) -> list[Shift] | None:
    """A roster with a row a person and a column a day, from 0 or 1; None if the table is not one."""
    header, *rows = read_table(path).rows
    days = [cell.text for cell in header[1:]]
    first = int(days[:1] == ["1"])
    if not days or days != [str(first + n) for n in range(len(days))]:
        return None
    return [
        Shift(employee=row[0].text, day=str(day), shift=cell.text, source=f"{path}, row {cell.row}")
        for row in rows
        for day, cell in enumerate(row[1:], 1)
        if cell.text.lower() not in ("", "-", "off")
    ]
