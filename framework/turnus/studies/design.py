"""Which pairs of configurations a study tests, and whether those tests could ever be significant."""

import itertools
import warnings
from collections.abc import Sequence

from turnus.errors import TurnusWarning
from turnus.studies.statistics import LEVEL, least_signed_rank_p
from turnus.studies.wording import counted

_MOST_FOR_ALL_PAIRS = 8


class WeakDesignWarning(TurnusWarning):
    """A study has too few seeds or instances for any of its tests to be significant."""


def pairs_of(labels: Sequence[str], control: str | None) -> list[tuple[str, str]]:
    """The control against each other one. With no control it is every pair, unless there are many."""
    if control is None and len(labels) <= _MOST_FOR_ALL_PAIRS:
        return list(itertools.combinations(labels, 2))
    first = control or labels[0]
    return [(first, label) for label in labels if label != first]


def fewest_pairs(tests: int) -> int:
    """The fewest seeds, or instances, with which the first of so many tests can pass Holm's step."""
    return next(n for n in itertools.count(1) if tests * least_signed_rank_p(n) < LEVEL)


def _shortage(count: int, unit: str, scope: str, tests: int, rivals: int) -> list[str]:
    needed = fewest_pairs(tests)
    if count >= needed:
        return []
    have = counted(count, unit)
    text = f"With {have}, no difference {scope} can be significant, whatever the runs find."
    if tests == 1:
        return [f"{text} That takes {needed} {unit}s or more."]
    text += f" With Holm's correction for {tests} tests, that takes {needed} {unit}s or more"
    if fewest_pairs(rivals) < needed:
        text += f'; {fewest_pairs(rivals)} with control = "LABEL", which makes only {rivals} tests'
    if count >= fewest_pairs(1):
        text += f"; {fewest_pairs(1)} with only two configurations"
    return [f"{text}."]


def weaknesses(labels: Sequence[str], control: str | None, seeds: int, instances: int) -> list[str]:
    """A sentence for each kind of test that cannot be significant, with what would be enough."""
    tests = len(pairs_of(labels, control))
    if not tests:
        return []
    rivals = len(labels) - 1
    found = _shortage(seeds, "seed", "on an instance", tests, rivals)
    if instances > 1:  # nobody expects a verdict across one
        found += _shortage(instances, "instance", "across instances", tests, rivals)
    return found


def warn_of_weaknesses(
    labels: Sequence[str], control: str | None, seeds: int, instances: int
) -> None:
    """Say what is weak in a design, before any budget is spent on it."""
    for text in weaknesses(labels, control, seeds, instances):
        warnings.warn(text, WeakDesignWarning, stacklevel=3)
