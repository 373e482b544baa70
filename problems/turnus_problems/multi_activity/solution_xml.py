"""A schedule in the XML of Qu and Curtois's benchmark, whose days count from 0."""

from collections.abc import Callable, Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, TreeBuilder, indent, tostring
from xml.parsers import expat

from turnus import InputError, Shift
from turnus.errors import PlacedError
from turnus.tables import parse_whole, read_text
from turnus.times import DAY, clock, parse_time
from turnus_problems.multi_activity.instance import ActivityInstance
from turnus_problems.multi_activity.shifts import WorkedShift

_PLACE = "place in the file"  # no attribute of the file's own can have this name
_SCHEMA = {
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:noNamespaceSchemaLocation": "Solution.xsd",
}


def _parsed(path: Path) -> Element:
    """The file's root. Each element is given its place, which ElementTree's own parser does not keep."""
    builder = TreeBuilder()
    parser = expat.ParserCreate()

    def place() -> str:
        return f"{path}, line {parser.CurrentLineNumber}"

    def open_element(tag: str, attributes: dict[str, str]) -> None:
        builder.start(tag, attributes | {_PLACE: place()})

    def refuse_entity(*_: object) -> None:
        raise PlacedError(f"{place()}: XML that declares entities is not read.")

    parser.StartElementHandler = open_element
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    text = read_text(path)
    try:
        parser.Parse(text, False)
    except expat.ExpatError as error:
        reason = expat.ErrorString(error.code)
        raise PlacedError(
            f"{path}, line {error.lineno}: this is not valid XML: {reason}."
        ) from None
    try:
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise PlacedError(f"{path}, line {error.lineno}: the file is cut off.") from None
    return builder.close()


def _error(element: Element, message: str) -> InputError:
    return PlacedError(f"{element.attrib[_PLACE]}: {message}.")


def _check_children(element: Element, known: Sequence[str]) -> None:
    for child in element:
        if child.tag not in known:
            raise _error(child, f"<{element.tag}> has only {', '.join(known)}, not <{child.tag}>")


def _text(element: Element, tag: str) -> str:
    children = element.findall(tag)
    if len(children) != 1 or not (children[0].text or "").strip():
        raise _error(element, f"this <{element.tag}> needs one <{tag}> with a value")
    return (children[0].text or "").strip()


def _number(element: Element, tag: str, parse: Callable[[str], int]) -> int:
    text = _text(element, tag)
    try:
        return parse(text)
    except ValueError as error:
        raise _error(element.findall(tag)[0], f"cannot read <{tag}>: {error}") from None


def _stints(employee: str, shift: Element) -> list[Shift]:
    _check_children(shift, ("Day", "Start", "Task"))
    days_on, start = divmod(_number(shift, "Start", parse_time), DAY)
    day = _number(shift, "Day", parse_whole) + days_on
    stints = []
    for task in shift.findall("Task"):
        _check_children(task, ("ID", "Length"))
        length = _number(task, "Length", parse_whole)
        if length == 0:
            raise _error(task, "this <Task> has no length")
        if task.get("WorkLength", str(length)).strip() != str(length):
            raise _error(task, f"this <Task> has a <Length> of {length}, and another WorkLength")
        stint = Shift(
            employee=employee,
            day=str(day + 1),
            shift=_text(task, "ID"),
            start=start,
            end=start + length,
            source=task.attrib[_PLACE],
        )
        stints.append(stint)
        start += length
    if not stints:
        raise _error(shift, "this <Shift> has no <Task>")
    return stints


def read(path: Path) -> list[Shift]:
    """The stints of a <Solution>."""
    root = _parsed(path)
    if root.tag != "Solution":
        raise _error(root, f"this XML is a <{root.tag}>, not a <Solution>")
    stints = []
    for employee in root.findall("Employee"):
        _check_children(employee, ("Shift",))
        for shift in employee:
            stints += _stints(employee.get("ID", ""), shift)
    return stints


def write(instance: ActivityInstance, shifts: Sequence[WorkedShift]) -> str:
    """The text of a <Solution>."""
    root = Element("Solution", _SCHEMA)
    SubElement(root, "ProblemFile").text = f"{instance.name}.ros"
    employees = [SubElement(root, "Employee", ID=person.name) for person in instance.staff.people]
    for shift in shifts:
        element = SubElement(employees[shift.person], "Shift")
        SubElement(element, "Day").text = str(shift.day)
        SubElement(element, "Start").text = f"{clock(shift.start)}:00"
        for stint in shift.stints:
            length = str(stint.end - stint.start)
            task = SubElement(element, "Task", WorkLength=length)
            SubElement(task, "ID").text = instance.activities[stint.activity]
            SubElement(task, "Length").text = length
    indent(root, "\t")
    return tostring(root, encoding="unicode") + "\n"
