"""Makes one self-contained HTML page from figures and tables."""

import base64
import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import jinja2

from turnus.contracts.sections import BadgedTable, Section, Table, Tone
from turnus.report.cells import MARK_ROOM, Cell, Piece, aligned, columns_of, footer_of
from turnus.report.drawing import render_figure

_LONG_TABLE = 25
_SHORT_TEXT = 22
_LEADING_SECTIONS = 2
_NOTES_IN_VIEW = 3


def _piece(piece: Piece) -> str:
    text = html.escape(piece.text)
    match piece.kind:
        case "best":
            return f"<strong>{text}</strong>"
        case "mark":
            return f"<sup>{text.replace('-', '&minus;')}</sup>"
        case "blank":
            # The style sheet draws an attribute unseen, so a blank is neither copied nor read aloud.
            mark = " marked" if MARK_ROOM in text else ""
            return f'<span class="blank{mark}" data-room="{text.replace(MARK_ROOM, "")}"></span>'
        case _:
            return text


def _cell(cell: Cell, is_numeric: bool, tone: Tone | None) -> str:
    content = "".join(map(_piece, cell))
    if tone:
        content = f'<span class="badge {tone}">{content}</span>'
    if is_numeric:
        return f"<td class=number>{content}</td>"
    if sum(len(piece.text) for piece in cell) < _SHORT_TEXT:
        return f"<td class=short>{content}</td>"
    return f"<td>{content}</td>"


def _table_view(table: Table) -> dict[str, Any]:
    """Its `rows` and its `footer` are HTML already."""
    columns = columns_of(table)
    tones = table.tones if isinstance(table, BadgedTable) else {}
    cells = [
        [
            _cell(cell, column.is_numeric, tones.get((row, place)))
            for row, cell in enumerate(aligned(column))
        ]
        for place, column in enumerate(columns)
    ]
    rows = ["".join(row) for row in zip(*cells, strict=True)]
    body = len(rows) - footer_of(table)
    return {
        "columns": columns,
        "rows": rows[:body],
        "footer": rows[body:],
        "is_long": len(rows) > _LONG_TABLE,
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
_templates.filters["tied"] = lambda text: text.replace(" %", "\N{NO-BREAK SPACE}%")


@dataclass(frozen=True)
class Page:
    """What a report says. Nothing is drawn until `html`.

    A page with an `answer` opens with those sentences, its notes, of which all but the first few are
    folded, and its first sections. The headline and the other sections follow.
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
        return template.render(
            vars(self),
            sections=sections,
            whole=whole,
            leading=_LEADING_SECTIONS,
            notes_in_view=_NOTES_IN_VIEW,
        )
