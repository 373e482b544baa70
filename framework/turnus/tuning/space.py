"""The parameters to tune: the ranges that they declare, narrowed or fixed by the `[tune]` table."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from optuna.distributions import CategoricalDistribution, FloatDistribution, IntDistribution

from turnus.contracts.parameter import Parameter
from turnus.errors import InputError, unknown
from turnus.search.algorithm import Setup
from turnus.studies.spec import TuneTable

_RANGE_KEYS = {"low", "high", "log"}


def _range(name: str, declared: Parameter, low: Any, high: Any, log: bool) -> Any:
    low, high = declared.check(name, low), declared.check(name, high)
    if declared.kind not in (int, float) or None in (low, high) or low > high:
        raise InputError(f"The range of {name} must be two numbers, the smaller first.")
    kind = IntDistribution if declared.kind is int else FloatDistribution
    return kind(low, high, log=bool(log) and low > 0)


def _declared_range(name: str, declared: Parameter, default: Any) -> Any:
    if isinstance(declared.tune, bool):
        return CategoricalDistribution(declared.choices or (False, True))
    low, high = declared.tune
    if default is not None:  # a problem's own setting may lie outside the usual range
        low, high = min(low, default), max(high, default)
    return _range(name, declared, low, high, declared.log)


def _given_range(name: str, declared: Parameter, given: Any) -> Any:
    if isinstance(given, Mapping):
        if not {"low", "high"} <= given.keys() <= _RANGE_KEYS:
            raise InputError(f"Write the range of {name} as {{ low = 1, high = 9, log = false }}.")
        return _range(name, declared, given["low"], given["high"], given.get("log", declared.log))
    if len(given) == 2 and declared.kind in (int, float):
        return _range(name, declared, given[0], given[1], declared.log)
    if not given:
        raise InputError(f"Give {name} a range, some choices or one value.")
    return CategoricalDistribution([declared.check(name, each) for each in given])


def _flat(table: Mapping[str, Any]) -> dict[str, Any]:
    """TOML nests `nudge.weight = [1, 2]`; a range written as a table stays whole."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        is_nested = isinstance(value, Mapping) and not value.keys() & _RANGE_KEYS
        flat |= (
            {f"{key}.{inner}": each for inner, each in value.items()} if is_nested else {key: value}
        )
    return flat


def search_space(
    setups: Sequence[Setup], table: TuneTable
) -> tuple[dict[str, Any], dict[str, Any]]:
    """optuna's distributions, and the fixed values, among the parameters that all setups have."""
    setup, given = setups[0], _flat(table.parameters)
    declared = {k: p for k, p in setup.declared().items() if all(k in s.declared() for s in setups)}
    for name in (*given, *table.only):
        if name not in declared:
            raise unknown(f"parameter of {setup.name}", name, declared)
    rivals = Counter(chosen.operator.role for chosen in setup.operators)
    # An operator that is alone in its role is drawn whatever its weight.
    idle = {f"{c.name}.weight" for c in setup.operators if rivals[c.operator.role] == 1}
    space, fixed, defaults = {}, {}, setup.parameters()
    for name, each in declared.items():
        if isinstance(given.get(name), Mapping | list | tuple) and each.kind is not tuple:
            space[name] = _given_range(name, each, given[name])
        elif name in given:
            fixed[name] = each.check(name, given[name])
        elif name in table.only and not each.tune:
            raise InputError(f"{name} declares no range to tune. Give one under [tune.parameters].")
        elif each.tune and (name in table.only if table.only else name not in idle):
            space[name] = _declared_range(name, each, defaults[name])
    if not space:
        raise InputError(f"{setup.name} has nothing to tune. Give a range under [tune.parameters].")
    return space, fixed


def within(distribution: Any, value: Any) -> bool:
    """Whether a distribution can give a value."""
    if isinstance(distribution, CategoricalDistribution):
        return value in distribution.choices
    return value is not None and distribution.low <= value <= distribution.high
