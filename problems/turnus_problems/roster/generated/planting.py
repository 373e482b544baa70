"""A roster for a generated ward to be built around.

The staff are in teams, with as many people as the horizon has weeks. A team shares one cycle, and each
member begins a week further into it. So every Monday has the same cover, and so has every other weekday.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix, IntVector, Random
from turnus_problems.roster.grid import OFF

_DRAWS_A_TEAM = 120
_SAME_SHIFT_ODDS = 0.6
_HOURS_MERIT = 0.5  # an hour a week off the contract counts as so many people off the cover

ItemT = TypeVar("ItemT")


class ShiftType(NamedTuple):
    """A shift, with its times in minutes, and its share of a weekday's and of a weekend day's staff."""

    name: str
    start: int
    length: int
    weekday_share: float
    weekend_share: float


@dataclass(frozen=True, kw_only=True)
class ShiftSystem:
    """A ward's shifts in the order of their starts, and the most days that anyone works in a row."""

    name: str
    shifts: Sequence[ShiftType]
    longest_run: int
    has_nights: bool = True

    @property
    def night(self) -> int | None:
        """The code of the night shift, which is the last."""
        return len(self.shifts) if self.has_nights else None

    @property
    def minutes(self) -> IntVector:
        """By code, the length of a shift."""
        return np.array([0, *(shift.length for shift in self.shifts)])

    @property
    def shares(self) -> NDArray[np.float64]:
        """By weekday and shift, its share of all the shifts of a week."""
        weekday = [shift.weekday_share for shift in self.shifts]
        weekend = [shift.weekend_share for shift in self.shifts]
        shares = np.array(5 * [weekday] + 2 * [weekend])
        return shares / shares.sum()


def one_of(rng: Random, items: Sequence[ItemT]) -> ItemT:
    """Any of the items, with equal odds."""
    return items[rng.below(len(items))]


def _any_shift(rng: Random, system: ShiftSystem, earliest: int) -> int:
    """A code from `earliest` on, drawn by the shifts' shares."""
    thresholds = np.cumsum(system.shares.sum(axis=0)[earliest - 1 :])
    return earliest + int(np.searchsorted(thresholds, rng.uniform() * thresholds[-1]))


def _run(rng: Random, system: ShiftSystem) -> list[int]:
    """Some days of work. No shift starts earlier than the one before, and no night is alone."""
    run = [_any_shift(rng, system, 1)]
    for _ in range(rng.between(1, system.longest_run - 1)):
        stays = rng.chance(_SAME_SHIFT_ODDS)
        run.append(run[-1] if stays else _any_shift(rng, system, run[-1]))
    if run.count(system.night or -1) == 1:
        run[-1] = run[-2]
    return run


def _cycle(rng: Random, system: ShiftSystem, weeks: int, hours: float) -> IntVector:
    """Runs of work, and days off between them, for about so many hours a week."""
    days = 7 * weeks
    blocks: list[list[int]] = []
    minutes_left = 60 * hours * weeks
    while minutes_left > system.minutes.mean():
        run = _run(rng, system)
        rest = [OFF, OFF] if run[-1] == system.night else [OFF]
        if sum(map(len, blocks)) + len(run) + len(rest) > days:
            break
        blocks.append(run + rest)
        minutes_left -= system.minutes[run].sum()
    for _ in range(days - sum(map(len, blocks))):
        one_of(rng, blocks).append(OFF)
    return np.roll(np.concatenate(blocks), rng.below(days))


def weekly_cover(lines: IntMatrix, shifts: int) -> IntMatrix:
    """By weekday and shift, how many of some whole teams' lines have it."""
    return (lines[:, :7, None] == np.arange(1, shifts + 1)).sum(axis=0)


def _lines_of(cycle: IntVector) -> IntMatrix:
    return np.array([np.roll(cycle, -start) for start in range(0, len(cycle), 7)])


def plant(rng: Random, system: ShiftSystem, weeks: int, contracts: Sequence[float]) -> IntMatrix:
    """The lines of a team for each contract, which is in hours a week.

    Of some cycles, each team takes the one that best keeps its contract and the shifts' shares.
    """
    shares = system.shares
    cover = np.zeros(shares.shape, np.int64)
    teams = []
    for hours in contracts:
        drawn = [_lines_of(_cycle(rng, system, weeks, hours)) for _ in range(_DRAWS_A_TEAM)]
        misfits = []
        for lines in drawn:
            together = cover + weekly_cover(lines, len(system.shifts))
            people_off = together - shares * together.sum()
            hours_off = system.minutes[lines[0]].sum() / 60 / weeks - hours
            misfits.append(np.square(people_off).sum() + (_HOURS_MERIT * weeks * hours_off) ** 2)
        teams.append(drawn[int(np.argmin(misfits))])
        cover += weekly_cover(teams[-1], len(system.shifts))
    return np.concatenate(teams)
