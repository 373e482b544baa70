"""A paper is its citation, its published figures, and the runs that test them."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any, ClassVar, Literal, Self

from turnus.contracts.sections import Section
from turnus.files.values import plain
from turnus.reproduction.lab import Lab

_LEVEL = 0.05

Better = Literal["lower", "higher"] | None


@dataclass(frozen=True)
class Claim:
    """A published figure and ours. The verdict follows from them; it cannot be written in.

    They agree if they are within `tolerance`, or if `p` is given and is at least 0.05. `better`
    says which way a difference is an improvement. `stand_in` marks generated or implied data.
    """

    name: str
    published: float
    obtained: float | None
    note: str = ""
    tolerance: float = 0.0
    better: Better = None
    stand_in: bool = False
    p: float | None = None

    @classmethod
    def of_samples(
        cls, name: str, published: Sequence[float], obtained: Sequence[float], **more: Any
    ) -> Self:
        """The means of a random method's runs, which agree unless a Mann-Whitney U test differs."""
        from scipy import stats

        is_constant = len({*published, *obtained}) == 1
        p = 1.0 if is_constant or not obtained else stats.mannwhitneyu(published, obtained).pvalue
        return cls(
            name, fmean(published), fmean(obtained) if obtained else None, p=float(p), **more
        )

    @property
    def verdict(self) -> str:
        """`reproduced`, `improved`, `differs` or `data-unpublished`."""
        if self.stand_in:
            return "data-unpublished"
        if self.obtained is None or math.isnan(self.obtained):
            return "differs"
        gap = self.obtained - self.published
        if abs(gap) <= self.tolerance + 1e-9 if self.p is None else self.p >= _LEVEL:
            return "reproduced"
        return "improved" if self.better == ("lower" if gap < 0 else "higher") else "differs"

    @property
    def rule(self) -> str:
        """How the verdict is reached, in words."""
        if self.stand_in:
            return "The paper's data is unpublished, so nothing is decided."
        if self.p is not None:
            return f"Rule: two-sided Mann-Whitney U test at 5 % (p = {self.p:.2g})."
        return f"Rule: within {plain(self.tolerance)}." if self.tolerance else "Rule: equality."


class Paper(ABC):
    """`published` holds every figure that is tested, so that no claim has one written into it."""

    __turnus_kind__ = "paper"
    citation: ClassVar[str]
    published: Mapping[str, Any]
    assumptions: ClassVar[Sequence[str]] = ()
    """What had to be assumed where the paper is silent."""

    bundled: ClassVar[Path | None] = None
    """A folder of study files, which then run by their names."""

    @abstractmethod
    def reproduce(self, lab: Lab) -> Iterable[Claim | Section]:
        """Make the runs with `lab.solve`, and yield the claims, the tables and the figures."""
