"""The parts of a report. Nothing is drawn until a page is made."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import matplotlib.figure


@dataclass(frozen=True)
class Figure:
    """A plot. `draw` gets an empty matplotlib figure of `size` inches."""

    title: str
    draw: Callable[["matplotlib.figure.Figure"], None]
    caption: str = ""
    size: tuple[float, float] = (10, 3.6)


@dataclass(frozen=True)
class Table:
    """Rows of text and numbers. With no columns, only the caption is shown."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    caption: str = ""


Section = Figure | Table
