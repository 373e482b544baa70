"""Figures of several panels."""

from typing import Any

_COLUMNS = 3


def panels(figure: Any, count: int, **shared: bool) -> list[Any]:
    """So many axes, up to three in a row."""
    columns = min(count, _COLUMNS if count != 4 else 2)
    grid = figure.subplots(-(-count // columns), columns, squeeze=False, **shared).ravel()
    for unused in grid[count:]:
        unused.remove()
    return list(grid[:count])


def height(count: int, each: float) -> float:
    """The inches that so many panels need, at `each` for a row."""
    return 0.6 + each * -(-count // _COLUMNS)
