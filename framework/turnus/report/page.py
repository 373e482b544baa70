"""Makes one self-contained HTML page from figures and tables."""

import base64
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import jinja2

from turnus.contracts.sections import Section, Table
from turnus.files.values import plain
from turnus.report.drawing import render_figure

_LONG_TABLE = 25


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
    """What a report says. Nothing is drawn until `html`.

    A page with an `answer` opens with those sentences and its first sections.
    """

    title: str
    subtitle: str
    sections: Sequence[Section]
    headline: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()
    alert: str = ""
    answer: Sequence[str] = ()

    def html(self, drawn: Mapping[str, bytes] | None = None, whole: bool = True) -> str:
        """`drawn` has any figures that are already PNG, by title. A notebook takes no `whole` page."""
        sections = [_view(section, drawn or {}) for section in self.sections]
        template = _templates.get_template("page.html")
        return template.render(vars(self) | {"sections": sections, "whole": whole})
