"""The staff, each with limits on the time that they work."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from turnus import InputError
from turnus.tables import SCHEDULE_COLUMNS, Model, TableModel, parse_number, parse_whole, read_table
from turnus.times import WITHIN_A_WEEK, Minutes

_COLUMNS = {
    "name": ("employee", "id", *SCHEDULE_COLUMNS["employee"]),
    "least": ("min", "minimum", "least hours", "min hours"),
    "most": ("max", "maximum", "most hours", "max hours"),
}


def _as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


Name = Annotated[str, BeforeValidator(_as_text), Field(min_length=1)]
"""The name of a person or an activity, which may be written as a number."""


def check_distinct(names: Iterable[str]) -> None:
    """Refuse a list that has a name twice."""
    name, count = Counter(names).most_common(1)[0]
    if count > 1:
        raise ValueError(f"'{name}' is listed {count} times")


class Person(Model):
    """Someone who may do any activity, for `least` to `most` minutes over the horizon."""

    name: Name
    least: Annotated[Minutes, WITHIN_A_WEEK] = 0
    most: Annotated[Minutes, WITHIN_A_WEEK]

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.least > self.most:
            raise ValueError(f"the least minutes, {self.least}, are above the most, {self.most}")
        return self


def _minutes_of_hours(text: str) -> int:
    """Minutes, from hours that are written as 37.5 or as 37:30."""
    if not text:
        raise ValueError("the hours are missing")
    hours, *rest = text.split(":")
    if rest:
        return 60 * parse_whole(hours) + parse_whole(rest[0])
    return round(60 * parse_number(hours))


class Staff(TableModel):
    """A list, or a table with a row for each person: their name, and their least and most hours."""

    people: tuple[Person, ...] = Field(min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _from_a_list(cls, value: Any) -> Any:
        return {"people": value} if isinstance(value, list | tuple) else value

    @model_validator(mode="after")
    def _has_nobody_twice(self) -> Self:
        check_distinct(person.name for person in self.people)
        return self

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read the table."""
        people: dict[str, Person] = {}
        for record in read_table(path).records(_COLUMNS, ["name", "most"]):
            name = record["name"]
            if not name.text:
                raise name.error("the name is empty")
            if name.text in people:
                raise name.error(f"'{name.text}' is listed twice; keep one")
            most = record["most"].parse(_minutes_of_hours)
            least = 0
            if record["least"].text:
                least = record["least"].parse(_minutes_of_hours)
            if not 0 <= least <= most:
                raise record["most"].error("the hours must be from 0 up, and the least come first")
            people[name.text] = Person.model_construct(name=name.text, least=least, most=most)
        if not people:
            raise InputError(f"{path}: the table has no rows under its header.")
        return cls(people=tuple(people.values()))
