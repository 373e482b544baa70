"""Descent to a local optimum, by sampled moves or through a whole neighbourhood of swaps."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Self

from turnus import Preset, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntMatrix, Move, Operators, Struct, zeros
from turnus.local_search import WeightedSum

NEIGHBOURHOODS = ("operators", "swap-rows", "swap-cells", "pass-cells")
OPERATORS, SWAP_ROWS, SWAP_CELLS, PASS_CELLS = range(len(NEIGHBOURHOODS))


class DescentState(Struct):
    """A descent that can be left after any evaluation.

    A pass goes through `size` neighbours in groups of `group`, and takes the best of each group
    if it improves. The descent is `done` after a pass that improves nothing. No swap of cells touches
    one that is 1 in `kept`.
    """

    neighbourhood: int
    size: int
    group: int
    sideways: bool
    keeps_feasible: bool
    most_passes: int
    best_edits: IntMatrix
    kept: IntMatrix
    cursor: int = 0
    passes: int = 0
    has_improved: bool = False
    done: bool = False
    best_count: int = 0
    best_delta: float = 0.0
    best_violation: int = 0
    best_operator: int = 0

    @classmethod
    def of(cls, settings: "DescentSettings", move: Move) -> Self:
        """The descent that some settings describe."""
        kind, (rows, columns) = NEIGHBOURHOODS.index(settings.neighbourhood), move.before.shape
        size = {OPERATORS: settings.patience, SWAP_ROWS: rows * rows}.get(
            kind, columns * rows * rows
        )
        group = 1 if settings.strategy == "first" else size if kind <= SWAP_ROWS else rows
        return cls(
            neighbourhood=kind,
            size=size,
            group=group,
            sideways=settings.sideways and group == 1,
            keeps_feasible=settings.keep_feasible,
            most_passes=settings.passes or 0,
            best_edits=zeros(len(move.edits), 3),
            kept=zeros(rows, columns),
        )

    def restart(self) -> None:
        """Begin another descent."""
        self.cursor = self.passes = 0
        self.has_improved = self.done = False

    def write_swap(self, move: Move) -> None:
        """Write the neighbour under the cursor, if it is one."""
        rows, columns = move.before.shape
        first, second = self.cursor // rows % rows, self.cursor % rows
        column, end = 0, columns if first < second else 0
        if self.neighbourhood != SWAP_ROWS:
            column = self.cursor // (rows * rows)
            idle = int(move.before[first, column] == move.lower[column])
            idle += move.before[second, column] == move.lower[column]
            end = column + (idle == (1 if self.neighbourhood == PASS_CELLS else 0))
            if self.kept[first, column] or self.kept[second, column]:
                return
        for each in range(column, end):
            move.set(first, each, move.before[second, each])
            move.set(second, each, move.before[first, each])

    def step(self, candidate: Candidate, moves: Operators) -> None:
        """Go on until one neighbour has been evaluated, or the descent is done."""
        spent = candidate.ledger.evaluations
        while candidate.ledger.evaluations == spent and not self.done:
            if self.neighbourhood == OPERATORS:
                candidate.propose(moves)
            else:
                self.write_swap(candidate.move)
            if self.neighbourhood == OPERATORS or candidate.move.edit_count > 0:
                self.judge(candidate)
            self.cursor += 1
            if self.best_count > 0 and self.cursor % self.group == 0:
                candidate.move.replay(self.best_edits, self.best_count)
                candidate.price()
                candidate.ledger.operator = self.best_operator
                candidate.accept()
                self.best_count, self.best_delta, self.best_violation = 0, 0.0, 0
            if self.cursor == self.size:
                self.passes += 1
                self.done = not self.has_improved or self.passes == self.most_passes
                self.cursor, self.has_improved = 0, False

    def judge(self, candidate: Candidate) -> None:
        """Take the pending move, remember it as its group's best, or drop it."""
        delta, violation = candidate.evaluate(), 0
        if self.keeps_feasible:
            violation = candidate.score.violation - candidate.score.saved_violation
        is_level = violation == self.best_violation
        improves = violation < self.best_violation or (
            is_level and delta < self.best_delta - TOLERANCE
        )
        self.has_improved |= improves
        if self.group == 1 and (improves or (self.sideways and is_level and delta <= TOLERANCE)):
            candidate.accept()
            return
        if improves:
            self.best_count = candidate.move.save(self.best_edits)
            self.best_delta, self.best_violation = delta, violation
            self.best_operator = candidate.ledger.operator
        candidate.reject()


@dataclass(frozen=True)
class DescentSettings(WeightedSum):
    """The parameters of a descent, alone or inside another search."""

    neighbourhood: str = parameter(
        "operators",
        "Sampled moves; every swap of two rows; of two cells in a column, both above the column's "
        "least value; or of two cells of which just one is.",
        choices=NEIGHBOURHOODS,
    )
    strategy: str = parameter(
        "first",
        "Take the first improvement, or the best: of a pass, or for cells, of one cell's swaps.",
        choices=("first", "best"),
    )
    patience: int = parameter(2000, "Sampled moves in a pass.", low=1, tune=(50, 20_000), log=True)
    passes: int | None = parameter(None, "The most passes. Auto: until none improves.", low=1)
    sideways: bool = parameter(True, "With the first improvement, take level moves too.")
    keep_feasible: bool = parameter(
        True, "Rank by violation first, rather than by a cost that includes the penalty."
    )


def descend(candidate: Candidate, moves: Operators, descent: DescentState) -> None:
    """The loop. It returns when the ledger's slice ends."""
    while candidate.ledger.running():
        descent.step(candidate, moves)
        if descent.done:
            candidate.ledger.finish()


def _assigned_days_off(run: Run, candidate: Candidate) -> IntMatrix:
    solution = candidate.move.before
    find = getattr(run.problem, "assigned_days_off", None)
    if find is None:
        run.notes.append("This problem assigns no days off, so keep_days_off changes nothing.")
        return zeros(*solution.shape)
    assigned: IntMatrix = find(solution)
    return assigned


_SILVA = {"strategy": "best", "passes": 1}


@dataclass(frozen=True)
class Descent(DescentSettings):
    """Descends to a local optimum and stops."""

    keep_days_off: bool = parameter(
        False,
        "Pass no shift to a day that the problem's `assigned_days_off` finds in the first solution.",
        when=lambda a: a.neighbourhood == "pass-cells",
    )

    presets: ClassVar[Mapping[str, Preset]] = {
        "best-swap": Preset(
            "Mecánica Computacional XXIX, figure 2: the best swap of two shifts' staff, repeated.",
            {"neighbourhood": "swap-rows", "strategy": "best"},
            ("greedy-start",),
        ),
        "pl1": Preset(
            "Silva, section 7.3.3: from CSI, day by day, swap two people's shifts for stability.",
            {"neighbourhood": "swap-cells", "objective_weights": (1, 0), **_SILVA},
            ("csi",),
        ),
        "pl2": Preset(
            "Silva, section 7.3.3: from CSI, day by day, pass a shift to someone idle for fairness.",
            {"neighbourhood": "pass-cells", "objective_weights": (0, 1), "keep_days_off": True}
            | _SILVA,
            ("csi",),
        ),
    }

    def roles_in_use(self) -> tuple[str, ...]:
        return ("move",) if self.neighbourhood == "operators" else ()

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate = run.candidate()
        descent = DescentState.of(self, candidate.move)
        if self.keep_days_off:
            descent.kept[:] = _assigned_days_off(run, candidate)
        run.drive(descend, candidate, run.operators(candidate, "move"), descent)
