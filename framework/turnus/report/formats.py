"""A report's tables and figures as files for a paper. Users' text stays text in each."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from turnus.contracts.sections import Figure, Section, Table
from turnus.files.export import csv_text
from turnus.places import slug
from turnus.report.drawing import render_figure
from turnus.report.page import cell_text, numeric_columns

_LATEX = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # or the line break before it would take it for an argument
    "]": "{]}",
    "*": "{*}",
}


def _one_line(text: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f]", " ", text).split())


def side_by_side(
    title: str,
    columns: Sequence[str],
    sides: Mapping[str, Sequence[Sequence[Any]]],
    caption: str = "",
) -> Table:
    """A paper's table in its own columns, with each row followed by the same row of the other `sides`.

    A row's first cell names it. A side may lack some rows.
    """
    found: dict[Any, list[tuple[Any, ...]]] = {}
    for side, rows in sides.items():
        for name, *cells in rows:
            found.setdefault(name, []).append((name, side, *cells))
    rows = [row for each in found.values() for row in each]
    return Table(title, (columns[0], "from", *columns[1:]), rows, caption)


def latex(table: Table) -> str:
    """A `tabular` that needs the booktabs package."""

    def line(cells: Sequence[object]) -> str:
        texts = ("".join(_LATEX.get(c, c) for c in _one_line(cell_text(cell))) for cell in cells)
        return " & ".join(texts) + r" \\"

    sides = "".join("r" if is_numeric else "l" for is_numeric in numeric_columns(table))
    return "\n".join(
        [
            f"% {_one_line(f'{table.title}. {table.caption}')}",
            rf"\begin{{tabular}}{{{sides}}}",
            r"\toprule",
            line(table.columns),
            r"\midrule",
            *map(line, table.rows),
            r"\bottomrule",
            "\\end{tabular}\n",
        ]
    )


def markdown(table: Table) -> str:
    """A pipe table, and its caption."""

    def escaped(text: str) -> str:
        return (
            re.sub(r"([\\`*_\[\]|$~])", r"\\\1", _one_line(text))
            .replace("&", "&amp;")
            .replace("<", "&lt;")
        )

    def line(cells: Sequence[object]) -> str:
        return f"| {' | '.join(escaped(cell_text(cell)) for cell in cells)} |"

    rule = "|".join(" ---: " if is_numeric else " --- " for is_numeric in numeric_columns(table))
    caption = ["", escaped(table.caption)] if table.caption else []
    return "\n".join([line(table.columns), f"|{rule}|", *map(line, table.rows), *caption, ""])


def exports(sections: Sequence[Section]) -> tuple[dict[str, str | bytes], dict[str, bytes]]:
    """The files under `tables/` and `figures/`, and each figure's PNG by its title."""
    files: dict[str, str | bytes] = {}
    drawn = {}
    for section in sections:
        name = slug(section.title.lower())
        if isinstance(section, Figure):
            images = render_figure(section, ("png", "pdf"))
            files |= {f"figures/{name}.{kind}": image for kind, image in images.items()}
            drawn[section.title] = images.get("png", b"")
        elif section.rows:
            files[f"tables/{name}.csv"] = csv_text([section.columns, *section.rows])
            files[f"tables/{name}.md"], files[f"tables/{name}.tex"] = (
                markdown(section),
                latex(section),
            )
    return files, drawn
