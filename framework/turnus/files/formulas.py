"""Refuses a workbook's formulas that were saved without their values, which would read as empty."""

import re
from pathlib import Path

from openpyxl.utils.cell import coordinate_to_tuple

from turnus.errors import PlacedError
from turnus.files.labels import is_total, meaning_of
from turnus.files.reading import IGNORE, flag

_HEADER_WITHIN = 10  # rows from the top
_FORMULA_CELL = re.compile(
    rb"<(?:\w+:)?c\s(?P<keys>[^<>]*)>\s*"
    rb"<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
    rb"(?P<empty_value><(?:\w+:)?v\s*(?:/>|></(?:\w+:)?v>))?\s*</(?:\w+:)?c>"
)
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+\d+)["']""")
_IS_TEXT = re.compile(rb"""\bt=["']str["']""")


def _is_left_out(rows: list[list[str]], row: int, column: int) -> bool:
    """Whether a cell is in a row or a column of totals, or in one that the user has set aside."""
    above = rows[: min(row - 1, _HEADER_WITHIN)]
    labels = [each[column - 1] for each in above if len(each) >= column]
    if row <= len(rows):
        labels += [text for text in rows[row - 1] if text][:1]
    return any(is_total(text) or meaning_of(text, [IGNORE]) for text in labels if text)


def check_formulas(rows: list[list[str]], sheet_xml: bytes, path: Path) -> None:
    """Refuse the first formula that has no value. One whose value is an empty text has one."""
    if b"<f" not in sheet_xml and b":f" not in sheet_xml:
        return
    for cell in _FORMULA_CELL.finditer(sheet_xml):
        reference = _REFERENCE.search(cell["keys"])
        if reference is None or (cell["empty_value"] and _IS_TEXT.search(cell["keys"])):
            continue
        row, column = coordinate_to_tuple(reference[1].decode())
        if not _is_left_out(rows, row, column):
            raise PlacedError(
                f"{path}, row {row}, column {column}: this formula was saved without its value. Open "
                "the file in a spreadsheet and save it again, or leave the column out with "
                f"{flag('ITS HEADING', IGNORE)}."
            )
