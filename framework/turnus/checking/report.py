"""What the checks found."""

import traceback
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from turnus.compiler.sources import is_users
from turnus.contracts.sections import Table
from turnus.errors import TurnusError
from turnus.files.user_code import describe
from turnus.report.page import Page
from turnus.results.shown import Shown

BOUNDS = "edits in bounds"
INCREMENTAL = "incremental evaluation"
UNDO = "undo"
REPEATS = "repeatability"
CHANGES = "moves that change nothing"
BUDGET = "budget kept"
SPEED = "speed"
TRUE_BOUNDS = "true bounds"
ROUND_TRIP = "schedule file"
ENDS = "moves that end"
SLICES = "any slices"
AGREES = "result rechecked"

LONGEST_STEP = 5.0  # seconds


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


def error_text(error: Exception) -> str:
    """An error in one line, with the last place in a user's code that it passed through."""
    if isinstance(error, TurnusError):
        return str(error)
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__) if frame.f_globals]
    files = [frame.f_code.co_filename for frame in frames if is_users(frame.f_globals)]
    return describe(error, files[-1] if files else "")


@dataclass(frozen=True)
class CheckReport(Shown):
    """Every check of one plugin.

    Attributes:
        plugin: The plugin's name.
        kind: "operator", "algorithm", "problem" or "rule".
        seed: The seed of the checks.
        checks: Each with its `name`, its `instance`, whether it `passed`, and a `detail`.
    """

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

    def table(self) -> Table:
        """A row an instance, and a column a check."""
        names = list(dict.fromkeys(each.name for each in self.checks))
        cells: dict[str, dict[str, str]] = {}
        for each in self.checks:
            text = (each.detail or "ok") if each.passed else "FAILED"
            cells.setdefault(each.instance, {})[each.name] = text
        rows = [[key, *(row.get(name, "") for name in names)] for key, row in cells.items()]
        return Table("Checks", ["instance", *names], rows)

    def page(self) -> Page:
        verdict = "All checks passed." if self.passed else "A check FAILED."
        title = f"The {self.kind} {self.plugin}"
        return Page(title, verdict, [self.table()], alert=" ".join(self.failures()))

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `turnus check --json` prints it."""
        return {"passed": self.passed} | asdict(self)
