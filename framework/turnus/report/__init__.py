"""What a problem's or a paper's report is built from."""

from turnus.contracts.sections import Figure, Section, Table
from turnus.files.values import plain
from turnus.report.formats import side_by_side
from turnus.report.latex_table import latex
from turnus.report.layout import height, panels
from turnus.report.markdown_table import markdown

__all__ = [
    "Figure",
    "Section",
    "Table",
    "height",
    "latex",
    "markdown",
    "panels",
    "plain",
    "side_by_side",
]
