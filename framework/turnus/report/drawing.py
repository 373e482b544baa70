"""Draws a figure in the reports' style."""

import contextlib
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

from turnus.contracts.sections import Figure
from turnus.errors import TurnusWarning
from turnus.report.fonts import font_advice, fonts_for
from turnus.report.layout import lay_out
from turnus.report.widths import PrintedFigure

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
    "pdf.fonttype": 42,  # TrueType, since publishers refuse Type 3
    "text.parse_math": False,  # a label such as $x$ is the user's text, not a formula
}
_PRINTED_STYLE: dict[Any, Any] = {
    **dict.fromkeys(("font.size", "axes.labelsize", "axes.titlesize"), 8),
    **dict.fromkeys(("xtick.labelsize", "ytick.labelsize"), 7),
    **dict.fromkeys(("legend.fontsize", "legend.title_fontsize"), 7),
    **dict.fromkeys(("xtick.major.size", "ytick.major.size"), 1),
    **dict.fromkeys(("xtick.major.pad", "ytick.major.pad", "axes.labelpad"), 2.5),
    **dict.fromkeys(("figure.titlesize", "figure.labelsize"), 8),
    # As a share of the figure, a gap would change with the height, which is found last.
    "figure.constrained_layout.hspace": 0,
    "axes.titlepad": 4,
    "axes.linewidth": 0.7,
    "grid.linewidth": 0.5,
    "lines.linewidth": 1,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0.7,
    "patch.linewidth": 0.5,
}
# A user's own settings must not crop a file, or have it laid out again for each format.
_SAVING: dict[Any, Any] = {
    "savefig.bbox": "standard",
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
}
_METADATA = {"pdf": {"CreationDate": None}}  # so that equal figures are equal files
_DPI = 120
_PRINTED_DPI = 200
_AMPLE_HEIGHT = 60
_PANEL_SHARE = 0.6


def styled(fonts: Sequence[str] = ()) -> contextlib.AbstractContextManager[None]:
    """A block in which figures get the reports' look."""
    import matplotlib.rcsetup

    own: Any = {"axes.prop_cycle": matplotlib.rcsetup.cycler(color=_COLOURS)}
    return matplotlib.rc_context(_STYLE | own | {"font.family": ["sans-serif", *fonts]})


def _full_label(value: float, _: int) -> str:
    return f"{value:,.10g}"


def _short_label(value: float, place: int) -> str:
    """A number with k, M or G for its thousands."""
    for size, letter in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:.10g}{letter}"
    return _full_label(value, place)


def label_plainly(panels: Sequence[Any]) -> None:
    """The usual labels of a logarithmic axis are formulas, and those are turned off."""
    import matplotlib.ticker

    for axis in (axis for axes in panels for axis in (axes.xaxis, axes.yaxis)):
        if axis.get_scale() == "log":
            axis.set_minor_formatter(matplotlib.ticker.NullFormatter())
            low, high = sorted(axis.get_view_interval())
            would_collide = axis.axis_name == "x" and high >= 100_000
            axis.set_major_formatter(_short_label if would_collide else _full_label)
            is_usual = isinstance(axis.get_major_locator(), matplotlib.ticker.LogLocator)
            if is_usual and high < 100 * low:  # the powers of ten alone might give only one label
                axis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5)))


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


def _printed_canvas(figure: PrintedFigure) -> Any:
    from turnus.report import fitting

    size = (figure.inches, _AMPLE_HEIGHT)
    canvas = fitting.Column(figsize=size, dpi=_PRINTED_DPI, layout="constrained")
    figure.draw(canvas)
    label_plainly(canvas.axes)
    if losses := fitting.fit(canvas, tallest_panel=_PANEL_SHARE * figure.size[1]):
        message = f"The figure '{figure.title}' needs more width: {' and '.join(losses)}."
        warnings.warn(message, TurnusWarning, stacklevel=2)
    height = round(canvas.get_figheight(), 1)
    if height > round(fitting.page_height(canvas), 1):
        message = (
            f"The figure '{figure.title}' is {height:g} in high, and may not fit a page. Give it more "
            "width, or draw a study's for fewer instances, with --instance."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)
    return canvas


def _report_canvas(figure: Figure) -> Any:
    import matplotlib.figure

    canvas = matplotlib.figure.Figure(figsize=figure.size, dpi=_DPI, layout="constrained")
    figure.draw(canvas)
    label_plainly(canvas.axes)
    lay_out(canvas)
    return canvas


@contextlib.contextmanager
def laid_out(figure: Figure, fonts: Sequence[str] = ()) -> Iterator[Any]:
    """A block with the matplotlib figure, ready to be saved. The user's settings are left alone."""
    import matplotlib

    with styled(fonts), matplotlib.rc_context(_SAVING):
        if isinstance(figure, PrintedFigure):
            matplotlib.rcParams.update(_PRINTED_STYLE)
            canvas = _printed_canvas(figure)
        else:
            canvas = _report_canvas(figure)
        canvas.set_layout_engine(None)
        yield canvas


def _render(
    figure: Figure, formats: Sequence[str], fonts: Sequence[str]
) -> tuple[dict[str, bytes], set[int]]:
    """It also gives the characters that no font had."""
    drawn = {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        with laid_out(figure, fonts) as canvas:
            for kind in formats:
                stream = io.BytesIO()
                canvas.savefig(stream, format=kind, dpi="figure", metadata=_METADATA.get(kind))
                drawn[kind] = stream.getvalue()
    missing = set()
    for each in caught:
        if found := re.match(r"Glyph (\d+)", str(each.message)):
            missing.add(int(found[1]))
        elif "does not support" not in str(each.message):
            warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)
    return drawn, missing
