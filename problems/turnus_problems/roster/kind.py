"""The base of every kind of rule on a roster."""

import dataclasses
import datetime
import functools
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, InstanceOf, ValidationError

from turnus import InputError, ListedRule
from turnus.decomposition import Decomposition
from turnus.errors import PlacedError, unknown
from turnus.kernel import Score, Struct
from turnus.report import plain
from turnus.tables import Spellings
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.formats.rule_tables import rows_of
from turnus_problems.roster.formats.table_row import TableRow
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple | range) else [value]


def _texts(value: Any) -> Any:
    return [str(each) if type(each) in (int, float) else each for each in _listed(value)]


Names = Annotated[tuple[str, ...], BeforeValidator(_texts), Field(min_length=1)]
Days = Annotated[
    tuple[int | datetime.date | str, ...], BeforeValidator(_listed), Field(min_length=1)
]
Count = Annotated[int, Field(ge=0, le=10**7)]
Change = Callable[[Any, Edit, Score], None]
"""A kind's compiled function. It takes the kind's table, and charges an edit to a score."""


class Kind(ListedRule):
    """A kind needs only `breaches`, and is then run as plain Python at every move.

    With `table` it is compiled. With `constrain` it serves `exact`, `lns` and bounds. With `plan`
    and `decompose`, operators and `column-generation` take heed of it.
    """

    follows_lines: ClassVar[bool] = False
    """Whether it looks from one day to the next, and so, on a rotation, from one line to the next."""

    _table_needs: ClassVar[tuple[str, ...]] = ("who",)
    """The keys whose columns a table of this kind is expected to have."""

    who: Names | None = None
    days: Days | None = None
    shifts: Names = ("work",)
    skills: Names | None = None
    severity: int = Field(default=1, ge=1, le=10**12)
    table_row: InstanceOf[TableRow] | None = Field(default=None, exclude=True, repr=False)

    @classmethod
    def expanded(cls, keys: Mapping[str, Any], path: Path, number: int) -> list[ListedRule]:
        """The rules of one entry in a list.

        An entry with the key `table` gives a rule for each row of that table. A row's cells replace
        the entry's other keys.
        """
        if "table" not in keys:
            return super().expanded(keys, path, number)
        shared = {key: value for key, value in keys.items() if key != "table"}
        table_path = path.parent / str(keys["table"])
        rules: list[ListedRule] = []
        for place, row in rows_of(table_path, cls.model_fields, shared, cls._table_needs):
            own = {"name": keys["kind"], **shared, **row, "origin": (place, None)}
            try:
                rules.append(cls.model_validate(own))
            except ValidationError as error:
                raise PlacedError(f"{place}: {_first_fault(error)}.") from None
        return rules

    def found(self, key: str, find: Callable[[Any], Any], names: Sequence[Any]) -> set[int]:
        """All the numbers that `find` gives for some names. An error points to the rule's `key`."""
        try:
            return {number for name in names for number in find(name)}
        except InputError as error:
            raise self.error(key, str(error)) from None

    def codes_of(self, grid: Grid, shifts: Sequence[str], key: str = "shifts") -> frozenset[int]:
        """The codes of some shifts. If the rule has `skills`, only those done in one of them."""
        codes = self.found(key, grid.codes_named, shifts)
        if self.skills:
            codes &= self.found("skills", functools.partial(_skilled, grid), self.skills)
        if codes >= grid.work - {grid.other}:  # A rule on every shift is on any other work too.
            codes = codes | {grid.other}
        return frozenset(codes)

    def scope(self, grid: Grid, name: str) -> Scope:
        """The rule's keys as numbers. A kind that has more to check overrides this."""
        weight = self.weight
        if weight is None and self.objective:
            weight = 1.0
        return Scope(
            grid=grid,
            name=name,
            people=self._people_in(grid),
            days=self._days_in(grid),
            codes=self.codes_of(grid, self.shifts),
            weight=weight,
            objective=self.objective or "cost",
            severity=self.severity,
        )

    def _people_in(self, grid: Grid) -> list[int]:
        if not self.who:
            return list(range(len(grid.names)))
        people = sorted(self.found("who", grid.people_named, self.who))
        if self.follows_lines and grid.cyclic == "rotation" and len(people) < len(grid.names):
            raise self.error("who", "on a rotation everyone works every line, so leave `who` out.")
        return people

    def _days_in(self, grid: Grid) -> Collection[int]:
        """The rule's days. Of those before the horizon, `days` can name only weekdays."""
        earliest = -grid.longest_history
        if not self.days:
            return range(earliest, len(grid.days))
        days = self.found("days", lambda name: grid.calendar.find(name).days, self.days)
        weekdays = self.found("days", grid.weekdays_named, self.days)
        return days | {day for day in range(earliest, 0) if grid.weekday(day) in weekdays}

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        """The plain check, which defines the kind: each breach of this rule in a schedule."""
        raise NotImplementedError

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change] | None:
        """The compiled form of all of a roster's rules of this kind, or None if the kind has none.

        It opens an account for each rule. It returns a struct of fixed tables, and a function
        `(tables, edit, score)` that charges an edit to those accounts.
        """
        return None

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """Add the rule's rows to an integer program. `program.limit` serves hard and soft rules."""
        raise NotImplementedError

    def plan(self, scope: Scope, limits: Limits) -> None:
        """Write what the rule implies for a single line, so that operators can avoid breaking it."""

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        """Add the rule's automata and totals, for planning lines. They may ask less, but never more."""

    def has_whole_amounts(self) -> bool:
        """Whether a breach is always by a whole number, so that a bound may be rounded up."""
        return False

    def pieces(self, scope: Scope) -> list[Scope]:
        """Narrower scopes that together are this one, for naming a conflict."""
        if self.follows_lines and scope.grid.cyclic == "rotation":
            return [scope]
        return [dataclasses.replace(scope, people=[person]) for person in scope.people]

    def demand(self, scope: Scope) -> str:
        """What it asks, in a few words, for naming a conflict."""
        return ""


Scoped = Sequence[tuple[Kind, Scope]]
"""Some rules, each with its scope."""


def _first_fault(error: ValidationError) -> str:
    """The first fault that pydantic found, after the key that it is in."""
    fault = error.errors()[0]
    cause = fault.get("ctx", {}).get("error") or fault["msg"].lower()
    if fault["loc"]:
        return f"{fault['loc'][0]}: {cause}"
    return str(cause)


def _skilled(grid: Grid, name: str) -> list[int]:
    """The codes of the shifts that are done in a skill."""
    own_name = Spellings(grid.skills).find(name)
    if own_name is None:
        raise unknown("skill", name, set(grid.skills))
    return [code for code, skill in enumerate(grid.skills, 1) if skill == own_name]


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
    """The limit that a value misses, in words."""
    if least is not None and value < least:
        return f"the least is {plain(least)}"
    return f"the most is {plain(most)}"


def range_text(least: float | None, most: float | None) -> str:
    """A least, a most or both, in words."""
    if least is None:
        return f"at most {plain(most)}"
    if most is None:
        return f"at least {plain(least)}"
    if least == most:
        return f"exactly {plain(least)}"
    return f"{plain(least)} to {plain(most)}"


def miss(value: float, least: float | None, most: float | None) -> float:
    """How far a value is outside its limits."""
    if least is not None and value < least:
        return least - value
    if most is not None and value > most:
        return value - most
    return 0
