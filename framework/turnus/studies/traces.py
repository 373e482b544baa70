"""How runs progressed: the hypervolume through a run, and the long table `traces.csv`."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import column_of
from turnus.files.export import csv_text
from turnus.report.fronts import Points, hypervolume
from turnus.studies.records import EVALUATIONS, SECONDS, VALUE, Record

Trace = NDArray[np.float64]
"""A row for each improvement, with the columns `EVALUATIONS`, `SECONDS` and `VALUE`."""

_MOST_CHECKPOINTS = 60
_OWN_COLUMNS = ("instance", "algorithm", "seed", "evaluations", "seconds", "violation")


def _volumes_in_plane(points: Points, counts: NDArray[np.int64], corner: Points) -> Trace:
    """The hypervolume of the first `count` points for each count, all at once. Both are minimised.

    In order of the first objective, each point begins a strip that ends at the next. The strip's
    height is set by the best second objective so far, among the points that count.
    """
    clipped = np.minimum(points, corner)
    order = np.argsort(clipped[:, 0], kind="stable")
    widths = np.diff(clipped[order, 0], append=corner[0])
    heights = np.where(order < counts[:, None], corner[1] - clipped[order, 1], 0.0)
    return np.maximum.accumulate(heights, axis=1) @ widths


def hypervolume_trace(entries: Trace, reference: Points, signs: Points) -> Trace:
    """The hypervolume of all the points that a run had met, at some of the moments when it met one.

    Args:
        entries: As in `front-trace.csv`: the evaluations, the seconds and the objectives of each.
        reference: The reference point.
        signs: What turns each objective into one to minimise.
    """
    if not len(entries):
        return np.zeros((0, VALUE + 1))
    spread = np.linspace(1, len(entries), min(len(entries), _MOST_CHECKPOINTS))
    counts = spread.round().astype(np.int64)
    points = entries[:, VALUE:]
    if len(signs) == 2:
        volumes = _volumes_in_plane(signs * points, counts, signs * reference)
    else:
        volumes = np.array([hypervolume(points[:count], reference, signs) for count in counts])
    return np.column_stack((entries[counts - 1, :VALUE], volumes))


def _merged(record: Record, volumes: Trace) -> Trace:
    """A run's steps with a last column for the hypervolume, and a row wherever either changes."""
    steps = record.steps
    moments = np.vstack((steps[:, :VALUE], volumes[:, :VALUE]))
    order = np.lexsort((moments[:, SECONDS], moments[:, EVALUATIONS]))
    is_step = order < len(steps)
    # For each row, the number of the latest of each sort. A solution is logged as both at one moment.
    step = np.maximum(is_step.cumsum() - 1, 0)
    volume = np.append(0.0, volumes[:, VALUE])[(~is_step).cumsum()]
    rows = np.column_stack((moments[order], steps[step, VALUE:], volume))
    is_last_of_moment = np.append(np.diff(rows[:, :VALUE], axis=0).any(axis=1), True)
    return rows[is_last_of_moment]


def _lines(record: Record, volumes: Trace | None, objectives: Sequence[str]) -> Iterator[str]:
    """A run's lines. They are formatted here, since `csv_text` is slow on millions of numbers."""
    rows = record.steps if volumes is None else _merged(record, volumes)
    end = rows[-1].copy()
    end[EVALUATIONS] = max(record.evaluations or 0, end[EVALUATIONS])
    end[SECONDS] = max(record.seconds or 0, end[SECONDS])
    if (end != rows[-1]).any():
        rows = np.vstack((rows, end))
    names = list(record.objectives)
    violation = VALUE + len(names)
    cells = ["{0:.0f}", "{1:.6g}", f"{{{violation}:.0f}}"]
    for name in objectives:
        cells.append(f"{{{VALUE + names.index(name)}:.12g}}" if name in names else "")
    if volumes is not None:
        cells.append(f"{{{violation + 1}:.12g}}")
    template = ",".join(cells)
    place = csv_text([(record.instance, record.label, record.seed)]).rstrip("\n")
    for row in rows.tolist():
        yield f"{place},{template.format(*row)}"


def traces_text(runs: Sequence[tuple[Record, Trace | None]]) -> str:
    """`traces.csv`. Each run comes with the trace of its hypervolume, if it has several objectives.

    A run has a row for each improvement, and a last one at its end.
    """
    objectives = list({name: None for record, _ in runs for name in record.objectives})
    taken = (*_OWN_COLUMNS, "hypervolume")
    header = [*_OWN_COLUMNS, *(column_of(name, taken) for name in objectives)]
    has_fronts = any(volumes is not None for _, volumes in runs)
    if has_fronts:
        header.append("hypervolume")
    texts = [csv_text([header])]
    for record, volumes in runs:
        if len(record.steps):
            ending = ",\n" if has_fronts and volumes is None else "\n"
            texts.append(ending.join(_lines(record, volumes, objectives)) + ending)
    return "".join(texts)
