"""A greedy cover: sweep the day, and answer each shortage with the most useful shift."""

import functools

import numpy as np
from numpy.typing import NDArray

from turnus import InputError
from turnus.kernel import Random
from turnus.limits import check_limit
from turnus_problems.coverage.timeline import NOWHERE
from turnus_problems.shift_determination.instance import Catalogue

Choice = tuple[int, list[int]]
"""An option's number and a pattern of breaks."""

_BATCHES = 16
_ATTEMPTS = 30
_CHOOSINESS = 10  # wasting a tenth of a shift outweighs any liking


class Greedy:
    """Covers a demand with one shift after another.

    Its constructor raises an error if there is demand that no legal shift can cover.
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue, timeline = catalogue, catalogue.timeline
        self._lengths = np.array([shape.length for shape in catalogue.shapes])
        self._working_at = functools.cache(lambda kind, at: catalogue.shapes[kind].working_at(at))
        self._can_work = np.array(
            [
                [
                    at < length and bool(self._working_at(kind, at))
                    for at in range(max(self._lengths))
                ]
                for kind, length in enumerate(self._lengths)
            ]
        )
        self._by_position = np.argsort(catalogue.positions, kind="stable")
        self._sorted = catalogue.positions[self._by_position]
        self._positions: list[list[int]] = [[] for _ in range(timeline.need.size)]
        for position, slot in enumerate(timeline.slot_of.tolist()):
            if slot != NOWHERE:
                self._positions[slot].append(position)
        for slot in np.flatnonzero(timeline.need).tolist():
            if not len(self._covering(slot)[0]):
                raise InputError(
                    f"no legal shift is at work at {timeline.when(slot)}, where the demand is "
                    f"{timeline.need.flat[slot]}. Allow another start, or change the demand."
                )

    def _covering(self, slot: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The options that can be at work in a slot, and how far into each it falls."""
        options, offsets = [], []
        for position in self._positions[slot]:
            first, end = self._sorted.searchsorted(
                (position - max(self._lengths), position), "right"
            )
            near = self._by_position[first:end]
            at = position - self._sorted[first:end]
            works = self._can_work[self._catalogue.kinds[near], at]
            options.append(near[works])
            offsets.append(at[works])
        return np.concatenate(options), np.concatenate(offsets)

    def cover(self, rng: Random) -> list[Choice]:
        """Shifts that cover the demand. If the cheapest pass a cap, it tries to spare each type."""
        best, least = self._sweep(rng, None)
        for _ in range(_ATTEMPTS if least else 0):
            chosen, excess = self._sweep(rng, np.array([rng.uniform() for _ in self._lengths]))
            if excess < least:
                best, least = chosen, excess
            if not least:
                break
        return best

    def _sweep(self, rng: Random, liking: NDArray[np.float64] | None) -> tuple[list[Choice], int]:
        """The shifts, and by how many they pass the caps. With a `liking`, cost plays no part."""
        catalogue, timeline = self._catalogue, self._catalogue.timeline
        missing = np.append(timeline.need.ravel(), 0)  # the last stands for NOWHERE
        room = np.tile(catalogue.caps, (len(timeline.days), 1))
        chosen: list[Choice] = []
        for slot in range(timeline.need.size):
            if missing[slot] <= 0:
                continue
            options, offsets = self._covering(slot)
            days, kinds, starts = (
                column[options] for column in (catalogue.days, catalogue.kinds, catalogue.positions)
            )
            steps = np.arange(max(self._lengths))
            reach = timeline.slot_of[starts[:, None] + steps]
            reach[steps >= self._lengths[kinds, None]] = NOWHERE
            while missing[slot] > 0:
                useful = (missing[reach] > 0).sum(axis=1)
                worth = useful / (catalogue.costs[kinds] + 1e-9)
                if liking is not None:
                    left = np.maximum(room[days, kinds], 1) / catalogue.caps[kinds]
                    worth = useful / self._lengths[kinds] + (left * liking[kinds]) / _CHOOSINESS
                best = int(np.argmax(worth * np.where(room[days, kinds] > 0, 1, 1e-12)))
                shapes = self._working_at(kinds[best], offsets[best])
                shape = shapes[rng.below(len(shapes))]
                pattern = shape.random_pattern(rng)
                people = int(
                    min(1 + missing[slot] // _BATCHES, max(room[days[best], kinds[best]], 1))
                )
                worked = reach[best].copy()
                for window, start in zip(shape.windows, pattern, strict=True):
                    worked[start : start + window.length] = NOWHERE
                missing[worked] -= people
                room[days[best], kinds[best]] -= people
                chosen += [(int(options[best]), pattern)] * people
                check_limit("people or shifts in a solution", len(chosen))
        return chosen, int(np.maximum(-room, 0).sum())
