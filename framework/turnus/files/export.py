"""Writes tables that are safe to open in a spreadsheet and read back unchanged."""

import contextlib
import csv
import io
import math
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Any

from turnus.errors import InputError
from turnus.files.keeping import beside, write_file
from turnus.files.replacing import FileInUseError
from turnus.files.rows import FORMULA, unescaped


def _field(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if FORMULA.match(value) else value
    if isinstance(value, float):
        if math.isnan(value):
            return ""
        return int(value) if value.is_integer() else float(f"{value:.12g}")
    return value


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Rows as comma-separated text."""
    stream, harmless = io.StringIO(), set[str]()
    plain = csv.writer(stream, lineterminator="\n")
    quoted = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in rows:
        with contextlib.suppress(TypeError):  # a schedule repeats a few texts many times
            if harmless.issuperset(row):
                plain.writerow(row)
                continue
        fields = [_field(value) for value in row]
        # A spreadsheet set to split at semicolons or tabs could find a formula after one.
        risky = any(isinstance(field, str) and (";" in field or "\t" in field) for field in fields)
        (quoted if risky else plain).writerow(fields)
        if not risky:
            harmless.update(
                v for v, f in zip(row, fields, strict=True) if isinstance(v, str) and v is f
            )
    return stream.getvalue()


def csv_rows(text: str) -> list[list[str | None]]:
    """The rows that `csv_text` was given, as text. An empty cell is None."""
    return [[unescaped(field) or None for field in row] for row in csv.reader(io.StringIO(text))]


def write_table(path: Path, rows: Iterable[Sequence[Any]], inputs: Collection[Path] = ()) -> None:
    """Write XLSX if the name ends so, and CSV otherwise.

    A file of the user's at that path is set aside, as is one of the command's `inputs`. If the
    file cannot be replaced, the table is saved beside it. That is an error all the same, since whatever
    reads the path next would get the old table.
    """
    content: str | bytes
    if path.suffix.lower() == ".xlsx":
        from turnus.files.workbook import workbook_bytes

        content = workbook_bytes({"table": rows})
    else:
        content = csv_text(rows)
    try:
        try:
            write_file(path, content, inputs)
        except FileInUseError as refusal:
            other = beside(path, "new")
            write_file(other, content)
            raise InputError(f"{refusal}. The new table is saved as {other.name}.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot write the file: {error.strerror or error}.") from None
