"""The content of the files in a run's folder."""

import json
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import column_of
from turnus.files.export import csv_rows, csv_text
from turnus.files.schedule import schedule_rows
from turnus.results.result import Result

RUN_FILE = "run.json"
FRONT_TRACE_FILE = "front-trace.csv"


def json_text(record: Any) -> str:
    """Strict JSON, indented."""
    return json.dumps(record, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def _sheets(result: Result) -> dict[str, Any]:
    """The schedule, and then each table that the problem exports, such as a roster's grid."""
    sheets: dict[str, Any] = {"schedule": schedule_rows(result.schedule)}
    for name, text in result.exports.items():
        if name.endswith(".csv"):
            sheets.setdefault(Path(name).stem, csv_rows(text))
    return sheets


def run_files(result: Result, report: str, xlsx: bool = False) -> dict[str, str | bytes]:
    """The content of a run's folder, by each file's name."""
    trace: list[list[Any]] = [list(row.values()) for row in result.trace]
    if trace:
        trace.insert(0, list(result.trace[0]))
    files: dict[str, str | bytes] = {
        "schedule.csv": csv_text(schedule_rows(result.schedule)),
        "trace.csv": csv_text(trace),
        "report.html": report,
    }
    for name, point in zip(result.front_files(), result.front, strict=True):
        files[name] = csv_text(schedule_rows(point.schedule))
    if len(result.objectives) > 1:
        header = ["evaluations", "seconds", *map(column_of, result.objectives)]
        rows = [[count, round(seconds, 6), *point] for count, seconds, *point in result.front_trace]
        files[FRONT_TRACE_FILE] = csv_text([header, *rows])
    if xlsx:
        from turnus.files.workbook import workbook_bytes

        files["schedule.xlsx"] = workbook_bytes(_sheets(result))
    for name, text in result.exports.items():
        files[Path(name).name] = text  # a plugin's name cannot lead out of the folder
    files[RUN_FILE] = json_text(result.to_dict())
    return files
