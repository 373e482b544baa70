"""How each configuration is drawn. Any two differ without their colours, and where they coincide."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from turnus.report.layout import legend_below, short

# The three lengths share no factor, so a look does not come round again with its colour.
_COLOURS = (
    "#0173b2",
    "#de8f05",
    "#029e73",
    "#b2182b",
    "#cc78bc",
    "#222222",
    "#56b4e9",
    "#8c564b",
    "#5e3c99",
    "#999933",
    "#d55e00",
    "#777777",
)
_MARKERS = ("o", "s", "^", "D", "v", "P", "X", "<", ">", "p", "*", "h", "d")
_DASHES = ("-", (0, (4, 1.5)), (0, (1, 1.3)), (0, (5, 1.3, 1, 1.3)), (0, (2.2, 2.2)))
_MARKERS_A_CURVE = 6
_FEWEST_MARKERS = 3


@dataclass(frozen=True)
class Look:
    """The look of the configuration at `place`, from 0, among `count`."""

    place: int
    count: int

    @property
    def colour(self) -> str:
        """Its colour."""
        return _COLOURS[self.place % len(_COLOURS)]

    @property
    def _later_share(self) -> float:
        """The share of the others that are drawn after it, and so over it."""
        return (self.count - 1 - self.place) / max(self.count - 1, 1)

    def line(self) -> dict[str, Any]:
        """The keywords of its line. The sooner it is drawn, the wider it is."""
        import matplotlib

        return {
            "color": self.colour,
            "linestyle": _DASHES[self.place % len(_DASHES)],
            "linewidth": matplotlib.rcParams["lines.linewidth"] * (0.8 + 0.5 * self._later_share),
            "marker": _MARKERS[self.place % len(_MARKERS)],
            "markerfacecolor": "white",
        }

    def curve(self, points: int) -> dict[str, Any]:
        """For a line through so many points. It has a few markers, where no other line has its own."""
        markers = max(min(_MARKERS_A_CURVE, 36 // self.count), _FEWEST_MARKERS)
        stride = max(points // markers, 1)
        first = int(stride * (self.place + 0.5) / self.count)
        return self.line() | {"markevery": (first, stride)}

    def nested(self) -> dict[str, Any]:
        """For points that others may share. Its markers are hollow, and enclose those drawn later."""
        import matplotlib

        growth = min(0.75 * (self.count - 1), 2.8)
        size = matplotlib.rcParams["lines.markersize"] * (0.8 + growth * self._later_share)
        return self.line() | {"markersize": size, "markerfacecolor": "none"}


Looks = Mapping[str, Look]


def looks_of(labels: Sequence[str]) -> Looks:
    """A look for each column of a study."""
    return {label: Look(place, len(labels)) for place, label in enumerate(labels)}


def add_legend(figure: Any, panels: Sequence[Any]) -> None:
    """One legend for the lines of all the panels that have been `named`."""
    lines = {line.get_gid(): line for axes in panels for line in axes.lines if line.get_gid()}
    if lines:
        legend_below(figure, list(lines.values()), [short(label) for label in lines])


def named(label: str) -> dict[str, Any]:
    """The keywords that put a line in the legend. matplotlib's own label cannot be just any text."""
    return {"label": label, "gid": label}
