"""A problem says what a solution costs."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.origin import Origin
from turnus.contracts.parameter import Preset
from turnus.contracts.sections import Section
from turnus.deadline import within
from turnus.errors import PluginError
from turnus.files.model import Model
from turnus.files.schedule import Schedule, read_schedule
from turnus.kernel import IntMatrix, Move, Random, Score, Solution, Struct
from turnus.limits import check_limit

if TYPE_CHECKING:
    from turnus.decomposition import Decomposition
    from turnus.program.model import Program, Subprogram


class Instance(Model):
    """A problem's data, as its TOML file gives it. Subclass it to add the problem's own keys.

    Attributes:
        format: The version of the file's format.
        name: By default, the file's.
        description: What results should say of it, such as that it is generated.
    """

    format: Literal[1] = 1
    name: str = "unnamed"
    description: str = ""


@dataclass(frozen=True)
class Objective:
    """A quantity to minimise or maximise.

    Attributes:
        name: Its key in an `Evaluation`.
        maximise: Whether more is better.
        weight: Its share in the default weighted sum.
    """

    name: str
    maximise: bool = False
    weight: float = 1.0

    @property
    def sign(self) -> float:
        """The factor that turns it into something to minimise."""
        return -1.0 if self.maximise else 1.0

    @property
    def sense(self) -> str:
        """`maximise` or `minimise`, as `run.json` has it."""
        return "maximise" if self.maximise else "minimise"


@dataclass(frozen=True)
class Rule:
    """Some consecutive constraints of a kernel.

    Attributes:
        name: As the plain rules name their violations.
        count: How many constraints.
        weight: The starting penalty for one unit of violation, in the objective's units.
        hard: Whether a breach makes a solution infeasible.
    """

    name: str
    count: int
    weight: float = 1.0
    hard: bool = True


class Space:
    """The shape of a solution: an integer matrix with bounds for each column.

    Attributes:
        rows: How many rows it has.
        lower: Each column's least value.
        upper: Each column's greatest.
        optional_rows: Whether column 0 says if a row is in use. `rows` is then only a default.
    """

    def __init__(
        self, rows: int, lower: ArrayLike, upper: ArrayLike, optional_rows: bool = False
    ) -> None:
        self.rows, self.optional_rows = int(rows), optional_rows
        self.lower, self.upper = np.array(lower, dtype=np.int64), np.array(upper, dtype=np.int64)
        if self.lower.ndim != 1 or self.lower.shape != self.upper.shape or not self.lower.size:
            raise PluginError("A Space needs one lower and one upper bound for each column.")
        if rows < 1 or (self.lower > self.upper).any():
            raise PluginError("A Space needs at least one row, and a value for each column.")
        check_limit("people or shifts in a solution", rows)
        check_limit("cells in a solution", rows * len(self.lower))

    def blank(self, rows: int | None = None) -> IntMatrix:
        """The solution with every cell at its lower bound."""
        return np.tile(self.lower, (rows or self.rows, 1))

    def random(self, rng: Random, rows: int | None = None) -> IntMatrix:
        """A solution with every cell drawn uniformly."""
        generator = np.random.default_rng([rng.bits(), rng.bits()])
        return generator.integers(self.lower, self.upper + 1, (rows or self.rows, len(self.lower)))


@dataclass(frozen=True)
class Kernel:
    """The compiled evaluator of one solution.

    Attributes:
        state: What it keeps between moves. If that has a field `targets`, a `turnus.kernel.Targets`,
            annealing can smooth their costs. If it has a method `link(score, bind)`, that is called
            first, to bind any routines of its own.
        load: `load(solution, score, state)` evaluates from nothing, into a cleared score.
        update: `update(move, score, state)` brings score and state from `move.before` to `move.after`.
    """

    state: Struct
    load: Callable[[Solution, Score, Any], None]
    update: Callable[[Move, Score, Any], None]


InstanceT = TypeVar("InstanceT", bound=Instance)


class Problem(ABC, Generic[InstanceT]):
    """A problem with its data. Only `space`, `decode` and `evaluate` are required."""

    __turnus_kind__ = "problem"
    instance_model: ClassVar[type[Instance]] = Instance
    bundled: ClassVar[Path | None] = None
    """A folder of TOML instances, which then run by their names."""

    solution_layout: ClassVar[Mapping[str, str]] = {}
    """For `turnus list problems NAME`: what "a row" of a solution is, and then each column, by name."""

    objectives: Sequence[Objective] = (Objective("cost"),)
    """What is minimised or maximised. A bound, a gap and a target are of the first."""

    algorithm: str = "sa"
    """The best algorithm for this problem."""

    operators: Mapping[str, float] = {"reassign": 2, "nudge": 1, "swap": 1}
    """The default operators of any role, with their weights."""

    loaded_from: Origin | None = None
    """Where `turnus.load` read it, so that a run of it can find its instance again."""

    def __init__(self, instance: InstanceT) -> None:
        self.instance = instance

    def __reduce__(self) -> tuple[Any, ...]:
        # A worker rebuilds the rest.
        return type(self), (self.instance,), {"loaded_from": self.loaded_from}

    @abstractmethod
    def space(self) -> Space:
        """The shape and bounds of a solution."""

    @abstractmethod
    def decode(self, solution: Solution) -> Schedule:
        """The schedule that a solution stands for."""

    @abstractmethod
    def evaluate(self, schedule: Schedule) -> Evaluation:
        """The plain rules. Every reported result comes from here."""

    def encode(self, schedule: Schedule) -> IntMatrix | None:
        """The solution that stands for a schedule, for `--start` and for judging users' own rules."""
        return None

    def construct(self, rng: Random) -> IntMatrix:
        """A solution to start from."""
        return self.space().random(rng)

    def rules(self) -> Sequence[Rule]:
        """The kernel's constraints in order, the hard ones first."""
        return ()

    def kernel(self, rows: int) -> Kernel | None:
        """A fresh kernel for a solution of `rows` rows. Without one, the plain rules are run."""
        return None

    def settings(self, algorithm: str) -> Preset | None:
        """What suits this problem better than the defaults of the named algorithm and its subclasses."""
        return None

    def program(self) -> "Program | None":
        """The integer program, for `exact` and for bounds."""
        return None

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> "Subprogram | None":
        """The integer program of the `free` cells, the rest held as they are, for `lns`."""
        return None

    def decomposition(self) -> "Decomposition | None":
        """The rows as paths through automata, and the sums that tie them, for `column-generation`."""
        return None

    def lacks(self, method: Literal["program", "subprogram"]) -> str | None:
        """What is missing for `exact` or for `lns`, if anything."""
        names = ("program", "solve_directly") if method == "program" else (method,)
        if any(getattr(type(self), name) is not getattr(Problem, name) for name in names):
            return None
        if method == "subprogram":
            return "an integer program for part of a solution"
        return "an integer program"

    def solve_directly(self) -> Schedule | None:
        """An optimal schedule, where a direct method gives one. `exact` tries this first."""
        return None

    def exact_front(self) -> Sequence[Sequence[float]]:
        """The true Pareto front, if seconds are enough to find it. Only reports use it."""
        return ()

    def bounds(self) -> Mapping[str, float]:
        """Cheap, true bounds by objective: no feasible schedule does better."""
        return {}

    def parts(self) -> "Sequence[Problem[Any]]":
        """Independent problems whose schedules join, and whose one objective adds, to this one's."""
        return (self,)

    def schedules_of_parts(self, schedule: Schedule) -> Sequence[Schedule] | None:
        """A schedule divided among `parts`. Without this, a search from `--start` has one part."""
        return None

    def report(self, schedule: Schedule) -> Sequence[Section]:
        """Figures and tables for `report.html`.

        An override that marks breaches may add the argument `violations=None`. When the user has
        added rules in Python, it is given every breach, theirs included.
        """
        return ()

    def grid_labels(self) -> tuple[Sequence[str], Sequence[str]] | None:
        """The people and the days, if those are a solution's rows and columns."""
        return None

    def conflict(self, evaluation: Evaluation) -> str | None:
        """After a run that ended with this infeasible evaluation: which hard rules cannot all hold."""
        return None

    def replanned(
        self, start: IntMatrix, keep_until: str | None, change_cost: float | None
    ) -> "Problem[Any] | None":
        """This problem with the cells up to a day locked as in `start`, and a price on other changes."""
        return None

    def exports(self, schedule: Schedule) -> Mapping[str, str]:
        """More files for a run's folder, by name, such as a competition's own format."""
        return {}

    def read_schedule(self, path: Path) -> Schedule:
        """Read a schedule to evaluate. Override it to take a benchmark's own format as well."""
        return read_schedule(path)

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        """The instance's keys, if `text` is in this problem's public benchmark format."""
        return None

    @classmethod
    def find_benchmark(cls, path: Path) -> dict[str, Any] | None:
        """The instance's keys, if `path` is no file but the name of an instance that has several."""
        return None

    @classmethod
    def generate(cls, seed: int, size: int | None = None) -> dict[str, Any] | None:
        """The keys of a random instance, as plain data, whose description says that it is one."""
        return None

    @functools.cached_property
    def known_bounds(self) -> Mapping[str, float]:
        """`bounds`, computed once. The clock has no say in these, so a search may depend on them."""
        with within(None):
            return self.bounds()

    @functools.cached_property
    def _bounds_by_allowance(self) -> dict[float, tuple[Any, ...]]:
        """What timed runs have found, by the seconds that they allowed for it."""
        return {}
