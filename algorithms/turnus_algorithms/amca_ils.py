"""The deterministic ILS of Mecánica Computacional XXIX (2010), figures 2 to 4.

A position is a row, and "each day of the week" is each column.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from turnus import Preset, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, Struct
from turnus.local_search import WeightedSum

_SWAPS_A_CALL = 2000


class Position(Struct):
    """`best` is the paper's iMelhor. `cursor` numbers the next pair of rows to swap."""

    best: int = 0
    cursor: int = 0


def try_swaps(candidate: Candidate, position: Position) -> None:
    """Figure 2, a part at a time: evaluate every swap of two rows, then make the best if it improves."""
    move = candidate.move
    rows, columns = move.before.shape
    for _ in range(_SWAPS_A_CALL):
        first, second = divmod(position.cursor, rows)
        position.cursor += 1
        if first == rows or not candidate.ledger.has_budget():
            if candidate.recall() < -TOLERANCE:
                position.best = move.changed_rows().min()
                candidate.accept()
            candidate.reject()
            position.cursor = 0
            return
        for column in range(columns if first < second else 0):
            move.set(first, column, move.before[second, column])
            move.set(second, column, move.before[first, column])
        if move.edit_count > 0:
            candidate.evaluate()
            candidate.shortlist()


def perturb(candidate: Candidate, row: int, step: int, source: int) -> None:
    """Add to a row on every day, as far as its bounds allow; take that from the `source`, if any."""
    move = candidate.move
    for column in range(move.before.shape[1]):
        low, high, old = move.lower[column], move.upper[column], move.get(row, column)
        change = min(max(old + step, low), high) - old
        if source >= 0 and source != row:
            had = move.get(source, column)
            change = had - min(max(had - change, low), high)
            move.set(source, column, had - change)
        move.set(row, column, old + change)
    candidate.evaluate()
    candidate.accept()


@dataclass(frozen=True)
class AmcaIls(WeightedSum):
    """Perturbs ever farther from the last best swap, on all days, and then makes one best swap."""

    roles = ()
    presets: ClassVar[Mapping[str, Preset]] = {
        "amca-figures": Preset(
            "Mecánica Computacional XXIX, figures 2 to 4 as printed. Its limits are unstated.",
            {},
            ("greedy-start",),
        ),
        "amca-text": Preset(
            "Mecánica Computacional XXIX, as the text of section 6.3 has it: a perturbation moves staff "
            "between two starts, and only an improvement gives a new position.",
            {"perturbation": "transfer", "position": "improvement"},
            ("greedy-start",),
        ),
    }

    distance: int = parameter(
        24, "The farthest from the position: distPertubMax.", low=1, tune=(1, 48)
    )
    levels: int = parameter(10, "The greatest change of staff: perturbMax.", low=1, tune=(1, 30))
    perturbation: str = parameter(
        "add",
        "Add or remove staff, or transfer them from the position.",
        choices=("add", "transfer"),
    )
    position: str = parameter(
        "descent", "What moves the position: any descent, or an improvement.",
        choices=("descent", "improvement"),
    )  # fmt: skip

    def weight_steps(self) -> None:
        return None

    def default_seconds(self) -> None:
        return None

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, position = run.candidate(), Position()
        swaps = run.bind(try_swaps, candidate, position)
        save, restore = (run.bind(each, candidate) for each in (Candidate.save, Candidate.restore))

        def descend() -> None:
            swaps.call()
            while position.cursor and run.running():
                swaps.call()

        def improves(row: int, step: int, origin: int) -> bool:
            if not run.running():
                return False
            cost, earlier = candidate.cost(), position.best
            save.call()
            run.bind(
                perturb, candidate, row, step, origin if self.perturbation == "transfer" else -1
            ).call()
            descend()
            if candidate.cost() < cost - TOLERANCE:
                return True
            restore.call()
            position.best = position.best if self.position == "descent" else earlier
            return False

        descend()
        for distance in (sign * each for each in range(1, self.distance + 1) for sign in (-1, 1)):
            origin, level = position.best, 1
            # Figure 3 never raises the level, so it would not end. The text raises it at a failure.
            while level <= self.levels and 0 <= origin + distance < len(candidate.move.before):
                is_better = any(
                    improves(origin + distance, step, origin) for step in (level, -level)
                )
                level = 1 if is_better else level + 1
        run.running()
