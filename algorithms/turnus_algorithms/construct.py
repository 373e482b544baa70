"""A construction on its own, as the baseline of a search."""

from dataclasses import dataclass

from turnus import Algorithm, Run


@dataclass(frozen=True)
class Construct(Algorithm):
    """Builds and repairs one solution, and does not search."""

    roles = ()

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        run.candidate()
