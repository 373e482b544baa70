"""Gives each cell of a merged range the text that a spreadsheet shows across it."""

import bisect
import re
from pathlib import Path

from openpyxl.utils.cell import range_boundaries

from turnus.files.labels import is_total
from turnus.limits import check_limit

_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")


def _within(places: list[int], first: int, last: int) -> list[int]:
    return places[bisect.bisect_left(places, first) : bisect.bisect_right(places, last)]


def fill_merged(rows: list[list[str]], sheet_xml: bytes, path: Path) -> None:
    """Copy the text of each merged range from its first cell into the others.

    A merge that is only layout is left alone. So a row or a column with no text of its own stays
    empty, and a title, a note or the label of a total stays one cell.
    """
    ranges = _MERGED.findall(sheet_xml)
    if not ranges:
        return
    texts_in_row = [sum(map(bool, row)) for row in rows]
    used_rows = [place for place, count in enumerate(texts_in_row) if count]
    used_columns = sorted({place for row in rows for place, text in enumerate(row) if text})
    filled = 0
    for reference in ranges:
        left, top, right, bottom = (each - 1 for each in range_boundaries(reference.decode()))
        if top >= len(rows) or left >= len(rows[top]) or not rows[top][left]:
            continue
        text = rows[top][left]
        if texts_in_row[top] == 1 or is_total(text, is_last=False):
            right = left
        columns = _within(used_columns, left, right)
        for place in _within(used_rows, top, bottom):
            row = rows[place]
            filled += columns[-1] + 1
            check_limit("cells in a table", filled, str(path))
            row += [""] * (columns[-1] + 1 - len(row))
            for column in columns:
                row[column] = text
