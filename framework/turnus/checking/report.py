"""What the checks found."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

BOUNDS = "edits in bounds"
INCREMENTAL = "incremental evaluation"
UNDO = "undo"
REPEATS = "repeatability"
CHANGES = "moves that change nothing"
BUDGET = "budget kept"
SPEED = "speed"
TRUE_BOUNDS = "true bounds"
ROUND_TRIP = "schedule file"


@dataclass(frozen=True)
class Check:
    """One check on one instance."""

    name: str
    instance: str
    passed: bool
    detail: str = ""


class CheckFailedError(Exception):
    """Ends the checks on one instance, since the later ones would only repeat this fault."""

    def __init__(self, name: str, detail: str) -> None:
        super().__init__(detail)
        self.name = name


@dataclass(frozen=True)
class CheckReport:
    """Every check of one plugin."""

    plugin: str
    kind: str
    seed: int
    checks: Sequence[Check]

    @property
    def passed(self) -> bool:
        """Whether no check failed."""
        return all(check.passed for check in self.checks)

    def failures(self) -> list[str]:
        """Each failure in full, with what is needed to see it again."""
        return [
            f"The {self.kind} {self.plugin} fails '{check.name}' on {check.instance} "
            f"with seed {self.seed}: {check.detail}"
            for check in self.checks
            if not check.passed
        ]

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `turnus check --json` prints it."""
        return {"passed": self.passed} | asdict(self)
