"""Annealing on one move, written as a single numba loop: the yardstick for our generality.

It does what `sa -o move-break` does on a shift-determination instance with one type of shift:
the same move, the same adaptive weights and the same acceptance, with nothing behind a call.
"""

import math
import time
from typing import Any

import numba
import numpy as np

from turnus.kernel import SWITCH, IntMatrix, Solution
from turnus_problems.coverage.kernel import EARLIEST, LATEST, LEAST_GAP, LENGTH, MOST_GAP
from turnus_problems.shift_determination.kernel import FIRST_GENE, OPTION
from turnus_problems.shift_determination.problem import ShiftDetermination

_PERIOD, _STEP, _HOPELESS = 1000, 0.1, 20.0


@numba.njit(inline="always")
def _draw(state: Any) -> tuple[Any, int]:
    """splitmix64: the next state, and 32 random bits."""
    state += np.uint64(0x9E3779B97F4A7C15)
    mixed = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state, np.int64(mixed >> np.uint64(32))  # type: ignore[return-value]


@numba.njit(error_model="numpy")
def _anneal(
    origins: Any, genes: Any, placed: Any, windows: Any, surplus: Any, weights: Any,
    temperature: float, moves: int, seed: int,
) -> int:  # fmt: skip
    state, breaks, accepted = np.uint64(seed), len(windows), 0
    trial, base = np.zeros(breaks, np.int64), weights.mean()
    for move in range(moves):
        state, bits = _draw(state)
        row = (bits * len(origins)) >> 32
        state, bits = _draw(state)
        chosen = (bits * breaks) >> 32
        state, bits = _draw(state)
        gene = (bits * (windows[chosen, LATEST] - windows[chosen, EARLIEST])) >> 32
        gene += gene >= genes[row, chosen]
        delta, resumed, origin = 0.0, 0, origins[row]
        for which in range(breaks):
            begin = windows[which, EARLIEST] + (gene if which == chosen else genes[row, which])
            begin = max(begin, resumed + windows[which, LEAST_GAP])
            begin = min(begin, windows[which, LATEST], resumed + windows[which, MOST_GAP])
            trial[which], resumed = begin, begin + windows[which, LENGTH]
            if begin != placed[row, which]:
                for step in range(windows[which, LENGTH]):
                    freed, taken = origin + placed[row, which] + step, origin + begin + step
                    delta -= weights[freed] * (surplus[freed] < 0)
                    surplus[freed] += 1
                    surplus[taken] -= 1
                    delta += weights[taken] * (surplus[taken] < 0)
        keep = delta <= 1e-9
        if not keep and delta < _HOPELESS * temperature:
            state, bits = _draw(state)
            keep = bits / 2.0**32 < math.exp(-delta / temperature)
        if keep:
            accepted += 1
            genes[row, chosen] = gene
        for which in range(breaks):
            if keep:
                placed[row, which] = trial[which]
            elif trial[which] != placed[row, which]:
                for step in range(windows[which, LENGTH]):
                    surplus[origin + placed[row, which] + step] -= 1
                    surplus[origin + trial[which] + step] += 1
        if move % _PERIOD == 0:
            total = 0.0
            for slot in range(len(weights)):
                weights[slot] += _STEP * base * (surplus[slot] < 0)
                total += weights[slot]
            for slot in range(len(weights)):
                weights[slot] *= base * len(weights) / total
    return accepted


def fused_run(
    problem: ShiftDetermination, solution: Solution, temperature: float, moves: int, seed: int
) -> tuple[float, float, IntMatrix]:
    """Moves a second, the share accepted, and the solution at the end."""
    catalogue, timeline, final = problem.catalogue, problem.timeline, solution.copy()
    is_on = solution[:, SWITCH] == 1
    rows = solution[is_on]
    origins = timeline.slot_of[catalogue.positions[rows[:, OPTION]]]
    genes = rows[:, FIRST_GENE:].copy()
    placed = np.array([catalogue.shapes[0].pattern(row) for row in genes])
    windows = problem.kernel(len(solution)).state.shifts.windows[0]  # type: ignore[attr-defined]
    surplus = (timeline.staffing(problem.decode(solution)) - timeline.need).ravel()
    weights = np.full(len(surplus), problem.rules()[0].weight)
    arguments = (origins, genes, placed, windows, surplus, weights, temperature)
    _anneal(*arguments, 0, seed)
    started = time.perf_counter()
    accepted = _anneal(*arguments, moves, seed)
    seconds = time.perf_counter() - started
    final[is_on, FIRST_GENE:] = genes
    return moves / seconds, accepted / moves, final
