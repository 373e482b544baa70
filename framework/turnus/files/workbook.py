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

from turnus.errors import InputError
from turnus.files.reading import some, warn
from turnus.limits import check_limit

_PART = 1 << 20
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


def workbook_rows(content: bytes, path: Path) -> list[list[str]]:
    """The rows of the first visible sheet that has any, as text."""
    try:
        content = _without_blanks(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            sheet.reset_dimensions()  # some programs record them wrongly
            rows, cells = [], 0
            for row in sheet.iter_rows():
                cells += len(row) + 1
                check_limit("cells in a table", cells, str(path))
                rows.append([_text(cell) for cell in row])
            if any(map(any, rows)):
                later = book.worksheets[book.worksheets.index(sheet) + 1 :]
                if others := [f"'{each.title}'" for each in later if each.sheet_state == "visible"]:
                    warn(path, f"read the sheet '{sheet.title}', and ignored {some(others)}")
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
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
