"""What a problem's plain rules say of a schedule."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Violation:
    """One breach of a rule. With the last four fields, reports give the cost by rule, person and day.

    Attributes:
        rule: The rule's name.
        message: What is wrong, and where.
        amount: By how much it is broken.
        hard: Whether it makes the schedule infeasible. A soft one only adds to an objective.
        cost: What it adds.
        objective: What it adds that to.
        employee: Whose it is.
        days: The days that it is on.
    """

    rule: str
    message: str
    amount: float = 1
    hard: bool = True
    cost: float = field(default=0, repr=False)
    objective: str = field(default="", repr=False)
    employee: str = field(default="", repr=False)
    days: Sequence[str] = field(default=(), repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, without what is not known."""
        known = {
            "rule": self.rule,
            "message": self.message,
            "amount": number(self.amount),
            "hard": self.hard,
        }
        more = {"cost": number(self.cost), "objective": self.objective, "employee": self.employee}
        return known | {
            key: each for key, each in (more | {"days": list(self.days)}).items() if each
        }


@dataclass(frozen=True)
class Evaluation:
    """What the plain rules say of a schedule.

    Attributes:
        objectives: Each one's value, by name.
        violations: Every breach, hard or soft.
        details: Any other figures worth showing.
    """

    objectives: Mapping[str, float]
    violations: Sequence[Violation] = ()
    details: Mapping[str, float] = field(default_factory=dict)

    @property
    def violation(self) -> int:
        """The sum of the hard violations."""
        return round(sum(violation.amount for violation in self.violations if violation.hard))

    @property
    def feasible(self) -> bool:
        """Whether every hard rule holds."""
        return not any(violation.hard for violation in self.violations)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `turnus evaluate --json` prints it."""
        return {
            "feasible": self.feasible,
            "objectives": {name: number(value) for name, value in self.objectives.items()},
            "violations": [each.to_dict() for each in self.violations],
            "details": {name: number(value) for name, value in self.details.items()},
        }


TRACE_COLUMNS = ("evaluations", "seconds", "violation")


def column_of(name: str, taken: Collection[str] = TRACE_COLUMNS, what: str = "objective") -> str:
    """The heading for a user's name in one of our tables, whose own headings are `taken`."""
    return f"{name} ({what})" if name in taken else name


def number(value: float) -> float:
    """A value for JSON: whole if it can be, and without the last digits' rounding noise."""
    rounded = float(f"{value:.14g}")
    return int(rounded) if rounded.is_integer() else rounded


def slack(value: float) -> float:
    """How near a figure must come to a target or a bound to meet it, in any unit of cost."""
    return 1e-7 * min(abs(value), 1.0) + 1e-14 * abs(value) or 1e-13


def beats(value: float, bound: float, sign: float = 1.0) -> bool:
    """Whether a value is better than a bound by more than a solver's tolerance."""
    return sign * (bound - value) > 1e-6 * max(abs(bound), abs(value)) + 1e-13
