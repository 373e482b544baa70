"""A rule of the kind `request` with `away`: no shift may overlap a time of day.

It comes to plain requests, one for each set of shifts that some days must avoid.
"""

from collections import defaultdict
from collections.abc import Iterator

from turnus.times import DAY, parse_span
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.scope import Scope

Span = tuple[int, int]
Cell = tuple[int, int]


def _span(text: str) -> Span:
    start, end = parse_span(text)
    if end is None:
        raise ValueError(f"'{text}' has no end; write a span such as 12:00-18:00")
    return start, end


def checked_span(text: str) -> str:
    """The same text, if it is a span of time."""
    _span(text)
    return text


def is_span_of_no_shift(grid: Grid, text: str) -> bool:
    """Whether a text is a span of time, and neither the name nor the times of any shift."""
    try:
        span = _span(text)
    except ValueError:
        return False
    return not grid.has_shift(text) and all((each.start, each.end) != span for each in grid.shifts)


def _overlapping(scope: Scope, away: Span, days_later: int) -> frozenset[int]:
    """The scope's shifts that overlap a time, if they begin so many days after its day."""
    begins, ends = away
    codes = set()
    for code in scope.codes - {scope.grid.other}:
        start, end = scope.grid.shifts[code - 1].span()
        if days_later * DAY + start < ends and days_later * DAY + end > begins:
            codes.add(code)
    return frozenset(codes)


def barred_cells(scope: Scope, away: str) -> dict[Cell, frozenset[int]]:
    """By person and day, the codes that overlap an absence. The day may be outside the horizon.

    A night of the day before may run on into it, and it may itself run on into the next day.
    """
    barred: dict[Cell, frozenset[int]] = defaultdict(frozenset)
    for days_later in (-1, 0, 1):
        codes = _overlapping(scope, _span(away), days_later)
        for person in scope.people if codes else ():
            for day in scope.days:
                # Of the days before the horizon, only the last can have an absence that reaches it.
                if day >= 0 or day + days_later == 0:
                    barred[scope.grid.step(person, day + days_later)] |= codes
    return barred


def gathered(
    grid: Grid, barred: dict[Cell, frozenset[int]]
) -> Iterator[tuple[list[int], frozenset[int], frozenset[int]]]:
    """The people, the days and the codes of each request that bars some cells within the horizon."""
    days_of = defaultdict(set)
    for (person, day), codes in sorted(barred.items()):
        if 0 <= day < len(grid.days):
            days_of[person, codes].add(day)
    people_of = defaultdict(list)
    for (person, codes), days in days_of.items():
        people_of[frozenset(days), codes].append(person)
    for (own_days, codes), people in people_of.items():
        yield people, own_days, codes
