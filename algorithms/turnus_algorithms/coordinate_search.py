"""AjustaCoordenadas (Mecánica Computacional XXIX, 2010, sections 5 and 6.4)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from turnus import Preset, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntMatrix, Operators, Struct, copy_matrix
from turnus.local_search import WeightedSum


class Sweep(Struct):
    """The cell being adjusted, and the direction."""

    repairs: Operators
    incumbent: IntMatrix
    most_sweeps: int
    cell: int = 0
    step: int = -1
    sweeps: int = 0
    has_improved: bool = False

    def improves(self, candidate: Candidate) -> bool:
        """Keep the pending step if it improves. One that breaks a rule is judged once repaired."""
        violation, cost = candidate.score.violation, candidate.cost()
        delta = candidate.evaluate()
        if candidate.score.violation > violation and len(self.repairs) > 0:
            copy_matrix(candidate.move.before, self.incumbent)
            candidate.accept()
            candidate.repair(self.repairs)
            if candidate.score.violation <= violation and candidate.cost() < cost - TOLERANCE:
                return True
            candidate.become(self.incumbent)
            return False
        if candidate.score.violation < violation or (
            candidate.score.violation == violation and delta < -TOLERANCE
        ):
            candidate.accept()
            return True
        candidate.reject()
        return False


def adjust(candidate: Candidate, sweep: Sweep) -> None:
    """The loop. It returns when the ledger's slice ends."""
    move = candidate.move
    while candidate.ledger.running():
        column, row = divmod(sweep.cell, len(move.before))
        value = move.before[row, column] + sweep.step
        if move.lower[column] <= value <= move.upper[column]:
            move.set(row, column, value)
            if sweep.improves(candidate):
                sweep.has_improved = True
                continue
        sweep.cell += sweep.step > 0
        sweep.step = -sweep.step
        if sweep.cell == move.before.size:
            sweep.sweeps += 1
            if not sweep.has_improved or sweep.sweeps == sweep.most_sweeps:
                candidate.ledger.finish()
            sweep.cell, sweep.has_improved = 0, False


@dataclass(frozen=True)
class CoordinateSearch(WeightedSum):
    """Lowers, then raises, each cell in turn for as long as that improves the solution."""

    roles = ()
    presets: ClassVar[Mapping[str, Preset]] = {
        "ajusta-coordenadas": Preset(
            "Mecánica Computacional XXIX, figure 5: one sweep from the greedy start, keeping each "
            "improvement as its text says.",
            {"sweeps": 1},
            ("greedy-start",),
        )
    }

    sweeps: int | None = parameter(None, "The most sweeps. Auto: until none improves.", low=1)

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate = run.candidate()
        repairs, incumbent = run.operators(candidate, "repair"), candidate.move.before.copy()
        run.drive(
            adjust,
            candidate,
            Sweep(repairs=repairs, incumbent=incumbent, most_sweeps=self.sweeps or 0),
        )
