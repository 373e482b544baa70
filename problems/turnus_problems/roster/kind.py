"""The base of every kind of rule on a roster."""

import dataclasses
import datetime
import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, ValidationError

from turnus import InputError, ListedRule
from turnus.decomposition import Decomposition
from turnus.errors import unknown
from turnus.kernel import Score, Struct
from turnus.report import plain
from turnus_problems.roster.edit import Accounts, Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.rule_tables import rows_of
from turnus_problems.roster.scope import Breach, Scope, Worked


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple | range) else [value]


def _texts(value: Any) -> Any:
    return [str(each) if type(each) is int else each for each in _listed(value)]


Names = Annotated[tuple[str, ...], BeforeValidator(_texts), Field(min_length=1)]
Days = Annotated[
    tuple[int | datetime.date | str, ...], BeforeValidator(_listed), Field(min_length=1)
]
Count = Annotated[int, Field(ge=0, le=10**7)]
Change = Callable[[Any, Edit, Score], None]


class Kind(ListedRule):
    """A kind needs only `breaches`, and is then run as plain Python at every move.

    With `table` it is compiled. With `constrain` it serves `exact`, `lns` and bounds. With `plan`
    and `decompose`, operators and `column-generation` take heed of it.
    """

    follows_lines: ClassVar[bool] = False
    """Whether it looks from one day to the next, and so, on a rotation, from one line to the next."""

    who: Names | None = None
    days: Days | None = None
    shifts: Names = ("work",)
    skills: Names | None = None
    severity: int = Field(default=1, ge=1, le=10**12)

    @classmethod
    def expanded(cls, keys: Mapping[str, Any], path: Path, number: int) -> list[ListedRule]:
        """With `table`, a rule for each row, whose cells replace the entry's keys."""
        if "table" not in keys:
            return super().expanded(keys, path, number)
        own, rules = {key: each for key, each in keys.items() if key != "table"}, list[ListedRule]()
        for place, row in rows_of(path.parent / str(keys["table"]), cls.model_fields.keys(), own):
            try:
                rules.append(
                    cls.model_validate(
                        {"name": keys["kind"], **own, **row, "origin": (place, None)}
                    )
                )
            except ValidationError as error:
                fault = error.errors()[0]
                key, cause = "".join(map(str, fault["loc"][:1])), fault.get("ctx", {}).get("error")
                raise InputError(
                    f"{place}: {key + ': ' if key else ''}{cause or fault['msg'].lower()}."
                ) from None
        return rules

    def found(self, key: str, find: Callable[[Any], Any], names: Sequence[Any]) -> set[int]:
        """All that some names under one of its keys stand for."""
        try:
            return {number for name in names for number in find(name)}
        except InputError as error:
            raise self.error(key, str(error)) from None

    def codes_of(self, grid: Grid, shifts: Sequence[str], key: str = "shifts") -> frozenset[int]:
        """The codes of some shifts, in its skills."""
        codes = self.found(key, grid.codes_named, shifts)
        if self.skills:
            codes &= self.found("skills", functools.partial(_skilled, grid), self.skills)
        return frozenset(codes | {grid.other} if codes >= grid.work - {grid.other} else codes)

    def scope(self, grid: Grid, name: str) -> Scope:
        """Its keys as numbers. A kind that has more to check overrides this."""
        people, earliest = list(range(len(grid.names))), -max(map(len, grid.history))
        if self.who:
            people = sorted(self.found("who", grid.people_named, self.who))
        if self.follows_lines and grid.cyclic == "rotation" and len(people) < len(grid.names):
            raise self.error("who", "on a rotation everyone works every line, so leave `who` out.")
        days: Any = range(earliest, len(grid.days))
        if self.days:
            weekdays = self.found("days", grid.weekdays_named, self.days) if earliest else ()
            days = self.found("days", grid.days_named, self.days)
            days |= {day for day in range(earliest, 0) if grid.weekday(day) in weekdays}
        weight = 1.0 if self.weight is None and self.objective else self.weight
        codes = self.codes_of(grid, self.shifts)
        return Scope(
            grid, name, people, days, codes, weight, self.objective or "cost", self.severity
        )

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        """The plain check."""
        raise NotImplementedError

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change] | None:
        """Fixed tables for all the rules of this kind, and a function `(tables, edit, score)` that
        charges an edit to their accounts.
        """
        return None

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """Add its rows, with `program.limit`."""
        raise NotImplementedError

    def plan(self, scope: Scope, limits: Limits) -> None:
        """Write what it implies for a single line."""

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        """Add its automata and totals, for planning lines. They may ask less than it, never more."""

    def has_whole_amounts(self) -> bool:
        """Whether a breach is always by a whole number, so that a bound may be rounded up."""
        return False

    def pieces(self, scope: Scope) -> list[Scope]:
        """Narrower scopes that together are this one, for naming a conflict."""
        is_whole = self.follows_lines and scope.grid.cyclic == "rotation"
        return (
            [scope] if is_whole else [dataclasses.replace(scope, people=[p]) for p in scope.people]
        )

    def demand(self, scope: Scope) -> str:
        """What it asks, in a few words, for naming a conflict."""
        return ""


def _skilled(grid: Grid, name: str) -> list[int]:
    if name not in grid.skills:
        raise unknown("skill", name, set(grid.skills))
    return [code for code, skill in enumerate(grid.skills, 1) if skill == name]


class Bounded(Kind):
    """A kind with a `least`, a `most` or both."""

    least: Any = None
    most: Any = None

    def check_limits(self, least: float | None, most: float | None) -> None:
        """Refuse limits that say nothing, or that nothing could meet."""
        if least is None and most is None:
            raise self.error("kind", "give the rule a least, a most or both.")
        if least is not None and most is not None and least > most:
            raise self.error(
                "least", f"the least, {plain(least)}, is above the most, {plain(most)}."
            )


def limit_text(value: float, least: float | None, most: float | None) -> str:
    """Which limit a value misses."""
    is_under = least is not None and value < least
    return f"the least is {plain(least)}" if is_under else f"the most is {plain(most)}"


def range_text(least: float | None, most: float | None) -> str:
    """Some limits, in words."""
    if least is None or most is None:
        return f"at most {plain(most)}" if least is None else f"at least {plain(least)}"
    return f"exactly {plain(least)}" if least == most else f"{plain(least)} to {plain(most)}"


def miss(value: float, least: float | None, most: float | None) -> float:
    """How far a value is outside its limits."""
    return max(0 if least is None else least - value, 0 if most is None else value - most, 0)
