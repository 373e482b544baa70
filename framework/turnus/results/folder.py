"""A run's folder, written so that it holds either the old result or the new one."""

import contextlib
import csv
import json
import os
import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import TRACE_COLUMNS, Violation, column_of
from turnus.errors import InputError, TurnusWarning
from turnus.files.keeping import copy_to_earlier, read_record, write_folder
from turnus.files.reading import warn
from turnus.files.replacing import FileInUseError, replace_together
from turnus.files.schedule import read_schedule
from turnus.files.text import read_text
from turnus.places import probe, unused_path, write_atomically
from turnus.results.record import RUN_FORMAT, Point
from turnus.results.result import Result
from turnus.results.run_files import FRONT_TRACE_FILE, RUN_FILE, json_text, run_files

_OURS_SOMETIMES = re.compile(r"front/\d{3,}\.csv|front-trace\.csv|schedule\.xlsx")
# Tracking and `turnus report` rewrite these, so a change in them is not taken for a user's edit.
_REWRITTEN = (RUN_FILE, "report.html")


@contextlib.contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Turn a failure to write into one clear message."""
    try:
        yield
    except FileInUseError as refusal:
        raise InputError(f"{refusal}. Close it, and give the command again.") from None
    except OSError as error:
        raise InputError(
            f"{folder}: cannot write there: {error.strerror or error}. Choose another --out."
        ) from None


def check_writable(folder: Path) -> None:
    """Fail before the search, not after it. Nothing is created."""
    with writing_to(folder):
        probe(folder)


def replace_files(folder: Path, files: Mapping[str, str | bytes], last: str) -> None:
    """Write all of the files or none, in a folder that is ours. `last` is absent in between."""
    with writing_to(folder):
        replace_together(folder, files, last)


def _is_a_run(folder: Path) -> bool:
    with contextlib.suppress(OSError, ValueError, TypeError):
        return {"format", "stop_reason"} <= set(json.loads((folder / RUN_FILE).read_bytes()))
    return False


def _left_over(folder: Path, files: Collection[str]) -> list[str]:
    """The files of an earlier run in a folder that the new `files` would not replace."""
    paths = [*folder.glob("front/*.csv"), *folder.glob("*.xlsx"), *folder.glob(FRONT_TRACE_FILE)]
    names = [path.relative_to(folder).as_posix() for path in paths]
    ours = {name for name in names if _OURS_SOMETIMES.fullmatch(name)}
    # Any other, such as a roster's grid, is known only from the record. That may come from anyone.
    ours |= {path.name for path in folder.iterdir() if path.is_file()} & read_record(folder).keys()
    return sorted(ours - set(files))


def _write_run(folder: Path, files: Mapping[str, str | bytes], inputs: Collection[Path]) -> None:
    changes: dict[str, str | bytes | None] = dict(files)
    expendable: Collection[str] = ()
    if _is_a_run(folder):
        changes |= dict.fromkeys(_left_over(folder, files))
        expendable = _REWRITTEN
        if "schedule.csv" not in read_record(folder):
            earlier = copy_to_earlier(folder, changes)
            expendable = list(changes)
            warn(folder, f"nothing says whether this run was edited, so it is copied to {earlier}")
    write_folder(folder, changes, RUN_FILE, expendable, inputs)


def save_run(
    result: Result, folder: Path, report: str, xlsx: bool = False, inputs: Collection[Path] = ()
) -> None:
    """Write a run's files, `run.json` last, and set the result's `folder`.

    An earlier run's files are replaced. The user's are set aside, as are the `inputs` of this run.
    If any file cannot be replaced, all stay as they are, and the run gets a new folder among them.
    """
    files = run_files(result, report, xlsx)
    with writing_to(folder):
        try:
            _write_run(folder, files, inputs)
        except FileInUseError as refusal:
            folder = unused_path(folder, "new-")
            _write_run(folder, files, inputs)
            message = f"{refusal}. The files there are unchanged, and this run is in {folder}."
            warnings.warn(message, TurnusWarning, stacklevel=3)
    result.folder = folder


def update_record(result: Result) -> None:
    """Rewrite `run.json` alone."""
    if result.folder is not None:
        write_atomically(result.folder / RUN_FILE, json_text(result.to_dict()))


def replace_report(result: Result, report: str) -> None:
    """Rewrite a saved run's `report.html`, and `run.json` with it."""
    if result.folder is not None:
        with writing_to(result.folder):
            write_atomically(result.folder / "report.html", report)
            update_record(result)


def _inside(folder: Path, name: str) -> Path:
    if not (folder / name).resolve().is_relative_to(folder.resolve()):
        raise ValueError(f"'{name}' is outside the run's folder")
    return folder / name


def _rows_of_numbers(path: Path) -> list[str]:
    """The lines of a table of ours after its header, in which a name may hold a line break."""
    lines = iter(read_text(path).splitlines())
    next(csv.reader(lines), None)
    return list(lines)


def _read_trace(folder: Path, objectives: Collection[str]) -> list[dict[str, float]]:
    lines = _rows_of_numbers(folder / "trace.csv")
    rows = json.loads("[" + ",".join(f"[{line}]" for line in lines) + "]")
    columns = [*TRACE_COLUMNS, *map(column_of, objectives)]
    return [dict(zip(columns, row, strict=True)) for row in rows]


def read_front_trace(folder: Path) -> NDArray[np.float64] | None:
    """The rows of a run's `front-trace.csv`, or None if an earlier release wrote the run."""
    path = folder / FRONT_TRACE_FILE
    if not path.is_file():
        return None
    lines = _rows_of_numbers(path)
    try:
        return np.loadtxt(lines, delimiter=",", ndmin=2) if lines else np.zeros((0, 0))
    except ValueError as error:
        raise InputError(f"{path}: cannot read this trace: {error}") from None


def read_run(folder: Path, schedules: bool = True) -> Result:
    """A stored run; without `schedules`, only its figures."""
    path = folder / RUN_FILE
    text = read_text(path)
    try:
        record = json.loads(text)
        if (version := record.pop("format")) != RUN_FORMAT:
            raise ValueError(f"its format is {version}, and this Turnus reads {RUN_FORMAT}")
        record["trace"] = _read_trace(folder, record["objectives"])
        front_trace = read_front_trace(folder) if schedules else None
        record["front_trace"] = [] if front_trace is None else front_trace.tolist()
        record["violations"] = [
            Violation(**each | {"days": tuple(each.get("days", ()))})
            for each in record["violations"]
        ]
        record["schedule"] = read_schedule(folder / "schedule.csv") if schedules else []
        record["front"] = [
            Point(
                p["objectives"], read_schedule(_inside(folder, p["schedule"])) if schedules else []
            )
            for p in record.get("front", ())
        ]
        return Result(**record, folder=folder)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError, csv.Error) as error:
        raise InputError(f"{path}: cannot read this run: {error}.") from None


def load_run(folder: str | os.PathLike[str]) -> Result:
    """Read a run's folder back, with its schedules and trace.

    Args:
        folder: The run's `out`.
    """
    return read_run(Path(folder))
