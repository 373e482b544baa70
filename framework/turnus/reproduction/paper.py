"""A paper is its citation, its published figures, and the runs that test them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

from turnus.contracts.sections import Section
from turnus.reproduction.claim import Claim
from turnus.reproduction.lab import Lab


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
