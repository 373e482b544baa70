"""A table as Markdown, whose decimals line up both in its source and when it is shown."""

import re

from turnus.contracts.sections import Table
from turnus.report.cells import Cell, Column, Piece, aligned, columns_of, footer_of, one_line

_BOLD = "**"
_MARKS = {"+": "\N{SUPERSCRIPT PLUS SIGN}", "-": "\N{SUPERSCRIPT MINUS}"}
_BLANKS = {".": "\N{PUNCTUATION SPACE}", " ": "\N{PUNCTUATION SPACE}"}
_RULE = "\N{BOX DRAWINGS LIGHT HORIZONTAL}" * 3  # Markdown has no rule within a table
_LONGEST_PADDED = 40


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", text).replace("&", "&amp;").replace("<", "&lt;")


def _piece(piece: Piece) -> str:
    match piece.kind:
        case "best":
            return f"{_BOLD}{piece.text}{_BOLD}"
        case "mark":
            return _MARKS.get(piece.text) or _escaped(piece.text)
        case "blank":
            return "".join(_BLANKS.get(character, "\N{FIGURE SPACE}") for character in piece.text)
        case _:
            return _escaped(piece.text)


def _cell(cell: Cell, is_beside_bold: bool) -> str:
    texts = [_piece(piece) for piece in cell]
    kinds = [piece.kind for piece in cell]
    if is_beside_bold and "best" not in kinds:
        # Plain spaces stand in for the closing stars, at a place where they are not shown.
        place = kinds.index("sign") if "sign" in kinds else len(texts)
        texts.insert(place, " " * len(_BOLD))
    return "".join(texts)


def _texts(column: Column, footer: int) -> list[str]:
    has_bold = any(entry.accent.is_best for entry in column.entries)
    texts = [_cell(cell, has_bold) for cell in aligned(column)]
    if 0 < footer < len(texts):
        texts.insert(-footer, _RULE)
    length = max(map(len, texts), default=0)
    if column.is_numeric:
        return [text.rjust(length) for text in texts]
    return [text.ljust(min(length, _LONGEST_PADDED)) for text in texts]


def markdown(table: Table) -> str:
    """A pipe table, and its caption."""
    columns = columns_of(table)
    headings = [_escaped(column.heading) for column in columns]
    sides = ["---:" if column.is_numeric else "---" for column in columns]
    rows = zip(*(_texts(column, footer_of(table)) for column in columns), strict=True)
    lines = [f"| {' | '.join(row)} |" for row in (headings, sides, *rows)]
    if table.caption:
        lines += ["", _escaped(one_line(table.caption))]
    return "\n".join([*lines, ""])
