"""The table of staff and their preferences."""

import re
from pathlib import Path
from typing import Annotated, Self

from pydantic import Field

from turnus import InputError
from turnus.tables import (
    SCHEDULE_COLUMNS,
    Cell,
    Model,
    TableModel,
    parse_number,
    parse_whole,
    read_table,
)
from turnus.times import (
    DAY,
    WITHIN_A_DAY,
    Clock,
    DateError,
    Minutes,
    clock,
    parse_dates,
    parse_span,
    parse_time,
)

_RANKS = range(1, 31)
_COLUMNS: dict[str, tuple[str, ...]] = {
    "employee": SCHEDULE_COLUMNS["employee"],
    "contract": ("hours", "contract hours", "contrato", "jornada", "horas"),
    "hired": ("hire date", "hired on", "admissao", "data de admissao"),
    "month hired": (),
    "years": ("seniority years", "years of service", "anos"),
    "months": ("seniority", "months of service", "meses", "antiguidade"),
    "current": ("current shift", "atual", "turno atual", "horario atual"),
    "choices": ("preferences", "opcoes", "preferencias"),
}
_PLACES = {1: ("1st", "first"), 2: ("2nd", "second"), 3: ("3rd", "third")}
_COLUMNS |= {
    f"choice {n}": (
        *(f"choice{n}", f"preference {n}", f"opcao {n}", f"escolha {n}", f"{n}a opcao"),
        *(f"{place} choice" for place in _PLACES.get(n, [f"{n}th"])),
    )
    for n in _RANKS
}
_SHORT_MONTH = re.compile(r"(\d\d?)[-/.](\d\d)")
_MONTH = re.compile(r"(?P<year>\d{4})[-/](?P<month>\d\d?)|(?P<m>\d\d?)[-/](?P<y>\d{4})")
_MOST_MONTHS = 120_000
_TIME = r"[^\s,;|]+(?:\s[ap]\.?m\.?)?"
_CHOICE = re.compile(rf"{_TIME}(?:\s+(?:[-\u2013]|to)\s+{_TIME})?", re.IGNORECASE)


class Attendant(Model):
    """`contract` is the length of their shifts. `current` and `choices`, best first, are starts."""

    employee: str = Field(min_length=1)
    contract: Annotated[Minutes, WITHIN_A_DAY] = Field(ge=1, le=DAY)
    months: int = Field(default=0, ge=0, le=_MOST_MONTHS)
    current: Clock | None = None
    choices: tuple[Clock, ...] = ()


def _contract(text: str) -> int:
    minutes = parse_time(text) if re.search("[:h]", text.lower()) else 60 * parse_number(text)
    if not 25 <= minutes <= DAY:
        raise ValueError(f"'{text}' is not the hours of a shift; write it like 6 or 6:00")
    return round(minutes)


def _start(cell: Cell, contract: int) -> int:
    start, end = cell.parse(parse_span)
    if end is not None and end - start != contract:
        raise cell.error(
            f"'{cell.text}' is not a shift of {clock(contract)} hours, as the contract is"
        )
    return start


def _service(text: str) -> int:
    if (months := parse_whole(text)) > _MOST_MONTHS:
        raise ValueError(f"{text} months are too many")
    return months


def _months(records: list[dict[str, Cell]]) -> list[int]:
    """Months of service. From dates of hiring they are counted up to the latest."""
    for record in records:
        if re.fullmatch(r"\d\d?[-/.]\d\d?", (cell := record["hired"]).text):
            raise cell.error(
                f"'{cell.text}' may be a month and a year, or a day with no year. Write 2015-11; "
                'or for month/year, use --column "HEADING=month hired"'
            )
        if (cell := record["month hired"]).text:
            short = _SHORT_MONTH.fullmatch(cell.text)
            record["hired"] = cell._replace(
                text=f"{short[1]}/{19 + (short[2] < '70')}{short[2]}" if short else cell.text
            )
        if (cell := record["years"]).text and not record["months"].text:
            record["months"] = cell._replace(text=str(round(12 * cell.parse(parse_number))))
    if not any(record["hired"].text for record in records):
        is_given = any(record["months"].text for record in records)
        return [record["months"].parse(_service) if is_given else 0 for record in records]
    texts = []
    for record in records:
        found = _MONTH.fullmatch(text := record["hired"].text)
        texts.append(
            f"{found['year'] or found['y']}-{found['month'] or found['m']}-1" if found else text
        )
    try:
        dates = parse_dates(texts)
    except DateError as error:
        raise records[texts.index(error.label)]["hired"].error(str(error)) from None
    hired = [12 * dates[text].year + dates[text].month for text in texts]
    return [max(hired) - month for month in hired]


def _attendant(record: dict[str, Cell], months: int) -> Attendant:
    name, listed = record["employee"], record["choices"]
    if not name.text:
        raise name.error("the name is empty")
    contract = record["contract"].parse(_contract)
    words = _CHOICE.findall(listed.text)
    cells = [listed._replace(text=word) for word in words] + [record[f"choice {n}"] for n in _RANKS]
    return Attendant(
        employee=name.text,
        contract=contract,
        months=months,
        current=_start(record["current"], contract) if record["current"].text else None,
        choices=tuple(_start(cell, contract) for cell in cells if cell.text),
    )


class Attendants(TableModel):
    """The staff."""

    people: tuple[Attendant, ...] = Field(min_length=1)

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read a table with a row a person."""
        records = list(read_table(path).records(_COLUMNS, ["employee", "contract"]))
        if not records:
            raise InputError(f"{path}: the table has no people.")
        people: dict[str, Attendant] = {}
        for record, months in zip(records, _months(records), strict=True):
            person = _attendant(record, months)
            if people.setdefault(person.employee, person) is not person:
                raise record["employee"].error(f"'{person.employee}' is listed twice; keep one")
        return cls(people=tuple(people.values()))
