"""Nurse rostering as a `Problem`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus import Evaluation, Preset, Rule, Schedule
from turnus.kernel import IntMatrix
from turnus.program import relaxation_bound
from turnus.report import Figure, Section
from turnus_problems.nurse_rostering import curtois_qu, kernel, rules
from turnus_problems.nurse_rostering.instance import NurseInstance, Ward
from turnus_problems.nurse_rostering.program import NurseProgram
from turnus_problems.roster.base import RosterProblem
from turnus_problems.roster.kernel import line_rules

_LARGE = 25_000  # people by days by codes
_BOUND_TERMS = 80_000  # past this, the relaxation takes over a second


class NurseRostering(RosterProblem[NurseInstance]):
    """A roster within each nurse's contract that best meets the cover and the requests."""

    instance_model = NurseInstance
    bundled = Path(__file__).parent / "data"
    algorithm = "lns"
    operators: Mapping[str, float] = {
        "swap-lines": 6,
        "reassign-block": 2,
        "move-shift": 2,
        "rebuild-line": 1.5,
        "mend-line": 1,
    }

    def __init__(self, instance: NurseInstance) -> None:
        super().__init__(instance)
        self.ward = Ward(instance)
        self.grid = self.ward.grid

    def evaluate(self, schedule: Schedule) -> Evaluation:
        return rules.evaluate(self.instance, self.grid, schedule)

    @property
    def _unit(self) -> float:
        """The dearest single fault."""
        return float(max(self.ward.under.max(), self.ward.over.max(), self.ward.wishes.max(), 1))

    def rules(self) -> Sequence[Rule]:
        return line_rules(self.grid, self._unit)

    def state(self) -> kernel.NurseState:
        return kernel.build(self.ward)

    def settings(self, algorithm: str) -> Preset | None:
        cooling = {
            "initial_temperature": 0.007 * self._unit,
            "final_temperature": 0.002 * self._unit,
            "moves_per_temperature": max(1000, 2 * self.ward.wanted.size),
            "smoothing": 0.03,
            "weight_step": 0.02,
            "pressure_step": 0.01,
        }
        if algorithm == "lns":  # on a large roster, annealing still gains more than HiGHS does
            is_large = self.ward.wishes.size > _LARGE
            return Preset(
                "", cooling | {"warm_up": 0.95 if is_large else 0.6, "subproblem_seconds": 0.5}
            )
        return Preset("", cooling) if algorithm == "sa" else None

    def program_of(self, held: IntMatrix, free: NDArray[np.bool_]) -> NurseProgram:
        return NurseProgram(self.ward, held, free)

    def bounds(self) -> Mapping[str, float]:
        return {"cost": relaxation_bound(self.program, terms=_BOUND_TERMS) or 0}

    def report(self, schedule: Schedule) -> Sequence[Section]:
        solution, surplus = self.grid.encode(schedule), -self.ward.wanted
        np.add.at(surplus, (np.indices(solution.shape)[1], solution), 1)
        names, most = list(self.grid.lengths), max(np.abs(surplus[:, 1:]).max(), 1)

        def draw(figure: Any) -> None:
            axes, extent = figure.subplots(), (0.5, len(surplus) + 0.5, len(names) - 0.5, -0.5)
            style = {"vmin": -most, "vmax": most, "aspect": "auto", "interpolation": "nearest"}
            image = axes.imshow(surplus[:, 1:].T, "RdBu", extent=extent, **style)
            figure.colorbar(image, label="staffed less wanted")
            axes.set(xlabel="day", yticks=range(len(names)), yticklabels=names)
            axes.grid(visible=False)

        size = (10, min(1.8 + 0.18 * len(names), 9))
        return [*super().report(schedule), Figure("Cover", draw, "Red is a shortage.", size)]

    def read_schedule(self, path: Path) -> Schedule:
        grid = curtois_qu.read_grid(path)
        return super().read_schedule(path) if grid is None else grid

    @classmethod
    def read_benchmark(cls, text: str, path: Path) -> dict[str, Any] | None:
        return curtois_qu.read(text, path)
