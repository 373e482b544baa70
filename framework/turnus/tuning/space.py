"""The parameters to tune: the ranges that they declare, narrowed or fixed by the `[tune]` table."""

import dataclasses
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from optuna.distributions import CategoricalDistribution, FloatDistribution, IntDistribution

from turnus.contracts.parameter import Parameter
from turnus.errors import InputError, unknown
from turnus.search.algorithm import Setup
from turnus.solving.operators import START_ROLES
from turnus.studies.manifest import Range
from turnus.studies.spec import TuneTable

_RANGE_KEYS = {"low", "high", "log"}
_ON = ".is on"
BUDGET = "the budget"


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


class SearchSpace:
    """`ranges` are optuna's distributions, among the parameters that all the setups have.

    `fixed` are the values that the table gives. A trial has only what its other values leave in use.
    There may be no ranges. Names in the table that the setups lack are left to `check_names`.
    """

    def __init__(self, setups: Sequence[Setup], table: TuneTable, counts_evaluations: bool) -> None:
        self._setups, setup, given = setups, setups[0], _flat(table.parameters)
        declared = {
            k: p for k, p in setup.declared().items() if all(k in s.declared() for s in setups)
        }
        rivals = Counter(chosen.operator.role for chosen in setup.operators)
        # An operator that is alone in its role is drawn whatever its weight.
        idle = {f"{c.name}.weight" for c in setup.operators if rivals[c.operator.role] == 1}
        ranges, self.fixed, defaults = {}, dict[str, Any](), setup.parameters()
        for name, each in declared.items():
            if isinstance(given.get(name), Mapping | list | tuple) and each.kind is not tuple:
                ranges[name] = _given_range(name, each, given[name])
            elif name in given:
                self.fixed[name] = each.check(name, given[name])
            elif name in table.only and not each.tune:
                raise InputError(
                    f"{name} declares no range to tune. Give one under [tune.parameters]."
                )
            elif each.tune and (name in table.only if table.only else name not in idle):
                ranges[name] = _declared_range(name, each, defaults[name])
        self._roles = {
            c.name: c.operator.role for c in setup.operators if f"{c.name}.weight" in declared
        }
        for name in list(self._roles) if table.operators is True else table.operators or ():
            if name not in self._roles:
                continue
            if rivals[self._roles[name]] > 1 or self._roles[name] in START_ROLES:
                ranges[f"{name}{_ON}"] = CategoricalDistribution((True, False))
        if table.budget:
            kind = Parameter(1, low=1e-3, kind=int if counts_evaluations else float)
            ranges[BUDGET] = _range("budget", kind, *table.budget, log=True)
        self._declared, self.named = declared, {*given, *table.only} & ranges.keys()
        # What decides whether another parameter is used is sampled before it.
        self.ranges = dict(sorted(ranges.items(), key=lambda item: self._stage(item[0])))

    @staticmethod
    def check_names(spaces: Sequence["SearchSpace"], table: TuneTable) -> None:
        """Refuse a name in the table that none of the spaces has, and a table that tunes nothing."""
        owner = " or ".join(dict.fromkeys(space._setups[0].name for space in spaces))
        parameters = [name for space in spaces for name in space._declared]
        for name in (*_flat(table.parameters), *table.only):
            if name not in parameters:
                raise unknown(f"parameter of {owner}", name, dict.fromkeys(parameters))
        operators = [name for space in spaces for name in space._roles]
        for name in () if isinstance(table.operators, bool) else table.operators:
            if name not in operators:
                raise unknown(f"operator of {owner}", name, dict.fromkeys(operators))
        if not any(space.ranges for space in spaces):
            raise InputError(f"{owner} has nothing to tune. Give a range under [tune.parameters].")

    def _stage(self, name: str) -> int:
        if "." in name:
            return 2 if name.endswith(_ON) else 3
        return int(
            name in self._declared
            and bool(self._declared[name].when or self._declared[name].at_most)
        )

    def _is_used(self, name: str, values: Mapping[str, Any], setup: Setup) -> bool:
        own = {k: v for k, v in values.items() if k in setup.algorithm.declared()}
        algorithm, (operator, dot, _) = (
            dataclasses.replace(setup.algorithm, **own),
            name.rpartition("."),
        )
        if not dot:
            return name not in algorithm.unused(setup.problem)
        role = self._roles[operator]
        others = [
            n
            for n, r in self._roles.items()
            if r == role and n != operator and values.get(n + _ON, True)
        ]
        if role not in (*algorithm.roles_in_use(), *START_ROLES) or not values.get(
            operator + _ON, True
        ):
            return False
        if name.endswith(_ON):  # the last of its role stays on
            return bool(others) or role in START_ROLES
        return bool(others) or not name.endswith(".weight")

    def range_of(self, name: str, sampled: Mapping[str, Any]) -> Any:
        """A parameter's range, given those sampled before it; None if it would have no effect."""
        values, whole = {**self.fixed, **sampled}, self.ranges[name]
        if name != BUDGET and not any(self._is_used(name, values, each) for each in self._setups):
            return None
        other = self._declared[name].at_most if name in self._declared else None
        most = other and min(
            (values.get(other, s.parameters()[other]) or math.inf) for s in self._setups
        )
        if not most or most == math.inf:
            return whole
        if isinstance(whole, CategoricalDistribution):
            return None if max(whole.choices) > most else whole
        return type(whole)(min(whole.low, most), min(whole.high, most), log=whole.log)

    def is_plain(self, name: str) -> bool:
        """Whether every trial has a parameter, in one range."""
        is_switched = any(each.endswith(_ON) for each in self.ranges)
        return self._stage(name) == 0 or (self._stage(name) == 3 and not is_switched)

    def defaults(self) -> dict[str, Any]:
        """What the configuration has as it stands, where that is the same on every instance."""
        values = [setup.parameters() for setup in self._setups]
        same = {
            name: each
            for name, each in values[0].items()
            if all(v.get(name) == each for v in values)
        }
        return same | {name: True for name in self.ranges if name.endswith(_ON)}

    def stated(self) -> dict[str, Range]:
        """What is searched and what is fixed, as a report states it."""
        ranges = {name: as_range(each) for name, each in self.ranges.items()}
        return ranges | {name: Range(choices=(value,)) for name, value in self.fixed.items()}

    def parameters(self, sampled: Mapping[str, Any]) -> dict[str, Any]:
        """A trial as a configuration states it, with the fixed values."""
        return self.fixed | stated_parameters(sampled)


def stated_parameters(sampled: Mapping[str, Any]) -> dict[str, Any]:
    """What a trial drew, as a configuration states it: an operator that is off has no weight."""
    off = {
        name.replace(_ON, ".weight"): 0
        for name, is_on in sampled.items()
        if name.endswith(_ON) and not is_on
    }
    own = {k: v for k, v in sampled.items() if k != BUDGET and not k.endswith(_ON)}
    return own | off


def as_range(distribution: Any) -> Range:
    """One of optuna's distributions, as `study.json` stores it."""
    if isinstance(distribution, CategoricalDistribution):
        return Range(choices=distribution.choices)
    return Range(limits=(distribution.low, distribution.high), log=distribution.log)


def within(distribution: Any, value: Any) -> bool:
    """Whether a distribution can give a value."""
    if isinstance(distribution, CategoricalDistribution):
        return value in distribution.choices
    return value is not None and distribution.low <= value <= distribution.high
