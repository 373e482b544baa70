"""A list of rules as lines that can be planned one at a time."""

import dataclasses
import math
from collections.abc import Hashable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.decomposition import HARD, Decomposition, Total
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kind import Scoped
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.scope import Scope


def _cell_costs(limits: Limits) -> NDArray[np.float64]:
    """By person, day and code: the price of requests, or `HARD` where the limits bar the code."""
    codes = np.arange(limits.prices.shape[2])
    barred_for_person = (limits.most_of == 0)[:, None, :]
    barred_on_day = (limits.is_closed > 0)[None, :, :]
    must_be_off = (limits.is_off > 0)[:, :, None]
    is_barred_shift = (barred_for_person | barred_on_day | must_be_off) & (codes != OFF)
    only = limits.only[:, :, None]
    must_be_another = (only != NONE) & (only != codes)
    return np.where(is_barred_shift | must_be_another, HARD, limits.prices)


def _both(first: Total, second: Total) -> Total | None:
    """Two totals on the same cells as one, if one has only a least and the other only a most."""
    for low, high in ((first, second), (second, first)):
        if not low.over and not high.under and low.least <= high.most:
            return dataclasses.replace(low, most=high.most, over=high.over)
    return None


def _joined(totals: Sequence[Total]) -> list[Total]:
    """The totals that cost anything. A least and a most on the same cells become one, with one price."""
    joined: list[Total] = []
    unpaired: dict[Hashable, int] = {}
    for total in totals:
        if not (total.under or total.over):
            continue
        cells = (
            total.rows,
            tuple(total.columns),
            total.coefficients,
            total.marks,
            total.marked_columns,
        )
        both = _both(joined[unpaired[cells]], total) if cells in unpaired else None
        if both is None:
            unpaired[cells] = len(joined)
            joined.append(total)
        else:
            joined[unpaired.pop(cells)] = both
    return joined


def _cost_step(rules: Scoped) -> float:
    """A number of which every roster's cost is a multiple, or 0 if none is known."""
    step = 0
    for rule, scope in rules:
        if scope.weight:
            if not (rule.has_whole_amounts() and float(scope.weight).is_integer()):
                return 0.0
            step = math.gcd(step, int(scope.weight))
    return step


def decompose(
    rules: Scoped, limits: Limits, targets: Mapping[tuple[Scope, int], int]
) -> Decomposition:
    """Gather each rule's automata and totals.

    `targets` has, by a rule's scope and a day, the number of the kernel's target. The rule's total
    on that day is given that number, so that a search can share prices between the two.
    """
    model = Decomposition(costs=_cell_costs(limits), step=_cost_step(rules))
    for rule, scope in rules:
        if scope.weight == 0:
            continue
        first_new = len(model.totals)
        rule.decompose(scope, model)
        for place, total in enumerate(model.totals[first_new:], first_new):
            day = next(iter(total.columns), NONE)
            if (scope, day) in targets:
                model.totals[place] = dataclasses.replace(total, target=targets[scope, day])
    model.totals = _joined(model.totals)
    return model
