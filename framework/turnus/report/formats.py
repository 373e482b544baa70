"""A report's tables and figures as files for a paper. Users' text stays text in each."""

from collections.abc import Mapping, Sequence
from typing import Any

from turnus.contracts.sections import Figure, Section, Table
from turnus.files.export import csv_text
from turnus.places import slug
from turnus.report.drawing import render_figure
from turnus.report.latex_table import latex
from turnus.report.markdown_table import markdown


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
            files[f"tables/{name}.md"] = markdown(section)
            files[f"tables/{name}.tex"] = latex(section)
    return files, drawn
