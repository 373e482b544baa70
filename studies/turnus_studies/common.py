"""What the papers' modules share."""

import csv
from pathlib import Path
from statistics import fmean
from typing import Any

from turnus import Problem

DATA = Path(__file__).parent / "data"
READY = Path(__file__).parent / "ready"


def printed(name: str) -> list[dict[str, Any]]:
    """A published table, with its numbers as numbers."""
    rows = csv.DictReader((DATA / name).read_text(encoding="utf-8").splitlines())
    return [{key: float(v) if v[0].isdigit() else v for key, v in row.items()} for row in rows]


def variant(problem: Problem[Any], name: str, **keys: Any) -> Problem[Any]:
    """A problem with some of its instance's keys replaced."""
    return type(problem)(problem.instance_model(**{**dict(problem.instance), "name": name, **keys}))


def mean(values: list[float]) -> float | None:
    """The mean, if there is anything to take it of."""
    return fmean(values) if values else None
