"""Counts a run, of days or of weekends, for an automaton."""

from typing import NamedTuple


class RunSoFar(NamedTuple):
    """The run that reaches the day just read. It is open if it may have begun before what is known."""

    length: int
    is_open: bool


class RunCounter(NamedTuple):
    """The limits on a run. A long run is charged at each extra step, and a short one as it ends."""

    least: int
    most: int | None

    def go_on(self, run: RunSoFar) -> tuple[RunSoFar, int]:
        """A run that is one longer, and 1 if that is too long."""
        is_too_many = self.most is not None and run.length >= self.most
        # Forget what can no longer change a cost, so that there are few states.
        length = min(run.length + 1, max(self.least, self.most or 0))
        is_open = run.is_open and length < self.least
        return RunSoFar(length=length, is_open=is_open), int(is_too_many)

    def end(self, run: RunSoFar) -> tuple[RunSoFar, int]:
        """No run, and by how much the one that has ended was too short."""
        return RunSoFar(length=0, is_open=False), self.too_few(run)

    def too_few(self, run: RunSoFar) -> int:
        """By how much a run is too short, if it ends here."""
        if run.length == 0 or run.is_open:
            return 0
        return max(self.least - run.length, 0)
