"""An integer program, written one variable and one constraint at a time."""

import math
from array import array
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from turnus.deadline import deadline
from turnus.files.schedule import Schedule
from turnus.limits import check_limit

T = TypeVar("T")
Terms = Iterable[tuple[int, float]]
Values = NDArray[np.float64]


CHEAP_TERMS: ContextVar[float] = ContextVar("CHEAP_TERMS", default=math.inf)
"""While this is set, building a larger program stops with `NotCheapError`."""


class NotCheapError(Exception):
    """The program is too large to be worth solving for a bound or a report."""


def ones(variables: Iterable[int], coefficient: float = 1.0) -> list[tuple[int, float]]:
    """The sum of some variables, as terms."""
    return [(variable, coefficient) for variable in variables]


class Program:
    """A mixed-integer linear program with one linear function for each objective.

    The problem sets `decode`, from the variables' values to a schedule. It may set `encode`, from
    a schedule to the values of some variables, for warm starts. If an objective is only a stand-in
    for the true one, `caveat` says so, and then no bound or optimum is claimed. `leading` lists the
    variables that shape a solution, if the others only fill in its details.
    """

    def __init__(self, objectives: int = 1) -> None:
        self.lower, self.upper, self.integer = array("d"), array("d"), array("b")
        self.costs = [array("d") for _ in range(objectives)]
        self.constants = [0.0] * objectives
        self.row_starts, self.row_lower, self.row_upper = array("i", [0]), array("d"), array("d")
        self.columns, self.coefficients = array("i"), array("d")
        self.decode: Callable[[Values], Schedule] = lambda _: ()
        self.encode: Callable[[Schedule], Mapping[int, float]] = lambda _: {}
        self.caveat = ""
        self.leading: list[int] | None = None

    def variable(
        self, *costs: float, lower: float = 0, upper: float = math.inf, integer: bool = True
    ) -> int:
        """Add a variable with its coefficient in each objective, and return its number."""
        self.lower.append(lower)
        self.upper.append(upper)
        self.integer.append(integer)
        for objective, row in enumerate(self.costs):
            row.append(costs[objective] if objective < len(costs) else 0.0)
        check_limit("terms in an integer program", len(self.lower))
        if len(self.lower) > CHEAP_TERMS.get():
            raise NotCheapError
        deadline().check()
        return len(self.lower) - 1

    def constrain(self, terms: Terms, lower: float = -math.inf, upper: float = math.inf) -> None:
        """Require `lower <= sum(coefficient * variable) <= upper`. A variable may recur."""
        merged: dict[int, float] = {}
        for variable, coefficient in terms:
            merged[variable] = merged.get(variable, 0.0) + coefficient
        kept = {variable: value for variable, value in merged.items() if value}
        self.columns.extend(kept)
        self.coefficients.extend(kept.values())
        check_limit("terms in an integer program", len(self.columns))
        if len(self.columns) > CHEAP_TERMS.get():
            raise NotCheapError
        deadline().check()
        self.row_starts.append(len(self.columns))
        self.row_lower.append(lower)
        self.row_upper.append(upper)

    def step(self, objective: int) -> float:
        """The least amount by which an objective can change, or 0 if there is none."""
        costs = np.array(self.costs[objective])
        if not np.array(self.integer, dtype=bool)[costs != 0].all():
            return 0.0
        sizes = np.unique(np.abs(costs[costs != 0]))
        step = Fraction(1)  # in units of the least cost, so that the user's unit does not matter
        for ratio in sizes / sizes[:1]:
            exact = Fraction(ratio).limit_denominator(100_000)
            if not math.isclose(exact, ratio, rel_tol=1e-13):
                return 0.0
            numerator = math.gcd(
                step.numerator * exact.denominator, exact.numerator * step.denominator
            )
            step = Fraction(numerator, step.denominator * exact.denominator)
        return float(sizes[0] * step.numerator / step.denominator) if len(sizes) else 0.0

    def resolution(self, objective: int) -> float:
        """The least difference in an objective that HiGHS's tolerances cannot blur."""
        return 1e-5 * float(np.abs(self.costs[objective]).max(initial=0))

    def rounded_up(self, objective: int, bound: float, sign: float = 1.0) -> float:
        """A bound on `sign * objective`, raised to the next value that the objective can take."""
        step, constant = self.step(objective), sign * self.constants[objective]
        if not step or not math.isfinite(bound):
            return bound
        steps = (bound - constant) / step
        doubt = max(1e-6, 1e-3 * self.resolution(objective) / step) + 1e-9 * abs(steps)
        return constant + step * math.ceil(steps - doubt) if doubt < 0.5 else bound


def build_if_cheap(build: Callable[[], T | None], terms: int) -> T | None:
    """A program, unless it has more than so many terms; then little time is lost on it."""
    token = CHEAP_TERMS.set(terms)
    try:
        return build()
    except NotCheapError:
        return None
    finally:
        CHEAP_TERMS.reset(token)


@dataclass(frozen=True)
class Subprogram:
    """A program over part of a solution.

    Attributes:
        program: The program.
        start: The values that its variables have now.
        solution: It turns the values of all the variables into a whole solution.
        is_exact: Whether, with every cell free, it is the whole problem, so that its bound is a true
            one.
    """

    program: Program
    start: Mapping[int, float]
    solution: Callable[[Values], NDArray[np.int64]]
    is_exact: bool = False
