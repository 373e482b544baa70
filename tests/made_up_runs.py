"""A study's runs, made up, for testing its tables and figures without any search."""

from pathlib import Path

import numpy as np

from turnus.search.budget import Budget
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.manifest import Published, Reference
from turnus.studies.records import Record

BUDGET = Budget(evaluations=1000)
LABELS = "ABCDEFGHIJKL"


def run(instance, label, seed, cost, reached_at=10, **fields):
    """It starts 100 above its cost. An infinite cost is an infeasible run."""
    is_feasible = bool(np.isfinite(cost))
    steps = (
        [[0, 0, cost + 100, 0], [reached_at, reached_at / 1000, cost, 0]]
        if is_feasible
        else [[0, 0, 0, 1]]
    )
    fields = {"algorithm": label, "budget": BUDGET, "stop_reason": "evaluations"} | fields
    return Record(
        instance,
        label,
        seed,
        Path("runs", f"{instance}-{label}-{seed}"),
        feasible=is_feasible,
        objectives={"cost": cost if is_feasible else 0},
        evaluations=1000,
        seconds=1.0,
        steps=np.array(steps, float),
        **fields,
    )


def compared(costs, label="i", published=(), sense="minimise", **known):
    """The runs of A, B and so on, from their costs by configuration and seed."""
    label = str(label)
    records = [
        run(label, name, seed, cost)
        for name, own in zip(LABELS, np.array(costs, float), strict=False)
        for seed, cost in enumerate(own)
    ]
    return Comparison(Reference(label=label, senses={"cost": sense}, **known), records, published)


def front_run(instance, label, seed, points, recorded=True):
    """A run on two objectives that finds one of its points in each hundred evaluations."""
    points = np.array(points, float)
    folder = Path("runs", f"{instance}-{label}-{seed}")
    folder.mkdir(parents=True, exist_ok=True)
    if recorded:
        rows = [f"{100 * n},{n / 10},{a},{b}\n" for n, (a, b) in enumerate(points, 1)]
        (folder / "front-trace.csv").write_text("evaluations,seconds,a,b\n" + "".join(rows))
    return Record(
        instance,
        label,
        seed,
        folder,
        feasible=True,
        objectives=dict(zip("ab", points[0].tolist(), strict=True)),
        evaluations=1000,
        seconds=1.0,
        algorithm=label,
        budget=BUDGET,
        steps=np.array([[100, 0.1, *points[0], 0]]),
        front=points,
    )


def fronts_compared(fronts, label="i", seeds=1, recorded=True, **known):
    """Each of A, B and so on has one front, on every seed."""
    records = [
        front_run(label, name, seed, points, recorded)
        for name, points in zip(LABELS, fronts, strict=False)
        for seed in range(seeds)
    ]
    return Comparison(
        Reference(label=label, senses=dict.fromkeys("ab", "minimise"), **known), records
    )


def published(label, seconds=None, **values):
    return Published(label=label, seconds=seconds, values=values)


def analysed(*comparisons, control=None):
    return Analysis(comparisons, control)


def cells(table, column):
    """One column of a table, by the first cell of each row."""
    return {row[0]: row[list(table.columns).index(column)] for row in table.rows}
