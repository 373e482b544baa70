"""A roster in the XML of Curtois and Qu."""

from pathlib import Path
from xml.etree import ElementTree

from turnus import InputError, Shift
from turnus.tables import read_text


def read_xml(path: Path) -> list[Shift]:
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
