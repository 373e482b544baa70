"""The parts of a report. Nothing is drawn until a page is made."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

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


@dataclass(frozen=True)
class Accent:
    """What a paper sets around a number. A spreadsheet and a data frame have the number alone.

    Attributes:
        deviation: It follows the number, after a sign for plus or minus.
        is_best: Whether the number is bold.
        mark: A superscript for a significant difference: "+" or "-".
        remark: A few characters in brackets, such as "8/10". They are shown even with no number.
    """

    deviation: float | None = None
    is_best: bool = False
    mark: str = ""
    remark: str = ""


@dataclass(frozen=True)
class AccentedTable(Table):
    """A table of results as a paper prints it.

    Attributes:
        accents: Those of some cells, by row and column from 0.
        footer: How many of the last rows sum up the others. A rule sets them apart.
    """

    accents: Mapping[tuple[int, int], Accent] = field(default_factory=dict)
    footer: int = 0


Tone = Literal["good", "better", "bad", "unsure", "neutral"]


@dataclass(frozen=True)
class BadgedTable(Table):
    """A table in which a page gives some cells, by row and column from 0, a colour and a sign."""

    tones: Mapping[tuple[int, int], Tone] = field(default_factory=dict)


Section = Figure | Table
