"""The methods that turn one interval's calls into agents, and agents into staff."""

import math
from dataclasses import dataclass
from statistics import fmean

from turnus.calls import erlang
from turnus.calls.simulation import Simulator


@dataclass(frozen=True)
class Service:
    """What is asked of every interval.

    Attributes:
        level: The share of calls to answer in time.
        within: The seconds of waiting that are in time.
        margin: The share that is added to the agents.
        shrinkage: The share of paid time that is lost.
    """

    level: float
    within: float
    margin: float
    shrinkage: float

    def with_margin(self, agents: int) -> int:
        """The agents and the margin, rounded up."""
        return _round_up(agents * (1 + self.margin))

    def with_shrinkage(self, agents: int) -> int:
        """The staff of whom so many are left after shrinkage."""
        return _round_up(agents / (1 - self.shrinkage))

    def staff(self, agents: int) -> int:
        """The staff for so many agents, with the margin and then shrinkage."""
        return self.with_shrinkage(self.with_margin(agents))


@dataclass(frozen=True)
class Sizing:
    """A method's answer for one interval. Only a simulation bounds the level by `low` and `high`."""

    agents: int
    staff: int
    service_level: float
    low: float | None = None
    high: float | None = None


def _round_up(number: float) -> int:
    """Round up, but not for an error of floating point: 10 * 1.1 gives 11."""
    return math.ceil(number - 1e-9)


def by_erlang_c(service: Service, calls: float, handle_time: float, seconds: float) -> Sizing:
    """The fewest agents who reach the level by Erlang C, for the calls in so many `seconds`."""
    load = calls * handle_time / seconds
    patience = service.within / handle_time
    agents = erlang.agents_needed(load, patience, service.level)
    level = erlang.service_level(agents, load, patience)
    return Sizing(agents=agents, staff=service.staff(agents), service_level=level)


def by_simulation(
    service: Service, calls: float, simulator: Simulator, seed: int, scale: float, fewest: bool
) -> Sizing:
    """The mean of the agents that the runs need, as in Barboza et al., with the margin in each run.

    With `fewest`, that mean is only where the search starts for the fewest agents whose mean level
    meets the target. The simulator's durations are multiplied by `scale`.
    """
    simulator.begin(max(_round_up(calls), 1), seed, scale)
    needed = simulator.agents_needed(service.level)
    agents = _round_up(fmean(needed))
    if fewest:
        agents, level = simulator.fewest_agents(service.level, guess=agents)
        staff = service.staff(agents)
    else:
        level = simulator.service_level(agents)
        with_margin = _round_up(fmean(map(service.with_margin, needed)))
        staff = service.with_shrinkage(with_margin)
    return Sizing(
        agents=agents, staff=staff, service_level=level.mean, low=level.low, high=level.high
    )
