"""The width of a journal's column, and a figure that is to be drawn at it."""

import re
from dataclasses import dataclass
from typing import Self

from turnus.contracts.sections import Figure
from turnus.errors import InputError

# The point is TeX's, in which `\the\columnwidth` is printed.
_UNITS_AN_INCH = {"in": 1.0, "cm": 2.54, "mm": 25.4, "pt": 72.27}
_NARROWEST = 1.5
_WIDEST = 20


@dataclass(frozen=True)
class Width:
    """A length, in the unit that the user gave."""

    amount: float
    unit: str

    @classmethod
    def of(cls, given: str | float) -> Self:
        """Read a text such as "3.3in". A number is in inches."""
        text = given if isinstance(given, str) else f"{given}in"
        found = re.fullmatch(r"(\d+\.?\d*|\.\d+)\s*(in|cm|mm|pt)", text.strip().lower())
        if not found:
            raise InputError(
                f"Write the width as a number with in, cm, mm or pt, such as 3.3in, not '{given}'."
            )
        width = cls(float(found[1]), found[2])
        if not _NARROWEST <= width.inches <= _WIDEST:
            raise InputError(
                f"The width must be from {_NARROWEST}in to {_WIDEST}in, and {width} is not."
            )
        return width

    @property
    def inches(self) -> float:
        """The same length in inches."""
        return self.amount / _UNITS_AN_INCH[self.unit]

    def __str__(self) -> str:
        return f"{self.amount:g}{self.unit}"


@dataclass(frozen=True, kw_only=True)
class PrintedFigure(Figure):
    """A figure to be drawn exactly `inches` wide, in a paper's type. `size` is the report's own."""

    inches: float


def at_width(figure: Figure, width: Width) -> PrintedFigure:
    """The same figure for a column of this width."""
    return PrintedFigure(
        figure.title, figure.draw, figure.caption, figure.size, inches=width.inches
    )
