"""What `verify` found."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

Verdict = Literal["agrees", "differs", "not checked", "close", "not close"]


@dataclass(frozen=True)
class Finding:
    """The verdict on one thing. A timed run that was made again is "close" or "not close"."""

    kind: Literal["file", "run", "trial", "table", "rerun"]
    name: str
    verdict: Verdict
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.name}: {self.detail}"


@dataclass(frozen=True)
class Verification:
    """What `verify` returns.

    Attributes:
        findings: For each file, run, trial, table and rerun: its `kind`, `name`, `verdict` and `detail`.
        notes: What these checks do not show.
    """

    findings: Sequence[Finding] = field(repr=False)
    notes: Sequence[str] = ()

    @property
    def differences(self) -> list[Finding]:
        """What is not as the archive says."""
        return [each for each in self.findings if each.verdict == "differs"]

    @property
    def unchecked(self) -> list[Finding]:
        """What could not be checked, and why."""
        return [each for each in self.findings if each.verdict == "not checked"]

    @property
    def ok(self) -> bool:
        """Whether everything could be checked, and nothing differs."""
        return not (self.differences or self.unchecked)

    def __bool__(self) -> bool:
        return self.ok

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `--json` prints it."""
        findings = [asdict(each) for each in self.findings]
        return {"ok": self.ok, "findings": findings, "notes": list(self.notes)}
