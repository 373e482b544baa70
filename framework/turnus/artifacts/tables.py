"""Compares an archive's tables with those that its runs give."""

import csv
import dataclasses
import io
import itertools
from collections.abc import Iterator
from pathlib import Path

from turnus.artifacts.archive import files_in
from turnus.artifacts.findings import Finding
from turnus.artifacts.rechecks import is_close
from turnus.contracts.sections import Table
from turnus.studies.report import Report

_ENDINGS = (".csv", ".md", ".tex")
_COPIES = ("trials.csv", "claims.csv")  # each is also under tables/


def table_names(folder: Path) -> list[str]:
    """The tables that an archive has."""
    names = [name for name in files_in(folder) if name.endswith(_ENDINGS)]
    return [
        name
        for name in names
        if name.startswith("tables/") or ("/" not in name and name.endswith(".csv"))
    ]


def _made_again(report: Report) -> dict[str, str]:
    """No figure is drawn."""
    tables = [each for each in report.sections if isinstance(each, Table)]
    files = dataclasses.replace(report, sections=tables).files()
    texts = {k: v for k, v in files.items() if k.endswith(_ENDINGS) and isinstance(v, str)}
    return texts | {name: texts[f"tables/{name}"] for name in _COPIES if f"tables/{name}" in texts}


def _is_same_cell(first: str, second: str) -> bool:
    try:
        return first == second or is_close(float(first), float(second))
    except ValueError:
        return False


def _rows(name: str, text: str) -> list[list[str]]:
    if name.endswith(".csv"):
        return list(csv.reader(io.StringIO(text, newline="")))
    return [[line] for line in text.splitlines()]


def _first_difference(name: str, packed: str, again: str) -> str | None:
    pairs = itertools.zip_longest(_rows(name, packed), _rows(name, again), fillvalue=list[str]())
    for number, (old, new) in enumerate(pairs, 1):
        for column, (before, now) in enumerate(itertools.zip_longest(old, new, fillvalue=""), 1):
            if not _is_same_cell(before, now):
                place = (
                    f"row {number}, column {column}" if name.endswith(".csv") else f"row {number}"
                )
                return f"{place} has {before[:100]!r}, and the runs give {now[:100]!r}"
    return None


def check_tables(folder: Path, report: Report) -> Iterator[Finding]:
    """Each table in CSV, Markdown or LaTeX must be what the runs give, and none may be missing."""
    again = _made_again(report)
    packed = table_names(folder)
    for name in sorted({*again, *packed}):
        if name not in packed:
            yield Finding("table", name, "differs", "the runs give this table, and it is missing")
        elif name not in again:
            yield Finding("table", name, "not checked", "this Turnus makes no such table")
        else:
            text = (folder / name).read_bytes().decode("utf-8", "replace")
            fault = _first_difference(name, text, again[name])
            yield Finding("table", name, "differs" if fault else "agrees", fault or "")
