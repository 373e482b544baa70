"""Says whether a timed run, which cannot repeat exactly, came close when it was made again."""

from collections.abc import Sequence

from turnus.artifacts.findings import Verdict
from turnus.files.values import plain
from turnus.results.result import Result

TOLERANCE = 0.05
"""The share of its recorded value by which a figure may always move."""


def _figures(result: Result) -> dict[str, float]:
    """The best value of each objective, on the front if there is one; or else the violation."""
    if not result.feasible:
        return {"violation": result.violation}
    figures = {}
    for name, value in result.objectives.items():
        best = max if result.senses[name] == "maximise" else min
        figures[name] = best([value, *(point.objectives[name] for point in result.front)])
    return figures


def timed_verdict(old: Result, new: Result, peers: Sequence[Result]) -> tuple[Verdict, str]:
    """Whether two results are close, and the figures that say so.

    Both must be feasible, or neither. Each figure may move by `TOLERANCE`, or by its range over those
    `peers` that differ from the old run only in their seed, whichever is more.
    """
    if old.feasible != new.feasible:
        change = "feasible then, and not now" if old.feasible else "feasible now, and not then"
        return "not close", f"it is {change}"
    kind = (old.parameters, old.budget, old.feasible)
    seeds = [each for each in peers if (each.parameters, each.budget, each.feasible) == kind]
    now = _figures(new)
    verdict: Verdict = "close"
    reasons = []
    for name, then in _figures(old).items():
        values = [then, *(_figures(each)[name] for each in seeds)]
        margin = max(TOLERANCE * abs(then), max(values) - min(values))
        if abs(now[name] - then) > margin:
            verdict = "not close"
        reasons.append(
            f"{name} {plain(then)} then, and {plain(now[name])} now, with a margin of {plain(margin)}"
        )
    return verdict, "; ".join(reasons)
