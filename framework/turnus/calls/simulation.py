"""Staffing by simulation (Barboza, Carnieri, Steiner and Siqueira, 2003, phase I)."""

import functools
import math
from typing import NamedTuple

import numpy as np
from scipy import special

from turnus.kernel import FloatVector, Random, Struct, bind


class Queue(Struct):
    """One interval, which starts empty. `free` is a heap of the times at which agents are free."""

    rng: Random
    durations: FloatVector
    seconds: float
    within: float
    free: FloatVector
    calls: int = 0
    agents: int = 0
    most_late: int = 0
    late: int = 0

    def serve(self, arrival: float) -> None:
        """The agent who has been idle longest, or is free soonest, takes a call. None is lost."""
        free = self.free
        self.late += free[0] - arrival > self.within
        done = max(free[0], arrival) + self.durations[self.rng.below(len(self.durations))]
        # Sift that agent's new time down the heap. Adding a comparison saves a branch a level.
        place = 0
        while 2 * place + 1 < self.agents:
            child = 2 * place + 1
            child += child + 1 < self.agents and free[child + 1] < free[child]
            if done <= free[child]:
                break
            free[place] = free[child]
            place = child
        free[place] = done


def simulate(queue: Queue) -> None:
    """Count the late calls of one run, which ends early once they are more than `most_late`."""
    for agent in range(queue.agents):
        queue.free[agent] = 0.0
    queue.late = 0
    ahead = 1.0  # the share of the interval that is still to come
    for left in range(queue.calls, 0, -1):
        ahead *= queue.rng.uniform() ** (1 / left)  # the next of so many uniform arrivals
        queue.serve(queue.seconds * (1 - ahead))
        if queue.late > queue.most_late:
            return


class ServiceLevel(NamedTuple):
    """The mean share of calls that are answered in time, and its 95 % confidence interval."""

    mean: float
    low: float
    high: float


class Simulator:
    """The paper's procedure, for intervals of one length."""

    def __init__(self, durations: FloatVector, seconds: float, within: float, runs: int) -> None:
        self._runs = runs
        self._durations = durations
        self._seed = 0
        self._mean = float(durations.mean())
        self._queue = Queue(
            rng=Random.seeded(0),
            durations=durations,
            seconds=seconds,
            within=within,
            free=np.zeros(1),
        )
        self._simulate = bind(simulate, self._queue)

    def begin(self, calls: int, seed: int, scale: float = 1) -> None:
        """Turn to an interval, with the durations times `scale`. Its draws follow its seed and calls."""
        queue = self._queue
        queue.durations = scale * self._durations
        self._mean = float(queue.durations.mean())
        self._seed = seed
        queue.rng = Random.seeded(seed, calls)
        queue.calls = calls
        queue.free = np.zeros(calls)

    def _late(self, agents: int, most: int) -> int:
        """The late calls in one run, which is given up once there are more than `most`."""
        self._queue.agents = min(agents, self._queue.calls)
        self._queue.most_late = most
        self._simulate.call()
        return self._queue.late

    def agents_needed(self, target: float) -> list[int]:
        """The agents that each run needs. It starts from the load, and adds one until a draw passes."""
        queue = self._queue
        allowed = math.floor(queue.calls * (1 - target) + 1e-9)
        load = math.floor(queue.calls * self._mean / queue.seconds)
        needed = []
        for _ in range(self._runs):
            agents = min(max(load, 1), queue.calls)
            while self._late(agents, allowed) > allowed:
                agents += 1
            needed.append(agents)
        return needed

    def service_level(self, agents: int) -> ServiceLevel:
        """The mean over fresh runs, and its 95 % confidence interval by Student's t."""
        calls = self._queue.calls
        levels = 1 - np.array([self._late(agents, calls) for _ in range(self._runs)]) / calls
        margin = special.stdtrit(self._runs - 1, 0.975) * levels.std(ddof=1) / math.sqrt(self._runs)
        mean = float(levels.mean())
        return ServiceLevel(
            mean, low=float(max(mean - margin, 0)), high=float(min(mean + margin, 1))
        )

    def fewest_agents(self, target: float, guess: int) -> tuple[int, ServiceLevel]:
        """The fewest agents whose `service_level` meets the target, and that level.

        Every number of agents gets the same calls, so that the level can only rise with them.
        """

        @functools.cache
        def level(agents: int) -> ServiceLevel:
            self._queue.rng = Random.seeded(self._seed, self._queue.calls, 1)
            return self.service_level(agents)

        while level(guess).mean < target - 1e-12:
            guess += 1
        while guess > 1 and level(guess - 1).mean >= target - 1e-12:
            guess -= 1
        return guess, level(guess)
