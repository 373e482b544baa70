"""A roster as a table of people by days, or in the XML of Curtois and Qu."""

from pathlib import Path
from xml.etree import ElementTree

from turnus import InputError, Shift
from turnus.tables import read_table, read_text


def _from_xml(path: Path) -> list[Shift]:
    """The shifts of a <Roster>, whose days count from 0."""
    text = read_text(path)
    try:
        if "<!ENTITY" in text:
            raise ElementTree.ParseError("it declares entities")
        root = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise InputError(f"{path}: this is not readable XML: {error}.") from None
    if root.tag.rpartition("}")[2] != "Roster":
        raise InputError(f"{path}: this XML is no <Roster>.")
    shifts = []
    for person in root.iterfind("{*}Employee"):
        for each in person.iterfind("{*}Assign"):
            name = person.get("ID", "")
            day = each.findtext("{*}Day")
            shift = each.findtext("{*}Shift")
            if not (shift and day and day.strip().isdecimal()):
                raise InputError(
                    f"{path}: an <Assign> of '{name}' needs a <Day>, from 0, and a <Shift>."
                )
            shifts.append(
                Shift(employee=name, day=str(int(day) + 1), shift=shift.strip(), source=str(path))
            )
    return shifts


def read_grid(path: Path) -> list[Shift] | None:
    """The shifts of a table with a row a person and a column a day, or of an XML roster.

    The table's header must number the days from 0 or from 1. If it does not, the result is None.
    """
    if path.suffix.lower() in (".roster", ".xml"):
        return _from_xml(path)
    header, *rows = read_table(path).rows
    if not header or header[0].text.startswith(("<?xml", "<Roster")):
        return _from_xml(path)
    days = [cell.text for cell in header[1:]]
    first = 1 if days[:1] == ["1"] else 0
    if not days or days != [str(first + day) for day in range(len(days))]:
        return None
    return [
        Shift(employee=row[0].text, day=str(day), shift=cell.text, source=f"{path}, row {cell.row}")
        for row in rows
        for day, cell in enumerate(row[1:], 1)
        if cell.text.lower() not in ("", "-", "off")
    ]
