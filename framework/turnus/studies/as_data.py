"""A study's findings as plain data, for `--json`. Unlike its sentences, the keys are fixed."""

import math
import numbers
from typing import Any

import numpy as np

from turnus.contracts.sections import Table
from turnus.studies.analysis import Analysis
from turnus.studies.verdicts import Outcome, Test


def json_value(value: Any) -> Any:
    """A cell for strict JSON, which has no infinity."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, numbers.Real) and not math.isfinite(value):
        return None
    return value


def rows_of(table: Table) -> list[dict[str, Any]]:
    """Each row of a table, by its columns' names."""
    return [dict(zip(table.columns, map(json_value, row), strict=True)) for row in table.rows]


def _test(test: Test, measure: str) -> dict[str, Any]:
    return {
        "first": test.first,
        "second": test.second,
        "instance": test.instance or None,
        "count": test.count,
        "outcome": test.outcome.name.lower(),
        "verdict": test.verdict(),
        "p": test.p,
        "holm_p": test.holm_p,
        "a12": test.a12,
        "measure": "IGD+" if test.is_by_distance else measure,
        "estimate": json_value(test.estimate),
        "low": json_value(test.low),
        "high": json_value(test.high),
    }


def _effect(analysis: Analysis, tests: list[dict[str, Any]]) -> dict[str, Any] | None:
    """For two configurations, the one test that sums them up.

    That is the test across the instances, or the only instance's. Between the two there are too few
    instances for a test, and it has only the mean of their A12.
    """
    if len(analysis.labels) != 2:
        return None
    own = [test for test in tests if test["second"] in analysis.labels]
    if own[-1]["instance"] is None or len(own) == 1:
        return own[-1]
    effects = [test["a12"] for test in own if test["a12"] is not None]
    if not effects:
        return own[0] | {"instance": None, "count": len(own)}
    mean = sum(effects) / len(effects)
    first, second = analysis.pairs[0]
    summed = Test(
        first=first,
        second=second,
        count=len(effects),
        outcome=Outcome.TOO_FEW,
        a12=mean,
        estimate=mean,
    )
    return _test(summed, "A12")


def findings(analysis: Analysis) -> dict[str, Any]:
    """The `tests`, the `effect` of two configurations, and the `failures`."""
    measures = {each.case.label: each.measure for each in analysis.comparisons}
    tests = [_test(test, measures[test.instance]) for test in analysis.paired + analysis.unpaired]
    tests += [_test(test, "A12") for test in analysis.across]
    failures = [
        {"instance": each.instance, "algorithm": each.label, "seed": each.seed, "error": each.error}
        for each in analysis.records
        if each.error
    ]
    return {"effect": _effect(analysis, tests), "tests": tests, "failures": failures}
