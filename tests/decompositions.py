"""Small random decompositions, and their costs worked out from the definitions alone."""

import itertools
import math
import random
from dataclasses import dataclass

import numpy as np
import pytest

from turnus.compiler.routine import is_all_plain
from turnus.decomposition import HARD, Automaton, Decomposition, Total


@pytest.fixture
def as_python():
    """Nothing is compiled: every routine runs as the Python that it is written in."""
    token = is_all_plain.set(True)
    yield
    is_all_plain.reset(token)


@dataclass(frozen=True, kw_only=True)
class RandomRule(Automaton):
    """`table` has the next state and the breaches, by state, column and value."""

    table: tuple

    def step(self, state, column, value):
        return self.table[state][column][value]


@dataclass(frozen=True, kw_only=True)
class RunStarts(Automaton):
    """Marks the first cell of each run of values above 0."""

    def step(self, state, column, value):
        return value, int(value and not state)


def random_rule(rng, columns, values, weight):
    """Three states, and two classes of columns and of values, so that some values share a letter."""

    def outcome():
        return rng.randrange(3), rng.choices((0, 1, 2), (10, 2, 1))[0]

    return RandomRule(
        columns=tuple(rng.randrange(2) for _ in range(columns)),
        values=tuple(rng.randrange(2) for _ in range(values)),
        table=tuple(((outcome(), outcome()), (outcome(), outcome())) for _ in range(3)),
        weight=weight,
    )


def own_totals(rng, row, columns, values):
    """Hard hours over the whole row, a soft count over some columns, and a soft total of marks."""
    hours = (0, *(rng.choice((2, 4, 6)) for _ in range(values - 1)))
    least = rng.randint(2, 2 * columns)
    is_worked = (0, *[1] * (values - 1))
    return [
        Total(
            rows=(row,),
            columns=range(columns),
            coefficients=hours,
            least=least,
            most=least + rng.randint(3, 6),
            under=HARD,
            over=HARD,
        ),
        Total(
            rows=(row,),
            columns=sorted(rng.sample(range(columns), 2)),
            coefficients=is_worked,
            most=1,
            over=rng.randint(1, 4),
        ),
        Total(
            rows=(row,),
            marks=RunStarts(columns=(None,) * columns, values=is_worked),
            most=1,
            over=rng.randint(1, 4),
        ),
    ]


def random_model(seed, rows=2, columns=4, values=3):
    """Every cost is a whole number. Some models have no legal solution."""
    rng = random.Random(seed)
    costs = np.array([rng.choices((0, 1, 2, 5, HARD), (6, 4, 4, 2, 1), k=rows * columns * values)])
    model = Decomposition(costs=costs.reshape(rows, columns, values).astype(float), step=1)
    for weight in (HARD, 3):
        starts = {row: rng.randrange(3) for row in range(rows) if rng.random() < 0.8}
        model.automata.append((random_rule(rng, columns, values, weight), starts))
    for row in range(rows):
        model.totals += own_totals(rng, row, columns, values)
    for column in range(columns):
        wanted = rng.randrange(1, values)
        need = rng.randint(1, rows - 1)
        cover = Total(
            rows=tuple(sorted(rng.sample(range(rows), rng.randint(2, rows)))),
            columns=(column,),
            coefficients=tuple(int(value == wanted) for value in range(values)),
            least=need,
            most=need,
            under=10,
            over=2,
        )
        model.totals.append(cover)
    return model


def every_line(model):
    _, columns, values = model.costs.shape
    return list(itertools.product(range(values), repeat=columns))


def breaches(automaton, state, line):
    """By column."""
    found = []
    for column, value in enumerate(line):
        state, count = automaton.step(state, automaton.columns[column], automaton.values[value])
        found.append(count)
    return found


def rule_costs(model, row, line):
    """What the automata charge a line, by column."""
    costs = [0.0] * len(line)
    for automaton, starts in model.automata:
        if row in starts:
            for column, count in enumerate(breaches(automaton, starts[row], line)):
                if count:
                    costs[column] += count * automaton.weight
    return costs


def line_cost(model, row, line):
    """The cost of a line's cells and breaches, without any total."""
    cells = sum(model.costs[row, column, value] for column, value in enumerate(line))
    return cells + sum(rule_costs(model, row, line))


def level(total, row, line):
    """What one row's line adds to a total."""
    if row not in total.rows:
        return 0
    if total.marks:
        return sum(breaches(total.marks, None, line))
    return sum(total.coefficients[line[column]] for column in total.columns)


def total_cost(total, amount):
    if amount < total.least and total.under:
        return (total.least - amount) * total.under
    if amount > total.most and total.over:
        return (amount - total.most) * total.over
    return 0.0


def own_cost(model, row, line):
    """A line's cost with its row's own totals."""
    own = [total for total in model.totals if total.rows == (row,)]
    return line_cost(model, row, line) + sum(total_cost(t, level(t, row, line)) for t in own)


def solution_cost(model, lines):
    cost = sum(line_cost(model, row, line) for row, line in enumerate(lines))
    for total in model.totals:
        cost += total_cost(total, sum(level(total, row, line) for row, line in enumerate(lines)))
    return cost


def optimum(model):
    """By enumeration; infinite if no solution is legal."""
    legal = [
        [line for line in every_line(model) if own_cost(model, row, line) < math.inf]
        for row in range(len(model.costs))
    ]
    return min((solution_cost(model, each) for each in itertools.product(*legal)), default=math.inf)
