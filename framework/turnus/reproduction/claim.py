"""A published figure, ours, and the verdict that follows from them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev, variance
from typing import Any, Literal, Self

from turnus.files.values import plain

_LEVEL = 0.05
_FEWEST_RUNS = 5
_LEAST_MARGIN = 0.01

Better = Literal["lower", "higher"] | None

RULES = {
    "equality": "The figures must be equal.",
    "tolerance": "The figures may differ by no more than the amount given.",
    "interval": (
        f"With {_FEWEST_RUNS} runs or more, the 90 % interval of our mean less the published one lies "
        "within the margin, and the claim is reproduced, or wholly beyond it. Anything else is "
        "inconclusive. So is a claim with infeasible runs, unless it differs or most of them are."
    ),
    "significance": "A test at 5 %, which can show only a difference.",
    "none": "Ours is on generated or implied data, so nothing is decided.",
}
"""The rules for a verdict, by the names that a report gives them."""


class Sample(list[float]):
    """The values of the feasible runs, and how many runs were left out for being `infeasible`."""

    infeasible = 0


def _interval(published: Sequence[float], obtained: Sequence[float]) -> tuple[float, float] | None:
    """Welch's 90 % interval for our mean less the published one. A lone figure is taken as exact."""
    from scipy import stats

    if len(obtained) < 2 or (len(obtained) < _FEWEST_RUNS and len(set(obtained)) == 1):
        return None
    parts = [
        (variance(map(float, s)) / len(s), len(s) - 1) for s in (published, obtained) if len(s) > 1
    ]
    gap, squared = fmean(obtained) - fmean(published), sum(part for part, _ in parts)
    if not squared:
        return gap, gap
    freedom = squared**2 / sum(part**2 / count for part, count in parts)
    reach = float(stats.t.ppf(1 - _LEVEL, freedom)) * math.sqrt(squared)
    return gap - reach, gap + reach


@dataclass(frozen=True)
class Claim:
    """A published figure and ours. The verdict follows from them; it cannot be written in.

    For a random method, use `of_samples` or `of_best`, which fill the last four fields.

    Attributes:
        name: What is claimed, and in which section or table.
        published: The paper's figure.
        obtained: Ours, or None if we found nothing feasible.
        note: What a reader should know.
        tolerance: Figures that are this near agree.
        better: Whether "lower" or "higher" is an improvement.
        stand_in: Whether ours is on generated or implied data.
        p: A test's, which alone can show a difference, but never agreement.
        interval: Where our mean less the published one lies, with 90 % confidence.
        runs: How many runs we made.
        infeasible: How many of them were.
        has_too_few_runs: Whether ours is the best of fewer runs than the paper's.
    """

    name: str
    published: float
    obtained: float | None
    note: str = ""
    tolerance: float = 0.0
    better: Better = None
    stand_in: bool = False
    p: float | None = None
    interval: tuple[float, float] | None = None
    runs: int | None = None
    infeasible: int = 0
    has_too_few_runs: bool = False

    @classmethod
    def of_best(
        cls,
        name: str,
        published: float,
        obtained: Sequence[float],
        runs: int,
        better: Better = "lower",
        **more: Any,
    ) -> Self:
        """The best of our runs, against the best of so many published `runs`.

        With fewer runs than those, a worse best is `inconclusive`.
        """
        best = (max if better == "higher" else min)(obtained, default=None)
        made = len(obtained) + getattr(obtained, "infeasible", 0)
        return cls(name, published, best, better=better, has_too_few_runs=made < runs, **more)

    @classmethod
    def of_samples(
        cls, name: str, published: Sequence[float], obtained: Sequence[float], **more: Any
    ) -> Self:
        """The means of a random method's runs, by two one-sided tests (Schuirmann, 1987).

        `tolerance` is the margin within which they count as equal: fix it before seeing a run. By
        default it is the deviation of the published runs, and at least 1 % of their mean.
        A run that is None or not finite was infeasible, as were any that `Runs.values` left out.
        """
        values = [each for each in obtained if each is not None and math.isfinite(each)]
        runs, mean = len(obtained) + getattr(obtained, "infeasible", 0), fmean(published)
        spread = stdev(map(float, published)) if len(published) > 1 else 0
        more.setdefault("tolerance", max(spread, _LEAST_MARGIN * abs(mean)))
        more |= {
            "interval": _interval(published, values),
            "runs": runs,
            "infeasible": runs - len(values),
        }
        return cls(name, mean, fmean(values) if values else None, **more)

    def _direction(self, gap: float) -> str:
        return "improved" if self.better == ("lower" if gap < 0 else "higher") else "differs"

    def _by_interval(self, runs: int) -> str:
        verdict = "inconclusive"
        if self.interval is not None:
            (low, high), margin = self.interval, self.tolerance + 1e-12 * abs(self.published)
            if low > margin or high < -margin:
                verdict = self._direction(low)
            elif -margin <= low and high <= margin:
                verdict = "reproduced"
        if self.infeasible and verdict != "differs":  # the feasible runs alone would flatter us
            return "differs" if 2 * self.infeasible > runs else "inconclusive"
        return verdict

    @property
    def verdict(self) -> str:
        """`reproduced`, `improved`, `differs`, `inconclusive` or `data-unpublished`."""
        if self.stand_in:
            return "data-unpublished"
        verdict = self._verdict()
        return "inconclusive" if self.has_too_few_runs and verdict == "differs" else verdict

    def _verdict(self) -> str:
        if self.runs is not None and self.runs < _FEWEST_RUNS:
            return "inconclusive"
        if self.obtained is None or math.isnan(self.obtained):
            return "differs"
        if self.runs is not None:
            return self._by_interval(self.runs)
        gap = self.obtained - self.published
        is_near = abs(gap) <= self.tolerance + 1e-9 * min(abs(self.published) or 1, 1)
        if self.p is not None and (is_near or not self.p < _LEVEL):
            return "inconclusive"
        return "reproduced" if is_near else self._direction(gap)

    @property
    def rule(self) -> str:
        """How the verdict is reached, in words."""
        if self.stand_in:
            return "The paper's data is unpublished, so nothing is decided."
        if self.runs is not None:
            found = "there are too few runs for one"
            if self.interval:
                found = f"it is {' to '.join(plain(round(end, 3)) for end in self.interval)}"
            lost = f" {self.infeasible} of our {self.runs} runs were infeasible."
            return (
                f"Rule: with {_FEWEST_RUNS} runs or more (we have {self.runs}), the 90 % interval of "
                f"the difference of means lies within a margin of {plain(self.tolerance)}, or wholly "
                f"beyond it; {found}.{lost * bool(self.infeasible)}"
            )
        if self.p is not None:
            return f"Rule: a test at 5 % (p = {self.p:.2g}), which can show only a difference."
        rule = f"Rule: within {plain(self.tolerance)}." if self.tolerance else "Rule: equality."
        if self.has_too_few_runs:
            rule += " We have too few runs for a worse best to count."
        return rule


def rule_name(claim: Claim) -> str:
    """The key in `RULES` of the rule that gives a claim's verdict."""
    if claim.stand_in:
        return "none"
    if claim.runs is not None:
        return "interval"
    if claim.p is not None:
        return "significance"
    return "tolerance" if claim.tolerance else "equality"
