"""On a rotation everyone works every line in turn, so a rule for some people cannot follow them."""

from collections.abc import Iterator, Sequence
from typing import Any

from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Kind

_WHO_AND_WHERE = ("who", "origin", "table_row")


def _terms(rule: Kind) -> Any:
    """What a rule asks, whoever it asks it of."""
    return type(rule), repr([(key, value) for key, value in rule if key not in _WHO_AND_WHERE])


def bound_to_lines(rules: Sequence[Kind], names: Sequence[str], grid: Grid) -> Iterator[str]:
    """The names of the rules that hold on only some lines. A copy for each person holds on all."""
    singly: dict[Any, set[int]] = {}
    for rule in rules:
        own = rule._people_in(grid)
        if len(own) == 1:
            singly.setdefault(_terms(rule), set()).update(own)
    for rule, name in zip(rules, names, strict=True):
        people = {*rule._people_in(grid), *singly.get(_terms(rule), ())}
        if len(people) < len(grid.names):
            yield name
