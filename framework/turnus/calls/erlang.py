"""Erlang's delay formula, by way of the loss formula, which neither overflows nor cancels."""

import math

from scipy import special


def service_level(agents: int, load: float, patience: float) -> float:
    """The share of calls that wait at most `patience` handle times, under `load` erlangs."""
    if load == 0:
        return 1.0
    if agents <= load:
        return 0.0
    busy = math.exp(agents * math.log(load) - load - math.lgamma(agents + 1))
    loss = busy / special.pdtr(agents, load)
    delay = agents * loss / (agents - load * (1 - loss))
    return float(1 - delay * math.exp(-(agents - load) * patience))


def agents_needed(load: float, patience: float, target: float) -> int:
    """The fewest agents who reach a service level."""
    agents = math.floor(load)
    while service_level(agents, load, patience) < target:
        agents += 1
    return agents
