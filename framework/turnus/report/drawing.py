"""Draws a figure in the reports' style."""

import io
import re
import warnings
from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Any

from turnus.contracts.sections import Figure
from turnus.errors import TurnusWarning
from turnus.report.fonts import font_advice, fonts_for

# seaborn's palette `colorblind` and style `whitegrid`, without the seconds that importing it takes.
_COLOURS = [
    "#0173b2",
    "#de8f05",
    "#029e73",
    "#d55e00",
    "#cc78bc",
    "#ca9161",
    "#fbafe4",
    "#949494",
    "#ece133",
    "#56b4e9",
]
_STYLE: dict[Any, Any] = {
    **dict.fromkeys(("axes.labelcolor", "text.color", "xtick.color", "ytick.color"), ".15"),
    **dict.fromkeys(
        ("font.size", "axes.labelsize", "axes.titlesize", "legend.title_fontsize"), 10.2
    ),
    **dict.fromkeys(("xtick.labelsize", "ytick.labelsize", "legend.fontsize"), 9.35),
    **dict.fromkeys(("axes.spines.top", "axes.spines.right", "xtick.bottom", "ytick.left"), False),
    **dict.fromkeys(("axes.grid", "axes.axisbelow", "patch.force_edgecolor"), True),
    **dict.fromkeys(("figure.facecolor", "axes.facecolor", "patch.edgecolor"), "white"),
    "axes.edgecolor": ".8",
    "axes.linewidth": 1.25,
    "axes.formatter.useoffset": False,
    "grid.color": "#e8e8e8",
    "grid.linewidth": 1,
    "legend.frameon": False,
    "lines.solid_capstyle": "round",
    "pdf.fonttype": 42,
    "text.parse_math": False,  # a label such as $x$ is the user's text, not a formula
}


def styled(fonts: Sequence[str] = ()) -> AbstractContextManager[None]:
    """A block in which figures get the reports' look."""
    import matplotlib.rcsetup

    own: Any = {"axes.prop_cycle": matplotlib.rcsetup.cycler(color=_COLOURS)}
    return matplotlib.rc_context(_STYLE | own | {"font.family": ["sans-serif", *fonts]})


def label_plainly(panels: Sequence[Any]) -> None:
    """The usual labels of a logarithmic axis are formulas, and those are turned off."""
    import matplotlib.ticker

    for axis in (axis for axes in panels for axis in (axes.xaxis, axes.yaxis)):
        if axis.get_scale() == "log":
            axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
            axis.set_minor_formatter(matplotlib.ticker.NullFormatter())


def render_figure(figure: Figure, formats: Sequence[str] = ("png",)) -> dict[str, bytes]:
    """A figure in each format. One that fails gives a warning and nothing: results come first."""
    try:
        drawn, missing = _render(figure, formats, ())
        if missing and (fonts := fonts_for(missing)):
            drawn, missing = _render(figure, formats, fonts)
        if missing:
            warnings.warn(font_advice(missing), TurnusWarning, stacklevel=2)
        return drawn
    except Exception as error:
        message = f"The figure '{figure.title}' could not be drawn: {error!r}"
        warnings.warn(message, TurnusWarning, stacklevel=2)
        return {}


def _render(
    figure: Figure, formats: Sequence[str], fonts: Sequence[str]
) -> tuple[dict[str, bytes], set[int]]:
    """It also gives the characters that no font had. The user's matplotlib settings are left alone."""
    import matplotlib.figure

    drawn = {}
    with styled(fonts), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        canvas = matplotlib.figure.Figure(figsize=figure.size, layout="constrained")
        figure.draw(canvas)
        label_plainly(canvas.axes)
        for kind in formats:
            stream = io.BytesIO()
            canvas.savefig(stream, format=kind, dpi=120)
            drawn[kind] = stream.getvalue()
    missing = set()
    for each in caught:
        if found := re.match(r"Glyph (\d+)", str(each.message)):
            missing.add(int(found[1]))
        elif "does not support" not in str(each.message):
            warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)
    return drawn, missing
