"""XLSX files, in and out."""

import datetime
import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.utils import get_column_letter

from turnus.errors import InputError
from turnus.files.formulas import check_formulas
from turnus.files.labels import meaning_of
from turnus.files.merged_cells import fill_merged
from turnus.files.reading import flag, some, warn
from turnus.limits import check_limit

_PART = 1 << 20
_SHEET = "sheet"
_NARROWEST = 13  # characters in a column that we write
_WIDEST = 40
_BLANK_CELL = re.compile(rb'<c r="[^<>]*+(?:(?<=/)>|></c>)')
_BLANK_ROW = re.compile(rb'<row r="[^<>]*+(?:(?<=/)>|></row>)')


def _time(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return (
        f"{minutes // 60:02}:{minutes % 60:02}" + f":{second:02}"
    )  # or 0:02:00 would pass for two seconds


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.timedelta):
        return _time(value.total_seconds())
    if isinstance(value, datetime.time | datetime.datetime):
        seconds = 3600 * value.hour + 60 * value.minute + value.second + value.microsecond / 1e6
        if isinstance(value, datetime.time):
            return _time(seconds)
        if value.year <= 1900:  # a time of 24:00 or more rolls over into the calendar's first day
            return _time(seconds or 86400)
        return f"{value:%Y-%m-%d}" + (f" {_time(seconds)}" if seconds else "")
    if isinstance(value, int | float) and not isinstance(value, bool):
        if not math.isfinite(value) or value != int(value):
            return f"{value:.10f}"  # never three decimals, which could be taken for thousands
        padded = set(cell.number_format or "") == {"0"}  # the format 000 shows 7 as 007
        return str(int(value)).zfill(len(cell.number_format) if padded else 0)
    return "" if value is None else str(value)


def _without_blanks(content: bytes, path: Path) -> bytes:
    """Cells that have only a format can be millions, and openpyxl would read each."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked < _PART:
            return content
        check_limit("bytes in a file", unpacked // 20, f"{path}, a twentieth of it unpacked")
        with zipfile.ZipFile(stream := io.BytesIO(), "w") as lean:
            for name in archive.namelist():
                with archive.open(name) as source, lean.open(name, "w") as target:
                    rest, size = b"", stream.tell()
                    while part := source.read(_PART):
                        rows, end, rest = (rest + part).rpartition(b"<row ")
                        rest, rows = (end + rest, rows) if end else (b"", rest)
                        size += target.write(_BLANK_ROW.sub(b"", _BLANK_CELL.sub(b"", rows)))
                        check_limit("bytes in a file", size, f"{path}, unpacked")
                    target.write(rest)
    return stream.getvalue()


def _sheet_rows(sheet: Any, content: bytes, path: Path) -> list[list[str]]:
    sheet.reset_dimensions()  # some programs record them wrongly
    rows = []
    cells = 0
    for row in sheet.iter_rows():
        cells += len(row) + 1
        check_limit("cells in a table", cells, str(path))
        rows.append([_text(cell) for cell in row])
    # In its read-only mode, openpyxl does not tell which cells are merged, or have formulas.
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheet_xml = archive.read(sheet._worksheet_path)
    check_formulas(rows, sheet_xml, path)
    fill_merged(rows, sheet_xml, path)
    return rows


def workbook_rows(content: bytes, path: Path) -> list[list[str]]:
    """As text, the rows of the sheet that the user named, or else of the first visible one with any."""
    try:
        content = _without_blanks(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        for sheet in book.worksheets:
            if meaning_of(sheet.title, [_SHEET]):
                return _sheet_rows(sheet, content, path)
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for place, sheet in enumerate(visible):
            rows = _sheet_rows(sheet, content, path)
            if not any(map(any, rows)):
                continue
            others = [each.title for each in visible[place + 1 :]]
            if others:
                names = some([f"'{title}'" for title in others])
                mend = f"To read another, write {flag(others[0], _SHEET)}"
                warn(path, f"read the sheet '{sheet.title}', and ignored {names}. {mend}")
            return rows
    except InputError:
        raise
    except Exception as error:  # openpyxl raises anything on a damaged archive
        raise InputError(f"{path}: this is not a readable XLSX workbook ({error}).") from None
    return []


def workbook_bytes(sheets: Mapping[str, Iterable[Sequence[Any]]]) -> bytes:
    """A workbook in which text stays text, whatever it starts with."""
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", name)[:29])
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                if isinstance(value, str):
                    cell = sheet.cell(number, column, ILLEGAL_CHARACTERS_RE.sub(" ", value))
                    cell.data_type, cell.number_format = "s", "@"
                elif value is not None and math.isfinite(value):
                    sheet.cell(number, column, value)
        sheet.freeze_panes = "A2"
        for column, title in enumerate(next(sheet.values, ()), 1):
            width = min(len(str(title)) + 2, _WIDEST)
            sheet.column_dimensions[get_column_letter(column)].width = max(width, _NARROWEST)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
