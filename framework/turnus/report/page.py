"""Makes one self-contained HTML page from figures and tables."""

import base64
import io
import numbers
import re
import warnings
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any

import jinja2

from turnus.contracts.sections import Figure, Section, Table
from turnus.errors import TurnusWarning
from turnus.files.values import plain
from turnus.report.fonts import font_advice, fonts_for

_LONG_TABLE = 25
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


def cell_text(value: Any) -> str:
    """A table's cell as text."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and abs(value) >= 100:
        value = round(value, 2)
    return plain(value) if value is None or isinstance(value, float) else str(value)


def numeric_columns(table: Table) -> list[bool]:
    """Which columns hold only numbers, and so are set to the right."""
    return [
        all(
            isinstance(r[c], numbers.Real | None) and not isinstance(r[c], bool) for r in table.rows
        )
        for c in range(len(table.columns))
    ]


def _table_view(table: Table) -> dict[str, Any]:
    numeric = numeric_columns(table)
    return {
        "columns": list(zip(table.columns, numeric, strict=True)),
        "rows": [list(zip(map(cell_text, row), numeric, strict=True)) for row in table.rows],
        "folded": len(table.rows) > _LONG_TABLE,
    }


def _view(section: Section, drawn: Mapping[str, bytes]) -> dict[str, Any]:
    view: dict[str, Any] = {"title": section.title, "caption": section.caption}
    if isinstance(section, Table):
        return view | _table_view(section)
    image = drawn[section.title] if section.title in drawn else render_figure(section).get("png")
    if not image:
        return view | {"caption": "This figure could not be drawn."}
    return view | {"image": base64.b64encode(image).decode()}


_templates = jinja2.Environment(
    loader=jinja2.PackageLoader("turnus.report", "."),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
)


@dataclass(frozen=True)
class Page:
    """What a report says. Nothing is drawn until `html`."""

    title: str
    subtitle: str
    sections: Sequence[Section]
    headline: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    alert: str = ""

    def html(self, drawn: Mapping[str, bytes] | None = None, whole: bool = True) -> str:
        """`drawn` has any figures that are already PNG, by title. A notebook takes no `whole` page."""
        sections = [_view(section, drawn or {}) for section in self.sections]
        template = _templates.get_template("page.html")
        return template.render(vars(self) | {"sections": sections, "whole": whole})
