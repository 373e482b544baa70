"""Settles what rules leave in doubt until the roster's people, days and shifts are known."""

import functools
import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from turnus import InputError, TurnusWarning
from turnus.errors import PlacedError
from turnus.tables import name_key
from turnus_problems.roster.cells import split_names
from turnus_problems.roster.formats.headings import days_under, is_one_week
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.written_days import is_doubtful


def placed(rules: Sequence[Kind], grid: Grid) -> list[Kind]:
    """The same rules, with names and days that a grid takes one by one. Each table is one whole."""
    by_table: dict[str, list[int]] = defaultdict(list)
    for number, rule in enumerate(rules):
        by_table[rule.table_row.table if rule.table_row else ""].append(number)
    result = list(rules)
    for table, numbers in by_table.items():
        own = [rules[number] for number in numbers]
        if table:
            own = _with_names(_with_headings(own, grid, table), grid, table)
            own = [_with_shifts(rule, grid) for rule in _with_ids(own, grid, table)]
            _warn_of_readings(own, grid, table)
        own = _with_dates(own, grid)
        _warn_of_dates_outside(own, grid)
        for number, rule in zip(numbers, own, strict=True):
            result[number] = rule
    return result


def _with_headings(rules: Sequence[Kind], grid: Grid, table: str) -> list[Kind]:
    """Give each rule from a grid the day of its column."""

    @functools.cache
    def days_of(headings: tuple[str, ...]) -> list[str]:
        try:
            return days_under(headings, grid.calendar, table, is_weekly=True)
        except ValueError as error:
            raise PlacedError(f"{table}: {error}") from None

    result = []
    for rule in rules:
        row = rule.table_row
        if row and row.headings:
            rule = rule.model_copy(update={"days": (days_of(row.headings)[row.column],)})
        result.append(rule)
    return result


def _with_names(rules: Sequence[Kind], grid: Grid, table: str) -> list[Kind]:
    """Split lists so that `Silva, Ana` stays one name, and settle whose a column `name` is."""
    is_name = {"who": grid.has_people, "shifts": grid.has_shift, "skills": grid.skills.__contains__}
    changes: list[dict[str, Any]] = []
    doubtful: list[tuple[dict[str, Any], Mapping[str, Any]]] = []
    has_people = False
    for rule in rules:
        assert rule.table_row is not None
        lists = rule.table_row.lists
        change: dict[str, Any] = {
            key: tuple(split_names(text, is_name[key])) for key, text in lists.items()
        }
        changes.append(change)
        if rule.table_row.if_no_person:
            doubtful.append((change, rule.table_row.if_no_person))
            has_people |= any(map(grid.has_people, change.get("who", rule.who or ())))
    if doubtful and not has_people:
        for own, keys in doubtful:
            own |= {"name": keys["name"], "who": Kind(who=keys["who"]).who}
        message = (
            f"{table}: the column `name` has nobody of the staff, so it is read as the rules' names. "
            "To say so, call it `rule`."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)
    return [rule.model_copy(update=change) for rule, change in zip(rules, changes, strict=True)]


def _with_ids(rules: Sequence[Kind], grid: Grid, table: str) -> list[Kind]:
    """A number such as 5 may be an id and a band. It is an id if the table has other ids."""
    names = dict.fromkeys(name for rule in rules for name in rule.who or ())
    ids = {name_key(each) for each in grid.ids.values()}
    numbered = [name for name in names if name_key(name) in ids]
    doubtful = [name for name in numbered if grid.has_group(name)]
    if not doubtful:
        return list(rules)
    are_people = len(doubtful) < len(numbered)
    reading = "id" if are_people else "group"
    message = (
        f"{table}: '{doubtful[0]}' is both an id and a group, and is read as the {reading}. "
        "To leave no doubt, write the person's name, or rename the group."
    )
    warnings.warn(message, TurnusWarning, stacklevel=2)
    if not are_people:
        return list(rules)
    people = {name: grid.person_named(name) or name for name in doubtful}
    whos = [rule.who and tuple(people.get(name, name) for name in rule.who) for rule in rules]
    return [rule.model_copy(update={"who": who}) for rule, who in zip(rules, whos, strict=True)]


def _with_shifts(rule: Kind, grid: Grid) -> Kind:
    """A wish in a grid may be for either of two shifts, as `E/L` is. An unknown code is refused."""
    if not _is_wish(rule):
        return rule
    shifts = []
    for text in rule.shifts:
        pieces = [piece.strip() for piece in text.split("/")]
        is_either = not grid.has_shift(text) and all(map(grid.has_shift, pieces))
        shifts += pieces if is_either else [text]
    for text in shifts:
        try:
            grid.codes_named(text)
        except InputError as error:
            mend = f'If it marks a day off, use --column "{text}=off".'
            raise rule.error("shifts", f"{error} {mend}") from None
    return rule.model_copy(update={"shifts": tuple(shifts)})


def _is_wish(rule: Kind) -> bool:
    """Whether a rule is from a cell of a grid of people."""
    row = rule.table_row
    return row is not None and bool(row.headings) and "who" in row.lists


def _warn_of_readings(rules: Sequence[Kind], grid: Grid, table: str) -> None:
    """Say how a table's days were taken, if they may have been meant otherwise."""
    row = rules[0].table_row
    assert row is not None
    message = None
    if row.is_under_date:
        message = grid.calendar.numbers_as_dates(text for rule in rules for text in _texts(rule))
    elif _is_wish(rules[0]) and is_one_week(row.headings, grid.calendar):
        days = [day for text in row.headings for day in grid.calendar.find(text).days]
        if days != sorted(days) or len(days) > len(row.headings):
            message = (
                f"a wish under '{row.headings[0]}' is for every such day of the roster, and so are the "
                "others. For a single week, head the columns with dates."
            )
    if message:
        warnings.warn(f"{table}: {message}", TurnusWarning, stacklevel=2)


def _texts(rule: Kind) -> list[str]:
    """The days of a rule that are not plain numbers."""
    return [str(day) for day in rule.days or () if not isinstance(day, int)]


def _with_dates(rules: Sequence[Kind], grid: Grid) -> list[Kind]:
    """Put the dates that are still in doubt in the one order that suits the roster."""
    doubtful = [rule for rule in rules if any(map(is_doubtful, _texts(rule)))]
    try:
        plain = grid.calendar.settled(text for rule in doubtful for text in _texts(rule))
    except InputError as error:
        raise doubtful[0].error("days", str(error)) from None
    result = []
    for rule in rules:
        if not plain.keys().isdisjoint(_texts(rule)):
            days = [plain.get(day, day) if isinstance(day, str) else day for day in rule.days or ()]
            rule = rule.model_copy(update={"days": tuple(days)})
        result.append(rule)
    return result


def _warn_of_dates_outside(rules: Sequence[Kind], grid: Grid) -> None:
    """One warning names them all, and points at the first."""
    outside: dict[str, Kind] = {}
    for rule in rules:
        for text in _texts(rule):
            try:
                if grid.calendar.find(text).is_cut:
                    outside.setdefault(text, rule)
            except InputError as error:
                raise rule.error("days", str(error)) from None
    if outside:
        first = next(iter(outside.values()))
        message = str(first.error("days", grid.calendar.outside(outside)))
        warnings.warn(message, TurnusWarning, stacklevel=2)
