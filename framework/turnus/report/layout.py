"""Panels, legends and labels that suit a figure's width."""

import textwrap
from collections.abc import Sequence
from typing import Any

POINTS_AN_INCH = 72

_COLUMNS = 3
_NARROWEST_PANEL = 1.5
_NARROWEST_OF_FEW_PANELS = 2.1
_LONGEST_LABEL = 120
_HANDLE_EMS = 3.0
_ENTRY_EMS = _HANDLE_EMS + 0.5 + 1.2


def columns_for(figure: Any, count: int) -> int:
    """How many of so many panels have room side by side. A few are stacked sooner than many."""
    narrowest = _NARROWEST_OF_FEW_PANELS if count <= _COLUMNS else _NARROWEST_PANEL
    return max(int(figure.get_figwidth() / narrowest), 1)


def panels(figure: Any, count: int, **shared: bool) -> list[Any]:
    """So many axes, up to three in a row, or fewer if the figure is narrow."""
    most = 2 if count == 4 else _COLUMNS
    columns = min(count, most, columns_for(figure, count))
    grid = figure.subplots(-(-count // columns), columns, squeeze=False, **shared).ravel()
    for unused in grid[count:]:
        unused.remove()
    return list(grid[:count])


def height(count: int, each: float) -> float:
    """The inches that so many panels need, at `each` for a row."""
    return 0.6 + each * -(-count // _COLUMNS)


def lay_out(canvas: Any) -> None:
    """Place the panels of a matplotlib figure, if it has any on a grid, without drawing them."""
    engine = canvas.get_layout_engine()
    if engine and any(axes.get_subplotspec() for axes in canvas.axes):
        engine.execute(canvas)


def type_size(setting: str = "ytick.labelsize") -> float:
    """The points of one of matplotlib's settings, which may be a word such as "small"."""
    import matplotlib.font_manager

    settings: Any = matplotlib.rcParams
    return matplotlib.font_manager.FontProperties(size=settings[setting]).get_size_in_points()


def text_width(text: str, points: float) -> float:
    """The inches that the longest line of a text takes in type of this size."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(size=points)
    widths = [
        text_to_path.get_text_width_height_descent(line, font, ismath=False)[0]
        for line in text.splitlines()
        if line
    ]
    return max(widths, default=0) / POINTS_AN_INCH


def short(label: str) -> str:
    """A label on one line. One that no figure has room for loses its middle."""
    label = " ".join(label.split())
    if len(label) <= _LONGEST_LABEL:
        return label
    kept = _LONGEST_LABEL // 2
    return f"{label[:kept]}…{label[-kept:]}"


def wrapped(text: str, inches: float, points: float) -> str:
    """A text with its lines broken so that none is wider than so many inches."""
    lines = []
    for line in text.splitlines():
        filled = line
        characters = len(line)
        while characters > 1 and (width := text_width(filled, points)) > inches:
            longest = max(map(len, filled.splitlines()))
            characters = max(min(longest - 1, int(longest * inches / width) + 1), 1)
            filled = textwrap.fill(line, characters)
        lines.append(filled)
    return "\n".join(lines)


def legend_below(figure: Any, handles: Sequence[Any], labels: Sequence[str]) -> Any:
    """A legend under all the panels, in as many columns as have room."""
    points = type_size("legend.fontsize")
    beside_text = _ENTRY_EMS * points / POINTS_AN_INCH
    room = figure.get_figwidth() - 0.05
    texts = [wrapped(label, room - beside_text, points) for label in labels]
    widths = [text_width(text, points) + beside_text for text in texts]
    columns = max(int(room / max(widths)), 1)
    if sum(widths) <= room:
        columns = len(texts)
    rows = -(-len(texts) // columns)
    legend = figure.legend(
        handles,
        [" " for _ in texts],  # matplotlib would drop a label that begins with an underscore
        loc="outside lower center",
        ncols=-(-len(texts) // rows),
        handlelength=_HANDLE_EMS,
        handletextpad=0.5,
        columnspacing=1.2,
        borderpad=0.1,
        borderaxespad=0.3,
    )
    for shown, text in zip(legend.get_texts(), texts, strict=True):
        shown.set_text(text)
    for line in legend.get_lines():  # a marker that is taller than its row would touch the next
        line.set_markersize(min(line.get_markersize(), 1.1 * points))
    return legend
