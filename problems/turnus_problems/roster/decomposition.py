"""A list of rules as lines that can be planned one at a time."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from turnus.decomposition import HARD, Decomposition, Total
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.scope import Scope


def _cell_costs(limits: Limits) -> Any:
    codes = np.arange(limits.prices.shape[2])
    is_closed = (
        (limits.most_of[:, None] == 0) | (limits.is_closed > 0) | (limits.is_off > 0)[..., None]
    )
    only = limits.only[..., None]
    return np.where(
        (is_closed & (codes > 0)) | ((only != NONE) & (only != codes)), HARD, limits.prices
    )


def _joined(totals: Sequence[Total]) -> list[Total]:
    """A least and a most on the same cells become one total, which then has one price."""
    joined, places = list[Total](), dict[Any, int]()
    for total in (each for each in totals if each.under or each.over):
        key = total.rows, tuple(total.columns), total.coefficients, total.marks
        other = joined[places[key]] if key in places else total
        low, high = (other, total) if total.over else (total, other)
        if not (low.over or high.under) and low.least <= high.most:
            joined[places.pop(key)] = dataclasses.replace(low, most=high.most, over=high.over)
        else:
            places[key] = len(joined)
            joined.append(total)
    return joined


def decompose(
    rules: Sequence[tuple[Kind, Scope]], limits: Limits, targets: Mapping[tuple[Scope, int], int]
) -> Decomposition:
    """`targets` has the number of the kernel's target for a rule and a day."""
    model = Decomposition(costs=_cell_costs(limits))
    for rule, scope in rules:
        first = len(model.totals)
        if scope.weight != 0:
            rule.decompose(scope, model)
        for place, total in enumerate(model.totals[first:], first):
            if (key := (scope, next(iter(total.columns), NONE))) in targets:
                model.totals[place] = dataclasses.replace(total, target=targets[key])
    model.totals = _joined(model.totals)
    soft = [(rule, float(scope.weight)) for rule, scope in rules if scope.weight]
    if all(rule.has_whole_amounts() and weight.is_integer() for rule, weight in soft):
        model.step = math.gcd(*(int(weight) for _, weight in soft))
    return model
