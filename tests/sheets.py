"""Writes a test's table, as CSV or as a workbook, in the current folder."""

from pathlib import Path

import openpyxl


def table(text, name="t.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def workbook(rows, merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save("t.xlsx")
    return "t.xlsx"
