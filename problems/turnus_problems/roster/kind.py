"""The base of every kind of rule on a roster."""

import dataclasses
import datetime
import functools
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import BeforeValidator, Field, InstanceOf, ValidationError

from turnus import InputError, ListedRule, TurnusWarning
from turnus.decomposition import Decomposition
from turnus.errors import PlacedError, unknown
from turnus.kernel import Score, Struct
from turnus.report import plain
from turnus.tables import Spellings
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.derived import day_sums, flow, planning
from turnus_problems.roster.derived.steps import Steps, tabulate
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.formats.rule_tables import rows_of
from turnus_problems.roster.formats.table_row import TableRow
from turnus_problems.roster.forms import DaySum, LineAutomaton
from turnus_problems.roster.grid import OFF, Grid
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
KindT = TypeVar("KindT", bound="Kind")


class Kind(ListedRule):
    """A kind is its plain check, `breaches`, and either an `automaton` or `day_sums`.

    From those are derived its compiled update, its rows of the integer program and its part in
    planning. It may state any of them by hand instead: `table`, `constrain`, `plan`, `decompose`.
    With only `breaches`, it is run as plain Python at every move.
    """

    follows_lines: ClassVar[bool] = False
    """Whether it looks from one day to the next, and so, on a rotation, from one line to the next.

    A kind that has an automaton is taken to.
    """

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
        if self.skills:  # A day off is in no skill, and stays.
            codes &= {OFF} | self.found("skills", functools.partial(_skilled, grid), self.skills)
        if codes >= grid.work - {grid.other}:  # A rule on every shift is on any other work too.
            codes = codes | {grid.other}
        return frozenset(codes)

    def scope(self, grid: Grid, name: str) -> Scope:
        """The rule's keys as numbers. A kind that has more to check overrides this."""
        weight = self.weight
        if weight is None and self.objective:
            weight = 1.0
        if weight is not None and self.severity != 1:
            self._warn("severity", f"the rule {name} is soft, so its severity is not used.")
        codes = self.codes_of(grid, self.shifts)
        if self.skills and codes == {OFF}:
            message = "a day off is in no skill, so `skills` is not used. `who` can name a skill."
            self._warn("skills", message)
        return Scope(
            grid=grid,
            name=name,
            people=self._people_in(grid),
            days=self._days_in(grid),
            codes=codes,
            weight=weight,
            objective=self.objective or "cost",
            severity=self.severity,
        )

    def _as_stated(self, grid: Grid, name: str) -> "Scoped":
        """The simpler rules that this one comes to, each with its scope. Usually it is only itself."""
        return [(self, self.scope(grid, name))]

    def _as(self, kind: type[KindT], **keys: Any) -> KindT:
        """This rule as one of another kind, with those of its keys that the kind takes."""
        shared = {key: value for key, value in self if key in kind.model_fields}
        return kind.model_construct(**shared | keys)

    def _warn(self, key: str, message: str) -> None:
        warnings.warn(str(self.error(key, message)), TurnusWarning, stacklevel=3)

    def _warn_of_days_outside(self, scope: Scope, key: str, in_windows: Collection[int]) -> None:
        ignored = ", ".join(str(day + 1) for day in scope.horizon if day not in in_windows)
        if ignored:
            message = f"the rule {scope.name} ignores days {ignored}, which are in no whole window."
            self._warn(key, message)

    def _crosses_lines(self, grid: Grid) -> bool:
        """Whether it reads on from one person's line into the next."""
        has_automaton = type(self).automaton is not Kind.automaton
        return grid.cyclic == "rotation" and (self.follows_lines or has_automaton)

    def _people_in(self, grid: Grid) -> list[int]:
        if not self.who:
            return list(range(len(grid.names)))
        people = sorted(self.found("who", grid.people_named, self.who))
        if self._crosses_lines(grid) and len(people) < len(grid.names):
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

    def automaton(self, scope: Scope) -> LineAutomaton | None:
        """A rule on one person's line, as an automaton whose amounts add up to the plain check's."""
        return None

    def day_sums(self, scope: Scope, day: int) -> Sequence[DaySum] | None:
        """A rule on one day's column, as sums. The greatest of their amounts is the day's."""
        return None

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change] | None:
        """The compiled form of all of a roster's rules of this kind, or None to have it derived.

        It opens an account for each rule. It returns a struct of fixed tables, and a function
        `(tables, edit, score)` that charges an edit to those accounts.
        """
        return None

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """Add the rule's rows to an integer program. `program.limit` serves hard and soft rules."""
        steps = exact_steps(self, scope)
        if steps:
            flow.constrain(steps, scope, program, program.people(scope, self))
            return
        groups = sums_of(self, scope)
        if groups is None:
            raise NotImplementedError
        for day, group in zip(scope.horizon, groups, strict=True):
            day_sums.constrain(group, scope, program, day)

    def plan(self, scope: Scope, limits: Limits) -> None:
        """Write what the rule implies for a single line, so that operators can avoid breaking it."""
        steps = steps_of(self, scope) if scope.is_hard else None
        if steps:
            planning.plan(steps, scope, limits)

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        """Add the rule's automata and totals, for planning lines. They may ask less, but never more."""
        steps = steps_of(self, scope)
        if steps:
            planning.decompose(steps, scope, model)
        for day, group in zip(scope.horizon, sums_of(self, scope) or (), strict=False):
            day_sums.decompose(group, scope, model, day)

    def has_whole_amounts(self) -> bool:
        """Whether a breach is always by a whole number, so that a bound may be rounded up."""
        kind = type(self)
        return kind.automaton is not Kind.automaton or kind.day_sums is not Kind.day_sums

    def pieces(self, scope: Scope) -> list[Scope]:
        """Narrower scopes that together are this one, for naming a conflict."""
        if type(self).day_sums is not Kind.day_sums:
            return [dataclasses.replace(scope, days=[day]) for day in scope.horizon]
        if self._crosses_lines(scope.grid):
            return [scope]
        return [dataclasses.replace(scope, people=[person]) for person in scope.people]

    def demand(self, scope: Scope) -> str:
        """What it asks, in a few words, for naming a conflict."""
        return ""


Scoped = Sequence[tuple[Kind, Scope]]
"""Some rules, each with its scope."""


def steps_of(rule: Kind, scope: Scope) -> Steps | None:
    """The steps of a rule's automaton, or None if it has none or they are too many."""
    if "steps" not in scope._derived:
        automaton = rule.automaton(scope)
        if isinstance(automaton, LineAutomaton):
            scope._derived["steps"] = tabulate(automaton, scope)
        else:
            scope._derived["steps"] = None
    steps: Steps | None = scope._derived["steps"]
    return steps


def exact_steps(rule: Kind, scope: Scope) -> Steps | None:
    """The same, but only if they give every line its cost. On a cycle, they must forget their start."""
    steps = steps_of(rule, scope)
    if steps and scope.grid.cyclic and not steps.forgets:
        return None
    return steps


def sums_of(rule: Kind, scope: Scope) -> list[list[DaySum]] | None:
    """A rule's sums on each of its days, or None if it has none."""
    if type(rule).day_sums is Kind.day_sums:
        return None
    groups = [list(rule.day_sums(scope, day) or ()) for day in scope.horizon]
    for group in groups:
        for day_sum in group:
            day_sums.check(day_sum, scope)
    return groups


def has_rows(rule: Kind, scope: Scope) -> bool:
    """Whether a rule can be put into an integer program."""
    kind = type(rule)
    is_stated = kind.constrain is not Kind.constrain or kind.day_sums is not Kind.day_sums
    return is_stated or exact_steps(rule, scope) is not None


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
